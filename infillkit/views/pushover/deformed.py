"""The frame at one drift of its pushover: its shape, its hinges and its force diagrams."""

from collections.abc import Callable
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from infillkit.core.text import figure
from infillkit.core.types import Array
from infillkit.core.us_units import divisor_of
from infillkit.inputs.bay import from_left
from infillkit.methods.pushover.assess import Snapshot
from infillkit.render.axes import to_scale
from infillkit.render.marks import dot, label, lines, polygons
from infillkit.render.picture import Picture, PlainPicture, blank, constant
from infillkit.render.style import BLUE, CASE, GREEN, GRID, INK, MUTED, ORANGE, PINK, Look, tint
from infillkit.solvers.frame.linear import TENSION, X, Y
from infillkit.solvers.frame.path import Change
from infillkit.solvers.frame.portal import BEAM, LEEWARD, OUTLINE, STRUT, WINDWARD

_ALONG = np.linspace(0, 1, 13)
_MEMBERS = (WINDWARD, LEEWARD, BEAM)
_HINGES: dict[Change, Look] = {
    Change.YIELDS: {"colour": ORANGE, "mec": INK},
    Change.FAILS: {"colour": CASE, "marker": "X", "ms": 11},
}


def _view(ax: Axes, snapshot: Snapshot, margin: float) -> Callable[[ArrayLike], Array]:
    """Sets the limits, and returns what mirrors points for a load from the right."""
    case = snapshot.pushover.case
    span, height = case.frame.span, case.frame.height
    pad = margin * max(height, span / 1.7)
    to_scale(ax, -pad, -0.35 * pad, span + pad, height + pad)
    if from_left(case):
        return np.asarray
    return lambda points: np.asarray(points) * (-1, 1) + (span, 0)


def _key(ax: Axes, _: None) -> None:
    blank(ax, None)
    for level, change, name in ((0.62, Change.YIELDS, "yielded"), (0.5, Change.FAILS, "failed")):
        dot(ax, [0.84], [level], transform=ax.figure.transFigure, **_HINGES[change])
        label(ax, 0.865, level, name, "left", transform=ax.figure.transFigure, color=MUTED)


def _shape(ax: Axes, snapshot: Snapshot) -> None:
    portal, seen = snapshot.pushover.portal, _view(ax, snapshot, 0.24)
    frame, response = portal.frame, snapshot.response
    scale = max(1, round(32 / max(snapshot.pushover.drift[-1], 0.2)))
    joints = frame.nodes + scale * response.displacements[:, [X, Y]]

    def moved(member: int, at: Array) -> Array:
        return frame.points(member, at) + scale * frame.deflections(response, member, at)

    lines(ax, [seen(frame.nodes[OUTLINE])], GRID, 3)
    if portal.strut:
        most = max(force for _, force in portal.strut)
        width = 1 + 11 * max(-response.forces[STRUT, TENSION], 0) / most
        lines(ax, [seen(joints[frame.ends[STRUT]])], [tint(ORANGE, 0.5)], width)
    ends = enumerate(joints[frame.ends[:STRUT]])
    bent = [seen([start, *moved(member, _ALONG), end]) for member, (start, end) in ends]
    lines(ax, bent, BLUE, 3, zorder=3)
    for change, look in _HINGES.items():
        hinges = [h for h, its in zip(portal.hinges, snapshot.hinges, strict=True) if its is change]
        if hinges:
            # A little way into the member, so that two hinges at one joint can be told apart.
            x, y = seen(np.vstack([moved(h.member, np.clip([h.at], 0.06, 0.94)) for h in hinges])).T
            dot(ax, x, y, **look)
    label(ax, 0.5, 0.97, f"Displacements × {scale}", transform=ax.transAxes, color=MUTED)


def _diagram(ax: Axes, snapshot: Snapshot, force: str, title: str, colour: str) -> None:
    """`force` is "axial", "shear" or "moment"."""
    curve, seen = snapshot.pushover, _view(ax, snapshot, 0.42)
    frame, unit = curve.portal.frame, 1000 if force == "moment" else 1
    span, height = curve.case.frame.span, curve.case.frame.height
    # One scale for the whole push, so that the diagram grows with the drift.
    whole = curve.portal.influence.combined(curve.path.states)
    every = (frame.diagrams(whole, member, at) for member in _MEMBERS for at in (0, 0.5, 1))
    most = max(np.abs(getattr(it, force)).max() for it in every)
    reach, shapes = 0.2 * max(height, span / 1.7), []
    for member in _MEMBERS:
        values = getattr(frame.diagrams(snapshot.response, member, _ALONG), force)
        axis, (c, s) = frame.points(member, _ALONG), frame.direction[member]
        right_hand = np.array([s, -c])
        outward = right_hand if member == LEEWARD else -right_hand
        side = right_hand if force == "moment" else outward
        tips = axis + np.outer(values / max(most, 1e-9) * reach, side)
        shapes.append(seen([axis[0], *tips, axis[-1]]))
        # A constant force is written at the middle. Another is written at each end, a step inwards.
        is_constant = force == "axial" or (force == "shear" and member != BEAM)
        for read_at, written_at in [(6, 6)] if is_constant else [(0, 1), (12, 11)]:
            clear = max(float((tips[written_at] - axis[written_at]) @ outward), 0)
            if member == BEAM:
                clear += 0.4 * reach
            x, y = seen(axis[written_at] + outward * (clear + 0.12 * reach))
            ha = "center" if member == BEAM else "left" if x > span / 2 else "right"
            value = values[read_at] if force == "axial" else abs(values[read_at])
            label(ax, x, y, figure(round(value / unit / divisor_of(title), 1), 3), ha)
    polygons(ax, shapes, [tint(colour, 0.35)], colour)
    lines(ax, [seen(frame.nodes[OUTLINE])], INK, 1.5, zorder=3)
    label(ax, span / 2, -0.45 * reach, title, fontweight="bold")


def _picture(force: str, title: str, colour: str) -> Picture[Snapshot]:
    marks = partial(_diagram, force=force, title=title, colour=colour)
    return PlainPicture(title, constant, blank, marks, (313, 165), (14, 14, 2, 2))


SHAPE = PlainPicture("The deformed frame", constant, _key, _shape, (470, 175), (2, 70, 2, 2))
AXIAL = _picture("axial", "N (kN, compression +)", GREEN)

SHEAR = _picture("shear", "V (kN)", PINK)
MOMENT = _picture("moment", "M (kNm)", BLUE)
