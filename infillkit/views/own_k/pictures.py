"""A bay's own k beside the published one."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.projections.polar import PolarAxes

from infillkit.core.types import Array
from infillkit.methods.load_angle.equations import monomolecular
from infillkit.render import style
from infillkit.render.picture import Picture
from infillkit.render.shapes import legend_rows
from infillkit.render.style import BLUE, CASE, INK, MUTED, SMALL, dot, dress, label
from infillkit.studies.own_k import AngleStudy, published, with_opening
from infillkit.views.load_angle.pictures import ANGLE_LABEL, angle_axis

_ANGLES = np.linspace(0, 90, 46)


def _points(study: AngleStudy) -> tuple[Array, Array]:
    """Those that have been run, in the order of their angles."""
    pairs = sorted((angle, k) for angle, k in zip(study.angles, study.k, strict=True) if k)
    angles, k = np.array(pairs).reshape(-1, 2).T
    return angles, k


def _own_curve(study: AngleStudy) -> tuple[Array, Array]:
    """The fitted curve, or straight lines where it does not follow the points."""
    if study.fit and study.fit.r_squared > 0.9:
        return _ANGLES, np.asarray(monomolecular(_ANGLES, study.fit.c1, study.fit.c2, study.fit.c3))
    return _points(study)


def _top(study: AngleStudy) -> float:
    return float(np.ceil(2.2 * max([1.55, *_points(study)[1]])) / 2)


def _curve_axes(ax: Axes, top: float) -> None:
    dress(ax, ANGLE_LABEL, "k")
    angle_axis(ax)
    ax.set_ylim(0, top)


def _curves(ax: Axes, study: AngleStudy) -> None:
    ax.plot(_ANGLES, published(study.case, _ANGLES.tolist()), "--", color=BLUE)
    ax.plot(*_own_curve(study), color=CASE, linewidth=2)
    dot(ax, *_points(study))
    legend_rows(ax, [("Your own", CASE, "-"), ("Published", BLUE, "--")])


def _polar_axes(ax: PolarAxes, top: float) -> None:
    ax.set_thetalim(0, np.pi / 2)
    ax.set_rlim(0, top)
    ax.set_thetagrids(range(0, 91, 30))
    ax.tick_params(labelsize=SMALL, colors=MUTED, pad=3)
    ax.set_rticks(np.arange(1, top + 0.1, np.ceil(top / 4)) if top > 2 else [0.5, 1, 1.5, 2])
    ax.grid(color=style.GRID)
    for spine in ax.spines.values():
        spine.set_color(MUTED)
    label(ax, 0.5, -0.17, "k (0° is in plane)", transform=ax.transAxes, fontsize=style.NORMAL)


def _polar(ax: PolarAxes, study: AngleStudy) -> None:
    ax.plot(np.radians(_ANGLES), published(study.case, _ANGLES.tolist()), "--", color=BLUE)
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
        ax.contour(
            *grid, ax.contourf(*grid, 8, cmap=style.BLUES).levels, colors=MUTED, linewidths=0.5
        )
    for ratio, row in zip(ratios, k, strict=True):
        theirs = published(with_opening(study.case, ratio), study.angles)
        for angle, own, other in zip(study.angles, row, theirs, strict=True):
            if np.isfinite(own):
                text = f"{own:.2f}\n({other:.2f})"
                label(
                    ax, angle, ratio, text, fontsize=9, color=INK, bbox=style.TAG | {"alpha": 0.7}
                )


CURVES = Picture(
    "Your own k against the angle",
    _top,
    _curve_axes,
    _curves,
    (300, 290),
    (44, 10, 26, 40),
    plain=True,
)
POLAR = Picture(
    "Your own k as a polar plot",
    _top,
    _polar_axes,
    _polar,
    (250, 290),
    (30, 24, 36, 52),
    "polar",
    plain=True,
)
CONTOUR = Picture(
    "Your own k over angle and opening ratio",
    lambda it: tuple(it.opening_ratios),
    _contour_axes,
    _contour,
    (390, 290),
    (52, 8, 26, 40),
)
