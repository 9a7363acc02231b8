"""A building's walls: each against its drift limits, and out of plane after its storey's drift."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import repeat

from infillkit.core.equation import Sheet
from infillkit.core.notices import Notice, danger
from infillkit.core.result import Result, output, result_type
from infillkit.core.verdict import Check, Verdict, at_place
from infillkit.inputs.building import Building, storeys_of
from infillkit.methods.out_of_plane.arch import Arch, Support, arch_of, rectangular_support
from infillkit.methods.out_of_plane.check import (
    ArchCheck,
    Shaking,
    arch_notices,
    as_check,
    check_arch,
    verdict_of,
)
from infillkit.methods.storey_drift.drifts import StoreyDrifts

# The frame matters only to a wall with a gap, and only in a ratio, so a usual one may stand in.
_USUAL_SIZE, _USUAL_MODULUS = 300.0, 30_000.0


@result_type
class WallCheck(Result):
    storey: int = output("Storey, from 1 at the ground")
    bay: int = output("Bay, from 1 at the left")
    in_plane: float = output("Drift over its limit, at the worse limit state")
    capacity: float = output("Out-of-plane capacity after that drift", "kPa")
    demand: float | None = output("Out-of-plane demand", "kPa")
    out_of_plane: float | None = output("Demand over capacity")
    utilisation: float = output("The larger of the two ratios")
    verdict: Verdict | None = output("Its verdict out of plane")
    arch: Arch
    found: ArchCheck
    sheet: Sheet


@lru_cache
def _support(depth: float = _USUAL_SIZE, width: float = _USUAL_SIZE) -> Support:
    return rectangular_support(depth, width)


def arch_in(building: Building, index: int, bay: int, drift: float) -> Arch:
    """The wall in one bay of a storey, after a drift in percent. Indices start at 0."""
    storey = storeys_of(building)[index]
    wall, sizes = storey.walls[bay], (storey.columns[bay] if storey.columns else None, storey.beam)
    assert wall is not None
    column, beam = (_support(it.depth, it.width) if it else _support() for it in sizes)
    modulus = building.concrete.modulus if building.concrete else _USUAL_MODULUS
    return arch_of(wall, column, beam, modulus, drift)


def check_walls(building: Building, drifts: Sequence[StoreyDrifts]) -> list[list[WallCheck | None]]:
    """A check for each wall, by storey and then by bay. An open bay has None."""
    site, height, top, checks = building.seismic, building.height, 0.0, []
    for index, (storey, drift) in enumerate(zip(storeys_of(building), drifts, strict=True)):
        top += storey.level.height
        level = top - storey.level.height / 2
        shaking = Shaking(site, level, height, site.cross_period) if site else None
        row: list[WallCheck | None] = [None] * len(storey.walls)
        like = list(zip(storey.walls, storey.columns or repeat(None), strict=False))
        for bay, wall in enumerate(storey.walls):
            if twin := row[like.index(like[bay])]:  # an equal bay to its left
                row[bay] = replace(twin, bay=bay + 1)
            elif wall:
                arch = arch_in(building, index, bay, drift.drift_uls)
                at_damage = drift.drift_dls - wall.closing_drift
                row[bay] = _check(index + 1, bay + 1, arch, at_damage, shaking)
        checks.append(row)
    return checks


def _check(
    storey: int, bay: int, arch: Arch, drift_dls: float, shaking: Shaking | None
) -> WallCheck:
    sheet, limits = Sheet(), arch.drift_limits
    check = check_arch(arch, shaking, sheet)
    in_plane = max(drift_dls / limits.damage, float(arch.drift) / limits.ultimate)
    capacity = float(check.recommended.capacity)
    demand = None if check.demand is None else float(check.demand)
    across = None if demand is None else demand / capacity
    return WallCheck(
        storey=storey,
        bay=bay,
        in_plane=in_plane,
        capacity=capacity,
        demand=demand,
        out_of_plane=across,
        utilisation=max(in_plane, across or 0),
        verdict=verdict_of(arch, check) if shaking else None,
        arch=arch,
        found=check,
        sheet=sheet,
    )


def out_of_plane_check(building: Building, walls: Sequence[WallCheck]) -> Check:
    """That of the worst of a storey's walls."""

    def severity(wall: WallCheck) -> tuple[int, float]:
        return [None, *Verdict].index(verdict_of(wall.arch, wall.found)), wall.out_of_plane or 0

    wall = max(walls, key=severity)
    check = as_check(wall.arch, wall.found, building.seismic)
    return at_place(check, f"Storey {wall.storey}, bay {wall.bay}")


def governing_notices(wall: WallCheck) -> list[Notice]:
    """The warnings of the wall that governs out of plane, each with its place."""
    # The building has one warning for all its slender walls.
    found = [notice for notice in arch_notices(wall.arch) if notice.code != "slender_wall"]
    if wall.verdict is not Verdict.PASSES:
        fails = wall.verdict is Verdict.FAILS
        beyond = "its capacity" if fails else "the lower value of its capacity"
        text = f"The out-of-plane demand is above {beyond}. The wall may fall out."
        found.insert(0, danger("wall_may_fall_out", text))
    return [it._replace(text=f"Storey {wall.storey}, bay {wall.bay}: {it.text}") for it in found]
