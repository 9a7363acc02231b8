"""Pictures of the load-angle method."""

from operator import attrgetter

import numpy as np
from matplotlib.axes import Axes
from matplotlib.projections.polar import PolarAxes
from mpl_toolkits.mplot3d import Axes3D
from numpy.typing import ArrayLike

from infillkit.methods.load_angle.assess import Biaxial
from infillkit.methods.load_angle.curves import Regime, coefficient
from infillkit.methods.load_angle.equations import (
    COEFFICIENTS,
    RATIO_RANGE,
    monomolecular,
)
from infillkit.methods.load_angle.studied import FAILED_RUN, models_of, studied_models
from infillkit.render.axes import dress, legend
from infillkit.render.marks import label, tagged_dot
from infillkit.render.picture import PlainPicture, constant
from infillkit.render.style import (
    BLUE,
    BLUES,
    CASE,
    GREEN,
    GRID,
    INK,
    MUTED,
    NORMAL,
    ORANGE,
    SMALL,
    tint,
)

ANGLES = np.linspace(0, 90, 46)
ANGLE_LABEL = "Load angle α (°)"


def angle_axis(ax: Axes) -> None:
    """Give the x axis the range of load angles."""
    ax.set(xlim=(0, 90), xticks=range(0, 91, 15))


def _contour(ax: Axes, curve: str) -> None:
    angle_axis(ax)
    if curve not in COEFFICIENTS:
        title = "kᵢ for a solid infill" if curve == "solid" else "k for the bare frame"
        dress(ax, ANGLE_LABEL, "k", title)
        ax.set_ylim(0.6, 1.7)
        ax.plot(ANGLES, coefficient(curve, ANGLES, 0), color=BLUE, linewidth=2)
        return
    dress(ax, ANGLE_LABEL, "Opening ratio β", f"kₒ: {curve}", grid=None)
    ratios = np.linspace(*RATIO_RANGE, 15)
    k = np.asarray(coefficient(curve, ANGLES, ratios[:, None]))
    levels = np.round([*np.arange(0.8, 1.21, 0.05), *np.arange(1.22, 1.31, 0.02)], 2)
    ax.contourf(ANGLES, ratios, k, [0.75, *levels, 1.35], cmap=BLUES)
    drawn = ax.contour(ANGLES, ratios, k, levels, colors=INK, linewidths=0.6)
    # Labels at two heights in turn, so that close lines keep theirs apart.
    places = []
    for index, level in enumerate(levels):
        row = (9, 12)[index % 2]
        if k[row, -1] < level < k[row, 2] and (angle := np.interp(-level, -k[row], ANGLES)) < 89:
            places.append((angle, ratios[row]))
    for text in ax.clabel(drawn, manual=places, fmt="%.2f", fontsize=SMALL, inline_spacing=2):
        text.set_rotation(text.get_rotation() % 180 + 180)  # all read downwards
    ax.set_ylim(*RATIO_RANGE)
    ax.set_yticks(np.linspace(*RATIO_RANGE, 5))


def _crosshair(ax: Axes, result: Biaxial) -> None:
    x, y = result.angle, result.opening_ratio if result.regime is Regime.OPENING else result.k
    ax.plot([0, 90, np.nan, x, x], [y, y, np.nan, *ax.get_ylim()], color=CASE, linewidth=1.2)
    tagged_dot(ax, x, y, f"k = {result.k:.3f}")


def quadrant(ax: PolarAxes, top: float, every: int, rings: ArrayLike) -> None:
    """Polar axes for k up to `top`, with a line at `every` so many degrees."""
    ax.set_thetalim(0, np.pi / 2)
    ax.set_rlim(0, top)
    ax.set_thetagrids(range(0, 91, every))
    ax.set_rticks(rings)
    ax.tick_params(labelsize=SMALL, colors=MUTED, pad=3)
    ax.grid(color=GRID)
    for spine in ax.spines.values():
        spine.set_color(MUTED)


def _polar(ax: PolarAxes, _: None) -> None:
    quadrant(ax, 1.6, 15, [0.5, 1, 1.5])
    theta = np.radians(ANGLES)
    bare, solid = coefficient("bare", ANGLES, 0), coefficient("solid", ANGLES, 0)
    ax.fill_between(theta, bare, solid, color=tint(BLUE, 0.1))
    ax.plot(theta, solid, color=BLUE, label="solid infill")
    ax.plot([], [], color=CASE, linewidth=2, label="this bay")
    ax.plot(theta, bare, color=MUTED, linestyle="--", label="bare frame")
    legend(ax, "upper right", (1.2, 1.1))
    text = "k (0° is in plane, 90° out of plane)"
    label(ax, 0.5, -0.115, text, transform=ax.transAxes, fontsize=NORMAL)


