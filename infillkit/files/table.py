"""Delimited tables: a bay per row, or points to fit."""

import csv
import io
import re
from collections import Counter
from typing import Any, NamedTuple

from infillkit.model.case import Case
from infillkit.model.document import unknown_keys
from infillkit.model.errors import InputError, Problem, refusal
from infillkit.model.text import nearest
from infillkit.studies.fit import POINT_FIELDS, CurveFit, OpeningFit, fit_curve, fit_opening

_HEADER = re.compile(r"(.*?)\s*(?:[\[(](.*)[\])])?", re.DOTALL)


class TableRow(NamedTuple):
    line: int
    cells: dict[str, str]  # a unit in the header has moved into each plain number
    fault: Problem | None


def read_rows(text: str, name: str) -> tuple[list[str], list[TableRow]]:
    """The keys in the header, and each row that is not empty."""
    text = re.sub(r"\Asep=.\n", "\n", text)  # Excel's hint
    first = next((line for line in text.splitlines() if line.strip()), "")
    reader = csv.reader(io.StringIO(text), delimiter=max(",;\t", key=first.count))
    try:
        lines = [(reader.line_num, [cell.strip() for cell in line]) for line in reader]
    except csv.Error as error:
        raise refusal("file", name, f"is not a table ({error}). Save it as CSV.") from None
    lines = [(number, cells) for number, cells in lines if any(cells)]
    if len(lines) < 2:
        raise refusal("file", name, "has no rows. Give a header line, then a line for each row.")
    matches = [match for cell in lines[0][1] if (match := _HEADER.fullmatch(cell))]
    columns = [(match[1].lower(), match[2] or "") for match in matches]
    keys = [key for key, _ in columns if key]
    for key, count in Counter(keys).items():
        if count > 1:
            raise refusal(key, None, "heads two columns. Remove one.")
    return keys, [_row(number, cells, columns) for number, cells in lines[1:]]


def _row(line: int, cells: list[str], columns: list[tuple[str, str]]) -> TableRow:
    found, fault = {}, None
    for index, cell in enumerate(cells):
        key, unit = columns[index] if index < len(columns) else ("", "")
        if cell and not key:
            cure = "has no header. Remove it, or look for a stray comma in the row."
            fault = fault or Problem(f"column {index + 1}", cell, cure)
        elif cell:
            plain = unit not in ("", "-") and re.fullmatch(r"[-+\d.,eE]+", cell)
            found[key] = f"{cell} {unit}" if plain else cell
    return TableRow(line, found, fault)


def read_bays(text: str, name: str, extra: tuple[str, ...] = ()) -> list[TableRow]:
    keys, rows = read_rows(text, name)
    if problems := unknown_keys(dict.fromkeys(set(keys) - {"format", *extra}), Case):
        raise InputError(*sorted(problems, key=lambda problem: keys.index(problem.key)))
    return rows


def bay_of(row: TableRow) -> Case:
    if row.fault:
        raise InputError(row.fault)
    return Case.from_dict({"name": f"Row {row.line}"} | row.cells)


def fit_table(text: str, name: str) -> CurveFit | OpeningFit:
    """Fit a table of `angle` and `k`: Eq. 10.10 if it has `opening_ratio` too, else Eq. 10.8."""
    keys, rows = read_rows(text, name)
    problems = [row.fault for row in rows if row.fault]
    for key in keys:
        if key not in POINT_FIELDS:
            guess = nearest(key, POINT_FIELDS)
            cure = f"Did you mean {guess}?" if guess else f"Use {', '.join(POINT_FIELDS)}."
            problems.append(Problem(key, None, f"is not a known column. {cure}"))
    for key in {"angle", "k"} - set(keys):
        problems.append(Problem(key, None, "is missing. Name the column in the first line."))
    if problems:
        raise InputError(*problems[:10])
    points: dict[str, Any] = {key: [row.cells.get(key, "") for row in rows] for key in keys}
    if "opening_ratio" in points:
        return fit_opening(points["angle"], points["opening_ratio"], points["k"])
    return fit_curve(points["angle"], points["k"])
