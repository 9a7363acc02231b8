"""A linear plane frame, by the stiffness method. Any consistent units; x is right and y is up.

Each member has three basic deformations (its elongation, and its end rotations from the chord)
and the three forces that go with them (tension, and anticlockwise end moments). Number the nodes
storey by storey: the matrix is banded, so time and memory then grow linearly.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from infillkit.core.errors import InputError, Problem
from infillkit.core.types import Array, Indices, Real

X, Y, ROTATION = range(3)  # a node's directions
TENSION, START_MOMENT, END_MOMENT = range(3)  # a member's basic forces
Supports: TypeAlias = Mapping[int, tuple[int, ...]]  # the directions in which each node is held


class Member(NamedTuple):
    start: int
    end: int
    EA: float
    EI: float = 0.0  # none makes a truss bar
    GA: float = np.inf  # shear stiffness
    rigid_start: float = 0.0  # length of the joint zone
    rigid_end: float = 0.0
    hinged_start: bool = False  # at the face of the joint zone
    hinged_end: bool = False


class Diagrams(NamedTuple):
    """A member's internal forces."""

    axial: Array  # positive in compression
    shear: Array
    moment: Array  # positive where it stretches the member's right-hand side


class Matrices(NamedTuple):
    """What a nonlinear solver takes over. Held directions share the equation `size`."""

    transforms: Array  # (member, basic deformation, end displacement)
    basic: Array  # (member, basic force, basic deformation)
    of_members: Indices  # the equation of each end displacement
    of_nodes: Indices  # (node, direction)
    size: int


class UnstableFrame(InputError):
    """The frame is a mechanism."""


@dataclass(frozen=True)
class Response:
    """Arrays whose first axis is the load case, if there are several."""

    displacements: Array  # (node, direction)
    forces: Array  # (member, basic force)
    distributed: Array  # (member,)

    def combined(self, factors: Array) -> "Response":
        """The sum of the load cases, each times its factor."""
        parts = self.displacements, self.forces, self.distributed
        return Response(*(np.tensordot(factors, part, 1) for part in parts))


