"""What happened in a run, and which of Mehrabi and Shing's mechanisms it most resembles.

Every threshold here is our own.
"""

from collections.abc import Iterator

import numpy as np

from infillkit.core.result import Result, output, result_type
from infillkit.core.types import Array, Word
from infillkit.methods.simulation.trace import Trace
from infillkit.solvers.blocks.bay import Kind, Part
from infillkit.solvers.blocks.model import GROUND
from infillkit.solvers.blocks.state import face_movements
from infillkit.solvers.blocks.stepping import Snapshot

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


def _in_wall(trace: Trace, snapshot: Snapshot) -> Iterator[tuple[EventKind, str]]:
    """The states that the wall is in."""
    joints, length = trace.parts.joints.view(np.ndarray), trace.joint_faces[:, 2]
    kind, pressed = joints["law"], snapshot.joint_forces[0] < 0
    opening, slip, *_ = face_movements(trace.parts.joints, snapshot.moved)
    touching = (kind == Kind.FRAME) & (joints["gap"] == 0)
    if (pressed & (joints["gap"] > 0)).any():
        yield EventKind.GAP_CLOSES, "the frame meets the wall"
    apart = touching & (snapshot.damage > 0.9) & ~pressed & (opening > 1e-3)
    if length[apart].sum() > _SEPARATED * length[touching].sum():
        yield EventKind.SEPARATION, "the wall leaves the frame"
    own = (kind <= Kind.UNIT) & (joints["first"] != GROUND)
    bonded = trace.parts.mortars.cohesion[kind] > 0
    if (own & bonded & (snapshot.damage > CRACKED)).any():
        yield EventKind.FIRST_CRACK, "in the wall"
    if ((kind == Kind.BED) & pressed & (np.abs(slip) > _SLID * trace.case.clear_height)).any():
        yield EventKind.SLIDING, "along a bed joint"
    if (snapshot.crushing[kind != Kind.LINTEL] > 1).any():
        yield EventKind.CRUSHING, "the masonry passes its strength"


def _in_frame(trace: Trace, snapshot: Snapshot) -> Iterator[tuple[EventKind, str]]:
    members = {f"{side} column": part for side, part in trace.sides.items()} | {"beam": Part.BEAM}
    for name, part in members.items():
        own = trace.sections_of(part)
        if snapshot.flowed[own].max() > YIELDED:
            yield EventKind.YIELD, name
        if snapshot.slipped[own].max() > SHEARED:
            yield (EventKind.BEAM_SHEAR if part is Part.BEAM else EventKind.COLUMN_SHEAR), name


def events_of(trace: Trace, drift: Array, load: Array) -> list[RunEvent]:
    """Each kind of event, in each member, when it first happens."""
    found: dict[tuple[EventKind, str], RunEvent] = {}
    for stage, snapshot in enumerate(trace.snapshots[: len(drift)]):
        states = [
            *(_in_wall(trace, snapshot) if trace.case.infill else ()),
            *_in_frame(trace, snapshot),
        ]
        for kind, where in states:
            if (kind, where) not in found:
                found[kind, where] = RunEvent(
                    kind, where, float(drift[stage]), float(load[stage]), stage
                )
    return list(found.values())


def mechanism_of(trace: Trace) -> int | None:
    """From 1 to 5, by the state at the end of the run. None without a wall, or before it is damaged.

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
    level = trace.section_faces[:, 1] / trace.case.clear_height
    within = in_columns & (np.abs(level - 0.5) < 0.5 - _END_ZONE)
    has_hinge = last.flowed[within].max() > 10 * YIELDED
    if crushing > sliding:
        return 3 if has_hinge else 4
    return 1 if has_hinge else 5
