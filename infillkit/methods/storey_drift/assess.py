"""A building's result: each storey's verdict, and the wall that governs."""

from enum import Enum, auto

import numpy as np

from infillkit.core.equation import Sheet
from infillkit.core.result import Result, WithWarnings, detail, output, result_type
from infillkit.core.verdict import Verdict
from infillkit.inputs.building import Building, assumed_entries
from infillkit.methods.drift_limits import LIMITS
from infillkit.methods.storey_drift.drifts import StoreyDrifts, demand_on, storey_drifts
from infillkit.methods.storey_drift.scope import doubts, scope_notices, soft_storeys
from infillkit.methods.storey_drift.walls import WallCheck, check_walls, governing_notices


class Outcome(Enum):
    """A storey's verdict, without its reasons."""

    PASSES = auto()
    NO_WALLS = auto()
    MARGINAL = auto()
    NOT_VERIFIED = auto()
    FAILS = auto()
    SOFT = auto()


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
    outcome: Outcome
    sheet: Sheet


@result_type
class BuildingAssessment(WithWarnings):
    """The results for one building."""

    name: str = output("Case")
    period: float | None = output("Bare frame's fundamental period", "s")
    base_shear: float | None = output("Elastic base shear", "kN")
    storeys: list[StoreyCheck] = output("Storeys")
    governing_wall: WallCheck | None = output("Wall with the highest out-of-plane utilisation")
    mode_shape: list[float] | None = detail()
    storey_forces: list[float] | None = detail()
    assumed: list[str]
    case: Building
    sheet: Sheet


def _verdict(
    drifts: StoreyDrifts, walls: list[WallCheck], soft: bool, doubt: str | None
) -> tuple[Outcome, str]:
    if soft:
        return Outcome.SOFT, "soft storey: outside the method"
    if drifts.limit_dls is None or drifts.limit_uls is None:
        if drifts.code_check:
            return Outcome.NO_WALLS, "no walls to check"
        return Outcome.FAILS, "fails: the code's 0.5%"
    failed, across = [], {wall.verdict for wall in walls}
    if drifts.drift_dls > drifts.limit_dls:
        failed.append("damage limit")
    if drifts.drift_uls > drifts.limit_uls:
        failed.append("ultimate limit")
    if not failed and any(wall.in_plane > 1 for wall in walls):
        failed.append("earlier damage")
    if Verdict.FAILS in across:
        failed.append("out of plane")
    if failed:
        return Outcome.FAILS, f"fails: {', '.join(failed)}"
    if doubt:
        return Outcome.NOT_VERIFIED, f"not verified: {doubt}"
    if Verdict.MARGINAL in across:
        return Outcome.MARGINAL, "marginal out of plane"
    return Outcome.PASSES, "passes"


def _storey_check(
    drifts: StoreyDrifts, walls: list[WallCheck | None], soft: bool, doubt: str | None
) -> StoreyCheck:
    outcome, verdict = _verdict(drifts, [wall for wall in walls if wall], soft, doubt)
    meets = {
        name: drifts.drift_dls <= limits.damage and drifts.drift_uls <= limits.ultimate
        for name, limits in LIMITS.items()
    }
    return StoreyCheck(
        **vars(drifts), verdict=verdict, outcome=outcome, meets=meets, soft=soft, walls=walls
    )


def assess_building(building: Building) -> BuildingAssessment:
    """Check every storey's drift, and every wall out of plane."""
    sheet = Sheet()
    mode, base_shear = demand = demand_on(building, sheet)
    drifts = [storey_drifts(building, index, demand) for index in range(len(building.storeys))]
    walls = check_walls(building, drifts)
    soft, doubt = soft_storeys(drifts), doubts(building, drifts, mode)
    notices = list(scope_notices(building, drifts, mode))
    shaken = [wall for row in walls for wall in row if wall and wall.demand is not None]
    governing = max(shaken, key=lambda wall: wall.out_of_plane or 0, default=None)
    if governing:
        notices += governing_notices(governing)
    forces = None
    if mode and base_shear is not None:
        forces = (-base_shear * np.diff(mode.shears, append=0)).tolist()
    return BuildingAssessment(
        name=building.name,
        period=mode.period if mode else None,
        base_shear=base_shear,
        storeys=[_storey_check(it, walls[j], j in soft, doubt[j]) for j, it in enumerate(drifts)],
        governing_wall=governing,
        mode_shape=mode.shape.tolist() if mode else None,
        storey_forces=forces,
        assumed=[entry.line() for entry in assumed_entries(building)],
        notices=notices,
        case=building,
        sheet=sheet,
    )
