"""Where the elastic picture ends: the wall cracks, slides or crushes, or a hinge forms."""

import numpy as np

from infillkit.core.equation import Sheet
from infillkit.core.result import Result, output, result_type
from infillkit.core.types import Array
from infillkit.inputs.bay import Case, infill_of
from infillkit.methods.bare_frame.assess import frame_values
from infillkit.solvers.frame.linear import START_MOMENT
from infillkit.solvers.panel.grid import Grid, averaged
from infillkit.solvers.panel.plate import principal
from infillkit.solvers.panel.system import Side, State, System

_REACH = 0.1  # of the panel's shorter side: about one block


@result_type
class Limit(Result):
    load: float = output("Lateral load at which it is reached", "kN")
    x: float = output("Where, from the panel's left edge", "mm")
    y: float = output("Where, above the base", "mm")


def _first_excess(states: list[State], excess: Array) -> tuple[float, int] | None:
    """The lowest load at which an entry of `excess` passes zero, and that entry's flat index.

    `excess` has a row for each state.
    """
    for step, now in enumerate(excess):
        if now.max() > 0:
            if step == 0:
                return 0.0, int(now.argmax())
            before, low, high = excess[step - 1], states[step - 1].load, states[step].load
            share = np.where(now > 0, before / np.minimum(before - now, -1e-30), np.inf)
            return float(low + share.min() * (high - low)), int(share.argmin())
    return None


def wall_limits(case: Case, grid: Grid, states: list[State]) -> dict[str, Limit | None]:
    """Where the wall first reaches each of its strengths; None for one that it never does."""
    wall, gamma = infill_of(case), case.analysis.gamma_masonry
    reach = _REACH * min(case.clear_length, case.clear_height)
    stresses = averaged(grid, np.array([it.stresses for it in states]), reach).swapaxes(0, 1)
    (_, sigma_y, tau), (tension, compression) = stresses, principal(stresses)
    excesses = {
        "tension": tension - wall.diagonal_strength / gamma,
        "sliding": np.abs(tau) - wall.cohesion / gamma - wall.friction * np.maximum(-sigma_y, 0),
        "crushing": compression - wall.strength / gamma,
    }
    if case.analysis.strut_law == "elastic_plastic" and wall.cohesion == 0:
        del excesses["sliding"]  # a foam has no bed joints
    limits: dict[str, Limit | None] = dict.fromkeys(excesses)
    for name, excess in excesses.items():
        if found := _first_excess(states, excess):
            load, cell = found
            row, column = divmod(cell, grid.solid.shape[1])
            x, y = grid.x[column : column + 2].mean(), grid.y[row : row + 2].mean()
            limits[name] = Limit(load, float(x), float(y))
    return limits


def frame_yield_load(case: Case, system: System, states: list[State]) -> float | None:
    """The lateral load in kN at which a member first reaches its plastic moment."""
    frame, excess = frame_values(case, Sheet()), []
    for state in states:
        columns = (system.column(state, side).moment for side in (Side.LEFT, Side.RIGHT))
        beam = -state.frame.forces[system.along[Side.BEAM], START_MOMENT] / 1000
        in_beam = beam.max() - frame.sagging, -beam.min() - frame.hogging
        excess.append([*(np.abs(moment).max() - frame.column for moment in columns), *in_beam])
    found = _first_excess(states, np.array(excess))
    return found[0] if found else None
