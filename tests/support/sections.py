"""Our sections as structuralcodes sees them."""

import math

from support.needs import extra


def peer_section(section, integrator="marin"):
    extra("structuralcodes")
    from structuralcodes.geometry import RectangularGeometry, add_reinforcement
    from structuralcodes.materials.basic import GenericMaterial
    from structuralcodes.materials.constitutive_laws import ElasticPlastic, UserDefined
    from structuralcodes.sections import BeamSection

    # EN 1992-1-1 Eqs. 3.19 to 3.22 and Table 3.1, written out again on purpose.
    f_ck = section.concrete_strength
    high = f_ck > 50
    factor, eta = (0.8 - (f_ck - 50) / 400, 1 - (f_ck - 50) / 200) if high else (0.8, 1)
    strain = min(3.5, 2.6 + 35 * ((90 - f_ck) / 100) ** 4) / 1000
    edge = -strain * (1 - factor)
    block = UserDefined(
        [-strain, edge - 1e-9, edge, 0, 1], [-eta * f_ck, -eta * f_ck, 0, 0, 0], eps_u=(-strain, 1)
    )
    steel = ElasticPlastic(section.steel_modulus, section.yield_strength, eps_su=0.5)
    geometry = RectangularGeometry(section.width, section.depth, GenericMaterial(2400, block))
    for area, depth in zip(section.bar_areas, section.bar_depths, strict=True):
        place, diameter = (0, section.depth / 2 - depth), math.sqrt(4 * area / math.pi)
        geometry = add_reinforcement(geometry, place, diameter, GenericMaterial(7850, steel))
    return BeamSection(geometry, integrator=integrator)


def peer_moment(peer, axial):
    return abs(peer.section_calculator.calculate_bending_strength(n=-axial * 1000).m_y) / 1e6
