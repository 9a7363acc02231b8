"""Out-of-plane formulas, second-hand from Anić (2022), section 2.8, in their recovered forms.

Each capacity w is a uniform pressure.
"""

import numpy as np

from infillkit.core.equation import DOUBTFUL, KILO, PRINTED, UNCHECKED, equation
from infillkit.core.types import Real

_CHECKED = f"Anić (2022), Table 2.15; {PRINTED}"
_DOUBTFUL = f"Anić (2022), Table 2.15; {DOUBTFUL}"
ANGEL_LAMBDA = {5: 0.129, 10: 0.060, 15: 0.034, 20: 0.021, 25: 0.013, 30: 0.008, 35: 0.005}
FEMA_LAMBDA = {s: ANGEL_LAMBDA[s] for s in (5, 10, 15, 25)}
# Table 2.18: the drifts d_m and d_u in percent, and the share r_a that is left between them.
MORANDI = {"none": (0.30, 1.0, 0.2), "bed_joint": (0.35, 1.0, 0.3), "mesh": (0.50, 2.2, 0.4)}
MAYS = {"window": -1.0, "central door": 1.36, "offset door": -0.13}  # Table 2.19


@equation("Slenderness", "s", "", "Geometry")
def slenderness(h: Real, t: Real) -> Real:
    """
    h: wall's clear height (mm)
    t: wall's thickness (mm)
    """
    return h / t


@equation("Ricci", "w", "kPa", _CHECKED)
def ricci(f_m: Real, t: Real, h: Real) -> Real:
    """
    f_m: masonry's strength (MPa)
    t: wall's thickness (mm)
    h: wall's clear height (mm)
    """
    return 1.95 * f_m**0.35 * (t / KILO) ** 1.59 / (h / KILO) ** 2.96 * KILO


@equation("Frame's restraint", "A", "", _CHECKED)
def restraint(E: Real, I: Real, J: Real, t: Real, a: Real, A_max: Real) -> Real:
    """
    E: frame's modulus (MPa)
    I: member's second moment of area, in plane (mm⁴)
    J: member's torsion constant (mm⁴)
    t: wall's thickness (mm)
    a: length of wall along that member (mm)
    A_max: the most that is credited
    """
    return np.minimum((E * I * a**2 + E / 2.6 * J * t * a) ** (1 / 4) / a, A_max)


@equation("Two-way arch", "w", "kPa", _CHECKED)
def two_way(c: Real, f_m: Real, t: Real, A: Real, B: Real, l: Real, h: Real) -> Real:
    """
    c: the model's constant
    f_m: masonry's strength (MPa)
    t: wall's thickness (mm)
    A: columns' restraint
    B: beams' restraint
    l: wall's clear length (mm)
    h: wall's clear height (mm)
    """
    return c * f_m**0.75 * t**2 * (A / l**2.5 + B / h**2.5) * KILO


@equation("Angel's factor for the frame", "R_2", "", f"Anić (2022), Table 2.15; {UNCHECKED}")
def frame_factor(E: Real, I: Real) -> Real:
    """
    E: frame's modulus (MPa)
    I: member's second moment of area, in plane (mm⁴)
    """
    return np.minimum(0.357 + 2.488e-5 * E * I / KILO**3, 1)


@equation("Angel", "w", "kPa", _CHECKED)
def angel(f_m: Real, lam: Real, R_2: Real, s: Real) -> Real:
    """
    f_m: masonry's strength (MPa)
    lam: tabulated factor for the slenderness
    R_2: factor for the frame's stiffness
    s: slenderness, h/t
    """
    return 2 * f_m * lam * R_2 / s * KILO


@equation("FEMA 356", "w", "kPa", _CHECKED)
def fema_356(f_m: Real, lam: Real, s: Real) -> Real:
    """
    f_m: masonry's strength (MPa)
    lam: tabulated factor for the slenderness
    s: slenderness, h/t
    """
    return 0.7 * f_m * lam / s * KILO


@equation("EN 1996-1-1", "w", "kPa", _CHECKED)
def en_1996(f_m: Real, t: Real, a: Real) -> Real:
    """
    f_m: masonry's strength (MPa)
    t: wall's thickness (mm)
    a: span of the arch (mm)
    """
    return f_m * (t / a) ** 2 * KILO


