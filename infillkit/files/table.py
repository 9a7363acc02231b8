"""Tables as people save them: CSV, TSV or xlsx, with a bay or a point to a row."""

import csv
import io
import re
from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from infillkit.files import workbook
from infillkit.files.text import decode
from infillkit.model.case import FIELDS, Case
from infillkit.model.document import over_base, unknown_keys
from infillkit.model.errors import InputError, Problem, refusal
from infillkit.model.spec import Number
from infillkit.model.text import nearest
from infillkit.studies.fit import POINT_FIELDS, CurveFit, OpeningFit, fit_curve, fit_opening

MAX_ROWS = 10_000
SUFFIXES = (".csv", ".tsv", ".txt", ".tab", ".xlsx", ".xlsm", ".xls", ".ods")
NOTES = "#"  # starts the header of a column that is the user's own
_TITLE_ROWS = 30  # that may stand above the header
_HEADER = re.compile(r"(.*?)\s*(?:[\[(]\s*(.*?)\s*[\])])?", re.DOTALL)
_DECIMAL = re.compile(r"\s*-?\d+([.,])(?:\d{1,2}|\d{4,})\s*")
_Grid = list[tuple[int, list[str]]]  # each row's number, and its cells


class TableRow(NamedTuple):
    line: int
    cells: dict[str, str]  # a unit in the header has moved into each plain number
    faults: list[Problem]


def _grids(content: bytes, name: str) -> Iterator[_Grid]:
    """Each way to read the file: a workbook's sheets, or the text split by each delimiter."""
    if content.startswith(b"PK\x03\x04"):
        for sheet in workbook.sheets(content, name, MAX_ROWS):
            yield list(enumerate(sheet, 1))
        return
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise refusal("file", name, "is an old or a locked Excel file. Save it as .xlsx or as CSV.")
    text = decode(content, name)
    if text.count('"') % 2 and (line := _unclosed_quote(text)):
        raise refusal(
            "file", name, f"has a quote in line {line} that is never closed. Close or remove it."
        )
    for delimiter in ",;\t":
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        try:
            yield [(number, row) for number, row in enumerate(reader, 1)]
        except csv.Error:
            continue


def _unclosed_quote(text: str) -> int | None:
    """A quote that opens a cell would swallow the rest; one after a number is only inches."""
    opening = re.search(r'(?:^|[,;\t]) *"[^"]*\Z', text, re.M)
    return text.count("\n", 0, opening.start()) + 1 if opening else None


def _column(cell: str, spellings: Mapping[str, str]) -> tuple[str, str]:
    """A header's key and unit. Case, spaces and the kind of separator do not matter."""
    match = _HEADER.fullmatch(cell.strip()[:200])
    assert match
    if match[1].startswith(NOTES):
        return NOTES, ""
    return spellings.get(_squeezed(match[1]), match[1].lower()), match[2] or ""


def _squeezed(key: str) -> str:
    return re.sub(r"[\W_]", "", key.lower())


def read_rows(
    content: bytes, name: str, known: Collection[str]
) -> tuple[list[str], list[TableRow]]:
    """The keys in the header, which is the row with most of the `known`; and the rows below."""
    spellings = {_squeezed(key): key for key in known}
    best: tuple[tuple[int, int], _Grid] = (-1, 0), []
    scores = []
    for grid in _grids(content, name):
        scores.append(0)
        grid = [(number, cells) for number, cells in grid if any(cell.strip() for cell in cells)]
        for start, (_, cells) in enumerate(grid[:_TITLE_ROWS]):
            found = sum(_column(cell, spellings)[0] in known for cell in cells)
            scores[-1] = max(scores[-1], found)
            if (score := (found, len(cells) * (start == 0 and not found))) > best[0]:
                best = score, grid[start:]
    lines = best[1]
    if content.startswith(b"PK") and sum(score >= max(best[0][0] / 2, 2) for score in scores) > 1:
        raise refusal(
            "file", name, "has tables on several sheets. Put them on one, or hide the others."
        )
    if len(lines) < 2:
        raise refusal("file", name, "has no rows. Give a header line, then a line for each row.")
    if len(lines) > MAX_ROWS + 1:
        raise refusal("file", name, f"has more than {MAX_ROWS:,} rows. Split it, or use a sweep.")
    columns = [_column(cell, spellings) for cell in lines[0][1]]
    keys = [key for key, _ in columns if key and not key.startswith(NOTES)]
    for key, count in Counter(keys).items():
        if count > 1:
            raise refusal(key, None, "heads two columns. Remove one.")
    # Where commas are decimal, as they are with semicolons, a point may group thousands.
    marks = {mark[1] for _, cells in lines for cell in cells if (mark := _DECIMAL.fullmatch(cell))}
    semicolons = (
        not content.startswith(b"PK") and content.count(b";") >= len(lines) * (len(keys) - 1) > 0
    )
    commas = "," in marks or (semicolons and not marks)
    return keys, [_row(number, cells, columns, commas) for number, cells in lines[1:]]


