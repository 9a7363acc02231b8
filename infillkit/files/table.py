"""Tables as people save them: CSV, TSV or xlsx, with a bay or a point to a row or to a column."""

import re
from collections.abc import Iterator, Mapping
from itertools import islice
from typing import NamedTuple

from infillkit.core.errors import Problem, input_error
from infillkit.core.text import listed, shown
from infillkit.files import workbook
from infillkit.files.cells import decimal_marks, entry_of
from infillkit.files.grid import MAX_ROWS, Grid, checked_text, split_text, too_large
from infillkit.files.header import (
    MOST_COLUMNS,
    NOTES,
    TITLE_ROWS,
    Cells,
    Columns,
    Header,
    Heading,
    Keys,
    find_header,
    units_in,
    with_units,
)
from infillkit.files.text import bad_file, remark
from infillkit.inputs.fields import Number, Spec
from infillkit.inputs.keys import Entries

SUFFIXES = (".csv", ".tsv", ".txt", ".tab", ".xlsx", ".xlsm", ".xls", ".ods")
GUIDE = ("Key", "Accepts", "When empty", "Meaning")  # heads the blank workbook's sheet of help
_TOTALS = re.compile(r"(grand |sub ?-?)?totals?:?|sum|average|mean", re.I)
_MOST_FAULTS = 10  # in one row


class TableRow(NamedTuple):
    line: int
    place: str  # such as "Row 3", "Column C" or "Sheet Two, row 3"
    cells: Entries  # a unit in the header has moved into each plain number
    faults: list[Problem]


def read_rows(
    content: bytes, name: str, specs: Mapping[str, Spec]
) -> tuple[list[str], list[TableRow]]:
    """The keys in a table's header, and its rows. What is not read is remarked on."""
    keys = Keys(specs)
    if content.startswith(b"PK\x03\x04"):
        headers, semicolons = _sheet_headers(workbook.sheets(content, name), name, keys), False
    else:
        header, delimiter = _text_header(checked_text(content, name), name, keys)
        headers, semicolons = [header], delimiter == ";"
    if sum(len(it.grid.lines) - len(it.lines) for it in headers) > MAX_ROWS + TITLE_ROWS:
        raise too_large(name)
    found: list[str] = []
    rows: list[TableRow] = []
    for header in (with_units(it, keys) for it in headers if it.lines):
        header = _without_titles(header, name, keys)
        body = dict(_body(header, keys))
        columns = _distinct(header.columns, body)
        found += [it.key for it in columns.values() if it.key not in ("", NOTES)]
        # Where commas are decimal, as they are with semicolons, a point may group thousands.
        numeric = [at for at, it in columns.items() if isinstance(specs.get(it.key), Number)]
        marks = decimal_marks(cells[it] for cells in body.values() for it in numeric if it in cells)
        commas = "," in marks or (semicolons and not marks)
        for line, cells in body.items():
            place = header.grid.place(line)
            if len(headers) > 1:
                place = f"Sheet {header.grid.sheet}, {place[0].lower()}{place[1:]}"
            entries, faults = _entries(cells, columns, specs, commas)
            faults += _row_faults(header.grid, line, columns, entries, specs)
            rows.append(TableRow(line, place, entries, faults[:_MOST_FAULTS]))
    if not rows:
        raise bad_file(name, "has no rows. Give a header line, then a line for each row.")
    if len(rows) > MAX_ROWS:
        raise too_large(name)
    return list(dict.fromkeys(found)), rows


def _either_way(grid: Grid, keys: Keys) -> Header:
    """The header in a row, or else in a column."""
    across = find_header(grid, keys)
    if across.known >= min(len(grid.lines), len(keys.known)):
        return across
    down = find_header(grid.transposed(MOST_COLUMNS), keys)
    return down if down.known > max(across.known, 1) and len(grid.lines) <= MOST_COLUMNS else across


def _text_header(text: str, name: str, keys: Keys) -> tuple[Header, str]:
    """With the delimiter that gives most known keys, or else the widest first line."""
    starts = {it: split_text(text, it, MOST_COLUMNS + 1) for it in ",;\t"}
    found = {it: _either_way(grid, keys) for it, grid in starts.items() if grid}
    delimiter = max(found, key=lambda it: (found[it].known, len(found[it].columns)), default=",")
    if None in starts.values() and max((it.known for it in found.values()), default=0) < 1:
        raise too_large(name)
    if found[delimiter].grid.turned:
        return found[delimiter], delimiter
    if (whole := split_text(text, delimiter, MAX_ROWS + 2 * TITLE_ROWS)) is None:
        raise too_large(name)
    return found[delimiter]._replace(grid=whole), delimiter


