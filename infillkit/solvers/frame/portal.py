"""A portal frame with plastic hinges and a strut, loaded from the left.

A load from the right is its mirror image, so members are named windward and leeward.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeAlias

import numpy as np

from infillkit.core.types import Array
from infillkit.solvers.frame.linear import START_MOMENT, TENSION, Frame, Member, Response, X, Y

WINDWARD, LEEWARD, BEAM, STRUT = range(4)  # members
COLUMNS = [WINDWARD, LEEWARD]
WINDWARD_FOOT, LEEWARD_FOOT, WINDWARD_TOP, LEEWARD_TOP = range(4)  # nodes
OUTLINE = [WINDWARD_FOOT, WINDWARD_TOP, LEEWARD_TOP, LEEWARD_FOOT]
# The response is linear in these, then in each hinge's rotation, and last in the strut's slip.
COLUMN_LOAD, BEAM_LOAD, PUSH, FIRST_HINGE = range(4)
Backbone: TypeAlias = list[tuple[float, float]]  # displacement and force, from the origin


class Hinge(NamedTuple):
    name: str
    member: int
    at: float  # along the member's flexible length
    rotation_capacity: float


def diagonal_bar(EA: float) -> Member:
    """The strut: a bar between the joints of the diagonal that the push shortens."""
    return Member(WINDWARD_TOP, LEEWARD_FOOT, EA)


@dataclass(frozen=True)
class Portal:
    frame: Frame
    hinges: list[Hinge]
    beam_moments: tuple[float, float]  # sagging, hogging
    column_axials: list[float]  # the N-M diagram's corners
    column_moments: list[float]
    strut: Backbone  # along its axis; empty if there is none
    column_load: float
    beam_load: float
    weight: float  # that leans on the bay, for P-delta
    last_sway: float
    slack: float = 0.0  # by which the diagonal shortens before the strut bears

    @cached_property
    def influence(self) -> Response:
        """The response to each of the variables above, one at a time."""
        count, members = FIRST_HINGE + len(self.hinges) + bool(self.strut), len(self.frame.members)
        loads, imposed = np.zeros((count, 4, 3)), np.zeros((count, members, 3))
        distributed = np.zeros((count, members))
        loads[COLUMN_LOAD, [WINDWARD_TOP, LEEWARD_TOP], Y] = -self.column_load
        distributed[BEAM_LOAD, BEAM] = -self.beam_load
        loads[PUSH, WINDWARD_TOP, X] = 1
        for index, hinge in enumerate(self.hinges, FIRST_HINGE):
            imposed[index, hinge.member, START_MOMENT:] = hinge.at - 1, hinge.at
        if self.strut:
            imposed[-1, STRUT, TENSION] = -1
        return self.frame.solve(loads, distributed, imposed)

    def curve(self, states: Array) -> tuple[Array, Array]:
        """The sway from the first of the states, and the lateral load, at each."""
        sway = states @ self.influence.displacements[:, WINDWARD_TOP, X]
        sway = np.maximum.accumulate(sway - sway[0])  # a drop must not lean back by round-off
        return sway, states[:, PUSH] - self.weight * sway / self.frame.nodes[WINDWARD_TOP, Y]

    def column_forces(self, states: Array) -> tuple[Array, Array]:
        """The columns' compression and their shear, each by column and then by state."""
        forces = self.influence.forces[:, :BEAM]
        shear = forces[..., START_MOMENT:].sum(-1) / self.frame.length[:BEAM]
        return -forces[..., TENSION].T @ states.T, shear.T @ states.T

    def wall_load(self, states: Array) -> Array:
        """The horizontal part of the strut's force at each state."""
        if not self.strut:
            return np.zeros(len(states))
        force = states @ -self.influence.forces[:, STRUT, TENSION]
        return np.maximum(force * self.frame.direction[STRUT, X], 0)
