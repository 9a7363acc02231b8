"""Pictures of the out-of-plane check."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import NullLocator

from infillkit.methods.arching import DAMAGE, MODELS, Wall, recommended
from infillkit.methods.equation import Sheet
from infillkit.methods.out_of_plane import DRIFT_STATES, OutOfPlane, variations
from infillkit.model.text import figure
from infillkit.plots import style
from infillkit.plots.bars import Bar, bar_axes, draw_bars
from infillkit.plots.bay import draw_wall, frame_outline, opening_box
from infillkit.plots.picture import Picture, blank, constant
from infillkit.plots.shapes import box, lines, polygons, to_scale
from infillkit.plots.style import (
    BLUE,
    CASE,
    CONCRETE,
    GREEN,
    INK,
    MUTED,
    ORANGE,
    PINK,
    SKY,
    dress,
    label,
    round_up,
    tint,
)  # fmt: skip

DRIFT_OR_INERTIA = (
    "Two different things load a wall across its plane. When the storey drifts that way, the wall "
    "leans with the columns and adds no strength: that is the k method. When the floor shakes, the "
    "wall's own mass pushes it out of the frame, and it resists as an arch: that is this check."
)
_LOOKS: dict[str, dict[str, Any]] = {
    name: {"color": colour, "linestyle": dashes, "linewidth": 1.3}
    for name, (dashes, colour) in zip(
        list(MODELS)[1:],
        [(dashes, c) for dashes in ("-", "--") for c in (BLUE, ORANGE, GREEN, PINK, SKY)],
        strict=False,
    )
} | {"ricci": {"color": INK, "linewidth": 2.5}}
_DAMAGE_COLOURS = dict(zip(DAMAGE, (INK, BLUE, GREEN, ORANGE), strict=True))
_DRIFTS = np.linspace(0, 2.5, 126)


def summary(found: OutOfPlane) -> str:
    said = (
        f"The wall resists about {figure(found.capacity, 3)} kPa ({found.rule}), and 95% of such "
        f"walls at least {figure(found.low, 3)} kPa"
    )
    if found.verdict == "fails" and (found.utilisation or 0) <= 1:
        return (
            f"{said}, by the formula. But its drift is past what such a wall survives, so it fails."
        )
    if found.demand is None:
        return f"{said}; give the site's ground acceleration to see the demand."
    verdict = "is marginal" if found.verdict == "marginal" else found.verdict
    return (
        f"{said}. The demand is {figure(found.demand, 3)} kPa, so it {verdict} (utilisation "
        f"{found.utilisation:.2f})."
    )


def _bars(found: OutOfPlane) -> list[Bar]:
    models = [
        Bar(MODELS[name].title, it.value, missing=it.reason or "")
        for name, it in found.models.items()
    ]
    return [Bar("Recommended", found.capacity, True), *models]


def _bars_key(found: OutOfPlane) -> tuple[Any, ...]:
    bars = _bars(found)
    longest = min(max(bar.value or 0 for bar in bars), 3 * found.capacity)
    judged = [(found.record, ""), *((it.record, it.standing) for it in found.models.values())]
    columns = tuple(
        (f"{record.median:.2f}", f"{record.scatter:.2f}", str(record.count), standing)
        if record
        else ("–", "–", "–", standing)
        for record, standing in judged
    )
    return (
        tuple(bar.name for bar in bars),
        round_up(1.25 * max(longest, found.demand or 0)),
        columns,
    )


def _bars_axes(ax: Axes, key: tuple[Any, ...]) -> None:
    names, limit, columns = key
    bar_axes(ax, names, limit, "Pressure (kPa); 95% of walls exceed the white mark", "")
    beside: dict[str, Any] = {"transform": ax.get_yaxis_transform()}
    label(ax, 1.17, -1.75, "Predicted / measured", **beside, fontweight="bold")
    for row, cells in enumerate([("median", "scatter", "tests", "formula"), *columns], -1):
        for x, cell in zip((1.06, 1.17, 1.27, 1.34), cells, strict=True):
            label(
                ax,
                x,
                row,
                cell,
                "left" if x > 1.3 else "center",
                **beside,
                color=MUTED if row < 0 else INK,
            )


def _bars_marks(ax: Axes, found: OutOfPlane) -> None:
    draw_bars(ax, _bars(found))
    lines(ax, [[(found.low, -0.34), (found.low, 0.34)]], "white", 2, zorder=4)
    if found.demand is not None:
        lines(ax, [[(found.demand, -0.7), (found.demand, len(MODELS) + 0.6)]], CASE, 2, zorder=5)
        text = f"demand {figure(found.demand, 3)}"
        label(ax, found.demand, -1.1, text, "left", color=CASE, fontweight="bold")


def _hinge_lines(length: float, height: float, gap: str) -> list[Any]:
    if gap == "sides":
        return [[(0, height / 2), (length, height / 2)]]
    if gap == "top":
        rise = min(length / 2, height)
        middle = [[(rise, rise), (rise, height)]]
        return [[(0, 0), (rise, rise)], [(length, 0), (length - rise, rise)], *middle]
    reach = min(length, height) / 2
    low, high = (reach, reach), (length - reach, height - reach)
    corners = [[(0, 0), low], [(length, height), high], [low, high]]
    crossed = (low, high) if length >= height else (high, low)
    return [*corners, [(0, height), crossed[0]], [(length, 0), crossed[1]]]


def _pattern(ax: Axes, found: OutOfPlane) -> None:
    case, half = found.case, found.case.column.depth / 2
    top = case.frame.height + case.beam.depth / 2
    to_scale(ax, -half, -0.16 * top, case.frame.span + half, top)
    draw_wall(ax, case)
    polygons(ax, [frame_outline(case)], CONCRETE, MUTED, zorder=4)
    cracks = _hinge_lines(case.clear_length, case.clear_height, found.wall.gap)
    lines(ax, [np.add(crack, (half, 0)) for crack in cracks], CASE, 2.5, zorder=2.5)
    if case.opening:
        polygons(ax, [opening_box(case)], "white", MUTED, zorder=3)
    how = {"none": "both ways", "top": "between the columns", "sides": "between the beams"}
    text = f"Hinge lines: it arches {how[found.wall.gap]}"
    label(ax, case.frame.span / 2, -0.1 * top, text, fontweight="bold")


def _panel(ax: Axes, wall: Wall) -> None:
    """A test's wall, of which only the clear size is known."""
    rim = 0.08 * wall.h
    to_scale(ax, -rim, -3 * rim, wall.l + rim, wall.h + rim)
    shapes = [box(-rim, -rim, wall.l + rim, wall.h + rim), box(0, 0, wall.l, wall.h)]
    polygons(ax, shapes, [CONCRETE, style.MASONRY], MUTED)
    lines(ax, _hinge_lines(wall.l, wall.h, wall.gap), CASE, 2, zorder=3)
    flaws = [f"gap: {wall.gap}"] * (wall.gap != "none") + [f"{wall.opening}"] * bool(wall.opening)
    label(ax, wall.l / 2, -2.2 * rim, ", ".join([f"{wall.l:g} × {wall.h:g} mm", *flaws]))


