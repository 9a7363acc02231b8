"""Tables for spreadsheets, in which a user's text must not turn into a formula."""

import csv
import io
from collections.abc import Iterable, Sequence
from typing import Any

from infillkit.files.workbook import saved


def _cell(value: Any) -> Any:
    if isinstance(value, float):
        return "" if value != value else f"{value:.10g}"
    if isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@")):
        return f"'{value}"
    return value


def csv_text(header: Sequence[str], rows: Iterable[Sequence[Any]]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(map(_cell, header))
    writer.writerows(map(_cell, row) for row in rows)
    return text.getvalue()


def frame_csv(table: Any) -> str:
    """A sweep, which holds no text of the user's."""
    return table.to_csv(index=False, float_format="%.8g", lineterminator="\n")


def workbook_of(
    title: str, header: Sequence[str], rows: Iterable[Sequence[Any]], note: str
) -> bytes:
    import openpyxl
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.styles import Font

    book = openpyxl.Workbook()
    sheet = book.active
    sheet.title = title
    book.create_sheet("Units").append([note])
    for number, row in enumerate([header, *rows], 1):
        for column, value in enumerate(row, 1):
            is_text = isinstance(value, str)
            cell = sheet.cell(
                number, column, ILLEGAL_CHARACTERS_RE.sub(" ", value) if is_text else value
            )
            if is_text:
                cell.data_type = "s"
            elif isinstance(value, float):
                cell.number_format = "0.000" if abs(value) < 10 else "0.0"
    for cell in sheet[1]:
        cell.font = Font(bold=True)
        sheet.column_dimensions[cell.column_letter].width = (
            30 if cell.column == 1 else len(cell.value) + 6
        )
    sheet.freeze_panes, sheet.auto_filter.ref = "B2", sheet.dimensions
    return saved(book)
