"""What a building's pictures share: its walls in elevation, and an axis of storeys."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from infillkit.core.types import Array
from infillkit.inputs.building import Building, storeys_of
from infillkit.inputs.opening import edges_of
from infillkit.render.marks import box
from infillkit.render.style import Point


def grid_lines(building: Building) -> tuple[Array, Array]:
    """x of each line of columns, and y of the ground and each floor, in mm."""
    heights = (storey.level.height for storey in storeys_of(building))
    return np.cumsum([0, *building.building.bays]), np.cumsum([0, *heights])


def wall_shapes(building: Building) -> tuple[list[list[Point]], list[list[Point]]]:
    """The outlines of the walls, storey by storey from the left, and those of their openings."""
    x, y = grid_lines(building)
    walls, holes = [], []
    for j, storey in enumerate(storeys_of(building)):
        for i, wall in enumerate(storey.walls):
            if wall:
                top = y[j] + wall.height if wall.stops_short else y[j + 1]
                walls.append(box(x[i], y[j], x[i + 1], top))
                for opening in wall.openings.values():
                    left, sill, right, head = edges_of(opening, (x[i] + x[i + 1]) / 2)
                    holes.append(box(left, y[j] + sill, right, y[j] + head))
    return walls, holes


def storey_axis(ax: Axes, count: int, most: float) -> None:
    """Drifts up to `most`, across; and the storeys, up."""
    ax.set(xlim=(0, most), ylim=(0.5, count + 0.5), yticks=range(1, count + 1, -(-count // 10)))


def stepped(drifts: Sequence[float]) -> tuple[Array, Array]:
    """x and y of a line on such axes, which is upright within each storey."""
    floors = np.arange(0.5, len(drifts) + 1, dtype=float)
    return np.repeat(drifts, 2), np.repeat(floors, 2)[1:-1]
