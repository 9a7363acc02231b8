"""Shear resistance of a section by EN 1992-1-1 6.2, with its recommended values."""

import numpy as np

from infillkit.core.equation import Sheet
from infillkit.core.types import Real
from infillkit.inputs.section import Section
from infillkit.methods.column import equations


def concrete_resistance(sheet: Sheet, section: Section, axial: Real) -> Real:
    """kN. The tension bars are those in one half of the section, the weaker half."""
    half = len(section.bar_areas) // 2
    tension = np.minimum(sum(section.bar_areas[:half]), sum(section.bar_areas[-half:]))
    b, d, f_ck = section.width, section.effective_depth, section.concrete_strength
    k, rho = sheet(equations.size_factor, d), sheet(equations.bar_ratio, tension, b, d)
    v_c = sheet(equations.concrete_stress, k, rho, f_ck, section.gamma_concrete)
    sigma = sheet(equations.axial_stress, axial, b, section.depth, f_ck / section.gamma_concrete)
    return sheet(equations.concrete_shear, v_c, sigma, b, d)


def truss_resistance(sheet: Sheet, section: Section, cot_theta: Real) -> tuple[Real, Real]:
    """The loads in kN at which the stirrups yield and the web crushes."""
    z, f_ck = 0.9 * section.effective_depth, section.concrete_strength
    area, spacing = section.stirrup_area, section.stirrup_spacing
    yields = sheet(equations.stirrup_shear, area, spacing, z, section.f_y, cot_theta)
    f_cd = f_ck / section.gamma_concrete
    return yields, sheet(equations.web_crushing, section.width, z, f_ck, f_cd, cot_theta)


def shear_capacity(sheet: Sheet, section: Section, axial: Real) -> Real:
    """kN, with the web's struts at the angle within 1 ≤ cot θ ≤ 2.5 that gives the most."""
    concrete = concrete_resistance(sheet, section, axial)
    stirrups, web = truss_resistance(Sheet(), section, 1.0)
    balanced = np.sqrt(np.clip(2 * web / np.maximum(stirrups, 1e-9) - 1, 1, 2.5**2))
    source = "EN 1992-1-1 Eq. 6.7N: the best from 1 to 2.5"
    cot_theta = sheet.note("Slope of the web's struts", "cot_theta", balanced, "", source)
    return sheet(equations.design_shear, concrete, *truss_resistance(sheet, section, cot_theta))
