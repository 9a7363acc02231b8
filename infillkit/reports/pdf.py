"""A report as an A4 PDF, set by typst. Its content goes in as JSON, so text stays text."""

import base64
import json
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

from infillkit.data import VERSION
from infillkit.files.case_file import case_text
from infillkit.reports.blocks import BLOCKS_TYPE, TEMPLATES, Block, notes, paragraph


def take_blocks(notebook: Any) -> list[Block]:
    """The notebook's content as blocks. Those that its sections left for us are taken out of it."""
    found: list[Block] = []
    for cell in notebook.cells:
        own = list(_markdown(cell.source)) if cell.cell_type == "markdown" else []
        for output in cell.get("outputs", ()):
            own += _output(output)
        found += [] if "remove-cell" in cell.metadata.get("tags", ()) else own
    return found


def _output(output: Any) -> list[Block]:
    data = output.get("data", {})
    if section := data.pop(BLOCKS_TYPE, None):
        return [{"kind": "section", "text": section["title"]}] * bool(section["title"]) + section[
            "blocks"
        ]
    if "image/svg+xml" in data:
        return [{"kind": "figures", "images": [{"svg": data["image/svg+xml"], "width": 600}]}]
    if "image/png" in data:
        return [{"kind": "png", "data": data["image/png"]}]
    if "text/markdown" in data:
        return list(_markdown(data["text/markdown"]))
    text = (
        "" if output.get("name") == "stderr" else output.get("text") or data.get("text/plain", "")
    )
    return [{"kind": "verbatim", "text": text}] * bool(text)


def _markdown(source: str) -> Iterator[Block]:
    """Headings and plain paragraphs, which is what a cover note needs."""
    spaced = re.sub(r"^(#+ .*)$", r"\n\1\n", source, flags=re.M)
    for part in filter(None, map(str.strip, re.split(r"\n\s*\n", spaced))):
        heading = re.fullmatch(r"#+ (.*)", part)
        yield (
            {"kind": "section", "text": heading[1]}
            if heading
            else paragraph(re.sub(r"\*\*|`", "", part))
        )


@cache
def _fonts() -> Any:
    import matplotlib
    import typst

    return typst.Fonts(font_paths=[str(Path(matplotlib.get_data_path()) / "fonts" / "ttf")])


def notebook_pdf(result: Any, blocks: list[Block]) -> bytes:
    import typst

    if not any(block.get("text") == "Warnings" for block in blocks):
        blocks = [
            *blocks,
            {"kind": "section", "text": "Warnings"},
            notes(result.warnings or ["None."]),
        ]
    blocks = [
        b | {"data": base64.b64decode(b["data"]).hex()} if b["kind"] == "png" else b for b in blocks
    ]
    report = {
        "name": result.name,
        "version": VERSION,
        "case": case_text(result.case),
        "blocks": blocks,
    }
    source = (TEMPLATES / "report.typ").read_bytes()
    return typst.compile(source, font_paths=_fonts(), sys_inputs={"report": json.dumps(report)})
