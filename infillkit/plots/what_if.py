"""Pictures of sweeps, tornados, targets and Monte Carlo runs."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Patch

from infillkit.methods.mechanisms import NAMES
from infillkit.model.case import FIELDS
from infillkit.model.errors import refusal
from infillkit.model.text import figure, quantity
from infillkit.plots import style
from infillkit.plots.bars import Bar, bar_axes, draw_bars
from infillkit.plots.picture import Picture
from infillkit.plots.shapes import box, lines, polygons
from infillkit.plots.style import (
    BLUE,
    BLUES,
    CASE,
    INK,
    MECHANISM_COLOURS,
    MUTED,
    ORANGE,
    dress,
    label,
    round_up,
    tint,
)
from infillkit.studies.closed_form import OUTPUTS
from infillkit.studies.what_if import BEST, MonteCarlo, Solution, Tornado

GOVERNING = "mechanisms.governing"
_MOST_SWINGS = 10


@dataclass(frozen=True)
class Swept:
    """One result of a sweep over one input, or over a grid of two."""

    table: Any
    result: str
    here: tuple[float | None, ...] = ()  # the case's own inputs
    target: float | None = None

    def __post_init__(self) -> None:
        counts = [self.table[key].nunique() for key in self.keys]
        if (
            len(counts) not in (1, 2)
            or min(counts) < 2
            or (len(counts) == 2 and np.prod(counts) != len(self.table))
        ):
            raise refusal("table", None, "is no sweep over one input or a grid of two. Give one.")
        if self.result not in OUTPUTS:
            raise refusal("kind", self.result, f"is not known. Choose from {', '.join(OUTPUTS)}.")

    @property
    def keys(self) -> list[str]:
        return self.table.attrs.get("inputs", [])


def _swept_key(swept: Swept) -> tuple[Any, ...]:
    ends = tuple((key, swept.table[key].min(), swept.table[key].max()) for key in swept.keys)
    shown = swept.table["strength.high" if swept.result == BEST else swept.result].dropna()
    top = round_up(1.05 * max(shown.max() if len(shown) else 1, swept.target or 0))
    return swept.result, ends, top if len(ends) == 1 else None


def _swept_axes(ax: Axes, key: tuple[Any, ...]) -> None:
    result, ((x, *across), *second), top = key
    ax.set_xlim(across)
    if not second:
        dress(ax, FIELDS[x].caption(), OUTPUTS[result].text())
        ax.set_ylim(0, top)
        return
    dress(
        ax, FIELDS[x].caption(), FIELDS[second[0][0]].caption(), OUTPUTS[result].text(), grid=None
    )
    ax.set_ylim(second[0][1:])
    if result == GOVERNING:
        handles = [
            Patch(color=c, label=f"{n}  {name}")
            for n, (c, name) in enumerate(zip(MECHANISM_COLOURS, NAMES, strict=True), 1)
        ]
        style.legend(ax, handles=handles, loc="upper left", bbox_to_anchor=(1, 1), handlelength=1)


def _curve(ax: Axes, swept: Swept) -> None:
    table = swept.table.sort_values(swept.keys[0])
    x, y, here = table[swept.keys[0]], table[swept.result], (*swept.here, None)[0]
    beside: dict[str, Any] = {"transform": ax.transAxes, "ha": "left"}
    if swept.result == BEST:
        ax.fill_between(
            x, table["strength.low"], table["strength.high"], color=BLUE, alpha=0.12, lw=0
        )
        label(ax, 1.03, 0.95, "Shaded: the 90% interval", color=MUTED, **beside)
    within = table.get(swept.result.partition(".")[0] + ".in_range")
    ax.plot(x, y if within is None else y.where(within), color=BLUE, linewidth=2.2)
    if within is not None and (~within & y.notna()).any():
        ax.plot(x, y, "--", color=BLUE, linewidth=1.2)
        label(ax, 1.03, 0.87, "Dashed: outside the method's data", color=MUTED, **beside)
    if swept.target is not None:
        ax.plot(ax.get_xlim(), [swept.target] * 2, ":", color=CASE)
    if here is not None and x.min() <= here <= x.max() and np.isfinite(at := np.interp(here, x, y)):
        text = "this bay" if swept.target is None else quantity(here, FIELDS[swept.keys[0]].unit)
        style.tagged_dot(ax, here, float(at), text)


def _map(ax: Axes, swept: Swept) -> None:
    grid = swept.table.pivot(index=swept.keys[1], columns=swept.keys[0], values=swept.result)
    x, y, z = grid.columns.to_numpy(), grid.index.to_numpy(), np.ma.masked_invalid(grid.to_numpy())
    if z.count() and swept.result == GOVERNING:
        _regions(ax, x, y, z)
    elif z.count() > 3 and np.ptp(z) > 1e-9 * z.max():
        filled = ax.contourf(x, y, z, 9, cmap=BLUES)
        drawn = ax.contour(x, y, z, filled.levels, colors=INK, linewidths=0.6)
        ax.clabel(drawn, fontsize=style.SMALL, fmt=figure)
    elif z.count():
        label(ax, 0.5, 0.8, f"{figure(z.max())} throughout", transform=ax.transAxes)
    if z.count() < z.size:
        label(
            ax,
            1.03,
            0.05,
            "White: impossible, or no value",
            "left",
            color=MUTED,
            transform=ax.transAxes,
        )
    if len(swept.here) == 2 and None not in swept.here:
        at: Any = swept.here
        if x[0] <= at[0] <= x[-1] and y[0] <= at[1] <= y[-1]:
            style.tagged_dot(ax, at[0], at[1], "this bay")


def _regions(ax: Axes, x: Any, y: Any, z: Any) -> None:
    for number, colour in enumerate(MECHANISM_COLOURS, 1):
        if (inside := (z == number).filled(False)).any():
            ax.contourf(x, y, inside * 1.0, (0.5, 1.5), colors=[colour])


def tornado_summary(found: Tornado) -> str:
    if not found.swings:
        return "No input moves this result."
    first, unit = found.swings[0], OUTPUTS[found.result].unit
    ends = " and ".join(
        "no value" if end is None else quantity(end, unit) for end in (first.lowered, first.raised)
    )
    return (
        f"“{FIELDS[first.key].label}” matters most: {found.change:.0%} less and more of it give "
        f"{ends}, against {quantity(found.value, unit)}."
    )


def _tornado_key(found: Tornado) -> tuple[Any, ...]:
    swings = found.swings[:_MOST_SWINGS]
    ends = [
        end / found.value - 1
        for it in swings
        for end in (it.lowered, it.raised)
        if end and found.value
    ]
    reach = round_up(130 * max(map(abs, ends), default=0.1))
    return tuple(FIELDS[it.key].label for it in swings) or ("",), reach, found.result, found.change


def _tornado_axes(ax: Axes, key: tuple[Any, ...]) -> None:
    names, reach, result, change = key
    bar_axes(ax, names, reach, f"{OUTPUTS[result].label}: change (%)", "")
    ax.set_xlim(-reach, reach)
    ax.locator_params(axis="x", nbins=8)
    ax.axvline(0, color=INK, linewidth=1)
    handles = [
        Patch(color=c, label=f"input {change:.0%} {way}")
        for c, way in ((ORANGE, "lower"), (BLUE, "higher"))
    ]
    style.legend(ax, handles=handles, ncols=2, loc="lower center", bbox_to_anchor=(0.5, 0.98))


def _tornado(ax: Axes, found: Tornado) -> None:
    shapes, colours, pad = [], [], 0.02 * ax.get_xlim()[1]
    for row, swing in enumerate(found.swings[:_MOST_SWINGS]):
        for end, colour, level in (
            (swing.lowered, ORANGE, row - 0.2),
            (swing.raised, BLUE, row + 0.2),
        ):
            change = 100 * (end / found.value - 1) if end is not None and found.value else 0
            shapes.append(box(0, level - 0.2, change, level + 0.2))
            colours.append(colour)
            text = "impossible" if end is None else figure(end, 3)
            label(
                ax,
                change + np.copysign(pad, change),
                level,
                text,
                "left" if change >= 0 else "right",
                fontsize=9,
            )
    polygons(ax, shapes, colours, zorder=3)


def solution_summary(found: Solution) -> str:
    if found.value is None:
        return found.warnings[0]
    spec, output = FIELDS[found.key], OUTPUTS[found.result]
    also = f" It also does at {', '.join(map(figure, found.others))}." * bool(found.others)
    return (
        f"“{output.label}” reaches {quantity(found.target, output.unit)} when “{spec.label}” is "
        f"{quantity(found.value, spec.unit)}.{also}"
    )


def monte_carlo_summary(found: MonteCarlo) -> str:
    output = OUTPUTS[found.result]
    return (
        f"In {found.samples:,} samples (seed {found.seed}), “{output.label}” has a median of "
        f"{quantity(found.median, output.unit)}, and 90% lie between {figure(found.low)} and "
        f"{figure(found.high)}."
    )


def _histogram_axes(ax: Axes, key: tuple[str, float]) -> None:
    dress(ax, OUTPUTS[key[0]].text(), title="Distribution", grid=None)
    ax.set(xlim=(0, key[1]), ylim=(0, 1.15), yticks=[])
    ax.spines["left"].set_visible(False)


def _histogram(ax: Axes, found: MonteCarlo) -> None:
    counts, edges = np.histogram(found.values, 90, ax.get_xlim())
    ax.stairs(counts / counts.max(), edges, fill=True, color=tint(BLUE, 0.5))
    lines(
        ax,
        [[(x, 0), (x, 1.05)] for x in (found.low, found.high)],
        INK,
        1,
        linestyles="--",
        zorder=4,
    )
    label(ax, found.low, 1.09, f"5%: {figure(found.low, 3)} ", "right")
    label(ax, found.high, 1.09, f" 95%: {figure(found.high, 3)}", "left")


def _chances(ax: Axes, found: MonteCarlo) -> None:
    chances: Any = found.mechanism_probabilities or [None] * 5
    draw_bars(
        ax,
        [Bar("", p and round(100 * p, 1), missing="no infill") for p in chances],
        MECHANISM_COLOURS,
    )


SWEPT = Picture(
    "A sweep",
    _swept_key,
    _swept_axes,
    lambda ax, swept: (_curve if len(swept.keys) == 1 else _map)(ax, swept),
    (780, 360),
    (62, 215, 26, 40),
)
TORNADO = Picture(
    "What matters most", _tornado_key, _tornado_axes, _tornado, (700, 360), (140, 20, 24, 40)
)
HISTOGRAM = Picture(
    "The result's distribution", lambda found: (found.result, round_up(1.4 * found.high)),
    _histogram_axes, _histogram, (500, 260), (16, 18, 26, 40),
)  # fmt: skip
CHANCES = Picture(
    "Each mechanism's probability",
    lambda _: tuple(f"{number}  {name}" for number, name in enumerate(NAMES, 1)),
    lambda ax, names: bar_axes(ax, names, 125, "Probability (%)", "Governing mechanism"),
    _chances, (440, 260), (190, 16, 26, 40),
)  # fmt: skip
