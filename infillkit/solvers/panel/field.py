"""What the stress field says of a bay: its stiffness, its contact, and where it first gives way."""

from functools import cache, cached_property
from typing import Any

import numpy as np

from infillkit.methods import local_shear
from infillkit.methods.bare_frame import frame_values
from infillkit.methods.best_estimate import strength_values
from infillkit.methods.equation import Sheet, cos
from infillkit.methods.strut import assess_strut, why_no_strut
from infillkit.model.case import Case, wall_of
from infillkit.model.errors import refusal
from infillkit.model.result import Result, detail, output, result_type
from infillkit.model.section import Real
from infillkit.model.text import figure
from infillkit.solvers.frame import Member
from infillkit.solvers.panel.system import State, System
from infillkit.solvers.panel.wall import averaged, grid_of, principal
from infillkit.solvers.portal import STRUT, TOP, portal_of

NO_WALL = "There is no stress field: the bay has no infill."
_STEPS = (0, 1 / 16, 1 / 8, 1 / 4, 1 / 2, 1, 2)  # of the best estimate
_REACH = 0.1  # of the panel's shorter side: about one block


@result_type
class Limit(Result):
    load: float = output("Lateral load at which it is reached", "kN")
    x: float = output("Where, from the panel's left edge", "mm")
    y: float = output("Where, above the base", "mm")


@result_type
class Bearing(Result):
    length: float = output("Length in contact", "mm")
    peak_pressure: float = output("Highest pressure; it grows as the mesh is refined", "MPa")
    force: float = output("Force across it", "kN")


@result_type
class Panel(Result):
    load: float = output("Lateral load of the stress field", "kN")
    stiffness: float = output("Secant stiffness at that load", "kN/mm")
    bonded_stiffness: float = output("Stiffness before the wall separates", "kN/mm")
    strut_width: float | None = output("Width of a strut of the same stiffness", "mm")
    valid_up_to: float = output("Load up to which the elastic picture holds", "kN")
    first_limit: str = output("What ends it")
    converged: bool = output("Whether the contact iteration converged")
    limits: dict[str, Limit | None] = detail()  # tension, sliding, crushing
    contact: dict[str, Bearing] = detail()  # windward, leeward, beam, base
    column_shear: dict[str, float] = detail()  # the mean over each column's loaded end
    columns: dict[str, dict[str, list[float]]] = detail()  # height, shear, moment
    warnings: list[str] = detail()
    system: System
    separated: State
    bonded: State
    case: Case

    @cached_property
    def opening_factor(self) -> float | None:
        """Its strut's width over that of the same wall without its opening."""
        if self.case.opening is None or not self.strut_width:
            return None
        solid = stress_field(self.case.replace({"opening": None, "load.lateral": self.load}))
        return self.strut_width / solid.strut_width if solid.strut_width else None


def sides_of(case: Case) -> dict[str, str]:
    columns = ("left", "right") if case.load.direction == "from_left" else ("right", "left")
    return {"windward": columns[0], "leeward": columns[1], "beam": "beam", "base": "base"}


def _strut_response(case: Case, width: float) -> tuple[float, float, Real]:
    """Under 1 kN: the sway, the force in a bar between the joints, and the columns' shears."""
    portal, wall = portal_of(case, None), wall_of(case)
    portal.members.append(Member(TOP, 1, wall.modulus / 1000 * wall.thickness * width))
    frame, loads = portal.frame(), np.zeros((4, 3))
    loads[TOP, 0] = 1
    response = frame.solve(loads)
    shears = response.forces[:2, 1:].sum(1) / frame.length[:2]
    return (
        response.displacements[TOP, 0],
        -response.forces[STRUT, 0] * frame.direction[STRUT, 0],
        shears,
    )


def _strut_width(case: Case, stiffness: float) -> float | None:
    """None if no strut is that stiff. The strut and the columns' stretch are springs in a row."""
    bare, narrow, wide = (1 / _strut_response(case, width)[0] for width in (1e-9, 1000, 2000))
    if stiffness <= bare:
        return 0.0
    own = 2000 * (1 / (narrow - bare) - 1 / (wide - bare))  # flexibility times width
    left = 1 / (stiffness - bare) - (1 / (narrow - bare) - own / 1000)
    return float(own / left) if left > 0 else None


def _first_crossing(loads: list[float], excess: Real) -> tuple[float, Any] | None:
    """The lowest load at which any entry of `excess`, a row for each load, passes zero."""
    for step, now in enumerate(excess):
        if now.max() > 0:
            if step == 0:
                return 0.0, np.unravel_index(now.argmax(), now.shape)
            share = np.where(
                now > 0, excess[step - 1] / np.minimum(excess[step - 1] - now, -1e-30), 2
            )
            load = loads[step - 1] + share.min() * (loads[step] - loads[step - 1])
            return float(load), np.unravel_index(share.argmin(), now.shape)
    return None


def _limits(case: Case, system: System, states: list[State]) -> dict[str, Limit | None]:
    wall, grid, gamma = wall_of(case), system.wall.grid, case.analysis.gamma_masonry
    reach = _REACH * min(case.clear_length, case.clear_height)
    stresses = averaged(grid, np.array([it.stresses for it in states]), reach).transpose(1, 0, 2, 3)
    tension, compression = principal(stresses)
    excesses = {
        "tension": tension - wall.diagonal_strength / gamma,
        "sliding": np.abs(stresses[2])
        - wall.cohesion / gamma
        - wall.friction * np.maximum(-stresses[1], 0),
        "crushing": compression - wall.strength / gamma,
    }
    if case.analysis.strut_law == "elastic_plastic" and wall.cohesion == 0:
        del excesses["sliding"]  # a foam has no bed joints
    limits: dict[str, Limit | None] = dict.fromkeys(excesses)
    for name, excess in excesses.items():
        if found := _first_crossing([it.load for it in states], excess):
            load, (row, column) = found
            limits[name] = Limit(
                load, float(grid.x[column : column + 2].mean()), float(grid.y[row : row + 2].mean())
            )
    return limits


