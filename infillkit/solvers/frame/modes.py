"""A building's modes and its storeys' stiffnesses, in kN, mm and tonnes."""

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


def taking_part(masses: Array, shape: Array) -> float:
    """The mass that takes part in a mode."""
    return float((masses @ shape) ** 2 / (masses @ shape**2))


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
        mass=taking_part(masses, shape),
        shears=shears / shears[0],
        stiffness=shears / np.diff(moved, prepend=0),
    )


def lowest_modes(masses: Array, flexibility: Array, count: int) -> list[tuple[float, Array]]:
    """Periods in s with their shapes, whose largest value is 1. The flexibility is in mm/kN."""
    root = np.sqrt(masses)
    values, vectors = np.linalg.eigh(root[:, None] * flexibility * root)
    shapes = (vectors / root[:, None]).T[::-1]
    periods = 2 * np.pi * np.sqrt(np.maximum(values[::-1], 0) / 1000)
    shapes /= np.abs(shapes).max(axis=1, keepdims=True) * np.where(shapes[:, -1:] < 0, -1, 1)
    return list(zip(periods[:count].tolist(), shapes, strict=False))
