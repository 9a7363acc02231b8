"""What happens along a building's pushover."""

from collections.abc import Iterator

import numpy as np

from infillkit.core.result import Result, output, result_type
from infillkit.core.types import Array, Word
from infillkit.inputs.building import Building, storeys_of
from infillkit.methods.past_yield.damage import CAUSES, COLLAPSES, by_storey, state_drifts
from infillkit.solvers.sway.records import Sheared
from infillkit.solvers.sway.stepping import Run


class FrameEventKind(Word):
    WALLS_CRACK = "walls crack"
    WALLS_PEAK = "walls reach their peak"
    WALLS_CRUSH = "walls crush"
    WALLS_LOST = "walls are lost"
    COLUMN_YIELDS = "a column yields"
    BEAM_YIELDS = "a beam yields"
    HINGE_FAILS = "a hinge fails"
    COLUMN_SHEAR = "a column fails in shear"
    BEAM_SHEAR = "a beam fails in shear"
    COLLAPSE = "collapse"


@result_type
class FrameEvent(Result):
    name: FrameEventKind = output("Event")
    storey: int = output("Storey, from 1 at the ground")
    roof: float = output("At this sway of the roof", "mm")
    base_shear: float = output("And this base shear", "kN")
    cause: str
    stage: int

    def text(self) -> str:
        """In a few words."""
        return f"Storey {self.storey}: {self.name}{', ' if self.cause else ''}{self.cause}"


def _states(building: Building, run: Run) -> Iterator[tuple[FrameEventKind, int, Array]]:
    """Each kind of event in each storey, with whether it has happened by each stage."""
    drifts, yielded, turned, sheared = (
        np.moveaxis(np.array([getattr(it, name) for it in run.stages]), 0, -1)
        for name in ("peak_drifts", "yield_use", "hinge_use", "sheared")
    )
    Kind = FrameEventKind
    for index, storey in enumerate(storeys_of(building)):
        if walls := [state_drifts(it) for it in storey.walls if it]:
            for kind, drift in zip(Kind, np.min(walls, 0), strict=False):
                yield kind, index, 100 * drifts[index] >= drift
        for kinds, values, limit in (
            ((Kind.COLUMN_YIELDS, Kind.BEAM_YIELDS), yielded, 1),
            ((Kind.COLUMN_SHEAR, Kind.BEAM_SHEAR), sheared, 0),
        ):
            for kind, members in zip(kinds, by_storey(building, values), strict=True):
                yield kind, index, members[index].reshape(-1, len(run.stages)).max(0) > limit
        own = turned.reshape(len(building.storeys), -1, len(run.stages))[index]
        yield Kind.HINGE_FAILS, index, own.max(0) > 1


def events_of(building: Building, run: Run, roof: Array, shear: Array) -> list[FrameEvent]:
    """Each kind of event, in each storey, when it first happens."""

    def event(kind: FrameEventKind, index: int, stage: int, cause: str = "") -> FrameEvent:
        if kind is FrameEventKind.COLUMN_SHEAR:
            cause = CAUSES[Sheared(by_storey(building, run.stages[stage].sheared)[0][index].max())]
        return FrameEvent(kind, index + 1, float(roof[stage]), float(shear[stage]), cause, stage)

    found = [
        event(kind, index, int(holds.argmax()))
        for kind, index, holds in _states(building, run)
        if holds.any()
    ]
    if run.collapse:
        storey, cause = int(run.stages[-1].peak_drifts.argmax()), f"as {COLLAPSES[run.collapse]}"
        found.append(event(FrameEventKind.COLLAPSE, storey, len(roof) - 1, cause))
    return sorted(found, key=lambda it: it.stage)
