"""A sweep over one input as a curve, and over two as a map."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Patch

from infillkit.core.errors import input_error, not_known
from infillkit.core.text import figure, quantity
from infillkit.core.types import Array
from infillkit.core.us_units import divisor_of
from infillkit.inputs.bay import FIELDS
from infillkit.render.axes import dress, legend, round_up
from infillkit.render.marks import label, tagged_dot
from infillkit.render.picture import Picture
from infillkit.render.style import BLUE, BLUES, CASE, INK, MECHANISM_COLOURS, MUTED, SMALL, Look
from infillkit.studies.closed_form import OUTPUTS
from infillkit.studies.what_if import BEST
from infillkit.views.mechanisms.pictures import NUMBERED

if TYPE_CHECKING:
    import pandas as pd

GOVERNING = "mechanisms.governing"


@dataclass(frozen=True)
class SweptResult:
    """One result of a sweep over one input, or over a grid of two."""

    table: "pd.DataFrame"
    result: str
    here: tuple[float | None, ...] = ()  # the case's own inputs
    target: float | None = None

    def __post_init__(self) -> None:
        counts = [self.table[key].nunique() for key in self.keys]
        is_grid = len(counts) == 2 and np.prod(counts) == len(self.table)
        if not (len(counts) == 1 or is_grid) or min(counts) < 2:
            cure = "is no sweep over one input or a grid of two. Give one."
            raise input_error("table", None, cure)
        if self.result not in OUTPUTS:
            raise not_known("kind", self.result, OUTPUTS)

    @property
    def keys(self) -> list[str]:
        """The inputs that vary."""
        return self.table.attrs.get("inputs", [])


class _Axis(NamedTuple):
    key: str
    low: float
    high: float


def _swept_key(swept: SweptResult) -> tuple[str, tuple[_Axis, ...], float | None]:
    axes = tuple(_Axis(key, swept.table[key].min(), swept.table[key].max()) for key in swept.keys)
    shown = swept.table["strength.high" if swept.result == BEST else swept.result].dropna()
    top = round_up(1.05 * max(shown.max() if len(shown) else 1, swept.target or 0))
    return swept.result, axes, top if len(axes) == 1 else None


def _swept_axes(ax: Axes, key: tuple[str, tuple[_Axis, ...], float | None]) -> None:
    result, axes, top = key
    across, up = axes[0], axes[-1]
    ax.set_xlim(across.low, across.high)
    if len(axes) == 1:
        dress(ax, FIELDS[across.key].caption(), OUTPUTS[result].text())
        ax.set_ylim(0, top)
        return
    dress(ax, FIELDS[across.key].caption(), FIELDS[up.key].caption(), OUTPUTS[result].text(), None)
    ax.set_ylim(up.low, up.high)
    if result == GOVERNING:
        named = zip(MECHANISM_COLOURS, NUMBERED, strict=True)
        handles = [Patch(color=colour, label=name) for colour, name in named]
        legend(ax, "upper left", (1, 1), handles=handles, handlelength=1)


def _curve(ax: Axes, swept: SweptResult) -> None:
    table = swept.table.sort_values(swept.keys[0])
    x, y, here = table[swept.keys[0]], table[swept.result], (*swept.here, None)[0]
    beside: Look = {"transform": ax.transAxes, "ha": "left"}
    if swept.result == BEST:
        low, high = table["strength.low"], table["strength.high"]
        ax.fill_between(x, low, high, color=BLUE, alpha=0.12, lw=0)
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
        tagged_dot(ax, here, float(at), text)


def _map(ax: Axes, swept: SweptResult) -> None:
    grid = swept.table.pivot(index=swept.keys[1], columns=swept.keys[0], values=swept.result)
    x, y, z = grid.columns.to_numpy(), grid.index.to_numpy(), np.ma.masked_invalid(grid.to_numpy())
    z = z / divisor_of(OUTPUTS[swept.result].unit)
    if z.count() and swept.result == GOVERNING:
        _regions(ax, x, y, z)
    elif z.count() > 3 and np.ptp(z) > 1e-9 * z.max():
        filled = ax.contourf(x, y, z, 9, cmap=BLUES)
        drawn = ax.contour(x, y, z, filled.levels, colors=INK, linewidths=0.6)
        ax.clabel(drawn, fontsize=SMALL, fmt=figure)
    elif z.count():
        label(ax, 0.5, 0.8, f"{figure(z.max())} throughout", transform=ax.transAxes)
    if z.count() < z.size:
        text = "White: impossible, or no value"
        label(ax, 1.03, 0.05, text, "left", color=MUTED, transform=ax.transAxes)
    across, up = swept.here or (None, None)
    if across is not None and up is not None and x[0] <= across <= x[-1] and y[0] <= up <= y[-1]:
        tagged_dot(ax, across, up, "this bay")


def _regions(ax: Axes, x: Array, y: Array, z: np.ma.MaskedArray) -> None:
    for number, colour in enumerate(MECHANISM_COLOURS, 1):
        if (inside := (z == number).filled(False)).any():
            ax.contourf(x, y, inside * 1.0, (0.5, 1.5), colors=[colour])


def _marks(ax: Axes, swept: SweptResult) -> None:
    if len(swept.keys) == 1:
        _curve(ax, swept)
    else:
        _map(ax, swept)


SWEPT = Picture("A sweep", _swept_key, _swept_axes, _marks, (780, 360), (62, 215, 26, 40))
