"""A report as an A4 PDF, set by typst. Its content goes in as JSON, so text stays text."""

import base64
import json
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from infillkit.data import VERSION
from infillkit.files.case_file import case_text
from infillkit.render.blocks import (
    BLOCKS_TYPE,
    WARNINGS_LISTED,
    Block,
    ReportSection,
    notes,
    paragraph,
)
from infillkit.reports.page import TEMPLATES
from infillkit.studies.assessment import AnyAssessment

if TYPE_CHECKING:
    import typst
    from nbformat import NotebookNode


def take_blocks(notebook: "NotebookNode") -> list[Block]:
    """The notebook's content as blocks. Those that its sections left for us are taken out of it."""
    found: list[Block] = []
    for cell in notebook.cells:
        own = list(_markdown(cell.source)) if cell.cell_type == "markdown" else []
        for output in cell.get("outputs", ()):
            own += _output(output)
        found += [] if "remove-cell" in cell.metadata.get("tags", ()) else own
    return found


def section_blocks(section: ReportSection) -> list[Block]:
    """Its blocks, after one for its title."""
    title: list[Block] = [{"kind": "section", "text": section.title}] if section.title else []
    return [*title, *section.blocks]


def _output(output: "NotebookNode") -> list[Block]:
    data = output.get("data", {})
    if section := data.pop(BLOCKS_TYPE, None):
        return section_blocks(ReportSection(**section))
    if "image/svg+xml" in data:
        return [{"kind": "figures", "images": [{"svg": data["image/svg+xml"], "width": 600}]}]
    if "image/png" in data:
        return [{"kind": "png", "data": base64.b64decode(data["image/png"]).hex()}]
    if "text/markdown" in data:
        return list(_markdown(data["text/markdown"]))
    text = output.get("text") or data.get("text/plain", "")
    return [{"kind": "verbatim", "text": text}] if text and output.get("name") != "stderr" else []


def _markdown(source: str) -> Iterator[Block]:
    """Headings and plain paragraphs, which is what a cover note needs."""
    spaced = re.sub(r"^(#+ .*)$", r"\n\1\n", source, flags=re.M)
    for part in filter(None, map(str.strip, re.split(r"\n\s*\n", spaced))):
        if heading := re.fullmatch(r"#+ (.*)", part):
            yield {"kind": "section", "text": heading[1]}
        else:
            yield paragraph(re.sub(r"\*\*|`", "", part))


@cache
def _fonts() -> "typst.Fonts":
    import matplotlib
    import typst

    return typst.Fonts(font_paths=[str(Path(matplotlib.get_data_path()) / "fonts" / "ttf")])


def notebook_pdf(result: AnyAssessment, blocks: list[Block]) -> bytes:
    """The PDF's content. It always lists the warnings, and carries the case file."""
    import typst

    if WARNINGS_LISTED not in blocks:
        warnings = ReportSection("Warnings", [notes(result.warnings or ["None."])])
        blocks = [*blocks, *section_blocks(warnings)]
    case = case_text(result.case)
    report = {"name": result.name, "version": VERSION, "case": case, "blocks": blocks}
    source = (TEMPLATES / "report.typ").read_bytes()
    return typst.compile(source, font_paths=_fonts(), sys_inputs={"report": json.dumps(report)})
