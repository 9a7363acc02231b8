"""Charts of the five mechanisms: their parts, the columns' N-M diagram, and sensitivity."""

from operator import attrgetter

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Patch

from infillkit.core.us_units import figure_in
from infillkit.inputs.bay import FIELDS, section
from infillkit.methods.column.bending import interaction_curve
from infillkit.methods.mechanisms.assess import NAMES, Mechanisms
from infillkit.render.axes import dress, legend, right_end, round_up
from infillkit.render.marks import box, dot, label, lines, polygons, tagged_dot
from infillkit.render.picture import PlainPicture
from infillkit.render.style import CASE, INK, MECHANISM_COLOURS, MUTED, tint
from infillkit.studies.sensitivity import Sensitivity

NUMBERED = tuple(f"{number}  {name}" for number, name in enumerate(NAMES, 1))
_SHADES = {"wall": 1.0, "windward": 0.55, "leeward": 0.25}


def _bars_limit(result: Mechanisms) -> float:
    # A wall that nearly locks would flatten every other bar, so its own is cut short.
    longest = max(capacity or 0 for capacity in result.capacities)
    return round_up(1.15 * min(longest, 8 * result.capacity))


def _bars_axes(ax: Axes, limit: float) -> None:
    dress(ax, "Lateral load (kN)", grid="x")
    ax.set(xlim=(0, limit), ylim=(6.9, -0.6))
    ax.set_yticks([*range(5), 5.4, 6.3], [*NUMBERED, "Wall cracks", "Strut crushes"])
    ax.tick_params(axis="y", length=0, labelcolor=INK)
    handles = [
        Patch(facecolor=tint(MUTED, shade), label=part if part == "wall" else f"{part} column")
        for part, shade in _SHADES.items()
    ]
    legend(
        ax, "lower left", (-0.02, 0.98), handles=handles, ncols=3, columnspacing=1, handlelength=1
    )


def _bars(ax: Axes, result: Mechanisms) -> None:
    limit = right_end(ax)
    end, pad = 0.87 * limit, 0.012 * limit
    shapes, colours = [], []
    for row, (total, parts) in enumerate(zip(result.capacities, result.parts, strict=True)):
        if total is None or parts is None:
            label(ax, pad, row, "cannot occur: the wall locks", "left", color=MUTED)
            continue
        start = 0.0
        for part, shade in _SHADES.items():
            stop = min(start + getattr(parts, part), end)
            shapes.append(box(start, row - 0.36, stop, row + 0.36))
            colours.append(tint(MECHANISM_COLOURS[row], shade))
            start = stop
        governs = row + 1 == result.governing
        text = f"→ {figure_in(total, 'kN')}" if total > end else figure_in(total, "kN")
        if governs:  # a long bar leaves no room for the word
            text = f"{figure_in(total, 'kN')} ◀" if total > 0.68 * limit else f"{text} ◀ governs"
        label(ax, start + pad, row, text, "left", fontweight="bold" if governs else "normal")
    polygons(ax, shapes, colours, "white", zorder=3)
    lines(ax, [[(result.capacity, -0.6), (result.capacity, 4.6)]], linestyles="--", zorder=4)
    for level, load in ((5.4, result.cracking_load), (6.3, result.crushing_load)):
        if load is None:
            label(ax, pad, level, "never: the joints lock", "left", color=MUTED)
        else:
            dot(ax, [min(load, end)], [level], MUTED, marker=">" if load > end else "D", ms=7)
            label(ax, min(load, end) + 2 * pad, level, figure_in(load, "kN"), "left", color=MUTED)


def _interaction_limits(result: Mechanisms) -> tuple[float, float, float]:
    axial, moment = interaction_curve(section(result.case, "column"), 16)
    top = round_up(axial[-1])
    bottom = top / 4 * np.ceil(-min(axial[0], result.windward.axial) / top * 4)
    return round_up(1.08 * moment.max()), -bottom, top


def _interaction_axes(ax: Axes, limits: tuple[float, float, float]) -> None:
    right, bottom, top = limits
    dress(ax, "Moment M (kNm)", "Axial force N (kN)", "The columns' N-M diagram")
    ax.set(xlim=(0, right), ylim=(bottom, top))
    ax.locator_params(nbins=5)
    ax.axhline(0, color=MUTED, linewidth=0.8)
    ax.plot([], [], "s", color=INK, label="leeward")
    ax.plot([], [], "o", color=CASE, label="windward")
    legend(ax, "upper right", handletextpad=0, borderaxespad=0)


def _interaction(ax: Axes, result: Mechanisms) -> None:
    axial, moment = interaction_curve(section(result.case, "column"), 50)
    outline = np.column_stack([[0, *moment, 0], [axial[0], *axial, axial[-1]]])
    polygons(ax, [outline], (*tint(MUTED, 0.8), 0.15), MUTED, linewidths=1.5)
    dot(ax, [result.leeward.moment], [result.leeward.axial], INK, marker="s")
    dot(ax, [result.windward.moment], [result.windward.axial])


def _sensitivity_limits(result: Sensitivity) -> tuple[str, float, float, float]:
    highest = max(value or 0 for curve in result.capacities for value in curve)
    low, high = min(result.values), max(result.values)
    top = round_up(min(highest, 5 * max(result.capacity)) * 1.05)
    return result.key, low, high if high > low else low + 1, top


def _sensitivity_axes(ax: Axes, limits: tuple[str, float, float, float]) -> None:
    key, low, high, top = limits
    dress(ax, FIELDS[key].caption(), "Lateral load (kN)")
    ax.set(xlim=(low, high), ylim=(0, top))
    ax.locator_params(nbins=6)
    for number, colour in enumerate(MECHANISM_COLOURS, 1):
        name = str(number) if number > 1 else "mechanism 1"
        ax.plot([], [], color=colour, linewidth=2, label=name)
    ax.plot([], [], color=tint(INK, 0.2), linewidth=7, label="lowest")
    ax.plot([], [], ":", color=INK, label="crushing")
    legend(
        ax,
        "lower left",
        (-0.02, 0.98),
        ncols=7,
        columnspacing=0.9,
        handlelength=1.2,
        handletextpad=0.5,
    )


def _sensitivity(ax: Axes, result: Sensitivity) -> None:
    ax.plot(result.values, result.capacity, color=INK, alpha=0.18, linewidth=8)
    ax.plot(result.values, result.crushing_load, ":", color=INK)
    for curve, colour in zip(result.capacities, MECHANISM_COLOURS, strict=True):
        ax.plot(result.values, np.array(curve, dtype=float), color=colour, linewidth=2)
    now = attrgetter(result.key)(result.case)
    if now is not None and min(result.values) <= now <= max(result.values):
        order = np.argsort(result.values)
        lowest = np.interp(now, np.take(result.values, order), np.take(result.capacity, order))
        tagged_dot(ax, now, float(lowest), "this bay")


BARS = PlainPicture(
    "The five mechanisms", _bars_limit, _bars_axes, _bars, (630, 225), (190, 18, 22, 36)
)
INTERACTION = PlainPicture(
    "The columns' N-M diagram",
    _interaction_limits,
    _interaction_axes,
    _interaction,
    (310, 225),
    (62, 14, 22, 36),
)
SENSITIVITY = PlainPicture(
    "Sensitivity of the mechanisms",
    _sensitivity_limits,
    _sensitivity_axes,
    _sensitivity,
    (470, 290),
    (56, 18, 26, 40),
)
