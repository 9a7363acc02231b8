"""The load-angle method applied to a bay: which curve holds, and how far."""

from functools import cache

import numpy as np

from infillkit.methods import load_angle
from infillkit.methods.bare_frame import assess_bare_frame
from infillkit.methods.equation import Sheet
from infillkit.methods.load_angle import COEFFICIENTS, RATIO_RANGE, THESIS
from infillkit.model.case import Case, gravity_axial, wall_of
from infillkit.model.examples import example
from infillkit.model.result import Result, detail, output, result_type
from infillkit.model.section import Real

CENTRIC = 0.05  # of the clear length
_NEAR_EDGE = 0.02  # of opening ratio
_ALIKE = 1.5  # a case within this factor of the studied frame draws no warning


@result_type
class Biaxial(Result):
    k: float = output("Load-angle coefficient")
    capacity: float = output("Capacity at the load angle (Anić et al.)", "kN")
    angle: float = output("Load angle", "°")
    opening_ratio: float = output("Opening area over panel area")
    in_range: bool = output("Whether the bay is like the one that k was fitted to")
    regime: str = output("Regime")
    curve: str = output("Curve used")
    warnings: list[str] = detail()
    case: Case
    sheet: Sheet


def _regimes(case: Case) -> list[tuple[Real, str, str]]:
    """Where each regime holds, with its curve: "bare", "solid" or a row of Table 10.3.

    The first that holds counts.
    """
    if case.infill is None or case.infill.gap != "none":
        return [(True, "gap" if case.infill else "bare", "bare")]
    if case.opening is None:
        return [(True, "solid", "solid")]
    ratio = np.round(case.opening_ratio, 12)
    outside = [
        (ratio < RATIO_RANGE[0], "small_opening", "solid"),
        (ratio > RATIO_RANGE[1], "large_opening", "bare"),
    ]
    return [*outside, *((holds, "opening", row) for holds, row in _rows(case))]


def _rows(case: Case) -> list[tuple[Real, str]]:
    assert case.opening is not None
    kind, offset = case.opening.kind, case.opening.offset
    meets_wider_pier = (offset > 0) == (case.load.direction == "from_left")
    return [
        (abs(offset) <= CENTRIC * case.clear_length, f"centric {kind}"),
        (meets_wider_pier, f"eccentric {kind}, left"),
        (True, f"eccentric {kind}, right"),
    ]


def regime_of(case: Case) -> tuple[str, str]:
    return next((regime, curve) for holds, regime, curve in _regimes(case) if holds)


def _row(case: Case) -> str:
    return next(row for holds, row in _rows(case) if holds)


def coefficients_of(case: Case) -> Real:
    """k for a case that holds arrays."""
    k: Real = np.nan
    for holds, _, curve in reversed(_regimes(case)):
        k = np.where(holds, coefficient(curve, case.load.angle, case.opening_ratio), k)
    return k


def coefficient(curve: str, angle: Real, ratio: Real, sheet: Sheet | None = None) -> Real:
    sheet = sheet or Sheet()
    if curve == "solid":
        return sheet(load_angle.k_solid, angle)
    if curve == "bare":
        constants = load_angle.studied_models()["BF"].constants
        title = "Curve of the bare frame, Table 10.2"
        return sheet(
            load_angle.at_most_one, sheet(load_angle.monomolecular, angle, *constants, title=title)
        )
    a, b = (
        sheet.note(f"Constant for: {curve}", name, value, "", f"{THESIS}, Table 10.3")
        for name, value in zip("ab", COEFFICIENTS[curve], strict=True)
    )
    return sheet(load_angle.k_opening, a, b, angle, ratio)


def assess_biaxial(case: Case, bare_capacity: float) -> Biaxial:
    sheet, angle = Sheet(), case.load.angle
    regime, curve = regime_of(case)
    if case.opening:
        sizes = case.opening.width, case.opening.height, case.clear_length, case.clear_height
        sheet(load_angle.opening_ratio, *sizes)
    k = float(coefficient(curve, angle, case.opening_ratio, sheet))
    capacity = sheet(load_angle.capacity, k, bare_capacity)
    warnings = _regime_warnings(case, regime, k) + _likeness_warnings(case, curve, bare_capacity)
    return Biaxial(
        k,
        capacity,
        angle,
        case.opening_ratio,
        bool(is_like_the_studied(case, bare_capacity)),
        regime,
        curve,
        warnings,
        case,
        sheet,
    )


