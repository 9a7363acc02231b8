"""After each step: the members' axial forces, their shear, and whether the frame has collapsed."""

from infillkit.core.types import Array
from infillkit.solvers.compiling import law
from infillkit.solvers.records import Record
from infillkit.solvers.sway.laws import plastic_rotation
from infillkit.solvers.sway.limits import (
    COLLAPSE_DRIFT,
    FADE,
    LEAST_SCALE,
    RESIDUAL,
    SPENT_DUCTILITY,
)
from infillkit.solvers.sway.records import FRESH, MOMENT, SPENT, Collapse, Parts, Sheared


@law
def _at_axial(tables: Array, index: int, row: int, member: Record, compression: float) -> float:
    last = tables.shape[2] - 1
    place = min(max((compression - member.least_axial) / member.axial_step, 0.0), last - 1e-9)
    low = int(place)
    below, above = tables[index, row, low], tables[index, row, low + 1]
    return below + (place - low) * (above - below)


@law
def _fail(member: Record, cause: Sheared, drift: float, left: float) -> None:
    if member.sheared == 0:
        member.sheared, member.sheared_at, member.left = cause.value, drift, min(left, 1.0)


@law
def _thrusts(parts: Parts) -> None:
    """Where a wall bears on a column: Di Trapani's demand, against the end's resistance."""
    members, basics = parts.members, parts.basics
    for index in range(len(parts.struts)):
        bar, force = parts.struts[index], parts.walls[index].force
        for side in range(2 if force > 0 else 0):
            number = bar.leeward if side else bar.windward
            column = members[number]
            own = abs(basics[number, 1].force + basics[number, 2].force) / column.length
            share = bar.leeward_share if side else bar.windward_share
            demand = min(own + share * force, 2 * own + bar.sideways * force)
            resistance = _at_axial(parts.end_tables, index, side, column, -basics[number, 0].force)
            column.thrust_use = max(column.thrust_use, demand / resistance)
            if demand > resistance:
                _fail(column, Sheared.BY_THRUST, parts.storeys[column.storey].peak_drift, 1.0)


@law
def check(parts: Parts) -> None:
    """Set each member's `scale` for the next step, and the state's `collapse`."""
    _thrusts(parts)
    state, tables, basics, hinges = parts.state[0], parts.tables, parts.basics, parts.hinges
    for index in range(len(parts.members)):
        member = parts.members[index]
        drift, compression = parts.storeys[member.storey].peak_drift, -basics[index, 0].force
        moments = abs(basics[index, 1].force + basics[index, 2].force)
        turned = max(plastic_rotation(hinges[index, 0]), plastic_rotation(hinges[index, 1]))
        spent = min(turned / member.yield_rotation / SPENT_DUCTILITY, 1.0)
        resistance = (1 - spent) * _at_axial(tables, index, FRESH, member, compression)
        resistance += spent * _at_axial(tables, index, SPENT, member, compression)
        scale = max(_at_axial(tables, index, MOMENT, member, compression), LEAST_SCALE)
        member.shear_use = max(member.shear_use, moments / member.length / resistance)
        if member.shear_use > 1:
            at_yield = scale * (hinges[index, 0].strength + hinges[index, 1].strength)
            _fail(member, Sheared.BY_SWAY, drift, moments / at_yield)
        if drift > member.short_drift:
            _fail(member, Sheared.AS_SHORT_COLUMN, drift, 1.0)
        if member.sheared:
            faded = 1 - (1 - RESIDUAL) * (drift - member.sheared_at) / FADE
            scale *= member.left * max(faded, RESIDUAL)
        member.scale = max(scale, LEAST_SCALE)
        if member.is_column:
            member.pull_use = max(member.pull_use, compression / member.least_axial)
            if compression > member.least_axial + member.axial_step * (tables.shape[2] - 1):
                state.collapse = Collapse.CRUSHED.value
            elif member.sheared and drift > member.axial_drift:
                state.collapse = Collapse.AFTER_SHEAR.value
            elif drift > COLLAPSE_DRIFT and not state.collapse:
                state.collapse = Collapse.DRIFT.value
