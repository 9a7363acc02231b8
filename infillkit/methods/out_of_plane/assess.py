"""The out-of-plane check of one bay, with every arching model beside the recommended rule."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from infillkit.core.equation import Sheet
from infillkit.core.notices import Notice, danger, note
from infillkit.core.record import Record
from infillkit.core.result import Result, detail, output, result_type
from infillkit.core.text import figure
from infillkit.core.types import Real
from infillkit.core.verdict import Check, Verdict, disputed
from infillkit.inputs.bay import Case, openings_of, wall_of
from infillkit.methods.load_angle.curves import CENTRIC
from infillkit.methods.method import (
    STRUCTURE,
    Method,
    MethodResult,
    Output,
    Results,
    Swept,
    needs_infill,
)
from infillkit.methods.out_of_plane import equations
from infillkit.methods.out_of_plane.arch import Arch, arch_of, rectangular_support
from infillkit.methods.out_of_plane.check import (
    OUT_OF_PLANE_CHECK,
    ArchCheck,
    Shaking,
    arch_notices,
    as_check,
    check_arch,
    is_plain,
    is_untested,
    site_notices,
    verdict_of,
)
from infillkit.methods.out_of_plane.models import DAMAGE, DISPLACEMENTS, MODELS, Model
from infillkit.methods.out_of_plane.specimens import (
    displacement_records,
    model_records,
    recommended_record,
)

# Anić (2022), section 7.2: the out-of-plane drift in percent up to which each state holds.
_USABLE = 2.0
DRIFT_STATES = {"light damage": 1.25, "heavy damage, usable": _USABLE, "beyond use": np.inf}


@result_type
class Estimate(Result):
    """One model's answer."""

    value: float | None = output("For this wall")
    intact: float | None = output("For it solid and undamaged")
    reason: str | None = output("Why it does not apply")
    standing: str = output("How far its formula was checked")
    record: Record | None = output("Against tests")


@result_type
class OutOfPlane(MethodResult):
    capacity: float = output("Out-of-plane capacity, a mean estimate", "kPa")
    low: float = output("Value that 95% of such walls should exceed", "kPa")
    scatter: float = output("Scatter of that estimate against tests")
    rule: str = output("How it was found")
    in_range: bool = output("Whether the wall is within the range of the tests")
    slenderness: float = output("Wall's height over thickness")
    demand: float | None = output("Demand, EN 1998-1 4.3.5", "kPa")
    utilisation: float | None = output("Demand over capacity")
    verdict: Verdict | None = output("Verdict")
    drift_state: str | None = output("State under the out-of-plane drift")
    record: Record = detail()
    factors: dict[str, float] = detail()  # for the gap, the opening, the damage and the bias
    mays_factor: float | None = detail()
    models: dict[str, Estimate] = detail()  # kPa
    displacements: dict[str, Estimate] = detail()  # mm
    damage_factors: dict[str, float | None] = detail()
    wall: Arch
    check: Check


def _arch(case: Case) -> Arch:
    column, beam = (rectangular_support(it.depth, it.width) for it in (case.column, case.beam))
    drift = 0.0 if case.load.storey_drift is None else case.load.storey_drift
    wall = arch_of(wall_of(case), column, beam, case.concrete.modulus, drift)
    f_m, f_y = wall.f_m / case.analysis.gamma_masonry, wall.bar_strength / case.analysis.gamma_steel
    return replace(wall, f_m=f_m, bar_strength=f_y)


def _shaking(case: Case) -> Shaking | None:
    if site := case.seismic:
        return Shaking(site, site.wall_level, site.building_height, site.period, site.wall_period)
    return None


def _estimate(
    model: Model, wall: Arch, sheet: Sheet, factor: Real, record: Record | None
) -> Estimate:
    if reason := model.reason(wall):
        return Estimate(None, None, reason, model.verification, record)
    intact = float(model.value(wall, sheet))
    return Estimate(intact * float(factor), intact, None, model.verification, record)


def _mays(case: Case, sheet: Sheet) -> float | None:
    if len(openings := openings_of(case)) != 1:
        return None
    (opening,) = openings.values()
    if (kind := opening.kind) == "door":
        central = abs(opening.offset) <= CENTRIC * case.clear_length
        kind = "central door" if central else "offset door"
    return float(sheet(equations.mays, equations.MAYS[kind], case.opening_ratio))


def _rule(wall: Arch, capacity: Real, factors: dict[str, float]) -> str:
    by_weight = equations.overturning(wall.unit_weight, wall.t, wall.height)
    if wall.gap == "both" or capacity == by_weight:
        return "its own weight"
    base = "Ricci and the bars" if wall.bar_area and not wall.free_top else "Ricci"
    reduced = [f"{factor:.2f} for the {name}" for name, factor in factors.items() if factor < 1]
    return " × ".join([base, *reduced])


