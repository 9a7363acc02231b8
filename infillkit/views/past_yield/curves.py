"""Pushover curves, drift profiles, time histories and fragility curves."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from infillkit.methods.past_yield.push import BuildingPushover
from infillkit.methods.past_yield.shake import TimeHistory
from infillkit.render.picture import Picture
from infillkit.render.shapes import legend_rows
from infillkit.render.style import (
    BLUE,
    CASE,
    GREEN,
    INK,
    MUTED,
    ORANGE,
    PINK,
    SKY,
    dot,
    dress,
    label,
    right_end,
    round_up,
    top_end,
)
from infillkit.studies.fragility import COLLAPSE, Fragility

FAINT = "#9aa5b1"
_STATE_COLOURS = {
    **{"walls cracked": SKY, "walls damaged": GREEN, "walls crushing": ORANGE, "walls lost": MUTED},
    **{"frame yields": BLUE, "a member fails": PINK, COLLAPSE: "#b3261e"},
}


class Pushed(NamedTuple):
    """One pushover at a stage, or several side by side."""

    curves: Sequence[tuple[str, str, BuildingPushover]]  # each with its name and colour
    stage: int | None = None


def _push_key(pushed: Pushed) -> tuple[float, float]:
    each = [it for *_, it in pushed.curves]
    end = max(min(max(it.roof[-1], it.target_roof or 0), 3 * it.roof[-1]) for it in each)
    return round_up(1.02 * end), round_up(1.08 * max(it.peak for it in each))


def _push_axes(ax: Axes, key: tuple[float, float]) -> None:
    dress(ax, "Roof's sway (mm)", "Base shear (kN)")
    ax.set(xlim=(0, key[0]), ylim=(0, key[1]))


def _push_marks(ax: Axes, pushed: Pushed) -> None:
    key = []
    for name, colour, found in pushed.curves:
        ax.plot(found.roof, found.base_shear, color=colour, linewidth=2.2)
        key.append((name, colour, "-"))
        if found.run.collapse:
            dot(ax, found.roof[-1:], found.base_shear[-1:], colour, marker="s", ms=6)
        if target := found.target_roof:
            at = min(target, right_end(ax))
            ax.plot(
                [at, at],
                [0, top_end(ax)],
                "--",
                color=colour if pushed.stage is None else CASE,
                linewidth=1.2,
            )
    if found.target_roof:
        key.append(("Target", MUTED if pushed.stage is None else CASE, "--"))
    if pushed.stage is not None:
        dot(ax, [found.roof[pushed.stage]], [found.base_shear[pushed.stage]], CASE, ms=10)
    legend_rows(ax, key)


class Profile(NamedTuple):
    drifts: Sequence[float]  # in percent, from the ground up
    name: str  # none keeps it out of the key
    colour: str
    style: str = "-"


def _profile_key(profiles: Sequence[Profile]) -> tuple[int, float]:
    return len(profiles[0].drifts), round_up(max(0.3, *(1.05 * max(it.drifts) for it in profiles)))


def _profile_axes(ax: Axes, key: tuple[int, float]) -> None:
    count, most = key
    dress(ax, "Drift (%)", "Storey", grid="x")
    ax.set(xlim=(0, most), ylim=(0.5, count + 0.5), yticks=range(1, count + 1, -(-count // 10)))
    ax.locator_params(axis="x", nbins=4)


def _profiles(ax: Axes, profiles: Sequence[Profile]) -> None:
    levels = np.repeat(np.arange(len(profiles[0].drifts) + 1), 2)[1:-1] + 0.5
    for it in profiles:
        ax.plot(
            np.repeat(it.drifts, 2),
            levels,
            it.style,
            color=it.colour,
            linewidth=1 if it.colour == FAINT else 2,
        )
    legend_rows(ax, [(it.name, it.colour, it.style) for it in profiles if it.name])


class Timed(NamedTuple):
    run: TimeHistory | None
    stage: int = -1


def _history_key(timed: Timed) -> tuple[float, float]:
    if timed.run is None:
        return 20, 100
    return max(timed.run.time[-1], 1), round_up(1.1 * max(*map(abs, timed.run.roof), 0.01))


def _history_axes(ax: Axes, key: tuple[float, float]) -> None:
    dress(ax, "Time (s)", "Roof's sway (mm)")
    ax.set(xlim=(0, key[0]), ylim=(-1.7 * key[1], key[1]))
    ax.set_yticks([it for it in ax.get_yticks() if abs(it) <= key[1]])


def _history(ax: Axes, timed: Timed) -> None:
    if (run := timed.run) is None:
        return
    ground, top = run.shaken.accelerations[:, 0], top_end(ax)
    chunks = np.array_split(ground, max(min(len(ground), 500), 1)) if len(ground) else []
    extremes = np.array([(it.min(), it.max()) for it in chunks]).ravel()
    ax.plot(
        np.linspace(0, run.time[-1], len(extremes)),
        top * (0.3 * extremes / run.pga - 1.35),
        color=MUTED,
        linewidth=0.6,
    )
    ax.plot(run.time, run.roof, color=FAINT, linewidth=1)
    end = timed.stage % len(run.time) + 1
    ax.plot(run.time[:end], run.roof[:end], color=INK, linewidth=1.2)
    dot(ax, [run.time[timed.stage]], [run.roof[timed.stage]], CASE, ms=9)
    legend_rows(
        ax, [("Roof", INK, "-"), (f"Ground's acceleration, up to {run.pga:.2f} g", MUTED, "-")]
    )


def _fragility_key(found: Fragility | None) -> float:
    medians = [it.median or 0 for it in found.states.values()] if found else [0.5]
    return round_up(max(1.8 * max(medians), 1.1 * (found.site_pga or 0) if found else 0))


def _fragility_axes(ax: Axes, end: float) -> None:
    dress(ax, "Peak ground acceleration (g)", "Chance of reaching the state (%)")
    ax.set(xlim=(0, end), ylim=(0, 101))


def _fragility(ax: Axes, found: Fragility | None) -> None:
    if found is None:
        return
    levels, key = np.linspace(0, right_end(ax), 150), []
    for name, state in found.states.items():
        if state.median:
            ax.plot(levels, 100 * state.chance(levels), color=_STATE_COLOURS[name], linewidth=2)
            key.append((name.capitalize(), _STATE_COLOURS[name], "-"))
    if found.site_pga:
        ax.plot([found.site_pga] * 2, [0, 101], "--", color=INK, linewidth=1)
        label(ax, found.site_pga + 0.01 * right_end(ax), 4, "the site", "left")
    legend_rows(ax, key)


def _incremental_key(found: Fragility | None) -> float:
    return round_up(
        max((1.15 * level for it in found.curves for level, _ in it), default=1) if found else 1
    )


def _incremental_axes(ax: Axes, top: float) -> None:
    dress(ax, "Worst storey's peak drift (%)", "Peak ground acceleration (g)")
    ax.set(xlim=(0, 5.5), ylim=(0, top))


def _incremental(ax: Axes, found: Fragility | None) -> None:
    if found is None:
        return
    for curve, fell in zip(found.curves, found.states[COLLAPSE].capacities, strict=True):
        levels, drifts = np.transpose([(0, 0), *curve])
        ax.plot(drifts, levels, color=BLUE, linewidth=1.1, marker="o", ms=2.5)
        if fell:
            ax.plot(
                [drifts[-1], 5.5],
                [levels[-1], fell],
                ":",
                color=_STATE_COLOURS[COLLAPSE],
                linewidth=1.1,
            )
    legend_rows(
        ax, [("Each record, scaled up", BLUE, "-"), ("Collapse", _STATE_COLOURS[COLLAPSE], ":")]
    )


_MARGINS = (54, 12, 40, 40)
CAPACITY = Picture(
    "The building's pushover", _push_key, _push_axes, _push_marks, (380, 320), _MARGINS, plain=True
)
PROFILES = Picture(
    "The storeys' drifts",
    _profile_key,
    _profile_axes,
    _profiles,
    (210, 320),
    (42, 12, 54, 40),
    plain=True,
)
HISTORY = Picture(
    "The roof's sway in time",
    _history_key,
    _history_axes,
    _history,
    (380, 320),
    _MARGINS,
    plain=True,
)
FRAGILITY = Picture(
    "Fragility curves",
    _fragility_key,
    _fragility_axes,
    _fragility,
    (520, 330),
    _MARGINS,
    plain=True,
)
INCREMENTAL = Picture(
    "Each record, scaled up",
    _incremental_key,
    _incremental_axes,
    _incremental,
    (420, 330),
    _MARGINS,
    plain=True,
)
