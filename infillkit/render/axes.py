"""Axes: their labels, their limits and their legends, in the look that all pictures share."""

import math
from collections.abc import Callable
from typing import Any, Literal

from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from infillkit.core.text import figure
from infillkit.core.types import Real
from infillkit.core.us_units import divisor_of, in_units
from infillkit.render.style import GRID, INK, MUTED, NORMAL, SMALL, Look, Point

_LEGEND: Look = {"fontsize": SMALL, "frameon": False, "labelcolor": INK, "handlelength": 1.6}


class _RoundInUnits(MaxNLocator):
    """Ticks that are round in the unit that is shown."""

    def __init__(self, size: float) -> None:
        super().__init__(nbins=6, steps=[1, 2, 5, 10])
        self._size = size

    def tick_values(self, vmin: float, vmax: float) -> list[float]:
        return [it * self._size for it in super().tick_values(vmin / self._size, vmax / self._size)]

    def text(self, value: float, _: float) -> str:
        return figure(round(value / self._size, 9))


def dress(
    ax: Axes,
    xlabel: str = "",
    ylabel: str = "",
    title: str = "",
    grid: Literal["both", "x"] | None = "both",
    ends: tuple[float, float] | None = None,
) -> None:
    """Give ordinary axes their labels and the shared look. With `ends`, both start at zero."""
    for axis, text in ((ax.xaxis, xlabel), (ax.yaxis, ylabel)):
        axis.set_label_text(in_units(text), fontsize=NORMAL, color=INK)
        axis.labelpad = 3
        if (size := divisor_of(text)) != 1:  # the data stay in the units that the label names
            axis.set_major_locator(ticks := _RoundInUnits(size))
            axis.set_major_formatter(ticks.text)
    # With y given, matplotlib does not search for a free place, which is slow.
    ax.set_title(in_units(title), fontsize=NORMAL, color=INK, loc="left", weight="bold", y=1, pad=7)
    ax.tick_params(labelsize=SMALL, colors=MUTED, length=3)
    for side, spine in ax.spines.items():
        spine.set(visible=side in ("left", "bottom"), color=MUTED)
    if grid:
        ax.grid(axis=grid, color=GRID, linewidth=0.8)
        ax.set_axisbelow(True)
    if ends:
        ax.set(xlim=(0, ends[0]), ylim=(0, ends[1]))


def legend(ax: Axes, loc: str, anchor: tuple[float, float] | None = None, **style: Any) -> None:
    """A legend in the shared look, with its corner `loc` at the `anchor`, in shares of the axes."""
    ax.legend(**(_LEGEND | {"loc": loc, "bbox_to_anchor": anchor} | style))


def round_up(value: Real) -> float:
    """The next round limit. Limits that seldom change keep a picture still, and its axes cached."""
    if (value := float(value)) <= 0:
        return 1.0
    power = 10.0 ** math.floor(math.log10(value))
    return next(step * power for step in (1, 1.5, 2, 3, 4, 6, 8, 10) if step * power >= value)


def right_end(ax: Axes) -> float:
    """The largest x that the axes show."""
    return float(max(ax.get_xlim()))


def top_end(ax: Axes) -> float:
    """The largest y that the axes show."""
    return float(max(ax.get_ylim()))


def to_scale(ax: Axes, left: float, bottom: float, right: float, top: float) -> None:
    """Set the limits, with the same scale both ways."""
    ax.set_xlim(left, right)
    ax.set_ylim(bottom, top)
    ax.set_aspect("equal")


def from_zero(xlabel: str, ylabel: str, title: str = "") -> Callable[[Axes, Point], None]:
    """A backdrop of bare axes, whose key is their two ends."""
    return lambda ax, ends: dress(ax, xlabel, ylabel, title, ends=ends)
