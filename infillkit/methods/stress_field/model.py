"""A bay as the system whose stress field is solved."""

import numpy as np

from infillkit.core.errors import input_error
from infillkit.inputs.bay import Case, from_left, infill_of, openings_of, wall_of
from infillkit.inputs.opening import edges_of
from infillkit.methods.frames import plan_of_bay
from infillkit.solvers.panel.grid import Grid, Hole, grid_over
from infillkit.solvers.panel.system import InfilledFrame, Side, System

_OPEN_SIDES = {"none": (), "top": (Side.BEAM,), "sides": (Side.LEFT, Side.RIGHT)}


def grid_of(case: Case, finer: int = 1) -> Grid:
    """The wall's mesh, `finer` times as fine as usual."""
    holes = [Hole(*edges_of(it, case.clear_length / 2)) for it in openings_of(case).values()]
    return grid_over(case.clear_length, case.clear_height, holes, finer)


def system_of(case: Case, finer: int) -> System:
    """Raises InputError if an opening leaves next to no wall."""
    grid, wall = grid_of(case, finer), infill_of(case)
    if (openings := openings_of(case)) and grid.solid[1:-1, 1:-1].sum() < 4:
        key = max(openings, key=lambda key: openings[key].width)
        cure = "leaves too little wall for a stress field. Reduce the opening."
        raise input_error(f"{key}.width", openings[key].width, cure)
    bay = InfilledFrame(
        plan=plan_of_bay(case),
        grid=grid,
        modulus=wall.modulus / 1000,
        thickness=wall.thickness,
        unit_weight=wall.unit_weight / 1e9,
        friction=wall.friction,
        open_sides=_OPEN_SIDES[wall.gap],
        gap_width=wall.gap_width,
        column_load=case.load.column_axial,
        beam_load=case.load.beam_load / 1000,
        from_left=from_left(case),
    )
    return System(bay)


def columns_of(case: Case) -> dict[str, Side]:
    """The side on which the windward and the leeward column stand."""
    if from_left(case):
        return {"windward": Side.LEFT, "leeward": Side.RIGHT}
    return {"windward": Side.RIGHT, "leeward": Side.LEFT}


def sides_of(case: Case) -> dict[str, Side]:
    """All four sides, by their names in a result."""
    return columns_of(case) | {"beam": Side.BEAM, "base": Side.BASE}


def why_no_field(case: Case) -> str | None:
    """The reason that a bay has no stress field, if there is one."""
    if case.infill is None:
        return "There is no stress field: the bay has no infill."
    wall = wall_of(case)
    if np.any(wall.height < wall.clear_height - 1):
        return "There is no stress field for a wall that stops short of the beam."
    if np.any(wall.open_length > 0.99):
        return "There is no stress field: the openings cut the wall in two."
    return None
