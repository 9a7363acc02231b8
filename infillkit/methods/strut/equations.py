"""Equivalent-strut formulas. All are second-hand: no original paper was at hand."""

from dataclasses import replace

import numpy as np

from infillkit.core.equation import KILO, PEER, UNCHECKED, Sheet, cos, equation, sin, tan
from infillkit.core.types import Real

_BERTOLDI = f"Bertoldi; {PEER}"
_BACKBONE = f"Panagiotakos and Fardis; in part {PEER}"


@equation("Clear diagonal", "d", "mm", "Geometry")
def diagonal(h_w: Real, l_w: Real) -> Real:
    """
    h_w: wall's clear height (mm)
    l_w: wall's clear length (mm)
    """
    return np.hypot(h_w, l_w)


@equation("Stiffness of wall over frame", "lam_H", "", f"Stafford Smith; {PEER}")
def relative_stiffness(
    H: Real, E_m: Real, t: Real, theta: Real, E_c: Real, I_c: Real, h_w: Real
) -> Real:
    """
    H: frame's height (mm)
    E_m: masonry's modulus (MPa)
    t: wall's thickness (mm)
    theta: angle of the wall's diagonal (°)
    E_c: concrete's modulus (MPa)
    I_c: column's second moment of area (mm⁴)
    h_w: wall's clear height (mm)
    """
    return H * (E_m * t * sin(2 * theta) / (4 * E_c * I_c * h_w)) ** (1 / 4)


@equation("Contact length on a column", "z", "mm", f"Stafford Smith; {PEER}")
def contact_length(H: Real, lam_H: Real) -> Real:
    """
    H: frame's height (mm)
    lam_H: stiffness of wall over frame, Stafford Smith's λ times H
    """
    return np.pi * H / (2 * lam_H)


@equation("Holmes", "w", "mm", PEER)
def holmes(d: Real) -> Real:
    """d: wall's clear diagonal (mm)"""
    return d / 3


@equation("Paulay and Priestley", "w", "mm", PEER)
def paulay_priestley(d: Real) -> Real:
    """d: wall's clear diagonal (mm)"""
    return d / 4


@equation("Mainstone", "w", "mm", PEER)
def mainstone(d: Real, lam_H: Real) -> Real:
    """
    d: wall's clear diagonal (mm)
    lam_H: stiffness of wall over frame, Stafford Smith's λ times H
    """
    return 0.175 * d * lam_H**-0.4


@equation("Liauw and Kwan", "w", "mm", PEER)
def liauw_kwan(h_w: Real, theta: Real, lam_H: Real) -> Real:
    """
    h_w: wall's clear height (mm)
    theta: angle of the wall's diagonal (°)
    lam_H: stiffness of wall over frame, Stafford Smith's λ times H
    """
    return 0.95 * h_w * cos(theta) / np.sqrt(lam_H)


@equation("Bertoldi", "w", "mm", PEER)
def bertoldi(d: Real, K_1: Real, K_2: Real, lam_H: Real) -> Real:
    """
    d: wall's clear diagonal (mm)
    K_1: Bertoldi's first constant, by the range of λH
    K_2: his second constant
    lam_H: stiffness of wall over frame, Stafford Smith's λ times H
    """
    return d * (K_1 / lam_H + K_2)


@equation("TMS 402", "w", "mm", UNCHECKED)
def tms_402(H: Real, theta: Real, lam_H: Real) -> Real:
    """
    H: frame's height (mm)
    theta: angle of the wall's diagonal (°)
    lam_H: stiffness of wall over frame, Stafford Smith's λ times H
    """
    return 0.3 * H / (lam_H * cos(theta))


# FEMA 356 7.5.2.1 is Mainstone's width, with the heights as `relative_stiffness` has them.
fema_356 = replace(mainstone, title="FEMA 356", source=f"FEMA 356 7.5.2.1; {PEER}")


@equation("IS 1893", "w", "mm", f"IS 1893:2016 7.9.2, with the clear height throughout; {PEER}")
def is_1893(d: Real, lam_H: Real, h_w: Real, H: Real) -> Real:
    """
    d: wall's clear diagonal (mm)
    lam_H: stiffness of wall over frame, Stafford Smith's λ times H
    h_w: wall's clear height (mm)
    H: frame's height (mm)
    """
    return 0.175 * d * (lam_H * h_w / H) ** -0.4


def bertoldi_constants(lam_H: Real) -> tuple[Real, Real]:
    """K_1 and K_2 for the range that λH is in."""
    band = np.searchsorted((3.14, 7.85), lam_H)
    return np.array((1.3, 0.707, 0.47))[band], np.array((-0.178, 0.010, 0.04))[band]


@equation("Centre crushing", "sigma_1", "MPa", _BERTOLDI)
def centre_crushing(f_m: Real, theta: Real, K_1: Real, K_2: Real, lam_H: Real) -> Real:
    """
    f_m: masonry's strength (MPa)
    theta: angle of the wall's diagonal (°)
    K_1: Bertoldi's first constant, by the range of λH
    K_2: his second constant
    lam_H: stiffness of wall over frame, Stafford Smith's λ times H
    """
    return 1.16 * f_m * tan(theta) / (K_1 + K_2 * lam_H)


