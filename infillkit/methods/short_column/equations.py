"""The shear in a column that a wall holds over part of its height."""

import numpy as np

from infillkit.core.equation import KILO, equation
from infillkit.core.types import Real


@equation(
    "Most that the wall can hold", "R", "kN", "Ours: Panagiotakos and Fardis's peak, or bearing"
)
def restraint(k: Real, f_s: Real, f_m: Real, t: Real, l_w: Real, h_h: Real) -> Real:
    """
    k: share that no pier takes past the free length
    f_s: masonry's diagonal strength (MPa)
    f_m: masonry's strength (MPa)
    t: wall's thickness (mm)
    l_w: wall's clear length (mm)
    h_h: height over which the wall holds the column (mm)
    """
    return k * np.minimum(1.3 * f_s * l_w, f_m * h_h) * t / KILO


@equation("Shear when the wall gives way", "V_r", "kN", "Statics, with hinges at the column's ends")
def shear_as_wall_fails(gamma_Rd: Real, M_Rc: Real, R: Real, h_h: Real, h_w: Real) -> Real:
    """
    gamma_Rd: overstrength factor
    M_Rc: column's moment capacity (kNm)
    R: most that the wall can hold (kN)
    h_h: height over which the wall holds the column (mm)
    h_w: clear height (mm)
    """
    return (2 * gamma_Rd * M_Rc * KILO + R * h_h) / h_w


@equation("Short column's shear", "V_Ed", "kN", "Whichever comes first")
def demand(mu: Real, V_h: Real, V_r: Real) -> Real:
    """
    mu: rotation of the free length, over that at yield
    V_h: shear with hinges at both ends of the free length (kN)
    V_r: shear when the wall gives way (kN)
    """
    return np.minimum(np.minimum(mu, 1) * V_h, V_r)


@equation("Rotation of the free length, over that at yield", "mu", "", "It takes all of the sway")
def ductility(delta: Real, H: Real, l_c: Real, theta_y: Real) -> Real:
    """
    delta: storey's drift, beyond that which closes any gap (%)
    H: frame's height (mm)
    l_c: free length (mm)
    theta_y: its chord rotation at yield (rad)
    """
    return delta / 100 * H / (l_c * theta_y)


@equation("Resistance after cycles", "V_R", "kN", "The loss of EN 1998-3 Eq. A.12")
def degraded(V_0: Real, mu_pl: Real) -> Real:
    """
    V_0: resistance of the short span before it yields (kN)
    mu_pl: plastic rotation over the chord rotation at yield
    """
    return (1 - 0.05 * np.minimum(5, mu_pl)) * V_0
