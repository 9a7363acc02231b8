"""Pictures of a building's drift check."""

from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Patch

from infillkit.inputs.building import storeys_of
from infillkit.inputs.wall import Wall
from infillkit.methods.drift_limits import LIMITS
from infillkit.methods.storey_drift.assess import BuildingAssessment
from infillkit.methods.storey_drift.equations import CODE_LIMIT, infilled_drift
from infillkit.render import style
from infillkit.render.picture import Picture, blank, constant
from infillkit.render.shapes import box, lines, polygons, to_scale
from infillkit.render.style import (
    BLUE,
    CASE,
    INK,
    MUTED,
    Look,
    dress,
    label,
    right_end,
    round_up,
    top_end,
)

# The utilisation up to which each colour holds, from blue to orange.
SHADES = {0.5: "#cfe6f4", 0.8: "#8cc3e4", 1.0: "#f6dfa4", 1.5: "#eeb04e", np.inf: "#e5803b"}
SHADE_NAMES = ("to 0.5", "to 0.8", "to 1", "to 1.5", "more")
_LIMIT = {"dls": "damage", "uls": "ultimate"}  # each limit state's name among the drift limits


def shade(utilisation: float) -> int:
    """The index in SHADES of a utilisation's colour."""
    return next(index for index, most in enumerate(SHADES) if utilisation <= most)


def _elevation_key(ax: Axes, _: None) -> None:
    blank(ax, None)
    handles = [
        Patch(color=colour, label=name)
        for colour, name in zip(SHADES.values(), SHADE_NAMES, strict=True)
    ]
    style.legend(
        ax,
        handles=handles,
        ncols=5,
        loc="lower center",
        bbox_to_anchor=(0.5, 0),
        columnspacing=1,
        bbox_transform=ax.figure.transFigure,
        title="Walls' utilisation",
        title_fontsize=style.SMALL,
    )


def _drawn_height(wall: Wall, storey: float) -> float:
    return wall.height if wall.stops_short else storey


def _elevation(ax: Axes, result: BuildingAssessment) -> None:
    storeys = storeys_of(result.case)
    x = np.cumsum([0, *result.case.building.bays])
    y = np.cumsum([0, *(storey.level.height for storey in storeys)])
    to_scale(ax, -0.03 * x[-1], 0, 1.03 * x[-1], 1.02 * y[-1])
    few = len(storeys) <= 9 and len(x) <= 7
    shapes, colours, holes = [], [], []
    for j, (storey, check) in enumerate(zip(storeys, result.storeys, strict=True)):
        for i, (built, wall) in enumerate(zip(storey.walls, check.walls, strict=True)):
            if built is None or wall is None:
                continue
            shapes.append(box(x[i], y[j], x[i + 1], y[j] + _drawn_height(built, y[j + 1] - y[j])))
            colours.append(list(SHADES.values())[shade(wall.utilisation)])
            middle = (x[i] + x[i + 1]) / 2
            for hole in built.openings.values():
                left, foot = middle + hole.offset - hole.width / 2, y[j] + hole.sill
                holes.append(box(left, foot, left + hole.width, foot + hole.height))
            if few:
                label(ax, middle, (y[j] + y[j + 1]) / 2, f"{wall.utilisation:.2f}")
        if check.soft:
            level = (y[j] + y[j + 1]) / 2
            label(ax, 1.02 * x[-1], level, "soft", "left", color=CASE, fontweight="bold")
    polygons(ax, shapes, colours)
    polygons(ax, holes, "white", MUTED)
    members = [[(at, 0), (at, y[-1])] for at in x] + [[(0, at), (x[-1], at)] for at in y]
    lines(ax, members, MUTED, 3 if few else 1, zorder=3)


def _profile_key(result: BuildingAssessment, state: str) -> tuple[int, float]:
    most = max(getattr(storey, f"bare_drift_{state}") for storey in result.storeys)
    strong = getattr(LIMITS["strong"], _LIMIT[state])
    return len(result.storeys), round_up(1.1 * max(most, strong))


