"""The compiled steps: Newton's iterations, and Newmark's average acceleration."""

import math
from collections.abc import Callable
from functools import cache
from pathlib import Path

import numpy as np

from infillkit.core.types import Array
from infillkit.solvers.compiling import cached, law, source_stamp
from infillkit.solvers.sway import elements, failures
from infillkit.solvers.sway.records import Parts

_MOST_ITERATIONS = 1500


@law
def _caution(iteration: int) -> float:
    """Newton's iterations are quick, but may go round a corner for ever. Stiffer ones are sure."""
    if iteration < 12:
        return 0.0
    return 0.02 if iteration < 40 else 0.2 if iteration < 200 else 1.0


@law
def _factor(band: Array) -> None:
    """Cholesky's method in place. `band[i, k]` is the entry k places left of the diagonal."""
    for row in range(len(band)):
        reach = min(row, band.shape[1] - 1)
        for back in range(reach, -1, -1):
            column, total = row - back, band[row, back]
            for more in range(1, reach - back + 1):
                total -= band[row, back + more] * band[column, more]
            band[row, back] = total * band[column, 0] if back else 1 / math.sqrt(total)


@law
def _solve(band: Array, loads: Array) -> None:
    """Turn loads into displacements, in place. The factor's diagonal is kept as its inverse."""
    size, width = band.shape
    for row in range(size):
        for back in range(1, min(row, width - 1) + 1):
            loads[row] -= band[row, back] * loads[row - back]
        loads[row] *= band[row, 0]
    for row in range(size - 1, -1, -1):
        loads[row] *= band[row, 0]
        for back in range(1, min(row, width - 1) + 1):
            loads[row - back] -= band[row, back] * loads[row]
    loads[size] = 0


@law
def _floor_loads(
    parts: Parts, moved: Array, quickness: float, ground: float, load: float, loads: Array
) -> None:
    """Gravity, the push, P-delta, and the floors' inertia and damping."""
    damping = parts.state[0].mass_damping
    for row in range(len(loads)):
        loads[row] = parts.gravity[row]
    for it in parts.storeys:
        leaning = it.weight * (moved[it.floor] - moved[it.below]) / it.height
        loads[it.floor] += load * it.pattern + leaning
        loads[it.below] -= leaning
        if quickness:
            velocity = quickness * (moved[it.floor] - it.sway) - it.velocity
            acceleration = quickness * (velocity - it.velocity) - it.acceleration
            loads[it.floor] -= it.mass * (ground + acceleration + damping * velocity)


@law
def _accept(parts: Parts, moved: Array, quickness: float, ground: float, load: float) -> None:
    state = parts.state[0]
    state.absorbed += elements.accept(parts, quickness)
    for row in range(len(moved)):
        state.absorbed -= parts.gravity[row] * (moved[row] - parts.moved[row])
        parts.moved[row] = moved[row]
    for it in parts.storeys:
        step, drift = moved[it.floor] - it.sway, (moved[it.floor] - moved[it.below]) / it.height
        state.absorbed -= it.weight * it.height * (drift**2 - it.drift**2) / 2
        force = (it.pattern * (state.load + load) - it.mass * (state.ground + ground)) / 2
        state.put_in += force * step
        if quickness:
            velocity = quickness * step - it.velocity
            state.damped += state.mass_damping * it.mass * (it.velocity + velocity) / 2 * step
            it.acceleration = quickness * (velocity - it.velocity) - it.acceleration
            it.velocity = velocity
        it.sway, it.drift, it.peak_drift = moved[it.floor], drift, max(it.peak_drift, abs(drift))
    state.load, state.ground = load, ground
    failures.check(parts)


@law
def _step(
    parts: Parts, quickness: float, ground: float, control: int, drift: float, room: Array
) -> bool:
    """One step. In a push, the load follows from the `drift` of the storey `control`."""
    moved, unbalanced, pushed, band, state = room[0], room[1], room[2], parts.band, parts.state[0]
    load, size = state.load, len(band)
    for row in range(size + 1):
        moved[row] = parts.moved[row]
    for iteration in range(_MOST_ITERATIONS):
        _floor_loads(parts, moved, quickness, ground, load, unbalanced)
        elements.resist(parts, moved, quickness, unbalanced)
        balanced = iteration > 0
        for row in range(size):
            balanced &= abs(unbalanced[row]) < parts.tolerance[row]
        if balanced:
            _accept(parts, moved, quickness, ground, load)
            return True
        band[:] = 0.0
        elements.stiffen(parts, quickness, _caution(iteration))
        pushed[:] = 0.0
        for it in parts.storeys:
            band[it.floor, 0] += it.mass * quickness * (quickness + state.mass_damping)
            pushed[it.floor] = it.pattern
        _factor(band)
        _solve(band, unbalanced)
        more = 0.0
        if control >= 0:
            _solve(band, pushed)
            held = parts.storeys[control]
            top, foot = held.floor, held.below
            reached = moved[top] + unbalanced[top] - moved[foot] - unbalanced[foot]
            more = (drift * held.height - reached) / (pushed[top] - pushed[foot])
        load += more
        for row in range(size):
            moved[row] += unbalanced[row] + more * pushed[row]
        if not math.isfinite(moved[0] + load):
            break
    return False


@cache
def compiled() -> Callable[[Parts, float, Array, int, float, Array], int]:
    """A function that takes a step for each ground acceleration, and returns how many it took.

    It notes the floors' accelerations. It stops early at a collapse, or where a step fails.
    """
    modules = "kernel", "elements", "failures", "laws", "limits", "records"
    stamp = source_stamp(Path(__file__).parent, *modules)

    def advance(
        parts: Parts, quickness: float, grounds: Array, control: int, drift: float, felt: Array
    ) -> int:
        assert stamp  # which puts it into the closure, for the cache to see
        room = np.zeros((3, len(parts.moved)))
        for step in range(len(grounds)):
            if not _step(parts, quickness, grounds[step], control, drift, room):
                return step
            for index in range(len(parts.storeys)):
                felt[step, index] = grounds[step] + parts.storeys[index].acceleration
            if parts.state[0].collapse:
                return step + 1
        return len(grounds)

    return cached(advance)
