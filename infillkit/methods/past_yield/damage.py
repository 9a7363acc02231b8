"""What a stage of a run means for the walls and the members."""

from collections.abc import Iterator
from typing import TypeVar

import numpy as np

from infillkit.core.notices import Notice, caution, note
from infillkit.core.types import Array, Indices, Word
from infillkit.inputs.building import Building, storeys_of
from infillkit.inputs.wall import Wall
from infillkit.methods.drift_limits import SOLID_WALLS, WALLS_WITH_OPENINGS
from infillkit.methods.short_column.assess import free_lengths
from infillkit.methods.storey_drift.scope import storeys_named, storeys_with
from infillkit.solvers.sway.limits import COLLAPSE_DRIFT
from infillkit.solvers.sway.records import Collapse, Sheared
from infillkit.solvers.sway.stepping import Stage


class WallState(Word):
    """From the best to the worst. The last four are the damage states of Sassun et al."""

    INTACT = "intact"
    CRACKED = "cracked"
    DAMAGED = "damaged"
    CRUSHING = "crushing"
    LOST = "lost"


_Values = TypeVar("_Values", Array, Indices)
COLLAPSES = {
    Collapse.DRIFT: f"a storey passes {COLLAPSE_DRIFT:.0%} drift",
    Collapse.AFTER_SHEAR: "a sheared column loses its load",
    Collapse.CRUSHED: "a column is crushed by its axial load",
}
CAUSES = {
    Sheared.BY_SWAY: "by the frame's sway",
    Sheared.BY_THRUST: "by a wall's thrust",
    Sheared.AS_SHORT_COLUMN: "as a short column",
}


def state_drifts(wall: Wall) -> Array:
    """The storey's drifts in percent at which a wall reaches each state after the first."""
    return np.add(WALLS_WITH_OPENINGS if wall.openings else SOLID_WALLS, wall.closing_drift)


def wall_states(building: Building, stage: Stage) -> list[list[WallState | None]]:
    """By storey and then by bay. An open bay has None."""

    def state(wall: Wall, drift: float) -> WallState:
        return list(WallState)[np.count_nonzero(100 * drift >= state_drifts(wall))]

    storeys = zip(storeys_of(building), stage.peak_drifts, strict=True)
    return [[state(it, drift) if it else None for it in storey.walls] for storey, drift in storeys]


def by_storey(building: Building, values: _Values) -> tuple[_Values, _Values]:
    """The members' values: the columns', and the beams'. Each has a row for a storey."""
    rows = values.reshape(len(building.storeys), -1, *values.shape[1:])
    lines = len(building.building.bays) + 1
    return rows[:, :lines], rows[:, lines:]


def member_name(building: Building, index: int) -> str:
    """Such as "column 2 of storey 1". Columns and beams count from the left."""
    lines = len(building.building.bays) + 1
    storey, place = divmod(int(index), 2 * lines - 1)
    name = f"column {place + 1}" if place < lines else f"beam {place - lines + 1}"
    return f"{name} of storey {storey + 1}"


def model_notices(building: Building, last: Stage) -> Iterator[Notice]:
    """What the nonlinear model leaves out of this building, up to a stage."""
    storeys = storeys_of(building)

    if last.pull_use.max() > 1:
        yield caution(
            "column_pulled",
            f"The bars of {member_name(building, int(last.pull_use.argmax()))} yield in tension. "
            "The model does not follow that, so it is too stiff and too strong from there.",
        )
    if short := storeys_with(storeys, lambda wall: any(free_lengths(wall))):
        yield caution(
            "short_column_not_stiffened",
            f"Walls leave short columns in {storeys_named(short)}. Each fails at the drift that "
            "its own check gives. Their added stiffness is left out, and a wall that stops short "
            "has no strut.",
        )
    if earlier := storeys_with(storeys, lambda wall: wall.infill.prior_drift):
        yield caution(
            "damage_ignored",
            f"Walls with an earlier drift ({storeys_named(earlier)}) start undamaged in the "
            "nonlinear model.",
        )
    if any(it.beam and "stirrups" not in it.beam.model_fields_set for it in storeys):
        yield note(
            "beam_shear_unchecked",
            "Beams whose stirrups were not given cannot fail in shear in the nonlinear model.",
        )
    yield caution(
        "plane_frame",
        "The nonlinear model is one plane frame. Joints, lap splices, torsion and the load along "
        "the beams are not modelled. In an old frame the joints often fail first.",
    )
