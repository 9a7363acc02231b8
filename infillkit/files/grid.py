"""A file as rows of cells, in each way that it can be read."""

import csv
import io
import re
from collections.abc import Iterator
from typing import TypeAlias

from infillkit.core.errors import input_error
from infillkit.files import workbook
from infillkit.files.text import decode

MAX_ROWS = 10_000
Lines: TypeAlias = list[tuple[int, list[str]]]  # each row's number, and its cells


def readings(content: bytes, name: str) -> Iterator[Lines]:
    """Each way to read the file: a workbook's sheets, or the text split by each delimiter."""
    if content.startswith(b"PK\x03\x04"):
        for sheet in workbook.sheets(content, name, MAX_ROWS):
            yield list(enumerate(sheet, 1))
        return
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise input_error(
            "file", name, "is an old or a locked Excel file. Save it as .xlsx or as CSV."
        )
    text = decode(content, name)
    if text.count('"') % 2 and (line := _unclosed_quote(text)):
        raise input_error(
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
