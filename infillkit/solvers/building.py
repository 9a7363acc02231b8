"""The bare building's first mode and its storeys' stiffnesses, in kN, mm and tonnes."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from infillkit.model.building import Building, needs_frame, storeys_of
from infillkit.model.section import Real
from infillkit.solvers.frame import Frame, Member, rectangle


class FirstMode(NamedTuple):
    period: float
    shape: Real  # 1 at the roof
    mass: float  # that takes part
    shears: Real  # of each storey, for a base shear of 1 (Hak et al., Eqs. 10 and 12)
    stiffness: Real  # Eq. 9


def frame_of(building: Building) -> tuple[Frame, Real]:
    """The frame with rigid floors, and a node on each floor."""
    assert building.concrete is not None
    storeys, analysis = storeys_of(building), building.analysis
    lines = np.cumsum([0, *building.building.bays])
    levels = np.cumsum([0, *(storey.level.height for storey in storeys)])
    count, zone, modulus = len(lines), analysis.rigid_joints / 2, building.concrete.modulus / 1000

    # Rows of Member's fields, made for all storeys at once.
    columns = np.array(
        [[(it.depth, it.width) for it in storey.columns or ()] for storey in storeys]
    )
    beams = np.array([(it.beam.depth, it.beam.width) for it in storeys if it.beam])
    floors = np.arange(count, count * len(levels)).reshape(-1, count)
    members = np.zeros((len(storeys), 2 * count - 1, len(Member._fields)))
    upright, level = members[:, :count], members[:, count:]
    upright[..., 0], upright[..., 1] = floors - count, floors
    level[..., 0], level[..., 1] = floors[:, :-1], floors[:, 1:]
    for rows, (depth, width) in (
        (upright, columns.transpose(2, 0, 1)),
        (level, beams.T[..., None]),
    ):
        rows[..., 2], rows[..., 3], GA = rectangle(modulus, depth, width, analysis.stiffness_factor)
        rows[..., 4] = GA if analysis.shear_deformation else np.inf
    upright[1:, :, 5], upright[..., 6] = zone * beams[:-1, :1], zone * beams[:, :1]
    level[..., 5], level[..., 6] = zone * columns[:, :-1, 0], zone * columns[:, 1:, 0]
    nodes = np.column_stack([np.tile(lines, len(levels)), np.repeat(levels, count)])
    return Frame(
        nodes,
        members.reshape(-1, len(Member._fields)),
        dict.fromkeys(range(count), (0, 1, 2)),
        floors,
    ), floors[:, 0].tolist()


def _storey_shears(forces: Real) -> Real:
    return np.cumsum(forces[::-1])[::-1]


def first_mode(building: Building) -> FirstMode:
    """By inverse iteration, which needs only one factored, banded matrix."""
    levels = [storey.level for storey in storeys_of(building)]
    masses = np.array([level.mass for level in levels])
    sway: Callable[[Real], Real]
    if needs_frame(building):
        frame, nodes = frame_of(building)
        sway = partial(frame.sway, nodes)
    else:
        springs = np.array([level.stiffness for level in levels])
        sway = lambda forces: np.cumsum(_storey_shears(forces) / springs)  # noqa: E731
    shape = np.linspace(0, 1, len(levels) + 1)[1:]
    for _ in range(1000):
        forces = masses * shape
        moved = sway(forces)
        previous, shape = shape, moved / moved[-1]
        if np.abs(shape - previous).max() < 1e-7:
            break
    # Rayleigh's quotient. Tonnes times mm over kN are 1/1000 s².
    period = 2 * np.pi * np.sqrt(masses @ moved**2 / (forces @ moved) / 1000)
    shears = _storey_shears(forces)
    return FirstMode(
        period=float(period),
        shape=shape,
        mass=float((masses @ shape) ** 2 / (masses @ shape**2)),
        shears=shears / shears[0],
        stiffness=shears / np.diff(moved, prepend=0),
    )
