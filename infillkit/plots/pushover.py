"""The pushover curve, and the columns' shear along it."""

from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Patch

from infillkit.methods.drift_limits import LIMITS
from infillkit.model.text import figure
from infillkit.plots import style
from infillkit.plots.picture import Picture
from infillkit.plots.shapes import polygons
from infillkit.plots.style import BLUE, CASE, INK, MUTED, ORANGE, dress, label, round_up, tint
from infillkit.solvers.column_shear import SIDES, ColumnShear
from infillkit.solvers.pushover import Pushover, Snapshot

_WALL = tint(ORANGE, 0.3)
_Key = tuple[float, float, str | None]


def summary(curve: Pushover) -> str:
    beside = "" if curve.bare is curve else f", against {figure(curve.bare.peak)} kN bare"
    return (
        f"The bay starts at {figure(curve.initial_stiffness, 3)} kN/mm and peaks at "
        f"{figure(curve.peak)} kN at {curve.peak_drift:.2f}% drift{beside}; its ductility is "
        f"{curve.ductility:.1f}. {curve.stop}"
    )


def _early_end(curve: Pushover) -> float:
    """The drift by which the hinges have formed."""
    early = [
        e.drift
        for e in curve.events
        if e.name.endswith(("yields", "peaks")) and "Wall y" not in e.name
    ]
    return round_up(1.1 * max([d for d in early if d < 1.5], default=min(curve.drift[-1], 1)))


def _limits(curve: Pushover, early: bool = False) -> _Key:
    end = (
        _early_end(curve) if early else round_up(0.999 * max(curve.drift[-1], curve.bare.drift[-1]))
    )
    wall = curve.case.infill if curve.bare is not curve else None
    return (
        end,
        round_up(1.12 * max(curve.peak, curve.bare.peak)),
        wall.drift_class if wall else None,
    )


def _curve_axes(ax: Axes, key: _Key, title: str, legend: bool = False) -> None:
    end, top, drift_class = key
    dress(ax, "Drift (%)", "Lateral load (kN)", title)
    ax.set(xlim=(0, end), ylim=(0, top))
    ax.locator_params(nbins=6)
    if drift_class is None:
        return
    limits = LIMITS[drift_class]
    for drift, name in ((limits.damage, "wall damaged"), (limits.ultimate, "wall lost")):
        if drift < end:
            ax.axvline(drift, color=MUTED, linestyle=":", linewidth=1)
            label(
                ax,
                drift + 0.008 * end,
                0.02 * top,
                name,
                "left",
                va="bottom",
                rotation=90,
                color=MUTED,
            )
    if legend:
        handles = [
            *ax.plot([], [], color=BLUE, linewidth=2, label="infilled"),
            *ax.plot([], [], "--", color=MUTED, label="bare"),
            Patch(color=_WALL, label="wall's share"),
        ]
        style.legend(ax, handles=handles, ncols=3, loc="lower right", bbox_to_anchor=(1.02, 0.97),
                     columnspacing=0.9, handletextpad=0.4)  # fmt: skip


def _lines(ax: Axes, curve: Pushover) -> None:
    if curve.bare is not curve:
        frame = np.subtract(curve.load, curve.shares["wall"])
        outline = np.column_stack([curve.drift + curve.drift[::-1], [*curve.load, *frame[::-1]]])
        polygons(ax, [outline], [(*tint(ORANGE, 1), 0.3)], clip_on=True)
        ax.plot(curve.bare.drift, curve.bare.load, "--", color=MUTED)
    ax.plot(curve.drift, curve.load, color=BLUE, linewidth=2)


def _curve(ax: Axes, curve: Pushover, after_early: bool = False) -> None:
    _lines(ax, curve)
    end, top = ax.get_xlim()[1], ax.get_ylim()[1]
    start = _early_end(curve) if after_early else -1
    groups: list[
        tuple[float, float, list[int]]
    ] = []  # events too close to tell apart share a label
    for number, event in enumerate(curve.events, 1):
        if not start < event.drift <= end:
            continue
        if (
            groups
            and event.drift - groups[-1][0] < 0.05 * end
            and abs(event.load - groups[-1][1]) < 0.06 * top
        ):
            groups[-1][2].append(number)
        else:
            groups.append((event.drift, event.load, [number]))
    for drift, load, numbers in groups:
        text = str(numbers[0]) + f"–{numbers[-1]}" * (len(numbers) > 1)
        label(ax, drift, load + 0.055 * top, text, fontweight="bold")
    shown = [event for event in curve.events if event.drift <= end]
    style.dot(ax, [e.drift for e in shown], [e.load for e in shown], INK, ms=6)


