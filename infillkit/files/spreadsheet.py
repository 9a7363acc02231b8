"""Tables for spreadsheets, in which a user's text must not turn into a formula."""

import csv
import io
import math
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, TypeAlias

if TYPE_CHECKING:
    import pandas as pd
    from openpyxl import Workbook


def _cell(value: object) -> object:
    if isinstance(value, float):
        return "" if math.isnan(value) else f"{value:.10g}"
    if isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@")):
        return f"'{value}"
    return value


def csv_text(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """The rows as CSV. Text that a spreadsheet would run as a formula gets an apostrophe first."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(map(_cell, header))
    writer.writerows(map(_cell, row) for row in rows)
    return text.getvalue()


def frame_csv(table: "pd.DataFrame") -> str:
    """A sweep, which holds no text of the user's."""
    return table.to_csv(index=False, float_format="%.8g", lineterminator="\n")


SheetRows: TypeAlias = tuple[Sequence[str], Iterable[Sequence[object]]]  # a header, and rows


def workbook_of(sheets: Mapping[str, SheetRows], note: str) -> bytes:
    """Tables by their titles as the content of an xlsx file, with `note` on a last sheet."""
    import openpyxl
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.styles import Font

    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, (header, rows) in sheets.items():
        sheet = book.create_sheet(title)
        for number, row in enumerate([header, *rows], 1):
            for column, value in enumerate(row, 1):
                cell = sheet.cell(number, column)
                if isinstance(value, str):
                    cell.value = ILLEGAL_CHARACTERS_RE.sub(" ", value)
                    cell.data_type = "s"  # set after the value, or "=1+1" would be a formula
                    continue
                cell.value = value
                if isinstance(value, float) and value % 1:
                    cell.number_format = "0.000" if abs(value) < 10 else "0.0"
        for cell in sheet[1]:
            cell.font = Font(bold=True)
            width = 30 if cell.column == 1 else len(cell.value) + 6
            sheet.column_dimensions[cell.column_letter].width = width
        sheet.freeze_panes, sheet.auto_filter.ref = "B2", sheet.dimensions
    book.create_sheet("Units").append([note])
    return saved(book)


def saved(book: "Workbook") -> bytes:
    """The content of a workbook's file."""
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()
