"""The wall joined to its frame. The frame has a node opposite each node of the wall's rim."""

from typing import NamedTuple

import numpy as np

from infillkit.model.case import Case, wall_of
from infillkit.model.section import Real
from infillkit.solvers.frame import Frame, Member, Response, rectangle
from infillkit.solvers.panel.contact import Contact, Interface, settle
from infillkit.solvers.panel.wall import Grid, Wall

SIDES = ("left", "right", "base", "beam")


class State(NamedTuple):
    """The bay under gravity and one lateral load."""

    load: float
    sway: float  # of the loaded joint, with that from gravity
    frame: Response
    field: Real  # the wall's displacements
    stresses: Real
    contact: Contact


def frame_around(case: Case, grid: Grid) -> tuple[Frame, dict[str, Real]]:
    """One chain of members: up the left column, along the beam, and down the right one."""
    span, height, half = case.frame.span, case.frame.height, case.column.depth / 2
    rising, levels = len(grid.y), [*grid.y, height]
    nodes = [
        *((0, y) for y in levels),
        *((half + x, height) for x in grid.x),
        *((span, y) for y in levels[::-1]),
    ]
    column, beam = (
        rectangle(case.concrete.modulus / 1000, it.depth, it.width, case.analysis.stiffness_factor)
        for it in (case.column, case.beam)
    )
    last = len(nodes) - 1
    members = np.array(
        [Member(i, i + 1, *(beam if rising <= i < last - rising else column)) for i in range(last)],
        dtype=float,
    )
    if case.analysis.rigid_joints:
        members[[rising - 1, rising, last - rising - 1, last - rising], 2:5] *= 1000
    along = {
        "left": np.arange(rising),
        "right": last - np.arange(rising),
        "beam": rising + 1 + np.arange(len(grid.x)),
    }
    return Frame(nodes, members, {0: (0, 1, 2), last: (0, 1, 2)}), along


