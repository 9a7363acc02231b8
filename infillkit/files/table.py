"""Tables as people save them: CSV, TSV or xlsx, with a bay or a point to a row."""

import re
from collections import Counter
from collections.abc import Collection, Mapping
from typing import NamedTuple

from infillkit.core.errors import Problem, input_error
from infillkit.files import workbook
from infillkit.files.grid import MAX_ROWS, Lines, readings
from infillkit.inputs.bay import FIELDS
from infillkit.inputs.fields import Number
from infillkit.inputs.keys import Entries

SUFFIXES = (".csv", ".tsv", ".txt", ".tab", ".xlsx", ".xlsm", ".xls", ".ods")
NOTES = "#"  # starts the header of a column that is the user's own
_TITLE_ROWS = 30  # that may stand above the header
_HEADER = re.compile(r"(.*?)\s*(?:[\[(]\s*(.*?)\s*[\])])?", re.DOTALL)
_DECIMAL = re.compile(r"\s*-?\d+([.,])(?:\d{1,2}|\d{4,})\s*")


class TableRow(NamedTuple):
    line: int
    cells: Entries  # a unit in the header has moved into each plain number
    faults: list[Problem]


class _Heading(NamedTuple):
    key: str
    unit: str


def _column(cell: str, spellings: Mapping[str, str]) -> _Heading:
    """A header's key and unit. Case, spaces and the kind of separator do not matter."""
    match = _HEADER.fullmatch(cell.strip()[:200])
    assert match
    key, unit = match.groups("")
    if key.startswith(NOTES):
        return _Heading(NOTES, "")
    return _Heading(spellings.get(_squeezed(key), key.lower()), unit)


def _squeezed(key: str) -> str:
    return re.sub(r"[\W_]", "", key.lower())


class _Candidate(NamedTuple):
    """A row that may be the header, with the rows below it."""

    known: int  # how many of its cells are known keys
    width: int  # where none is, the first row with most cells is taken
    lines: Lines


def _best_header(grid: Lines, spellings: Mapping[str, str]) -> _Candidate:
    lines = [(number, cells) for number, cells in grid if any(cell.strip() for cell in cells)]
    candidates, keys = [], set(spellings.values())
    for start, (_, cells) in enumerate(lines[:_TITLE_ROWS]):
        known = sum(_column(cell, spellings).key in keys for cell in cells)
        width = len(cells) if start == 0 and not known else 0
        candidates.append(_Candidate(known, width, lines[start:]))
    return _best(candidates)


def _best(candidates: list[_Candidate]) -> _Candidate:
    return max(candidates, key=lambda it: (it.known, it.width), default=_Candidate(0, 0, []))


def read_rows(
    content: bytes, name: str, known: Collection[str]
) -> tuple[list[str], list[TableRow]]:
    """The keys in the header, which is the row with most of the `known`; and the rows below."""
    spellings = {_squeezed(key): key for key in known}
    candidates = [_best_header(grid, spellings) for grid in readings(content, name)]
    best, is_workbook = _best(candidates), content.startswith(b"PK")
    if is_workbook and sum(it.known >= max(best.known / 2, 2) for it in candidates) > 1:
        cure = "has tables on several sheets. Put them on one, or hide the others."
        raise input_error("file", name, cure)
    if len(best.lines) < 2:
        raise input_error(
            "file", name, "has no rows. Give a header line, then a line for each row."
        )
    (_, header), *rows = best.lines
    if len(rows) > MAX_ROWS:
        raise input_error(
            "file", name, f"has more than {MAX_ROWS:,} rows. Split it, or use a sweep."
        )
    columns = [_column(cell, spellings) for cell in header]
    keys = [it.key for it in columns if it.key and it.key != NOTES]
    for key, count in Counter(keys).items():
        if count > 1:
            raise input_error(key, None, "heads two columns. Remove one.")
    # Where commas are decimal, as they are with semicolons, a point may group thousands.
    marks = {
        mark[1] for _, cells in best.lines for cell in cells if (mark := _DECIMAL.fullmatch(cell))
    }
    semicolons = not is_workbook and content.count(b";") >= len(best.lines) * (len(keys) - 1) > 0
    commas = "," in marks or (semicolons and not marks)
    return keys, [_row(number, cells, columns, commas) for number, cells in rows]


def _row(line: int, cells: list[str], columns: list[_Heading], commas: bool) -> TableRow:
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
            cure = "is a formula with no saved value. Open the file in Excel and save it."
            faults.append(Problem(key, None, cure))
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
