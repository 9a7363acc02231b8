"""Pictures of the out-of-plane check."""

from dataclasses import replace
from itertools import pairwise
from typing import TypeAlias

import numpy as np
from matplotlib.axes import Axes

from infillkit.core.equation import Sheet
from infillkit.core.record import Record
from infillkit.core.text import figure
from infillkit.methods.out_of_plane.assess import DRIFT_STATES, OutOfPlane
from infillkit.methods.out_of_plane.models import DAMAGE, MODELS, recommended
from infillkit.render.axes import dress, legend, round_up, to_scale
from infillkit.render.bars import Bar, bar_axes, draw_bars
from infillkit.render.marks import box, dot, label, lines, polygons, tagged_dot
from infillkit.render.picture import PlainPicture, blank, constant
from infillkit.render.style import (
    BLUE,
    CASE,
    CONCRETE,
    GREEN,
    INK,
    MUTED,
    ORANGE,
    Look,
    Point,
    tint,
)
from infillkit.views.bay.pictures import draw_openings, draw_wall, frame_outline

_DAMAGE_COLOURS = dict(zip(DAMAGE, (INK, BLUE, GREEN, ORANGE), strict=True))
_DRIFTS = np.linspace(0, 2.5, 126)


def _bars(found: OutOfPlane) -> list[Bar]:
    models = [
        Bar(MODELS[name].title, it.value, missing=it.reason or "")
        for name, it in found.models.items()
    ]
    return [Bar("Recommended", found.capacity, True), *models]


_BarsKey: TypeAlias = tuple[tuple[str, ...], float, tuple[tuple[str, ...], ...]]


def _record_cells(record: Record | None) -> tuple[str, str, str]:
    if record is None:
        return "–", "–", "–"
    return f"{record.median:.2f}", f"{record.scatter:.2f}", str(record.count)


def _bars_key(found: OutOfPlane) -> _BarsKey:
    bars = _bars(found)
    longest = min(max(bar.value or 0 for bar in bars), 3 * found.capacity)
    judged = [(found.record, ""), *((it.record, it.standing) for it in found.models.values())]
    columns = tuple((*_record_cells(record), verification) for record, verification in judged)
    limit = round_up(1.25 * max(longest, found.demand or 0))
    return tuple(bar.name for bar in bars), limit, columns


def _bars_axes(ax: Axes, key: _BarsKey) -> None:
    names, limit, columns = key
    bar_axes(ax, names, limit, "Pressure (kPa); 95% of walls exceed the white mark", "")
    beside: Look = {"transform": ax.get_yaxis_transform()}
    label(ax, 1.17, -1.75, "Predicted / measured", **beside, fontweight="bold")
    for row, cells in enumerate([("median", "scatter", "tests", "formula"), *columns], -1):
        for x, cell in zip((1.06, 1.17, 1.27, 1.34), cells, strict=True):
            ha = "left" if x > 1.3 else "center"
            label(ax, x, row, cell, ha, **beside, color=MUTED if row < 0 else INK)


def _bars_marks(ax: Axes, found: OutOfPlane) -> None:
    draw_bars(ax, _bars(found), unit="kPa")
    lines(ax, [[(found.low, -0.34), (found.low, 0.34)]], "white", 2, zorder=4)
    if found.demand is not None:
        lines(ax, [[(found.demand, -0.7), (found.demand, len(MODELS) + 0.6)]], CASE, 2, zorder=5)
        text = f"demand {figure(found.demand, 3)} kPa"
        label(ax, found.demand, -1.1, text, "left", color=CASE, fontweight="bold")


def hinge_lines(length: float, height: float, gap: str) -> list[list[Point]]:
    """The lines along which a wall of this clear size folds, from its lower left corner."""
    if gap == "both":
        return [[(0, height / 50), (length, height / 50)]]
    if gap == "sides":
        return [[(0, height / 2), (length, height / 2)]]
    if gap == "top":
        rise = min(length / 2, height)
        middle = [[(rise, rise), (rise, height)]]
        return [[(0, 0), (rise, rise)], [(length, 0), (length - rise, rise)], *middle]
    reach = min(length, height) / 2
    low, high = (reach, reach), (length - reach, height - reach)
    corners = [[(0, 0), low], [(length, height), high], [low, high]]
    near_top, near_base = (low, high) if length >= height else (high, low)
    return [*corners, [(0, height), near_top], [(length, 0), near_base]]


