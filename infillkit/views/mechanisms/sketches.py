"""Each mechanism sketched on the bay's own proportions: cracks, hinges and crushed corners."""

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from infillkit.core.types import Array
from infillkit.inputs.bay import from_left
from infillkit.methods.mechanisms.assess import Mechanisms
from infillkit.render.axes import to_scale
from infillkit.render.marks import box, dot, label, lines, polygons
from infillkit.render.picture import PlainPicture, blank, constant
from infillkit.render.style import INK, MASONRY, MECHANISM_COLOURS, MUTED, Point, tint

_SWAY = 0.13  # of the height
_CELL = 1.72  # the width of one sketch's place, in heights of the row


class _Sketch(NamedTuple):
    """In a unit square, loaded from the left."""

    windward: tuple[float, float]  # the heights between which the column leans
    leeward: tuple[float, float]
    cracks: list[list[Point]]
    crushed: float = 0.0  # length of contact


def _sketches(result: Mechanisms) -> list[_Sketch]:
    y, contact = (length / result.case.frame.height for length in result.contact_lengths)
    stairs = [(x / 10, 1 - (x + down) / 10) for x in range(5) for down in (0, 1)]
    return [
        _Sketch((0.5, 1), (0, 0.5), [[(0, 0.5), (1, 0.5)]]),
        _Sketch((0.8, 0.9), (0, 0.5), [[*stairs[2:], (1, 0.5)], [(-0.07, 0.97), (0.1, 0.76)]]),
        _Sketch((1 - y, 1), (0, y), [], y),
        _Sketch((0, 1), (0, 1), [], contact),
        _Sketch((0, 1), (0, 1), [[(0, level), (1, level)] for level in (0.25, 0.5, 0.75)]),
    ]


def _key(ax: Axes, _: None) -> None:
    blank(ax, None)
    to_scale(ax, 0, 0, 5 * _CELL + 0.8, 1)
    x = 5 * _CELL + 0.12
    dot(ax, [x], [0.72], "white", mec=INK, ms=6)
    lines(ax, [[(x - 0.06, 0.5), (x + 0.06, 0.5)]], INK, 1.4)
    polygons(ax, [box(x - 0.05, 0.23, x + 0.05, 0.33)], "#8c4a1f")
    for level, text in ((0.72, "hinge"), (0.5, "crack"), (0.28, "crushed")):
        label(ax, x + 0.12, level, text, "left", color=MUTED)


def _draw(ax: Axes, result: Mechanisms) -> None:
    frame, sense = result.case.frame, 1 if from_left(result.case) else -1
    height = min(0.68, 1.25 * frame.height / frame.span)
    width = height * frame.span / frame.height
    frames, walls, cracks, corners, hinges = [], [], [], [], []
    for index, sketch in enumerate(_sketches(result)):

        def place(points: ArrayLike, index: int = index, sketch: _Sketch = sketch) -> Array:
            x, y = np.transpose(points)
            lean = (1 - x) * np.interp(y, sketch.windward, (0, 1))
            lean += x * np.interp(y, sketch.leeward, (0, 1))
            across = (x - 0.5) * width + (lean - 0.5) * _SWAY * height
            centre = (index + 0.5) * _CELL + 0.08
            return np.column_stack([centre + sense * across, 0.15 + y * height])

        outline = [(0, y) for y in (0, *sketch.windward, 1)]
        outline += [(1, y) for y in (1, *sketch.leeward[::-1], 0)]
        frames.append(place(outline))
        possible = result.capacities[index] is not None
        walls.append(MASONRY if possible else "#f0f2f4")
        cracks += [place(crack) for crack in sketch.cracks]
        if sketch.crushed:
            corners.append(place([(0, 1), (0, 1 - sketch.crushed), (0.22, 1)]))
            corners.append(place([(1, 0), (1, sketch.crushed), (0.78, 0)]))
        at = [(1, y) for y in sketch.leeward] + [(0, y) for y in sketch.windward if index != 1]
        hinges += list(place(at))
        label(ax, index * _CELL + 0.12, 0.85, str(index + 1), fontweight="bold", fontsize=12)

    first = result.governing - 1
    colour = MECHANISM_COLOURS[first]
    highlight = box(first * _CELL + 0.02, 0.02, (first + 1) * _CELL - 0.02, 0.98)
    polygons(ax, [highlight], [tint(colour, 0.1)], colour, zorder=0)
    polygons(ax, frames, walls, zorder=1)
    polygons(ax, corners, "#8c4a1f", zorder=2)
    lines(ax, frames, MECHANISM_COLOURS, 4, zorder=3)
    lines(ax, cracks, INK, 1.4, zorder=4)
    across, up = np.transpose(hinges)
    dot(ax, across, up, "white", mec=INK, ms=6)


SKETCHES = PlainPicture(
    "A sketch of each mechanism", constant, _key, _draw, (940, 102), (1, 1, 1, 1)
)
