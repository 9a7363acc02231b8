"""A bay's own k beside the published one."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.projections.polar import PolarAxes

from infillkit.core.types import Array
from infillkit.methods.load_angle.equations import monomolecular
from infillkit.render.axes import dress
from infillkit.render.marks import dot, label, legend_rows
from infillkit.render.picture import Picture, PlainPicture
from infillkit.render.style import BLUE, BLUES, CASE, MUTED, NORMAL, TAG
from infillkit.studies.own_k import AngleStudy, published, with_opening
from infillkit.views.load_angle.pictures import ANGLE_LABEL, ANGLES, angle_axis, quadrant


def _points(study: AngleStudy) -> tuple[Array, Array]:
    """Those that have been run, in the order of their angles."""
    pairs = sorted((angle, k) for angle, k in zip(study.angles, study.k, strict=True) if k)
    angles, k = np.array(pairs).reshape(-1, 2).T
    return angles, k


def _own_curve(study: AngleStudy) -> tuple[Array, Array]:
    """The fitted curve, or straight lines where it does not follow the points."""
    if study.fit and study.fit.r_squared > 0.9:
        return ANGLES, np.asarray(monomolecular(ANGLES, study.fit.c1, study.fit.c2, study.fit.c3))
    return _points(study)


def _top(study: AngleStudy) -> float:
    return float(np.ceil(2.2 * max([1.55, *_points(study)[1]])) / 2)


def _curve_axes(ax: Axes, top: float) -> None:
    dress(ax, ANGLE_LABEL, "k")
    angle_axis(ax)
    ax.set_ylim(0, top)


def _curves(ax: Axes, study: AngleStudy) -> None:
    ax.plot(ANGLES, published(study.case, ANGLES.tolist()), "--", color=BLUE)
    ax.plot(*_own_curve(study), color=CASE, linewidth=2)
    dot(ax, *_points(study))
    legend_rows(ax, [("Your own", CASE, "-"), ("Published", BLUE, "--")])


def _polar_axes(ax: PolarAxes, top: float) -> None:
    rings = np.arange(1, top + 0.1, np.ceil(top / 4)) if top > 2 else [0.5, 1, 1.5, 2]
    quadrant(ax, top, 30, rings)
    label(ax, 0.5, -0.17, "k (0° is in plane)", transform=ax.transAxes, fontsize=NORMAL)


def _polar(ax: PolarAxes, study: AngleStudy) -> None:
    ax.plot(np.radians(ANGLES), published(study.case, ANGLES.tolist()), "--", color=BLUE)
    (angles, k), (along, own) = _points(study), _own_curve(study)
    ax.plot(np.radians(along), own, color=CASE, linewidth=2)
    dot(ax, np.radians(angles), k)


def _contour_axes(ax: Axes, ratios: tuple[float, ...]) -> None:
    dress(ax, ANGLE_LABEL, "Opening ratio β", "Your own kₒ, and (published)", grid=None)
    angle_axis(ax)
    ax.set_xlim(-7, 97)
    ax.set_ylim(min(ratios, default=0.1) - 0.04, max(ratios, default=0.3) + 0.04)


def _contour(ax: Axes, study: AngleStudy) -> None:
    """Through the runs themselves: the form of kₒ gives every opening one k in plane."""
    ratios = study.opening_ratios
    if not ratios:
        label(ax, 0.5, 0.5, "No opening ratios were run.", color=MUTED, transform=ax.transAxes)
        return
    k = np.array(study.contour, dtype=float)
    across, up = np.argsort(study.angles), np.argsort(ratios)
    if min(k.shape) > 1 and np.isfinite(k).all() and np.ptp(k) > 1e-6:
        grid = np.sort(study.angles), np.sort(ratios), k[up][:, across]
        filled = ax.contourf(*grid, 8, cmap=BLUES)
        ax.contour(*grid, filled.levels, colors=MUTED, linewidths=0.5)
    for ratio, row in zip(ratios, k, strict=True):
        theirs = published(with_opening(study.case, ratio), study.angles)
        for angle, own, other in zip(study.angles, row, theirs, strict=True):
            if np.isfinite(own):
                text = f"{own:.2f}\n({other:.2f})"
                label(ax, angle, ratio, text, fontsize=9, bbox=TAG | {"alpha": 0.7})


CURVES = PlainPicture(
    "Your own k against the angle", _top, _curve_axes, _curves, (300, 290), (44, 10, 26, 40)
)
POLAR = PlainPicture(
    "Your own k as a polar plot", _top, _polar_axes, _polar, (250, 290), (30, 24, 36, 52), "polar"
)


def _ratios(study: AngleStudy) -> tuple[float, ...]:
    return tuple(study.opening_ratios)


CONTOUR = Picture(
    "Your own k over angle and opening ratio",
    _ratios,
    _contour_axes,
    _contour,
    (390, 290),
    (52, 8, 26, 40),
)