def _pattern(ax: Axes, found: OutOfPlane) -> None:
    case, half = found.case, found.case.column.depth / 2
    top, gap = case.clear_height + case.beam.depth, str(found.wall.gap)
    to_scale(ax, -half, -0.16 * top, case.frame.span + half, top)
    draw_wall(ax, case)
    polygons(ax, [frame_outline(case)], CONCRETE, MUTED, zorder=4)
    cracks = hinge_lines(case.clear_length, float(found.wall.height), gap)
    lines(ax, [np.add(crack, (half, 0)) for crack in cracks], CASE, 2.5, zorder=2.5)
    draw_openings(ax, case)
    how = {
        "none": "arches both ways",
        "top": "arches sideways",
        "sides": "arches upwards",
        "both": "tips over at its foot",
    }
    text = f"Hinge lines: it {how[gap]}"
    label(ax, case.frame.span / 2, -0.1 * top, text, fontweight="bold")


def _undamaged(found: OutOfPlane) -> float:
    return float(recommended(replace(found.wall, drift=0.0), Sheet()).capacity)


def _damage_top(found: OutOfPlane) -> float:
    return round_up(1.05 * max(_undamaged(found), found.demand or 0))


def _damage_axes(ax: Axes, top: float) -> None:
    dress(ax, "Earlier in-plane drift (%)", "Capacity (kPa)", ends=(_DRIFTS[-1], top))
    for name, colour in _DAMAGE_COLOURS.items():
        title = "Ricci (used)" if name == "ricci" else DAMAGE[name].title
        ax.plot([], [], color=colour, label=title)
    legend(ax, "lower left", (-0.02, 0.98), ncols=4, columnspacing=1)


def _damage(ax: Axes, found: OutOfPlane) -> None:
    whole, wall = _undamaged(found), replace(found.wall, drift=_DRIFTS)
    for name, colour in _DAMAGE_COLOURS.items():
        left = whole * DAMAGE[name].where_it_applies(wall)
        ax.plot(_DRIFTS, left, color=colour, linewidth=2.5 if name == "ricci" else 1.3)
    if found.demand is not None:
        ax.plot(_DRIFTS[[0, -1]], [found.demand] * 2, "--", color=CASE)
        label(ax, 0.02, found.demand, "demand", "left", va="bottom", color=CASE)
    if found.wall.drift <= _DRIFTS[-1]:
        tagged_dot(ax, float(found.wall.drift), found.capacity, f"{figure(found.capacity, 3)} kPa")


def _states_axes(ax: Axes, _: None) -> None:
    dress(ax, "Out-of-plane drift of the storey (%)", grid=None, ends=(3, 1))
    ax.set_yticks([])
    ax.spines["left"].set_visible(False)
    edges = [0, *(min(most, 3) for most in DRIFT_STATES.values())]
    shades = 0.15, 0.45, 0.8
    for (start, end), name, shade in zip(pairwise(edges), DRIFT_STATES, shades, strict=True):
        polygons(ax, [box(start, 0, end, 1)], [tint(ORANGE, shade)], "white")
        label(ax, (start + end) / 2, 0.6, name)


def _states(ax: Axes, found: OutOfPlane) -> None:
    if (drift := found.case.load.out_of_plane_drift) is not None:
        dot(ax, [min(drift, 3)], [0.12], INK, marker="v" if drift <= 3 else ">", ms=11)


BARS = PlainPicture(
    "Every arching model", _bars_key, _bars_axes, _bars_marks, (700, 290), (130, 214, 36, 36)
)
PATTERN = PlainPicture("The hinge lines", constant, blank, _pattern, (240, 290), (8, 8, 30, 30))
DAMAGE_CURVES = PlainPicture(
    "Capacity against earlier drift", _damage_top, _damage_axes, _damage, (560, 290)
)
STATES = PlainPicture(
    "Damage under out-of-plane drift", constant, _states_axes, _states, (700, 90), (14, 14, 6, 40)
)
