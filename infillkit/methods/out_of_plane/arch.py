"""A wall as the arching models see it. Any of its numbers may be an array."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from infillkit.core.types import Mask, Real
from infillkit.inputs.wall import Wall
from infillkit.methods.drift_limits import LIMITS, DriftLimits

# Anić (2022), Table 2.20, by the ratio of the short side to the long.
_TORSION = (
    (0, 1 / 10, 1 / 6, 1 / 5, 1 / 4, 1 / 3, 1 / 2.5, 1 / 2, 1 / 1.5, 1),
    (0.333, 0.312, 0.299, 0.291, 0.281, 0.263, 0.249, 0.229, 0.196, 0.141),
)


class Support(NamedTuple):
    """A member that the arch bears on, in mm⁴."""

    second_moment: Real  # in the frame's plane
    torsion_constant: Real


def rectangular_support(depth: Real, width: Real) -> Support:
    """A concrete member of this section, in mm."""
    short, long = np.minimum(depth, width), np.maximum(depth, width)
    return Support(width * depth**3 / 12, np.interp(short / long, *_TORSION) * long * short**3)


@dataclass(frozen=True)
class Arch:
    """In mm and MPa, under the symbols of equations.py."""

    t: Real
    h: Real
    l: Real
    f_m: Real
    E_m: Real
    E: Real  # the frame's
    column: Support
    beam: Support
    gap: str | NDArray[np.str_] = "none"  # where nothing holds it: "top", "sides" or "both"
    opening: str | None = None  # "door" if it has any
    opening_ratio: Real = 0.0
    door_ratio: Real = 0.0  # the part of that which doors take
    built_height: Real | None = None  # of a wall that stops short; `h` is then its frame's
    drift: Real = 0.0  # earlier, in plane
    drift_limits: DriftLimits = LIMITS["weak"]
    reinforcement: str = "none"
    bar_area: Real = 0.0  # vertical, in tension
    bar_strength: Real = 0.0
    unit_weight: Real = 0.0  # kN/m³

    @property
    def s(self) -> Real:
        """The slenderness."""
        return self.h / self.t

    @property
    def height(self) -> Real:
        """Of the masonry itself."""
        return self.h if self.built_height is None else self.built_height

    @property
    def free_top(self) -> Mask:
        """Whether it cannot arch from the floor to the beam."""
        return (self.gap == "top") | (self.gap == "both")

    @property
    def free_sides(self) -> Mask:
        """Whether it cannot arch between the columns."""
        return (self.gap == "sides") | (self.gap == "both")

    @property
    def span(self) -> Real:
        """The height; or the length, where it has only the columns to bear on."""
        return np.where(self.free_top, self.l, self.h)[()]


def arch_of(wall: Wall, column: Support, beam: Support, frame_modulus: float, drift: float) -> Arch:
    """One leaf of the wall of a bay or of a building, after its storey's drift in percent."""
    infill, top, sides = wall.infill, wall.held_at_top, wall.held_at_sides
    gap = np.where(top, np.where(sides, "none", "sides"), np.where(sides, "top", "both"))
    return Arch(
        t=wall.leaf,
        h=wall.clear_height,
        l=wall.clear_length,
        f_m=infill.strength,
        E_m=infill.modulus,
        E=frame_modulus,
        column=column,
        beam=beam,
        gap=gap if gap.ndim else str(gap),
        opening=min((it.kind for it in wall.openings.values()), default=None),
        opening_ratio=wall.opening_ratio,
        door_ratio=wall.ratio_of("door"),
        built_height=infill.height,
        drift=np.maximum(infill.prior_drift, drift - wall.closing_drift),
        drift_limits=LIMITS[infill.drift_class],
        reinforcement=infill.reinforcement,
        bar_area=infill.bar_area,
        bar_strength=infill.bar_strength,
        unit_weight=infill.unit_weight,
    )
