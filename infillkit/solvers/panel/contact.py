"""Contact with Coulomb friction, by an active-set method.

`forces = stiffness @ moves + free` relates the interface's forces to the relative moves across it.
The method guesses which points are open, stuck or sliding, solves, and mends the guess.
"""

from typing import NamedTuple

import numpy as np

from infillkit.model.section import Real

_MAX_ITERATIONS = 300


class Interface(NamedTuple):
    normals: Real  # index of each normal direction, turned so that it points away from the frame
    tangents: Real
    partners: Real  # the normal that goes with each tangent
    gaps: Real  # for every direction; 0 for a tangent
    friction: float


class Contact(NamedTuple):
    moves: Real
    forces: Real
    converged: bool


def settle(
    stiffness: Real, free: Real, face: Interface, before: Real, guess: Real | None = None
) -> tuple[Contact, Real]:
    """One load step from the moves `before`. Also returns the state, as a guess for the next.

    A direction's state is 0 when it is held, 2 when open, and ±1 when it slides that way.
    """
    state = np.where(face.gaps > 0, 2, 0) if guess is None else guess.copy()
    state[face.tangents[state[face.partners] == 2]] = 2
    partner = np.arange(len(free))
    partner[face.tangents] = face.partners
    held_at = -face.gaps
    held_at[face.tangents] = before[face.tangents]
    seen, rng, cautious = set(), np.random.default_rng(0), False
    for _ in range(_MAX_ITERATIONS):
        loose = np.flatnonzero(state)
        drag = np.where(state[loose] == 2, 0, state[loose] * face.friction)
        rows = stiffness[loose] + drag[:, None] * stiffness[partner[loose]]
        moves = np.where(state == 0, held_at, 0.0)
        right = -(rows @ moves + free[loose] + drag * free[partner[loose]])
        moves[loose] = np.linalg.solve(rows[:, loose], right)
        forces = stiffness @ moves + free
        mended = _mended(state, forces, (moves - held_at) * stiffness.diagonal(), face)
        if np.array_equal(mended, state):
            return Contact(moves, forces, True), state
        # Friction can send the guesses round in a circle. Mending only some points breaks it.
        cautious = cautious or mended.tobytes() in seen
        seen.add(mended.tobytes())
        state = (
            np.where((rng.random(len(state)) < 0.4)[partner], mended, state) if cautious else mended
        )
    return Contact(moves, forces, False), state


def _mended(state: Real, forces: Real, moved: Real, face: Interface) -> Real:
    """`moved` is how far each point is from where it would be held, scaled to a force."""
    tolerance = 1e-9 * (np.abs(forces).max() + 1e-6)
    new, n, t = state.copy(), face.normals, face.tangents
    new[n] = 2 * np.where(state[n] == 0, forces[n] < -tolerance, moved[n] > -tolerance)
    most = face.friction * np.maximum(forces[face.partners], 0)
    stuck = np.where(np.abs(forces[t]) > most + tolerance, -np.sign(forces[t]), 0)
    sliding = np.where(state[t] * moved[t] < -tolerance, 0, state[t])
    # A point that has just closed slides on, if it came in at a flat enough angle.
    landing = np.sign(moved[t]) * (np.abs(moved[t]) > face.friction * np.abs(moved[face.partners]))
    chosen = np.select([state[t] == 0, state[t] == 2], [stuck, landing], sliding)
    new[t] = np.where(new[face.partners] == 2, 2, chosen)
    return new
