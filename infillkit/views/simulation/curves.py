"""A run's curve beside the other methods' answers, its shares, and its columns' shear."""

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from infillkit.core.text import figure
from infillkit.methods.simulation.assess import Simulation
from infillkit.methods.simulation.cycles import CyclicTest
from infillkit.methods.simulation.protocol import STAGES, size_of
from infillkit.render.axes import dress, from_zero, right_end, round_up, top_end
from infillkit.render.marks import dot, label, legend_rows, numbered, tagged_dot
from infillkit.render.picture import Picture, PlainPicture
from infillkit.render.style import BLUE, CASE, GREEN, INK, MUTED, ORANGE, PINK, SKY, TAG
from infillkit.views.simulation.moment import Moment

_RIVALS = {"Pushover": BLUE, "Best estimate": GREEN, "Lowest mechanism": PINK, "Anić's k": ORANGE}


class _Frame(NamedTuple):
    end: float
    top: float
    both_ways: bool
    angle: float


def _limits(moment: Moment) -> _Frame:
    trace, protocol = moment.trace, moment.trace.protocol
    loads = [np.hypot(*it) for it in trace.loads] + [it.load for it in moment.rivals]
    if isinstance(moment.found, CyclicTest):
        loads.append(moment.found.monotonic_peak)
    top = round_up(1.1 * max(loads, default=0) or 100)
    return _Frame(protocol.furthest, top, bool(protocol.amplitudes), protocol.angle or 0)


def _axes(ax: Axes, key: _Frame) -> None:
    drift = f"Drift at {figure(key.angle)}° (%)" if key.angle else "Drift (%)"
    load = "Resultant load (kN)" if key.angle and not key.both_ways else "Lateral load (kN)"
    dress(ax, drift, load, ends=(key.end, key.top))
    if key.both_ways:
        ax.set(xlim=(-1.05 * key.end, 1.05 * key.end), ylim=(-key.top, key.top))
        ax.axhline(0, color=MUTED, linewidth=0.8)
        ax.axvline(0, color=MUTED, linewidth=0.8)


def _curve(ax: Axes, moment: Moment) -> None:
    end, key = right_end(ax), [("Virtual test", INK, "-")]
    for rival in moment.rivals:
        style = "--" if rival.curve else ":"
        ax.plot(*(rival.curve or ([0, end], [rival.load] * 2)), style, color=_RIVALS[rival.name])
        load = f"{figure(rival.load, 3)} kN" if rival.credited else "not credited"
        key.append((f"{rival.name}, {load}", _RIVALS[rival.name], style))
    if isinstance(moment.found, CyclicTest):
        push = moment.found.monotonic
        for sense in (1, -1):
            ax.plot(np.multiply(sense, push.drift), np.multiply(sense, push.load), "--", color=BLUE)
        ax.plot(*np.transpose(moment.found.envelope), color=ORANGE, marker="o", ms=3.5, zorder=4)
        key += [("Its envelope", ORANGE, "-"), ("A single push", BLUE, "--")]
    if moment.stage >= 0:
        key += _own_lines(ax, moment)
    legend_rows(ax, key)


def _own_lines(ax: Axes, moment: Moment) -> list[tuple[str, str, str]]:
    """The curve up to this moment, over a faint one of all that has been run."""
    trace, stage, more = moment.trace, moment.stage, []
    protocol, (drift, load) = trace.protocol, trace.curve()
    drifts, loads = (np.array(it[: len(drift)]) for it in (trace.drifts, trace.loads))
    width = 1.0 if protocol.amplitudes else 2.2
    last = size_of(protocol)[1] - (STAGES if protocol.then_across else 0)
    ax.plot(drift[: last + 1], load[: last + 1], color="#c5ccd3", linewidth=width)
    so_far = slice(min(stage, last) + 1)
    ax.plot(drift[so_far], load[so_far], color=INK, linewidth=width, zorder=3)
    if protocol.angle and not protocol.amplitudes:
        for part, name, colour in ((0, "Along the wall", SKY), (1, "Across it", GREEN)):
            ax.plot(drift, loads[:, part], color=colour, linewidth=1.2)
            more.append((name, colour, "-"))
    if stage > last:
        drift, load = drifts[:, 1], loads[:, 1]
        ax.plot(drift[last : stage + 1], load[last : stage + 1], color=GREEN, linewidth=2, zorder=5)
        more.append(("Then out of plane", GREEN, "-"))
    if moment.found and not protocol.amplitudes:
        _events(ax, moment.found, stage)
    dot(ax, [drift[stage]], [load[stage]], CASE, ms=10)
    return more


