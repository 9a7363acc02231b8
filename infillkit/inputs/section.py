"""A rectangular reinforced-concrete section as numbers. Any of them may be an array."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from infillkit.core.types import Real


class StressBlock(NamedTuple):
    stress: Real  # MPa
    depth_factor: Real
    ultimate_strain: Real


class AxialLimits(NamedTuple):
    tension: Real  # kN, negative
    compression: Real


@dataclass(frozen=True)
class Section:
    """In mm and MPa. Strengths are as given; the partial factors stand beside them."""

    depth: Real
    width: Real
    bar_depths: tuple[Real, ...]  # from the compressed face
    bar_areas: tuple[Real, ...]
    concrete_strength: Real
    yield_strength: Real
    steel_modulus: Real
    stirrup_area: Real = 0.0  # of all legs
    stirrup_spacing: Real = 1.0
    gamma_concrete: Real = 1.0
    gamma_steel: Real = 1.0
    plastic_moment: Real | None = None
    symmetric: bool = False
    bar_diameter: float = 0.0  # the mean, in the outer layers

    @cached_property
    def effective_depth(self) -> Real:
        """From a face to the farthest bars, the lesser of the two ways."""
        return np.minimum(self.bar_depths[-1], self.depth - self.bar_depths[0])

    @cached_property
    def lever_arm(self) -> Real:
        """Between the outer layers of bars."""
        return self.bar_depths[-1] - self.bar_depths[0]

    @cached_property
    def unfactored(self) -> "Section":
        """The same section without its partial factors."""
        return replace(self, gamma_concrete=1.0, gamma_steel=1.0)

    @cached_property
    def f_y(self) -> Real:
        """The bars' yield strength over its partial factor, in MPa."""
        return self.yield_strength / self.gamma_steel

    @cached_property
    def block(self) -> StressBlock:
        """The concrete's stress block: EN 1992-1-1 Eqs. 3.19 to 3.22, and Table 3.1."""
        f_ck = np.minimum(self.concrete_strength, 90)
        above = np.maximum(f_ck - 50, 0)
        strain = np.minimum(0.0035, 0.0026 + 0.035 * ((90 - f_ck) / 100) ** 4)
        stress = (1 - above / 200) * self.concrete_strength / self.gamma_concrete
        return StressBlock(stress, 0.8 - above / 400, strain)

    @cached_property
    def axial_limits(self) -> AxialLimits:
        """The capacity in pure tension (negative) and in pure compression, in kN."""
        stress, _, strain = self.block
        steel = sum(self.bar_areas)
        squash = stress * self.depth * self.width
        squash = squash + steel * np.minimum(self.f_y, self.steel_modulus * strain)
        return AxialLimits(-steel * self.f_y / 1000, squash / 1000)

    @cached_property
    def flipped(self) -> "Section":
        """The same section, compressed at its other face."""
        depths = tuple(self.depth - depth for depth in reversed(self.bar_depths))
        return replace(self, bar_depths=depths, bar_areas=self.bar_areas[::-1])
