"""A building as the nonlinear frame.

Each member and wall has what it would have in a single bay.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache, partial
from json import dumps, loads
from typing import NamedTuple

import numpy as np

from infillkit.core.equation import Sheet
from infillkit.core.errors import InputError, Problem, input_error
from infillkit.core.types import Array
from infillkit.inputs.bay import Case, section, wall_of
from infillkit.inputs.building import Building, storeys_of
from infillkit.inputs.keys import without
from infillkit.inputs.member import Reinforced
from infillkit.inputs.section import Section
from infillkit.inputs.storey import in_storey
from infillkit.methods.building_bays import bay_of_building, weight_shares
from infillkit.methods.column.bending import column_moment, moment_capacity
from infillkit.methods.column.cyclic import cyclic_resistance
from infillkit.methods.column_shear.actions import end_resistance, strut_share
from infillkit.methods.frames import Yielding, plan_of_building, yielding
from infillkit.methods.past_yield import equations
from infillkit.methods.short_column.assess import failure_drift, free_lengths
from infillkit.methods.strut.assess import Strut, assess_strut, why_no_strut
from infillkit.solvers.frame.builder import (
    FramePlan,
    Rectangle,
    floor_flexibility,
)
from infillkit.solvers.frame.modes import lowest_modes
from infillkit.solvers.sway.limits import COLLAPSE_DRIFT, SPENT_DUCTILITY
from infillkit.solvers.sway.model import Bearing, Capacity, Infilled, Model
from infillkit.solvers.sway.records import Parts
from infillkit.solvers.sway.stepping import under_gravity

MOST_MEMBERS = 1000
_AXIALS = 49  # at which a member's strengths are worked out
_UNBREAKABLE = 1e12  # kN


class Loaded(NamedTuple):
    """A building's model under gravity."""

    model: Model
    parts: Parts
    period: float  # with its walls, in s
    shape: Array  # of that mode, 1 at the roof
    bare_period: float


def why_not_nonlinear(building: Building) -> Problem | None:
    """What a building lacks for the nonlinear model, if anything."""
    storeys = storeys_of(building)
    for index, storey in enumerate(storeys):
        sizes = {"column": storey.columns, "beam": [storey.beam]}
        lacking = [
            f"{name}.bars"
            for name, each in sizes.items()
            if not each or not all(isinstance(it, Reinforced) for it in each)
        ]
        if lacking or storey.level.mass is None:
            cure = (
                "is missing. The nonlinear model needs every floor's mass, and the bars of every "
                "column and beam. The example old-3-storey shows how."
            )
            return in_storey(index, lacking[0] if lacking else "mass", None, cure)
    if (count := len(storeys) * (2 * len(building.building.bays) + 1)) > MOST_MEMBERS:
        cure = (
            f"make {count} members, and the nonlinear model takes {MOST_MEMBERS}. Give fewer "
            "storeys or bays."
        )
        return Problem("storeys", None, cure)
    return None


def _short_drift(case: Case, side: int) -> float:
    """As a ratio. `side` is -1 where the column is the bay's left one, and 1 for its right."""
    free = [it for it in free_lengths(wall_of(case)) if it.side in (0, side)] if case.infill else []
    return min((failure_drift(case, it, 100 * COLLAPSE_DRIFT) / 100 for it in free), default=np.inf)


def _shear_resistances(shape: Section, axials: Array, at_yield: Yielding) -> list[Array]:
    """kN at each axial force: before its hinges have turned, and once they are spent."""
    resistance = partial(cyclic_resistance, Sheet(), shape, axials, at_yield.shear_span)
    return [np.asarray(resistance(ductility)) for ductility in (0.0, SPENT_DUCTILITY)]


def _column(cases: dict[int, Case], at_yield: Yielding) -> Capacity:
    """`cases` has the bay on each side of it, by the side of that bay on which it stands."""
    case = next(iter(cases.values()))
    shape, load = section(case, "column"), case.load.column_axial
    axials = np.linspace(*shape.axial_limits, _AXIALS)
    moments = 1000 * np.asarray(column_moment(shape, axials))
    own = float(np.interp(load, axials, moments))
    fresh, spent = _shear_resistances(shape, axials, at_yield)
    lost = 0.0
    if shape.stirrup_area:
        ties = shape.stirrup_spacing, shape.stirrup_area, shape.f_y
        core = shape.depth - 2 * case.column.cover
        lost = float(equations.axial_failure_drift(load, *ties, core)) / 100
    short = min(_short_drift(bay, side) for side, bay in cases.items())
    turns = at_yield.rotation, case.column.rotation_capacity
    return Capacity((own, own), *turns, axials, moments / own, fresh, spent, short, lost)


def _beam(case: Case, at_yield: Yielding) -> Capacity:
    shape, ones = section(case, "beam"), np.ones(_AXIALS)
    sagging, hogging = (1000 * float(moment_capacity(it, 0.0)) for it in (shape, shape.flipped))
    fresh = spent = _UNBREAKABLE * ones
    if "stirrups" in case.beam.model_fields_set:
        fresh, spent = _shear_resistances(shape, np.zeros(_AXIALS), at_yield)
    axials = np.linspace(*shape.axial_limits, _AXIALS)
    turns = at_yield.rotation, case.beam.rotation_capacity
    return Capacity((sagging, hogging), *turns, axials, ones, fresh, spent)


