"""Pushover curves, drift profiles, time histories and fragility curves."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from infillkit.methods.past_yield.push import BuildingPushover
from infillkit.methods.past_yield.shake import TimeHistory
from infillkit.render.axes import dress, from_zero, right_end, round_up, top_end
from infillkit.render.marks import dot, label, legend_rows
from infillkit.render.picture import PlainPicture
from infillkit.render.style import BLUE, CASE, FAINT, GREEN, INK, MUTED, ORANGE, PINK, SKY
from infillkit.studies.fragility import COLLAPSE, Fragility
from infillkit.views.building.walls import stepped, storey_axis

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


def _push_marks(ax: Axes, pushed: Pushed) -> None:
    alone = pushed.stage is not None  # only a single curve marks its stage
    key = []
    for name, colour, found in pushed.curves:
        ax.plot(found.roof, found.base_shear, color=colour, linewidth=2.2)
        key.append((name, colour, "-"))
        if found.run.collapse:
            dot(ax, found.roof[-1:], found.base_shear[-1:], colour, marker="s", ms=6)
        if target := found.target_roof:
            x = min(target, right_end(ax))
            ax.plot([x, x], [0, top_end(ax)], "--", color=CASE if alone else colour, linewidth=1.2)
    if found.target_roof:
        key.append(("Target", CASE if alone else MUTED, "--"))
    if pushed.stage is not None:
        dot(ax, [found.roof[pushed.stage]], [found.base_shear[pushed.stage]], CASE, ms=10)
    legend_rows(ax, key)


class Profile(NamedTuple):
    drifts: Sequence[float]  # in percent, from the ground up
    name: str  # none keeps it out of the key
    colour: str
    style: str = "-"
    width: float = 2


def _profile_key(profiles: Sequence[Profile]) -> tuple[int, float]:
    return len(profiles[0].drifts), round_up(max(0.3, *(1.05 * max(it.drifts) for it in profiles)))


def _profile_axes(ax: Axes, key: tuple[int, float]) -> None:
    dress(ax, "Drift (%)", "Storey", grid="x")
    storey_axis(ax, *key)
    ax.locator_params(axis="x", nbins=4)


def _profiles(ax: Axes, profiles: Sequence[Profile]) -> None:
    for it in profiles:
        ax.plot(*stepped(it.drifts), it.style, color=it.colour, linewidth=it.width)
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
    ground = run.shaken.accelerations[:, 0]
    chunks = np.array_split(ground, min(len(ground), 500)) if len(ground) else []
    extremes = np.array([(it.min(), it.max()) for it in chunks]).ravel()
    below = top_end(ax) * (0.3 * extremes / run.pga - 1.35)
    ax.plot(np.linspace(0, run.time[-1], len(below)), below, color=MUTED, linewidth=0.6)
    ax.plot(run.time, run.roof, color=FAINT, linewidth=1)
    end = timed.stage % len(run.time) + 1
    ax.plot(run.time[:end], run.roof[:end], color=INK, linewidth=1.2)
    dot(ax, [run.time[timed.stage]], [run.roof[timed.stage]], CASE, ms=9)
    shaking = f"Ground's acceleration, up to {run.pga:.2f} g"
    legend_rows(ax, [("Roof", INK, "-"), (shaking, MUTED, "-")])


def _fragility_key(found: Fragility | None) -> tuple[float, float]:
    medians = [it.median or 0 for it in found.states.values()] if found else [0.5]
    site = (found.site_pga or 0) if found else 0
    return round_up(max(1.8 * max(medians), 1.1 * site)), 101  # g, and a chance in percent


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


def _incremental_key(found: Fragility | None) -> tuple[float, float]:
    levels = [1.15 * level for it in found.curves for level, _ in it] if found else []
    return 5.5, round_up(max(levels, default=1))  # a drift in percent, and g


def _incremental(ax: Axes, found: Fragility | None) -> None:
    if found is None:
        return
    colour = _STATE_COLOURS[COLLAPSE]
    for curve, fell in zip(found.curves, found.states[COLLAPSE].capacities, strict=True):
        levels, drifts = np.transpose([(0, 0), *curve])
        ax.plot(drifts, levels, color=BLUE, linewidth=1.1, marker="o", ms=2.5)
        if fell:
            ax.plot([drifts[-1], 5.5], [levels[-1], fell], ":", color=colour, linewidth=1.1)
    legend_rows(ax, [("Each record, scaled up", BLUE, "-"), ("Collapse", colour, ":")])


_MARGINS, _PGA = (54, 12, 40, 40), "Peak ground acceleration (g)"
_push_axes = from_zero("Roof's sway (mm)", "Base shear (kN)")
_fragility_axes = from_zero(_PGA, "Chance of reaching the state (%)")
_incremental_axes = from_zero("Worst storey's peak drift (%)", _PGA)
CAPACITY = PlainPicture(
    "The building's pushover", _push_key, _push_axes, _push_marks, (380, 320), _MARGINS
)
PROFILES = PlainPicture(
    "The storeys' drifts", _profile_key, _profile_axes, _profiles, (210, 320), (42, 12, 54, 40)
)
HISTORY = PlainPicture(
    "The roof's sway in time", _history_key, _history_axes, _history, (380, 320), _MARGINS
)
FRAGILITY = PlainPicture(
    "Fragility curves", _fragility_key, _fragility_axes, _fragility, (520, 330), _MARGINS
)
INCREMENTAL = PlainPicture(
    "Each record, scaled up",
    _incremental_key,
    _incremental_axes,
    _incremental,
    (420, 330),
    _MARGINS,
)
