"""A wall as the arching models see it. Any of its numbers may be an array."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from infillkit.core.types import Real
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
    gap: str = "none"
    opening: str | None = None
    opening_ratio: Real = 0.0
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
    def span(self) -> Real:
        """The height; or the length, where a gap at the top leaves only the columns to bear on."""
        return self.l if self.gap == "top" else self.h


def arch_of(wall: Wall, column: Support, beam: Support, frame_modulus: float, drift: float) -> Arch:
    """The wall of a bay or of a building, after an in-plane drift in percent."""
    infill = wall.infill
    return Arch(
        t=infill.thickness,
        h=wall.clear_height,
        l=wall.clear_length,
        f_m=infill.strength,
        E_m=infill.modulus,
        E=frame_modulus,
        column=column,
        beam=beam,
        gap=infill.gap,
        opening=wall.opening.kind if wall.opening else None,
        opening_ratio=wall.opening_ratio,
        drift=drift,
        drift_limits=LIMITS[infill.drift_class],
        reinforcement=infill.reinforcement,
        bar_area=infill.bar_area,
        bar_strength=infill.bar_strength,
        unit_weight=infill.unit_weight,
    )
