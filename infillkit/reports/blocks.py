"""A report is sections of plain blocks. They hold text, not markup, until they are written out."""

import base64
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import jinja2

from infillkit.methods.equation import Step
from infillkit.model.text import figure
from infillkit.plots.picture import Picture, svg

TEMPLATES = Path(__file__).parent / "templates"
Block = dict[str, Any]


@dataclass(frozen=True, repr=False)
class ReportSection:
    """Shows itself in a notebook."""

    title: str
    blocks: list[Block]

    def html(self) -> str:
        return render("section.html.j2", title=self.title, blocks=self.blocks)

    def _repr_html_(self) -> str:
        return f"<style>{style_sheet()}</style>{self.html()}"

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
        asdict(step) | {"value": figure(step.value) if step.value < float("inf") else None}
        for step in sheet
    ]
    return {"kind": "steps", "steps": rows}


def notes(texts: Sequence[str], warning: bool = True) -> Block:
    return {"kind": "notes", "texts": list(texts), "warning": warning}


def _cell(value: Any) -> str:
    return "–" if value is None else figure(value) if isinstance(value, float) else str(value)


@lru_cache(maxsize=1024)
def formula_svg(tex: str) -> tuple[str, float]:
    """A formula as SVG, which shows offline, with how far it hangs below its baseline in px."""
    import ziamath

    formula = ziamath.Latex(tex, size=15, color="#1f2933")
    return formula.svg(), -formula.getyofst()


def _formula_image(tex: str) -> dict[str, Any]:
    image, drop = formula_svg(tex)
    return {"data": base64.b64encode(image.encode()).decode(), "drop": round(drop + 1, 1)}


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(TEMPLATES),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=jinja2.StrictUndefined,
    )
    environment.globals["formula_image"] = _formula_image
    return environment


def render(template: str, **values: Any) -> str:
    return _environment().get_template(template).render(**values)


@cache
def style_sheet() -> str:
    return (TEMPLATES / "report.css").read_text(encoding="utf-8")
