"""What a push leaves behind: its states, its events and why it stopped."""

import math
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from infillkit.core.types import Array, Word


class Change(Word):
    """What happens to a hinge, to the strut or to a whole member."""

    NONE = ""
    YIELDS = "yields"
    UNLOADS = "unloads"
    FAILS = "fails"
    BEARS = "bears"
    CRACKS = "cracks"
    PEAKS = "peaks"
    CRUSHES = "crushes"
    IS_SPENT = "is spent"
    FAILS_IN_SHEAR = "fails in shear"


class Event(NamedTuple):
    step: int
    device: int  # a hinge's index; the strut comes after the last hinge
    change: Change


class Cause(Enum):
    LAST_DRIFT = auto()
    UNSTABLE = auto()
    CRUSHING = auto()
    TENSION = auto()
    SHEAR = auto()
    NO_RESISTANCE = auto()


class Stop(NamedTuple):
    cause: Cause
    member: int | None = None  # the one that fails


class LoadPath(NamedTuple):
    """Between two steps everything is linear, so a step may have a fraction."""

    states: Array  # (step, variable), from the end of gravity
    events: list[Event]
    stop: Stop

    def cut(self, step: float, stop: Stop) -> "LoadPath":
        """The same path, ended at that step."""
        events = [event for event in self.events if event.step <= step]
        return LoadPath(until(self.states, step), events, stop)


def first_crossing(excess: Array) -> float | None:
    """The step, with its fraction, at which `excess` first rises above zero."""
    above = np.flatnonzero(excess > 0)
    if len(above) == 0 or above[0] == 0:
        return 0.0 if len(above) else None
    before, after = excess[above[0] - 1 : above[0] + 1]
    return float(above[0] - after / (after - before))


def at_step(values: Array, step: float) -> Array:
    """Interpolated along the first axis."""
    low = min(int(step), len(values) - 1)
    high = min(low + 1, len(values) - 1)
    return values[low] + (step - low) * (values[high] - values[low])


def until(values: Array, step: float) -> Array:
    """The values up to a step, ending with that at the step itself."""
    return np.concatenate([values[: math.ceil(step)], [at_step(values, step)]])


def step_at(drifts: Array, drift: float) -> float:
    """The step at which a drift is first reached; the last one if it never is."""
    step = first_crossing(drifts - (drift - 1e-12))
    return len(drifts) - 1.0 if step is None else step


def peak_step(load: Array) -> int:
    """The first step at the highest load."""
    return int(np.argmax(load >= load.max() * (1 - 1e-6)))
