"""Drift verification of an infilled building, storey by storey (Hak, Morandi and Magenes)."""

from typing import Any

import numpy as np

from infillkit.methods import seismic, storey_drift
from infillkit.methods.drift_limits import LIMITS
from infillkit.methods.equation import Sheet
from infillkit.methods.out_of_plane import verdict_of
from infillkit.model.building import (
    Building,
    assumed_entries,
    needs_frame,
    storeys_of,
)
from infillkit.model.result import Result, detail, output, result_type
from infillkit.model.section import Real
from infillkit.solvers.building import FirstMode, first_mode
from infillkit.studies import building_limits, building_walls
from infillkit.studies.building_walls import Place


@result_type
class WallCheck(Result):
    storey: int = output("Storey, from 1 at the ground")
    bay: int = output("Bay, from 1 at the left")
    in_plane: float = output("Drift over its limit, at the worse limit state")
    capacity: float = output("Out-of-plane capacity after that drift", "kPa")
    demand: float | None = output("Out-of-plane demand", "kPa")
    out_of_plane: float | None = output("Demand over capacity")
    utilisation: float = output("The larger of the two ratios")
    verdict: str | None = output("Its verdict out of plane")


@result_type
class StoreyCheck(Result):
    stiffness: float = output("Bare storey's stiffness", "kN/mm")
    density: float = output("Infill density", "%")
    density_stiffness: float = output("Density-stiffness coefficient C")
    bare_drift_dls: float = output("Bare drift, damage limit state", "%")
    bare_drift_uls: float = output("Bare drift, ultimate limit state", "%")
    drift_dls: float = output("Infilled drift, damage limit state", "%")
    drift_uls: float = output("Infilled drift, ultimate limit state", "%")
    code_check: bool = output("Whether the bare drift meets the code's 0.5%")
    verdict: str = output("Verdict")
    infill_stiffness: float = detail()
    drift_capacity: float | None = detail()
    limit_dls: float | None = detail()  # of its weakest wall
    limit_uls: float | None = detail()
    meets: dict[str, bool] = detail()  # the limits for weak and for strong infills
    soft: bool = detail()
    walls: list[WallCheck | None] = detail()
    sheet: Sheet


@result_type
class BuildingAssessment(Result):
    name: str = output("Case")
    period: float | None = output("Bare frame's fundamental period", "s")
    base_shear: float | None = output("Elastic base shear", "kN")
    storeys: list[StoreyCheck] = output("Storeys")
    governing_wall: WallCheck | None = output("Wall with the highest out-of-plane utilisation")
    mode_shape: list[float] | None = detail()
    storey_forces: list[float] | None = detail()
    warnings: list[str] = detail()
    assumed: list[str] = detail()
    case: Building
    sheet: Sheet
    governing_sheet: Sheet


def _spectrum(building: Building, sheet: Sheet) -> tuple[FirstMode | None, float | None]:
    """The first mode and the base shear, as far as the file allows."""
    if any(storey.level.mass is None for storey in storeys_of(building)):
        return None, None
    mode, site = first_mode(building), building.seismic
    model = "the frame, with rigid floors" if needs_frame(building) else "the given stiffnesses"
    sheet.note("Fundamental period", "T", mode.period, "s", f"First mode of {model}")
    sheet.note("Mass that takes part", "M_1", mode.mass, "t", "The same mode")
    if site is None:
        return mode, None
    acceleration = seismic.spectral_acceleration(sheet, site, mode.period, site.damping)
    return mode, float(sheet(storey_drift.base_shear, acceleration, mode.mass))


def _bare(
    building: Building, index: int, mode: Any, base_shear: Any, sheet: Sheet
) -> tuple[float, ...]:
    """A storey's stiffness and its two bare drifts: the user's own, or else the analysis's."""
    level = storeys_of(building)[index].level
    stiffness = level.stiffness or float(mode.stiffness[index])
    sheet.note(
        "Bare storey's stiffness",
        "K_S",
        stiffness,
        "kN/mm",
        "given" if level.stiffness else "Eq. 9",
    )
    drifts = []
    for state, own in (("damage", level.bare_drift_dls), ("ultimate", level.bare_drift_uls)):
        title = f"Bare drift, {state}"
        if own is None:
            assert building.seismic is not None
            shear = base_shear * float(mode.shears[index])
            shear *= building.seismic.damage_factor if state == "damage" else 1
            drifts.append(
                sheet(storey_drift.bare_drift, shear, stiffness, level.height, title=title)
            )
        else:
            drifts.append(sheet.note(title, "delta", own, "%", "given"))
    return stiffness, *drifts


