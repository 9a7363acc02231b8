"""How the limits of the hinges and of the strut change as a push goes on.

A *device* is a hinge or the strut. It may slip, in one of two senses, to keep its force at a limit.
"""

import bisect
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from infillkit.solvers.frame.portal import Backbone

POSITIVE, NEGATIVE = 1, -1  # the senses; for the strut, crushing and opening
RESIDUAL = 0.2  # the share of its moment that a failed hinge keeps
BySense: TypeAlias = dict[int, float]


@dataclass
class Shedding:
    """A device whose limits fall while the sway stands still."""

    rates: BySense  # of its limits, over the whole fall
    left: float = 1.0  # the share of the fall that is still to come


class Interaction:
    """The columns' N-M diagram as straight facets, and the facet that each column is on."""

    def __init__(self, axials: list[float], moments: list[float], axial: float) -> None:
        self._axials = axials
        corners = pairwise(zip(axials, moments, strict=True))
        self._slopes = [(m2 - m1) / (n2 - n1) for (n1, m1), (n2, m2) in corners]
        first = min(max(bisect.bisect(axials, axial) - 1, 0), len(self._slopes) - 1)
        self._facets = [first, first]

    def slope(self, column: int) -> float:
        """The change of the column's moment capacity with its axial force."""
        return self._slopes[self._facets[column]]

    def next_corner(self, column: int, rising: bool) -> float:
        """The axial force at which the column leaves its facet."""
        facet = self._facets[column]
        return self._axials[facet + 1 if rising else facet]

    def move_on(self, column: int, rising: bool) -> bool:
        """Put the column on the next facet. False if the diagram ends here."""
        self._facets[column] += 1 if rising else -1
        return 0 <= self._facets[column] < len(self._slopes)


class Corner(NamedTuple):
    slip: float  # the strut's shortening, less the elastic part
    force: float


class StrutState:
    """How far the strut has gone along its backbone."""

    def __init__(self, backbone: Backbone) -> None:
        points = backbone[1:]
        stiffness = points[0][1] / points[0][0] if points else 0.0
        self.corners = [Corner(short - force / stiffness, force) for short, force in points]
        self.branch = 0  # the corner that it has last passed
        self.crushed = 0.0  # the slip at which it bears again, once it has opened
        self.built_in = 0.0  # the slip with which it fitted into the loaded frame

    @property
    def on_last_branch(self) -> bool:
        """Whether its force stays level from here on."""
        return self.branch + 1 >= len(self.corners)

    def slope(self) -> float:
        """The change of its strength with its slip."""
        if self.on_last_branch:
            return 0.0
        start, end = self.corners[self.branch : self.branch + 2]
        return (end.force - start.force) / (end.slip - start.slip)

    def slip_to_next_corner(self) -> float:
        """How much more it can crush on this branch."""
        return self.corners[self.branch + 1].slip - (self.crushed - self.built_in)
