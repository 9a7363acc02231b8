"""A rectangular reinforced-concrete section as numbers. Any of them may be an array."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np

from infillkit.model.bars import read_bars, read_stirrups
from infillkit.model.tables import Analysis, Concrete, Member, Steel

# A float or an array of floats. Spelt as a union, it would need a cast at every use.
Real: TypeAlias = Any


@dataclass(frozen=True)
class Section:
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

    @cached_property
    def f_y(self) -> Real:
        return self.yield_strength / self.gamma_steel

    @cached_property
    def block(self) -> tuple[Real, Real, Real]:
        """Stress, depth factor and ultimate strain: EN 1992-1-1 Eqs. 3.19 to 3.22, Table 3.1."""
        f_ck = np.minimum(self.concrete_strength, 90)
        above = np.maximum(f_ck - 50, 0)
        strain = np.minimum(0.0035, 0.0026 + 0.035 * ((90 - f_ck) / 100) ** 4)
        stress = (1 - above / 200) * self.concrete_strength / self.gamma_concrete
        return stress, 0.8 - above / 400, strain

    @cached_property
    def axial_limits(self) -> tuple[Real, Real]:
        """The capacity in pure tension (negative) and in pure compression, in kN."""
        stress, _, strain = self.block
        steel = sum(self.bar_areas)
        squash = stress * self.depth * self.width
        squash = squash + steel * np.minimum(self.f_y, self.steel_modulus * strain)
        return -steel * self.f_y / 1000, squash / 1000

    @cached_property
    def flipped(self) -> "Section":
        """The same section, compressed at its other face."""
        depths = tuple(self.depth - depth for depth in reversed(self.bar_depths))
        return replace(self, bar_depths=depths, bar_areas=self.bar_areas[::-1])


def to_bars(member: Member) -> Real:
    """From a face of the section to the inside of the stirrup."""
    return member.cover + (read_stirrups(member.stirrups).diameter if member.stirrups else 0)


def bar_depths(member: Member) -> tuple[Real, ...]:
    layers = read_bars(member.bars)
    first = to_bars(member) + layers[0].diameter / 2
    last = member.depth - to_bars(member) - layers[-1].diameter / 2
    return tuple(first + (last - first) * i / (len(layers) - 1) for i in range(len(layers)))


def section_of(member: Member, concrete: Concrete, steel: Steel, analysis: Analysis) -> Section:
    layers = read_bars(member.bars)
    stirrups = read_stirrups(member.stirrups) if member.stirrups else None
    return Section(
        depth=member.depth,
        width=member.width,
        bar_depths=bar_depths(member),
        bar_areas=tuple(layer.area for layer in layers),
        concrete_strength=concrete.strength,
        yield_strength=steel.yield_strength,
        steel_modulus=steel.modulus,
        stirrup_area=stirrups.area if stirrups else 0.0,
        stirrup_spacing=stirrups.spacing if stirrups else 1.0,
        gamma_concrete=analysis.gamma_concrete,
        gamma_steel=analysis.gamma_steel,
        plastic_moment=member.plastic_moment,
        symmetric=layers == layers[::-1],
    )