def _polar_marks(ax: PolarAxes, result: Biaxial) -> None:
    k = coefficient(result.curve, ANGLES, result.opening_ratio)
    ax.plot(np.radians(ANGLES), k, color=CASE, linewidth=2)
    angle = np.radians(result.angle)
    ax.plot([angle, angle], [0, result.k], color=CASE, clip_on=False)
    ax.plot([angle], [result.k], color=CASE, marker="o", clip_on=False)


def _surface(ax: Axes3D, curve: str) -> None:
    if curve not in COEFFICIENTS:
        curve, note = "centric door", "For comparison only: this bay is not on it."
        ax.text2D(0.5, 0.97, note, transform=ax.transAxes, ha="center", color=CASE, fontsize=SMALL)
    ratios = np.linspace(*RATIO_RANGE, 5)[:, None]
    angles = ANGLES[::3]
    k = coefficient(curve, angles, ratios)
    ax.computed_zorder = False
    ax.plot_surface(angles, ratios, k, cmap=BLUES, edgecolor=BLUE, linewidth=0.3, alpha=0.75)
    for model in models_of(curve):
        ratio = [model.opening_ratio] * len(model.angles)
        ax.plot(model.angles, ratio, model.points, "o", color=INK, markersize=3, zorder=5)
    angle_axis(ax)
    ax.set(ylim=(0.07, 0.31), zlim=(0.7, 1.4), yticks=(0.1, 0.2, 0.3), zticks=(0.8, 1.0, 1.2, 1.4))
    for axis, text in ((ax.xaxis, ANGLE_LABEL), (ax.yaxis, "Opening ratio β"), (ax.zaxis, "kₒ")):
        axis.set_label_text(text, fontsize=NORMAL, color=INK)
        axis.set_pane_color((1, 1, 1, 0))
    ax.tick_params(labelsize=SMALL, colors=MUTED, pad=0)
    ax.view_init(22, -58)
    ax.set_box_aspect((1.5, 1, 0.85), zoom=1.12)
    title = f"kₒ: {curve}, with finite-element points"
    look = {"color": INK, "fontweight": "bold", "fontsize": NORMAL}
    ax.text2D(0.5, 1.03, title, transform=ax.transAxes, ha="center", **look)


def _surface_marks(ax: Axes3D, result: Biaxial) -> None:
    if result.regime is Regime.OPENING:
        x, y, k = result.angle, result.opening_ratio, result.k
        ax.plot([x, x], [y, y], zs=[0.7, k], color=CASE, zorder=9)
        ax.plot([x], [y], zs=[k], color=CASE, marker="o", ms=8, zorder=9)


def _fitted(ax: Axes, curve: str) -> None:
    dress(ax, ANGLE_LABEL, "k", "Curves fitted to the finite-element models")
    angle_axis(ax)
    ax.set_ylim(0.6, 1.7)
    for model in studied_models().values():
        if model.name != FAILED_RUN:
            ax.plot(ANGLES, monomolecular(ANGLES, *model.constants), color="#cbd2d9", lw=0.8)
    for model, colour, marker in zip(models_of(curve), (BLUE, GREEN, ORANGE), "os^", strict=False):
        ax.plot(ANGLES, monomolecular(ANGLES, *model.constants), color=colour)
        ax.plot(model.angles, model.points, marker, color=colour, markersize=4)
        ax.plot([], [], marker=marker, color=colour, markersize=4, label=model.name)
    ax.plot([], [], color="#cbd2d9", label="other models")
    title = f"{curve} (opening ratio)" if curve in COEFFICIENTS else None
    legend(ax, "lower left", ncols=2, title=title, title_fontsize=SMALL, alignment="left")


def _fitted_marks(ax: Axes, result: Biaxial) -> None:
    tagged_dot(ax, result.angle, result.k, "this bay")


_curve = attrgetter("curve")
CONTOUR = PlainPicture("k over angle and opening ratio", _curve, _contour, _crosshair, (550, 330))
POLAR = PlainPicture(
    "k between the bare and the solid frame",
    constant,
    _polar,
    _polar_marks,
    (390, 330),
    (36, 50, 28, 42),
    "polar",
)
SURFACE = PlainPicture(
    "The surface of k", _curve, _surface, _surface_marks, (470, 330), (10, 30, 26, 20), "3d"
)
FITTED = PlainPicture("The fitted curves", _curve, _fitted, _fitted_marks)
