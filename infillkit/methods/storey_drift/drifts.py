"""Each storey's drift: that of the bare frame, and what its walls leave of it."""

from functools import partial
from typing import NamedTuple

import numpy as np

from infillkit.core.equation import Sheet
from infillkit.core.errors import Problem, raise_if_any
from infillkit.core.result import Result, detail, output, result_type
from infillkit.core.types import Real
from infillkit.inputs.building import Building, needs_frame, storeys_of
from infillkit.inputs.storey import in_storey
from infillkit.inputs.wall import Wall
from infillkit.methods import seismic
from infillkit.methods.drift_limits import LIMITS, limits_of
from infillkit.methods.frames import plan_of_building
from infillkit.methods.storey_drift import equations
from infillkit.methods.strut.equations import opening_factors
from infillkit.solvers.frame.builder import build_frame
from infillkit.solvers.frame.modes import FirstMode, first_mode, storey_shears


class Demand(NamedTuple):
    """The building's response, as far as its file allows."""

    mode: FirstMode | None
    base_shear: float | None


@result_type
class StoreyDrifts(Result):
    stiffness: float = output("Bare storey's stiffness", "kN/mm")
    density: float = output("Infill density", "%")
    density_stiffness: float = output("Walls' stiffness over the bare storey's, Hak's C")
    bare_drift_dls: float = output("Bare drift, damage limit state", "%")
    bare_drift_uls: float = output("Bare drift, ultimate limit state", "%")
    drift_dls: float = output("Infilled drift, damage limit state", "%")
    drift_uls: float = output("Infilled drift, ultimate limit state", "%")
    code_check: bool = output("Whether the bare drift meets the code's 0.5%")
    infill_stiffness: float = detail()
    drift_capacity: float | None = detail()
    limit_dls: float | None = detail()  # of its weakest wall
    limit_uls: float | None = detail()
    sheet: Sheet


def _without_stiffness(building: Building, mode: FirstMode) -> list[Problem]:
    """In a frame of very unlike storeys, one may sway against its shear."""
    cure = (
        "cannot be worked out: in the first mode this storey sways against its load. Check the "
        "sizes of its members and of those below, or give its own stiffness."
    )
    return [
        in_storey(index, "stiffness", None, cure)
        for index, storey in enumerate(storeys_of(building))
        if storey.level.stiffness is None and not 0 < mode.stiffness[index] < np.inf
    ]


def demand_on(building: Building, sheet: Sheet) -> Demand:
    """The first mode needs every floor's mass, and the base shear in kN needs a site too."""
    levels = [storey.level for storey in storeys_of(building)]
    if any(level.mass is None for level in levels):
        return Demand(None, None)
    masses = np.array([level.mass for level in levels])
    if needs_frame(building):
        plan, model = plan_of_building(building), "the frame, with rigid floors"
        frame = build_frame(plan, rigid_floors=True)
        mode = first_mode(masses, partial(frame.sway, plan.joints[1:, 0]))
        raise_if_any(_without_stiffness(building, mode))
    else:
        springs, model = np.array([level.stiffness for level in levels]), "the given stiffnesses"
        mode = first_mode(masses, lambda forces: np.cumsum(storey_shears(forces) / springs))
    sheet.note("Fundamental period", "T", mode.period, "s", f"First mode of {model}")
    sheet.note("Mass that takes part", "M_1", mode.mass, "t", "The same mode")
    if (site := building.seismic) is None:
        return Demand(mode, None)
    acceleration = seismic.spectral_acceleration(sheet, site, mode.period, site.damping)
    return Demand(mode, float(sheet(equations.base_shear, acceleration, mode.mass)))


def _bare(
    building: Building, index: int, demand: Demand, sheet: Sheet
) -> tuple[float, float, float]:
    """A storey's stiffness and its two bare drifts: the user's own, or else the analysis's."""
    level, site, (mode, base_shear) = storeys_of(building)[index].level, building.seismic, demand
    stiffness, source = level.stiffness, "given"
    if stiffness is None:
        assert mode is not None
        stiffness, source = float(mode.stiffness[index]), "Eq. 9"
    sheet.note("Bare storey's stiffness", "K_S", stiffness, "kN/mm", source)

    def drift(own: float | None, at_damage: bool) -> float:
        title = "Bare drift, damage" if at_damage else "Bare drift, ultimate"
        if own is not None:
            return sheet.note(title, "delta", own, "%", "given")
        assert site and mode and base_shear is not None
        shear = base_shear * float(mode.shears[index]) * (site.damage_factor if at_damage else 1)
        return float(sheet(equations.bare_drift, shear, stiffness, level.height, title=title))

    return stiffness, drift(level.bare_drift_dls, True), drift(level.bare_drift_uls, False)


def _wall_strength(wall: Wall, opening_model: str, sheet: Sheet, title: str) -> float:
    """kN in plane. A wall that does not fill its frame adds none, nor does one that is lost."""
    infill = wall.infill
    factor: Real = 1.0
    is_lost = infill.prior_drift > LIMITS[infill.drift_class].ultimate
    if infill.gap == "sides" or not wall.held_at_top or is_lost:
        factor = 0.0
    elif wall.openings:
        shares = wall.opening_ratio, wall.open_length
        factor = opening_factors(Sheet(), *shares)[opening_model]
    values = factor, infill.cohesion, infill.thickness, wall.clear_length
    return float(sheet(equations.wall_strength, *values, title=title))


def storey_drifts(building: Building, index: int, demand: Demand) -> StoreyDrifts:
    """The drifts in percent of the storey `index`, from 0 at the ground."""
    storey, sheet = storeys_of(building)[index], Sheet()
    stiffness, dls, uls = _bare(building, index, demand, sheet)
    strength = per_drift = 0.0
    limits, opening_model = [], building.analysis.opening_factor
    for bay, wall in enumerate(storey.walls, 1):
        if wall:
            force = _wall_strength(wall, opening_model, sheet, f"Wall in bay {bay}")
            limits.append(limits_of(wall))
            strength, per_drift = strength + force, per_drift + force / limits[-1].damage
    capacity = None
    density = K_I = C = 0.0
    at_damage, at_ultimate = dls, uls  # without walls, the bare frame's
    if strength > 0:
        capacity = float(sheet(equations.drift_capacity, strength, per_drift))
        density = float(sheet(equations.density, strength, sum(storey.clear_lengths)))
        K_I = float(sheet(equations.infill_stiffness, strength, capacity, storey.level.height))
        C = float(sheet(equations.density_stiffness, K_I, stiffness))
        infilled = equations.infilled_drift
        at_damage = float(sheet(infilled, dls, capacity, C, title="Infilled drift, damage"))
        at_ultimate = float(sheet(infilled, uls, capacity, C, title="Infilled drift, ultimate"))
    return StoreyDrifts(
        stiffness=stiffness,
        density=density,
        density_stiffness=C,
        bare_drift_dls=dls,
        bare_drift_uls=uls,
        drift_dls=at_damage,
        drift_uls=at_ultimate,
        code_check=dls <= equations.CODE_LIMIT,
        infill_stiffness=K_I,
        drift_capacity=capacity,
        limit_dls=min((it.damage for it in limits), default=None),
        limit_uls=min((it.ultimate for it in limits), default=None),
        sheet=sheet,
    )
