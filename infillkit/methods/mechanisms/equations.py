"""The equations of Mehrabi and Shing's five mechanisms, second-hand from Sotela, section 2.3.4.

h and L are between centre lines; l_w and h_w are the clear panel's.
"""

import numpy as np

from infillkit.core.equation import KILO, atan, cos, divide, equation, sin
from infillkit.core.types import Real


@equation("Angle of the panel's diagonal", "theta", "°", "Geometry")
def diagonal_angle(h_w: Real, l_w: Real) -> Real:
    """
    h_w: wall's clear height (mm)
    l_w: wall's clear length (mm)
    """
    return atan(h_w / l_w)


@equation("Wall's area in plan", "A_w", "mm²", "Geometry")
def wall_area(t: Real, l_w: Real) -> Real:
    """
    t: wall's thickness (mm)
    l_w: wall's clear length (mm)
    """
    return t * l_w


@equation("Column's area, as masonry", "A_ceq", "mm²", "Sotela, under Eq. 2-6")
def equivalent_area(b_c: Real, h_c: Real, A_s: Real, E_s: Real, E_c: Real, E_w: Real) -> Real:
    """
    b_c: column's width (mm)
    h_c: column's depth (mm)
    A_s: area of the column's bars (mm²)
    E_s: steel's modulus (MPa)
    E_c: concrete's modulus (MPa)
    E_w: masonry's modulus (MPa)
    """
    return (b_c * h_c + A_s * (E_s / E_c - 1)) * E_c / E_w


@equation("Vertical load on the wall", "P_wv", "kN", "Sotela, Eq. 2-5, plus the wall's weight")
def wall_load(N_g: Real, A_w: Real, A_ceq: Real, gamma_w: Real, h_w: Real) -> Real:
    """
    N_g: gravity load in each column (kN)
    A_w: wall's area in plan (mm²)
    A_ceq: column's area, as masonry (mm²)
    gamma_w: wall's unit weight (kN/m³)
    h_w: wall's clear height (mm)
    """
    return np.maximum(2 * N_g, 0) * A_w / (A_w + 2 * A_ceq) + gamma_w * A_w * h_w / KILO**3


@equation("Cracking load", "V_wcr", "kN", "Sotela, Eqs. 2-3 to 2-6")
def cracking(C: Real, A_w: Real, mu_0: Real, P_wv: Real, h: Real, L: Real) -> Real:
    """
    C: cohesion of a bed joint (MPa)
    A_w: wall's area in plan (mm²)
    mu_0: friction of an uncracked bed joint
    P_wv: vertical load on the wall (kN)
    h: frame's height (mm)
    L: span (mm)
    """
    return divide(C * A_w / KILO + mu_0 * P_wv, 1 - mu_0 * h / L)


@equation("Residual friction of the wall", "V_wr", "kN", "Sotela, Eq. 2-7")
def residual(mu_r: Real, P_wv: Real, h: Real, L: Real) -> Real:
    """
    mu_r: friction of a cracked bed joint
    P_wv: vertical load on the wall (kN)
    h: frame's height (mm)
    L: span (mm)
    """
    return divide(mu_r * P_wv, 1 - mu_r * h / L)


@equation("Residual friction, diagonal crack", "Vp_wr", "kN", "Sotela, Eq. 2-13")
def residual_diagonal(mu_r: Real, P_wv: Real, h: Real, L: Real) -> Real:
    """
    mu_r: friction of a cracked bed joint
    P_wv: vertical load on the wall (kN)
    h: frame's height (mm)
    L: span (mm)
    """
    return divide(mu_r * P_wv, 1 - 0.5 * mu_r * h / L)


@equation("Strut's width", "w", "mm", "Sotela, Table 3-2")
def strut_width(r_w: Real, h: Real, L: Real) -> Real:
    """
    r_w: strut's width over the frame's diagonal
    h: frame's height (mm)
    L: span (mm)
    """
    return r_w * np.hypot(h, L)


@equation("Crushing load", "V_crush", "kN", "Sotela, Eq. 2-8")
def crushing(w: Real, t: Real, f_m: Real, theta: Real) -> Real:
    """
    w: strut's width (mm)
    t: wall's thickness (mm)
    f_m: masonry's strength (MPa)
    theta: angle of the wall's diagonal (°)
    """
    return w * t * f_m * cos(theta) / KILO


@equation("Axial force in the windward column", "N_t", "kN", "Sotela, section 3.1")
def windward_axial(N_g: Real, V: Real, h: Real, L: Real) -> Real:
    """
    N_g: gravity load in each column (kN)
    V: lateral load (kN)
    h: frame's height (mm)
    L: span (mm)
    """
    return N_g - V * h / L