def _regime_warnings(case: Case, regime: str, k: float) -> list[str]:
    if regime == "gap":
        return [
            "The load-angle method was fitted to walls in full contact. With a gap, the wall is "
            "disregarded and k is the bare frame's."
        ]
    if case.opening is None:
        return []
    ratio, (low, high) = case.opening_ratio, RATIO_RANGE
    warnings = []
    if regime != "opening":
        outcome = "opening is disregarded (k_i)" if ratio < low else "wall is disregarded"
        warnings.append(
            f"The opening ratio, {ratio:.3f}, is outside the {low} to {high} of kₒ, so the "
            f"{outcome}, as the authors advise."
        )
    for edge, beyond in ((low, "solid"), (high, "bare")):
        if abs(ratio - edge) <= _NEAR_EDGE:
            other = beyond if regime == "opening" else _row(case)
            warnings.append(
                f"The opening ratio, {ratio:.3f}, is near {edge}, where k jumps from {k:.2f} to "
                f"{coefficient(other, case.load.angle, edge):.2f}. The jump belongs to the method, "
                "not to the wall: rely on the lower value."
            )
    return warnings


def _measures(case: Case, bare_capacity: float) -> tuple[float, float, float]:
    """The wall's strength relative to the frame's, the panel's shape and the axial load ratio."""
    wall, column = wall_of(case), case.column
    return (
        wall.strength * wall.thickness * case.clear_length / 1000 / bare_capacity,
        case.clear_length / case.clear_height,
        gravity_axial(case) * 1000 / (column.depth * column.width * case.concrete.strength),
    )


@cache
def _studied_measures() -> tuple[float, float, float]:
    osijek = example("osijek-solid")
    return _measures(osijek, assess_bare_frame(osijek).capacity)


def _unlike(case: Case, bare_capacity: Real) -> list[Real]:
    """Whether the columns' shape differs from the studied frame's, and then each of `_measures`."""
    found = [(case.load.angle > 0) & (abs(case.column.width / case.column.depth - 1) > 0.1)]
    if case.infill and case.infill.gap == "none":
        counts = np.round(case.opening_ratio, 12) <= RATIO_RANGE[1]
        pairs = zip(
            _measures(case, bare_capacity), _studied_measures(), (_ALIKE, _ALIKE, 2), strict=True
        )
        found += [
            counts & ((own < other / most) | (own > other * most)) for own, other, most in pairs
        ]
    return found


def is_like_the_studied(case: Case, bare_capacity: Real) -> Real:
    return sum(_unlike(case, bare_capacity)) == 0


def _likeness_warnings(case: Case, curve: str, bare_capacity: float) -> list[str]:
    warnings, unlike = [], _unlike(case, bare_capacity)
    if unlike[0]:
        outcome = "too high" if case.column.width < case.column.depth else "too low"
        warnings.append(
            f"k was fitted to square columns, and these are {case.column.depth:g} x "
            f"{case.column.width:g} mm. Towards 90° the capacity is probably {outcome}."
        )
    if curve == "bare":
        return warnings
    strength, shape, axial = _measures(case, bare_capacity)
    studied_strength, studied_shape, studied_axial = _studied_measures()
    relative = strength / studied_strength
    if unlike[1]:
        warnings.append(
            f"Relative to its frame, this wall is {relative:.2g} times as strong as the one that k "
            f"was fitted to (alike: {1 / _ALIKE:.2f} to {_ALIKE}). k knows nothing of the wall's "
            f"strength, so the capacity is probably too {'high' if relative < 1 else 'low'}."
        )
    if unlike[2]:
        warnings.append(
            f"The panel's length over its height is {shape:.2f}; k was fitted at "
            f"{studied_shape:.2f} only, and its error here is unknown."
        )
    if unlike[3]:
        warnings.append(
            f"The columns' axial load ratio is {axial:.2f}; k was fitted at {studied_axial:.2f} "
            "only, and its error here is unknown."
        )
    return warnings
