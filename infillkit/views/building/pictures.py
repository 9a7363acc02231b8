"""Pictures of a building's drift check."""

from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Patch

from infillkit.methods.drift_limits import LIMITS
from infillkit.methods.storey_drift.assess import BuildingAssessment
from infillkit.methods.storey_drift.equations import CODE_LIMIT, infilled_drift
from infillkit.render.axes import dress, legend, right_end, round_up, to_scale, top_end
from infillkit.render.marks import dot, label, lines, polygons
from infillkit.render.picture import Picture, PlainPicture, blank, constant
from infillkit.render.style import BLUE, CASE, INK, MUTED, SMALL, tint
from infillkit.views.building.walls import grid_lines, stepped, storey_axis, wall_shapes

# The utilisation up to which each colour holds, from blue to orange.
SHADES = {0.5: "#cfe6f4", 0.8: "#8cc3e4", 1.0: "#f6dfa4", 1.5: "#eeb04e", np.inf: "#e5803b"}
SHADE_NAMES = dict(
    zip(SHADES.values(), ("to 0.5", "to 0.8", "to 1", "to 1.5", "more"), strict=True)
)
_LIMIT = {"dls": "damage", "uls": "ultimate"}  # each limit state's name among the drift limits


def shade(utilisation: float) -> int:
    """The index in SHADES of a utilisation's colour."""
    return next(index for index, most in enumerate(SHADES) if utilisation <= most)


def _elevation_key(ax: Axes, _: None) -> None:
    blank(ax, None)
    handles = [Patch(color=colour, label=name) for colour, name in SHADE_NAMES.items()]
    look = {"ncols": 5, "columnspacing": 1, "title": "Walls' utilisation", "title_fontsize": SMALL}
    legend(
        ax, "lower center", (0.5, 0), handles=handles, bbox_transform=ax.figure.transFigure, **look
    )


def _elevation(ax: Axes, result: BuildingAssessment) -> None:
    x, y = grid_lines(result.case)
    walls, holes = wall_shapes(result.case)
    to_scale(ax, -0.03 * x[-1], 0, 1.03 * x[-1], 1.02 * y[-1])
    few = len(result.storeys) <= 9 and len(x) <= 7
    colours = []
    for storey, level in zip(result.storeys, (y[1:] + y[:-1]) / 2, strict=True):
        for wall in filter(None, storey.walls):
            colours.append(list(SHADE_NAMES)[shade(wall.utilisation)])
            if few:
                label(ax, (x[wall.bay - 1] + x[wall.bay]) / 2, level, f"{wall.utilisation:.2f}")
        if storey.soft:
            label(ax, 1.02 * x[-1], level, "soft", "left", color=CASE, fontweight="bold")
    polygons(ax, walls, colours)
    polygons(ax, holes, "white", MUTED)
    members = [[(at, 0), (at, y[-1])] for at in x] + [[(0, at), (x[-1], at)] for at in y]
    lines(ax, members, MUTED, 3 if few else 1, zorder=3)


def _drifts(result: BuildingAssessment, state: str) -> tuple[list[float], list[float]]:
    """Each storey's at the limit state "dls" or "uls": bare, and with its walls."""
    bare = [getattr(it, f"bare_drift_{state}") for it in result.storeys]
    return bare, [getattr(it, f"drift_{state}") for it in result.storeys]


def _profile_key(result: BuildingAssessment, state: str) -> tuple[int, float]:
    bare, _ = _drifts(result, state)
    strong = getattr(LIMITS["strong"], _LIMIT[state])
    return len(bare), round_up(1.1 * max(*bare, strong))


def _profile_axes(ax: Axes, key: tuple[int, float], state: str) -> None:
    count, most = key
    dress(ax, "Drift (%)", "Storey", f"{_LIMIT[state].capitalize()} limit state", grid=None)
    storey_axis(ax, count, most)
    ax.locator_params(axis="x", nbins=5)
    for name, limits in LIMITS.items():
        drift, top = getattr(limits, _LIMIT[state]), count + 0.45
        ax.axvline(drift, color=CASE, linestyle=":", linewidth=1.2)
        text = f"{name} walls, and the code" if drift == CODE_LIMIT else f"{name} walls"
        label(ax, drift + 0.01 * most, top, text, "left", va="top", rotation=90, color=CASE)
    ax.plot([], [], color=BLUE, linewidth=2.5, label="infilled")
    ax.plot([], [], "--", color=MUTED, label="bare")
    legend(ax, "upper center", (0.5, -0.17), ncols=2)


def _profile(ax: Axes, result: BuildingAssessment, state: str) -> None:
    bare, infilled = _drifts(result, state)
    ax.plot(*stepped(bare), "--", color=MUTED)
    ax.plot(*stepped(infilled), color=BLUE, linewidth=2.5)


def _bilinear_key(result: BuildingAssessment) -> tuple[float, float]:
    bare, infilled = _drifts(result, "uls")
    return round_up(1.15 * max(0.3, *bare)), round_up(1.15 * max(0.4, *infilled))


def _bilinear_axes(ax: Axes, ends: tuple[float, float]) -> None:
    title, right = "How the walls cut each storey's drift", ends[0]
    dress(ax, "Bare drift (%)", "Infilled drift (%)", title, ends=ends)
    ax.locator_params(nbins=5)
    ax.plot([0, right], [0, right], "--", color=MUTED, label="no walls")
    ax.plot([], [], "o", color=BLUE, label="damage")
    ax.plot([], [], "s", color=INK, label="ultimate")
    legend(ax, "upper center", (0.42, -0.17), ncols=3, columnspacing=0.6, handletextpad=0.3)


def _bilinear(ax: Axes, result: BuildingAssessment) -> None:
    end, storeys, curves = right_end(ax), result.storeys, []
    for storey in storeys:
        if capacity := storey.drift_capacity:
            C = storey.density_stiffness
            bare = np.array([0, min(capacity * (1 + 0.4 * C), end), end])
            curves.append(np.column_stack([bare, infilled_drift(bare, capacity, C)]))
    lines(ax, curves, [tint(BLUE, 0.5)], 1, clip_on=True)
    dot(ax, *_drifts(result, "dls"), BLUE, ms=7)
    dot(ax, *_drifts(result, "uls"), INK, ms=7, marker="s")
    for number, storey in enumerate(storeys if len(storeys) <= 9 else [], 1):
        label(ax, storey.bare_drift_uls, storey.drift_uls + 0.055 * top_end(ax), str(number))


_SIZE, _MARGINS = (313, 270), (48, 12, 24, 64)


def _profile_picture(state: str) -> Picture[BuildingAssessment]:
    title = f"Drifts at the {_LIMIT[state]} limit state"
    key, axes = partial(_profile_key, state=state), partial(_profile_axes, state=state)
    return PlainPicture(title, key, axes, partial(_profile, state=state), _SIZE, _MARGINS)


ELEVATION = Picture(
    "The walls, by utilisation", constant, _elevation_key, _elevation, (470, 290), (30, 30, 4, 46)
)
DAMAGE, ULTIMATE = _profile_picture("dls"), _profile_picture("uls")
BILINEAR = PlainPicture(
    "Infilled against bare drift", _bilinear_key, _bilinear_axes, _bilinear, _SIZE, _MARGINS
)


BUILDING_PLOTS = {
    "elevation": ELEVATION,
    "damage": DAMAGE,
    "ultimate": ULTIMATE,
    "bilinear": BILINEAR,
}
