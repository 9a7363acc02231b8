"""A wall's stiffness along its diagonal, and the codes' formulas for a period."""

from infillkit.core.equation import KILO, PEER, UNCHECKED, cos, equation, sin
from infillkit.core.types import Real


@equation("Masonry's modulus along the diagonal", "E_d", "MPa", f"Orthotropic elasticity; {PEER}")
def diagonal_modulus(E_h: Real, E_v: Real, G: Real, theta: Real) -> Real:
    """
    E_h: horizontal modulus (MPa)
    E_v: vertical modulus (MPa)
    G: shear modulus (MPa)
    theta: diagonal's slope (°)
    """
    return 1 / (
        cos(theta) ** 4 / E_h
        + sin(theta) ** 4 / E_v
        + (sin(theta) * cos(theta)) ** 2 * (1 / G - 0.4 / E_v)
    )


@equation("Period from the height", "T_1", "s", f"EN 1998-1 Eq. 4.6; {UNCHECKED}")
def by_height(C_t: Real, H: Real) -> Real:
    """
    C_t: 0.075 for a bare concrete frame, and 0.05 for other structures
    H: building's height (mm)
    """
    return C_t * (H / KILO) ** 0.75


@equation("Period of an infilled frame", "T_1", "s", f"IS 1893:2016 7.6.2; {UNCHECKED}")
def by_height_and_length(H: Real, d: Real) -> Real:
    """
    H: building's height (mm)
    d: its length in the direction of the shaking (mm)
    """
    return 0.09 * (H / KILO) / (d / KILO) ** 0.5