def _row(line: int, cells: list[str], columns: list[tuple[str, str]], commas: bool) -> TableRow:
    found, faults = {}, []
    for index, cell in enumerate(cell.strip() for cell in cells):
        key, unit = columns[index] if index < len(columns) else ("", "")
        if not cell or key.startswith(NOTES):
            continue
        numeric = key not in FIELDS or isinstance(FIELDS[key], Number)
        if not key:
            cure = "has no header. Remove it, or look for a stray delimiter in the row."
            faults.append(Problem(f"column {index + 1}", cell, cure))
        elif cell == workbook.NO_VALUE:
            faults.append(
                Problem(
                    key,
                    None,
                    "is a formula with no saved value. Open the file in Excel and save it.",
                )
            )
        elif commas and numeric and key in FIELDS and re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", cell):
            cure = (
                f"is ambiguous where commas are decimal. Write {cell.replace('.', '')}, or "
                f"{cell.replace('.', ',')}0."
            )
            faults.append(Problem(key, cell, cure))
        else:
            plain = (
                numeric
                and unit not in ("", "-")
                and re.fullmatch(r"[-+−.,]*\d[-+−\d.,eE\s]*", cell)
            )
            found[key] = f"{cell} {unit}" if plain else cell
    return TableRow(line, found, faults)


def read_bays(content: bytes, name: str, extra: tuple[str, ...] = ()) -> list[TableRow]:
    keys, rows = read_rows(content, name, {*FIELDS, "format", *extra})
    if problems := unknown_keys({key: None for key in keys if key not in ("format", *extra)}, Case):
        hint = f" To keep a column of notes, start its header with {NOTES}."
        raise InputError(*(replace(problem, cure=problem.cure + hint) for problem in problems))
    return rows


def bay_of(row: TableRow, base: Mapping[str, Any] | None = None) -> Case:
    """`base` supplies what the row leaves out, but for the name."""
    unread, inherited = {fault.key for fault in row.faults}, over_base(base or {}, row.cells)
    if row.cells.keys() == {"name"} and not unread:
        raise refusal(
            "name", row.cells["name"], "stands alone in its row. Give an input, or remove the row."
        )
    try:
        case = Case.from_dict({**inherited, "name": f"Row {row.line}", **row.cells})
    except InputError as error:
        others = (
            replace(it, where="from the base" * (it.key in inherited))
            for it in error.problems
            if it.key not in unread
        )
        raise InputError(*row.faults, *others) from None
    if row.faults:
        raise InputError(*row.faults)
    return case


def fit_table(content: bytes, name: str) -> CurveFit | OpeningFit:
    """Fit a table of `angle` and `k`: Eq. 10.10 if it has `opening_ratio` too, else Eq. 10.8."""
    keys, rows = read_rows(content, name, POINT_FIELDS)
    problems = [fault for row in rows for fault in row.faults]
    for key in keys:
        if key not in POINT_FIELDS:
            guess = nearest(key, POINT_FIELDS)
            cure = f"Did you mean {guess}?" if guess else f"Use {', '.join(POINT_FIELDS)}."
            problems.append(Problem(key, None, f"is not a known column. {cure}"))
    for key in sorted({"angle", "k"} - set(keys)):
        problems.append(Problem(key, None, "is missing. Name the column in the first line."))
    if problems:
        raise InputError(*problems[:10])
    points: dict[str, Any] = {key: [row.cells.get(key, "") for row in rows] for key in keys}
    if "opening_ratio" in points:
        return fit_opening(points["angle"], points["opening_ratio"], points["k"])
    return fit_curve(points["angle"], points["k"])