def _infilled(
    building: Building, index: int, bare: tuple[float, ...], sheet: Sheet
) -> dict[str, Any]:
    storey, (stiffness, dls, uls) = storeys_of(building)[index], bare
    strength = per_drift = 0.0
    limits = []
    for bay, panel in enumerate(storey.panels, 1):
        if panel:
            force = building_walls.wall_strength(building, panel, sheet, f"Wall in bay {bay}")
            own = LIMITS[panel.infill.drift_class]
            strength, per_drift = strength + force, per_drift + force / own.damage
            limits.append(own)
    found = {
        "stiffness": stiffness, "bare_drift_dls": dls, "bare_drift_uls": uls,
        "drift_dls": dls, "drift_uls": uls, "drift_capacity": None,
        "density": 0.0, "infill_stiffness": 0.0, "density_stiffness": 0.0,
        "limit_dls": min(limits).damage if limits else None,
        "limit_uls": min(limits).ultimate if limits else None,
        "code_check": dls <= storey_drift.CODE_LIMIT, "sheet": sheet,
    }  # fmt: skip
    if strength > 0:
        capacity = found["drift_capacity"] = sheet(storey_drift.drift_capacity, strength, per_drift)
        found["density"] = sheet(storey_drift.density, strength, sum(storey.clear_lengths))
        K_I = sheet(storey_drift.infill_stiffness, strength, capacity, storey.level.height)
        C = sheet(storey_drift.density_stiffness, K_I, stiffness)
        found |= {"infill_stiffness": K_I, "density_stiffness": C}
        for key, drift, state in (("drift_dls", dls, "damage"), ("drift_uls", uls, "ultimate")):
            title = f"Infilled drift, {state}"
            found[key] = float(sheet(storey_drift.infilled_drift, drift, capacity, C, title=title))
    return found


def _wall_check(place: Place, storey: dict[str, Any], pressures: Real) -> WallCheck:
    limits, (capacity, low, demand) = LIMITS[place.panel.infill.drift_class], pressures
    worst = max(storey["drift_uls"], place.panel.infill.prior_drift)
    in_plane = max(storey["drift_dls"] / limits.damage, worst / limits.ultimate)
    where = place.storey + 1, place.bay + 1
    if demand != demand:  # no site
        return WallCheck(*where, in_plane, capacity, None, None, in_plane, None)
    across = demand / capacity
    return WallCheck(
        *where,
        in_plane,
        capacity,
        demand,
        across,
        max(in_plane, across),
        "fails" if worst > limits.ultimate else verdict_of(demand, capacity, low),
    )


def _verdict(storey: dict[str, Any], walls: list[WallCheck | None], soft: bool, doubt: str) -> str:
    if soft:
        return "soft storey: outside the method"
    if storey["limit_dls"] is None:
        return "no walls to check" if storey["code_check"] else "fails: the code's 0.5%"
    across = {wall.verdict for wall in walls if wall}
    failed = ["damage limit"] * (storey["drift_dls"] > storey["limit_dls"])
    failed += ["ultimate limit"] * (storey["drift_uls"] > storey["limit_uls"])
    if not failed and any(wall.in_plane > 1 for wall in walls if wall):
        failed.append("earlier damage")
    failed += ["out of plane"] * ("fails" in across)
    if failed:
        return f"fails: {', '.join(failed)}"
    if doubt:
        return f"not verified: {doubt}"
    return "marginal out of plane" if "marginal" in across else "passes"


def assess_building(building: Building) -> BuildingAssessment:
    sheet, count = Sheet(), len(building.storeys)
    mode, base_shear = _spectrum(building, sheet)
    sheets = [Sheet() for _ in range(count)]
    found = [
        _infilled(building, index, _bare(building, index, mode, base_shear, own), own)
        for index, own in enumerate(sheets)
    ]
    places = building_walls.places_in(building)
    inputs = building_walls.inputs_of(building, places, [it["drift_uls"] for it in found])
    pressures = building_walls.out_of_plane(building, inputs).tolist()
    checks = [
        _wall_check(it, found[it.storey], row) for it, row in zip(places, pressures, strict=True)
    ]
    walls: list[list[WallCheck | None]] = [[None] * len(building.building.bays) for _ in found]
    for check in checks:
        walls[check.storey - 1][check.bay - 1] = check

    soft = building_limits.soft_storeys([it["density"] for it in found])
    doubt = building_limits.doubt(building, soft, [it["stiffness"] for it in found], mode)
    storeys = [
        StoreyCheck(
            **it,
            verdict=_verdict(
                it, own, index in soft, doubt or building_limits.doubt_of(it["density_stiffness"])
            ),
            meets={
                k: it["drift_dls"] <= v.damage and it["drift_uls"] <= v.ultimate
                for k, v in LIMITS.items()
            },
            soft=index in soft,
            walls=own,
        )
        for index, (it, own) in enumerate(zip(found, walls, strict=True))
    ]
    governing, governing_sheet = None, Sheet()
    warnings = building_limits.warnings(building, storeys, mode)
    if checks and building.seismic:
        worst = max(range(len(checks)), key=lambda index: checks[index].out_of_plane or 0)
        governing = checks[worst]
        wall = building_walls.check(building, *inputs[worst], governing_sheet)[0]
        warnings += building_limits.governing_warnings(governing, wall, places[worst])
    forces = None
    if mode and base_shear is not None:
        forces = (-base_shear * np.diff(mode.shears, append=0)).tolist()
    return BuildingAssessment(
        name=building.name,
        period=mode.period if mode else None,
        base_shear=base_shear,
        storeys=storeys,
        governing_wall=governing,
        mode_shape=mode.shape.tolist() if mode else None,
        storey_forces=forces,
        warnings=warnings,
        assumed=[entry.line() for entry in assumed_entries(building)],
        case=building,
        sheet=sheet,
        governing_sheet=governing_sheet,
    )
