"""Seismic demand by EN 1998-1:2004, with its recommended values. Accelerations are in g."""

import numpy as np

from infillkit.methods.equation import KILO, Sheet, equation
from infillkit.methods.standing import PEER, UNCHECKED
from infillkit.model.section import Real
from infillkit.model.site import GROUNDS, Site


@equation("Damping correction", "eta", "", f"EN 1998-1 3.2.2.2; {PEER}")
def damping_correction(xi: Real) -> Real:
    return np.maximum(np.sqrt(10 / (5 + xi)), 0.55)


@equation("Elastic spectrum", "S_e", "g", f"EN 1998-1 3.2.2.2; {PEER}")
def spectrum(a_g: Real, S: Real, eta: Real, T: Real, T_B: Real, T_C: Real, T_D: Real) -> Real:
    return (
        a_g
        * S
        * (1 + np.minimum(T / T_B, 1) * (2.5 * eta - 1))
        * np.minimum(T_C / T, 1)
        * np.minimum(T_D / T, 1)
    )


def spectral_acceleration(sheet: Sheet, site: Site, period: Real, damping: float) -> Real:
    corners = GROUNDS[site.spectrum_type][site.ground_type][1:]
    eta = sheet(damping_correction, damping)
    return sheet(spectrum, site.ground_acceleration, site.soil_factor, eta, period, *corners)


@equation("Wall's period, as a pinned strip", "T_a", "s", "Beam theory, uncracked")
def wall_period(a: Real, t: Real, gamma_w: Real, E_m: Real) -> Real:
    return 2 * a**2 / (np.pi * t) * np.sqrt(12 * gamma_w / (9810 * E_m * KILO**2))


@equation("Wall's acceleration", "S_a", "g", f"EN 1998-1 4.3.5; {PEER}")
def wall_acceleration(a_g: Real, S: Real, z: Real, H: Real, T_a: Real, T_1: Real) -> Real:
    return a_g * S * np.maximum(3 * (1 + z / H) / (1 + (1 - T_a / T_1) ** 2) - 0.5, 1)


@equation("Pressure on the wall", "w_E", "kPa", f"EN 1998-1 4.3.5; q_a {UNCHECKED}")
def wall_pressure(S_a: Real, gamma_w: Real, t: Real, q_a: Real) -> Real:
    return S_a * gamma_w * t / q_a / KILO
