"""Drawing many plain shapes at once, which is far quicker than an artist for each."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from numpy.typing import ArrayLike

from infillkit.core.types import Array
from infillkit.render.overlay import Colours, Overlay
from infillkit.render.style import INK, label

Point = tuple[float, float]


def box(left: float, bottom: float, right: float, top: float) -> list[Point]:
    """The corners of a rectangle."""
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def polygons(
    ax: Axes, shapes: Sequence[ArrayLike], face: Colours, edge: Colours = "none", **style: Any
) -> None:
    """Fill shapes, each a list of points, in one colour or in a colour for each."""
    style = {"linewidths": 0.8, "clip_on": False} | style
    if isinstance(ax, Overlay):
        ax.polygons(shapes, face, edge, **style)
        return
    collection = PolyCollection(shapes, facecolors=face, edgecolors=edge, **style)
    ax.add_collection(collection, autolim=False)


def lines(
    ax: Axes, paths: Sequence[ArrayLike], colour: Colours = INK, width: float = 1.0, **style: Any
) -> None:
    """Draw paths, each a list of points. A point that is NaN makes a break."""
    style = {"clip_on": False} | style
    if isinstance(ax, Overlay):
        ax.lines(paths, colour, width, **style)
        return
    ax.add_collection(
        LineCollection(paths, colors=colour, linewidths=width, **style), autolim=False
    )


def arrow(tail: Point, tip: Point, head: float) -> Array:
    """The outline of an arrow whose head is `head` long, for axes of equal scales."""
    along = np.subtract(tip, tail, dtype=float)
    length = np.hypot(*along)
    along /= length
    outline = np.array([(0, 0.11), (length / head - 1, 0.11), (length / head - 1, 0.42)]) * head
    outline = np.vstack([outline, [(length, 0)], outline[::-1] * (1, -1)])
    return np.array(tail) + outline @ np.array([along, (-along[1], along[0])])


def to_scale(ax: Axes, left: float, bottom: float, right: float, top: float) -> None:
    """Set the limits, with the same scale both ways."""
    ax.set_xlim(left, right)
    ax.set_ylim(bottom, top)
    ax.set_aspect("equal")


def legend_rows(ax: Axes, entries: Sequence[tuple[str, str, str]]) -> None:
    """A key above the axes, among the marks: each line's name, colour and style."""
    to_data, (left, top), (right, _) = (
        ax.transData.inverted(),
        *ax.transAxes.transform([(0, 1), (1, 1)]),
    )
    point = 1 if isinstance(ax, Overlay) else ax.figure.dpi / 72
    rows: list[list[tuple[float, tuple[str, str, str]]]] = [[]]
    x = left
    for entry in entries:
        width = (30 + 5.6 * len(entry[0])) * point
        if x + width > right + 12 * point and rows[-1]:
            rows, x = [*rows, []], left
        rows[-1].append((x, entry))
        x += width
    for above, row in enumerate(reversed(rows)):
        y = top + (10 + 14 * above) * point
        for x, (name, colour, style) in row:
            lines(
                ax,
                [to_data.transform([(x, y), (x + 16 * point, y)])],
                colour,
                1.8,
                linestyles=style,
            )
            across, up = to_data.transform((x + 20 * point, y))
            label(ax, across, up, name, "left")
