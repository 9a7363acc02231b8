"""The structured mesh of a wall, with its lines on the opening's edges."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from infillkit.core.types import Array

_CELLS = 26  # along the side of a square of the panel's area
_SLIVER = 0.005  # of the side; a pier or a lintel thinner than this is left out


class Grid(NamedTuple):
    """Lines from the panel's lower left corner. Arrays over it have a row for each level."""

    x: Array
    y: Array
    solid: NDArray[np.bool_]  # cells that are not in the opening


class Hole(NamedTuple):
    """An opening's edges."""

    left: float
    low: float
    right: float
    high: float


def _lines(length: float, marks: list[float], size: float, finer: int) -> Array:
    """Lines through the marks, closer near each: stresses crowd at corners."""
    edges = [0.0]
    for mark in sorted(marks):
        if (mark - edges[-1]) / length > _SLIVER and mark / length < 1 - _SLIVER:
            edges.append(mark)
    lines = [np.zeros(1)]
    for start, end in pairwise([*edges, length]):
        even = np.linspace(0, 1, finer * (round((end - start) / size) + 3) + 1)[1:]
        lines.append(start + (end - start) * (even - 0.8 * np.sin(2 * np.pi * even) / (2 * np.pi)))
    return np.concatenate(lines)


def grid_over(length: float, height: float, holes: Sequence[Hole], finer: int) -> Grid:
    """The mesh of a wall with these openings, `finer` times as fine as usual."""
    size = max(np.sqrt(length * height), max(length, height) / 2) / _CELLS
    x = _lines(length, [edge for it in holes for edge in (it.left, it.right)], size, finer)
    y = _lines(height, [edge for it in holes for edge in (it.low, it.high)], size, finer)
    solid = np.ones((len(y) - 1, len(x) - 1), dtype=bool)
    for hole in holes:
        left, right = (np.abs(x - edge).argmin() for edge in (hole.left, hole.right))
        low, high = (np.abs(y - edge).argmin() for edge in (hole.low, hole.high))
        solid[low:high, left:right] = False
    return Grid(x, y, solid)


def averaged(grid: Grid, values: Array, reach: float) -> Array:
    """Cell values, averaged over a square of side `reach`: a sharp corner's peak is infinite."""

    def overlaps(lines: Array) -> Array:
        centres = (lines[1:, None] + lines[:-1, None]) / 2
        return np.diff(np.clip(lines, centres - reach / 2, centres + reach / 2), axis=1)

    up, across = overlaps(grid.y), overlaps(grid.x).T
    return up @ values @ across / np.maximum(up @ grid.solid @ across, 1e-9) * grid.solid
