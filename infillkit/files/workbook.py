"""Excel workbooks: reading one as rows of text, and writing the blank template."""

import datetime
import io
import os
import re
import warnings
import zipfile
from collections.abc import Iterator
from itertools import islice
from typing import Any

from infillkit.files.text import write_file
from infillkit.model.case import FIELDS, Case
from infillkit.model.document import is_required
from infillkit.model.errors import refusal
from infillkit.model.spec import Choice, Number
from infillkit.model.text import typed

_MAX_UNPACKED = 100_000_000  # bytes
_MAX_COLUMNS = 200
NO_VALUE = "=(a formula without a saved value)"


def _text(cell: Any, formula: Any) -> str:
    value = cell.value
    if value is None:
        return NO_VALUE if formula.data_type == "f" and cell.data_type == "n" else ""
    if isinstance(value, datetime.date | datetime.time):
        return f"{value} (Excel made it a date)"
    if isinstance(value, int | float) and "%" in (cell.number_format or ""):
        return f"{100 * value:.10g} %"
    return typed(value)


def sheets(content: bytes, name: str, most_rows: int) -> Iterator[list[list[str]]]:
    """Each visible sheet, up to one row more than `most_rows`."""
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
        if unpacked > _MAX_UNPACKED:
            raise refusal(
                "file",
                name,
                f"unpacks to more than {_MAX_UNPACKED // 10**6} MB. Save the one sheet as CSV.",
            )
        with warnings.catch_warnings(action="ignore"):  # of styles that it cannot read
            books = [
                openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=on)
                for on in (True, False)
            ]
            for both in zip(*(book.worksheets for book in books), strict=True):
                if both[0].sheet_state == "visible":
                    for sheet in both:
                        sheet.reset_dimensions()  # which some programs state wrongly
                    rows = zip(
                        *(sheet.iter_rows(max_col=_MAX_COLUMNS) for sheet in both), strict=True
                    )
                    filled = _trimmed(
                        [_text(*cells) for cells in zip(*row, strict=True)]
                        for row in islice(rows, 2 * most_rows)
                    )
                    yield _unmerged(filled, both[0])
    except Exception as error:  # a damaged workbook fails in many ways
        if hasattr(error, "problems"):
            raise
        raise refusal(
            "file", name, "is no readable workbook. Save it as .xlsx or as CSV."
        ) from None


def _unmerged(rows: list[list[str]], sheet: Any) -> list[list[str]]:
    """A cell merged downwards holds for all its rows. openpyxl's quick mode lists none."""
    from openpyxl.utils import range_boundaries

    with sheet._get_source() as source:
        merged = re.findall(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"', source.read())
    for column, first, _, last in (range_boundaries(it.decode()) for it in merged):
        if first <= len(rows) and column <= len(rows[first - 1]):
            for row in rows[first:last]:
                row += [""] * (column - len(row))
                row[column - 1] = rows[first - 1][column - 1]
    return rows


def _trimmed(rows: Iterator[list[str]]) -> list[list[str]]:
    kept = []
    for row in rows:
        while row and not row[-1]:
            row.pop()
        kept.append(row)
    return kept


def saved(book: Any) -> bytes:
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def write_template(path: str | os.PathLike[str]) -> None:
    """A blank table of bays: a column for each key, with its unit, its help and its choices."""
    import openpyxl
    from openpyxl.comments import Comment
    from openpyxl.styles import Font, PatternFill
    from openpyxl.worksheet.datavalidation import DataValidation

    book = openpyxl.Workbook()
    bays, guide = book.active, book.create_sheet("Help")
    bays.title, bays.freeze_panes = "Bays", "B2"
    guide.append(
        [
            "One bay to a row on the sheet Bays. The dark columns are required; delete any of the "
            "others."
        ]
    )
    guide.append(["Key", "Accepts", "When empty", "Meaning"])
    required = [
        key
        for key in FIELDS
        if is_required(Case, key) and not key.startswith(("opening", "seismic"))
    ]
    order = sorted(FIELDS, key=lambda key: (key != "name", FIELDS[key].advanced))
    for index, key in enumerate(order, 1):
        spec = FIELDS[key]
        cell = bays.cell(1, index, f"{key} [{spec.unit}]" if spec.unit else key)
        cell.comment = Comment(f"{spec.help} Accepts {spec.accepts()}.", "infillkit", 120, 320)
        cell.font = Font(bold=True, color="FFFFFF" if key in required else "000000")
        cell.fill = PatternFill("solid", fgColor="123C5A" if key in required else "E6F1F8")
        column = bays.column_dimensions[cell.column_letter]
        column.width = len(cell.value) + 3
        if not isinstance(spec, Number):
            column.number_format = "@"  # or Excel turns 007 into 7
        if isinstance(spec, Choice):
            choices = DataValidation(
                type="list", formula1=f'"{",".join(spec.words)}"', allow_blank=True
            )
            choices.add(f"{cell.column_letter}2:{cell.column_letter}10001")
            bays.add_data_validation(choices)
        guide.append([key, spec.accepts(), spec.default.source if spec.default else "", spec.help])
    for letter, width in zip("ABCD", (32, 40, 50, 100), strict=True):
        guide.column_dimensions[letter].width = width
        guide[f"{letter}2"].font = Font(bold=True)
    write_file(path, saved(book))
