"""Will the wall fall out? Its arching capacity, against the inertia of its own mass."""

from dataclasses import replace

import numpy as np

from infillkit.methods import arching_laws as laws
from infillkit.methods import arching_tests, seismic
from infillkit.methods.arching import (
    DAMAGE,
    DISPLACEMENTS,
    MODELS,
    Model,
    Wall,
    recommended,
    wall_in,
)
from infillkit.methods.biaxial import CENTRIC
from infillkit.methods.drift_limits import LIMITS
from infillkit.methods.equation import Sheet, equation
from infillkit.methods.record import Record
from infillkit.model.case import Case, wall_of
from infillkit.model.result import Result, detail, output, result_type
from infillkit.model.section import Real
from infillkit.model.text import figure

NO_WALL = "There is no out-of-plane check: the bay has no infill."
_MEASURES = {"s": "slenderness", "f_m": "strength", "opening_ratio": "opening ratio"}
SLENDER = 15  # h/t above which EN 1998-1 asks for special measures
# Anić (2022), section 7.2: the out-of-plane drift in percent up to which each state holds.
DRIFT_STATES = {"light damage": 1.25, "heavy damage, usable": 2.0, "beyond use": np.inf}


@result_type
class Estimate(Result):
    """One model's answer."""

    value: float | None = output("For this wall")
    intact: float | None = output("For it solid and undamaged")
    reason: str | None = output("Why it does not apply")
    standing: str = output("How far its formula was checked")
    record: Record | None = output("Against tests")


@result_type
class OutOfPlane(Result):
    capacity: float = output("Out-of-plane capacity, a mean estimate", "kPa")
    low: float = output("Value that 95% of such walls should exceed", "kPa")
    scatter: float = output("Scatter of that estimate against tests")
    rule: str = output("How it was found")
    in_range: bool = output("Whether the wall is within the range of the tests")
    slenderness: float = output("Wall's height over thickness")
    demand: float | None = output("Demand, EN 1998-1 4.3.5", "kPa")
    utilisation: float | None = output("Demand over capacity")
    verdict: str | None = output("Verdict")
    drift_state: str | None = output("State under the out-of-plane drift")
    record: Record = detail()
    factors: dict[str, float] = detail()  # for the gap, the opening and the damage
    mays_factor: float | None = detail()
    models: dict[str, Estimate] = detail()  # kPa
    displacements: dict[str, Estimate] = detail()  # mm
    damage_factors: dict[str, float | None] = detail()
    warnings: list[str] = detail()
    wall: Wall
    case: Case
    sheet: Sheet


@equation("Lower value, at 5%", "w_low", "kPa", "Lognormal, from the rule's record against tests")
def lower_value(w_R: Real, m: Real, sigma: Real) -> Real:
    return w_R / m * np.exp(-1.645 * sigma)


def _is_plain(wall: Wall) -> Real:
    return (wall.gap == "none" and not wall.opening) & (wall.drift == 0) & (wall.steel[0] == 0)


def low_of(wall: Wall, capacity: Real, sheet: Sheet) -> Real:
    records = arching_tests.recommended_record(True), arching_tests.recommended_record(False)
    median, scatter = (
        np.where(_is_plain(wall), *(getattr(it, name) for it in records))
        for name in ("median", "scatter")
    )
    return sheet(lower_value, capacity, median, scatter)


def outside_the_tests(wall: Wall) -> dict[str, Real]:
    found = {name: (getattr(wall, name), *arching_tests.tested_range(name)) for name in _MEASURES}
    outside = {name: (value < low) | (value > high) for name, (value, low, high) in found.items()}
    return outside | {"bars": wall.steel[0] > 0}


def verdict_of(demand: float, capacity: float, low: float) -> str:
    return "fails" if demand > capacity else "marginal" if demand > low else "passes"


def demand_on(case: Case, sheet: Sheet) -> Real:
    """kPa, for a case that has a site."""
    site, infill = case.seismic, wall_of(case)
    assert site is not None
    period = site.wall_period
    if period is None:
        span = case.clear_length if infill.gap == "top" else case.clear_height
        period = sheet(
            seismic.wall_period, span, infill.thickness, infill.unit_weight, infill.modulus
        )
    place = site.wall_level, site.building_height, period, site.period
    S_a = sheet(seismic.wall_acceleration, site.ground_acceleration, site.soil_factor, *place)
    return sheet(
        seismic.wall_pressure, S_a, infill.unit_weight, infill.thickness, site.wall_behaviour_factor
    )


def _estimate(
    model: Model, wall: Wall, sheet: Sheet, factor: float, record: Record | None
) -> Estimate:
    if reason := model.reason(wall):
        return Estimate(None, None, reason, model.standing, record)
    intact = float(model.value(wall, sheet))
    return Estimate(intact * factor, intact, None, model.standing, record)


def _mays(case: Case, sheet: Sheet) -> float | None:
    if case.opening is None:
        return None
    central = abs(case.opening.offset) <= CENTRIC * case.clear_length
    kind = (
        "window" if case.opening.kind == "window" else "central door" if central else "offset door"
    )
    return float(sheet(laws.mays, laws.MAYS[kind], case.opening_ratio))


