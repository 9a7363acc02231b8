"""The load-angle curves fitted to a user's own points, by least squares as Anić (2022) did."""

from collections.abc import Iterable

import numpy as np

from infillkit.methods import load_angle
from infillkit.model.errors import InputError, Problem, refusal
from infillkit.model.result import Result, detail, output, result_type
from infillkit.model.section import Real
from infillkit.model.spec import Number

POINT_FIELDS = {
    "angle": Number("Load angle", "", "°", limits=(0, 90)),
    "k": Number("Capacity over the bare frame's", "", limits=(0.01, 50)),
    "opening_ratio": Number("Opening ratio", "", limits=(0.001, 0.999)),
}
_RATE_LIMIT = 0.5  # per degree; a steeper curve is a step


@result_type
class CurveFit(Result):
    c1: float = output("c1 of Eq. 10.8")
    c2: float = output("c2 of Eq. 10.8")
    c3: float = output("c3 of Eq. 10.8")
    r_squared: float = output("R²")
    angles: list[float] = detail()
    k: list[float] = detail()
    warnings: list[str] = detail()


@result_type
class OpeningFit(Result):
    a: float = output("a of Eq. 10.10")
    b: float = output("b of Eq. 10.10")
    r_squared: float = output("R²")
    angles: list[float] = detail()
    opening_ratios: list[float] = detail()
    k: list[float] = detail()
    warnings: list[str] = detail()


def fit_curve(angles: Iterable[float], k: Iterable[float]) -> CurveFit:
    """Fit k = c1 - c2/c3 (1 - exp(-c3 angle)) to points at four or more angles."""
    from scipy.optimize import least_squares

    alpha, measured = _points(4, angle=angles, k=k)

    # For a given c3 the other two constants are linear, so only c3 is searched for.
    def linear(c3: float) -> tuple[Real, Real]:
        return _linear_fit(load_angle.monomolecular(alpha, 0, 1, c3 or 1e-9), measured)

    rates = np.geomspace(1e-3, _RATE_LIMIT, 30)
    start = min([*-rates, *rates], key=lambda c3: np.sum(linear(c3)[1] ** 2))
    bounds = -_RATE_LIMIT, _RATE_LIMIT
    c3 = float(least_squares(lambda x: linear(x[0])[1], [start], bounds=bounds, gtol=1e-14).x[0])
    (c1, c2), misfit = linear(c3)
    r_squared, warnings = _quality(alpha, measured, misfit)
    return CurveFit(c1, c2, c3 or 1e-9, r_squared, alpha.tolist(), measured.tolist(), warnings)


def fit_opening(
    angles: Iterable[float], opening_ratios: Iterable[float], k: Iterable[float]
) -> OpeningFit:
    """Fit a and b of k_o to points at three or more angles."""
    alpha, beta, measured = _points(3, angle=angles, opening_ratio=opening_ratios, k=k)
    (a, b), misfit = _linear_fit(load_angle.k_opening(0, 1, alpha, beta), measured)
    r_squared, warnings = _quality(alpha, measured, misfit)
    low, high = load_angle.RATIO_RANGE
    if beta.min() < low - 0.01 or beta.max() > high + 0.01:
        warnings.append(
            f"The opening ratios run from {beta.min():g} to {beta.max():g}. The form of kₒ was "
            f"chosen for {low} to {high}, and may not suit them."
        )
    return OpeningFit(a, b, r_squared, alpha.tolist(), beta.tolist(), measured.tolist(), warnings)


def _linear_fit(shape: Real, measured: Real) -> tuple[Real, Real]:
    """The constant and the factor on `shape` that fit best, and the misfit at each point."""
    from scipy.linalg import lstsq

    scale = np.abs(shape).max()
    (constant, factor), *_ = lstsq(np.column_stack([np.ones_like(shape), shape / scale]), measured)
    return (float(constant), float(factor / scale)), constant + factor / scale * shape - measured


def _points(least: int, **columns: Iterable[float]) -> list[Real]:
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
        raise refusal(", ".join(columns), None, f"have {lengths} values. Give as many of each.")
    if (count := len(set(arrays[0]))) < least:
        raise refusal("angle", None, f"has {count} different values. Give at least {least}.")
    return arrays


def _quality(alpha: Real, measured: Real, misfit: Real) -> tuple[float, list[str]]:
    spread = np.sum((measured - measured.mean()) ** 2)
    r_squared = float(1 - np.sum(misfit**2) / spread) if spread > 1e-20 else 1.0
    warnings = []
    if r_squared < 0.9:
        warnings.append(f"R² is {r_squared:.2f}, below 0.9: the curve describes the points poorly.")
    if alpha.min() > 0 or alpha.max() < 90:
        warnings.append(
            f"The points span {alpha.min():g}° to {alpha.max():g}°. The fit holds only there."
        )
    return r_squared, warnings
