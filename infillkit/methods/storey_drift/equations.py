"""The equations of Hak, Morandi and Magenes. Drifts are in percent."""

import numpy as np

from infillkit.core.equation import KILO, equation
from infillkit.core.types import Real

_PAPER = "Hak, Morandi and Magenes"
CODE_LIMIT = 0.5  # on the bare frame's drift at the damage limit state, EN 1998-1 4.4.3.2


@equation("Base shear", "F_b", "kN", f"{_PAPER}, Eq. 13")
def base_shear(S_e: Real, M_1: Real) -> Real:
    """
    S_e: elastic spectrum at the fundamental period (g)
    M_1: mass that takes part in the first mode (t)
    """
    return 9.81 * S_e * M_1


@equation("Bare drift", "delta", "%", f"{_PAPER}, Eq. 9")
def bare_drift(V: Real, K_S: Real, h: Real) -> Real:
    """
    V: storey's shear (kN)
    K_S: bare storey's stiffness (kN/mm)
    h: storey's height (mm)
    """
    return 100 * V / (K_S * h)


@equation("Wall's strength", "F_w", "kN", f"{_PAPER}, Eq. 5, times the opening's factor")
def wall_strength(r: Real, f_w: Real, t_w: Real, L_w: Real) -> Real:
    """
    r: factor for an opening; 0 for a wall that does not bear on its frame
    f_w: sliding strength of a bed joint (MPa)
    t_w: wall's thickness (mm)
    L_w: wall's clear length (mm)
    """
    return r * f_w * t_w * L_w / KILO


@equation("Equivalent drift capacity", "delta_m", "%", f"{_PAPER}, Eq. 4; Q is the sum of F_w/δ_m")
def drift_capacity(F_w: Real, Q: Real) -> Real:
    """
    F_w: strength of all the storey's walls (kN)
    Q: sum over the walls of each one's strength over its drift at damage (kN/%)
    """
    return F_w / Q


@equation("Stiffness of the storey's walls", "K_I", "kN/mm", f"{_PAPER}, Eq. 3")
def infill_stiffness(F_w: Real, delta_m: Real, h: Real) -> Real:
    """
    F_w: strength of all the storey's walls (kN)
    delta_m: equivalent drift capacity of the walls (%)
    h: storey's height (mm)
    """
    return 100 * F_w / (delta_m * h)


@equation("Infill density", "w", "%", f"{_PAPER}, Eq. 15")
def density(F_w: Real, L_w: Real) -> Real:
    """
    F_w: strength of all the storey's walls (kN)
    L_w: clear length of all the storey's bays (mm)
    """
    return 100 * F_w * KILO / (0.3 * 300 * L_w)


@equation("Density-stiffness coefficient", "C", "", f"{_PAPER}, Eq. 14")
def density_stiffness(K_I: Real, K_S: Real) -> Real:
    """
    K_I: stiffness of the storey's walls (kN/mm)
    K_S: bare storey's stiffness (kN/mm)
    """
    return K_I / K_S


@equation("Infilled drift", "delta_w", "%", f"{_PAPER}, Eq. 16; the larger of its two branches")
def infilled_drift(delta: Real, delta_m: Real, C: Real) -> Real:
    """
    delta: bare storey's drift (%)
    delta_m: equivalent drift capacity of the walls (%)
    C: density-stiffness coefficient
    """
    return np.maximum(delta_m * delta / (delta_m + 0.4 * delta_m * C), delta - 0.4 * delta_m * C)