def damage_summary(found: OutOfPlane) -> str:
    if not found.wall.drift:
        return (
            "Shaking in its own plane cracks a wall and weakens its arch; set the earlier drift "
            "to see by how much."
        )
    factors = [factor for factor in found.damage_factors.values() if factor is not None]
    return (
        f"After {figure(found.wall.drift)}% of in-plane drift, {found.factors['damage']:.0%} of "
        f"the capacity is left by Ricci; the models give {min(factors):.0%} to {max(factors):.0%}."
    )


def _undamaged(found: OutOfPlane) -> float:
    return float(recommended(replace(found.wall, drift=0.0), Sheet()).capacity)


def _damage_axes(ax: Axes, top: float) -> None:
    dress(ax, "Earlier in-plane drift (%)", "Capacity (kPa)", "")
    ax.set(xlim=(0, _DRIFTS[-1]), ylim=(0, top))
    for name, colour in _DAMAGE_COLOURS.items():
        ax.plot([], [], color=colour, label=DAMAGE[name].title + " (used)" * (name == "ricci"))
    style.legend(ax, ncols=4, loc="lower left", bbox_to_anchor=(-0.02, 0.98), columnspacing=1)


def _damage(ax: Axes, found: OutOfPlane) -> None:
    whole, wall = _undamaged(found), replace(found.wall, drift=_DRIFTS)
    for name, colour in _DAMAGE_COLOURS.items():
        left = whole * DAMAGE[name].where_it_applies(wall)
        ax.plot(_DRIFTS, left, color=colour, linewidth=2.5 if name == "ricci" else 1.3)
    if found.demand is not None:
        ax.plot(_DRIFTS[[0, -1]], [found.demand] * 2, "--", color=CASE)
        label(ax, 0.02, found.demand, "demand", "left", va="bottom", color=CASE)
    if found.wall.drift <= _DRIFTS[-1]:
        style.tagged_dot(ax, found.wall.drift, found.capacity, f"{figure(found.capacity, 3)} kPa")


