"""The equations and tables of Anić (2022), chapter 10: capacity under a drift at an angle."""

import numpy as np

from infillkit.core.equation import equation
from infillkit.core.types import Real

THESIS = "Anić (2022)"
RATIO_RANGE = (0.1, 0.3)
# Table 10.3. "Left" is a load that arrives on the side of the wider pier.
COEFFICIENTS = {
    "centric door": (1.29, 0.071),
    "centric window": (1.30, 0.075),
    "eccentric door, left": (1.30, 0.065),
    "eccentric door, right": (1.24, 0.070),
    "eccentric window, left": (1.27, 0.070),
    "eccentric window, right": (1.23, 0.070),
}


@equation("Opening ratio", "beta", "", f"{THESIS}, Table 10.1")
def opening_ratio(l_o: Real, h_o: Real, l_w: Real, h_w: Real) -> Real:
    """
    l_o: opening's width (mm)
    h_o: opening's height (mm)
    l_w: wall's clear length (mm)
    h_w: wall's clear height (mm)
    """
    return l_o * h_o / (l_w * h_w)


@equation("Coefficient with an opening", "k_o", "", f"{THESIS}, Eq. 10.10")
def k_opening(a: Real, b: Real, alpha: Real, beta: Real) -> Real:
    """
    a: the value in plane, from Table 10.3
    b: the constant of its fall, from Table 10.3
    alpha: load angle, 0 in plane (°)
    beta: opening's area over the wall's
    """
    return a + b * beta * (1 - np.exp(-0.05 * alpha * (beta - 1)))


@equation("Coefficient of a solid infill", "k_i", "", f"{THESIS}, Eq. 10.11, sign corrected")
def k_solid(alpha: Real) -> Real:
    """alpha: load angle, 0 in plane (°)"""
    return 1.53 + 0.0003 * (1 - np.exp(0.085 * alpha))


@equation("Monomolecular curve", "k", "", f"{THESIS}, Eq. 10.8")
def monomolecular(alpha: Real, c_1: Real, c_2: Real, c_3: Real) -> Real:
    """
    alpha: load angle, 0 in plane (°)
    c_1: the value at 0°, from Table 10.2
    c_2: the fall per degree at 0°
    c_3: the rate at which that fall dies away (per degree)
    """
    return c_1 - c_2 / c_3 * (1 - np.exp(-c_3 * alpha))


@equation("Coefficient of the bare frame", "k_b", "", f"{THESIS}, Eq. 10.8; capped here")
def at_most_one(k: Real) -> Real:
    """k: capacity over the bare frame's capacity in plane"""
    return np.minimum(k, 1)


@equation("Capacity at the load angle", "V_R", "kN", f"{THESIS}, Eq. 10.3")
def capacity(k: Real, V_bare: Real) -> Real:
    """
    k: capacity over the bare frame's capacity in plane
    V_bare: bare frame's capacity in plane (kN)
    """
    return k * V_bare
