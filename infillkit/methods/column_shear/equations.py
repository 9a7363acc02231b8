"""The shear at a column's end that the wall's thrust causes."""

import numpy as np

from infillkit.core.equation import KILO, cos, equation, sin
from infillkit.core.types import Real

FRICTION = 0.7
SHAPES = (1.0, 1.5)  # of the panels that Di Trapani et al. studied, length over height
_CONTACT = {"windward": (0.30, 0.25), "leeward": (0.40, 0.30)}
OVERSTRENGTH = {"DCM": 1.1, "DCH": 1.3}
_CODE = "EN 1998-1 5.9; unchecked"


def contact_share(side: str, shape: Real) -> Real:
    """The share of the panel's length over which friction acts."""
    return np.interp(shape, SHAPES, _CONTACT[side])


@equation("Share of the strut's force", "c", "", "Di Trapani et al., Eq. 5")
def transfer(theta: Real, mu: Real, a: Real, l_w: Real, w: Real) -> Real:
    """
    theta: angle of the wall's diagonal (°)
    mu: friction between wall and frame
    a: share of the wall's length over which friction acts
    l_w: wall's clear length (mm)
    w: strut's width (mm)
    """
    return cos(theta) - mu * sin(theta) * a * l_w / w


@equation("Total shear demand", "V_d", "kN", "Di Trapani et al., Eq. 1")
def total_demand(V_frame: Real, N: Real, c: Real) -> Real:
    """
    V_frame: shear in the column from the frame's own sway (kN)
    N: strut's axial force (kN)
    c: share of that force which the column takes
    """
    return V_frame + N * c


@equation("Distance of the wall's thrust from the joint", "a", "mm", "Ours: a triangle of pressure")
def thrust_distance(w: Real, theta: Real, h_w: Real) -> Real:
    """
    w: strut's width, of which half bears on the column (mm)
    theta: angle of the wall's diagonal (°)
    h_w: wall's clear height (mm)
    """
    return np.minimum(w / (2 * cos(theta)), h_w) / 3


@equation("Loaded length of the column", "l_c", "mm", _CODE)
def loaded_length(w: Real, theta: Real, h_w: Real) -> Real:
    """
    w: strut's width (mm)
    theta: angle of the wall's diagonal (°)
    h_w: wall's clear height (mm)
    """
    return np.minimum(w / cos(theta), h_w)


@equation("Panel's sliding strength", "V_p", "kN", _CODE)
def panel_strength(f_v: Real, t: Real, l_w: Real) -> Real:
    """
    f_v: sliding strength of a bed joint (MPa)
    t: wall's thickness (mm)
    l_w: wall's clear length (mm)
    """
    return f_v * t * l_w / KILO


@equation("Shear with hinges at both ends of it", "V_h", "kN", _CODE)
def hinge_shear(gamma_Rd: Real, M_Rc: Real, l_c: Real) -> Real:
    """
    gamma_Rd: overstrength factor
    M_Rc: column's moment capacity (kNm)
    l_c: loaded length of the column (mm)
    """
    return 2 * gamma_Rd * M_Rc * KILO / l_c


@equation("Local shear demand", "V_Ed", "kN", _CODE)
def code_demand(V_p: Real, V_h: Real) -> Real:
    """
    V_p: wall's sliding strength (kN)
    V_h: shear with hinges at both ends of the loaded length (kN)
    """
    return np.minimum(V_p, V_h)
