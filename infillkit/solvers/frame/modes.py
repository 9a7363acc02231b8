"""A building's first mode and its storeys' stiffnesses, in kN, mm and tonnes."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from infillkit.core.types import Array


class FirstMode(NamedTuple):
    period: float
    shape: Array  # 1 at the roof
    mass: float  # that takes part
    shears: Array  # of each storey, for a base shear of 1 (Hak et al., Eqs. 10 and 12)
    stiffness: Array  # Eq. 9


def storey_shears(forces: Array) -> Array:
    """The sum of the floors' forces from each storey up."""
    return np.cumsum(forces[::-1])[::-1]


def first_mode(masses: Array, sway: Callable[[Array], Array]) -> FirstMode:
    """By inverse iteration. `sway` gives the floors' displacements under forces on them."""
    shape = np.linspace(0, 1, len(masses) + 1)[1:]
    for _ in range(1000):
        forces = masses * shape
        moved = sway(forces)
        previous, shape = shape, moved / moved[-1]
        if np.abs(shape - previous).max() < 1e-7:
            break
    # Rayleigh's quotient. Tonnes times mm over kN are 1/1000 s².
    period = 2 * np.pi * np.sqrt(masses @ moved**2 / (forces @ moved) / 1000)
    shears = storey_shears(forces)
    return FirstMode(
        period=float(period),
        shape=shape,
        mass=float((masses @ shape) ** 2 / (masses @ shape**2)),
        shears=shears / shears[0],
        stiffness=shears / np.diff(moved, prepend=0),
    )
