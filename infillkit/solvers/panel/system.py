"""The wall joined to its frame. The frame has a node opposite each node of the wall's rim."""

from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from infillkit.core.types import Array
from infillkit.solvers.frame.builder import FramePlan, subdivided
from infillkit.solvers.frame.linear import ROTATION, Response, X, Y
from infillkit.solvers.panel.contact import Contact, Interface, settle
from infillkit.solvers.panel.grid import Grid
from infillkit.solvers.panel.plate import Plate


class Side(IntEnum):
    LEFT = 0
    RIGHT = 1
    BASE = 2
    BEAM = 3


@dataclass(frozen=True)
class InfilledFrame:
    """One bay with its wall and its gravity loads, in kN and mm."""

    plan: FramePlan
    grid: Grid
    modulus: float  # this and the next three are the wall's
    thickness: float
    unit_weight: float
    friction: float
    open_sides: tuple[Side, ...]  # where there is a gap
    gap_width: float
    column_load: float
    beam_load: float
    from_left: bool


class State(NamedTuple):
    """The bay under gravity and one lateral load."""

    load: float
    sway: float  # of the loaded joint, with that from gravity
    frame: Response
    field: Array  # the wall's displacements
    stresses: Array
    contact: Contact


class Pressures(NamedTuple):
    """Along one side of the wall."""

    places: Array
    lengths: Array  # that each place stands for
    values: Array  # MPa


class ColumnForces(NamedTuple):
    """At both ends of each segment; positive as the lateral load alone makes them at the base."""

    height: Array
    shear: Array  # kN
    moment: Array  # kNm


