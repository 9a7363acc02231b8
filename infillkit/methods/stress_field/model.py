"""A bay as the system whose stress field is solved."""

from infillkit.core.errors import input_error
from infillkit.inputs.bay import Case, infill_of
from infillkit.methods.frames import plan_of_bay
from infillkit.solvers.panel.grid import Grid, grid_over
from infillkit.solvers.panel.system import InfilledFrame, Side, System

_OPEN_SIDES = {"none": (), "top": (Side.BEAM,), "sides": (Side.LEFT, Side.RIGHT)}


def grid_of(case: Case, finer: int = 1) -> Grid:
    """The wall's mesh, `finer` times as fine as usual."""
    length, across, up = case.clear_length, [], []
    if hole := case.opening:
        across = [length / 2 + hole.offset + side * hole.width / 2 for side in (-1, 1)]
        up = [hole.sill, hole.sill + hole.height]
    return grid_over(length, case.clear_height, across, up, finer)


def system_of(case: Case, finer: int) -> System:
    """Raises InputError if an opening leaves next to no wall."""
    grid, wall = grid_of(case, finer), infill_of(case)
    if case.opening and grid.solid[1:-1, 1:-1].sum() < 4:
        cure = "leaves too little wall for a stress field. Reduce the opening."
        raise input_error("opening.width", case.opening.width, cure)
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
        from_left=case.load.direction == "from_left",
    )
    return System(bay)


def columns_of(case: Case) -> dict[str, Side]:
    """The side on which the windward and the leeward column stand."""
    if case.load.direction == "from_left":
        return {"windward": Side.LEFT, "leeward": Side.RIGHT}
    return {"windward": Side.RIGHT, "leeward": Side.LEFT}


def sides_of(case: Case) -> dict[str, Side]:
    """All four sides, by their names in a result."""
    return columns_of(case) | {"beam": Side.BEAM, "base": Side.BASE}
