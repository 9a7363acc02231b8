"""The bay as a portal frame with hinges and a strut, in kN and mm, loaded from the left.

A load from the right is its mirror image, so members are named windward and leeward.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from infillkit.methods.bending import column_moment, moment_capacity
from infillkit.methods.strut import Backbone, Strut, axial_backbone
from infillkit.model.case import Case, gravity_axial, section
from infillkit.model.section import Real
from infillkit.solvers.frame import Frame, Member, Response, rectangle

WINDWARD, LEEWARD, BEAM, STRUT = range(4)  # members
TOP = 2  # the node that is pushed
# The response is linear in these, then in each hinge's rotation, and last in the strut's slip.
COLUMN_LOAD, BEAM_LOAD, PUSH, FIRST_HINGE = range(4)
RESIDUAL = 0.2  # the share of its moment that a failed hinge keeps
_FACETS = 48  # of the columns' N-M diagram


class Hinge(NamedTuple):
    name: str
    member: int
    at: float  # along the member's flexible length
    rotation_capacity: float


@dataclass(frozen=True)
class Portal:
    case: Case
    nodes: list[tuple[float, float]]
    members: list[Member]
    hinges: list[Hinge]
    beam_moments: tuple[float, float]  # sagging, hogging
    column_axials: list[float]  # the N-M diagram's corners
    column_moments: list[float]
    strut: Backbone  # shortening and force; empty if there is none
    weight: float  # that leans on the bay, for P-delta

    def frame(self) -> Frame:
        return Frame(self.nodes, self.members, {0: (0, 1, 2), 1: (0, 1, 2)})

    def influence(self, frame: Frame) -> Response:
        """The response to each of the variables above, one at a time."""
        count = FIRST_HINGE + len(self.hinges) + bool(self.strut)
        loads, imposed = np.zeros((count, 4, 3)), np.zeros((count, len(self.members), 3))
        distributed = np.zeros((count, len(self.members)))
        loads[COLUMN_LOAD, 2:, 1] = -self.case.load.column_axial
        distributed[BEAM_LOAD, BEAM] = -self.case.load.beam_load / 1000
        loads[PUSH, TOP, 0] = 1
        for index, hinge in enumerate(self.hinges, FIRST_HINGE):
            imposed[index, hinge.member, 1:] = hinge.at - 1, hinge.at
        if self.strut:
            imposed[-1, STRUT, 0] = -1
        return frame.solve(loads, distributed, imposed)


def portal_of(case: Case, strut: Strut | None) -> Portal:
    height, span, analysis = case.frame.height, case.frame.span, case.analysis
    column, beam = (
        rectangle(case.concrete.modulus / 1000, it.depth, it.width, analysis.stiffness_factor)
        for it in (case.column, case.beam)
    )
    under, beside = (analysis.rigid_joints * it.depth / 2 for it in (case.beam, case.column))
    members = [
        Member(0, 2, *column, 0, under),
        Member(1, 3, *column, 0, under),
        Member(2, 3, *beam, beside, beside),
    ]
    backbone: Backbone = []
    if strut and strut.strength > 0:
        length, backbone = axial_backbone(strut)
        members.append(Member(2, 1, backbone[1][1] / backbone[1][0] * length))

    columns, beams, gravity = section(case, "column"), section(case, "beam"), gravity_axial(case)
    tension, squash = columns.axial_limits
    axials = np.linspace(tension, squash, _FACETS + 1)
    # One corner is at the gravity load, so the moment there is exact.
    axials[1 + np.abs(axials[1:-1] - gravity).argmin()] = gravity
    moments = 1000 * column_moment(columns, axials)
    sagging, hogging = (1000 * float(moment_capacity(it, 0.0)) for it in (beams, beams.flipped))
    joint = min(hogging, np.interp(gravity, axials, moments))
    return Portal(
        case=case,
        nodes=[(0, 0), (span, 0), (0, height), (span, height)],
        members=members,
        hinges=_hinges(case, span - 2 * beside, sagging + joint),
        beam_moments=(sagging, hogging),
        column_axials=axials.tolist(),
        column_moments=moments.tolist(),
        strut=backbone,
        weight=max(2 * gravity, 0) * analysis.p_delta,
    )


def _hinges(case: Case, beam_length: float, free_moment: Real) -> list[Hinge]:
    column, beam = case.column.rotation_capacity, case.beam.rotation_capacity
    hinges = [
        Hinge("Windward column's base", WINDWARD, 0, column),
        Hinge("Leeward column's base", LEEWARD, 0, column),
        Hinge("Beam's windward end", BEAM, 0, beam),
        Hinge("Beam's leeward end", BEAM, 1, beam),
        Hinge("Windward column's top", WINDWARD, 1, column),
        Hinge("Leeward column's top", LEEWARD, 1, column),
    ]
    if case.load.beam_load:
        # Where the sagging moment peaks once the leeward joint has yielded.
        at = 1 - np.sqrt(2000 * free_moment / case.load.beam_load) / beam_length
        if at > 0.02:
            hinges.append(Hinge("Beam's span", BEAM, float(at), beam))
    return hinges