class System:
    def __init__(self, case: Case, grid: Grid) -> None:
        from scipy.linalg import lu_factor, lu_solve

        infill, self.case = wall_of(case), case
        self.wall = Wall(grid, infill.modulus / 1000, infill.thickness, infill.unit_weight / 1e9)
        self.frame, self.along = frame_around(case, grid)
        self._describe_interface(grid)

        joints = len(grid.y), len(self.frame.nodes) - 1 - len(grid.y)
        from_left = case.load.direction == "from_left"
        self.joint, self.sense = joints[not from_left], 1 if from_left else -1
        self._gravity, self._push = np.zeros((2, len(self.frame.nodes), 3))
        self._gravity[joints, 1], self._push[self.joint, 0] = -case.load.column_axial, self.sense
        self._on_beam = np.zeros(len(self.frame.ends))
        self._on_beam[joints[0] : joints[1]] = -case.load.beam_load / 1000

        # The wall obeys K (d + u) = weight + forces, where d is its move relative to the frame's
        # face, and the face moves by u = u0 - C forces.
        links = self._links.reshape(len(self._links), -1)
        self._C = links @ self.frame.flexibility(links.T)
        self._faces = [
            links @ self.frame.solve(*loads).displacements.ravel()
            for loads in ((self._gravity, self._on_beam), (self._push,))
        ]
        K = self.wall.stiffness * np.outer(self._signs, self._signs)
        # Far too weak to carry load; it only places a wall that touches nothing.
        K += 1e-10 * K.diagonal().mean() * np.eye(len(K))
        both = lu_factor(np.eye(len(K)) + K @ self._C)
        self._stiffness = lu_solve(both, K)
        self._free = (
            lu_solve(both, K @ self._faces[0] - self._signs * self.wall.weight),
            self._stiffness @ self._faces[1],
        )

    def _describe_interface(self, grid: Grid) -> None:
        """For x and y of each rim node: its side, and how the frame's face moves there."""
        case, infill = self.case, wall_of(self.case)
        row, column = self.wall.rim.T
        upright = np.select([column == 0, column == len(grid.x) - 1], [0, 1], -1)
        level = np.select([row == 0, row == len(grid.y) - 1], [2, 3], -1)
        # A corner bears on two sides, and has no friction of its own.
        self.side = np.column_stack(
            [np.where(upright < 0, level, upright), np.where(level < 0, upright, level)]
        ).ravel()
        normal = np.column_stack([upright >= 0, level >= 0]).ravel()
        self._signs = np.where(normal & (self.side % 2 == 1), -1, 1)
        self.place = np.where(self.side < 2, np.repeat(row, 2), np.repeat(column, 2))

        self._links = np.zeros((len(self.side), len(self.frame.nodes), 3))
        arms = {
            "left": (0, case.column.depth / 2),
            "right": (0, -case.column.depth / 2),
            "beam": (case.beam.depth / 2, 0),
        }
        for name, arm in arms.items():
            own = np.flatnonzero(self.side == SIDES.index(name))
            nodes, axis = self.along[name][self.place[own]], own % 2
            self._links[own, nodes, axis] = self._signs[own]
            self._links[own, nodes, 2] = self._signs[own] * np.take(arm, axis)

        apart = {"none": (), "top": (3,), "sides": (0, 1)}[infill.gap]
        gaps = infill.gap_width * (normal & np.isin(self.side, apart))
        tangents = np.flatnonzero(~normal)
        self.interface = Interface(
            np.flatnonzero(normal), tangents, tangents ^ 1, gaps, infill.friction
        )

    def _state(self, load: float, contact: Contact) -> State:
        face = self._faces[0] + load * self._faces[1] - self._C @ contact.forces
        field = self.wall.displacements(self._signs * (contact.moves + face))
        loads = self._gravity + load * self._push - np.tensordot(contact.forces, self._links, 1)
        response = self.frame.solve(loads, self._on_beam)
        sway = self.sense * float(response.displacements[self.joint, 0])
        return State(load, sway, response, field, self.wall.stresses(field), contact)

    def separated(self, loads: list[float]) -> list[State]:
        """The loads in turn, from 0 for gravity alone. Friction remembers the steps before."""
        states, moves, guess = [], np.zeros(len(self.side)), None
        for load in loads:
            free = self._free[0] + load * self._free[1]
            contact, guess = settle(self._stiffness, free, self.interface, moves, guess)
            moves = contact.moves
            states.append(self._state(load, contact))
        return states

    def bonded(self, load: float) -> State:
        """With the wall glued to the frame, but for its gaps."""
        free, moves = self._free[0] + load * self._free[1], np.zeros(len(self.side))
        loose = self.interface.gaps > 0
        loose[self.interface.tangents] = loose[self.interface.partners]
        moves[loose] = np.linalg.solve(self._stiffness[loose][:, loose], -free[loose])
        return self._state(load, Contact(moves, self._stiffness @ moves + free, True))

    def pressures(self, state: State, side: str) -> tuple[Real, Real, Real]:
        """Along one side: its lines, each one's share of the length, and the pressure in MPa."""
        grid, own = self.wall.grid, self.interface.normals
        own = own[self.side[own] == SIDES.index(side)]
        lines = grid.y if side in SIDES[:2] else grid.x
        edge = {
            "left": grid.solid[:, 0],
            "right": grid.solid[:, -1],
            "base": grid.solid[0],
            "beam": grid.solid[-1],
        }
        shares = np.convolve(np.diff(lines) * edge[side], (0.5, 0.5))
        pressure, force = np.zeros(len(lines)), state.contact.forces[own]
        force = np.where(np.abs(force) > 1e-7 * np.abs(state.contact.forces).max(), force, 0)
        pressure[self.place[own]] = (
            1000 * force / (shares[self.place[own]] * wall_of(self.case).thickness)
        )
        return lines, shares, pressure

    def column(self, state: State, side: str) -> tuple[Real, Real, Real]:
        """Heights, shear (kN) and moment (kNm) at both ends of each of a column's segments.

        Both are positive in the sense that the lateral load alone gives them at the base.
        """
        count, left = len(self.wall.grid.y) - 1, side == "left"
        members = np.arange(count) if left else len(self.frame.ends) - 1 - np.arange(count)
        _, start, end = state.frame.forces[members].T
        low, high = (start, end) if left else (end, start)
        shear = np.repeat((start + end) / self.frame.length[members], 2)
        moment = np.column_stack([low, -high]).ravel() / 1000
        return np.repeat(self.wall.grid.y, 2)[1:-1], self.sense * shear, self.sense * moment