class System:
    """Factored once. Then each lateral load needs only the contact to be settled."""

    def __init__(self, bay: InfilledFrame) -> None:
        from scipy.linalg import lu_factor, lu_solve

        self.bay, self.grid = bay, bay.grid
        self.plate = Plate(bay.grid, bay.modulus, bay.thickness, bay.unit_weight)
        self._face = bay.plan.columns[0][0].depth / 2  # from a column's centre line
        self.frame = subdivided(bay.plan, bay.grid.y, self._face + bay.grid.x)
        levels, last = len(bay.grid.y), len(self.frame.nodes) - 1
        left_joint, right_joint = levels, last - levels
        self.along = {  # the frame's nodes opposite each side
            Side.LEFT: np.arange(levels),
            Side.RIGHT: last - np.arange(levels),
            Side.BEAM: np.arange(left_joint + 1, right_joint),
        }
        self._describe_interface()

        self.joint, self.sense = (left_joint, 1) if bay.from_left else (right_joint, -1)
        self._gravity, self._push = np.zeros((2, len(self.frame.nodes), 3))
        self._gravity[[left_joint, right_joint], Y] = -bay.column_load
        self._push[self.joint, X] = self.sense
        self._on_beam = np.zeros(len(self.frame.ends))
        self._on_beam[left_joint:right_joint] = -bay.beam_load

        # The wall obeys K (d + u) = weight + forces, where d is its move relative to the frame's
        # face, and the face moves by u = u0 - C forces.
        links = self._links.reshape(len(self._links), -1)
        self._C = links @ self.frame.flexibility(links.T)
        under_gravity = self.frame.solve(self._gravity, self._on_beam)
        self._u_gravity = links @ under_gravity.displacements.ravel()
        self._u_push = links @ self.frame.solve(self._push).displacements.ravel()
        K = self.plate.stiffness * np.outer(self._signs, self._signs)
        # Far too weak to carry load; it only places a wall that touches nothing.
        K += 1e-10 * K.diagonal().mean() * np.eye(len(K))
        both = lu_factor(np.eye(len(K)) + K @ self._C)
        self._stiffness = lu_solve(both, K)
        self._held_gravity = lu_solve(both, K @ self._u_gravity - self._signs * self.plate.weight)
        self._held_push = self._stiffness @ self._u_push

    def _describe_interface(self) -> None:
        """For x and y of each rim node: its side, and how the frame's face moves there."""
        grid, (row, column) = self.grid, self.plate.rim.T
        upright = np.select([column == 0, column == len(grid.x) - 1], [Side.LEFT, Side.RIGHT], -1)
        level = np.select([row == 0, row == len(grid.y) - 1], [Side.BASE, Side.BEAM], -1)
        # A corner bears on two sides, and has no friction of its own.
        in_x, in_y = np.where(upright < 0, level, upright), np.where(level < 0, upright, level)
        self.side = np.column_stack([in_x, in_y]).ravel()
        normal = np.column_stack([upright >= 0, level >= 0]).ravel()
        self._signs = np.where(normal & np.isin(self.side, (Side.RIGHT, Side.BEAM)), -1, 1)
        at_column = np.isin(self.side, (Side.LEFT, Side.RIGHT))
        self.place = np.where(at_column, np.repeat(row, 2), np.repeat(column, 2))

        self._links = np.zeros((len(self.side), len(self.frame.nodes), 3))
        arms = {  # the face's move in x and y for a unit rotation of its node
            Side.LEFT: (0, self._face),
            Side.RIGHT: (0, -self._face),
            Side.BEAM: (self.bay.plan.beams[0][0].depth / 2, 0),
        }
        for side, arm in arms.items():
            own = np.flatnonzero(self.side == side)
            nodes, axis = self.along[side][self.place[own]], own % 2
            self._links[own, nodes, axis] = self._signs[own]
            self._links[own, nodes, ROTATION] = self._signs[own] * np.take(arm, axis)

        gaps = np.where(normal & np.isin(self.side, self.bay.open_sides), self.bay.gap_width, 0.0)
        normals, tangents = np.flatnonzero(normal), np.flatnonzero(~normal)
        partners = tangents ^ 1  # the other direction of the same node
        self.interface = Interface(normals, tangents, partners, gaps, self.bay.friction)

    def _held_forces(self, load: float) -> Array:
        """The interface's forces if no point of it moved."""
        return self._held_gravity + load * self._held_push

    def _state(self, load: float, contact: Contact) -> State:
        face = self._u_gravity + load * self._u_push - self._C @ contact.forces
        field = self.plate.displacements(self._signs * (contact.moves + face))
        loads = self._gravity + load * self._push - np.tensordot(contact.forces, self._links, 1)
        response = self.frame.solve(loads, self._on_beam)
        sway = self.sense * float(response.displacements[self.joint, X])
        return State(load, sway, response, field, self.plate.stresses(field), contact)

    def separated(self, loads: list[float]) -> list[State]:
        """The loads in turn, from 0 for gravity alone. Friction remembers the steps before."""
        states, moves, guess = [], np.zeros(len(self.side)), None
        for load in loads:
            held = self._held_forces(load)
            contact, guess = settle(self._stiffness, held, self.interface, moves, guess)
            moves = contact.moves
            states.append(self._state(load, contact))
        return states

    def bonded(self, load: float) -> State:
        """With the wall glued to the frame, but for its gaps."""
        held, moves = self._held_forces(load), np.zeros(len(self.side))
        loose = self.interface.gaps > 0
        loose[self.interface.tangents] = loose[self.interface.partners]
        moves[loose] = np.linalg.solve(self._stiffness[loose][:, loose], -held[loose])
        return self._state(load, Contact(moves, self._stiffness @ moves + held, True))

    def pressures(self, state: State, side: Side) -> Pressures:
        """How hard the wall presses on one side of the frame."""
        grid, own = self.grid, self.interface.normals
        own = own[self.side[own] == side]
        places, cells = {
            Side.LEFT: (grid.y, grid.solid[:, 0]),
            Side.RIGHT: (grid.y, grid.solid[:, -1]),
            Side.BASE: (grid.x, grid.solid[0]),
            Side.BEAM: (grid.x, grid.solid[-1]),
        }[side]
        lengths = np.convolve(np.where(cells, np.diff(places), 0), (0.5, 0.5))
        values, force = np.zeros(len(places)), state.contact.forces[own]
        force = np.where(np.abs(force) > 1e-7 * np.abs(state.contact.forces).max(), force, 0)
        values[self.place[own]] = 1000 * force / (lengths[self.place[own]] * self.bay.thickness)
        return Pressures(places, lengths, values)

    def column(self, state: State, side: Side) -> ColumnForces:
        """The forces along the left or the right column."""
        upwards, left = np.arange(len(self.grid.y) - 1), side is Side.LEFT
        members = upwards if left else len(self.frame.ends) - 1 - upwards
        _, start, end = state.frame.forces[members].T
        low, high = (start, end) if left else (end, start)
        shear = np.repeat((start + end) / self.frame.length[members], 2)
        moment = np.column_stack([low, -high]).ravel() / 1000
        heights = np.repeat(self.grid.y, 2)[1:-1]
        return ColumnForces(heights, self.sense * shear, self.sense * moment)
