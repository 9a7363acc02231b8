"""Excel workbooks, read as rows of text."""

import datetime
import io
import posixpath
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING
from xml.etree import ElementTree

from infillkit.core.errors import InputError, input_error
from infillkit.core.text import typed

if TYPE_CHECKING:
    from openpyxl.cell import ReadOnlyCell

_MAX_UNPACKED = 100_000_000  # bytes
_MAX_COLUMNS = 200
NO_VALUE = "=(a formula without a saved value)"


def _text(cell: "ReadOnlyCell", formula: "ReadOnlyCell") -> str:
    value = cell.value
    if value is None:
        return NO_VALUE if formula.data_type == "f" and cell.data_type == "n" else ""
    if isinstance(value, datetime.date | datetime.time):
        return f"{value} (Excel made it a date)"
    if isinstance(value, int | float) and "%" in (cell.number_format or ""):
        return f"{100 * value:.10g} %"
    return typed(value)


def sheets(content: bytes, name: str, most_rows: int) -> Iterator[list[list[str]]]:
    """Each visible sheet, as far as is needed to tell whether it has more than `most_rows`."""
    try:
        # openpyxl warns of styles that it cannot read.
        with (
            zipfile.ZipFile(io.BytesIO(content)) as archive,
            warnings.catch_warnings(action="ignore"),
        ):
            if sum(member.file_size for member in archive.infolist()) > _MAX_UNPACKED:
                cure = (
                    f"unpacks to more than {_MAX_UNPACKED // 10**6} MB. Save the one sheet as CSV."
                )
                raise input_error("file", name, cure)
            for title, rows in _visible_sheets(content, 2 * most_rows):
                yield _unmerged(rows, _merged_ranges(archive, title))
    except InputError:
        raise
    except Exception:  # a damaged workbook fails in many ways
        raise input_error(
            "file", name, "is no readable workbook. Save it as .xlsx or as CSV."
        ) from None


def _merged_ranges(archive: zipfile.ZipFile, title: str) -> list[bytes]:
    """A sheet's merged cells, such as B2:B3, from its XML. openpyxl's quick mode lists none."""

    def target(part: str, wanted: Callable[[dict[str, str]], bool]) -> str:
        """The part that one of this part's relationships leads to."""
        folder, name = posixpath.split(part)
        links = ElementTree.fromstring(
            archive.read(posixpath.join(folder, "_rels", f"{name}.rels"))
        )
        found = next(link.attrib["Target"] for link in links if wanted(link.attrib))
        return posixpath.normpath(posixpath.join(folder, found)).lstrip("/")

    book = target("", lambda link: link["Type"].endswith("/officeDocument"))
    listed = ElementTree.fromstring(archive.read(book)).iterfind(".//{*}sheet")
    sheet = next(it.attrib for it in listed if it.get("name") == title)
    own = next(value for key, value in sheet.items() if key.endswith("}id"))
    source = archive.read(target(book, lambda link: link["Id"] == own))
    return re.findall(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"', source)


def _unmerged(rows: list[list[str]], merged: list[bytes]) -> list[list[str]]:
    """A cell merged downwards holds for all its rows."""
    from openpyxl.utils import range_boundaries

    for column, first, _, last in (range_boundaries(it.decode()) for it in merged):
        if first <= len(rows) and column <= len(rows[first - 1]):
            for row in rows[first:last]:
                row += [""] * (column - len(row))
                row[column - 1] = rows[first - 1][column - 1]
    return rows


def _visible_sheets(content: bytes, count: int) -> Iterator[tuple[str, list[list[str]]]]:
    """Each sheet's title and first rows. It is read twice: for its values, and for its formulas."""
    import openpyxl

    load = partial(openpyxl.load_workbook, read_only=True)
    books = (load(io.BytesIO(content), data_only=on).worksheets for on in (True, False))
    for values, formulas in zip(*books, strict=True):
        if values.sheet_state == "visible":
            for sheet in (values, formulas):
                sheet.reset_dimensions()  # which some programs state wrongly
            rows = zip(
                *(it.iter_rows(max_col=_MAX_COLUMNS) for it in (values, formulas)), strict=True
            )
            yield values.title, _trimmed(list(map(_text, *both)) for both in islice(rows, count))


def _trimmed(rows: Iterator[list[str]]) -> list[list[str]]:
    kept = []
    for row in rows:
        while row and not row[-1]:
            row.pop()
        kept.append(row)
    return kept
