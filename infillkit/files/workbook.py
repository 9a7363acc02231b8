"""Excel workbooks, read as grids of text.

openpyxl takes many times too long at the size limit, and its quick mode sees neither merged cells
nor formulas without a value. So the sheets' XML is read here.
"""

import io
import posixpath
import re
import zipfile
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree import ElementTree

from infillkit.core.errors import InputError
from infillkit.files.grid import MAX_CELLS, Grid, Stored
from infillkit.files.text import bad_file

NO_VALUE = "=(a formula without a saved value)"
_MAX_UNPACKED, _MAX_TAGS = 40_000_000, 2_000_000  # so that any workbook is read in seconds
_MAX_SHEETS = 200
_LITERAL = r'"([^"]*)"|\\(.)'
_LAYOUT = r"\[[^\]]*\]|[_*]."  # colours, locales and padding


class _Format(NamedTuple):
    """What a number format does to the meaning of the number."""

    scale: float = 1
    unit: str = ""
    is_date: bool = False


def _format(code: str) -> _Format:
    from openpyxl.styles.numbers import is_date_format

    first = re.match(rf"(?:{_LITERAL}|[^;])*", code[:255])
    assert first
    shown = re.sub(rf"({_LITERAL})|{_LAYOUT}", lambda it: it[1] or "", first[0])
    bare = re.sub(_LITERAL, "", shown)
    if bare.lower().strip() != "general" and is_date_format(bare):
        return _Format(is_date=True)
    if "%" in bare:
        return _Format(100, "%")
    words = "".join(quoted + escaped for quoted, escaped in re.findall(_LITERAL, shown))
    thousands = re.search(r"[0#](,+)(?![0#,])", bare)  # 95000 under "0," is shown as 95
    unit = (words + "°" * bare.count("°")).strip(" ()-+")
    return _Format(0.001 ** len(thousands[1]) if thousands and unit else 1, unit)