def _frame_yields(case: Case, system: System, states: list[State]) -> float | None:
    _, _, column, sagging, hogging, _ = frame_values(case, Sheet())
    excess = []
    for state in states:
        columns = [
            np.abs(system.column(state, side)[2]).max() - column for side in ("left", "right")
        ]
        beam = -state.frame.forces[system.along["beam"], 1] / 1000
        excess.append([*columns, beam.max() - sagging, -beam.min() - hogging])
    found = _first_crossing([it.load for it in states], np.array(excess))
    return found[0] if found else None


def _end_shear(case: Case, heights: Real, shear: Real, at_top: bool) -> float:
    """The mean over 1.5 depths from the end, as Di Trapani et al. take it."""
    zone = min(1.5 * case.column.depth, heights[-1])
    within = np.diff(np.clip(heights[-1] - heights if at_top else heights, 0, zone))
    return float(np.abs(within) @ shear[1:] / zone)


@cache
def _blas() -> Any:
    import scipy.linalg  # noqa: F401 - its BLAS must be loaded to be found
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()


def stress_field(case: Case, finer: int = 1) -> Panel:
    # On matrices this small, NumPy's and SciPy's threads only fight, and double the time.
    with _blas().limit(limits=1, user_api="blas"):
        return _solved(case, finer)


def _solved(case: Case, finer: int) -> Panel:
    grid = grid_of(case, finer)
    if grid.solid[1:-1, 1:-1].sum() < 4:
        raise refusal(
            "opening.width",
            case.opening and case.opening.width,
            "leaves too little wall for a stress field. Reduce the opening.",
        )
    system, best = System(case, grid), float(strength_values(case, Sheet())[0])
    load = case.load.lateral or best / 2
    states = system.separated(sorted({load, *(best * step for step in _STEPS)}))
    state, bonded = next(it for it in states if it.load == load), system.bonded(load)
    stiffness = load / (state.sway - states[0].sway)

    limits = _limits(case, system, states)
    ends = {name: it.load for name, it in limits.items() if it}
    if (yielding := _frame_yields(case, system, states)) is not None:
        ends["frame yields"] = yielding
    ends = ends or {"the last load tried": states[-1].load}
    first = min(ends, key=ends.__getitem__)

    contact, columns, shears = {}, {}, {}
    for name, side in sides_of(case).items():
        _, shares, pressure = system.pressures(state, side)
        force = shares @ pressure * wall_of(case).thickness / 1000
        contact[name] = Bearing(float(shares @ (pressure > 0)), float(pressure.max()), float(force))
        if name != side:
            heights, shear, moment = system.column(state, side)
            columns[name] = {
                "height": heights.tolist(),
                "shear": shear.tolist(),
                "moment": moment.tolist(),
            }
            shears[name] = _end_shear(case, heights, shear, name == "windward")
    converged, width = all(it.contact.converged for it in states), _strut_width(case, stiffness)
    return Panel(
        load=load,
        stiffness=stiffness,
        bonded_stiffness=load / (bonded.sway - system.bonded(0).sway),
        strut_width=width,
        valid_up_to=ends[first],
        first_limit=first,
        converged=converged,
        limits=limits,
        contact=contact,
        column_shear=shears,
        columns=columns,
        warnings=_warnings(case, load, ends[first], first, converged, width),
        system=system,
        separated=state,
        bonded=bonded,
        case=case,
    )


def _warnings(
    case: Case, load: float, valid: float, first: str, converged: bool, width: float | None
) -> list[str]:
    warnings = []
    if not converged:
        warnings.append(
            "The contact iteration did not converge. Do not rely on the stress field; try a "
            "slightly different load."
        )
    if load > valid:
        warnings.append(
            f"The stress field is elastic, and holds up to {figure(valid, 3)} kN ({first}). At "
            f"{figure(load, 3)} kN the real bay is damaged, and softer than this."
        )
    if width is None or width > 2 * case.clear_height * case.clear_length / np.hypot(
        case.clear_height, case.clear_length
    ):
        warnings.append(
            "No strut that fits in the panel is as stiff as this. The wall still bears along much "
            "of its rim, held there by gravity."
        )
    if case.analysis.p_delta:
        warnings.append("The stress field leaves P-delta out.")
    return warnings


def closed_forms(panel: Panel) -> dict[str, Any] | None:
    """The published formulas' answers for the same bay and load, where they have any."""
    case = panel.case
    if why_no_strut(case):
        return None
    strut = assess_strut(case)
    _, in_wall, in_columns = _strut_response(case, max(strut.width * strut.opening_factor, 1e-9))
    shears, shape = {}, case.clear_length / case.clear_height
    for side, own in zip(("windward", "leeward"), in_columns, strict=True):
        contact = local_shear.contact_share(side, shape)
        share = local_shear.transfer(
            strut.theta, local_shear.FRICTION, contact, case.clear_length, strut.width
        )
        shears[side] = panel.load * local_shear.total_demand(
            own, in_wall / cos(strut.theta), max(share, 0)
        )
    return {"strut": strut, "column_shear": shears}
