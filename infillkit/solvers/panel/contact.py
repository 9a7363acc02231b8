"""Contact with Coulomb friction, by an active-set method.

`forces = stiffness @ moves + free` relates the interface's forces to the relative moves across it.
The method guesses which points are open, stuck or sliding, solves, and mends the guess.
"""

from typing import NamedTuple

import numpy as np

from infillkit.core.types import Array, Indices

_MAX_ITERATIONS = 300
_HELD, _OPEN = 0, 2  # a direction's states; at 1 and -1 it slides that way


class Interface(NamedTuple):
    normals: Indices  # of the normal directions, turned so that they point away from the frame
    tangents: Indices
    partners: Indices  # the normal that goes with each tangent
    gaps: Array  # for every direction; 0 for a tangent
    friction: float


class Contact(NamedTuple):
    moves: Array
    forces: Array
    converged: bool


def settle(
    stiffness: Array, free: Array, face: Interface, before: Array, guess: Indices | None = None
) -> tuple[Contact, Indices]:
    """One load step from the moves `before`. Also returns the state, as a guess for the next."""
    state = np.where(face.gaps > 0, _OPEN, _HELD) if guess is None else guess.copy()
    state[face.tangents[state[face.partners] == _OPEN]] = _OPEN
    partner = np.arange(len(free))
    partner[face.tangents] = face.partners
    held_at = -face.gaps
    held_at[face.tangents] = before[face.tangents]
    seen, rng, cautious = set(), np.random.default_rng(0), False
    for _ in range(_MAX_ITERATIONS):
        loose = np.flatnonzero(state != _HELD)
        drag = np.where(state[loose] == _OPEN, 0, state[loose] * face.friction)
        rows = stiffness[loose] + drag[:, None] * stiffness[partner[loose]]
        moves = np.where(state == _HELD, held_at, 0.0)
        right = -(rows @ moves + free[loose] + drag * free[partner[loose]])
        moves[loose] = np.linalg.solve(rows[:, loose], right)
        forces = stiffness @ moves + free
        mended = _mended(state, forces, (moves - held_at) * stiffness.diagonal(), face)
        if np.array_equal(mended, state):
            return Contact(moves, forces, True), state
        # Friction can send the guesses round in a circle. Mending only some points breaks it.
        cautious = cautious or mended.tobytes() in seen
        seen.add(mended.tobytes())
        if cautious:
            mended = np.where((rng.random(len(state)) < 0.4)[partner], mended, state)
        state = mended
    return Contact(moves, forces, False), state


def _mended(state: Indices, forces: Array, moved: Array, face: Interface) -> Indices:
    """`moved` is how far each point is from where it would be held, scaled to a force."""
    tolerance = 1e-9 * (np.abs(forces).max() + 1e-6)
    new, n, t = state.copy(), face.normals, face.tangents
    opens = np.where(state[n] == _HELD, forces[n] < -tolerance, moved[n] > -tolerance)
    new[n] = np.where(opens, _OPEN, _HELD)
    most = face.friction * np.maximum(forces[face.partners], 0)
    stuck = np.where(np.abs(forces[t]) > most + tolerance, -np.sign(forces[t]), _HELD)
    sliding = np.where(state[t] * moved[t] < -tolerance, _HELD, state[t])
    # A point that has just closed slides on, if it came in at a flat enough angle.
    flat = np.abs(moved[t]) > face.friction * np.abs(moved[face.partners])
    landing = np.where(flat, np.sign(moved[t]), _HELD)
    chosen = np.select([state[t] == _HELD, state[t] == _OPEN], [stuck, landing], sliding)
    new[t] = np.where(new[face.partners] == _OPEN, _OPEN, chosen)
    return new
