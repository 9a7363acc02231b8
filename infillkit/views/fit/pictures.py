"""The user's points and their fit."""

import numpy as np
from matplotlib.axes import Axes

from infillkit.methods.load_angle.equations import k_opening, monomolecular
from infillkit.render.axes import dress, legend
from infillkit.render.marks import dot
from infillkit.render.picture import Picture
from infillkit.render.style import BLUE, GREEN, INK
from infillkit.studies.fit import AnyFit, CurveFit
from infillkit.views.load_angle.pictures import ANGLE_LABEL, angle_axis


def _fit_limits(fit: AnyFit) -> tuple[float, float]:
    return max(0.0, np.floor(min(fit.k) * 9) / 10), np.ceil(max(fit.k) * 11) / 10


def _fit_axes(ax: Axes, limits: tuple[float, float]) -> None:
    dress(ax, ANGLE_LABEL, "k", "Your points and their fit")
    angle_axis(ax)
    ax.set_ylim(*limits)


def _fit_marks(ax: Axes, fit: AnyFit) -> None:
    angles = np.linspace(min(fit.angles), max(fit.angles), 60)
    if isinstance(fit, CurveFit):
        ax.plot(angles, monomolecular(angles, fit.c1, fit.c2, fit.c3), color=BLUE)
    else:
        ratios = sorted({min(fit.opening_ratios), max(fit.opening_ratios)})
        for ratio, colour in zip(ratios, (BLUE, GREEN), strict=False):
            k = k_opening(fit.a, fit.b, angles, ratio)
            ax.plot(angles, k, color=colour, label=f"β = {ratio:g}")
        legend(ax, "lower left")
    dot(ax, fit.angles, fit.k, INK, ms=6)


FIT = Picture("Your points and their fit", _fit_limits, _fit_axes, _fit_marks)
