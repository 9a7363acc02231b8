"""From a frame's plan, its members' strengths and its walls to the parts of the nonlinear model."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from infillkit.core.types import Array
from infillkit.solvers.frame.builder import FramePlan, build_frame, diagonals
from infillkit.solvers.frame.linear import END_MOMENT, START_MOMENT, TENSION, Frame, Member, X, Y
from infillkit.solvers.frame.portal import Backbone
from infillkit.solvers.records import Record, zeros
from infillkit.solvers.sway.limits import RESIDUAL
from infillkit.solvers.sway.records import (
    BASIC,
    FRESH,
    MEMBER,
    MOMENT,
    SPENT,
    SPRING,
    STATE,
    STOREY,
    STRUT,
    Parts,
)

GRAVITY = 9810.0  # mm/s²
HINGE_STIFFNESS = 10  # times the member's own in sway. The rest is stiffened to make up for it.
_HARDENING = 1.01  # a little, so that a joint between yielded hinges still has one rotation
_NOT_YET_BUILT = 1e9  # a strut's slack while gravity comes on


class Capacity(NamedTuple):
    """A column's or a beam's. The arrays have a value for each of the evenly spaced `axials`."""

    moments: tuple[float, float]  # under gravity: sagging and hogging
    yield_rotation: float
    rotation_capacity: float
    axials: Array  # from its capacity in tension to that in compression
    moment_factors: Array
    fresh_resistance: Array  # in shear
    spent_resistance: Array
    short_drift: float = np.inf
    axial_drift: float = np.inf


class Bearing(NamedTuple):
    """Where a wall bears on one of its columns."""

    windward_share: float  # of the strut's force, when that column is on the windward side
    leeward_share: float
    resistance: Array  # over that column's `axials`


class Infilled(NamedTuple):
    """A wall that bears on its frame. Indices start at 0."""

    storey: int
    bay: int
    backbone: Backbone  # sway and horizontal load
    gap: float  # the sway before it bears
    left: Bearing
    right: Bearing

    @property
    def stiffness(self) -> float:
        """Sideways, before it cracks."""
        sway, load = self.backbone[1]
        return load / sway


@dataclass(frozen=True)
class Model:
    plan: FramePlan
    capacities: Sequence[Capacity]  # in the builder's order: each storey's columns, then its beams
    walls: Sequence[Infilled]
    masses: Array  # of the floors, in tonnes
    shares: Array  # of a floor's weight, on each line of columns

    def member(self, storey: int, place: int) -> int:
        """The index of a storey's column on the line `place`. Its beams follow its columns."""
        return storey * (2 * len(self.plan.spans) + 1) + place


def frame_of(model: Model) -> Frame:
    """With two bars of unit EA for each wall."""
    ends = (pair for it in model.walls for pair in diagonals(model.plan, it.storey, it.bay))
    return build_frame(model.plan, [Member(*pair, 1.0) for pair in ends], rigid_floors=True)


def _set_corners(spring: Record, corners: Sequence[tuple[float, float]]) -> None:
    """Those after the first, as the deformation past it and the share of its force."""
    found = list(corners)
    while len(found) < 3:
        at, share = found[-1] if found else (0.0, 1.0)
        found.append((at + 1000, share * (1 + 1e-5)))
    spring.second_at, spring.second = found[0]
    spring.third_at, spring.third = found[1]
    spring.last_at, spring.last = found[2]


