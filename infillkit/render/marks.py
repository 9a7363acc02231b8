"""What is drawn on axes. Many shapes at once are far quicker than an artist for each."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.typing import ColorType
from numpy.typing import ArrayLike

from infillkit.core.types import Array
from infillkit.core.us_units import in_units
from infillkit.render.axes import right_end, top_end
from infillkit.render.overlay import Colours, Overlay
from infillkit.render.style import CASE, INK, SMALL, TAG, Look, Point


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
    collection = LineCollection(paths, colors=colour, linewidths=width, **style)
    ax.add_collection(collection, autolim=False)


def arrow(tail: Point, tip: Point, head: float) -> Array:
    """The outline of an arrow whose head is `head` long, for axes of equal scales."""
    along = np.subtract(tip, tail, dtype=float)
    length = np.hypot(*along)
    along /= length
    outline = np.array([(0, 0.11), (length / head - 1, 0.11), (length / head - 1, 0.42)]) * head
    outline = np.vstack([outline, [(length, 0)], outline[::-1] * (1, -1)])
    return np.array(tail) + outline @ np.array([along, (-along[1], along[0])])


def legend_rows(ax: Axes, entries: Sequence[tuple[str, str, str]]) -> None:
    """A key above the axes, among the marks: each line's name, colour and style."""
    (left, top), (right, _) = ax.transAxes.transform([(0, 1), (1, 1)])
    point = 1 if isinstance(ax, Overlay) else ax.figure.dpi / 72
    rows: list[list[tuple[float, tuple[str, str, str]]]] = [[]]
    x, to_data = left, ax.transData.inverted().transform
    for entry in entries:
        width = (30 + 5.6 * len(entry[0])) * point
        if x + width > right + 12 * point and rows[-1]:
            rows, x = [*rows, []], left
        rows[-1].append((x, entry))
        x += width
    for above, row in enumerate(reversed(rows)):
        y = top + (10 + 14 * above) * point
        for x, (name, colour, style) in row:
            lines(ax, [to_data([(x, y), (x + 16 * point, y)])], colour, 1.8, linestyles=style)
            across, up = to_data((x + 20 * point, y))
            label(ax, across, up, name, "left")


_DOT: Look = {"marker": "o", "ms": 8, "mec": "white", "mew": 1.2, "zorder": 7}
_LABEL: Look = {"va": "center", "fontsize": SMALL, "color": INK, "zorder": 8}


def label(ax: Axes, x: float, y: float, text: str, ha: str = "center", **style: Any) -> None:
    """Write text at a point. It is never read as mathematics."""
    ax.text(x, y, in_units(text), ha=ha, parse_math=False, **(_LABEL | style))


def dot(ax: Axes, x: ArrayLike, y: ArrayLike, colour: ColorType = CASE, **style: Any) -> None:
    """Mark points."""
    ax.plot(x, y, linestyle="", color=colour, clip_on=False, **(_DOT | style))


def tagged_dot(ax: Axes, x: float, y: float, text: str, colour: str = CASE) -> None:
    """A point with its value beside it, on the side that has room."""
    dot(ax, [x], [y], colour)
    across, up = ax.transAxes.inverted().transform(ax.transData.transform((x, y)))
    right, top = across > 0.6, up > 0.8
    place = across + (-0.025 if right else 0.025), up + (-0.06 if top else 0.06)
    style: Look = {"transform": ax.transAxes, "fontweight": "bold", "bbox": TAG}
    label(ax, *place, text, "right" if right else "left", **style)


def numbered(ax: Axes, points: Mapping[int, Point]) -> Iterator[tuple[Point, str]]:
    """Labels for points along a curve. Those too close to tell apart share one, as in "2–4"."""
    near_x, near_y = 0.05 * right_end(ax), 0.06 * top_end(ax)
    groups: list[list[int]] = []
    for number, (x, y) in points.items():
        first = points[groups[-1][0]] if groups else None
        if first and x - first[0] < near_x and abs(y - first[1]) < near_y:
            groups[-1].append(number)
        else:
            groups.append([number])
    for start, *others in groups:
        yield points[start], f"{start}–{others[-1]}" if others else str(start)
