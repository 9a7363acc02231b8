"""The frame as it sways, with its walls' damage and its hinges."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.patches import Patch
from numpy.typing import ArrayLike

from infillkit.core.types import Array
from infillkit.inputs.building import Building
from infillkit.methods.past_yield.damage import WallState, wall_states
from infillkit.render.axes import legend, to_scale
from infillkit.render.marks import dot, label, lines, polygons
from infillkit.render.picture import PlainPicture, blank, constant
from infillkit.render.style import BLUE, INK, MUTED
from infillkit.solvers.sway.stepping import Stage
from infillkit.views.building.walls import grid_lines, wall_shapes

WALL_COLOURS = dict(
    zip(WallState, ("#dcebf5", "#f8ecc4", "#f2c166", "#e5803b", "#8f8f8f"), strict=True)
)
_FAILED = "#b3261e"

_HINGE_AT = 0.12  # of a member's length, from each end


class Swayed(NamedTuple):
    building: Building
    stage: Stage | None  # None is the frame before it is loaded
    times: float = 1.0  # by which the sway is enlarged
    caption: str = ""  # in place of the one that says so


def enlargement(stages: Sequence[Stage]) -> float:
    """A round factor that shows the largest drift at about 15%."""
    most = max(stages[-1].peak_drifts.max(), 1e-4)
    return next((it for it in (100, 50, 20, 10, 5) if it * most <= 0.2), 3)


def _key(ax: Axes, _: None) -> None:
    blank(ax, None)
    handles: list[Artist] = [Patch(color=it, label=state) for state, it in WALL_COLOURS.items()]
    handles += ax.plot([], [], "o", color=BLUE, label="hinge", ms=6)
    handles += ax.plot([], [], "o", color=_FAILED, label="spent hinge", ms=6)
    handles += ax.plot([], [], "x", color=_FAILED, label="shear failure", ms=6)
    look = {"ncols": 4, "columnspacing": 0.8, "handlelength": 1, "handletextpad": 0.4}
    whole = ax.figure.transSubfigure
    legend(ax, "lower center", (0.5, 0), handles=handles, bbox_transform=whole, **look)


def _marks(ax: Axes, swayed: Swayed) -> None:
    building, stage, times, caption = swayed
    x, y = grid_lines(building)
    walls, holes = wall_shapes(building)
    sways = times * np.append(0, stage.sways) if stage else np.zeros(len(y))
    room = 0.2 * y[1] + 0.04 * y[-1]
    to_scale(ax, -room, -0.02 * y[-1], x[-1] + room, 1.12 * y[-1])

    def moved(points: ArrayLike) -> Array:
        across, up = np.transpose(points)
        return np.column_stack([across + np.interp(up, y, sways), up])

    states = [WallState.INTACT for _ in walls]
    if stage:
        states = [it for row in wall_states(building, stage) for it in row if it]
    polygons(ax, list(map(moved, walls)), [WALL_COLOURS[it] for it in states])
    polygons(ax, list(map(moved, holes)), "white", MUTED)
    members = [[(at, level) for level in y] for at in x] + [[(0, at), (x[-1], at)] for at in y[1:]]
    lines(ax, list(map(moved, members)), INK, 2.4 if len(building.storeys) < 10 else 0.8, zorder=3)
    lines(ax, [[(-room, 0), (x[-1] + room, 0)]], MUTED, 4, zorder=3)
    if stage:
        _hinges(ax, stage, moved(_places(x, y).reshape(-1, 2)).reshape(-1, 2, 2))
        caption = caption or f"The sway is drawn {times:g} times too large"
        label(ax, x[-1] / 2, 1.08 * y[-1], caption, color=MUTED)


def _places(x: Array, y: Array) -> Array:
    """Of each member's two hinges, in the model's order."""
    ends = []
    for low, high in pairwise(y):
        ends += [[(at, low), (at, high)] for at in x]
        ends += [[(left, high), (right, high)] for left, right in pairwise(x)]
    return np.array([(1 - _HINGE_AT, _HINGE_AT), (_HINGE_AT, 1 - _HINGE_AT)]) @ np.array(ends)


def _hinges(ax: Axes, stage: Stage, places: Array) -> None:
    size = 7 if len(stage.drifts) < 10 else 3
    spent = stage.hinge_use > 1
    for which, colour in (((stage.yield_use > 1) & ~spent, BLUE), (spent, _FAILED)):
        dot(ax, places[which, 0], places[which, 1], colour, ms=size, mew=0.7)
    crosses = [
        it + 250 * np.array([(-1, -tilt), (1, tilt)])
        for it in places[stage.sheared > 0].mean(1)
        for tilt in (-1, 1)
    ]
    lines(ax, crosses, _FAILED, size / 2.5, zorder=6)


FRAME = PlainPicture(
    "The swayed frame, with its damage", constant, _key, _marks, (350, 320), (8, 8, 4, 44)
)