def _moment_on_curve(ax: Axes, snapshot: Snapshot) -> None:
    _lines(ax, snapshot.pushover)
    style.tagged_dot(ax, snapshot.drift, snapshot.load, f"{figure(snapshot.load, 3)} kN")


def shear_summary(result: ColumnShear) -> str:
    ends = {side: getattr(result, side) for side in SIDES}
    failing = {side: end for side, end in ends.items() if end.failure_drift is not None}
    if failing:
        side = min(failing, key=lambda side: failing[side].failure_drift)
        when = "before" if failing[side].before_peak else "at or after"
        return (
            f"The {side} column fails in shear at {failing[side].failure_drift:.2f}% drift, {when} "
            "the peak."
        )
    side = max(ends, key=lambda side: ends[side].demand / max(ends[side].capacity, 1e-9))
    return (
        f"Neither column fails in shear along the pushover; the {side} one comes closest, with "
        f"{figure(ends[side].demand)} of {figure(ends[side].capacity)} kN."
    )


def _shear_limits(result: ColumnShear) -> tuple[float, float]:
    ends = result.windward, result.leeward
    highest = max(result.code_demand or 0, *(max(end.demands + end.capacities) for end in ends))
    last = max(
        1.0, 1.3 * result.pushover.peak_drift, *(1.3 * (end.failure_drift or 0) for end in ends)
    )
    return round_up(0.999 * min(last, result.pushover.drift[-1])), round_up(1.1 * highest)


_SHEAR_LINES: dict[str, dict[str, Any]] = {
    "capacities": {"color": INK, "label": "resistance"},
    "demands": {"color": CASE, "linewidth": 2, "label": "demand"},
    "from_frame": {"color": BLUE, "linestyle": "--", "label": "frame alone"},
}
_CODE_LINE: dict[str, Any] = {
    "color": MUTED,
    "linestyle": "-.",
    "linewidth": 1,
    "label": "EN 1998-1",
}


def _shear_axes(ax: Axes, key: tuple[float, float], title: str) -> None:
    dress(ax, "Drift (%)", "Shear (kN)", title)
    ax.set(xlim=(0, key[0]), ylim=(0, key[1]))
    for look in (*_SHEAR_LINES.values(), _CODE_LINE):
        ax.plot([], [], **look)
    style.legend(ax, ncols=4, loc="upper center", bbox_to_anchor=(0.47, -0.15), columnspacing=1)


def _shear(ax: Axes, result: ColumnShear, side: str) -> None:
    end, drift = getattr(result, side), result.pushover.drift
    for name, look in _SHEAR_LINES.items():
        ax.plot(drift, getattr(end, name), **look)
    if result.code_demand:
        ax.plot(ax.get_xlim(), [result.code_demand] * 2, **_CODE_LINE)
    if end.failure_drift is not None:
        shear = float(np.interp(end.failure_drift, drift, end.capacities))
        style.tagged_dot(ax, end.failure_drift, shear, f"fails at {end.failure_drift:.2f}%")


_SIZE = (470, 255)
EARLY = Picture(
    "The start of the pushover curve",
    partial(_limits, early=True), partial(_curve_axes, title="The start"), _curve, _SIZE,
    plain=True,
)  # fmt: skip
CURVE = Picture(
    "The pushover curve",
    _limits,
    partial(_curve_axes, title="The whole push", legend=True),
    partial(_curve, after_early=True),
    _SIZE,
    plain=True,
)
ON_CURVE = Picture(
    "This drift on the pushover curve",
    lambda snapshot: _limits(snapshot.pushover), partial(_curve_axes, title=""), _moment_on_curve,
    (470, 175), (52, 14, 8, 36), plain=True,
)  # fmt: skip
WINDWARD_SHEAR, LEEWARD_SHEAR = (
    Picture(title, _shear_limits, partial(_shear_axes, title=title), partial(_shear, side=side),
            (470, 300), (52, 14, 26, 62), plain=True)
    for side, title in zip(SIDES, ("Windward column's top", "Leeward column's foot"), strict=True)
)  # fmt: skip