@equation("Drysdale and Hamid", "w", "kPa", _CHECKED)
def drysdale_hamid(f_m: Real, t: Real, h: Real, l: Real) -> Real:
    """
    f_m: masonry's strength (MPa)
    t: wall's thickness (mm)
    h: wall's clear height (mm)
    l: wall's clear length (mm)
    """
    return 0.61 * f_m * (t / np.maximum(h, l)) ** 2 * KILO


@equation("Vertical reinforcement", "w_s", "kPa", "Morandi; Anić (2022), Table 2.15")
def reinforcement(t: Real, A_s: Real, f_y: Real, l: Real, h: Real) -> Real:
    """
    t: wall's thickness (mm)
    A_s: area of the vertical bars on one face (mm²)
    f_y: their yield strength (MPa)
    l: wall's clear length (mm)
    h: wall's clear height (mm)
    """
    return 7.2 * t * A_s * f_y / (l * h**2) * KILO


@equation("Morandi", "w", "kPa", _CHECKED)
def morandi(f_m: Real, s: Real, w_s: Real) -> Real:
    """
    f_m: masonry's strength (MPa)
    s: slenderness, h/t
    w_s: pressure that the wall's bars add (kPa)
    """
    return 0.72 * f_m / s**2 * KILO + w_s


@equation("Flexibility of the arch's supports", "k", "", _DOUBTFUL)
def support_flexibility(E_m: Real, t: Real, l: Real, E: Real, I_b: Real, h: Real) -> Real:
    """
    E_m: masonry's modulus (MPa)
    t: wall's thickness (mm)
    l: wall's clear length (mm)
    E: frame's modulus (MPa)
    I_b: beam's second moment of area (mm⁴)
    h: wall's clear height (mm)
    """
    return 0.12 + 0.045 * E_m * t * l**4 / (384 * E * I_b * h)


@equation("Moghaddam and Goudarzi, crushing", "w", "kPa", _DOUBTFUL)
def arch_crushing(f_m: Real, s: Real, k: Real, E_m: Real) -> Real:
    """
    f_m: masonry's strength (MPa)
    s: slenderness, h/t
    k: flexibility of the arch's supports
    E_m: masonry's modulus (MPa)
    """
    return (0.85 * f_m / s**2 - k * f_m**2 / E_m) * KILO


@equation("Moghaddam and Goudarzi, snap-through", "w", "kPa", _DOUBTFUL)
def arch_instability(E_m: Real, k: Real, s: Real) -> Real:
    """
    E_m: masonry's modulus (MPa)
    k: flexibility of the arch's supports
    s: slenderness, h/t
    """
    return 0.18 * E_m / (k * s**4) * KILO


@equation("Klingner's displacement at crushing", "x", "mm", _DOUBTFUL)
def crushing_displacement(t: Real, f_m: Real, E_m: Real, a: Real) -> Real:
    """
    t: wall's thickness (mm)
    f_m: masonry's strength (MPa)
    E_m: masonry's modulus (MPa)
    a: span of the arch (mm)
    """
    return t * f_m / (E_m * (1 - a / (2 * np.sqrt(a**2 / 4 + t**2))))


@equation("Moment of a strip", "M", "Nmm/mm", _DOUBTFUL)
def strip_moment(f_m: Real, t: Real, x: Real) -> Real:
    """
    f_m: masonry's strength (MPa)
    t: wall's thickness (mm)
    x: displacement at crushing (mm)
    """
    return 0.85 * f_m * np.maximum(t - x, 0) ** 2 / 4


@equation("Klingner", "w", "kPa", _DOUBTFUL)
def klingner(M_v: Real, M_h: Real, x_v: Real, x_h: Real, h: Real, l: Real) -> Real:
    """
    M_v: moment of a vertical strip (Nmm/mm)
    M_h: moment of a horizontal strip (Nmm/mm)
    x_v: displacement at crushing of a vertical strip (mm)
    x_h: that of a horizontal strip (mm)
    h: wall's clear height (mm)
    l: wall's clear length (mm)
    """
    return (
        8
        / (h**2 * l)
        * (M_v * (l - h + h * np.log(2)) + M_h * x_v / x_h * l * np.log(l / (l - h / 2)))
        * KILO
    )


@equation("Displacement at the peak", "d", "mm", f"Anić (2022), Table 2.17; {PRINTED}")
def peak_displacement(h: Real, s: Real, c: Real) -> Real:
    """
    h: wall's clear height (mm)
    s: slenderness, h/t
    c: the model's constant
    """
    return 0.002 * h * s / (1 + np.sqrt(1 - c * s**2))