@equation("Corner crushing", "sigma_2", "MPa", _BERTOLDI)
def corner_crushing(f_m: Real, theta: Real, K_1: Real, K_2: Real, lam_H: Real) -> Real:
    """
    f_m: masonry's strength (MPa)
    theta: angle of the wall's diagonal (°)
    K_1: Bertoldi's first constant, by the range of λH
    K_2: his second constant
    lam_H: stiffness of wall over frame, Stafford Smith's λ times H
    """
    return 1.12 * f_m * sin(theta) * cos(theta) / (K_1 * lam_H**-0.12 + K_2 * lam_H**0.88)


@equation("Joint sliding", "sigma_3", "MPa", _BERTOLDI)
def joint_sliding(f_u: Real, sigma_v: Real, theta: Real, w_B: Real, d: Real) -> Real:
    """
    f_u: cohesion of a bed joint (MPa)
    sigma_v: vertical stress in the wall (MPa)
    theta: angle of the wall's diagonal (°)
    w_B: Bertoldi's width (mm)
    d: wall's clear diagonal (mm)
    """
    return ((1.2 * sin(theta) + 0.45 * cos(theta)) * f_u + 0.3 * sigma_v) * d / w_B


@equation("Diagonal tension", "sigma_4", "MPa", _BERTOLDI)
def diagonal_tension(f_s: Real, sigma_v: Real, w_B: Real, d: Real) -> Real:
    """
    f_s: masonry's diagonal strength (MPa)
    sigma_v: vertical stress in the wall (MPa)
    w_B: Bertoldi's width (mm)
    d: wall's clear diagonal (mm)
    """
    return (0.6 * f_s + 0.3 * sigma_v) * d / w_B


@equation("Strut's horizontal strength", "V_s", "kN", _BERTOLDI)
def strut_strength(sigma: Real, w: Real, t: Real, theta: Real) -> Real:
    """
    sigma: lowest of the four failure stresses (MPa)
    w: strut's width (mm)
    t: wall's thickness (mm)
    theta: angle of the wall's diagonal (°)
    """
    return sigma * w * t * cos(theta) / KILO


@equation("Strength if all its width crushes", "V_s", "kN", "Sotela, Eq. 2-8")
def crushing_strength(f_m: Real, w: Real, t: Real, theta: Real) -> Real:
    """
    f_m: masonry's strength (MPa)
    w: strut's width (mm)
    t: wall's thickness (mm)
    theta: angle of the wall's diagonal (°)
    """
    return f_m * w * t * cos(theta) / KILO


@equation("Al-Chaar", "r", "", UNCHECKED)
def al_chaar(a: Real) -> Real:
    """a: opening's share of the wall's area"""
    return 0.6 * a**2 - 1.6 * a + 1


@equation("Asteris", "r", "", PEER)
def asteris(a: Real) -> Real:
    """a: opening's share of the wall's area"""
    return np.maximum(1 - 2 * a**0.54 + a**1.14, 0)


@equation("Dawe and Seah", "r", "", PEER)
def dawe_seah(b: Real) -> Real:
    """b: opening's share of the wall's length"""
    return np.maximum(1 - 1.5 * b, 0)


@equation("Decanini", "r", "", PEER)
def decanini(a: Real, b: Real) -> Real:
    """
    a: opening's share of the wall's area
    b: opening's share of the wall's length
    """
    return 0.55 * np.exp(-3.5 * a) + 0.44 * np.exp(-2.5 * b)


def opening_factors(sheet: Sheet, a: Real, b: Real) -> dict[str, Real]:
    """Every model's factor, for the opening's shares `a` of the area and `b` of the length."""
    return {
        "al_chaar": np.where(a < 0.6, sheet(al_chaar, a), 0.0)[()],
        "asteris": sheet(asteris, a),
        "dawe_seah": sheet(dawe_seah, b),
        "decanini": sheet(decanini, a, b),
    }


@equation("Uncracked stiffness, with G = 0.4 E", "K_0", "kN/mm", _BACKBONE)
def shear_stiffness(r: Real, E_m: Real, t: Real, l_w: Real, h_w: Real) -> Real:
    """
    r: opening factor
    E_m: masonry's modulus (MPa)
    t: wall's thickness (mm)
    l_w: wall's clear length (mm)
    h_w: wall's clear height (mm)
    """
    return r * 0.4 * E_m * t * l_w / h_w / KILO


@equation("Secant stiffness at the peak", "K_s", "kN/mm", _BACKBONE)
def secant_stiffness(r: Real, E_m: Real, w: Real, t: Real, theta: Real, d: Real) -> Real:
    """
    r: opening factor
    E_m: masonry's modulus (MPa)
    w: strut's width (mm)
    t: wall's thickness (mm)
    theta: angle of the wall's diagonal (°)
    d: wall's clear diagonal (mm)
    """
    return r * E_m * w * t * cos(theta) ** 2 / d / KILO


@equation("Peak, at 1.3 times the cracking load", "V_s", "kN", _BACKBONE)
def peak_after_cracking(f_s: Real, t: Real, l_w: Real) -> Real:
    """
    f_s: masonry's diagonal strength (MPa)
    t: wall's thickness (mm)
    l_w: wall's clear length (mm)
    """
    return 1.3 * f_s * t * l_w / KILO


@equation("Wall's peak load", "V_w", "kN", "The strut's strength, times the opening's factor")
def wall_peak(r: Real, V_s: Real) -> Real:
    """
    r: opening factor
    V_s: strength of the solid wall's strut (kN)
    """
    return r * V_s
