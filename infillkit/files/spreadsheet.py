"""Tables for spreadsheets, in which a user's text must not turn into a formula."""

import csv
import io
from collections.abc import Iterable, Sequence
from typing import Any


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
