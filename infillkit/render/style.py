"""Colours and the look that all pictures share. The hues are Okabe and Ito's colour-blind set."""

import math
from typing import Any, Literal, TypeAlias

from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.colors import ListedColormap, to_rgb
from matplotlib.ticker import MaxNLocator
from matplotlib.typing import ColorType
from numpy.typing import ArrayLike

from infillkit.core.text import figure
from infillkit.core.types import Real
from infillkit.core.us_units import divisor_of, in_units

Look: TypeAlias = dict[str, Any]  # keyword arguments for matplotlib

INK, MUTED, GRID = "#1f2933", "#616e7c", "#e4e7eb"
ORANGE, SKY, GREEN = "#E69F00", "#56B4E9", "#009E73"
PINK, BLUE, RED = "#CC79A7", "#0072B2", "#D55E00"
MECHANISM_COLOURS = (ORANGE, SKY, GREEN, PINK, BLUE)
BLUES = ListedColormap([colormaps["Blues"](0.03 + step / 120) for step in range(64)])
CASE = RED  # the user's own case, in every picture
CONCRETE, MASONRY, MORTAR = "#b8c0c8", "#f1d3b8", "#dcb08c"
SMALL, NORMAL = 10, 11
_DOT: Look = {"marker": "o", "ms": 8, "mec": "white", "mew": 1.2, "zorder": 7}
_LABEL: Look = {"va": "center", "fontsize": SMALL, "color": INK, "zorder": 8}
TAG = {"boxstyle": "round,pad=0.25", "facecolor": "white", "edgecolor": "none", "alpha": 0.9}


def tint(colour: str, strength: float) -> tuple[float, float, float]:
    """The colour mixed with white. A strength of 1 is the colour itself."""
    red, green, blue = (1 - strength * (1 - part) for part in to_rgb(colour))
    return red, green, blue


class _RoundInUnits(MaxNLocator):
    """Ticks that are round in the unit that is shown."""

    def __init__(self, size: float) -> None:
        super().__init__(nbins=6, steps=[1, 2, 5, 10])
        self._size = size

    def tick_values(self, vmin: float, vmax: float) -> list[float]:
        return [it * self._size for it in super().tick_values(vmin / self._size, vmax / self._size)]


def ticks_in_units(axis: Axis, label: str) -> None:
    """Number an axis in the units that are shown. Its data stay in those that `label` names."""
    if (size := divisor_of(label)) != 1:
        axis.set_major_locator(_RoundInUnits(size))
        axis.set_major_formatter(lambda value, _: figure(round(value / size, 9)))


def dress(
    ax: Axes,
    xlabel: str = "",
    ylabel: str = "",
    title: str = "",
    grid: Literal["both", "x"] | None = "both",
) -> None:
    """Give ordinary axes their labels, and the look that all pictures share."""
    for axis, text in ((ax.xaxis, xlabel), (ax.yaxis, ylabel)):
        axis.set_label_text(in_units(text), fontsize=NORMAL, color=INK)
        axis.labelpad = 3
        ticks_in_units(axis, text)
    # With y given, matplotlib does not search for a free place, which is slow.
    ax.set_title(
        in_units(title), fontsize=NORMAL, color=INK, loc="left", fontweight="bold", y=1.0, pad=7
    )
    ax.tick_params(labelsize=SMALL, colors=MUTED, length=3)
    for side, spine in ax.spines.items():
        spine.set(visible=side in ("left", "bottom"), color=MUTED)
    if grid:
        ax.grid(axis=grid, color=GRID, linewidth=0.8)
        ax.set_axisbelow(True)


def label(ax: Axes, x: float, y: float, text: str, ha: str = "center", **style: Any) -> None:
    """Write text at a point. It is never read as mathematics."""
    style = _LABEL | style
    ax.text(x, y, in_units(text), ha=ha, parse_math=False, **style)


def dot(ax: Axes, x: ArrayLike, y: ArrayLike, colour: ColorType = CASE, **style: Any) -> None:
    """Mark points."""
    style = _DOT | style
    ax.plot(x, y, linestyle="", color=colour, clip_on=False, **style)


def tagged_dot(ax: Axes, x: float, y: float, text: str, colour: str = CASE) -> None:
    """A point with its value beside it, on the side that has room."""
    dot(ax, [x], [y], colour)
    across, up = ax.transAxes.inverted().transform(ax.transData.transform((x, y)))
    right, top = across > 0.6, up > 0.8
    place = across + (-0.025 if right else 0.025), up + (-0.06 if top else 0.06)
    style: Look = {"transform": ax.transAxes, "fontweight": "bold", "bbox": TAG}
    label(ax, *place, text, "right" if right else "left", **style)


def legend(ax: Axes, **style: Any) -> None:
    """A legend in the shared look."""
    style = {"fontsize": SMALL, "frameon": False, "labelcolor": INK, "handlelength": 1.6} | style
    ax.legend(**style)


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