def _profile_axes(ax: Axes, key: tuple[int, float], state: str) -> None:
    count, most = key
    title, limit = f"{_LIMIT[state].capitalize()} limit state", _LIMIT[state]
    dress(ax, "Drift (%)", "Storey", title, grid=None)
    ax.set(xlim=(0, most), ylim=(0.5, count + 0.5), yticks=range(1, count + 1, -(-count // 10)))
    ax.locator_params(axis="x", nbins=5)
    for name, limits in LIMITS.items():
        drift = getattr(limits, limit)
        ax.axvline(drift, color=CASE, linestyle=":", linewidth=1.2)
        text = f"{name} walls, and the code" if drift == CODE_LIMIT else f"{name} walls"
        label(
            ax, drift + 0.01 * most, count + 0.45, text, "left", va="top", rotation=90, color=CASE
        )
    ax.plot([], [], color=BLUE, linewidth=2.5, label="infilled")
    ax.plot([], [], "--", color=MUTED, label="bare")
    style.legend(ax, ncols=2, loc="upper center", bbox_to_anchor=(0.5, -0.17))


def _profile(ax: Axes, result: BuildingAssessment, state: str) -> None:
    levels = np.repeat(np.arange(len(result.storeys) + 1), 2)[1:-1] + 0.5
    looks: dict[str, Look] = {
        "bare_drift": {"color": MUTED, "linestyle": "--"},
        "drift": {"color": BLUE, "linewidth": 2.5},
    }
    for name, look in looks.items():
        ax.plot(
            np.repeat([getattr(it, f"{name}_{state}") for it in result.storeys], 2), levels, **look
        )


def _bilinear_key(result: BuildingAssessment) -> tuple[float, float]:
    bare, infilled = (
        [getattr(it, name) for it in result.storeys] for name in ("bare_drift_uls", "drift_uls")
    )
    return round_up(1.15 * max(0.3, *bare)), round_up(1.15 * max(0.4, *infilled))


def _bilinear_axes(ax: Axes, key: tuple[float, float]) -> None:
    dress(ax, "Bare drift (%)", "Infilled drift (%)", "How the walls cut each storey's drift")
    right, top = key
    ax.set(xlim=(0, right), ylim=(0, top))
    ax.locator_params(nbins=5)
    ax.plot([0, right], [0, right], "--", color=MUTED, label="no walls")
    ax.plot([], [], "o", color=BLUE, label="damage")
    ax.plot([], [], "s", color=INK, label="ultimate")
    style.legend(
        ax,
        ncols=3,
        loc="upper center",
        bbox_to_anchor=(0.42, -0.17),
        columnspacing=0.6,
        handletextpad=0.3,
    )


def _bilinear(ax: Axes, result: BuildingAssessment) -> None:
    end, storeys, curves = right_end(ax), result.storeys, []
    for storey in storeys:
        if capacity := storey.drift_capacity:
            corner = capacity * (1 + 0.4 * storey.density_stiffness)
            bare = np.array([0, min(corner, end), end])
            curves.append(
                np.column_stack([bare, infilled_drift(bare, capacity, storey.density_stiffness)])
            )
    lines(ax, curves, [style.tint(BLUE, 0.5)], 1, clip_on=True)
    for state, colour, marker in (("dls", BLUE, "o"), ("uls", INK, "s")):
        x, y = (
            [getattr(it, f"{name}_{state}") for it in storeys] for name in ("bare_drift", "drift")
        )
        style.dot(ax, x, y, colour, ms=7, marker=marker)
    for number, storey in enumerate(storeys if len(storeys) <= 9 else [], 1):
        label(ax, storey.bare_drift_uls, storey.drift_uls + 0.055 * top_end(ax), str(number))


_SIZE, _MARGINS = (313, 270), (48, 12, 24, 64)


def _profile_picture(state: str) -> Picture[BuildingAssessment]:
    title = f"Drifts at the {_LIMIT[state]} limit state"
    key, axes = partial(_profile_key, state=state), partial(_profile_axes, state=state)
    return Picture(title, key, axes, partial(_profile, state=state), _SIZE, _MARGINS, plain=True)


ELEVATION = Picture(
    "The walls, by utilisation", constant, _elevation_key, _elevation, (470, 290), (30, 30, 4, 46)
)
DAMAGE, ULTIMATE = _profile_picture("dls"), _profile_picture("uls")
BILINEAR = Picture(
    "Infilled against bare drift",
    _bilinear_key,
    _bilinear_axes,
    _bilinear,
    _SIZE,
    _MARGINS,
    plain=True,
)
