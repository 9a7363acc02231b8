"""The load-angle curves fitted to a user's own points, by least squares as Anić (2022) did."""

from collections.abc import Iterable
from typing import NamedTuple, TypeAlias

import numpy as np

from infillkit.core.errors import InputError, Problem, input_error
from infillkit.core.notices import Notice, caution, note
from infillkit.core.result import WithWarnings, detail, output, result_type
from infillkit.core.types import Array, Real
from infillkit.inputs.fields import Number
from infillkit.methods.load_angle.equations import RATIO_RANGE, k_opening, monomolecular

POINT_FIELDS = {
    "angle": Number("Load angle", "", "°", limits=(0, 90)),
    "k": Number("Capacity over the bare frame's", "", limits=(0.01, 50)),
    "opening_ratio": Number("Opening ratio", "", limits=(0.001, 0.999)),
}
_RATE_LIMIT = 0.5  # per degree; a steeper curve is a step


@result_type
class CurveFit(WithWarnings):
    c1: float = output("c1 of Eq. 10.8")
    c2: float = output("c2 of Eq. 10.8")
    c3: float = output("c3 of Eq. 10.8")
    r_squared: float = output("R²")
    angles: list[float] = detail()
    k: list[float] = detail()


@result_type
class OpeningFit(WithWarnings):
    a: float = output("a of Eq. 10.10")
    b: float = output("b of Eq. 10.10")
    r_squared: float = output("R²")
    angles: list[float] = detail()
    opening_ratios: list[float] = detail()
    k: list[float] = detail()


AnyFit: TypeAlias = CurveFit | OpeningFit


class _LinearFit(NamedTuple):
    constant: float
    factor: float
    misfit: Array  # at each point


def fit_curve(angles: Iterable[float | str], k: Iterable[float | str]) -> CurveFit:
    """Fit k = c1 - c2/c3 (1 - exp(-c3 angle)), Eq. 10.8 of Anić (2022), to your own points.

    Args:
        angles: Load angles in degrees, from 0 to 90; at least four different ones.
        k: The capacity at each, over the bare frame's capacity in plane.

    >>> ik.fit_curve([0, 30, 60, 75, 90], [1.42, 1.40, 1.27, 1.12, 0.85]).r_squared > 0.99
    True
    """
    from scipy.optimize import least_squares

    alpha, measured = _points(4, angle=angles, k=k)

    # For a given c3 the other two constants are linear, so only c3 is searched for.
    def linear(c3: float) -> _LinearFit:
        return _linear_fit(monomolecular(alpha, 0, 1, c3 or 1e-9), measured)

    rates = np.geomspace(1e-3, _RATE_LIMIT, 30)
    start = min([*-rates, *rates], key=lambda c3: np.sum(linear(c3).misfit ** 2))
    bounds = -_RATE_LIMIT, _RATE_LIMIT
    solved = least_squares(lambda x: linear(x[0]).misfit, [start], bounds=bounds, gtol=1e-14)
    c3 = float(solved.x[0])
    c1, c2, misfit = linear(c3)
    r_squared, notices = _quality(alpha, measured, misfit)
    points = alpha.tolist(), measured.tolist()
    return CurveFit(c1, c2, c3 or 1e-9, r_squared, *points, notices=notices)


def fit_opening(
    angles: Iterable[float | str], opening_ratios: Iterable[float | str], k: Iterable[float | str]
) -> OpeningFit:
    """Fit a and b of kₒ, Eq. 10.10 of Anić (2022), to your own points.

    Args:
        angles: Load angles in degrees, from 0 to 90; at least three different ones.
        opening_ratios: The opening's area over the wall's, at each point.
        k: The capacity at each point, over the bare frame's capacity in plane.

    >>> round(ik.fit_opening([0, 45, 90], [0.2, 0.2, 0.2], [1.29, 1.22, 0.78]).a, 2)
    1.29
    """
    alpha, beta, measured = _points(3, angle=angles, opening_ratio=opening_ratios, k=k)
    a, b, misfit = _linear_fit(k_opening(0, 1, alpha, beta), measured)
    r_squared, notices = _quality(alpha, measured, misfit)
    low, high = RATIO_RANGE
    if beta.min() < low - 0.01 or beta.max() > high + 0.01:
        text = (
            f"The opening ratios run from {beta.min():g} to {beta.max():g}. The form of kₒ was "
            f"chosen for {low} to {high}, and may not suit them."
        )
        notices.append(caution("extrapolated", text))
    points = alpha.tolist(), beta.tolist(), measured.tolist()
    return OpeningFit(a, b, r_squared, *points, notices=notices)


def _linear_fit(shape: Real, measured: Array) -> _LinearFit:
    """The constant and the factor on `shape` that fit best."""
    from scipy.linalg import lstsq

    scale = np.abs(shape).max()
    (constant, factor), *_ = lstsq(np.column_stack([np.ones_like(shape), shape / scale]), measured)
    misfit = constant + factor / scale * shape - measured
    return _LinearFit(float(constant), float(factor / scale), misfit)


def _points(least: int, **columns: Iterable[float | str]) -> list[Array]:
    arrays, problems = [], []
    for name, values in columns.items():
        parsed = []
        for number, value in enumerate(values, 1):
            try:
                parsed.append(POINT_FIELDS[name].parse(value))
            except ValueError as error:
                problems.append(Problem(f"{name} of point {number}", value, str(error)))
        arrays.append(np.array(parsed))
    if problems:
        raise InputError(*problems[:10])
    if len({len(array) for array in arrays}) > 1:
        lengths = [len(array) for array in arrays]
        raise input_error(", ".join(columns), None, f"have {lengths} values. Give as many of each.")
    if (count := len(set(arrays[0]))) < least:
        raise input_error("angle", None, f"has {count} different values. Give at least {least}.")
    return arrays


def _quality(alpha: Array, measured: Array, misfit: Array) -> tuple[float, list[Notice]]:
    spread = np.sum((measured - measured.mean()) ** 2)
    r_squared = float(1 - np.sum(misfit**2) / spread) if spread > 1e-20 else 1.0
    notices = []
    if r_squared < 0.9:
        text = f"R² is {r_squared:.2f}, below 0.9: the curve describes the points poorly."
        notices.append(caution("poor_fit", text))
    if alpha.min() > 0 or alpha.max() < 90:
        text = f"The points span {alpha.min():g}° to {alpha.max():g}°. The fit holds only there."
        notices.append(note("partial_fit", text))
    return r_squared, notices
