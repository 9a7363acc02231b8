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
from infillkit.inputs.building import Building, storeys_of
from infillkit.methods.past_yield.damage import WallState, wall_states
from infillkit.render import style
from infillkit.render.picture import Picture, blank, constant
from infillkit.render.shapes import box, lines, polygons, to_scale
from infillkit.render.style import BLUE, INK, MUTED, dot, label
from infillkit.solvers.sway.stepping import Stage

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
    handles: list[Artist] = [
        Patch(color=colour, label=state) for state, colour in WALL_COLOURS.items()
    ]
    for name, colour, marker in (
        ("hinge", BLUE, "o"),
        ("spent hinge", _FAILED, "o"),
        ("shear failure", _FAILED, "x"),
    ):
        handles += ax.plot([], [], marker, color=colour, label=name, ms=6)
    place = {"bbox_to_anchor": (0.5, 0), "bbox_transform": ax.figure.transSubfigure}
    style.legend(
        ax,
        handles=handles,
        ncols=4,
        loc="lower center",
        columnspacing=0.8,
        handlelength=1,
        handletextpad=0.4,
        **place,
    )


def _marks(ax: Axes, swayed: Swayed) -> None:
    building, stage, times, caption = swayed
    storeys = storeys_of(building)
    x = np.cumsum([0, *building.building.bays])
    y = np.cumsum([0, *(it.level.height for it in storeys)])
    sways = times * np.append(0, stage.sways) if stage else np.zeros(len(y))
    room = 0.2 * y[1] + 0.04 * y[-1]
    to_scale(ax, -room, -0.02 * y[-1], x[-1] + room, 1.12 * y[-1])

    def moved(points: ArrayLike) -> Array:
        across, up = np.transpose(points)
        return np.column_stack([across + np.interp(up, y, sways), up])

    states = wall_states(building, stage) if stage else None
    shapes, colours, holes = [], [], []
    for j, storey in enumerate(storeys):
        for i, wall in enumerate(storey.walls):
            if wall is None:
                continue
            shapes.append(
                moved(
                    box(x[i], y[j], x[i + 1], y[j] + wall.height if wall.stops_short else y[j + 1])
                )
            )
            colours.append(WALL_COLOURS[(states and states[j][i]) or WallState.INTACT])
            for hole in wall.openings.values():
                left, foot = (x[i] + x[i + 1] - hole.width) / 2 + hole.offset, y[j] + hole.sill
                holes.append(moved(box(left, foot, left + hole.width, foot + hole.height)))
    polygons(ax, shapes, colours)
    polygons(ax, holes, "white", MUTED)
    members = [moved([(at, level) for level in y]) for at in x] + [
        moved([(0, at), (x[-1], at)]) for at in y[1:]
    ]
    lines(ax, members, INK, 2.4 if len(storeys) < 10 else 0.8, zorder=3)
    lines(ax, [[(-room, 0), (x[-1] + room, 0)]], MUTED, 4, zorder=3)
    if stage:
        _hinges(ax, stage, moved(_places(x, y).reshape(-1, 2)).reshape(-1, 2, 2))
        label(
            ax,
            x[-1] / 2,
            1.08 * y[-1],
            caption or f"The sway is drawn {times:g} times too large",
            color=MUTED,
        )


def _places(x: Array, y: Array) -> Array:
    """Of each member's two hinges, in the model's order."""
    ends = []
    for low, high in pairwise(y):
        ends += [[(at, low), (at, high)] for at in x]
        ends += [[(left, high), (right, high)] for left, right in pairwise(x)]
    return np.array([(1 - _HINGE_AT, _HINGE_AT), (_HINGE_AT, 1 - _HINGE_AT)]) @ np.array(ends)


def _hinges(ax: Axes, stage: Stage, places: Array) -> None:
    size = 7 if len(stage.drifts) < 10 else 3
    for points, colour in (
        (places[(stage.yield_use > 1) & (stage.hinge_use <= 1)], BLUE),
        (places[stage.hinge_use > 1], _FAILED),
    ):
        dot(ax, points[:, 0], points[:, 1], colour, ms=size, mew=0.7)
    crosses = [
        it + 250 * np.array([(-1, -tilt), (1, tilt)])
        for it in places[stage.sheared > 0].mean(1)
        for tilt in (-1, 1)
    ]
    lines(ax, crosses, _FAILED, size / 2.5, zorder=6)


FRAME = Picture(
    "The swayed frame, with its damage",
    constant,
    _key,
    _marks,
    (350, 320),
    (8, 8, 4, 44),
    plain=True,
)
