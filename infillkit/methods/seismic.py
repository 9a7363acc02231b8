"""Seismic demand by EN 1998-1:2004, with its recommended values. Accelerations are in g."""

import numpy as np

from infillkit.core.equation import KILO, PEER, UNCHECKED, Sheet, equation
from infillkit.core.types import Real
from infillkit.inputs.site import Site, ground_of


@equation("Damping correction", "eta", "", f"EN 1998-1 3.2.2.2; {PEER}")
def damping_correction(xi: Real) -> Real:
    """xi: viscous damping (%)"""
    return np.maximum(np.sqrt(10 / (5 + xi)), 0.55)


@equation("Elastic spectrum", "S_e", "g", f"EN 1998-1 3.2.2.2; {PEER}")
def spectrum(a_g: Real, S: Real, eta: Real, T: Real, T_B: Real, T_C: Real, T_D: Real) -> Real:
    """
    a_g: ground acceleration on rock (g)
    S: soil factor
    eta: damping correction
    T: period (s)
    T_B: start of the spectrum's plateau (s)
    T_C: end of the plateau (s)
    T_D: start of the branch of constant displacement (s)
    """
    return (
        a_g
        * S
        * (1 + np.minimum(T / T_B, 1) * (2.5 * eta - 1))
        * np.minimum(T_C / T, 1)
        * np.minimum(T_D / T, 1)
    )


def spectral_acceleration(sheet: Sheet, site: Site, period: Real, damping: float) -> Real:
    """The site's elastic spectrum in g, at a period in s and a damping in percent."""
    ground = ground_of(site)
    corners = ground.T_B, ground.T_C, ground.T_D
    eta = sheet(damping_correction, damping)
    return sheet(spectrum, site.ground_acceleration, site.soil_factor, eta, period, *corners)


@equation("Wall's period, as a pinned strip", "T_a", "s", "Beam theory, uncracked")
def wall_period(a: Real, t: Real, gamma_w: Real, E_m: Real) -> Real:
    """
    a: span of the strip (mm)
    t: wall's thickness (mm)
    gamma_w: wall's unit weight (kN/m³)
    E_m: masonry's modulus (MPa)
    """
    return 2 * a**2 / (np.pi * t) * np.sqrt(12 * gamma_w / (9810 * E_m * KILO**2))


@equation("Wall's acceleration", "S_a", "g", f"EN 1998-1 4.3.5; {PEER}")
def wall_acceleration(a_g: Real, S: Real, z: Real, H: Real, T_a: Real, T_1: Real) -> Real:
    """
    a_g: ground acceleration on rock (g)
    S: soil factor
    z: height of the wall's centre above the foundation (mm)
    H: building's height (mm)
    T_a: wall's period (s)
    T_1: building's period across the wall (s)
    """
    return a_g * S * np.maximum(3 * (1 + z / H) / (1 + (1 - T_a / T_1) ** 2) - 0.5, 1)


@equation("Pressure on the wall", "w_E", "kPa", f"EN 1998-1 4.3.5; q_a {UNCHECKED}")
def wall_pressure(S_a: Real, gamma_w: Real, t: Real, q_a: Real) -> Real:
    """
    S_a: wall's acceleration (g)
    gamma_w: wall's unit weight (kN/m³)
    t: wall's thickness (mm)
    q_a: wall's behaviour factor
    """
    return S_a * gamma_w * t / q_a / KILO
