"""A report is sections of plain blocks. They hold text, not markup, until they are written out."""

import base64
import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import jinja2

from infillkit.methods.equation import Step
from infillkit.model.text import figure
from infillkit.plots.picture import Picture, svg
from infillkit.reports.formula import typeset

TEMPLATES = Path(__file__).parent / "templates"
# A report's kernel also hands over each section's blocks, from which the PDF is set.
BLOCKS_WANTED, BLOCKS_TYPE = "INFILLKIT_BLOCKS", "application/vnd.infillkit.blocks+json"
Block = dict[str, Any]


@dataclass(frozen=True, repr=False)
class ReportSection:
    """Shows itself in a notebook."""

    title: str
    blocks: list[Block]

    def html(self, formulas: bool = True) -> str:
        """Without `formulas`, their images are left to the styles of formulas.html.j2."""
        return render("section.html.j2", title=self.title, blocks=self.blocks, formulas=formulas)

    def _repr_html_(self) -> str:
        return f"<style>{style_sheet()}</style>{self.html()}"

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        if not os.environ.get(BLOCKS_WANTED):
            return {}
        return {BLOCKS_TYPE: {"title": self.title, "blocks": self.blocks}}

    def __repr__(self) -> str:
        return f"<report section: {self.title}>"


def paragraph(text: str) -> Block:
    return {"kind": "paragraph", "text": text}


def figures(subject: Any, *pictures: Picture) -> Block:
    return figure_row([(picture, subject) for picture in pictures])


def figure_row(drawn: Sequence[tuple[Picture, Any]]) -> Block:
    images = [
        {"svg": svg(picture, subject), "width": picture.size[0]} for picture, subject in drawn
    ]
    return {"kind": "figures", "images": images}


def table(
    header: Sequence[str], rows: Iterable[Sequence[Any]], numeric: Sequence[int] = ()
) -> Block:
    cells = [[_cell(value) for value in row] for row in rows]
    return {"kind": "table", "header": list(header), "rows": cells, "numeric": list(numeric)}


def steps(sheet: Iterable[Step]) -> Block:
    rows = [
        vars(step)
        | _formula(step)
        | {"value": figure(step.value) if step.value < float("inf") else None}
        for step in sheet
    ]
    return {"kind": "steps", "steps": rows}


def notes(texts: Sequence[str], warning: bool = True) -> Block:
    return {"kind": "notes", "texts": list(texts), "warning": warning}


def _cell(value: Any) -> str:
    return "–" if value is None else figure(value) if isinstance(value, float) else str(value)


def _formula(step: Step) -> dict[str, Any]:
    return typeset(f"{step.symbol} = {step.formula}" if step.formula else step.symbol)


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(TEMPLATES),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=jinja2.StrictUndefined,
    )
    environment.filters["base64"] = lambda text: base64.b64encode(text.encode()).decode()
    return environment


def render(template: str, **values: Any) -> str:
    return _environment().get_template(template).render(**values)


@cache
def style_sheet() -> str:
    return (TEMPLATES / "report.css").read_text(encoding="utf-8")
