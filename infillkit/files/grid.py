"""A table's cells, and how a text file is split into them."""

import csv
import io
from collections import defaultdict
from dataclasses import dataclass, field, replace
from itertools import islice

from infillkit.core.errors import InputError
from infillkit.files.text import bad_file, decode

MAX_ROWS, MAX_CELLS = 10_000, 500_000


class Stored(str):
    """A number as a workbook stores it: its point is decimal, and its format may show a unit."""


@dataclass
class Grid:
    """A sheet's cells that hold something, by line and then by column. Both count from 1."""

    lines: dict[int, dict[int, str]]
    sheet: str = ""  # a workbook's name for it
    hidden: bool = False
    widths: dict[int, int] = field(default_factory=dict)  # in a text file, each line's cells
    turned: bool = False  # its lines are the file's columns

    def transposed(self, most_lines: int) -> "Grid":
        """Its first lines, as columns."""
        lines: dict[int, dict[int, str]] = defaultdict(dict)
        for number, cells in islice(self.lines.items(), most_lines):
            for column, cell in cells.items():
                lines[column][number] = cell
        return replace(self, lines=dict(sorted(lines.items())), turned=True)

    def is_cut_short(self, line: int, column: int) -> bool:
        """Whether a text file's line ends before this cell."""
        line, column = (column, line) if self.turned else (line, column)
        return column > self.widths.get(line, column)

    def place(self, line: int) -> str:
        """Such as "Row 3", or "Column C"."""
        return f"Column {_letters(line)}" if self.turned else f"Row {line}"


def _letters(column: int) -> str:
    before, last = divmod(column - 1, 26)
    return (_letters(before) if before else "") + chr(ord("A") + last)


def too_large(name: str) -> InputError:
    """The error for a table past the limits."""
    cure = f"has more than {MAX_ROWS:,} rows or {MAX_CELLS:,} values. Split it, or use a sweep."
    return bad_file(name, cure)


def checked_text(content: bytes, name: str) -> str:
    """A table's file as text, if it is one. Raises InputError."""
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise bad_file(name, "is an old or a locked Excel file. Save it as .xlsx or as CSV.")
    text = decode(content, name)
    if text.count('"') % 2 and (line := _unclosed_quote(text)):
        cure = f"has a quote in line {line} that is never closed. Close or remove it."
        raise bad_file(name, cure)
    if text.count("\n") > 100 * MAX_ROWS:
        raise too_large(name)
    return text


def split_text(text: str, delimiter: str, most_lines: int) -> Grid | None:
    """The first lines that hold something. None if the text cannot be split so, or is too wide."""
    grid, count = Grid({}), 0
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        for number, row in enumerate(reader, 1):
            if not any(row):
                continue
            if len(row) > 2 * MAX_ROWS or count > MAX_CELLS:
                return None
            if cells := {i: cell for i, cell in enumerate(map(str.strip, row), 1) if cell}:
                grid.lines[number], grid.widths[number] = cells, len(row)
                count += len(cells)
            if len(grid.lines) >= most_lines:
                break
    except csv.Error:
        return None
    return grid


def _unclosed_quote(text: str) -> int | None:
    """A quote that opens a cell would swallow the rest; one after a number is only inches."""
    before = text[: text.rfind('"')]
    opens = before.rstrip(" ")[-1:] in ("", "\n", ",", ";", "\t")
    return before.count("\n") + 1 if opens else None
