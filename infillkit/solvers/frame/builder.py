"""The one frame builder. A bay is a frame of one storey and one span."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from infillkit.core.types import Array, Indices
from infillkit.solvers.frame.linear import ROTATION, Frame, Member, X, Y

POISSON, SHEAR_AREA = 0.2, 5 / 6
FIXED = (X, Y, ROTATION)
_RIGID = 1000  # times a member's stiffness, where a joint zone is a member of its own


class Rectangle(NamedTuple):
    depth: float  # in the frame's plane
    width: float
    cracked: float = 1.0  # a factor on its EI


@dataclass(frozen=True)
class FramePlan:
    """A concrete frame on centre lines, fixed at its feet. Lists run upwards and to the right."""

    spans: Sequence[float]
    heights: Sequence[float]
    columns: Sequence[Sequence[Rectangle]]  # for each storey, one on each line
    beams: Sequence[Sequence[Rectangle]]  # for each storey, one in each bay
    modulus: float

    rigid_joints: bool = False
    shear_deformation: bool = True

    @property
    def joints(self) -> Indices:
        """The nodes' numbers, with a row for the ground and one for each floor."""
        lines = len(self.spans) + 1
        return np.arange(lines * (len(self.heights) + 1)).reshape(-1, lines)


def shear_modulus_of(modulus: float) -> float:
    """Of concrete."""
    return modulus / (2 + 2 * POISSON)


def rectangle(
    modulus: float, depth: float, width: float, cracked: float = 1.0
) -> tuple[float, float, float]:
    """EA, EI and GA of a concrete section. `cracked` multiplies EI."""
    axial = modulus * depth * width
    return axial, cracked * axial * depth**2 / 12, SHEAR_AREA * axial / (2 + 2 * POISSON)


def build_frame(
    plan: FramePlan, struts: Sequence[Member] = (), rigid_floors: bool = False
) -> Frame:
    """The plan's frame. Its members are each storey's columns and then beams, and last `struts`."""

    def member(start: int, end: int, size: Rectangle, depths: tuple[float, float]) -> Member:
        """`depths` are those of the members that it meets at its two ends."""
        EA, EI, GA = rectangle(plan.modulus, *size)
        zones = (depths[0] / 2, depths[1] / 2) if plan.rigid_joints else (0.0, 0.0)
        return Member(start, end, EA, EI, GA if plan.shear_deformation else np.inf, *zones)

    joints, members, depth_below = plan.joints, [], 0.0
    floors = pairwise(joints.tolist())
    for (feet, tops), columns, beams in zip(floors, plan.columns, plan.beams, strict=True):
        depth = max(beam.depth for beam in beams)
        for foot, top, column in zip(feet, tops, columns, strict=True):
            members.append(member(foot, top, column, (depth_below, depth)))
        for ends, (left, right), beam in zip(pairwise(tops), pairwise(columns), beams, strict=True):
            members.append(member(*ends, beam, (left.depth, right.depth)))
        depth_below = depth
    lines, levels = (list(accumulate(it, initial=0.0)) for it in (plan.spans, plan.heights))
    nodes = [(x, y) for y in levels for x in lines]
    supports = dict.fromkeys(joints[0].tolist(), FIXED)
    return Frame(nodes, [*members, *struts], supports, joints[1:] if rigid_floors else ())


def subdivided(plan: FramePlan, heights: Array, places: Array) -> Frame:
    """The portal of one bay as a chain: up the left column, along the beam, down the right one.

    The columns get nodes at `heights`, from 0 to the beam's face, and the beam at `places`, from
    one column's face to the other's.
    """
    left, right, beam = build_frame(plan).members
    (span,), (top,) = plan.spans, plan.heights
    levels, count = [*heights, top], len(heights)
    nodes = [(0, y) for y in levels] + [(x, top) for x in places]
    nodes += [(span, y) for y in reversed(levels)]
    parents = [left] * count + [beam] * (len(places) + 1) + [right] * count
    last = len(parents)
    in_joints = (count - 1, count, last - count - 1, last - count) if plan.rigid_joints else ()
    members = []
    for node, parent in enumerate(parents):
        k = _RIGID if node in in_joints else 1
        members.append(Member(node, node + 1, k * parent.EA, k * parent.EI, k * parent.GA))
    return Frame(nodes, members, {0: FIXED, last: FIXED})


def diagonals(plan: FramePlan, storey: int, bay: int) -> list[tuple[int, int]]:
    """The top and the bottom node of the one that sway to the right shortens, and of the other."""
    low, high = plan.joints[storey : storey + 2, bay : bay + 2].tolist()
    return [(high[0], low[1]), (high[1], low[0])]


def floor_flexibility(plan: FramePlan, braces: Mapping[tuple[int, int], float]) -> Array:
    """The floors' sways under a unit load on each, with rigid floors.

    `braces` has sideways stiffnesses, by storey and bay. Each is an X of two equal bars.
    """
    bars = []
    for (storey, bay), stiffness in braces.items():
        span = plan.spans[bay]
        axial = stiffness / 2 * np.hypot(span, plan.heights[storey]) ** 3 / span**2
        bars += [Member(*ends, axial) for ends in diagonals(plan, storey, bay) if axial > 0]
    frame, floors = build_frame(plan, bars, rigid_floors=True), plan.joints[1:, 0]
    return np.array([frame.sway(floors, unit) for unit in np.eye(len(floors))])
