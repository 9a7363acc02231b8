"""The records that the compiled code works on. Each is a NumPy dtype with named fields."""

from typing import TypeAlias

import numpy as np

Record: TypeAlias = np.record
Records: TypeAlias = np.recarray

# A body's six movements, or the forces on it. The first three lie in the wall's plane.
MOVEMENTS = ("x", "y", "turn", "z", "roll", "yaw")  # the rotations are about z, x and y
X, Y, TURN, Z, ROLL, YAW = range(6)


def _record(*floats: str, integers: tuple[str, ...] = ()) -> np.dtype:
    fields = [*((it, np.float64) for it in floats), *((it, np.uint32) for it in integers)]
    return np.dtype((np.record, fields), align=True)


def zeros(shape: int | tuple[int, int], kind: np.dtype) -> Records:
    """Records whose fields are all 0."""
    return np.zeros(shape, kind).view(np.recarray)


BODY = _record(*MOVEMENTS)

# What joins two bodies: `first` is the left or the lower one, and `upright` says that the face
# between them is vertical. The levers run from each body's centre to the face's.
_LINK = (
    *("first_x", "first_y", "second_x", "second_y"),
    *("pull", "shear", "shear_z"),  # the forces on the face, summed over the steps of a stage
)
_ENDS = ("first", "second", "upright")

MORTAR = _record(
    "tension",  # strength
    "crack_width",  # over which that is lost
    "cohesion",
    "slip_length",  # over which that is lost
    "friction",
    "residual_friction",
    "strength",  # in compression
    "first_yield",  # where crushing starts, as a share of that strength
    "residual",  # likewise, what is left of it
    "crush_length",  # over which all of it would be lost
)
JOINT = _record(
    *_LINK,
    *("stiffness", "shear_stiffness"),  # MPa for each mm
    "gap",  # that must close before it bears
    "hardening",  # how far it crushes before its strength is reached
    integers=(*_ENDS, "law"),
)
POINT = _record(
    *("along", "across", "area"),  # its place on the face, and its share of it
    *("slip", "slip_z", "crushed"),  # the movements that stay
    "widest",  # opening so far
    "damage",  # from 0, with all of its bond, to 1
    "crushing",  # all the plastic movement on the cap
    "cap",  # the stress at which it crushes now
    *("sliding_work", "crushing_work"),  # for each mm²
)

SECTION = _record(
    *_LINK,
    "gauge",  # the length that its fibres stand for
    *("modulus", "strength", "tension"),  # of the concrete
    "softening",  # the share of that strength which is lost for each unit of strain
    *("steel_modulus", "yield_strength"),
    *("shear_stiffness", "twist_stiffness", "most_twist"),
    *("resistance", "resistance_z"),  # in shear, before it has slipped
    "slip_length",  # over which that falls to what is left
    *("slip", "slip_z", "slipped", "twisted"),
    "bend",  # its present rotation in the wall's plane
    "tilt",  # and out of it
    integers=(*_ENDS, "bars"),
)
FIBRE = _record("along", "across", "area", "plastic", "shortest", "longest")
BAR = _record("along", "across", "area", "plastic", "centre", "softened", "flowed")

# Holds the mean of two bodies' movements at `anchor`, or makes it follow the imposed sway.
SPRING = _record("stiffness", "anchor", integers=("first", "second", "movement", "follows"))
# Sums over the steps, in N mm.
ENERGY = _record("put_in", "by_gravity", "absorbed", "damped")