def _sheet_headers(sheets: list[Grid], name: str, keys: Keys) -> list[Header]:
    """Each visible sheet that holds a table. One with few keys, and others beside, holds none."""
    sheets = [it for it in sheets if tuple(it.lines.get(2, {}).values()) != GUIDE]
    headers = [_either_way(it, keys) for it in sheets if not it.hidden]
    best = max(headers, key=lambda it: it.known, default=None)

    def is_table(header: Header) -> bool:
        assert best
        all_known = all(it.key in (*keys.known, NOTES) for it in header.columns.values())
        return header is best or header.known >= (1 if all_known else max(best.known / 2, 2))

    tables = list(filter(is_table, headers))
    unread = [it for it in sheets if all(it.sheet != table.grid.sheet for table in tables)]
    for hidden, why in ((True, "hidden"), (False, "without a header of known keys")):
        if left := [shown(it.sheet) for it in unread if it.hidden is hidden]:
            remark(f"{name}: sheets {why} were not read: {listed(left[:10])}.")
    return tables


def _without_titles(header: Header, name: str, keys: Keys) -> Header:
    """Says what stands before the header. Above a column of keys, a title looks like one more."""
    first_lines = islice(header.grid.lines.items(), TITLE_ROWS)
    above = [cells for number, cells in first_lines if number < header.lines[0]]
    texts = [shown(" ".join(dict.fromkeys(islice(it.values(), 20)))) for it in above]
    columns = dict(header.columns)
    for column in sorted(columns) if header.grid.turned and header.known else ():
        cells = {it[column] for it in header.grid.lines.values() if column in it}
        if columns[column].key in keys.known or len(cells) > 1:
            break
        texts.append(shown(cells.pop()))
        columns[column] = Heading(NOTES, "")
    if texts := [it for it in texts if it.rstrip(';,\t "') != '"sep=']:
        remark(f"{name}: what stands before the header was not read: {listed(texts[:5])}.")
    return header._replace(columns=columns)


def _body(header: Header, keys: Keys) -> Iterator[tuple[int, dict[int, str]]]:
    """The rows after the header. One that repeats it, as on a new page, is left out."""
    grid = header.grid
    repeats = [grid.lines[number] for number in header.lines]
    for number, cells in grid.lines.items():
        if number <= header.lines[-1] or cells in repeats:
            continue
        if len(cells) > 1 and not any(cell[0].isdigit() for cell in cells.values()):
            first = islice(cells.items(), MOST_COLUMNS)
            again = keys.count({column: keys.heading(cell) for column, cell in first}) > 1
            if again or units_in(cells, header.columns, keys):
                cure = "starts a table with other headings or units. Give that a sheet of its own."
                raise input_error(grid.place(number), None, cure)
        yield number, cells


def _distinct(columns: Columns, body: Mapping[int, Cells]) -> Columns:
    """A key heads one column, or neighbours that are merged all the way down."""
    distinct, seen = {}, set()
    for column, heading in sorted(columns.items()):
        distinct[column] = heading
        if heading.key in seen and heading.key not in ("", NOTES):
            same = all(it.get(column) in (None, it.get(column - 1)) for it in body.values())
            if heading != columns.get(column - 1) or not same:
                raise input_error(heading.key, None, "heads two columns. Remove one.")
            distinct[column] = Heading(NOTES, "")
        seen.add(heading.key)
    return distinct


def _entries(
    cells: Cells,
    columns: Columns,
    specs: Mapping[str, Spec],
    commas: bool,
) -> tuple[dict[str, object], list[Problem]]:
    entries, faults = {}, []
    for column, cell in cells.items():
        key, unit = columns.get(column, ("", ""))
        if key in specs:
            try:
                entries[key] = entry_of(cell, unit, specs[key], commas)
            except ValueError as error:
                faults.append(Problem(key, None if cell == workbook.NO_VALUE else cell, str(error)))
        elif not key and len(faults) < _MOST_FAULTS:
            cure = "has no header. Remove it, or look for a stray delimiter in the row."
            faults.append(Problem(f"column {column}", cell, cure))
    return entries, faults


def _row_faults(
    grid: Grid,
    line: int,
    columns: Columns,
    entries: Entries,
    specs: Mapping[str, Spec],
) -> Iterator[Problem]:
    """What is wrong with a row as a whole."""
    keys = {column: it.key for column, it in columns.items() if it.key in specs}
    if grid.widths and (grid.turned or grid.is_cut_short(line, max(keys, default=0))):
        short = (key for column, key in keys.items() if grid.is_cut_short(line, column))
        if key := next(short, None):
            cure = "has no cell: the line ends early. Add a value or a delimiter for each column."
            yield Problem(key, None, cure)
    name = str(entries.get("name", ""))
    only_numbers = (isinstance(specs[key], Number) for key in entries if key != "name")
    if _TOTALS.fullmatch(name) and len(entries) > 1 and all(only_numbers):
        yield Problem("name", name, "looks like a row of totals. Remove the row, or rename it.")