def assess_out_of_plane(case: Case) -> OutOfPlane:
    sheet, wall = Sheet(), wall_in(case)
    sheet(laws.slenderness, wall.h, wall.t)
    found, record = (
        recommended(wall, sheet),
        arching_tests.recommended_record(bool(_is_plain(wall))),
    )
    capacity = float(found.capacity)
    low = float(low_of(wall, capacity, sheet))
    demand = float(demand_on(case, sheet)) if case.seismic else None
    damage = {
        name: None
        if model.reason(wall)
        else float(model.value(wall, sheet if wall.drift else Sheet()))
        for name, model in DAMAGE.items()
    }
    # Each model takes its own damage factor where it has one, and else Ricci's.
    left = {
        name: damage.get(name) if damage.get(name) is not None else found.damage for name in MODELS
    }
    models = {
        name: _estimate(
            model,
            wall,
            sheet,
            float(found.opening * left[name]),
            arching_tests.model_records()[name],
        )
        for name, model in MODELS.items()
    }
    displacements = {
        name: _estimate(model, wall, sheet, 1, arching_tests.displacement_records()[name])
        for name, model in DISPLACEMENTS.items()
    }
    factors = {name: float(getattr(found, name)) for name in ("gap", "opening", "damage")}
    reduced = [f"{factor:.2f} for the {name}" for name, factor in factors.items() if factor < 1]
    drift = case.load.out_of_plane_drift
    beyond_use = (drift or 0) > DRIFT_STATES["heavy damage, usable"]
    lost = beyond_use or wall.drift > LIMITS[wall_of(case).drift_class].ultimate
    return OutOfPlane(
        capacity=capacity,
        low=low,
        scatter=record.scatter,
        rule=" × ".join(
            ["Ricci" + " and the bars" * bool(wall.steel[0] and wall.gap != "top"), *reduced]
        ),
        in_range=not any(outside_the_tests(wall).values()),
        slenderness=float(wall.s),
        demand=demand,
        utilisation=None if demand is None else demand / capacity,
        verdict="fails" if lost else None if demand is None else verdict_of(demand, capacity, low),
        drift_state=None
        if drift is None
        else next(s for s, most in DRIFT_STATES.items() if drift <= most),
        record=record,
        factors=factors,
        mays_factor=_mays(case, sheet),
        models=models,
        displacements=displacements,
        damage_factors=damage,
        warnings=[f"The out-of-plane drift, {drift}%, leaves the wall beyond use."] * beyond_use
        + _verdict_warnings(demand, capacity, low)
        + wall_warnings(wall, wall_of(case).drift_class),
        wall=wall,
        case=case,
        sheet=sheet,
    )


def _verdict_warnings(demand: float | None, capacity: float, low: float) -> list[str]:
    if demand is None or demand <= low:
        return []
    passed = (
        f"capacity, {figure(capacity, 3)}"
        if demand > capacity
        else f"lower value, {figure(low, 3)}"
    )
    return [
        f"The out-of-plane demand, {figure(demand, 3)} kPa, is above the {passed} kPa. The wall "
        "may fall out."
    ]


def wall_warnings(wall: Wall, drift_class: str) -> list[str]:
    warnings = []
    if wall.s > SLENDER:
        warnings.append(
            f"The wall's height over its thickness is {wall.s:.1f}. Above {SLENDER}, EN 1998-1 "
            "asks for special measures against falling out, such as mesh or posts."
        )
    outsides = outside_the_tests(wall)
    if outsides.pop("bars"):
        warnings.append(
            "No test here stands behind the share of the wall's bars. It presumes that they are "
            "anchored and yield."
        )
    for name, outside in outsides.items():
        what, value, values = _MEASURES[name], getattr(wall, name), arching_tests.tested_range(name)
        if outside:
            warnings.append(
                f"The wall's {what}, {figure(value, 3)}, is outside the {figure(min(values), 2)} "
                f"to {figure(max(values), 2)} of the out-of-plane tests, so its capacity is "
                "extrapolated."
            )
    if wall.l < wall.h:
        warnings.append(
            "Ricci's formula is for panels at least as long as high. This one is narrower, and "
            "its shorter arch between the columns is not credited, so the value is probably low."
        )
    if wall.gap != "none":
        warnings.append(
            "The out-of-plane factor for a gap is our own rule, and rests on three tests."
        )
    if wall.opening == "door":
        warnings.append(
            "The out-of-plane factor for a door is our own rule, and rests on one test."
        )
    if wall.drift > (lost := LIMITS[drift_class].ultimate):
        warnings.append(
            f"The in-plane drift, {wall.drift:.2f}%, is past the wall's ultimate {lost:g}%. It may "
            "have no out-of-plane capacity left, whatever the formula gives."
        )
    return warnings


def variations(wall: Wall) -> dict[str, tuple[Real, Wall]]:
    """The solid, undamaged wall over the ranges of Anić (2022), Table 2.21, one at a time."""
    plain = replace(wall, opening=None, opening_ratio=0.0, drift=0.0)
    s, shape, f_m = np.linspace(5, 35, 61), np.linspace(0.5, 3, 51), np.linspace(1, 35, 35)
    return {
        "slenderness": (s, replace(plain, t=wall.h / s)),
        "aspect": (shape, replace(plain, l=wall.h * shape)),
        "strength": (f_m, replace(plain, f_m=f_m, E_m=wall.E_m * f_m / wall.f_m)),
    }