class Frame:
    """Assembled and factored once; then each `solve` is cheap.

    Each row of `floors` lists nodes that sway as one.
    """

    def __init__(
        self, nodes: ArrayLike, members: Sequence[Member], fixed: Supports, floors: ArrayLike = ()
    ) -> None:
        self.nodes, self.members = np.asarray(nodes, dtype=float), members
        columns = np.array(list(zip(*members, strict=True)), dtype=float)
        start, end, EA, EI, GA, a, b, *hinged = columns
        self.ends = np.array([start, end], dtype=int).T
        chord = self.nodes[self.ends[:, 1]] - self.nodes[self.ends[:, 0]]
        whole = np.hypot(*chord.T)
        self._rigid_start, self._rigid_end = a, b
        self.length = whole - a - b  # the flexible length
        if not np.all((self.length > 0) & (EA > 0) & (EI >= 0) & (GA > 0)):
            cure = "has a member with no length or no stiffness. Check the sizes and joint zones."
            raise UnstableFrame(Problem("frame", None, cure))
        self.direction = chord / whole[:, None]
        self._EI = np.where(EI > 0, EI, 1.0)
        self._transform = self._compatibility()
        self._basic = self._basic_stiffness(EA, GA, *((np.array(hinged) > 0) | (EI == 0)))
        self._number(fixed, np.asarray(floors, dtype=int))
        self._factor()

    def _compatibility(self) -> Array:
        """From a member's six end displacements to its three basic deformations."""
        (c, s), a, b, length = self.direction.T, self._rigid_start, self._rigid_end, self.length
        zero = np.zeros_like(c)
        chord = np.array([s, -c, -a, -s, c, -b]) / length
        transform = np.array([[-c, -s, zero, c, s, zero], -chord, -chord])
        transform[START_MOMENT, ROTATION] += 1
        transform[END_MOMENT, 3 + ROTATION] += 1
        return transform.transpose(2, 0, 1)

    def _basic_stiffness(
        self, EA: Array, GA: Array, hinged_start: NDArray[np.bool_], hinged_end: NDArray[np.bool_]
    ) -> Array:
        shear = 1 / (GA * self.length)
        near = self.length / (3 * self._EI) + shear
        far = -self.length / (6 * self._EI) + shear
        both = ~(hinged_start | hinged_end)
        determinant = near**2 - far**2
        own = np.where(both, near / determinant, 1 / near)
        k = np.zeros((len(EA), 3, 3))
        k[:, TENSION, TENSION] = EA / self.length
        k[:, START_MOMENT, START_MOMENT] = np.where(hinged_start, 0, own)
        k[:, END_MOMENT, END_MOMENT] = np.where(hinged_end, 0, own)
        carry_over = np.where(both, -far / determinant, 0)
        k[:, START_MOMENT, END_MOMENT] = k[:, END_MOMENT, START_MOMENT] = carry_over
        return k

    def _number(self, fixed: Supports, floors: Indices) -> None:
        """Give each free direction an equation. Held ones share a last one, which is dropped."""
        owner = np.arange(self.nodes.size // 2 * 3).reshape(-1, 3)
        if len(floors):
            owner[floors, X] = owner[floors[:, [floors.shape[1] // 2]], X]  # the middle node's
        held = np.zeros(owner.size, dtype=bool)
        for node, directions in fixed.items():
            held[owner[node, list(directions)]] = True
        # A joint where only hinges meet has no rotation to solve for.
        bends = self._basic.diagonal(axis1=1, axis2=2)[:, START_MOMENT:] > 0
        turning = bends | (np.column_stack([self._rigid_start, self._rigid_end]) > 0)
        self._pins = ~held[ROTATION::3]
        self._pins[self.ends[turning]] = False
        held[ROTATION::3] |= self._pins
        free = ~held & (owner.ravel() == np.arange(owner.size))
        self._size = int(free.sum())
        self._equation = np.where(free, np.cumsum(free) - 1, self._size)[owner]
        self._ends_equations = self._equation[self.ends].reshape(-1, 6)

    def _factor(self) -> None:
        from scipy.linalg.lapack import dpbtrf, dpbtrs

        stiffness = self._transform.transpose(0, 2, 1) @ self._basic @ self._transform
        row, column = self._ends_equations[:, :, None], self._ends_equations[:, None, :]
        below = row - column
        kept = (below >= 0) & (row < self._size)
        width = int(below[kept].max(initial=0)) + 1
        places = (below * self._size + column)[kept]
        band = np.bincount(places, stiffness[kept], width * self._size).reshape(width, -1)
        self._cholesky, failed = dpbtrf(band, lower=1)
        self._substitute = partial(dpbtrs, self._cholesky, lower=1)
        # Round-off can leave a mechanism with a tiny positive pivot.
        weak = np.flatnonzero(~(self._cholesky[0] ** 2 > 1e-11 * band[0]))
        if failed or len(weak):
            node, direction = np.argwhere(self._equation == (failed - 1 if failed else weak[0]))[0]
            raise _mechanism(node, ("move sideways", "move vertically", "rotate")[direction])

    def solve(self, loads: ArrayLike, distributed: Real = 0.0, imposed: Real = 0.0) -> Response:
        """For nodal `loads` of shape (node, 3), or (case, node, 3).

        `distributed` acts across each member, to the left of its direction. `imposed` is a basic
        deformation that takes no force, such as a hinge's plastic rotation.
        """
        loads = np.asarray(loads, dtype=float)
        cases, count = loads.shape[:-2], len(self.ends)
        if np.any(moments := np.where(self._pins, loads[..., ROTATION], 0)):
            raise _mechanism(np.argwhere(moments)[0, -1], "rotate")
        w = distributed + np.zeros((*cases, count))
        free_rotation = w * self.length**3 / (24 * self._EI)
        imposed = imposed + free_rotation[..., None] * (0, 1, -1)
        locked = np.einsum("mij,...mj->...mi", self._basic, imposed)
        at_ends = np.einsum("mij,...mi->...mj", self._transform, locked)
        at_ends += w[..., None] * self._carried()
        right = np.zeros((self._size + 1, loads.size // self._equation.size))
        np.add.at(right, self._equation.ravel(), loads.reshape(right.shape[1], -1).T)
        np.add.at(right, self._ends_equations.ravel(), at_ends.reshape(right.shape[1], -1).T)
        right[:-1], right[-1] = self._substitute(right[:-1])[0], 0
        solution = right.T.reshape(*cases, -1)
        moved = solution[..., self._ends_equations]
        strained = np.einsum("mij,...mj->...mi", self._transform, moved)
        forces = np.einsum("mij,...mj->...mi", self._basic, strained) - locked
        return Response(solution[..., self._equation], forces, w)

    def matrices(self) -> Matrices:
        """The members' matrices, and the numbering of the equations."""
        return Matrices(
            self._transform, self._basic, self._ends_equations, self._equation, self._size
        )

    def sway(self, nodes: Indices, forces: Array) -> Array:
        """The horizontal displacements of some nodes, under horizontal forces on those alone."""
        right, equations = np.zeros(self._size), self._equation[nodes, X]
        right[equations] = forces
        return self._substitute(right)[0][equations]

    def flexibility(self, loads: Array) -> Array:
        """Displacements alone, for many cases of nodal loads; both have a column for each case."""
        equations = self._equation.ravel()
        free = equations < self._size
        right, moved = np.zeros((self._size, loads.shape[1])), np.zeros(loads.shape)
        np.add.at(right, equations[free], loads[free])  # a floor's nodes share one equation
        moved[free] = self._substitute(right)[0][equations[free]]
        return moved

    def _carried(self) -> Array:
        """What a unit distributed load puts on a simply supported member's two nodes."""
        (c, s), a, b, half = self.direction.T, self._rigid_start, self._rigid_end, self.length / 2
        first, second = half + a, half + b
        at_start = -s * first, c * first, a * (half + a / 2)
        at_end = -s * second, c * second, -b * (half + b / 2)
        return np.array([*at_start, *at_end]).T

    def diagrams(self, response: Response, member: int, at: Real) -> Diagrams:
        """The internal forces at the fractions `at` of a member's flexible length."""
        tension, start, end = np.moveaxis(response.forces[..., member, :], -1, 0)
        w, length = response.distributed[..., member], self.length[member]
        shear = (start + end) / length + w * length * (at - 0.5)
        moment = end * at - start * (1 - at) - w * length**2 * at * (1 - at) / 2
        return Diagrams(np.broadcast_to(-tension, shear.shape), shear, moment)

    def points(self, member: int, at: Real) -> Array:
        """x and y at the fractions `at` of a member's flexible length."""
        along = self._rigid_start[member] + np.asarray(at)[..., None] * self.length[member]
        return self.nodes[self.ends[member, 0]] + along * self.direction[member]

    def deflections(self, response: Response, member: int, at: Array) -> Array:
        """The displacements of `points`, for drawing: the chord's, plus the elastic bending."""
        (c, s), length = self.direction[member], self.length[member]
        across = np.array([-s, c])
        first, second = response.displacements[self.ends[member]]
        faces = (
            first[:ROTATION] + across * first[ROTATION] * self._rigid_start[member],
            second[:ROTATION] - across * second[ROTATION] * self._rigid_end[member],
        )
        _, start, end = response.forces[member]
        bow = at * (1 - at) * (start * (2 - at) - end * (1 + at)) * length**2 / 6
        bow += response.distributed[member] * at * (1 - 2 * at**2 + at**3) * length**4 / 24
        chord = np.outer(1 - at, faces[0]) + np.outer(at, faces[1])
        return chord + np.outer(bow / self._EI[member], across)


def _mechanism(node: int, motion: str) -> UnstableFrame:
    cure = f"is unstable: node {node} can {motion} freely. Add a support, or remove a hinge."
    return UnstableFrame(Problem("frame", None, cure))