def _events(ax: Axes, found: Simulation, stage: int) -> None:
    """Numbered as in the table."""
    passed = [it for it in found.events if it.stage <= stage]
    dot(ax, [it.drift for it in passed], [it.load for it in passed], INK, ms=6)
    right, down = 0.015 * right_end(ax), 0.04 * top_end(ax)
    for (x, y), text in numbered(ax, {n: (it.drift, it.load) for n, it in enumerate(passed, 1)}):
        label(ax, x + right, y - down, text, "left", fontweight="bold", bbox=TAG)


def _share_ends(found: Simulation) -> tuple[float, float]:
    return found.trace.protocol.drift, round_up(1.1 * max(found.load_along))


def _share_axes(ax: Axes, key: tuple[float, float]) -> None:
    end, top = key
    dress(ax, "Drift (%)", "Load along the wall (kN)")
    ax.set(xlim=(0, end), ylim=(-0.1 * top, top))


def _shares(ax: Axes, found: Simulation) -> None:
    looks = {
        "wall": ("Wall", ORANGE),
        "windward": ("Windward column", BLUE),
        "leeward": ("Leeward column", SKY),
        "p_delta": ("P-delta", MUTED),
    }
    ax.plot(found.drift, found.load_along, color=INK, linewidth=2)
    for name, (_, colour) in looks.items():
        ax.plot(found.drift, found.shares[name], color=colour)
    legend_rows(ax, [("All", INK, "-"), *((*it, "-") for it in looks.values())])


def _shear_key(found: Simulation) -> tuple[float, float, float]:
    both = found.column_shear.windward, found.column_shear.leeward
    most = max(max(it.at_peak_load, it.di_trapani or 0, min(it.resistance)) for it in both)
    least = min(min(it.shear) for it in both)
    left = -round_up(-1.1 * least) if least < 0 else 0
    return left, round_up(1.15 * most), found.case.clear_height


def _shear_axes(ax: Axes, key: tuple[float, float, float]) -> None:
    dress(ax, "Columns' shear at the peak load (kN)", "Height (mm)")
    ax.set(xlim=key[:2], ylim=(0, key[2]))
    ax.axvline(0, color=MUTED, linewidth=0.8)


def _shear(ax: Axes, found: Simulation) -> None:
    key = []
    for side, colour, end in (("windward", BLUE, -1), ("leeward", ORANGE, 0)):
        column = getattr(found.column_shear, side)
        ax.plot(column.shear, column.levels, color=colour, linewidth=2)
        ax.plot(column.resistance, column.levels, ":", color=colour)
        key.append((side.capitalize(), colour, "-"))
        if column.di_trapani:
            tagged_dot(ax, column.di_trapani, column.levels[end], "Di Trapani", colour)
    legend_rows(ax, [*key, ("Resistance", MUTED, ":")])


def _cycle_picture(name: str, title: str, ylabel: str) -> Picture[CyclicTest]:
    def values(found: CyclicTest) -> list[float]:
        return [getattr(it, name) for it in found.cycles]

    def ends(found: CyclicTest) -> tuple[float, float]:
        return 1.05 * found.trace.protocol.drift, round_up(1.05 * max(values(found)))

    def marks(ax: Axes, found: CyclicTest) -> None:
        dot(ax, [it.amplitude for it in found.cycles], values(found), BLUE, ms=6)

    return PlainPicture(
        title, ends, from_zero("Cycle's drift (%)", ylabel, title), marks, (313, 200)
    )


CURVE = PlainPicture(
    "The virtual test's curve", _limits, _axes, _curve, (450, 330), (54, 12, 50, 40)
)
SHARES = PlainPicture(
    "Who carries the load", _share_ends, _share_axes, _shares, (470, 290), (54, 14, 42, 40)
)
SHEAR = PlainPicture(
    "The shear along each column", _shear_key, _shear_axes, _shear, (470, 290), (58, 14, 42, 40)
)
ENERGY = _cycle_picture("energy", "Energy of each cycle", "Energy (kNm)")
DAMPING = _cycle_picture("damping", "Equivalent damping", "Damping (%)")
STIFFNESS = _cycle_picture("stiffness_ratio", "Loss of stiffness", "Over the first cycle's")
