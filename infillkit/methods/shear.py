"""Shear resistance of a section by EN 1992-1-1 6.2, with its recommended values."""

import numpy as np

from infillkit.methods.equation import KILO, Sheet, equation
from infillkit.model.section import Real, Section

_EC2 = "EN 1992-1-1"


@equation("Size factor", "k", "", f"{_EC2} 6.2.2")
def size_factor(d: Real) -> Real:
    return np.minimum(1 + np.sqrt(200 / d), 2)


@equation("Ratio of the tension bars", "rho_l", "", f"{_EC2} 6.2.2")
def bar_ratio(A_sl: Real, b: Real, d: Real) -> Real:
    return np.minimum(A_sl / (b * d), 0.02)


@equation("Axial stress", "sigma_cp", "MPa", f"{_EC2} 6.2.2")
def axial_stress(N: Real, b: Real, h_c: Real, f_cd: Real) -> Real:
    return np.minimum(N * KILO / (b * h_c), 0.2 * f_cd)


@equation("Shear strength without axial load", "v_c", "MPa", f"{_EC2} Eqs. 6.2 and 6.3N")
def concrete_stress(k: Real, rho_l: Real, f_ck: Real, gamma_c: Real) -> Real:
    return np.maximum(
        0.18 / gamma_c * k * (100 * rho_l * f_ck) ** (1 / 3), 0.035 * k**1.5 * np.sqrt(f_ck)
    )


@equation("Shear resistance of the concrete", "V_Rd_c", "kN", f"{_EC2} Eq. 6.2")
def concrete_shear(v_c: Real, sigma_cp: Real, b: Real, d: Real) -> Real:
    return np.maximum(v_c + 0.15 * sigma_cp, 0) * b * d / KILO


@equation("Shear resistance of the stirrups", "V_Rd_s", "kN", f"{_EC2} Eq. 6.8, z = 0.9 d")
def stirrup_shear(A_sw: Real, s: Real, z: Real, f_yd: Real, cot_theta: Real) -> Real:
    return A_sw / s * z * f_yd * cot_theta / KILO


@equation("Crushing of the web", "V_Rd_max", "kN", f"{_EC2} Eqs. 6.9 and 6.6N")
def web_crushing(b: Real, z: Real, f_ck: Real, f_cd: Real, cot_theta: Real) -> Real:
    return b * z * 0.6 * (1 - f_ck / 250) * f_cd / (cot_theta + 1 / cot_theta) / KILO


@equation("Shear resistance", "V_Rd", "kN", f"{_EC2} 6.2.1 and 6.2.3")
def design_shear(V_Rd_c: Real, V_Rd_s: Real, V_Rd_max: Real) -> Real:
    return np.maximum(V_Rd_c, np.minimum(V_Rd_s, V_Rd_max))


def _effective_depth(section: Section) -> Real:
    return np.minimum(section.bar_depths[-1], section.depth - section.bar_depths[0])


def concrete_resistance(sheet: Sheet, section: Section, axial: Real) -> Real:
    """kN. The tension bars are those in one half of the section, the weaker half."""
    half = len(section.bar_areas) // 2
    tension = np.minimum(sum(section.bar_areas[:half]), sum(section.bar_areas[-half:]))
    b, d, f_ck = section.width, _effective_depth(section), section.concrete_strength
    k, rho = sheet(size_factor, d), sheet(bar_ratio, tension, b, d)
    v_c = sheet(concrete_stress, k, rho, f_ck, section.gamma_concrete)
    sigma = sheet(axial_stress, axial, b, section.depth, f_ck / section.gamma_concrete)
    return sheet(concrete_shear, v_c, sigma, b, d)


def truss_resistance(sheet: Sheet, section: Section, cot_theta: Real) -> tuple[Real, Real]:
    """The loads in kN at which the stirrups yield and the web crushes."""
    z, f_ck = 0.9 * _effective_depth(section), section.concrete_strength
    area, spacing = section.stirrup_area, section.stirrup_spacing
    return (
        sheet(stirrup_shear, area, spacing, z, section.f_y, cot_theta),
        sheet(web_crushing, section.width, z, f_ck, f_ck / section.gamma_concrete, cot_theta),
    )


def shear_capacity(sheet: Sheet, section: Section, axial: Real) -> Real:
    """kN, with the web's struts at the angle within 1 ≤ cot θ ≤ 2.5 that gives the most."""
    concrete = concrete_resistance(sheet, section, axial)
    stirrups, web = truss_resistance(Sheet(), section, 1.0)
    balanced = np.sqrt(np.clip(2 * web / np.maximum(stirrups, 1e-9) - 1, 1, 2.5**2))
    source = f"{_EC2} Eq. 6.7N: the best from 1 to 2.5"
    cot_theta = sheet.note("Slope of the web's struts", "cot_theta", balanced, "", source)
    return sheet(design_shear, concrete, *truss_resistance(sheet, section, cot_theta))
