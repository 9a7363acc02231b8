"""A member in an earthquake, by EN 1998-3 Annex A: its yield rotation and its shear resistance.

Values are means, with γel = 1. The user's partial factors divide the strengths.
"""

import numpy as np

from infillkit.core.equation import KILO, PEER, UNCHECKED, Sheet, equation
from infillkit.core.types import Real
from infillkit.inputs.section import Section
from infillkit.methods.column.bending import moment_capacity, ultimate
from infillkit.methods.column.shear import concrete_resistance, truss_resistance

_EC8 = "EN 1998-3"
GAMMA_EL = 1.15  # the code's own margin on Eq. A.12


@equation("Yield curvature", "phi_y", "1/mm", f"Priestley, for a rectangular section; {UNCHECKED}")
def yield_curvature(epsilon_y: Real, h: Real) -> Real:
    """
    epsilon_y: bars' yield strain
    h: section's depth (mm)
    """
    return 2.1 * epsilon_y / h


@equation("Chord rotation at yield", "theta_y", "rad", f"{_EC8} Eq. A.10; {PEER}")
def chord_rotation(
    phi_y: Real,
    L_V: Real,
    a_V: Real,
    z: Real,
    h: Real,
    epsilon_y: Real,
    d_b: Real,
    f_y: Real,
    f_c: Real,
) -> Real:
    """
    phi_y: yield curvature (1/mm)
    L_V: shear span (mm)
    a_V: 1 if the member cracks in shear before it yields, and else 0
    z: distance between the outer layers of bars (mm)
    h: section's depth (mm)
    epsilon_y: bars' yield strain
    d_b: bars' diameter (mm)
    f_y: bars' yield strength (MPa)
    f_c: concrete's strength (MPa)
    """
    return (
        phi_y * (L_V + a_V * z) / 3
        + 0.0014 * (1 + 1.5 * h / L_V)
        + epsilon_y * d_b * f_y / (6 * z * np.sqrt(f_c))
    )


@equation("Secant stiffness to yield, over the gross one", "k_EI", "", f"{_EC8} A.3.2.4; {PEER}")
def secant_ratio(M_y: Real, L_V: Real, theta_y: Real, E_c: Real, I: Real) -> Real:
    """
    M_y: yield moment (kNm)
    L_V: shear span (mm)
    theta_y: chord rotation at yield (rad)
    E_c: concrete's modulus (MPa)
    I: gross second moment of area (mm⁴)
    """
    return np.minimum(M_y * KILO**2 * L_V / (3 * theta_y * E_c * I), 1)


@equation("Axial force's share", "V_N", "kN", f"{_EC8} Eq. A.12; {PEER}")
def axial_share(h: Real, x: Real, L_V: Real, N: Real, A_c: Real, f_c: Real) -> Real:
    """
    h: section's depth (mm)
    x: depth of the compressed zone (mm)
    L_V: shear span (mm)
    N: axial force, compression positive (kN)
    A_c: section's area, to its effective depth (mm²)
    f_c: concrete's strength (MPa)
    """
    return (h - x) / (2 * L_V) * np.minimum(np.maximum(N, 0), 0.55 * A_c * f_c / KILO)


@equation("Concrete's share", "V_c", "kN", f"{_EC8} Eq. A.12; {PEER}")
def concrete_share(rho_tot: Real, L_V: Real, h: Real, f_c: Real, A_c: Real) -> Real:
    """
    rho_tot: ratio of all the bars
    L_V: shear span (mm)
    h: section's depth (mm)
    f_c: concrete's strength (MPa)
    A_c: section's area, to its effective depth (mm²)
    """
    return (
        0.16
        * np.maximum(0.5, 100 * rho_tot)
        * (1 - 0.16 * np.minimum(5, L_V / h))
        * np.sqrt(f_c)
        * A_c
        / KILO
    )


@equation("Stirrups' share", "V_w", "kN", f"{_EC8} Eq. A.13; {PEER}")
def stirrup_share(A_sw: Real, s: Real, z: Real, f_y: Real) -> Real:
    """
    A_sw: area of a stirrup's legs (mm²)
    s: stirrups' spacing (mm)
    z: distance between the outer layers of bars (mm)
    f_y: stirrups' yield strength (MPa)
    """
    return A_sw / s * z * f_y / KILO


@equation("Cyclic shear resistance", "V_R", "kN", f"{_EC8} Eq. A.12, γel 1; {PEER}")
def cyclic_shear(V_N: Real, mu_pl: Real, V_c: Real, V_w: Real) -> Real:
    """
    V_N: axial force's share (kN)
    mu_pl: hinge's plastic rotation, over the chord rotation at yield
    V_c: concrete's share (kN)
    V_w: stirrups' share (kN)
    """
    return V_N + (1 - 0.05 * np.minimum(5, mu_pl)) * (V_c + V_w)


def _yield_moment(section: Section, axial: Real) -> Real:
    """kNm: the mean of the two senses, for a swaying member has one at each end."""
    section = section.unfactored
    return (moment_capacity(section, axial) + moment_capacity(section.flipped, axial)) / 2


def yield_rotation(sheet: Sheet, section: Section, axial: Real, shear_span: Real) -> Real:
    """In rad, at an axial force in kN and a shear span in mm."""
    f_y, h = section.yield_strength, section.depth
    strain = f_y / section.steel_modulus
    at_yield = _yield_moment(section, axial) * KILO / shear_span
    cracked = np.where(at_yield > concrete_resistance(Sheet(), section.unfactored, axial), 1.0, 0.0)
    bending = sheet(yield_curvature, strain, h), shear_span, cracked[()], section.lever_arm, h
    slip = strain, section.bar_diameter, f_y, section.concrete_strength
    return sheet(chord_rotation, *bending, *slip)


def stiffness_ratio(
    sheet: Sheet, section: Section, axial: Real, shear_span: Real, rotation: Real, modulus: Real
) -> Real:
    """The secant EI over the gross one, from the yield rotation and the modulus in MPa."""
    gross = section.width * section.depth**3 / 12
    return sheet(secant_ratio, _yield_moment(section, axial), shear_span, rotation, modulus, gross)


def cyclic_resistance(
    sheet: Sheet, section: Section, axial: Real, shear_span: Real, ductility: Real = 0.0
) -> Real:
    """kN by Eq. A.12, and at most what crushes the web. `ductility` is its μ_pl."""
    h, f_c = section.depth, section.concrete_strength / section.gamma_concrete
    area, bars = section.width * section.effective_depth, sum(section.bar_areas)
    compressed = np.minimum(ultimate(section, axial).neutral_axis, h)
    stirrups = section.stirrup_area, section.stirrup_spacing, section.lever_arm, section.f_y
    V_N = sheet(axial_share, h, compressed, shear_span, axial, area, f_c)
    V_c = sheet(concrete_share, bars / (section.width * h), shear_span, h, f_c, area)
    resistance = sheet(cyclic_shear, V_N, ductility, V_c, sheet(stirrup_share, *stirrups))
    return np.minimum(resistance, truss_resistance(Sheet(), section, 1.0)[1])