def _bearing(strut: Strut, column: Capacity) -> Bearing:
    windward, leeward = (strut_share(strut, side, Sheet()) for side in ("windward", "leeward"))
    resistance = end_resistance(Sheet(), strut.case, strut, column.axials)
    return Bearing(windward, leeward, np.asarray(resistance))


def _wall(storey: int, bay: int, cases: list[Case], columns: list[Capacity]) -> Infilled | None:
    """`cases` has the bay with its left column at both ends, and with its right one."""
    if why_no_strut(cases[0]):
        return None
    struts = [assess_strut(it) for it in cases]
    if min(it.strength for it in struts) <= 0:
        return None
    backbone = [(sway, load) for sway, load in np.mean([it.backbone for it in struts], 0).tolist()]
    gap = struts[0].closing_drift / 100 * cases[0].frame.height
    return Infilled(storey, bay, backbone, gap, *map(_bearing, struts, columns))


def _bays(building: Building, index: int) -> list[list[Case]]:
    try:
        return [
            [bay_of_building(building, index, bay, line) for line in (bay, bay + 1)]
            for bay in range(len(building.building.bays))
        ]
    except InputError as error:
        problem = error.problems[0]
        cure = f"makes no valid bay: {problem}"
        if problem.key == "load.column_axial":
            cure = "has a column that cannot carry the floors above it. "
            cure += "Check its size and the masses."
        raise InputError(in_storey(index, "", None, cure)) from None


def _beside(bays: list[list[Case]], line: int) -> dict[int, Case]:
    """The bays that the column on a line stands in, by the side of each on which it stands."""
    each = (-1, line), (1, line - 1)
    return {side: bays[bay][line - bay] for side, bay in each if 0 <= bay < len(bays)}


def model_of(building: Building) -> Model:
    """With secant stiffnesses between rigid joints, unless the building gives its own factor."""
    given, plan = building.analysis.model_fields_set, plan_of_building(building)
    capacities, walls, columns, beams = [], [], [], []
    for index in range(len(building.storeys)):
        bays = _bays(building, index)
        beside = [_beside(bays, line) for line in range(len(bays) + 1)]
        upright = [yielding(Sheet(), next(iter(it.values())), "column") for it in beside]
        level = [yielding(Sheet(), left, "beam") for left, _ in bays]
        own = list(map(_column, beside, upright))
        capacities += [*own, *(_beam(left, it) for (left, _), it in zip(bays, level, strict=True))]
        walls += [_wall(index, bay, cases, own[bay : bay + 2]) for bay, cases in enumerate(bays)]
        columns.append(_secant(plan.columns[index], upright))
        beams.append(_secant(plan.beams[index], level))
    if "stiffness_factor" not in given:
        rigid = plan.rigid_joints or "rigid_joints" not in given
        plan = replace(plan, columns=columns, beams=beams, rigid_joints=rigid)
    if "shear_deformation" not in given:
        plan = replace(plan, shear_deformation=True)
    masses = np.array([storey.level.mass for storey in storeys_of(building)])
    shares = np.array(weight_shares(building))
    return Model(plan, capacities, list(filter(None, walls)), masses, shares)


def _secant(sizes: Sequence[Rectangle], members: list[Yielding]) -> list[Rectangle]:
    pairs = zip(sizes, members, strict=True)
    return [size._replace(cracked=it.stiffness_ratio) for size, it in pairs]


def _first_mode(plan: FramePlan, walls: Sequence[Infilled], masses: Array) -> tuple[float, Array]:
    braces = {(it.storey, it.bay): it.stiffness for it in walls}
    return lowest_modes(masses, floor_flexibility(plan, braces), 1)[0]


@lru_cache(maxsize=8)
def _loaded(inputs: str) -> Loaded:
    model = model_of(Building.from_dict(loads(inputs)))
    if (parts := under_gravity(model)) is None:
        cure = "cannot carry their own weight. Check the masses and the columns."
        raise input_error("storeys", None, cure)
    period, shape = _first_mode(model.plan, [it for it in model.walls if not it.gap], model.masses)
    bare_period, _ = _first_mode(model.plan, [], model.masses)
    return Loaded(model, parts, period, shape / shape[-1], bare_period)


def loaded(building: Building) -> Loaded:
    """The model under gravity, which runs must not change. Raises InputError."""
    if not isinstance(building, Building):
        cure = "is no building. For one bay, use assess or simulate."
        raise input_error("building", getattr(building, "name", building), cure)
    if problem := why_not_nonlinear(building):
        raise InputError(problem)
    inputs = without(building.to_dict(), "name", "seismic", "project")
    if building.seismic:  # which a building must have, though the model does not read it
        inputs["seismic"] = {"ground_acceleration": 0}
    return _loaded(dumps(inputs))
