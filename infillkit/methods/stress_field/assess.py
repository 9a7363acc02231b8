"""What the stress field says of a bay: its stiffness, its contact, and where it first gives way."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache, cached_property
from typing import TYPE_CHECKING

import numpy as np

from infillkit.core.equation import Sheet
from infillkit.core.notices import Notice, caution, note
from infillkit.core.result import Result, detail, output, result_type
from infillkit.core.text import figure
from infillkit.inputs.bay import Case, openings_of, without_openings
from infillkit.methods.best_estimate.formula import strength_values
from infillkit.methods.method import STRUCTURE, Method, MethodResult
from infillkit.methods.stress_field.limits import Limit, frame_yield_load, wall_limits
from infillkit.methods.stress_field.model import columns_of, sides_of, system_of, why_no_field
from infillkit.methods.stress_field.strut import matching_width
from infillkit.solvers.panel.system import ColumnForces, Pressures, State, System

if TYPE_CHECKING:
    from threadpoolctl import ThreadpoolController

_STEPS = (0, 1 / 16, 1 / 8, 1 / 4, 1 / 2, 1, 2)  # of the best estimate


@result_type
class Bearing(Result):
    length: float = output("Length in contact", "mm")
    peak_pressure: float = output("Highest pressure; it grows as the mesh is refined", "MPa")
    force: float = output("Force across it", "kN")


@result_type
class StressField(MethodResult):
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
    system: System
    separated: State
    bonded: State

    @cached_property
    def opening_factor(self) -> float | None:
        """Its strut's width over that of the same wall without its opening."""
        if not openings_of(self.case) or not self.strut_width:
            return None
        solid = stress_field(without_openings(self.case).replace({"load.lateral": self.load}))
        return self.strut_width / solid.strut_width if solid.strut_width else None


def _end_shear(case: Case, column: ColumnForces, at_top: bool) -> float:
    """The mean over 1.5 depths from the end, as Di Trapani et al. take it."""
    heights = column.height
    zone = min(1.5 * case.column.depth, heights[-1])
    within = np.diff(np.clip(heights[-1] - heights if at_top else heights, 0, zone))
    return float(np.abs(within) @ column.shear[1:] / zone)


@cache
def _blas() -> "ThreadpoolController":
    import scipy.linalg  # noqa: F401 - its BLAS must be loaded to be found
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()


def _as_lists(forces: ColumnForces) -> dict[str, list[float]]:
    return {name: values.tolist() for name, values in forces._asdict().items()}


def _bearing(pressures: Pressures, thickness: float) -> Bearing:
    _, lengths, values = pressures
    force = lengths @ values * thickness / 1000
    return Bearing(float(lengths @ (values > 0)), float(values.max()), float(force))


def stress_field(case: Case, finer: int = 1) -> StressField:
    """The stress field of a bay with a wall, on a mesh `finer` times as fine as usual."""
    # On matrices this small, NumPy's and SciPy's threads only fight, and double the time.
    with _blas().limit(limits=1, user_api="blas"):
        return _solved(case, system_of(case, finer))


def _solved(case: Case, system: System) -> StressField:
    best = float(strength_values(case, Sheet()).best_estimate)
    load = case.load.lateral or best / 2
    states = system.separated(sorted({load, *(best * step for step in _STEPS)}))
    state, bonded = next(it for it in states if it.load == load), system.bonded(load)
    stiffness = load / (state.sway - states[0].sway)

    limits = wall_limits(case, system.grid, states)
    ends = {name: it.load for name, it in limits.items() if it}
    if (yielding := frame_yield_load(case, system, states)) is not None:
        ends["frame yields"] = yielding
    ends = ends or {"the last load tried": states[-1].load}
    first = min(ends, key=lambda name: ends[name])

    pressures = {name: system.pressures(state, side) for name, side in sides_of(case).items()}
    columns = {name: system.column(state, side) for name, side in columns_of(case).items()}
    shears = {name: _end_shear(case, it, name == "windward") for name, it in columns.items()}
    found = StressField(
        load=load,
        stiffness=stiffness,
        bonded_stiffness=load / (bonded.sway - system.bonded(0).sway),
        strut_width=matching_width(case, stiffness),
        valid_up_to=ends[first],
        first_limit=first,
        converged=all(it.contact.converged for it in states),
        limits=limits,
        contact={name: _bearing(it, system.bay.thickness) for name, it in pressures.items()},
        column_shear=shears,
        columns={name: _as_lists(it) for name, it in columns.items()},
        system=system,
        separated=state,
        bonded=bonded,
        case=case,
    )
    return replace(found, notices=list(_notices(found)))


def _notices(found: StressField) -> Iterator[Notice]:
    if not found.converged:
        yield caution(
            "not_converged",
            "The contact iteration did not converge. Do not rely on the stress field; try a "
            "slightly different load.",
        )
    if found.load > found.valid_up_to:
        yield caution(
            "past_elastic_limit",
            f"The stress field is elastic, and holds up to {figure(found.valid_up_to, 3)} kN "
            f"({found.first_limit}). At {figure(found.load, 3)} kN the real bay is damaged, and "
            "softer than this.",
        )
    height, length = found.case.clear_height, found.case.clear_length
    widest = 2 * height * length / np.hypot(height, length)
    if found.strut_width is None or found.strut_width > widest:
        yield note(
            "no_matching_strut",
            "No strut that fits in the panel is as stiff as this. The wall still bears along much "
            "of its rim, held there by gravity.",
        )
    if found.case.analysis.p_delta:
        yield note("p_delta_ignored", "The stress field leaves P-delta out.")


STRESS_FIELD = Method(
    "panel",
    "Stress field",
    lambda case, _: stress_field(case),
    why_not=why_no_field,
    reads=(*STRUCTURE, "load.lateral"),
    switch="panel",
)