def _states_axes(ax: Axes, _: None) -> None:
    dress(ax, "Out-of-plane drift of the storey (%)", grid=None)
    ax.set(xlim=(0, 3), ylim=(0, 1), yticks=[])
    ax.spines["left"].set_visible(False)
    edges = [0, *(min(most, 3) for most in DRIFT_STATES.values())]
    for start, end, name, shade in zip(
        edges, edges[1:], DRIFT_STATES, (0.15, 0.45, 0.8), strict=False
    ):
        polygons(ax, [box(start, 0, end, 1)], [tint(ORANGE, shade)], "white")
        label(ax, (start + end) / 2, 0.6, name)


def _states(ax: Axes, found: OutOfPlane) -> None:
    if (drift := found.case.load.out_of_plane_drift) is not None:
        style.dot(ax, [min(drift, 3)], [0.12], INK, marker="v" if drift <= 3 else ">", ms=11)


def _decades(found: OutOfPlane) -> float:
    """The top of the sensitivity curves' axis, which spans four decades."""
    highest = max(
        np.max(MODELS["ricci"].value(wall, Sheet())) for _, wall in variations(found.wall).values()
    )
    return 10 ** np.ceil(np.log10(4 * highest))


def _trend_axes(ax: Axes, top: float, xlabel: str, ends: tuple[float, float]) -> None:
    dress(ax, xlabel, "Capacity (kPa)")
    ticks = top / 10.0 ** np.arange(5)
    ax.set(xlim=ends, yscale="log", ylim=(ticks[-1], top))
    ax.set_yticks(ticks, [figure(tick) for tick in ticks])
    ax.yaxis.set_minor_locator(NullLocator())


def _trend(ax: Axes, found: OutOfPlane, name: str) -> None:
    x, wall = variations(found.wall)[name]
    for model, look in _LOOKS.items():
        ax.plot(x, MODELS[model].where_it_applies(wall) + 0 * x, **look)
    now = {
        "slenderness": found.wall.s,
        "aspect": found.wall.l / found.wall.h,
        "strength": found.wall.f_m,
    }[name]
    ax.plot([now, now], ax.get_ylim(), ":", color=CASE)


def _legend(ax: Axes, _: None) -> None:
    blank(ax, None)
    for name, model in MODELS.items():
        ax.plot([], [], label=model.title, **_LOOKS[name])
    ax.plot([], [], ":", color=CASE, label="this wall")
    style.legend(ax, ncols=6, loc="center", handlelength=2.2, columnspacing=1.2)


BARS = Picture(
    "Every arching model",
    _bars_key,
    _bars_axes,
    _bars_marks,
    (700, 290),
    (130, 214, 36, 36),
    plain=True,
)
PATTERN = Picture(
    "The hinge lines", constant, blank, _pattern, (240, 290), (8, 8, 30, 30), plain=True
)
PANEL = Picture("The tested wall", constant, blank, _panel, (270, 150), (2, 2, 2, 2))
DAMAGE_CURVES = Picture(
    "Capacity against earlier drift",
    lambda found: round_up(1.05 * max(_undamaged(found), found.demand or 0)), _damage_axes, _damage,
    (560, 290), plain=True,
)  # fmt: skip
STATES = Picture(
    "Damage under out-of-plane drift", constant, _states_axes, _states, (700, 90), (14, 14, 6, 40)
)
TRENDS = {
    name: Picture(
        f"Capacity against {name}", _decades, partial(_trend_axes, xlabel=xlabel, ends=ends),
        partial(_trend, name=name), (313, 260), (54, 10, 10, 40), plain=True,
    )
    for name, xlabel, ends in (
        ("slenderness", "Slenderness h/t, as t varies", (5, 35)),
        ("aspect", "Aspect ratio l/h, as l varies", (0.5, 3)),
        ("strength", "Masonry strength (MPa)", (0, 35)),
    )
}  # fmt: skip
LEGEND = Picture(
    "The models' lines", constant, _legend, lambda ax, found: None, (940, 44), (1, 1, 1, 1)
)
