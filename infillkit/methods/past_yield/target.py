"""The target displacement: how far the site's earthquake pushes the roof."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from infillkit.core.equation import Sheet
from infillkit.core.notices import Notice, caution
from infillkit.core.types import Array
from infillkit.inputs.building import BuildingSite
from infillkit.inputs.site import ground_of
from infillkit.methods import seismic
from infillkit.methods.past_yield import equations

_LEAST_RESIDUAL, _MOST_DUCTILITY = 0.25, 2.5  # for which Dolšek and Fajfar made their relation
_FALLS = 0.9  # a curve that keeps more of its peak than this has no fall to speak of


class Target(NamedTuple):
    """Of the roof, in mm."""

    n2: float
    infilled: float | None  # by Dolšek and Fajfar, where the curve falls as its walls are lost
    notices: list[Notice]

    @property
    def roof(self) -> float:
        """The larger governs."""
        return max(self.n2, self.infilled or 0)


def _fall(sway: Array, force: Array, peak: int, lost: int) -> tuple[float, float]:
    """Where a straight fall of the same energy begins, and the share of the peak it leaves."""
    top, least = force[peak], force[lost]
    energy = np.trapezoid(force[peak : lost + 1], sway[peak : lost + 1])
    start = 2 * (energy + top * sway[peak] - (top + least) / 2 * sway[lost]) / (top - least)
    return float(min(start, sway[lost])), float(least / top)


def _range_notices(mu_s: float, r_u: float) -> Iterator[Notice]:
    if r_u < _LEAST_RESIDUAL or mu_s > _MOST_DUCTILITY:
        yield caution(
            "extrapolated",
            f"The curve begins to fall at a ductility of {mu_s:.1f}, and keeps {r_u:.0%} of its "
            f"peak. Dolšek and Fajfar's target was made for at most {_MOST_DUCTILITY} and at least "
            f"{_LEAST_RESIDUAL:.0%}, so it is extrapolated. Check it with shake.",
        )


def target_of(
    sheet: Sheet,
    site: BuildingSite,
    masses: Array,
    shape: Array,
    roof: Array,
    shear: Array,
    lost: int | None,
) -> Target:
    """From a curve in mm and kN, under loads of `masses` times `shape`.

    `lost` is the step at which the critical storey has lost its walls; None if it has none.
    """
    mass = float(masses @ shape)
    gamma = float(mass / (masses @ shape**2))
    sheet.note("Oscillator's mass", "m", mass, "t", "Σ mᵢ φᵢ, with φ = 1 at the roof")
    sheet.note("Roof's sway over the oscillator's", "Gamma", gamma, "", "m / Σ mᵢ φᵢ²")
    sway, force, peak = roof / gamma, shear / gamma, int(shear.argmax())
    F_y = sheet.note("Oscillator's peak load", "F_y", float(force[peak]), "kN", "The peak, over Γ")
    energy = np.trapezoid(force[: peak + 1], sway[: peak + 1])
    d_y = sheet(equations.yield_sway, sway[peak], energy, F_y)
    T, ground = float(sheet(equations.period, mass, d_y, F_y)), ground_of(site)
    S_e = seismic.spectral_acceleration(sheet, site, T, site.damping)
    R = float(sheet(equations.reduction, S_e, mass, F_y))
    mu = sheet(equations.n2_ductility, R, T, ground.T_C)
    n2 = float(sheet(equations.target, gamma, mu, d_y, title="Target by N2"))
    if lost is None or lost <= peak or force[lost] > _FALLS * F_y:
        return Target(n2, None, [])
    start, r_u = _fall(sway, force, peak, lost)
    mu_s, r_u = max(start / float(d_y), 1), max(r_u, 0.1)
    sheet.note(
        "Ductility where the fall begins", "mu_s", mu_s, "", "The curve, for the same energy"
    )
    source = "Once the walls are lost; at least 0.1"
    sheet.note("Share of the peak that is left", "r_u", r_u, "", source)
    branch = equations.infilled_branch(R, mu_s, r_u, T, ground.T_C, ground.T_D)
    mu = sheet(equations.infilled_ductility, R, *branch)
    infilled = float(sheet(equations.target, gamma, mu, d_y, title="Target by Dolšek and Fajfar"))
    return Target(n2, infilled, list(_range_notices(mu_s, r_u)) if R > 1 else [])
