"""The five mechanisms' card, section and tab."""

from collections.abc import Iterator
from functools import partial

from infillkit.core.text import figure, quantity
from infillkit.inputs.bay import FIELDS
from infillkit.methods.bare_frame.assess import BARE_FRAME
from infillkit.methods.column.assess import COLUMN
from infillkit.methods.mechanisms.assess import MECHANISMS, NAMES, Mechanisms
from infillkit.methods.method import Results
from infillkit.render.blocks import Block, Card, figure_row, figures, paragraph, steps, table
from infillkit.studies.sensitivity import SOTELA_KEYS, Sensitivity, sensitivity
from infillkit.views.cards import load_card, placed, record_line
from infillkit.views.mechanisms.pictures import BARS, INTERACTION, NUMBERED, SENSITIVITY
from infillkit.views.mechanisms.sketches import SKETCHES
from infillkit.views.view import Chapter, Choose, Listed, OnAxis, Pane, Placed, Tab, View

_IF_SOLID = "For a solid panel in full contact, which this bay's is not."
_VARIED = (
    *SOTELA_KEYS,
    *("infill.thickness", "steel.yield_strength", "column.depth", "frame.height", "frame.span"),
    *("load.column_axial", "analysis.crushing_width_ratio"),
)


def _summary(result: Mechanisms) -> str:
    parts = result.parts[result.governing - 1]
    assert parts is not None
    start = "With a solid, bounded panel, mechanism" if result.reference_only else "Mechanism"
    return (
        f"{start} {result.governing} ({NAMES[result.governing - 1].lower()}) forms first, at "
        f"{figure(result.capacity)} kN, of which the wall carries "
        f"{parts.wall / result.capacity:.0%}."
    )


def _sensitivity_summary(result: Sensitivity) -> str:
    spec = FIELDS[result.key]
    return (
        f"With “{spec.label}” from {figure(result.values[0])} to "
        f"{quantity(result.values[-1], spec.unit)}, the lowest mechanism lies between "
        f"{figure(min(result.capacity))} and {figure(max(result.capacity))} kN."
    )


def _blocks(found: Mechanisms, with_pictures: bool) -> Iterator[Block]:
    yield paragraph(
        f"{_summary(found)} The equations are Mehrabi and Shing's, second-hand from "
        "Sotela. Against laboratory tests the lowest mechanism is mostly far too low."
    )
    if with_pictures:
        yield figures(found, BARS, INTERACTION)
        yield figures(found, SKETCHES)
    header = "Mechanism", "Wall (kN)", "Windward column (kN)", "Leeward column (kN)", "Total (kN)"
    rows = [
        (name, *(parts.to_dict().values() if parts else (None, None, None)), total)
        for name, parts, total in zip(NUMBERED, found.parts, found.capacities, strict=True)
    ]
    yield table(header, rows, numeric=(1, 2, 3, 4))
    if (fourth := found.parts[3]) and not fourth.windward:
        yield paragraph(
            "In mechanism 4 the columns' shear is negative: they give back part of the wall's "
            "thrust. The table shows the wall's part net of that."
        )
    yield steps(found.sheet)
    if with_pictures:
        yield paragraph("One input at a time, with all others held:")
        curves = [(SENSITIVITY, sensitivity(found.case, key)) for key in SOTELA_KEYS]
        yield figure_row(curves[:2])
        yield figure_row(curves[2:])


def _card(found: Mechanisms) -> Card:
    title = "Mechanism, if solid" if found.reference_only else "Lowest mechanism"
    note = f"Mehrabi-Shing no. {found.governing}"
    return load_card(found, "mechanisms.capacity", title, found.capacity, note, method="mechanisms")


_BREAKDOWN = Pane(
    MECHANISMS, _summary, [[BARS, INTERACTION], [SKETCHES]], also=[BARE_FRAME, COLUMN]
)
_CURVES = Pane(
    MECHANISMS,
    _sensitivity_summary,
    [[SENSITIVITY]],
    control=Choose({FIELDS[key].label: key for key in _VARIED}, "Vary"),
    subject=lambda found, key: sensitivity(found.case, key),
)


def _placed(found: Mechanisms, _: Results) -> Placed:
    if found.reference_only:
        return Placed(found.capacity, None, "only for a solid wall", greyed=True)
    return placed(found, found.capacity, "mechanisms")


MECHANISMS_VIEW = View(
    MECHANISMS,
    on_axis=OnAxis("Five mechanisms", _placed),
    plots={
        Mechanisms: {"bars": BARS, "sketches": SKETCHES, "interaction": INTERACTION},
        Sensitivity: {"curves": SENSITIVITY},
    },
    card=_card,
    chapter=Chapter("The five failure mechanisms", _blocks),
    tab=Tab(
        "Mechanisms",
        {"Breakdown": _BREAKDOWN, "Sensitivity": _CURVES},
        ("infill.strength", "infill.thickness", "infill.residual_friction", "load.column_axial"),
    ),
    tested=partial(record_line, "mechanisms", "The lowest mechanism"),
    listed=[
        Listed("capacity", "Lowest mechanism (kN)", "reference_only", _IF_SOLID),
        Listed("governing"),
        Listed("reference_only"),
    ],
)
