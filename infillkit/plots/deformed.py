"""The frame at one drift of its pushover: its shape, its hinges and its force diagrams."""

from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from infillkit.model.text import figure
from infillkit.plots.picture import Picture, blank, constant
from infillkit.plots.shapes import lines, polygons, to_scale
from infillkit.plots.style import (
    BLUE,
    CASE,
    GREEN,
    GRID,
    INK,
    MUTED,
    ORANGE,
    PINK,
    dot,
    label,
    tint,
)
from infillkit.solvers.portal import BEAM, STRUT
from infillkit.solvers.pushover import Snapshot

_ALONG = np.linspace(0, 1, 13)
_MEMBERS = range(BEAM + 1)
_HINGES: dict[str, dict[str, Any]] = {
    "yields": {"colour": ORANGE, "mec": INK},
    "fails": {"colour": CASE, "marker": "X", "ms": 11},
}


def summary(snapshot: Snapshot) -> str:
    past = [
        event.name for event in snapshot.pushover.events if event.drift <= snapshot.drift + 1e-9
    ]
    last = (
        f"Latest event: {past[-1][0].lower()}{past[-1][1:]}." if past else "All is still elastic."
    )
    return f"At {snapshot.drift:.2f}% drift the bay carries {figure(snapshot.load)} kN. {last}"


def _view(ax: Axes, snapshot: Snapshot, margin: float) -> Any:
    """Sets the limits, and returns what mirrors points for a load from the right."""
    case = snapshot.pushover.case
    span, height = case.frame.span, case.frame.height
    pad = margin * max(height, span / 1.7)
    to_scale(ax, -pad, -0.35 * pad, span + pad, height + pad)
    if case.load.direction == "from_left":
        return np.asarray
    return lambda points: np.asarray(points) * (-1, 1) + (span, 0)


def _key(ax: Axes, _: None) -> None:
    blank(ax, None)
    for level, (what, name) in zip(
        (0.62, 0.5), (("yields", "yielded"), ("fails", "failed")), strict=True
    ):
        dot(ax, [0.84], [level], transform=ax.figure.transFigure, **_HINGES[what])
        label(ax, 0.865, level, name, "left", transform=ax.figure.transFigure, color=MUTED)


def _shape(ax: Axes, snapshot: Snapshot) -> None:
    history, seen = snapshot.pushover.history, _view(ax, snapshot, 0.24)
    frame, response = history.frame, snapshot.response
    scale = max(1, round(32 / max(snapshot.pushover.drift[-1], 0.2)))
    joints = frame.nodes + scale * response.displacements[:, :2]

    def moved(member: int, at: Any) -> Any:
        return frame.points(member, at) + scale * frame.deflections(
            response, member, np.asarray(at)
        )

    ends = frame.ends
    bent = [[joints[ends[m, 0]], *moved(m, _ALONG), joints[ends[m, 1]]] for m in _MEMBERS]
    lines(ax, [seen(frame.nodes[[0, 2, 3, 1]])], GRID, 3)
    if history.portal.strut:
        most = max(force for _, force in history.portal.strut)
        width = 1 + 11 * max(-response.forces[STRUT, 0], 0) / most
        lines(ax, [seen(joints[ends[STRUT]])], [tint(ORANGE, 0.5)], width)
    lines(ax, [seen(path) for path in bent], BLUE, 3, zorder=3)
    for what, look in _HINGES.items():
        # A little way into the member, so that two hinges at one joint can be told apart.
        hinges = [
            h
            for h, state in zip(history.portal.hinges, snapshot.hinges, strict=True)
            if state == what
        ]
        if hinges:
            x, y = seen([moved(h.member, [np.clip(h.at, 0.06, 0.94)])[0] for h in hinges]).T
            dot(ax, x, y, **look)
    text = f"Displacements × {scale}"
    label(ax, 0.5, 0.97, text, transform=ax.transAxes, color=MUTED)


def _diagram(ax: Axes, snapshot: Snapshot, which: int, title: str, colour: str) -> None:
    history, seen = snapshot.pushover.history, _view(ax, snapshot, 0.42)
    frame, unit = history.frame, 1000 if which == 2 else 1
    # One scale for the whole push, so that the diagram grows with the drift.
    whole = history.influence.combined(history.states)
    most = max(
        np.abs(frame.diagrams(whole, m, at)[which]).max() for m in _MEMBERS for at in (0, 0.5, 1)
    )
    reach = 0.2 * max(frame.nodes[3, 1], frame.nodes[3, 0] / 1.7)
    shapes = []
    for member in _MEMBERS:
        values = frame.diagrams(snapshot.response, member, _ALONG)[which]
        axis, (c, s) = frame.points(member, _ALONG), frame.direction[member]
        outward = np.array([s, -c]) * (1 if member == 1 else -1)
        side = np.array([s, -c]) if which == 2 else outward
        tips = axis + np.outer(values / max(most, 1e-9) * reach, side)
        shapes.append(seen([axis[0], *tips, axis[-1]]))
        places = (6,) if which == 0 or (which == 1 and member != BEAM) else (1, 11)
        for index in places:
            value = values[{1: 0, 11: 12}.get(index, index)] / unit
            clear = max(float((tips[index] - axis[index]) @ outward), 0) + 0.4 * reach * (
                member == BEAM
            )
            x, y = seen(axis[index] + outward * (clear + 0.12 * reach))
            ha = "center" if member == BEAM else "left" if x > frame.nodes[3, 0] / 2 else "right"
            label(ax, x, y, figure(round(value if which == 0 else abs(value), 1), 3), ha)
    polygons(ax, shapes, [tint(colour, 0.35)], colour)
    lines(ax, [seen(frame.nodes[[0, 2, 3, 1]])], INK, 1.5, zorder=3)
    label(ax, frame.nodes[3, 0] / 2, -0.45 * reach, title, fontweight="bold")


SHAPE = Picture("The deformed frame", constant, _key, _shape, (470, 175), (2, 70, 2, 2), plain=True)
AXIAL, SHEAR, MOMENT = (
    Picture(title, constant, blank, partial(_diagram, which=which, title=title, colour=colour),
            (313, 165), (14, 14, 2, 2), plain=True)
    for which, (title, colour) in enumerate(
        (("N (kN, compression +)", GREEN), ("V (kN)", PINK), ("M (kNm)", BLUE))
    )
)  # fmt: skip
