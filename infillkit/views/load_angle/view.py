"""The load-angle method's card, section and tab."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from operator import attrgetter

import numpy as np

from infillkit.core.text import figure
from infillkit.core.types import Array
from infillkit.methods.bare_frame.assess import BARE_FRAME
from infillkit.methods.column.assess import COLUMN
from infillkit.methods.load_angle.assess import BIAXIAL, Biaxial
from infillkit.methods.load_angle.curves import Regime, coefficient
from infillkit.methods.load_angle.equations import RATIO_RANGE
from infillkit.methods.method import Results
from infillkit.render.blocks import Block, Card, figures, paragraph, steps
from infillkit.views.cards import load_card, placed, record_line
from infillkit.views.fit.view import FIT_PANE
from infillkit.views.load_angle.pictures import CONTOUR, FITTED, POLAR, SURFACE
from infillkit.views.own_k.view import OWN_K_PANE
from infillkit.views.simulation.view import TURNED_PANE
from infillkit.views.view import Ahead, Chapter, Listed, OnAxis, Pane, Placed, Tab, View

_WHY_NO_CONTOUR = {
    Regime.BARE: "a bare frame has no opening ratio",
    Regime.SOLID: "a solid wall has no opening ratio",
    Regime.GAP: "a wall with a gap is disregarded",
    Regime.SMALL_OPENING: f"an opening ratio below {RATIO_RANGE[0]} is disregarded",
    Regime.LARGE_OPENING: f"above an opening ratio of {RATIO_RANGE[1]} the wall is disregarded",
}


def _summary(result: Biaxial) -> str:
    said = (
        f"Pushed at {figure(result.angle)}°, this bay carries k = {result.k:.3f} times the bare "
        f"frame's in-plane capacity, or {figure(result.capacity)} kN"
    )
    if result.regime is Regime.OPENING:
        return f"{said} ({result.curve}, opening ratio {result.opening_ratio:.3f})."
    return f"{said}; the contour does not apply, because {_WHY_NO_CONTOUR[result.regime]}."


def _evidence(_: Biaxial) -> str:
    return (
        "The equation was fitted to finite-element models of one frame; the dots are their "
        "results, recovered from the thesis's table of errors and so only approximate."
    )


def _card(found: Biaxial) -> Card:
    title, note = f"At a load angle of {figure(found.angle)}°", f"Anić et al., k = {found.k:.3f}"
    return load_card(found, "biaxial.capacity", title, found.capacity, note, method="biaxial")


def _blocks(found: Biaxial, with_pictures: bool) -> Iterator[Block]:
    yield paragraph(
        f"{_summary(found)} The angle is that of the imposed drift, not of the force, so V cos α "
        "is not the in-plane force."
    )
    if with_pictures:
        yield figures(found, CONTOUR, POLAR)
    yield steps(found.sheet)


def _turned(result: Biaxial, angles: Array) -> list[Biaxial]:
    """The result at other angles, for its pictures only: just the angle and k are changed."""
    k = np.asarray(coefficient(result.curve, angles, result.opening_ratio))
    return [replace(result, angle=float(x), k=float(y)) for x, y in zip(angles, k, strict=True)]


_AHEAD = Ahead("load.angle", _turned, attrgetter("regime", "curve", "opening_ratio"))
_CONTOUR = Pane(BIAXIAL, _summary, [[CONTOUR, POLAR]], also=[BARE_FRAME, COLUMN], ahead=_AHEAD)


def _placed(found: Biaxial, _: Results) -> Placed:
    row = placed(found, found.capacity, "biaxial")
    if not found.angle:
        return row
    return Placed(row.load, None, f"at {figure(found.angle)}°; {row.remark or 'no tests'}")


BIAXIAL_VIEW = View(
    BIAXIAL,
    on_axis=OnAxis("Load angle, k", _placed),
    plots={Biaxial: {"contour": CONTOUR, "polar": POLAR, "surface": SURFACE, "fitted": FITTED}},
    card=_card,
    chapter=Chapter("Capacity under a load angle", _blocks),
    tab=Tab(
        "Load angle",
        {
            "Contour": _CONTOUR,
            "3D surface": Pane(BIAXIAL, _evidence, [[SURFACE, FITTED]]),
            "Your own k": OWN_K_PANE,
            "Test at this angle": TURNED_PANE,
            "Fit your points": FIT_PANE,
        },
        inputs=("load.angle", "opening.kind", "opening.width", "opening.height"),
    ),
    tested=partial(record_line, "biaxial", "This method, at 0°,"),
    listed=[Listed("k"), Listed("capacity", "At the angle (kN)")],
)
