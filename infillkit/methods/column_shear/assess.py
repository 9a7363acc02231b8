"""The shear at the columns' ends, followed along the pushover."""

from collections.abc import Iterator

import numpy as np

from infillkit.core.equation import Sheet, cos
from infillkit.core.notices import Notice, caution, danger, note
from infillkit.core.result import Result, detail, output, result_type
from infillkit.core.text import figure
from infillkit.core.types import Array, Word
from infillkit.inputs.bay import Case, gravity_axial, infill_of, section
from infillkit.methods.column.bending import column_moment
from infillkit.methods.column.shear import shear_capacity
from infillkit.methods.column_shear import equations
from infillkit.methods.method import STRUCTURE, Method, MethodResult, Results, needed
from infillkit.methods.pushover.assess import PUSHOVER, Pushover
from infillkit.methods.strut.assess import EQUIVALENT_STRUT, Strut, why_not_in_plane
from infillkit.solvers.frame.path import Cause, Stop, at_step, first_crossing
from infillkit.solvers.frame.portal import BEAM, LEEWARD, WINDWARD

SIDES = {"windward": WINDWARD, "leeward": LEEWARD}


class ShearMethod(Word):
    FRAME = "the frame's shear"
    DI_TRAPANI = "Di Trapani et al."
    CODE = "EN 1998-1 5.9"


@result_type
class ColumnEnd(Result):
    demand: float = output("Shear demand, at its worst", "kN")
    capacity: float = output("Shear resistance at that step", "kN")
    failure_drift: float | None = output("Drift at which it fails in shear", "%")
    before_peak: bool = output("Whether that comes before the peak")
    method: ShearMethod = output("Method that governs")
    demands: list[float] = detail()  # at each of the pushover's steps
    capacities: list[float] = detail()
    from_frame: list[float] = detail()
    failure_step: float | None
    failure_load: float | None


@result_type
class ColumnShear(MethodResult):
    windward: ColumnEnd = output("Windward column's top")
    leeward: ColumnEnd = output("Leeward column's foot")
    failure_load: float | None = output("Lateral load at the first shear failure", "kN")
    code_demand: float | None = output("Local shear demand, EN 1998-1 5.9", "kN")
    code_met: bool | None = output("Whether both columns resist that")
    pushover: Pushover


def ends_of(shear: ColumnShear) -> dict[str, ColumnEnd]:
    """Both columns' ends, by their side."""
    return {"windward": shear.windward, "leeward": shear.leeward}


def strut_share(strut: Strut, side: str, sheet: Sheet) -> float:
    """The share of the strut's force that a column's end takes. It may come out negative."""
    length, title = strut.case.clear_length, f"Share of the strut's force, {side}"
    contact = equations.contact_share(side, length / strut.case.clear_height)
    values = strut.theta, equations.FRICTION, contact, length, strut.width
    return float(sheet(equations.transfer, *values, title=title))


def _code_demand(strut: Strut, sheet: Sheet) -> float:
    case, wall = strut.case, infill_of(strut.case)
    length = sheet(equations.loaded_length, strut.width, strut.theta, case.clear_height)
    cohesion = wall.cohesion  # not divided by its partial factor, for here it is a load
    sliding = sheet(equations.panel_strength, cohesion, wall.thickness, case.clear_length)
    moment = column_moment(section(case, "column"), gravity_axial(case))
    overstrength = equations.OVERSTRENGTH[case.analysis.ductility_class]
    hinges = sheet(equations.hinge_shear, overstrength, moment, length)
    return float(sheet(equations.code_demand, sliding, hinges))


