"""The shear at the columns' ends, followed along the pushover."""

from collections.abc import Iterator
from operator import attrgetter

from infillkit.core.equation import Sheet, cos
from infillkit.core.notices import Notice, caution, danger, note
from infillkit.core.result import Result, detail, output, result_type
from infillkit.core.text import figure
from infillkit.core.verdict import Check, Verdict, not_checked
from infillkit.inputs.bay import Case, has_factors, section
from infillkit.methods.column.cyclic import cyclic_resistance
from infillkit.methods.column_shear import equations
from infillkit.methods.column_shear.actions import (
    SIDES,
    Action,
    ShearMethod,
    closest_to_failing,
    end_resistance,
    strut_share,
)
from infillkit.methods.column_shear.checks import (
    COLUMN_CHECK,
    LOCAL_CHECK,
    code_demand,
    column_check,
    local_check,
)
from infillkit.methods.method import STRUCTURE, Method, MethodResult, Results, needed
from infillkit.methods.pushover.assess import PUSHOVER, Pushover
from infillkit.methods.pushover.checks import NO_MODEL
from infillkit.methods.pushover.loading import Loading
from infillkit.methods.strut.assess import EQUIVALENT_STRUT, why_not_in_plane
from infillkit.solvers.frame.path import at_step, peak_step, until


@result_type
class ColumnEnd(Result):
    demand: float = output("Shear demand, at its worst", "kN")
    capacity: float = output("Shear resistance at that step", "kN")
    failure_drift: float | None = output("Drift at which it fails in shear", "%")
    before_peak: bool = output("Whether that comes before the peak")
    method: ShearMethod = output("Method that governs")
    demands: list[float] = detail()  # at each of the result's drifts
    capacities: list[float] = detail()
    from_frame: list[float] = detail()
    failure_load: float | None


@result_type
class ColumnShear(MethodResult):
    windward: ColumnEnd = output("Windward column's top")
    leeward: ColumnEnd = output("Leeward column's foot")
    failure_load: float | None = output("Lateral load at the first shear failure", "kN")
    code_demand: float | None = output("Local shear demand, EN 1998-1 5.9", "kN")
    code_met: bool | None = output("Whether both columns resist that")
    drift: list[float] = detail()  # the pushover's, as it is without partial factors
    pushover: Pushover
    check: Check
    local: Check | None


def ends_of(shear: ColumnShear) -> dict[str, ColumnEnd]:
    """Both columns' ends, by their side."""
    return {"windward": shear.windward, "leeward": shear.leeward}


def _write_out(
    sheet: Sheet, case: Case, loading: Loading, side: str, action: Action, step: float
) -> None:
    """The steps that give one action's demand and resistance at a step."""
    push, strut = loading.push, loading.strut
    axial, drift = (float(at_step(it, step)) for it in (action.axial, push.drift))
    title = f"Demand at {drift:.2f}% drift, {side}"
    if strut and action.method is ShearMethod.DI_TRAPANI:
        states = at_step(push.path.states, step)[None]
        sway = push.portal.column_forces(states)[1][action.member, 0]
        force = push.portal.wall_load(states)[0] / cos(strut.theta)
        sheet(equations.total_demand, sway, force, strut_share(strut, side, sheet), title=title)
        end_resistance(sheet, case, strut, axial)
    else:
        sheet.note(title, "V_d", float(at_step(action.demands, step)), "kN", "The pushover")
        span, ductility = loading.members[0].shear_span, float(at_step(action.ductility, step))
        cyclic_resistance(sheet, section(case, "column"), axial, span, ductility)


def _column_end(sheet: Sheet, case: Case, loading: Loading, side: str, last: float) -> ColumnEnd:
    """By the action that fails first, or else that comes closest, up to the step `last`."""
    actions = [it for it in loading.actions if it.member == SIDES[side]]
    failure = loading.first_failure(actions)
    if failure and failure.step > last + 1e-9:
        failure = None
    action = failure.action if failure else closest_to_failing(actions, last)
    _write_out(sheet, case, loading, side, action, action.closest_step(last))
    demand, capacity = action.at(last)
    return ColumnEnd(
        demand=demand,
        capacity=capacity,
        failure_drift=failure.drift if failure else None,
        before_peak=failure is not None and failure.step < peak_step(loading.push.load),
        method=action.method,
        demands=until(action.demands, last).tolist(),
        capacities=until(action.capacities, last).tolist(),
        from_frame=until(action.from_frame, last).tolist(),
        failure_load=failure.load if failure else None,
    )


def _assess(case: Case, results: Results) -> ColumnShear:
    sheet, curve = Sheet(), needed(results, PUSHOVER)
    loading, strut = curve.loading, results.of(EQUIVALENT_STRUT)
    last = breaks.step if (breaks := loading.breaks) else len(loading.push.drift) - 1
    ends = {side: _column_end(sheet, case, loading, side, last) for side in SIDES}
    failures = [it for it in ends.values() if it.failure_load is not None]
    first = min(failures, key=attrgetter("failure_drift", "failure_load"), default=None)
    code = code_demand(sheet, case, strut, strut.width) if strut else None
    local = local_check(case, strut) if strut else None

    return ColumnShear(
        windward=ends["windward"],
        leeward=ends["leeward"],
        failure_load=first.failure_load if first else None,
        code_demand=code,
        code_met=None if local is None else local.verdict is not Verdict.FAILS,
        drift=until(loading.push.drift, last).tolist(),
        pushover=curve,
        check=column_check(case, loading),
        local=local,
        notices=[*_end_notices(case, loading, ends), *_wall_notices(case, local)],
        case=case,
        sheet=sheet,
    )


def _end_notices(case: Case, loading: Loading, ends: dict[str, ColumnEnd]) -> Iterator[Notice]:
    for side, end in ends.items():
        if end.failure_load is None or end.failure_drift is None:
            continue
        when, demand, kind = "at or after the peak", case.load.storey_drift, danger
        if demand is not None and demand < end.failure_drift:
            when, kind = f"beyond the storey's drift of {demand:g}%", caution
        elif end.before_peak:
            when = f"before the peak of {figure(loading.push.load.max())} kN, which is not credited"
        yield kind(
            "column_fails_in_shear",
            f"The {side} column fails in shear at {end.failure_drift:.2f}% drift and "
            f"{figure(end.failure_load)} kN, {when}.",
        )
    if has_factors(case):
        yield note(
            "demand_unfactored",
            "The shear in the columns comes from a push without partial factors. They lower only "
            "its resistance.",
        )


def _wall_notices(case: Case, local: Check | None) -> Iterator[Notice]:
    if local is None:
        return
    if local.verdict is Verdict.FAILS:
        yield danger("local_shear_not_met", local.reason)
    shape, (low, high) = case.clear_length / case.clear_height, equations.SHAPES
    if not low <= shape <= high:
        yield caution(
            "extrapolated",
            f"The panel's length over its height is {shape:.2f}, outside the {low:g} to {high:g} "
            "for which Di Trapani et al. give contact lengths. Those of the nearest shape are "
            "used, so the column shear is uncertain.",
        )


def _checks(results: Results) -> list[Check]:
    shear = results.of(COLUMN_SHEAR)
    if shear is None:
        reason = f"{NO_MODEL} See the short column."
        return [not_checked(name, reason) for name in (COLUMN_CHECK, LOCAL_CHECK)]
    return [shear.check, shear.local] if shear.local else [shear.check]


COLUMN_SHEAR = Method(
    "column_shear",
    "Column shear",
    _assess,
    why_not=why_not_in_plane,
    reads=STRUCTURE,
    checks=_checks,
)
