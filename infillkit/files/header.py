"""Finding a table's header: in one row or two, with its units beside, above or below."""

import re
from collections.abc import Collection, Mapping
from functools import lru_cache
from itertools import islice, pairwise
from typing import NamedTuple

from infillkit.core.errors import input_error
from infillkit.core.units import is_unit
from infillkit.files.grid import Grid

NOTES = "#"  # starts the header of a column that is the user's own
TITLE_ROWS = 30  # that may stand above the header
MOST_COLUMNS = 300
_HEADER = re.compile(r"(.*?)\s*(?:[\[(]\s*(.*?)\s*[\])])?", re.DOTALL)
_NO_UNIT = ("", "-", "–", "—", "unit", "units", "text")
Cells = Mapping[int, str]


class Heading(NamedTuple):
    key: str
    unit: str


Columns = Mapping[int, Heading]


class Header(NamedTuple):
    grid: Grid
    columns: dict[int, Heading]
    lines: list[int]  # that it takes up
    known: int  # how many different known keys it has


class Keys:
    """The keys that a header may hold. Case, spaces and the kind of separator do not matter."""

    def __init__(self, known: Collection[str]) -> None:
        self.known = set(known)
        self._spellings = {_squeezed(key): key for key in known}

    def heading(self, cell: str, above: str = "") -> Heading:
        """The key and the unit in a cell, perhaps with its table's name in the cell above."""
        (key, unit), (table, shared) = _split(cell), _split(above)
        under_notes = table.startswith(NOTES) and _squeezed(key) not in self._spellings
        if key.startswith(NOTES) or under_notes:
            return Heading(NOTES, "")
        if found := self._spellings.get(_squeezed(table + key)):
            return Heading(found, unit or shared)
        if found := self._spellings.get(_squeezed(key)):
            return Heading(found, unit)
        return Heading(f"{table}.{key}".strip(".").lower() if table != key else key.lower(), unit)

    def count(self, columns: Columns) -> int:
        """How many different known keys these are."""
        return len({it.key for it in columns.values()} & self.known)


@lru_cache(maxsize=4096)
def _split(cell: str) -> tuple[str, str]:
    match = _HEADER.fullmatch(" ".join(cell[:120].split()))
    assert match
    return match[1], match[2] or ""


@lru_cache(maxsize=4096)
def _squeezed(key: str) -> str:
    return re.sub(r"[\W_]", "", key.lower())


def _first(cells: Cells) -> Cells:
    return dict(islice(cells.items(), MOST_COLUMNS))


def _two_rows(upper: Cells, lower: Cells, keys: Keys) -> dict[int, Heading]:
    """A table's name stands for the columns to its right too, where they make a known key."""
    columns, table = {}, ""
    for column in sorted({*upper, *lower}):
        table, cell = upper.get(column, table), lower.get(column, "")
        alone = keys.heading(upper.get(column, ""))
        if cell and column not in upper and keys.heading(cell, table).key == NOTES != cell[0]:
            columns[column] = keys.heading(cell)
        elif alone.key in keys.known and is_unit(unit := _bare_unit(cell)):
            columns[column] = Heading(alone.key, unit)
        elif alone.key in keys.known and not _bare_unit(cell):
            columns[column] = alone
        else:
            columns[column] = keys.heading(cell, table) if cell else alone
    return columns


def find_header(grid: Grid, keys: Keys) -> Header:
    """The row, or the two, with most known keys. If none has any, the first row."""
    lines = [(n, _first(cells)) for n, cells in islice(grid.lines.items(), TITLE_ROWS + 1)]
    found = [Header(grid, {}, [], -1)]
    for number, cells in lines[:TITLE_ROWS]:
        columns = {column: keys.heading(cell) for column, cell in cells.items()}
        found.append(Header(grid, columns, [number], keys.count(columns)))
    for (number, upper), (below, lower) in pairwise(lines):
        if below == number + 1 and not any(cell[0].isdigit() for cell in lower.values()):
            columns = _two_rows(upper, lower, keys)
            found.append(Header(grid, columns, [number, below], keys.count(columns)))
    return max(found, key=lambda it: it.known)


def _bare_unit(cell: str) -> str:
    unit = re.sub(r"^[\[(]\s*|\s*[\])]$", "", cell[:60])
    return "" if unit.lower().rstrip(":") in _NO_UNIT else unit


def units_in(cells: Cells, columns: Columns, keys: Keys) -> dict[int, str] | None:
    """The units that a row holds, by column. None if it is no row of units."""
    units = {}
    for column, cell in _first(cells).items():
        own = columns.get(column, Heading(NOTES, ""))
        if cell[0].isdigit() and own.key != NOTES:
            return None
        # A header's cell that is merged downwards stands in this row too.
        if own.key != NOTES and keys.heading(cell).key not in (own.key, own.key.partition(".")[2]):
            units[column] = _bare_unit(cell)
    named = [it for column, it in units.items() if it and columns[column].key != "name"]
    if any(map(is_unit, named)) and 2 * sum(map(is_unit, named)) >= len(named):
        return {column: unit for column, unit in units.items() if unit}
    return None if any(units.values()) else {}


def with_units(header: Header, keys: Keys) -> Header:
    """The header with the rows of units that stand next to it, and with what repeats it."""
    numbers = list(islice(header.grid.lines, TITLE_ROWS + 4))
    first, last = (numbers.index(header.lines[end]) for end in (0, -1))
    columns, lines = dict(header.columns), list(header.lines)
    for step, start in ((-1, first), (1, last)):
        for number in numbers[start::step][1:3]:
            cells = header.grid.lines[number]
            units = units_in(cells, columns, keys)
            if units is None or not cells.keys() & columns.keys():
                break
            for column, unit in units.items():
                key, other = columns[column]
                if is_unit(other) and other.lower() != unit.lower():
                    cure = f'has two units in its header, "{other}" and "{unit}". Remove one.'
                    raise input_error(key, None, cure)
                columns[column] = Heading(key, unit)
            lines.append(number)
    return header._replace(columns=columns, lines=sorted(lines))