@equation("Shear in the leeward column", "F_cc", "kN", "Sotela, Eq. 2-11")
def leeward_shear(M_pc: Real, h: Real) -> Real:
    """
    M_pc: column's plastic moment under gravity (kNm)
    h: frame's height (mm)
    """
    return 4 * M_pc * KILO / h


@equation("Shear in the windward column", "F_ct", "kN", "Sotela, Eq. 2-10")
def windward_shear(M_pct: Real, h: Real) -> Real:
    """
    M_pct: windward column's plastic moment (kNm)
    h: frame's height (mm)
    """
    return 4 * M_pct * KILO / h


@equation("Windward column's shear resistance", "V_ct", "kN", "Sotela, Eq. 2-14 and section 3.3")
def windward_resistance(V_Rd_s: Real, V_Rd_max: Real, V_Rd_c: Real) -> Real:
    """
    V_Rd_s: shear resistance of the stirrups (kN)
    V_Rd_max: shear at which the web crushes (kN)
    V_Rd_c: shear resistance of the concrete (kN)
    """
    return 0.8 * np.minimum(V_Rd_s, V_Rd_max) + V_Rd_c


@equation("Contact length at crushing", "y", "mm", "Sotela, Eq. 2-16")
def crushed_length(M_pc: Real, f_m: Real, t: Real) -> Real:
    """
    M_pc: column's plastic moment under gravity (kNm)
    f_m: masonry's strength (MPa)
    t: wall's thickness (mm)
    """
    return np.sqrt(4 * M_pc * KILO**2 / (f_m * t))


@equation("Elastic contact length", "alpha_h", "mm", "Sotela, Eq. 2-21 (Stafford Smith)")
def contact_length(E_c: Real, I_c: Real, h: Real, E_w: Real, t: Real, theta: Real) -> Real:
    """
    E_c: concrete's modulus (MPa)
    I_c: column's second moment of area (mm⁴)
    h: frame's height (mm)
    E_w: masonry's modulus (MPa)
    t: wall's thickness (mm)
    theta: angle of the wall's diagonal (°)
    """
    return np.pi * (E_c * I_c * h / (4 * E_w * t * sin(2 * theta))) ** (1 / 4)


@equation("Shear in each column", "F_c", "kN", "Sotela, Eq. 2-18")
def corner_shear(M_pc: Real, f_m: Real, t: Real, alpha_h: Real, h: Real) -> Real:
    """
    M_pc: column's plastic moment under gravity (kNm)
    f_m: masonry's strength (MPa)
    t: wall's thickness (mm)
    alpha_h: contact length on a column (mm)
    h: frame's height (mm)
    """
    return (2 * M_pc * KILO - 0.25 * f_m * t * alpha_h**2 / KILO) / h


@equation("Mechanism 1", "V_u1", "kN", "Sotela, Eq. 2-9")
def mechanism_1(V_wr: Real, F_cc: Real, F_ct: Real) -> Real:
    """
    V_wr: residual friction of the wall (kN)
    F_cc: shear in the leeward column (kN)
    F_ct: shear in the windward column (kN)
    """
    return V_wr + F_cc + F_ct


@equation("Mechanism 2", "V_u2", "kN", "Sotela, Eq. 2-12")
def mechanism_2(Vp_wr: Real, F_cc: Real, V_ct: Real) -> Real:
    """
    Vp_wr: residual friction along a diagonal crack (kN)
    F_cc: shear in the leeward column (kN)
    V_ct: windward column's shear resistance (kN)
    """
    return Vp_wr + F_cc + V_ct


@equation("Mechanism 3", "V_u3", "kN", "Sotela, Eq. 2-17")
def mechanism_3(y: Real, f_m: Real, t: Real) -> Real:
    """
    y: contact length at crushing (mm)
    f_m: masonry's strength (MPa)
    t: wall's thickness (mm)
    """
    return y * f_m * t / KILO


@equation("Mechanism 4", "V_u4", "kN", "Sotela, Eq. 2-19")
def mechanism_4(f_m: Real, t: Real, alpha_h: Real, F_c: Real) -> Real:
    """
    f_m: masonry's strength (MPa)
    t: wall's thickness (mm)
    alpha_h: contact length on a column (mm)
    F_c: shear in each column (kN)
    """
    return 0.67 * f_m * t * alpha_h / KILO + 2 * F_c


@equation("Mechanism 5", "V_u5", "kN", "Sotela, Eqs. 2-22 and 2-23")
def mechanism_5(V_wr: Real, M_pc: Real, h: Real) -> Real:
    """
    V_wr: residual friction of the wall (kN)
    M_pc: column's plastic moment under gravity (kNm)
    h: frame's height (mm)
    """
    return V_wr + 4 * M_pc * KILO / h
