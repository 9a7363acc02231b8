"""Which of the load-angle curves holds for a bay, and its coefficient k."""

from typing import NamedTuple

import numpy as np

from infillkit.core.equation import Sheet
from infillkit.core.types import Mask, Real, Word
from infillkit.inputs.bay import Case, from_left, wall_of
from infillkit.inputs.wall import Wall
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


def as_one_opening(wall: Wall) -> tuple[str, Real]:
    """The curves know one opening. Several count as a door if any is, at their centroid."""
    openings = wall.openings.values()
    area = sum(it.width * it.height for it in openings)
    offset = sum(it.width * it.height * it.offset for it in openings) / area
    return min(it.kind for it in openings), np.round(offset, 9)


def has_gap(wall: Wall) -> Mask:
    """Whether the wall is not in full contact with its frame."""
    return wall.stops_short | (wall.infill.gap != "none")


def curves_for(case: Case) -> list[Curve]:
    """The curves that may hold for a case. The first that does hold counts."""
    if case.infill is None:
        return [Curve(True, Regime.BARE, "bare")]
    wall = wall_of(case)
    apart = Curve(has_gap(wall), Regime.GAP, "bare")
    if not wall.openings:
        return [apart, Curve(True, Regime.SOLID, "solid")]
    ratio, (low, high) = np.round(wall.opening_ratio, 12), RATIO_RANGE
    kind, offset = as_one_opening(wall)
    meets_wider_pier = (offset > 0) == from_left(case)
    return [
        apart,
        Curve(ratio < low, Regime.SMALL_OPENING, "solid"),
        Curve(ratio > high, Regime.LARGE_OPENING, "bare"),
        Curve(np.abs(offset) <= CENTRIC * case.clear_length, Regime.OPENING, f"centric {kind}"),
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