# The share of the capacity that is left after an in-plane drift.
@equation("Damage factor, Angel", "R_1", "", f"Anić (2022), Eq. 2.17, corrected; {PRINTED}")
def angel_damage(s: Real, delta: Real, delta_cr: Real) -> Real:
    """
    s: slenderness, h/t
    delta: earlier in-plane drift (%)
    delta_cr: drift at which the wall cracks (%)
    """
    return (1.08 - 0.015 * s - 0.00049 * s**2 + 0.000013 * s**3) ** (delta / (2 * delta_cr))


@equation("Damage factor, Morandi", "R", "", f"Anić (2022), Table 2.18; its slope {UNCHECKED}")
def morandi_damage(delta: Real, delta_m: Real, r_a: Real) -> Real:
    """
    delta: earlier in-plane drift (%)
    delta_m: drift at which it is damaged (%)
    r_a: share that is left beyond that drift
    """
    return np.maximum(1 - (1 - r_a) * delta / delta_m, r_a)


@equation("Damage factor, Ricci", "R", "", UNCHECKED)
def ricci_damage(s: Real, delta: Real) -> Real:
    """
    s: slenderness, h/t
    delta: earlier in-plane drift (%)
    """
    return np.minimum((1.21 - 0.05 * np.minimum(s, 20.4)) * delta**-0.89, 1)


@equation("Damage factor, Di Domenico", "R", "", UNCHECKED)
def di_domenico_damage(l: Real, h: Real, s: Real, delta: Real) -> Real:
    """
    l: wall's clear length (mm)
    h: wall's clear height (mm)
    s: slenderness, h/t
    delta: earlier in-plane drift (%)
    """
    return np.minimum((1.51 - 0.19 * l / h - 0.05 * np.minimum(s, 20.4)) * delta**-0.73, 1)


@equation("Opening factor, Mays; for comparison", "R_o", "", "Anić (2022), Eq. 2.20")
def mays(F_r: Real, beta: Real) -> Real:
    """
    F_r: Mays's constant for the kind of opening
    beta: opening's area over the wall's
    """
    return 1 + F_r * beta


@equation("Opening factor", "R_o", "", "Mays for windows; ours for doors")
def opening_factor(beta_w: Real, beta_d: Real) -> Real:
    """
    beta_w: windows' area over the wall's
    beta_d: doors' area over the wall's
    """
    return (1 - beta_w) * (1 - beta_d) ** 3


@equation("Gap factor", "R_g", "", "Ours: Dawe and Seah's value with the gap, over that without")
def gap_factor(w_gap: Real, w_full: Real) -> Real:
    """
    w_gap: capacity with the gap (kPa)
    w_full: capacity without it (kPa)
    """
    return np.minimum(w_gap / w_full, 1)


@equation(
    "Factor for the rule's bias", "R_b", "", "Ours: without it, 1.32 times the tests of such walls"
)
def bias_factor(k: Real) -> Real:
    """k: 1 with a gap, an opening or cracks; else the drift over that at which the wall cracks"""
    return 1 / (1 + 0.32 * k)


@equation("Pressure that overturns a free-standing wall", "w_R", "kPa", "Statics of a rigid block")
def overturning(gamma_w: Real, t: Real, h: Real) -> Real:
    """
    gamma_w: wall's unit weight (kN/m³)
    t: wall's thickness (mm)
    h: wall's height (mm)
    """
    return gamma_w * t**2 / h / KILO


@equation("Recommended capacity", "w_R", "kPa", "Ricci, with the factors above")
def recommended(w: Real, w_s: Real, R_g: Real, R_o: Real, R: Real, R_b: Real) -> Real:
    """
    w: Ricci's capacity of the plain wall (kPa)
    w_s: pressure that the wall's bars add (kPa)
    R_g: factor for a gap
    R_o: factor for an opening
    R: factor for earlier damage
    R_b: factor for the rule's bias
    """
    return (w * R_g + w_s) * R_o * R * R_b


@equation("Lower value, at 5%", "w_low", "kPa", "Lognormal, from the rule's record against tests")
def lower_value(w_R: Real, m: Real, sigma: Real) -> Real:
    """
    w_R: recommended capacity (kPa)
    m: the rule's median of predicted over measured
    sigma: its scatter
    """
    return w_R / m * np.exp(-1.645 * sigma)