class _Book:
    """The parts of a workbook, read within one allowance."""

    def __init__(self, archive: zipfile.ZipFile, name: str) -> None:
        self._archive, self._name = archive, name
        self._bytes, self._tags, self._merged = _MAX_UNPACKED, _MAX_TAGS, MAX_CELLS
        self.part = next(path for _, kind, path in self._links("") if kind == "officeDocument")
        links = list(self._links(self.part))
        self.paths = {key: path for key, _, path in links}
        by_kind = {kind: path for _, kind, path in links}
        self._strings = [_text(it) for it in self.elements(by_kind.get("sharedStrings"), "si")]
        self._formats = self._read_formats(by_kind.get("styles"))

    def too_large(self) -> InputError:
        cure = "holds too many cells. Save the table's sheet as CSV, or split it."
        return bad_file(self._name, cure)

    def elements(self, part: str | None, *names: str) -> Iterator[ElementTree.Element]:
        """The elements of these names, each as it ends. It is emptied afterwards."""
        if part is None:
            return
        with self._archive.open(part) as file:
            source = file.read(self._bytes + 1)
        self._bytes, self._tags = self._bytes - len(source), self._tags - source.count(b"<")
        if self._bytes < 0 or self._tags < 0 or b"<!ENTITY" in source:
            raise self.too_large()
        wanted: dict[str, bool] = {}
        unused = 0
        for _, element in ElementTree.iterparse(io.BytesIO(source)):
            if (tag := element.tag) not in wanted:
                wanted[tag] = tag.rpartition("}")[2] in names
            if wanted[tag]:
                yield element
                element.clear()
                unused = 0
            elif (unused := unused + 1) > _MAX_TAGS / 5:  # these stay in memory
                raise self.too_large()

    def _links(self, part: str) -> Iterator[tuple[str, str, str]]:
        """The name, the kind and the path of each part that this one refers to."""
        folder, name = posixpath.split(part)
        for link in self.elements(posixpath.join(folder, "_rels", f"{name}.rels"), "Relationship"):
            path = posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/")
            yield link.attrib["Id"], link.attrib["Type"].rpartition("/")[2], path

    def _read_formats(self, part: str | None) -> list[str]:
        """Each style's number format."""
        from openpyxl.styles.numbers import BUILTIN_FORMATS

        codes, styles = dict(BUILTIN_FORMATS), []
        for it in self.elements(part, "numFmts", "cellXfs"):
            if it.tag.endswith("numFmts"):
                codes |= {int(one.attrib["numFmtId"]): one.attrib["formatCode"] for one in it}
            else:
                styles = [int(one.get("numFmtId", 0)) for one in it]
        return [codes.get(number, "General") for number in styles]

    def lines(self, part: str) -> dict[int, dict[int, str]]:
        """A sheet's cells. One that is merged holds for all the cells that it covers."""
        from openpyxl.utils import column_index_from_string, range_boundaries

        lines: dict[int, dict[int, str]] = {}
        formats: dict[str | None, _Format] = {None: _Format()}
        cells: dict[int, str] = {}
        merged, line, column = [], 0, 0
        for it in self.elements(part, "c", "row", "mergeCell"):
            if it.tag[-1] == "c":
                letters = it.get("r", "").rstrip("0123456789")
                column = column_index_from_string(letters) if it.get("r") else column + 1
                if len(it) and (text := self._cell(it, formats)):
                    cells[column] = text
            elif it.tag.endswith("row"):
                line = int(it.get("r", line + 1))
                if cells:
                    lines[line] = cells
                cells, column = {}, 0
            else:
                merged.append(range_boundaries(it.attrib["ref"]))
        lines = dict(sorted(lines.items()))
        self._fill(lines, merged)
        return lines

    def _cell(self, cell: ElementTree.Element, formats: dict[str | None, _Format]) -> str:
        kind, style = cell.get("t", "n"), cell.get("s")
        if kind == "inlineStr":
            return _text(cell[-1])
        value = next((it.text for it in cell if it.tag[-1] == "v"), None)
        if value is None:
            return NO_VALUE if kind == "n" and cell[0].tag[-1] == "f" else ""
        if kind != "n":
            if kind == "s":
                return self._strings[int(value)]
            return {"b": str(value == "1"), "d": f"{value} (a date)"}.get(kind, value.strip())
        if style not in formats:
            known = int(style or 0) < len(self._formats)
            formats[style] = _format(self._formats[int(style or 0)] if known else "General")
        scale, unit, is_date = formats[style]
        if is_date:
            return f"{_date(float(value))} (Excel made it a date)"
        return Stored(f"{float(value) * scale:.12g} {unit}".rstrip())

    def _fill(self, lines: dict[int, dict[int, str]], merged: list[tuple[int, ...]]) -> None:
        """Only in the rows and the columns that hold something of their own."""
        rows, columns = list(lines), sorted({it for cells in lines.values() for it in cells})
        for left, top, right, bottom in merged:
            if (text := lines.get(top, {}).get(left)) is None:
                continue
            down = rows[bisect_left(rows, top) : bisect_right(rows, bottom)]
            across = columns[bisect_left(columns, left) : bisect_right(columns, right)]
            self._merged -= len(down) * len(across)
            if self._merged < 0:
                raise self.too_large()
            for row in down:
                lines[row].update(dict.fromkeys(across, text))


def _text(element: ElementTree.Element) -> str:
    """Without the phonetic guides that a Japanese workbook adds."""
    parts = [one for it in element if not it.tag.endswith("rPh") for one in it.iter()]
    text = "".join(it.text or "" for it in parts if it.tag.rpartition("}")[2] == "t")
    return text.replace("_x000D_", " ").replace("\xa0", " ").strip()


def _date(serial: float) -> object:
    from openpyxl.utils.datetime import from_excel

    return from_excel(serial) if 0 <= serial < 1e6 else serial


def sheets(content: bytes, name: str) -> list[Grid]:
    """Each sheet that holds something. Raises InputError."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            book = _Book(archive, name)
            listed = [dict(it.attrib) for it in book.elements(book.part, "sheet")]
            if len(listed) > _MAX_SHEETS:
                raise book.too_large()
            grids = []
            for sheet in listed:
                part = book.paths[next(v for key, v in sheet.items() if key.endswith("}id"))]
                hidden = sheet.get("state", "visible") != "visible"
                grids.append(Grid(book.lines(part), sheet["name"], hidden))
            return [grid for grid in grids if grid.lines]
    except InputError:
        raise
    except Exception:  # a damaged workbook fails in many ways
        raise bad_file(name, "is no readable workbook. Save it as .xlsx or as CSV.") from None
