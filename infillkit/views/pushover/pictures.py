"""The pushover curve."""

from functools import partial
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Patch

from infillkit.core.text import figure
from infillkit.inputs.bay import wall_of
from infillkit.methods.drift_limits import DriftLimits, limits_of
from infillkit.methods.pushover.assess import Pushover, Snapshot
from infillkit.render.axes import dress, legend, right_end, round_up, top_end
from infillkit.render.marks import dot, label, numbered, polygons, tagged_dot
from infillkit.render.picture import PlainPicture
from infillkit.render.style import BLUE, INK, MUTED, ORANGE, tint
from infillkit.solvers.frame.path import Change, step_at, until


class _Key(NamedTuple):
    end: float
    top: float
    limits: DriftLimits | None  # of the wall, if one is pushed


def _early_end(curve: Pushover) -> float:
    """The drift by which the hinges have formed and the wall has peaked."""
    early = [
        it.drift
        for it in curve.events
        if it.change is Change.PEAKS or (it.change is Change.YIELDS and not it.in_wall)
    ]
    return round_up(1.1 * max([d for d in early if d < 1.5], default=min(curve.drift[-1], 1)))


def _limits(curve: Pushover, early: bool = False) -> _Key:
    last = max(curve.drift[-1], curve.bare.drift[-1])
    end = _early_end(curve) if early else round_up(0.999 * last)
    limits = limits_of(wall_of(curve.case)) if curve.portal.strut else None
    return _Key(end, round_up(1.12 * max(curve.peak, curve.bare.peak)), limits)


def _curve_axes(ax: Axes, key: _Key, title: str = "", with_legend: bool = False) -> None:
    end, top, limits = key
    dress(ax, "Drift (%)", "Lateral load (kN)", title, ends=(end, top))
    ax.locator_params(nbins=6)
    if limits is None:
        return
    for drift, name in ((limits.damage, "wall damaged"), (limits.ultimate, "wall lost")):
        if drift < end:
            ax.axvline(drift, color=MUTED, linestyle=":", linewidth=1)
            x, y = drift + 0.008 * end, 0.02 * top
            label(ax, x, y, name, "left", va="bottom", rotation=90, color=MUTED)
    if with_legend:
        handles = [
            *ax.plot([], [], color=BLUE, linewidth=2, label="infilled"),
            *ax.plot([], [], "--", color=MUTED, label="bare"),
            Patch(color=tint(ORANGE, 0.3), label="wall's share"),
        ]
        look = {"ncols": 3, "columnspacing": 0.9, "handletextpad": 0.4}
        legend(ax, "lower right", (1.02, 0.97), handles=handles, **look)


def _lines(ax: Axes, curve: Pushover) -> None:
    if curve.bare is not curve:
        frame = np.subtract(curve.load, curve.shares["wall"])
        outline = np.column_stack([curve.drift + curve.drift[::-1], [*curve.load, *frame[::-1]]])
        polygons(ax, [outline], [(*tint(ORANGE, 1), 0.3)], clip_on=True)
        ax.plot(curve.bare.drift, curve.bare.load, "--", color=MUTED)
    drift, load = np.array(curve.drift), np.array(curve.load)
    if curve.brittle_failure:  # what follows it is only a reference
        ax.plot(drift, load, ":", color=BLUE, linewidth=1.5)
        step = step_at(drift, curve.failure_drift or 0)
        drift, load = until(drift, step), until(load, step)
    ax.plot(drift, load, color=BLUE, linewidth=2)
    if curve.failure_drift is not None and drift[-1] <= right_end(ax):
        tagged_dot(ax, drift[-1], load[-1], "fails in shear")


def _curve(ax: Axes, curve: Pushover, after_early: bool = False) -> None:
    _lines(ax, curve)
    start = _early_end(curve) if after_early else -1
    shown = [it for it in curve.events if it.drift <= right_end(ax)]
    points = {n: (it.drift, it.load) for n, it in enumerate(shown, 1) if it.drift > start}
    for (drift, load), text in numbered(ax, points):
        label(ax, drift, load + 0.055 * top_end(ax), text, fontweight="bold")
    dot(ax, [it.drift for it in shown], [it.load for it in shown], INK, ms=6)


def _moment_on_curve(ax: Axes, snapshot: Snapshot) -> None:
    _lines(ax, snapshot.pushover)
    tagged_dot(ax, snapshot.drift, snapshot.load, f"{figure(snapshot.load, 3)} kN")


_SIZE = (470, 255)
_early_limits = partial(_limits, early=True)
_early_axes = partial(_curve_axes, title="The start")
EARLY = PlainPicture("The start of the pushover curve", _early_limits, _early_axes, _curve, _SIZE)
_whole_axes = partial(_curve_axes, title="The whole push", with_legend=True)
CURVE = PlainPicture(
    "The pushover curve", _limits, _whole_axes, partial(_curve, after_early=True), _SIZE
)


def _limits_at(snapshot: Snapshot) -> _Key:
    return _limits(snapshot.pushover)


ON_CURVE = PlainPicture(
    "This drift on the pushover curve",
    _limits_at,
    _curve_axes,
    _moment_on_curve,
    (470, 175),
    (52, 14, 8, 36),
)
