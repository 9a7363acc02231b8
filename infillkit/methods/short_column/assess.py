"""Where a wall leaves a short length of column free, and whether that length fails in shear."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from infillkit.core.equation import Sheet
from infillkit.core.notices import danger
from infillkit.core.result import output, result_type
from infillkit.core.text import figure
from infillkit.core.types import Real
from infillkit.core.verdict import RANK, Check, Verdict, judged
from infillkit.inputs.bay import Case, gravity_axial, section, wall_of
from infillkit.inputs.wall import Wall
from infillkit.methods.column.bending import column_moment
from infillkit.methods.column.cyclic import GAMMA_EL, cyclic_resistance, yield_rotation
from infillkit.methods.column.short_span import short_span_resistance
from infillkit.methods.column_shear.equations import OVERSTRENGTH, hinge_shear
from infillkit.methods.method import STRUCTURE, Method, MethodResult, Results, needs_infill
from infillkit.methods.short_column import equations

SHORT_COLUMN_CHECK = "short column"
_SQUAT = 2  # the shear span over the depth up to which EN 1998-3 calls a column squat
_SPENT = 5.0  # the ductility from which Eq. A.12 falls no further


class FreeLength(NamedTuple):
    """A length of column that nothing holds, in mm."""

    foot: float
    length: float
    place: str  # in words
    side: int  # -1 for the left column, 1 for the right, 0 for both
    unbraced: float = 1.0  # the share of the wall's hold that no pier takes past it


@result_type
class ShortColumn(MethodResult):
    free_length: float | None = output("Short column's free length", "mm")
    demand: float | None = output("Its shear", "kN")
    capacity: float | None = output("Its shear resistance", "kN")
    verdict: Verdict = output("Verdict")
    free: FreeLength | None


def free_lengths(wall: Wall) -> Iterator[FreeLength]:
    """Above a wall that stops short, and beside each opening that is near a column."""
    if wall.stops_short:
        gap = wall.infill.gap_width if wall.infill.gap == "top" else 0.0
        length = min(max(wall.clear_height - wall.height, gap), wall.clear_height)
        yield FreeLength(wall.clear_height - length, length, "above the wall", 0)
    for opening in wall.openings.values():
        # Our own rule. A pier of this width braces the column, and one of half of it does nothing.
        bracing = max(opening.height, wall.clear_length / 4)
        unbraced = min(2 - 2 * float(wall.pier(opening)) / bracing, 1)
        if unbraced > 0 and opening.height < wall.clear_height:
            place, side = f"beside the {opening.kind}", int(np.sign(opening.offset))
            yield FreeLength(opening.sill, opening.height, place, side, unbraced)


def _resistance(sheet: Sheet, case: Case, free: FreeLength, ductility: Real) -> float:
    """kN, by the formula that fits the shear span."""
    column, axial = section(case, "column"), gravity_axial(case)
    if free.length / 2 > _SQUAT * column.depth:
        return float(cyclic_resistance(sheet, column, axial, free.length / 2, ductility))
    arch = short_span_resistance(sheet, column, axial, free.length)
    return float(sheet(equations.degraded, arch, ductility))


def _limits_of_shear(sheet: Sheet, case: Case, free: FreeLength) -> tuple[Real, Real]:
    """kN when its hinges form, and when the wall gives way. No partial factor eases either."""
    wall, column = wall_of(case), section(case, "column").unfactored
    infill, held = wall.infill, wall.clear_height - free.length
    hinges = OVERSTRENGTH[case.analysis.ductility_class], column_moment(column, gravity_axial(case))
    masonry = infill.diagonal_strength, infill.strength, infill.thickness, wall.clear_length
    holds = sheet(equations.restraint, free.unbraced, *masonry, held)
    by_wall = sheet(equations.shear_as_wall_fails, *hinges, holds, held, wall.clear_height)
    return sheet(hinge_shear, *hinges, free.length), by_wall


def _judged(case: Case, free: FreeLength, drift: float | None) -> ShortColumn:
    """At a drift in percent; without one, as its hinges form."""
    sheet = Sheet()
    sheet.note("Free length", "l_c", free.length, "mm", f"The column {free.place}")
    by_hinges, by_wall = _limits_of_shear(sheet, case, free)
    turned: Real = 1.0
    if drift is not None:
        column, sway = section(case, "column"), max(drift - wall_of(case).closing_drift, 0)
        at_yield = yield_rotation(sheet, column, gravity_axial(case), free.length / 2)
        turned = sheet(equations.ductility, sway, case.frame.height, free.length, at_yield)
    demand = float(sheet(equations.demand, turned, by_hinges, by_wall))
    yields = by_hinges <= by_wall  # or else the wall takes the sway, and the column is spared
    capacity = _resistance(sheet, case, free, np.maximum(turned - 1, 0) if yields else 0.0)
    verdict = judged(demand / capacity, GAMMA_EL)
    # Without a drift, nothing says that the earthquake stops before the resistance has fallen.
    if drift is None and yields and verdict is Verdict.PASSES:
        spent = _resistance(Sheet(), case, free, _SPENT)
        verdict = Verdict.MARGINAL if demand > spent else verdict
    return ShortColumn(free.length, demand, capacity, verdict, free, case=case, sheet=sheet)


def failure_drift(case: Case, free: FreeLength, most: float) -> float:
    """The drift in percent at which this length fails in shear; infinite if it is past `most`."""

    def fails(drift: float) -> bool:
        return _judged(case, free, drift).verdict is Verdict.FAILS

    if not fails(most):
        return np.inf
    low, high = 0.0, most
    while high - low > 0.005:
        middle = (low + high) / 2
        low, high = (low, middle) if fails(middle) else (middle, high)
    return high


def _assess(case: Case, _: Results) -> ShortColumn:
    def severity(it: ShortColumn) -> tuple[int, float]:
        return RANK[it.verdict], (it.demand or 0) / (it.capacity or 1)

    each = [_judged(case, free, case.load.storey_drift) for free in free_lengths(wall_of(case))]
    if not each:
        return ShortColumn(None, None, None, Verdict.PASSES, None, case=case)
    found = max(each, key=severity)
    if found.verdict is Verdict.FAILS:
        return replace(found, notices=[danger("short_column_fails", in_words(found))])
    return found


def in_words(found: ShortColumn) -> str:
    """What was found, in a sentence."""
    if found.free is None or found.capacity is None:
        return "The wall leaves no short length of column free."
    if not found.demand:
        return "At this drift the column does not bear on the wall."
    outcome = {
        Verdict.FAILS: "fails in shear",
        Verdict.MARGINAL: "is close to failing in shear",
        Verdict.PASSES: "resists its shear",
    }[found.verdict]
    return (
        f"The {found.free.length:.0f} mm of column {found.free.place} {outcome}: it takes "
        f"{figure(found.demand, 3)} kN, and resists {figure(found.capacity, 3)} kN."
    )


def _checks(results: Results) -> list[Check]:
    if (found := results.of(SHORT_COLUMN)) is None:
        return []
    return [Check(SHORT_COLUMN_CHECK, found.verdict, in_words(found), brittle=True)]


SHORT_COLUMN = Method(
    "short_column",
    "Short column",
    _assess,
    why_not=needs_infill("There is no short column: the bay has no infill."),
    reads=STRUCTURE,
    checks=_checks,
)
