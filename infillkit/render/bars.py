"""Several models' answers to one question, side by side."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from matplotlib.axes import Axes
from matplotlib.typing import ColorType

from infillkit.core.us_units import figure_in
from infillkit.render.axes import dress, right_end, round_up
from infillkit.render.marks import box, label, polygons
from infillkit.render.picture import Picture, PlainPicture, Subject
from infillkit.render.style import BLUE, INK, MUTED, tint


class Bar(NamedTuple):
    name: str
    value: float | None
    chosen: bool = False
    missing: str = "does not apply"


def bar_axes(ax: Axes, names: tuple[str, ...], limit: float, xlabel: str, title: str) -> None:
    """The backdrop of horizontal bars, with a name for each."""
    dress(ax, xlabel, title=title, grid="x")
    ax.set(xlim=(0, limit), ylim=(len(names) - 0.4, -0.6))
    ax.locator_params(axis="x", nbins=4)
    ax.set_yticks(range(len(names)), names)
    ax.tick_params(axis="y", length=0, labelcolor=INK)


def draw_bars(ax: Axes, bars: list[Bar], own_colours: Sequence[str] = (), unit: str = "") -> None:
    """The bars with their values. One that would leave the axes is cut short, with an arrow."""
    limit = right_end(ax)
    pad, shapes = 0.02 * limit, []
    colours: list[ColorType] = []
    for row, bar in enumerate(bars):
        if bar.value is None:
            label(ax, pad, row, bar.missing, "left", color=MUTED)
            continue
        end = min(bar.value, 0.8 * limit)
        shapes.append(box(0, row - 0.34, end, row + 0.34))
        colours.append(own_colours[row] if own_colours else tint(BLUE, 1 if bar.chosen else 0.3))
        text = ("→ " if bar.value > end else "") + figure_in(bar.value, unit, 3)
        label(ax, end + pad, row, text, "left", fontweight="bold" if bar.chosen else "normal")
    polygons(ax, shapes, colours, zorder=3)


def bar_picture(
    title: str, xlabel: str, bars: Callable[[Subject], list[Bar]], size: tuple[int, int]
) -> Picture[Subject]:
    """The chosen model's bar is the dark one."""

    def key(found: list[Bar]) -> tuple[tuple[str, ...], float]:
        longest = max(bar.value or 0 for bar in found)
        return tuple(bar.name for bar in found), round_up(1.25 * longest)

    def backdrop(ax: Axes, key: tuple[tuple[str, ...], float]) -> None:
        bar_axes(ax, *key, xlabel, title)

    marks = partial(draw_bars, unit=xlabel)
    return PlainPicture(title, key, backdrop, marks, size, (122, 16, 22, 36)).of(bars)
