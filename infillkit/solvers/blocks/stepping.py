"""Running a model: gravity, and then the sway in stages, each of which gives a snapshot."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from infillkit.core.progress import announce_compiling
from infillkit.core.types import Array
from infillkit.solvers.blocks.model import Parts
from infillkit.solvers.blocks.records import X, Z

_FORCES = ("pull", "shear", "shear_z")
PULL, SHEAR = 0, 1  # their rows in a snapshot


class Snapshot(NamedTuple):
    """The model after a stage. Forces are means over its steps, and tension is positive."""

    sway: Array  # x and z, as means too
    moved: Array  # each body's six movements
    joint_forces: Array  # pull, shear and shear across the wall; a row of each
    section_forces: Array
    damage: Array  # of each joint, from 0 to 1
    crushing: Array  # its worst point's plastic movement, over that at the strength
    flowed: Array  # each section's largest plastic strain in a bar
    rotation: Array  # its rotation
    slipped: Array  # its slip in shear, over that at which little resistance is left
    put_in: float  # by the sway, in N mm, as are the rest
    by_gravity: float
    absorbed: float  # by the materials: stored or dissipated
    damped: float
    kinetic: float


def prepare(parts: Parts) -> None:
    """Load the compiled code, and say so if it must first be compiled."""
    from infillkit.solvers.compiling import announcing

    with announcing(announce_compiling):
        advance(parts, np.zeros((1, 2)), np.zeros(0), 0.0)


def advance(parts: Parts, sways: Array, gravity: Array, damping: float) -> None:
    """A step for each share of gravity. `sways` has x and z before each, and after the last."""
    from infillkit.solvers.blocks.kernel import compiled

    plain = Parts._make(it.view(np.ndarray) for it in parts)
    compiled()(plain, np.ascontiguousarray(sways), gravity, damping, parts.points.shape[1] > 3)


def settle(parts: Parts, steps: int) -> None:
    """Bring gravity on over half of the steps, and let the model come to rest."""
    share = np.minimum(np.linspace(0, 2, steps), 1)
    advance(parts, np.zeros((steps + 1, 2)), share**2 * (3 - 2 * share), 16 / steps)
    parts.energy[0] = 0, 0, 0, 0


def stages(parts: Parts, sways: Array, ends: list[int], damping: float) -> Iterator[Snapshot]:
    """Follow the sways, with a snapshot at each of the `ends`. The parts may be changed between."""
    jack = parts.springs[0]
    pushed = [jack.first, jack.second]
    # Plain arrays, for a recarray's attributes are slow.
    joints, points, sections, bars = (
        it.view(np.ndarray) for it in (parts.joints, parts.points, parts.sections, parts.bars)
    )
    for start, end in zip([0, *ends], ends, strict=False):
        for name in _FORCES:
            joints[name] = sections[name] = 0
        advance(parts, sways[start : end + 1], np.ones(end - start), damping)
        lag = sways[end] - sways[start:end].mean(0)
        put_in, by_gravity, absorbed, damped = parts.energy[0].item()
        yield Snapshot(
            parts.moved[pushed][:, [X, Z]].mean(0) - lag,
            parts.moved.astype(np.float32),
            np.array([joints[it] for it in _FORCES], np.float32) / (end - start),
            np.array([sections[it] for it in _FORCES]) / (end - start),
            points["damage"].mean(1, dtype=np.float32),
            (points["crushing"].max(1) / joints["hardening"]).astype(np.float32),
            bars["flowed"].max(1),
            np.hypot(sections["bend"], sections["tilt"]),
            sections["slipped"] / sections["slip_length"],
            put_in,
            by_gravity,
            absorbed,
            damped,
            float((parts.masses * parts.speeds**2).sum() / 2),
        )