def _assess(case: Case, _: Results) -> OutOfPlane:
    sheet, wall = Sheet(), _arch(case)
    sheet(equations.slenderness, wall.h, wall.t)
    check = check_arch(wall, _shaking(case), sheet)
    found, record = check.recommended, recommended_record(bool(is_plain(wall)))
    damage = {
        name: float(model.value(wall, sheet if wall.drift else Sheet()))
        for name, model in DAMAGE.items()
        if not model.reason(wall)
    }
    models = {}
    for name, model in MODELS.items():
        # Each model takes its own damage factor where it has one, and else Ricci's.
        factor = found.opening * damage.get(name, found.damage)
        models[name] = _estimate(model, wall, sheet, factor, model_records()[name])
    displacements = {
        name: _estimate(model, wall, sheet, 1, displacement_records()[name])
        for name, model in DISPLACEMENTS.items()
    }
    factors = {name: float(getattr(found, name)) for name in ("gap", "opening", "damage", "bias")}
    drift = case.load.out_of_plane_drift
    states = [name for name, most in DRIFT_STATES.items() if drift is not None and drift <= most]
    limits = [*arch_notices(wall), *site_notices(case.seismic), *_leaf_notices(case)]
    return OutOfPlane(
        capacity=float(found.capacity),
        low=float(check.low),
        scatter=record.scatter,
        rule=_rule(wall, found.capacity, factors),
        in_range=not is_untested(wall),
        slenderness=float(wall.height / wall.t),
        demand=None if check.demand is None else float(check.demand),
        utilisation=None if check.demand is None else float(check.demand / found.capacity),
        verdict=Verdict.FAILS if drift and drift > _USABLE else verdict_of(wall, check),
        drift_state=states[0] if states else None,
        record=record,
        factors=factors,
        mays_factor=_mays(case, sheet),
        models=models,
        displacements=displacements,
        damage_factors={name: damage.get(name) for name in DAMAGE},
        wall=wall,
        check=_check(case, wall, check, models),
        notices=[*_failure_notices(check, drift), *limits],
        case=case,
        sheet=sheet,
    )


def _failure_notices(check: ArchCheck, drift: float | None) -> Iterator[Notice]:
    if drift and drift > _USABLE:
        yield danger("beyond_use", f"The out-of-plane drift, {drift}%, leaves the wall beyond use.")
    if check.demand is not None and check.demand > check.low:
        passed = f"lower value, {figure(check.low, 3)}"
        if check.demand > check.recommended.capacity:
            passed = f"capacity, {figure(check.recommended.capacity, 3)}"
        yield danger(
            "wall_may_fall_out",
            f"The out-of-plane demand, {figure(check.demand, 3)} kPa, is above the {passed} kPa. "
            "The wall may fall out.",
        )


def _leaf_notices(case: Case) -> Iterator[Notice]:
    if (wall := wall_of(case)).infill.leaves > 1:
        yield note(
            "leaves_arch_alone",
            f"Each of the wall's {wall.infill.leaves:g} leaves arches alone. The out-of-plane "
            f"values are those of one leaf of {wall.leaf:g} mm.",
        )


def _check(case: Case, wall: Arch, found: ArchCheck, models: dict[str, Estimate]) -> Check:
    if (drift := case.load.out_of_plane_drift or 0) > _USABLE:
        reason = f"The out-of-plane drift, {drift:g}%, leaves the wall beyond use."
        return Check(OUT_OF_PLANE_CHECK, Verdict.FAILS, reason)
    check = as_check(wall, found, case.seismic)
    if found.demand is None or wall.drift > wall.drift_limits.ultimate:
        return check
    fails = check.verdict is Verdict.FAILS
    values = [it.value for name, it in models.items() if it.value is not None and name != "ricci"]
    others = sum((value < found.demand) != fails for value in values)
    if 2 * others > len(values):  # they scatter so widely that a few always differ
        outcome = "holds" if fails else "fails"
        how = f"by {others} of the {len(values)} others, which did worse in tests, it {outcome}"
        return disputed(check, how)
    return check


def _checks(results: Results) -> list[Check]:
    found = results.of(OUT_OF_PLANE)
    return [found.check] if found else []


def _sweep(case: Case) -> Swept:
    wall = _arch(case)
    found, low, demand = check_arch(wall, _shaking(case), Sheet())
    values = {"capacity": found.capacity, "low": low, "in_range": np.logical_not(is_untested(wall))}
    if demand is not None:
        values |= {"demand": demand, "utilisation": demand / found.capacity}
    return values


OUT_OF_PLANE = Method(
    "out_of_plane",
    "Out of plane",
    _assess,
    why_not=needs_infill("There is no out-of-plane check: the bay has no infill."),
    reads=(*STRUCTURE, "seismic", "load.out_of_plane_drift"),
    checks=_checks,
    sweep=_sweep,
    has_range=True,
    outputs={
        "capacity": Output("Out-of-plane capacity", "kPa"),
        "low": Output("Out-of-plane lower value", "kPa"),
        "demand": Output("Out-of-plane demand", "kPa", needs_site=True),
        "utilisation": Output("Out-of-plane utilisation", "", needs_site=True),
    },
)