def _set_member(parts: Parts, index: int, capacity: Capacity, basic: Array, length: float) -> None:
    member, axials = parts.members[index], capacity.axials
    near, far = basic[START_MOMENT, START_MOMENT], basic[START_MOMENT, END_MOMENT]
    in_sway, stiffer = near + far, 1 + 1 / HINGE_STIFFNESS
    member.axial = basic[TENSION, TENSION]
    member.near, member.far = stiffer * near, stiffer * far
    member.length, member.yield_rotation, member.scale = length, capacity.yield_rotation, 1.0
    member.least_axial, member.axial_step = axials[0], axials[1] - axials[0]
    member.short_drift, member.axial_drift = capacity.short_drift, capacity.axial_drift
    table = parts.tables[index]
    table[MOMENT] = capacity.moment_factors
    table[FRESH], table[SPENT] = capacity.fresh_resistance, capacity.spent_resistance
    # A steeper fall would make the member snap, which a push cannot follow.
    fall = max(capacity.rotation_capacity, 4 * max(capacity.moments) / in_sway)
    end = capacity.rotation_capacity
    # An anticlockwise moment hogs at a beam's start, and sags at its end.
    at_ends = capacity.moments[::-1], capacity.moments
    for spring, moments in zip(parts.hinges[index], at_ends, strict=True):
        spring.stiffness = (1 + HINGE_STIFFNESS) * in_sway
        spring.strength, spring.strength_back = moments
        _set_corners(spring, [(end, _HARDENING), (end + fall, RESIDUAL)])


def _set_strut(parts: Parts, model: Model, number: int, sideways: float) -> None:
    wall, bar, spring = model.walls[number // 2], parts.struts[number], parts.walls[number]
    sides = [(wall.bay, wall.left), (wall.bay + 1, wall.right)]
    (first, windward), (second, leeward) = sides[::-1] if number % 2 else sides
    bar.windward, bar.leeward = model.member(wall.storey, first), model.member(wall.storey, second)
    bar.windward_share, bar.leeward_share = windward.windward_share, leeward.leeward_share
    bar.sideways, bar.slack = sideways, _NOT_YET_BUILT
    parts.end_tables[number] = windward.resistance, leeward.resistance
    (sway, load), *later = wall.backbone[1:]
    spring.strength = spring.strength_back = load / sideways
    spring.stiffness = load / sway / sideways**2
    _set_corners(spring, [((at - sway) * sideways, force / load) for at, force in later])


def parts_of(model: Model) -> Parts:
    """The model before gravity, with its walls not yet built in."""
    plan, frame = model.plan, frame_of(model)
    transforms, basic, equations, of_nodes, size = frame.matrices()
    count, struts = len(model.capacities), 2 * len(model.walls)
    points = len(model.capacities[0].axials)
    reach = max(np.ptp(row[row < size]) for row in equations if (row < size).any())
    parts = Parts(
        members=zeros(count, MEMBER),
        basics=zeros((count, 3), BASIC),
        hinges=zeros((count, 2), SPRING),
        struts=zeros(struts, STRUT),
        walls=zeros(struts, SPRING),
        storeys=zeros(len(plan.heights), STOREY),
        state=zeros(1, STATE),
        transforms=np.ascontiguousarray(transforms),
        equations=equations.astype(np.uint32),
        tables=np.zeros((count, 3, points)),
        end_tables=np.zeros((struts, 2, points)),
        gravity=np.zeros(size + 1),
        tolerance=np.zeros(size + 1),
        moved=np.zeros(size + 1),
        band=np.zeros((size, reach + 1)),
    )
    for index, capacity in enumerate(model.capacities):
        _set_member(parts, index, capacity, basic[index], frame.length[index])
    parts.members.storey, places = np.divmod(np.arange(count), model.member(1, 0))
    parts.members.is_column = places <= len(plan.spans)
    for number in range(struts):
        _set_strut(parts, model, number, abs(frame.direction[count + number, X]))
    weights, floors = GRAVITY * model.masses / 1000, of_nodes[plan.joints[:, 0], X]
    parts.storeys.height, parts.storeys.mass = plan.heights, model.masses / 1000
    parts.storeys.weight = np.cumsum(weights[::-1])[::-1]
    parts.storeys.floor, parts.storeys.below = floors[1:], floors[:-1]
    parts.gravity[of_nodes[plan.joints[1:], Y]] = -np.outer(weights, model.shares)
    moment = min(min(it.moments) for it in model.capacities)
    parts.tolerance[:] = 1e-5 * moment
    parts.tolerance[of_nodes[:, : Y + 1]] = 1e-5 * moment / min(plan.heights)
    return parts