def _column_end(
    curve: Pushover,
    side: str,
    capacities: Array,
    strut: Strut | None,
    code: float | None,
    sheet: Sheet,
) -> ColumnEnd:
    drift, from_frame = np.array(curve.drift), np.array(curve.shares[side])
    demands, method = np.abs(from_frame), ShearMethod.FRAME
    if strut and code is not None:
        wall = np.array(curve.shares["wall"])
        force, share = wall / cos(strut.theta), strut_share(strut, side, sheet)
        demands = np.maximum(demands, equations.total_demand(from_frame, force, max(share, 0)))
        method = ShearMethod.DI_TRAPANI
        if share <= 0:
            demands, method = np.maximum(demands, code * wall / strut.strength), ShearMethod.CODE
    worst = int(np.argmax(demands / np.maximum(capacities, 1e-9)))
    if method is ShearMethod.DI_TRAPANI:
        title = f"Demand at {drift[worst]:.2f}% drift, {side}"
        sheet(equations.total_demand, from_frame[worst], force[worst], share, title=title)
    step = first_crossing(demands - capacities * (1 - 1e-9))
    if step is None and curve.path.stop == Stop(Cause.SHEAR, SIDES[side]):
        step = len(drift) - 1
    failure = None if step is None else float(at_step(drift, step))
    return ColumnEnd(
        demand=float(demands[worst]),
        capacity=float(capacities[worst]),
        failure_drift=failure,
        before_peak=failure is not None and failure < curve.peak_drift - 1e-9,
        method=method,
        demands=demands.tolist(),
        capacities=capacities.tolist(),
        from_frame=np.abs(from_frame).tolist(),
        failure_step=step,
        failure_load=None if step is None else float(at_step(np.array(curve.load), step)),
    )


def _assess(case: Case, results: Results) -> ColumnShear:
    sheet, curve = Sheet(), needed(results, PUSHOVER)
    strut = results.of(EQUIVALENT_STRUT) if curve.portal.strut else None
    code = _code_demand(strut, sheet) if strut else None
    axial, _ = curve.portal.column_forces(curve.path.states)
    capacities = np.asarray(shear_capacity(Sheet(), section(case, "column"), axial))
    ends = {
        side: _column_end(curve, side, capacities[column], strut, code, sheet)
        for side, column in SIDES.items()
    }
    notices = [notice for side, end in ends.items() for notice in _end_notices(curve, side, end)]
    least = min(end.capacity for end in ends.values())
    if code is not None:
        notices += _wall_notices(case, code, least)
    failures = {
        it.failure_step: it.failure_load for it in ends.values() if it.failure_step is not None
    }
    return ColumnShear(
        **ends,
        failure_load=failures[min(failures)] if failures else None,
        code_demand=code,
        code_met=None if code is None else code <= least,
        pushover=curve,
        notices=notices,
        case=case,
        sheet=sheet,
    )


def _end_notices(curve: Pushover, side: str, end: ColumnEnd) -> Iterator[Notice]:
    if end.method is ShearMethod.CODE:
        yield note(
            "narrow_strut",
            f"With a strut this narrow, Di Trapani's extra shear in the {side} column comes out "
            "negative. It is taken as zero, and the EN 1998-1 5.9 demand governs.",
        )
    if end.failure_load is not None:
        when = "at or after the peak"
        if end.before_peak:
            when = f"before the peak of {figure(curve.peak)} kN, which is not reached"
        yield danger(
            "column_fails_in_shear",
            f"The {side} column fails in shear at {end.failure_drift:.2f}% drift and "
            f"{figure(end.failure_load)} kN, {when}.",
        )


def _wall_notices(case: Case, code: float, resistance: float) -> Iterator[Notice]:
    if code > resistance:
        yield danger(
            "local_shear_not_met",
            f"The local shear check of EN 1998-1 5.9 is not met: {figure(code)} kN against a "
            f"resistance of {figure(resistance)} kN.",
        )
    shape, (low, high) = case.clear_length / case.clear_height, equations.SHAPES
    if not low <= shape <= high:
        yield caution(
            "extrapolated",
            f"The panel's length over its height is {shape:.2f}, outside the {low:g} to {high:g} "
            "for which Di Trapani et al. give contact lengths. Those of the nearest shape are "
            "used, so the column shear is uncertain.",
        )
    if case.opening:
        yield caution(
            "short_column_unchecked",
            "Both column shear checks are for solid panels. An opening near a column can make a "
            "short column, and that is not checked.",
        )


def _failed_checks(results: Results) -> list[str]:
    shear = results.of(COLUMN_SHEAR)
    if shear is None:
        return ["column shear cannot be checked"]
    failed = [
        f"{side} column shear"
        for side, end in ends_of(shear).items()
        if end.failure_drift is not None
    ]
    if shear.code_met is False:
        failed.append("EN 1998-1 local shear")
    if shear.pushover.path.stop == Stop(Cause.SHEAR, BEAM):
        failed.append("beam shear")
    return failed


COLUMN_SHEAR = Method(
    "column_shear",
    "Column shear",
    _assess,
    why_not=why_not_in_plane,
    reads=STRUCTURE,
    failed_checks=_failed_checks,
)
