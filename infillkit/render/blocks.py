"""A report is sections of plain blocks. They hold text, not markup, until they are written out."""

import base64
import math
import os
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import NamedTuple, TypeAlias, cast

import jinja2

from infillkit.core.equation import Step
from infillkit.core.text import figure
from infillkit.core.us_units import counterpart, divisor_of, in_units
from infillkit.render.formula import glyphs_of, typeset, without_glyphs
from infillkit.render.picture import AnyPicture, Picture, Subject, svg

_TEMPLATES = Path(__file__).parent / "templates"
# A report's kernel also hands over each section's blocks, from which the PDF is set.
BLOCKS_WANTED, BLOCKS_TYPE = "INFILLKIT_BLOCKS", "application/vnd.infillkit.blocks+json"
Block: TypeAlias = dict[str, object]  # "kind", and what the templates need for that kind
# It shows nothing. A report that lacks this block gets the warnings added at its end.
WARNINGS_LISTED: Block = {"kind": "warnings listed"}


@dataclass(frozen=True, repr=False)
class ReportSection:
    """Shows itself in a notebook."""

    title: str
    blocks: list[Block]

    def html(self, formulas: bool = True) -> str:
        """Without `formulas`, their images are left to the styles of formulas.html.j2."""
        glyphs = glyphs_of(step["svg"] for step in self.steps()) if formulas else ""
        return render(
            "section.html.j2",
            title=self.title,
            blocks=self.blocks,
            formulas=formulas,
            glyphs=glyphs,
        )

    def steps(self) -> list[dict[str, str]]:
        """Those of all its calculations."""
        each = (cast(list[dict[str, str]], it.get("steps", [])) for it in self.blocks)
        return [step for steps in each for step in steps]

    def _repr_html_(self) -> str:
        return f"<style>{style_sheet()}</style>{self.html()}"

    def _repr_mimebundle_(self, **_: object) -> dict[str, object]:
        content = {"title": self.title, "blocks": self.blocks}
        return {BLOCKS_TYPE: content} if os.environ.get(BLOCKS_WANTED) else {}

    def __repr__(self) -> str:
        return f"<report section: {self.title}>"


def title(text: str, subtitle: str) -> Block:
    """The top of a report."""
    return {"kind": "title", "text": text, "subtitle": subtitle}


def heading(text: str) -> Block:
    """A heading within a section."""
    return {"kind": "heading", "text": text}


class Card(NamedTuple):
    """One of the few numbers that head a page."""

    key: str
    title: str
    value: str
    note: str
    record: str = ""  # against tests
    tip: str = ""
    alarm: bool = False
    verdict: str = ""  # which sets the colour of the card that leads


def cards(found: Iterable[Card]) -> Block:
    """A row of cards."""
    texts = "value", "note", "tip", "record"
    shown = [it._asdict() | {name: in_units(getattr(it, name)) for name in texts} for it in found]
    return {"kind": "headlines", "cards": shown}


def paragraph(text: str) -> Block:
    """Plain text."""
    return {"kind": "paragraph", "text": in_units(text)}


def small_print(text: str) -> Block:
    """Plain text, set small."""
    return {"kind": "small", "text": in_units(text)}


def figures(subject: Subject, *pictures: Picture[Subject]) -> Block:
    """Pictures of one subject, side by side."""
    return figure_row([(picture, subject) for picture in pictures])


def figure_row(drawn: Sequence[tuple[AnyPicture, object]]) -> Block:
    """Pictures side by side, each of its own subject."""
    images = [{"svg": svg(picture, subject), "width": picture.width} for picture, subject in drawn]
    return {"kind": "figures", "images": images}


def table(
    header: Sequence[str], rows: Iterable[Sequence[object]], numeric: Sequence[int] = ()
) -> Block:
    """A table. The columns whose indices are in `numeric` are set to the right.

    A float is in the unit that its column's heading has in brackets.
    """
    sizes, headings = list(map(divisor_of, header)), list(map(in_units, header))
    cells = [list(map(_cell, row, sizes)) for row in rows]
    return {"kind": "table", "header": headings, "rows": cells, "numeric": list(numeric)}


def steps(sheet: Iterable[Step]) -> Block:
    """A calculation: each step as symbol = formula = numbers = result, with its source.

    It stays in SI, as its formulas are published. In US units each result is given in both.
    """
    rows = []
    for step in sheet:
        formula = typeset(f"{step.symbol} = {step.formula}" if step.formula else step.symbol)
        value = figure(step.value) if step.value < math.inf else None
        unit, size = counterpart(step.unit)
        other = "" if unit == step.unit else f" ({figure(step.value / size)} {unit})"
        rows.append(vars(step) | formula._asdict() | {"value": value, "unit": step.unit + other})
    return {"kind": "steps", "steps": rows}


def notes(texts: Sequence[str], warning: bool = True) -> Block:
    """A list of warnings, or of plain notes."""
    return {"kind": "notes", "texts": list(map(in_units, texts)), "warning": warning}


def _cell(value: object, size: float) -> str:
    if isinstance(value, float):
        return figure(value / size)
    return "–" if value is None else in_units(value if isinstance(value, str) else str(value))


@cache
def _environment(folder: Path) -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader([_TEMPLATES, folder]),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=jinja2.StrictUndefined,
    )
    environment.filters["base64"] = lambda text: base64.b64encode(text.encode()).decode()
    environment.filters["without_glyphs"] = without_glyphs
    environment.filters["anchor"] = lambda text: re.sub(r"\W+", "-", text.lower())
    return environment


def render(template: str, folder: Path = _TEMPLATES, /, **values: object) -> str:
    """Fill in an HTML template, which is looked for here and in `folder`. Values are escaped."""
    return _environment(folder).get_template(template).render(**values)


@cache
def style_sheet() -> str:
    """The CSS of all blocks."""
    return (_TEMPLATES / "report.css").read_text(encoding="utf-8")


def blocks_html(*blocks: Block) -> str:
    """Blocks as HTML, without a heading."""
    return ReportSection("", list(blocks)).html()
