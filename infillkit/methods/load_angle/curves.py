"""Which of the load-angle curves holds for a bay, and its coefficient k."""

from typing import NamedTuple

import numpy as np

from infillkit.core.equation import Sheet
from infillkit.core.types import Mask, Real, Word
from infillkit.inputs.bay import Case
from infillkit.methods.load_angle import equations
from infillkit.methods.load_angle.equations import COEFFICIENTS, RATIO_RANGE, THESIS
from infillkit.methods.load_angle.studied import studied_models

CENTRIC = 0.05  # of the clear length


class Regime(Word):
    BARE = "bare"
    GAP = "gap"
    SOLID = "solid"
    SMALL_OPENING = "small_opening"
    LARGE_OPENING = "large_opening"
    OPENING = "opening"


class Curve(NamedTuple):
    holds: Mask
    regime: Regime
    name: str  # "bare", "solid" or a row of Table 10.3


def curves_for(case: Case) -> list[Curve]:
    """The curves that may hold for a case. The first that does hold counts."""
    if case.infill is None or case.infill.gap != "none":
        return [Curve(True, Regime.GAP if case.infill else Regime.BARE, "bare")]
    if case.opening is None:
        return [Curve(True, Regime.SOLID, "solid")]
    ratio, (low, high) = np.round(case.opening_ratio, 12), RATIO_RANGE
    kind, offset = case.opening.kind, case.opening.offset
    meets_wider_pier = (offset > 0) == (case.load.direction == "from_left")
    return [
        Curve(ratio < low, Regime.SMALL_OPENING, "solid"),
        Curve(ratio > high, Regime.LARGE_OPENING, "bare"),
        Curve(abs(offset) <= CENTRIC * case.clear_length, Regime.OPENING, f"centric {kind}"),
        Curve(meets_wider_pier, Regime.OPENING, f"eccentric {kind}, left"),
        Curve(True, Regime.OPENING, f"eccentric {kind}, right"),
    ]


def coefficient(curve: str, angle: Real, ratio: Real, sheet: Sheet | None = None) -> Real:
    """k on the curve of that name, at a load angle in degrees and an opening ratio."""
    sheet = sheet or Sheet()
    if curve == "solid":
        return sheet(equations.k_solid, angle)
    if curve == "bare":
        constants, title = studied_models()["BF"].constants, "Curve of the bare frame, Table 10.2"
        k = sheet(equations.monomolecular, angle, *constants, title=title)
        return sheet(equations.at_most_one, k)
    a, b = (
        sheet.note(f"Constant for: {curve}", name, value, "", f"{THESIS}, Table 10.3")
        for name, value in zip("ab", COEFFICIENTS[curve], strict=True)
    )
    return sheet(equations.k_opening, a, b, angle, ratio)
