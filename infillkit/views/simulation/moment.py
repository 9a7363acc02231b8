"""One moment of a run, which is what its pictures draw."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from infillkit.methods.best_estimate.assess import STRENGTH
from infillkit.methods.load_angle.assess import BIAXIAL
from infillkit.methods.mechanisms.assess import MECHANISMS
from infillkit.methods.method import Results, needed
from infillkit.methods.pushover.assess import PUSHOVER
from infillkit.methods.simulation.assess import Simulation
from infillkit.methods.simulation.trace import Trace


class Rival(NamedTuple):
    """Another method's answer: a load in kN, and perhaps its curve."""

    name: str
    load: float
    curve: tuple[Sequence[float], Sequence[float]] | None = None
    credited: bool = True


class Moment(NamedTuple):
    trace: Trace
    stage: int  # -1 before the run
    rivals: Sequence[Rival]
    found: Simulation | None = None  # once the run has ended


def rivals_of(trace: Trace) -> list[Rival]:
    """The other methods' answers to the same push.

    Cycles have a single push beside them instead.
    """
    if trace.protocol.amplitudes:
        return []
    angle = trace.protocol.angle or 0
    results = Results(trace.case.replace({"load.angle": angle, "load.storey_drift": None}))
    rivals = [Rival("Anić's k", needed(results, BIAXIAL).capacity)]
    if angle:
        return rivals
    if (lowest := results.of(MECHANISMS)) and not lowest.reference_only:
        rivals.append(Rival("Lowest mechanism", lowest.capacity))
    if best := results.of(STRENGTH):
        rivals.append(Rival("Best estimate", best.best_estimate))
    if pushover := results.of(PUSHOVER):
        rivals.append(Rival("Pushover", pushover.peak, (pushover.drift, pushover.load)))
        if best and best.preceded:  # as at the top of the page: a member shears first
            sheared = np.interp(pushover.failure_drift or 0, pushover.drift, pushover.load)
            rivals = [it._replace(credited=bool(it.load <= sheared)) for it in rivals]
    return rivals


def at_peak(found: Simulation) -> Moment:
    """The moment of the largest load."""
    return Moment(found.trace, found.peak_stage, rivals_of(found.trace), found)


def at_end(found: Simulation) -> Moment:
    """The last moment."""
    return at_peak(found)._replace(stage=len(found.trace.snapshots) - 1)
