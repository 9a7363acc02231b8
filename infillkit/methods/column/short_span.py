"""Shear resistance over a span of a few depths or less, where the concrete works as an arch.

A beam's formula does not hold there: the load reaches the support through one direct strut.
"""

import numpy as np

from infillkit.core.equation import KILO, UNCHECKED, Sheet, equation
from infillkit.core.types import Real
from infillkit.inputs.section import Section
from infillkit.methods.column.cyclic import stirrup_share

_NIELSEN = f"Nielsen's plastic solution; from memory, {UNCHECKED}"


@equation("Concrete's effective strength", "f_e", "MPa", _NIELSEN)
def effective_strength(f_c: Real, gamma_c: Real) -> Real:
    """
    f_c: concrete's strength (MPa)
    gamma_c: its partial factor
    """
    return np.maximum(0.8 - f_c / 200, 0.4) * f_c / gamma_c


@equation("Share of the depth that the arch takes", "xi", "", _NIELSEN)
def arch_depth(T: Real, N: Real, f_e: Real, b: Real, h: Real) -> Real:
    """
    T: yield force of all the bars (kN)
    N: axial force, compression positive; tension counts as none, as in EN 1998-3 (kN)
    f_e: concrete's effective strength (MPa)
    b: section's width (mm)
    h: section's depth (mm)
    """
    return np.minimum((T + np.maximum(N, 0)) * KILO / (f_e * b * h), 0.5)


@equation("Arch's share", "V_a", "kN", _NIELSEN)
def arch_share(f_e: Real, b: Real, h: Real, a: Real, xi: Real) -> Real:
    """
    f_e: concrete's effective strength (MPa)
    b: section's width (mm)
    h: section's depth (mm)
    a: length that the arch spans (mm)
    xi: share of the depth that the arch takes
    """
    return f_e * b * h / 2 * (np.sqrt((a / h) ** 2 + 4 * xi * (1 - xi)) - a / h) / KILO


@equation(
    "Resistance of the short span", "V_R", "kN", "Arch and stirrups, up to EN 1992-1-1 Eq. 6.5"
)
def short_span_shear(V_a: Real, V_w: Real, b: Real, d: Real, f_ck: Real, f_cd: Real) -> Real:
    """
    V_a: arch's share (kN)
    V_w: stirrups' share (kN)
    b: section's width (mm)
    d: effective depth (mm)
    f_ck: concrete's strength (MPa)
    f_cd: concrete's strength over its partial factor (MPa)
    """
    return np.minimum(V_a + V_w, 0.5 * b * d * 0.6 * (1 - f_ck / 250) * f_cd / KILO)


def short_span_resistance(sheet: Sheet, section: Section, axial: Real, span: Real) -> Real:
    """kN, a mean, at an axial force in kN and over a span in mm."""
    b, h, f_c = section.width, section.depth, section.concrete_strength
    f_e = sheet(effective_strength, f_c, section.gamma_concrete)
    xi = sheet(arch_depth, -section.axial_limits.tension, axial, f_e, b, h)
    stirrups = section.stirrup_area, section.stirrup_spacing, section.lever_arm, section.f_y
    shares = sheet(arch_share, f_e, b, h, span, xi), sheet(stirrup_share, *stirrups)
    crushing = b, section.effective_depth, f_c, f_c / section.gamma_concrete
    return sheet(short_span_shear, *shares, *crushing)
