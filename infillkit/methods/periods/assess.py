"""The first modes of a building with its walls, for small vibrations. It needs no bars."""

import numpy as np

from infillkit.core.equation import Sheet
from infillkit.core.result import Result, detail, output, result_type
from infillkit.inputs.building import Building, needs_frame, storeys_of
from infillkit.inputs.masonry import PRESETS
from infillkit.inputs.storey import Storey
from infillkit.methods.frames import plan_of_building
from infillkit.methods.mechanisms.equations import diagonal_angle
from infillkit.methods.periods import equations
from infillkit.methods.strut import equations as struts
from infillkit.solvers.frame.builder import floor_flexibility
from infillkit.solvers.frame.modes import lowest_modes, taking_part

_MODES = 3


@result_type
class Mode(Result):
    period: float = output("Period, with the walls", "s")
    mass_share: float = output("Share of the mass that takes part")
    shape: list[float] = detail()  # from the first floor up; its largest value is 1


def wall_stiffness(building: Building, storey: Storey, bay: int) -> float:
    """kN/mm sideways, of Bertoldi's elastic strut. A wall that does not fill its frame has none."""
    wall = storey.walls[bay]
    if wall is None or wall.stops_short or wall.infill.gap == "sides":
        return 0.0
    assert storey.columns and building.concrete
    infill, h_w, l_w = wall.infill, wall.clear_height, wall.clear_length
    theta, d = diagonal_angle(h_w, l_w), struts.diagonal(h_w, l_w)
    modulus, preset = infill.modulus, PRESETS.get(infill.material or "", {})
    if "shear_modulus" in preset and "modulus" not in infill.model_fields_set:
        moduli = preset["horizontal_modulus"], modulus, preset["shear_modulus"]
        modulus = float(equations.diagonal_modulus(*moduli, theta))
    I_c = sum(it.width * it.depth**3 / 24 for it in storey.columns[bay : bay + 2])
    frame = building.concrete.modulus, I_c, h_w
    lam = struts.relative_stiffness(storey.level.height, modulus, infill.thickness, theta, *frame)
    width = np.minimum(struts.bertoldi(d, *struts.bertoldi_constants(lam), lam), 2 * h_w * l_w / d)
    factor = 1.0
    if wall.openings:
        factors = struts.opening_factors(Sheet(), wall.opening_ratio, wall.open_length)
        factor = float(factors[building.analysis.opening_factor])
    return float(struts.secant_stiffness(factor, modulus, width, infill.thickness, theta, d))


def infilled_modes(building: Building, springs: list[float]) -> list[Mode]:
    """Empty without the masses. Without members, the storeys are `springs` in a row, in kN/mm."""
    masses = np.array([storey.level.mass or 0 for storey in storeys_of(building)])
    if not masses.all():
        return []
    if needs_frame(building):
        braces = {
            (index, bay): wall_stiffness(building, storey, bay)
            for index, storey in enumerate(storeys_of(building))
            for bay in range(len(storey.walls))
        }
        flexibility = floor_flexibility(plan_of_building(building), braces)
    else:
        sways = np.cumsum(1 / np.array(springs))
        flexibility = np.minimum.outer(sways, sways)
    return [
        Mode(period, taking_part(masses, shape) / float(masses.sum()), shape.tolist())
        for period, shape in lowest_modes(masses, flexibility, _MODES)
    ]


def code_periods(building: Building) -> dict[str, float]:
    """In s, by each code's formula. The frame's own length stands for the building's."""
    height, length = building.height, sum(building.building.bays)
    return {
        "EN 1998-1, bare frame": float(equations.by_height(0.075, height)),
        "EN 1998-1, other structures": float(equations.by_height(0.05, height)),
        "IS 1893, with infills": float(equations.by_height_and_length(height, length)),
    }
