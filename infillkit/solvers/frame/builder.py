"""The one frame builder. A bay is a frame of one storey and one span."""

from collections.abc import Sequence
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
    beams: Sequence[Rectangle]  # one size for each storey
    modulus: float

    rigid_joints: bool = False
    shear_deformation: bool = True

    @property
    def joints(self) -> Indices:
        """The nodes' numbers, with a row for the ground and one for each floor."""
        lines = len(self.spans) + 1
        return np.arange(lines * (len(self.heights) + 1)).reshape(-1, lines)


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
    for (feet, tops), columns, beam in zip(floors, plan.columns, plan.beams, strict=True):
        for foot, top, column in zip(feet, tops, columns, strict=True):
            members.append(member(foot, top, column, (depth_below, beam.depth)))
        for (start, end), (left, right) in zip(pairwise(tops), pairwise(columns), strict=True):
            members.append(member(start, end, beam, (left.depth, right.depth)))
        depth_below = beam.depth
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
    nodes = (
        [(0, y) for y in levels] + [(x, top) for x in places] + [(span, y) for y in levels[::-1]]
    )
    parents = [left] * count + [beam] * (len(places) + 1) + [right] * count
    last = len(parents)
    in_joints = (count - 1, count, last - count - 1, last - count) if plan.rigid_joints else ()
    members = []
    for node, parent in enumerate(parents):
        factor = _RIGID if node in in_joints else 1
        members.append(
            Member(node, node + 1, factor * parent.EA, factor * parent.EI, factor * parent.GA)
        )
    return Frame(nodes, members, {0: FIXED, last: FIXED})
