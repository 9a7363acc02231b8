"""How far a member's plastic hinge can turn: EN 1998-3 Eq. A.3. It is the default of a field."""

from typing import TYPE_CHECKING

import numpy as np

from infillkit.core.equation import KILO, PEER, Sheet, equation
from infillkit.core.types import Real
from infillkit.inputs.layout import bars_of
from infillkit.inputs.stirrups import read_stirrups

if TYPE_CHECKING:
    from infillkit.inputs.bay import Case
    from infillkit.inputs.member import Member

_DETAILING = {"seismic": 1.0, "old": 1.2}


@equation("Confinement's effectiveness", "alpha", "", f"EN 1998-3 Eq. A.2; {PEER}")
def confinement(s: Real, b_0: Real, h_0: Real, B: Real) -> Real:
    """
    s: stirrups' spacing (mm)
    b_0: width of the core, to the stirrup's centre line (mm)
    h_0: depth of the core (mm)
    B: sum of the squared distances between the bars that stirrups hold (mm²)
    """
    return (
        np.maximum(1 - s / (2 * b_0), 0)
        * np.maximum(1 - s / (2 * h_0), 0)
        * np.maximum(1 - B / (6 * b_0 * h_0), 0)
    )


@equation("Plastic rotation capacity", "theta_pl", "rad", f"EN 1998-3 Eq. A.3, γel 1.8; {PEER}")
def plastic_rotation(
    k: Real, nu: Real, r: Real, f_c: Real, L_V: Real, h: Real, alpha: Real, rho_sx: Real, f_y: Real
) -> Real:
    """
    k: 1 with seismic detailing, and 1.2 without
    nu: axial load ratio
    r: mechanical ratio of the compressed bars, over that of all the others
    f_c: concrete's strength (MPa)
    L_V: shear span (mm)
    h: section's depth (mm)
    alpha: confinement's effectiveness
    rho_sx: ratio of the stirrups
    f_y: stirrups' yield strength (MPa)
    """
    return (
        0.0145
        / (1.8 * k)
        * 0.25**nu
        * r**0.3
        * f_c**0.2
        * np.minimum(L_V / h, 9) ** 0.35
        * 25 ** np.minimum(alpha * rho_sx * f_y / f_c, 0.5)
    )


def _stirrup_terms(sheet: Sheet, member: "Member") -> tuple[Real, Real]:
    """The confinement's effectiveness and the stirrups' ratio. Each leg holds two bars."""
    if not member.stirrups:
        return 0.0, 0.0
    area, diameter, spacing, legs, *_ = read_stirrups(member.stirrups)
    # Sizes are checked only after the defaults are filled in.
    b_0 = np.maximum(member.width - 2 * member.cover - diameter, 1)
    h_0 = np.maximum(member.depth - 2 * member.cover - diameter, 1)
    apart = 2 * h_0**2 + 2 * b_0**2 / max(legs - 1, 1)
    return sheet(confinement, spacing, b_0, h_0, apart), area / (member.width * spacing)


def rotation_capacity(
    sheet: Sheet, member: "Member", case: "Case", length: Real, axial: Real
) -> Real:
    """In rad, for a member of this length (mm) and axial force (kN), bent in its weaker sense."""
    f_c, f_y = case.concrete.strength, case.steel.yield_strength
    squash = member.depth * member.width * f_c
    areas = [layer.area for layer in bars_of(member).layers]
    compressed = min(areas[0], areas[-1])
    others = sum(areas) - compressed
    r = np.maximum(compressed * f_y / squash, 0.01) / np.maximum(others * f_y / squash, 0.01)
    k, nu = _DETAILING[case.analysis.detailing], np.clip(axial * KILO / squash, 0, 1)
    alpha, rho_sx = _stirrup_terms(sheet, member)
    return sheet(plastic_rotation, k, nu, r, f_c, length / 2, member.depth, alpha, rho_sx, f_y)
