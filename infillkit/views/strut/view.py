"""The strut's section of the report, and its pane."""

from collections.abc import Iterator
from functools import partial

from infillkit.core.text import figure
from infillkit.files.brace import HOW_TO_ENTER, brace_table
from infillkit.files.opensees import strut_csv
from infillkit.methods.bare_frame.assess import BARE_FRAME
from infillkit.methods.method import Results, needed
from infillkit.methods.strut.assess import EQUIVALENT_STRUT, LAW_NAMES, Strut, law_of
from infillkit.render.blocks import Block, figures, paragraph, steps, table
from infillkit.views.cards import placed, record_line
from infillkit.views.strut.pictures import BACKBONES, FACTORS, ON_THE_BAY, STRESSES, WIDTHS
from infillkit.views.view import Chapter, Download, Listed, OnAxis, Pane, Placed, Tab, View


def _summary(strut: Strut) -> str:
    widths, closes = strut.widths.values(), strut.closing_drift
    gaps = f", once its gaps have closed at {closes:.2f}% drift" if closes else ""
    return (
        f"The wall acts as a strut {strut.width:.0f} mm wide ({law_of(strut.model).title}; the "
        f"models give {min(widths):.0f} to {max(widths):.0f} mm), and carries up to "
        f"{figure(strut.strength)} kN ({LAW_NAMES[strut.law]}){gaps}."
    )


def _rows(found: Strut) -> Block:
    header = ("For a bar between the frame's joints", "Value", "Unit")
    return table(header, brace_table(found), (1,))


def _blocks(found: Strut, with_pictures: bool) -> Iterator[Block]:
    yield paragraph(f"{_summary(found)} All of these formulas are second-hand.")
    if with_pictures:
        yield figures(found, WIDTHS, STRESSES, FACTORS)
        yield figures(found, ON_THE_BAY, BACKBONES)
    yield steps(found.sheet)
    yield _rows(found)
    yield paragraph(HOW_TO_ENTER)


STRUT_PANE = Pane(
    EQUIVALENT_STRUT,
    _summary,
    [[WIDTHS, STRESSES, FACTORS], [ON_THE_BAY, BACKBONES]],
    table=_rows,
    downloads=[Download("Download this table", "-strut.csv", strut_csv)],
)


def _placed(found: Strut, results: Results) -> Placed:
    return placed(found, needed(results, BARE_FRAME).capacity + found.strength, "strut")


_INPUTS = ("infill.modulus", "column.depth", "analysis.strut_width", "opening.kind")
_MODELS = {"widths": WIDTHS, "stresses": STRESSES, "opening_factors": FACTORS}
STRUT_VIEW = View(
    EQUIVALENT_STRUT,
    on_axis=OnAxis("Frame plus strut", _placed),
    plots={Strut: {**_MODELS, "backbone": BACKBONES, "bay": ON_THE_BAY}},
    chapter=Chapter("The equivalent strut", _blocks),
    tab=Tab(None, {"Strut": STRUT_PANE}, _INPUTS),
    tested=partial(record_line, "strut", "The bare frame plus the default strut"),
    listed=[Listed("width")],
)
