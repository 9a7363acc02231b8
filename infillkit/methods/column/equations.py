"""The equations of EN 1992-1-1 6.2 for shear, with its recommended values."""

import numpy as np

from infillkit.core.equation import KILO, equation
from infillkit.core.types import Real

_EC2 = "EN 1992-1-1"


@equation("Size factor", "k", "", f"{_EC2} 6.2.2")
def size_factor(d: Real) -> Real:
    """d: effective depth (mm)"""
    return np.minimum(1 + np.sqrt(200 / d), 2)


@equation("Ratio of the tension bars", "rho_l", "", f"{_EC2} 6.2.2")
def bar_ratio(A_sl: Real, b: Real, d: Real) -> Real:
    """
    A_sl: area of the tension bars (mm²)
    b: section's width (mm)
    d: effective depth (mm)
    """
    return np.minimum(A_sl / (b * d), 0.02)


@equation("Axial stress", "sigma_cp", "MPa", f"{_EC2} 6.2.2")
def axial_stress(N: Real, b: Real, h_c: Real, f_cd: Real) -> Real:
    """
    N: axial force, compression positive (kN)
    b: section's width (mm)
    h_c: section's depth (mm)
    f_cd: concrete's strength over its partial factor (MPa)
    """
    return np.minimum(N * KILO / (b * h_c), 0.2 * f_cd)


@equation("Shear strength without axial load", "v_c", "MPa", f"{_EC2} Eqs. 6.2 and 6.3N")
def concrete_stress(k: Real, rho_l: Real, f_ck: Real, gamma_c: Real) -> Real:
    """
    k: size factor
    rho_l: ratio of the tension bars
    f_ck: concrete's strength (MPa)
    gamma_c: concrete's partial factor
    """
    return np.maximum(
        0.18 / gamma_c * k * (100 * rho_l * f_ck) ** (1 / 3), 0.035 * k**1.5 * np.sqrt(f_ck)
    )


@equation("Shear resistance of the concrete", "V_Rd_c", "kN", f"{_EC2} Eq. 6.2")
def concrete_shear(v_c: Real, sigma_cp: Real, b: Real, d: Real) -> Real:
    """
    v_c: shear strength without axial load (MPa)
    sigma_cp: axial stress (MPa)
    b: section's width (mm)
    d: effective depth (mm)
    """
    return np.maximum(v_c + 0.15 * sigma_cp, 0) * b * d / KILO


@equation("Shear resistance of the stirrups", "V_Rd_s", "kN", f"{_EC2} Eq. 6.8, z = 0.9 d")
def stirrup_shear(A_sw: Real, s: Real, z: Real, f_yd: Real, cot_theta: Real) -> Real:
    """
    A_sw: area of a stirrup's legs (mm²)
    s: stirrups' spacing (mm)
    z: lever arm (mm)
    f_yd: stirrups' yield strength over its partial factor (MPa)
    cot_theta: cotangent of the angle between the web's struts and the member's axis
    """
    return A_sw / s * z * f_yd * cot_theta / KILO


@equation("Crushing of the web", "V_Rd_max", "kN", f"{_EC2} Eqs. 6.9 and 6.6N")
def web_crushing(b: Real, z: Real, f_ck: Real, f_cd: Real, cot_theta: Real) -> Real:
    """
    b: section's width (mm)
    z: lever arm (mm)
    f_ck: concrete's strength (MPa)
    f_cd: concrete's strength over its partial factor (MPa)
    cot_theta: cotangent of the angle between the web's struts and the member's axis
    """
    return b * z * 0.6 * (1 - f_ck / 250) * f_cd / (cot_theta + 1 / cot_theta) / KILO


@equation("Shear resistance", "V_Rd", "kN", f"{_EC2} 6.2.1 and 6.2.3")
def design_shear(V_Rd_c: Real, V_Rd_s: Real, V_Rd_max: Real) -> Real:
    """
    V_Rd_c: resistance of the concrete (kN)
    V_Rd_s: resistance of the stirrups (kN)
    V_Rd_max: load at which the web crushes (kN)
    """
    return np.maximum(V_Rd_c, np.minimum(V_Rd_s, V_Rd_max))
