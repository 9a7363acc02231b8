"""What happened in a run, and which of Mehrabi and Shing's mechanisms it most resembles.

Every threshold here is our own.
"""

import numpy as np

from infillkit.core.result import Result, output, result_type
from infillkit.core.types import Array, Word
from infillkit.methods.simulation.trace import Trace
from infillkit.solvers.blocks.bay import Kind, Part
from infillkit.solvers.blocks.model import GROUND
from infillkit.solvers.blocks.state import face_movements
from infillkit.solvers.blocks.stepping import PULL

CRACKED = 0.5  # of a joint's bond
SHEARED = 0.05  # of the slip over which a member's resistance fades
YIELDED = 2e-4  # a bar's plastic strain
_SEPARATED = 0.2  # of the wall's edge on the frame
_SLID = 1 / 2000  # of the clear height: 1.4 mm in a usual storey
_END_ZONE = 0.2  # of a column's height; a hinge beyond it lies within the column


class EventKind(Word):
    GAP_CLOSES = "gap closes"
    SEPARATION = "separation"
    FIRST_CRACK = "first crack"
    SLIDING = "sliding"
    CRUSHING = "crushing"
    YIELD = "yield"
    COLUMN_SHEAR = "column shear"
    BEAM_SHEAR = "beam shear"


BRITTLE = (EventKind.COLUMN_SHEAR, EventKind.BEAM_SHEAR)


@result_type
class RunEvent(Result):
    name: EventKind = output("Event")
    where: str = output("Where")
    drift: float = output("At this drift", "%")
    load: float = output("And this load", "kN")
    stage: int

    def text(self) -> str:
        """In a few words."""
        return f"{self.name.capitalize()}{_IN[self.name]}{self.where}"


_IN = dict.fromkeys(EventKind, ": ") | {EventKind.YIELD: " in the "}


def _in_wall(trace: Trace, count: int) -> dict[tuple[EventKind, str], Array]:
    """For each state of the wall: whether it holds, at each of the first stages."""
    joints, length, snapshots = (
        trace.parts.joints,
        trace.joint_faces.length,
        trace.snapshots[:count],
    )
    kind, pressed = joints.law, np.array([it.joint_forces[PULL] < 0 for it in snapshots])
    damage = np.array([it.damage for it in snapshots])
    crushed = np.array([it.crushing[kind != Kind.LINTEL] > 1 for it in snapshots])
    movements = np.array([face_movements(joints, it.moved)[:2] for it in snapshots], np.float32)
    opening, slip = movements.swapaxes(0, 1)
    touching = (kind == Kind.FRAME) & (joints.gap == 0)
    apart = touching & (damage > 0.9) & ~pressed & (opening > 1e-3)
    own = (kind <= Kind.UNIT) & (joints.first != GROUND) & (trace.parts.mortars.cohesion[kind] > 0)
    slid = (kind == Kind.BED) & pressed & (np.abs(slip) > _SLID * trace.case.clear_height)
    separated = apart @ length > _SEPARATED * (touching @ length)
    return {
        (EventKind.GAP_CLOSES, "the frame meets the wall"): (pressed & (joints.gap > 0)).any(1),
        (EventKind.SEPARATION, "the wall leaves the frame"): separated,
        (EventKind.FIRST_CRACK, "in the wall"): (own & (damage > CRACKED)).any(1),
        (EventKind.SLIDING, "along a bed joint"): slid.any(1),
        (EventKind.CRUSHING, "the masonry passes its strength"): crushed.any(1),
    }


def _in_frame(trace: Trace, count: int) -> dict[tuple[EventKind, str], Array]:
    """Likewise for each member."""
    snapshots, found = trace.snapshots[:count], {}
    flowed, slipped = np.array([(it.flowed, it.slipped) for it in snapshots]).swapaxes(0, 1)
    members = {f"{side} column": part for side, part in trace.sides.items()} | {"beam": Part.BEAM}
    for name, part in members.items():
        own = trace.sections_of(part)
        shear = EventKind.BEAM_SHEAR if part is Part.BEAM else EventKind.COLUMN_SHEAR
        found[EventKind.YIELD, name] = flowed[:, own].max(1) > YIELDED
        found[shear, name] = slipped[:, own].max(1) > SHEARED
    return found


def events_of(trace: Trace, drift: Array, load: Array) -> list[RunEvent]:
    """Each kind of event, in each member, when it first happens."""
    in_wall = _in_wall(trace, len(drift)) if trace.case.infill else {}
    states = in_wall | _in_frame(trace, len(drift))
    first = {state: int(holds.argmax()) for state, holds in states.items() if holds.any()}
    found = (
        RunEvent(kind, where, float(drift[at]), float(load[at]), at)
        for (kind, where), at in first.items()
    )
    return sorted(found, key=lambda event: event.stage)


def mechanism_of(trace: Trace) -> int | None:
    """From 1 to 5, by the state at the end of the run. None without a damaged wall.

    A sheared column makes it 2. Otherwise the wall has either crushed or slid, by which took more
    work. A hinge within a column then makes it 3 or 1, and none makes it 4 or 5.
    """
    last, points, kind = trace.snapshots[-1], trace.parts.points, trace.parts.joints.law
    crushing = (points.area * points.crushing_work).sum()
    sliding = (points.area * points.sliding_work)[kind != Kind.FRAME].sum()
    in_columns = trace.section_parts != Part.BEAM
    if trace.case.infill and last.slipped[in_columns].max() > SHEARED:
        return 2
    if crushing + sliding < 0.05 * last.put_in or not trace.case.infill:
        return None
    level = trace.section_faces.y / trace.case.clear_height
    within = in_columns & (np.abs(level - 0.5) < 0.5 - _END_ZONE)
    has_hinge = last.flowed[within].max() > 10 * YIELDED
    if crushing > sliding:
        return 3 if has_hinge else 4
    return 1 if has_hinge else 5
