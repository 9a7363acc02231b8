"""The target displacement of a pushover, and the drift at which a sheared column loses its load."""

import numpy as np

from infillkit.core.equation import KILO, PEER, UNCHECKED, equation
from infillkit.core.types import Real

_N2 = f"EN 1998-1 Annex B; {PEER}"
_DOLSEK = f"Dolšek and Fajfar; second-hand, {PEER}"


@equation("Sway at yield, for the same energy", "d_y", "mm", _N2)
def yield_sway(d_m: Real, E_m: Real, F_y: Real) -> Real:
    """
    d_m: oscillator's sway at the peak (mm)
    E_m: area under its curve, up to there (kN mm)
    F_y: its peak load (kN)
    """
    return 2 * (d_m - E_m / F_y)


@equation("Oscillator's period", "T", "s", _N2)
def period(m: Real, d_y: Real, F_y: Real) -> Real:
    """
    m: oscillator's mass (t)
    d_y: its sway at yield (mm)
    F_y: its peak load (kN)
    """
    return 2 * np.pi * np.sqrt(m * d_y / (F_y * KILO))


@equation("Elastic force over the strength", "R", "", _N2)
def reduction(S_e: Real, m: Real, F_y: Real) -> Real:
    """
    S_e: elastic spectrum at the oscillator's period (g)
    m: oscillator's mass (t)
    F_y: its peak load (kN)
    """
    return 9.81 * S_e * m / F_y


@equation("Ductility by N2", "mu", "", _N2)
def n2_ductility(R: Real, T: Real, T_C: Real) -> Real:
    """
    R: elastic force over the strength
    T: oscillator's period (s)
    T_C: end of the spectrum's plateau (s)
    """
    return np.maximum(R, 1 + (R - 1) * np.maximum(T_C / T, 1))


@equation("Ductility of an infilled frame", "mu", "", _DOLSEK)
def infilled_ductility(R: Real, R_0: Real, c: Real, mu_0: Real) -> Real:
    """
    R: elastic force over the strength
    R_0: R at the start of the branch that holds
    c: that branch's slope
    mu_0: ductility at its start
    """
    return (R - R_0) / c + mu_0


def infilled_branch(
    R: float, mu_s: float, r_u: float, T: float, T_C: float, T_D: float
) -> tuple[float, float, float]:
    """R_0, c and μ_0 of Dolšek and Fajfar. The fall begins at μ_s, and leaves r_u of the peak."""
    longer = min((T - T_C) / (T_D * (2 - r_u) ** 0.5 - T_C), 1)
    before, after = 0.7 + 0.3 * longer, 0.7 * r_u**0.5 * (1 - longer) + longer
    if T <= T_C:
        before, after = 0.7 * T / T_C, 0.7 * r_u**0.5 * (T / T_C) ** (1 / r_u**0.5)
    R_s = before * (mu_s - 1) + 1
    if R <= 1:
        return 1.0, 1.0, 1.0
    return (1.0, before, 1.0) if R_s >= R else (R_s, after, mu_s)


@equation("Target displacement of the roof", "d_t", "mm", _N2)
def target(Gamma: Real, mu: Real, d_y: Real) -> Real:
    """
    Gamma: roof's sway over the oscillator's
    mu: ductility
    d_y: oscillator's sway at yield (mm)
    """
    return Gamma * mu * d_y


@equation(
    "Drift at which a sheared column loses its load",
    "delta_a",
    "%",
    f"Elwood and Moehle, for a crack at 65°; from memory, {UNCHECKED}",
)
def axial_failure_drift(P: Real, s: Real, A_sw: Real, f_y: Real, d_c: Real) -> Real:
    """
    P: axial load (kN)
    s: stirrups' spacing (mm)
    A_sw: area of a stirrup's legs (mm²)
    f_y: stirrups' yield strength (MPa)
    d_c: depth of the core (mm)
    """
    return 22.4 / (2.145 + P * KILO * s / (2.145 * A_sw * f_y * d_c))
