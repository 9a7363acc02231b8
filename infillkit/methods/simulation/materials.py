"""The block model's materials, from a case's. Strengths are means: no partial factor enters.

docs/methods/virtual-test.md gives the standing of each constant.
"""

from typing import Literal

import numpy as np

from infillkit.inputs.bay import Case, section
from infillkit.inputs.layout import bar_depths, bars_of, to_bars
from infillkit.inputs.masonry import Infill, is_foam
from infillkit.inputs.stirrups import read_stirrups
from infillkit.solvers.blocks.bay import Kind
from infillkit.solvers.blocks.model import Masonry, Member, Mortar

# The one calibrated constant. A joint's bond comes from its mortar, and does not keep growing with
# the masonry's strength as the rule of thumb for a missing cohesion does.
MOST_ASSUMED_COHESION = 0.4  # MPa
_CRACK_WIDTH, _SLIP_LENGTH = 0.15, 1.5  # mm, over which a joint's bond is lost
_PEAK_STRAIN = 0.002  # plastic, at the masonry's strength
_FIRST_YIELD, _RESIDUAL = 0.5, 0.15  # of that strength
_SHEAR_SLIP = 0.05  # of a member's depth, over which its resistance in shear fades


def cohesion_of(wall: Infill) -> float:
    """The case's own, unless that is only a rule of thumb and a high one."""
    measured = wall.material or "cohesion" in wall.model_fields_set
    return wall.cohesion if measured else min(wall.cohesion, MOST_ASSUMED_COHESION)


def masonry_of(wall: Infill) -> Masonry:
    """What all of its joints share."""
    leaf = wall.thickness / wall.leaves
    return Masonry(wall.thickness, leaf, wall.modulus, 0.4 * wall.modulus, _PEAK_STRAIN)


def mortars_of(wall: Infill) -> dict[Kind, Mortar]:
    """The law of each kind of joint."""
    f, c = wall.strength, cohesion_of(wall)
    bed = Mortar(
        tension=c / 1.5,
        crack_width=_CRACK_WIDTH,
        cohesion=c,
        slip_length=_SLIP_LENGTH,
        friction=wall.friction,
        residual_friction=wall.residual_friction,
        strength=f,
        first_yield=1.0 if is_foam(wall) else _FIRST_YIELD,
        residual=1.0 if is_foam(wall) else _RESIDUAL,
        crush_length=2.7 * (2.8 - 0.03 * f),
    )
    # Lightly reinforced concrete of Anić (2022), Table 8.2, which cracks but holds together.
    lintel = bed._replace(tension=2.3, cohesion=4.6, strength=max(25.5, f), friction=1.0)
    lintel = lintel._replace(crack_width=50.0, slip_length=50.0, first_yield=1.0, residual=1.0)
    unit = bed._replace(tension=max(0.12 * f, c), cohesion=max(0.25 * f, 2 * c), friction=1.0)
    return {
        Kind.BED: bed,
        Kind.HEAD: bed._replace(tension=c / 3, cohesion=c / 2),
        Kind.UNIT: unit,
        Kind.FRAME: bed._replace(tension=c / 15, cohesion=c / 10),
        Kind.LINTEL: lintel,
    }


def member_of(case: Case, name: Literal["column", "beam"]) -> Member:
    """Its concrete, confined as by Scott, Park and Priestley, and each of its bars."""
    member, shape = getattr(case, name), section(case, name)
    f_c, f_y = case.concrete.strength, case.steel.yield_strength
    depth, width = member.depth, member.width
    core_depth, core_width = depth - 2 * member.cover, width - 2 * member.cover
    volume = confined = 0.0
    if member.stirrups:
        ties = read_stirrups(member.stirrups)
        volume = ties.area * (core_depth + core_width) / (core_depth * core_width * ties.spacing)
        confined = 0.75 * volume * np.sqrt(min(core_depth, core_width) / ties.spacing)
    in_core = core_depth * core_width / (depth * width)
    # Kent and Park's strain from the peak to half of it, which is taken over one depth of member.
    plain = max((3 + 0.29 * max(f_c, 10)) / (145 * max(f_c, 10) - 1000) - 0.002, 0.0005)
    bars = []
    for level, layer in zip(bar_depths(member), bars_of(member).layers, strict=True):
        reach = width / 2 - to_bars(member) - layer.diameter / 2
        places = np.linspace(-reach, reach, layer.bars) if layer.bars > 1 else [0.0]
        bars += [(float(depth / 2 - level), float(at), layer.area / layer.bars) for at in places]
    return Member(
        depth=depth,
        width=width,
        bars=bars,
        modulus=case.concrete.modulus,
        strength=f_c + in_core * min(volume * f_y, f_c / 2),
        tension=0.3 * f_c ** (2 / 3),
        crush_length=2 * (plain + in_core * confined) * depth,
        steel_modulus=case.steel.modulus,
        yield_strength=f_y,
        slip_length=_SHEAR_SLIP * depth,
        penetration=0.022 * f_y * shape.bar_diameter,
    )
