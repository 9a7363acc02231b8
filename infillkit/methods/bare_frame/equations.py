"""Plastic analysis of a portal frame with fixed feet."""

import numpy as np

from infillkit.core.equation import KILO, equation
from infillkit.core.types import Real

_PLASTIC = "Plastic analysis, on centre lines"


@equation("Gravity load in each column", "N_g", "kN", "Statics")
def column_gravity(P_c: Real, q: Real, L: Real) -> Real:
    """
    P_c: gravity load on each column (kN)
    q: load along the beam (kN/m)
    L: span (mm)
    """
    return P_c + q * L / 2 / KILO


@equation("Sway mechanism", "V_sway", "kN", _PLASTIC)
def sway(M_pc: Real, M_sag: Real, M_hog: Real, h: Real) -> Real:
    """
    M_pc: column's plastic moment (kNm)
    M_sag: beam's plastic moment, sagging (kNm)
    M_hog: beam's plastic moment, hogging (kNm)
    h: frame's height (mm)
    """
    return (2 * M_pc + np.minimum(M_pc, M_sag) + np.minimum(M_pc, M_hog)) * KILO / h


@equation("Sway with a hinge in the beam's span", "V_span", "kN", _PLASTIC)
def combined(M_pc: Real, M_sag: Real, M_hog: Real, q: Real, L: Real, h: Real) -> Real:
    """
    M_pc: column's plastic moment (kNm)
    M_sag: beam's plastic moment, sagging (kNm)
    M_hog: beam's plastic moment, hogging (kNm)
    q: load along the beam (kN/m)
    L: span (mm)
    h: frame's height (mm)
    """
    return (
        2 * M_pc * KILO
        + L * np.sqrt(2 * q * (M_sag + np.minimum(M_pc, M_hog)))
        - q * L**2 / 2 / KILO
    ) / h
