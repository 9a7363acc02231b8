"""Fits the best estimate to tests, and judges it by leaving out one whole study at a time."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from infillkit.core.equation import Sheet
from infillkit.core.types import Array, Real
from infillkit.inputs.bay import Case
from infillkit.methods.best_estimate.formula import Terms, estimate, terms_of
from infillkit.methods.best_estimate.tests import kind_of, measures_of

_LEAST_STUDIES = 4  # with a wall
_START = (1.0, 1.0, 0.5)


class Test(NamedTuple):
    id: str
    study: str
    case: Case
    measured: float
    peak_drift: float | None = None  # in percent
    column_shear: bool | None = None  # whether a column is recorded as failing in shear
    screened: bool = True
    mechanism: int | None = None  # Mehrabi and Shing's that its report most resembles


def can_calibrate(tests: Sequence[Test]) -> bool:
    """Whether enough studies have a wall, so that one can be left out."""
    return len({test.study for test in tests if test.case.infill}) >= _LEAST_STUDIES


def _peaks(terms: Array, coefficients: Array) -> Real:
    """`terms` has a row for each test."""
    peaks, _ = estimate(Terms(*terms.T), coefficients, Sheet())
    return peaks


def _fit(terms: Array, measured: Array) -> Array:
    from scipy.optimize import least_squares

    def errors(c: Array) -> Array:
        return np.log(_peaks(terms, c) / measured)

    return least_squares(errors, _START, bounds=(0.01, 5)).x


def coefficients(tests: Sequence[Test]) -> tuple[Array, Array]:
    """Those from all tests, and each test's estimate from those of the other studies."""
    terms = np.array([terms_of(test.case) for test in tests], dtype=float)
    measured, studies = (
        np.array([it.measured for it in tests]),
        np.array([it.study for it in tests]),
    )
    left_out = np.zeros(len(tests))
    for study in set(studies):
        own = studies == study
        left_out[own] = _peaks(terms[own], _fit(terms[~own], measured[~own]))
    return _fit(terms, measured), left_out


def intervals(tests: Sequence[Test], left_out: Array) -> dict[str, list[float]]:
    """Factors on the estimate that should hold 90% of new tests, if errors are lognormal."""
    from scipy.stats import t

    errors = np.log(np.array([test.measured for test in tests]) / left_out)
    groups = np.array([kind_of(test.case) for test in tests])
    found = {}
    # Too few tests have an opening to stand alone, so they join the solid ones.
    basis = {"bare": groups == "bare", "solid": groups == "solid", "perforated": groups != "bare"}
    for name, own in basis.items():
        some = errors[own] if own.sum() > 4 else errors
        reach = t.ppf(0.95, len(some) - 1) * some.std(ddof=1) * np.sqrt(1 + 1 / len(some))
        found[name] = [round(float(np.exp(some.mean() + sign * reach)), 3) for sign in (-1, 1)]
    return found


def ranges(tests: Sequence[Test]) -> dict[str, list[float]]:
    """The least and the most of each measure among the tests, rounded outwards."""
    values: dict[str, list[float]] = {}
    for test in tests:
        for name, value in measures_of(test.case).items():
            values.setdefault(name, []).append(float(value))
    return {
        k: [math.floor(min(v) * 100) / 100, math.ceil(max(v) * 100) / 100]
        for k, v in values.items()
    }
