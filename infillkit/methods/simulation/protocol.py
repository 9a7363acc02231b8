"""What a virtual test imposes: a push, at an angle or not, or cycles."""

import numbers
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice, pairwise
from typing import NamedTuple

import numpy as np

from infillkit.core.equation import cos, sin
from infillkit.core.errors import input_error
from infillkit.core.types import Array
from infillkit.inputs.bay import FIELDS, Case, from_left, wall_of
from infillkit.inputs.fields import Number, checked
from infillkit.inputs.masonry import is_foam
from infillkit.methods.simulation.specimen import COURSES

STAGES, LEG_STAGES = 100, 14  # snapshots in a push, and from one reversal to the next
MOST_CYCLES = 60
_STEPS = 750  # for each course, in a push to 2%
_DRIFT = Number("", "", "%", limits=(0.01, 10))
_COURSES = Number("", "", limits=(4, 60), whole=True)
_STEP_COUNT = Number("", "", limits=(1000, 2_000_000), whole=True)


@dataclass(frozen=True)
class Protocol:
    """Drifts are in percent. Without an `angle` the model is plane."""

    drift: float
    angle: float | None = None
    amplitudes: tuple[float, ...] = ()  # of each cycle; none in a push
    then_across: float = 0.0  # the drift of a push out of plane, after the cycles
    courses: int = COURSES
    steps: int = _STEPS * COURSES  # of a push; cycles take as many as keep that pace

    @property
    def furthest(self) -> float:
        """The largest drift, in either direction."""
        return max(self.drift, self.then_across)

    @property
    def solid(self) -> bool:
        """Whether the model needs the third dimension."""
        return self.angle is not None or self.then_across > 0


class Path(NamedTuple):
    sways: Array  # x and z in mm, before each step and after the last
    ends: list[int]  # the step that ends each stage


def checked_list(name: str, spec: Number, raw: object, most: int) -> list[float]:
    """Likewise for a list, or for text with commas. Raises InputError."""
    if isinstance(raw, str):
        raw = raw.split(",")
    values = [raw] if isinstance(raw, numbers.Real) else raw
    found = list(islice(values, most + 1)) if isinstance(values, Iterable) else []
    if not 0 < len(found) <= most:
        raise input_error(name, None, f"is no list of 1 to {most} numbers. Give one.")
    return [checked(name, spec, it) for it in found]


def usual_drift(case: Case, angle: float | None) -> float:
    """Far enough to pass the peak: 2% for a wall that bears, and 4% where the frame decides."""
    if angle or not case.infill or is_foam(case.infill) or wall_of(case).stops_short:
        return 4.0
    return min(2 + round(wall_of(case).closing_drift, 1), 10.0)


def standard_amplitudes(drift: float) -> tuple[float, ...]:
    """Two cycles at each of ten drifts, each 1.4 times the last, as in FEMA 461 (from memory)."""
    return tuple(float(f"{drift / 1.4**step:.3g}") for step in range(9, -1, -1) for _ in range(2))


def protocol_for(
    case: Case,
    drift: object = None,
    angle: object = None,
    cyclic: object = False,
    then_out_of_plane: object = None,
    courses: object = None,
    steps: object = None,
) -> Protocol:
    """From `simulate`'s arguments. Raises InputError."""
    angle_spec = FIELDS["load.angle"]
    assert isinstance(angle_spec, Number)
    turned = None if angle is None else checked("angle", angle_spec, angle)
    last = usual_drift(case, turned) if drift is None else checked("drift", _DRIFT, drift)
    amplitudes: tuple[float, ...] = ()
    if cyclic is True:
        amplitudes = standard_amplitudes(last)
    elif cyclic is not False and cyclic is not None:
        if drift is not None:
            raise input_error("drift", drift, "does not go with a list of cycles. Leave one out.")
        amplitudes = tuple(checked_list("cyclic", _DRIFT, cyclic, MOST_CYCLES))
        last = max(amplitudes)
    across = 0.0
    if then_out_of_plane is not None:
        across = checked("then_out_of_plane", _DRIFT, then_out_of_plane)
        if not amplitudes or turned:
            cure = "follows cycles in the wall's plane. Give cyclic, and no angle."
            raise input_error("then_out_of_plane", then_out_of_plane, cure)
    rows = COURSES if courses is None else int(checked("courses", _COURSES, courses))
    count = _STEPS * max(rows, COURSES) * max(last / 2, 1) ** 0.5
    if steps is not None:
        count = checked("steps", _STEP_COUNT, steps)
    return Protocol(last, turned, amplitudes, across, rows, int(count))


def _leg_steps(protocol: Protocol, travel: float) -> int:
    steps = 0.5 * protocol.steps * (travel / protocol.drift) ** 0.5
    return LEG_STAGES * max(round(steps / LEG_STAGES), 20)


def _legs(protocol: Protocol) -> list[tuple[float, float]]:
    """The drifts at the start and the end of each sway of the cycles, from 0 and back to it."""
    turns = [sense * it for it in protocol.amplitudes for sense in (1, -1)]
    return list(pairwise([0.0, *turns, 0.0])) if turns else []


def size_of(protocol: Protocol) -> tuple[int, int]:
    """The number of its steps, and of its stages."""
    legs = _legs(protocol)
    pushes = 1 if protocol.then_across or not legs else 0
    steps = sum(_leg_steps(protocol, abs(end - start)) for start, end in legs)
    return steps + pushes * protocol.steps, LEG_STAGES * len(legs) + pushes * STAGES


def path_of(case: Case, protocol: Protocol) -> Path:
    """A push starts slowly, where the wall is brittle. Cycles slow down at each reversal."""
    sense = 1 if from_left(case) else -1
    heading = np.array([sense * cos(protocol.angle or 0), sin(protocol.angle or 0)])
    push = np.linspace(0, 1, protocol.steps + 1)[1:] ** 2
    push /= push[-protocol.steps // STAGES - 1 : -1].mean()  # so that the last stage's mean is 1
    legs = [] if protocol.amplitudes else [(np.outer(protocol.drift * push, heading), STAGES)]
    for start, end in _legs(protocol):
        phase = np.linspace(0, np.pi, _leg_steps(protocol, abs(end - start)) + 1)[1:]
        sway = start + (end - start) * (1 - np.cos(phase)) / 2
        legs.append((np.outer(sway, heading), LEG_STAGES))
    if protocol.then_across:
        legs.append((np.outer(protocol.then_across * push, (0, 1)), STAGES))
    ends = [0]
    for drifts, stages in legs:
        within = np.linspace(0, len(drifts), stages + 1)[1:].round().astype(int)
        ends += (ends[-1] + within).tolist()
    drifts = np.concatenate([np.zeros((1, 2)), *(it for it, _ in legs)])
    return Path(drifts * case.frame.height / 100, ends[1:])
