"""Pictures of tornados and Monte Carlo runs."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Patch

from infillkit.core.us_units import figure_in
from infillkit.inputs.bay import FIELDS
from infillkit.render.axes import dress, legend, right_end, round_up
from infillkit.render.bars import Bar, bar_axes, draw_bars
from infillkit.render.marks import box, label, lines, polygons
from infillkit.render.picture import Picture, PlainPicture, constant
from infillkit.render.style import BLUE, INK, MECHANISM_COLOURS, ORANGE, tint
from infillkit.studies.closed_form import OUTPUTS
from infillkit.studies.monte_carlo import MonteCarlo
from infillkit.studies.tornado import Tornado
from infillkit.views.mechanisms.pictures import NUMBERED

_MOST_SWINGS = 10


def _tornado_key(found: Tornado) -> tuple[tuple[str, ...], float, str, float]:
    swings = found.swings[:_MOST_SWINGS]
    ends = [end for it in swings for end in (it.lowered, it.raised) if end and found.value]
    reach = round_up(130 * max((abs(end / found.value - 1) for end in ends), default=0.1))
    return tuple(FIELDS[it.key].label for it in swings) or ("",), reach, found.result, found.change


def _tornado_axes(ax: Axes, key: tuple[tuple[str, ...], float, str, float]) -> None:
    names, reach, result, change = key
    bar_axes(ax, names, reach, f"{OUTPUTS[result].label}: change (%)", "")
    ax.set_xlim(-reach, reach)
    ax.locator_params(axis="x", nbins=8)
    ax.axvline(0, color=INK, linewidth=1)
    ways = {"lower": ORANGE, "higher": BLUE}
    handles = [Patch(color=it, label=f"input {change:.0%} {way}") for way, it in ways.items()]
    legend(ax, "lower center", (0.5, 0.98), handles=handles, ncols=2)


def _tornado(ax: Axes, found: Tornado) -> None:
    shapes, colours, pad = [], [], 0.02 * right_end(ax)
    for row, swing in enumerate(found.swings[:_MOST_SWINGS]):
        upper, lower = (swing.lowered, ORANGE, row - 0.2), (swing.raised, BLUE, row + 0.2)
        for end, colour, level in (upper, lower):
            change = 100 * (end / found.value - 1) if end is not None and found.value else 0
            shapes.append(box(0, level - 0.2, change, level + 0.2))
            colours.append(colour)
            text = "impossible" if end is None else figure_in(end, OUTPUTS[found.result].unit, 3)
            ha = "left" if change >= 0 else "right"
            label(ax, change + np.copysign(pad, change), level, text, ha, fontsize=9)
    polygons(ax, shapes, colours, zorder=3)


def _histogram_key(found: MonteCarlo) -> tuple[str, float]:
    return found.result, round_up(1.4 * found.high)


def _histogram_axes(ax: Axes, key: tuple[str, float]) -> None:
    result, right = key
    dress(ax, OUTPUTS[result].text(), title="Distribution", grid=None)
    ax.set(xlim=(0, right), ylim=(0, 1.15), yticks=[])
    ax.spines["left"].set_visible(False)


def _histogram(ax: Axes, found: MonteCarlo) -> None:
    counts, edges = np.histogram(found.values, 90, ax.get_xlim())
    ax.stairs(counts / counts.max(), edges, fill=True, color=tint(BLUE, 0.5))
    if found.model_range:
        alone, _ = np.histogram(found.without_error, edges)
        shares = alone / max(alone.max(), 1)
        ax.stairs(shares, edges, color=ORANGE, linewidth=1.6, label="the inputs alone")
        ax.stairs([0], edges[:2], fill=True, color=tint(BLUE, 0.5), label="with the method's error")
        legend(ax, "center right")
    ends = [[(x, 0), (x, 1.05)] for x in (found.low, found.high)]
    lines(ax, ends, INK, 1, linestyles="--", zorder=4)
    low, high = (figure_in(it, OUTPUTS[found.result].unit, 3) for it in (found.low, found.high))
    label(ax, found.low, 1.09, f"5%: {low} ", "right")
    label(ax, found.high, 1.09, f" 95%: {high}", "left")


def _chance_axes(ax: Axes, _: None) -> None:
    bar_axes(ax, NUMBERED, 125, "Probability (%)", "Governing mechanism")


def _chances(ax: Axes, found: MonteCarlo) -> None:
    chances: Sequence[float | None] = found.mechanism_probabilities or [None] * 5
    bars = [Bar("", it and round(100 * it, 1), missing="no infill") for it in chances]
    draw_bars(ax, bars, MECHANISM_COLOURS)


TORNADO = PlainPicture(
    "What matters most", _tornado_key, _tornado_axes, _tornado, (700, 360), (140, 20, 24, 40)
)
HISTOGRAM = Picture(
    "The result's distribution",
    _histogram_key,
    _histogram_axes,
    _histogram,
    (500, 260),
    (16, 18, 26, 40),
)
CHANCES = PlainPicture(
    "Each mechanism's probability", constant, _chance_axes, _chances, (440, 260), (190, 16, 26, 40)
)
