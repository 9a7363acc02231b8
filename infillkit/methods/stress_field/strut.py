"""The elastic frame with a strut, which the stress field is compared with."""

from typing import NamedTuple

import numpy as np

from infillkit.core.equation import Sheet, cos
from infillkit.core.types import Array
from infillkit.inputs.bay import Case, infill_of
from infillkit.methods.column_shear.actions import SIDES, strut_share
from infillkit.methods.column_shear.equations import total_demand
from infillkit.methods.frames import plan_of_bay
from infillkit.methods.strut.assess import Strut
from infillkit.solvers.frame.builder import build_frame
from infillkit.solvers.frame.linear import START_MOMENT, TENSION, X
from infillkit.solvers.frame.portal import COLUMNS, STRUT, WINDWARD_TOP, diagonal_bar


class _Braced(NamedTuple):
    """Under a lateral load of 1 kN."""

    sway: float
    in_wall: float  # the horizontal part of the strut's force
    in_columns: Array  # shear, windward and leeward


def _braced(case: Case, width: float) -> _Braced:
    wall = infill_of(case)
    bar = diagonal_bar(wall.modulus / 1000 * wall.thickness * width)
    frame, loads = build_frame(plan_of_bay(case), [bar]), np.zeros((4, 3))
    loads[WINDWARD_TOP, X] = 1
    response = frame.solve(loads)
    return _Braced(
        sway=response.displacements[WINDWARD_TOP, X],
        in_wall=-response.forces[STRUT, TENSION] * frame.direction[STRUT, X],
        in_columns=response.forces[COLUMNS, START_MOMENT:].sum(1) / frame.length[COLUMNS],
    )


def matching_width(case: Case, stiffness: float) -> float | None:
    """The width in mm of a strut that gives the bay this stiffness in kN/mm, if any does.

    The strut and the columns' stretch are springs in a row.
    """
    bare, narrow, wide = (1 / _braced(case, width).sway for width in (1e-9, 1000, 2000))
    if stiffness <= bare:
        return 0.0
    own = 2000 * (1 / (narrow - bare) - 1 / (wide - bare))  # flexibility times width
    left = 1 / (stiffness - bare) - (1 / (narrow - bare) - own / 1000)
    return float(own / left) if left > 0 else None


def di_trapani_shears(strut: Strut, load: float) -> dict[str, float]:
    """The shear at each column's loaded end under a lateral load, all in kN."""
    braced = _braced(strut.case, max(strut.width * strut.opening_factor, 1e-9))
    force, shears = braced.in_wall / cos(strut.theta), {}
    for side, column in SIDES.items():
        share = strut_share(strut, side, Sheet())
        shears[side] = load * float(total_demand(braced.in_columns[column], force, share))
    return shears
