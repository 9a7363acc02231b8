"""What a cyclic test shows: each loop's energy, damping and stiffness, and their envelope."""

from typing import Any

import numpy as np

from infillkit.core.notices import caution
from infillkit.core.result import Result, detail, output, result_type
from infillkit.core.types import Array
from infillkit.methods.simulation.assess import Simulation
from infillkit.methods.simulation.protocol import LEG_STAGES, STAGES

_KNM = 1e6  # N mm


@result_type
class Cycle(Result):
    amplitude: float = output("Drift each way", "%")
    push: float = output("Load at its end, the first way", "kN")
    pull: float = output("And the other way", "kN")
    energy: float = output("Energy within its loop", "kNm")
    damping: float = output("Equivalent viscous damping", "%")
    stiffness: float = output("Stiffness from peak to peak", "kN/mm")
    stiffness_ratio: float = output("That over the first cycle's")


@result_type
class PushAcross(Result):
    """A push out of plane, after the cycles."""

    peak: float = output("Peak load out of plane, after the cycles", "kN")
    undamaged: float = output("The same without them", "kN")
    drift: list[float] = detail()
    load: list[float] = detail()
    fresh: Simulation


@result_type
class CyclicTest(Simulation):
    work: float = output("Work put in, by the load and by gravity", "kNm")
    stored: float = output("Energy still stored at the end", "kNm")
    dissipated: float = output("Energy dissipated", "kNm")
    monotonic_peak: float = output("Peak of a single push", "kN")
    out_of_plane: PushAcross | None = output("Push out of plane")
    cycles: list[Cycle] = detail()
    envelope: list[tuple[float, float]] = detail()  # drift and load, from the pull to the push
    monotonic: Simulation = detail()


def cycles_of(
    amplitudes: tuple[float, ...], drift: Array, load: Array, height: float
) -> list[Cycle]:
    """Each cycle runs from no sway to no sway. Its damping is Jacobsen's, E / (2π F δ)."""
    sway = drift * height / 100
    work = np.concatenate([[0], np.cumsum((load[1:] + load[:-1]) / 2 * np.diff(sway))])
    found: list[Cycle] = []
    before = 0.0
    for number, amplitude in enumerate(amplitudes):
        push, pull = LEG_STAGES * (2 * number + 1), LEG_STAGES * (2 * number + 2)
        back = slice(pull, pull + LEG_STAGES + 1)
        after = float(np.interp(0, sway[back], work[back]))
        energy, before = max(after - before, 0.0), after
        elastic = (abs(load[push] * sway[push]) + abs(load[pull] * sway[pull])) / 2
        stiffness = max(float((load[push] - load[pull]) / (sway[push] - sway[pull])), 0.0)
        first = found[0].stiffness if found else stiffness
        damping = 100 * energy / (2 * np.pi * max(float(elastic), 1e-9))
        loads = float(load[push]), float(load[pull])
        ratio = stiffness / max(first, 1e-9)
        found.append(Cycle(amplitude, *loads, energy / 1000, damping, stiffness, ratio))
    return found


def cyclic_test(found: Simulation, monotonic: Simulation, fresh: Simulation | None) -> CyclicTest:
    """`monotonic` is a single push of the same bay, and `fresh` one out of its plane."""
    trace, last = found.trace, found.trace.snapshots[-1]
    drift, load = np.array(found.drift), np.array(found.load)
    cycles = cycles_of(trace.protocol.amplitudes, drift, load, trace.case.frame.height)
    envelope, reached = [(0.0, 0.0)], 0.0
    for cycle in cycles:
        if cycle.amplitude > reached:
            reached = cycle.amplitude
            envelope = [(-reached, cycle.pull), *envelope, (reached, cycle.push)]
    across = None
    if fresh:
        drifts, loads = (np.array(it[-STAGES - 1 :])[:, 1] for it in (trace.drifts, trace.loads))
        across = PushAcross(float(loads.max()), fresh.peak, drifts.tolist(), loads.tolist(), fresh)
    unchecked = caution(
        "loops_barely_checked",
        "The loops were compared with only a few tests. Bars do not slip back or buckle in this "
        "model, so its loops are likely to be too fat.",
    )
    own: dict[str, Any] = vars(found) | {"notices": [*found.notices, unchecked]}
    return CyclicTest(
        **own,
        work=(last.put_in + last.by_gravity) / _KNM,
        stored=trace.stored / _KNM,
        dissipated=(last.absorbed + last.damped - trace.stored) / _KNM,
        monotonic_peak=monotonic.peak,
        out_of_plane=across,
        cycles=cycles,
        envelope=envelope,
        monotonic=monotonic,
    )
