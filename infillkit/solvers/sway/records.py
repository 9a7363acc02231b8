"""The records that the nonlinear frame's compiled code works on."""

from enum import IntEnum
from typing import NamedTuple

from infillkit.core.types import Array, Indices
from infillkit.solvers.records import Records, record_type


class Sheared(IntEnum):
    """Why a member has failed in shear."""

    NO = 0
    BY_SWAY = 1
    BY_THRUST = 2
    AS_SHORT_COLUMN = 3


class Collapse(IntEnum):
    NO = 0
    DRIFT = 1
    AFTER_SHEAR = 2  # a sheared column has lost its load
    CRUSHED = 3


# A hinge or a strut. Its backbone is straight up to `strength`, and has three more corners. Each
# lies some deformation past the first, at some share of the strength. Then it stays level.
SPRING = record_type(
    *("stiffness", "strength", "strength_back"),  # "back" is the negative sense
    *("second_at", "second", "third_at", "third", "last_at", "last"),
    *("deformation", "force"),  # at the last step
    *("furthest", "furthest_back"),  # both positive
    *("origin", "origin_back"),  # where the force last passed through zero, going that way
    *("trial", "trial_force", "slope"),
)
# A member's elongation, or the rotation of one of its ends from its chord.
BASIC = record_type("deformation", "force", "trial", "trial_force", "memory")
MEMBER = record_type(
    *("axial", "near", "far"),  # the stiffnesses of its elastic part
    *("length", "yield_rotation"),
    *("least_axial", "axial_step"),  # the compression at its tables' first entry, and their step
    "short_drift",  # at which it fails as a short column
    "axial_drift",  # at which it loses its load, once sheared
    "scale",  # on its hinges' moments, for its axial force and any failure in shear
    *("sheared_at", "left"),  # the storey's drift at that failure, and the scale just after it
    *("shear_use", "thrust_use", "pull_use"),  # demand over resistance, at the worst so far
    *("tangent_start", "tangent_both", "tangent_end"),
    integers=("storey", "is_column", "sheared"),
)
STRUT = record_type(
    "slack",  # the shortening at which it first bears
    "rate",  # of its shortening
    "last_slope",  # of its law at the last step, which its damping follows
    *("force", "trial_force"),  # with that damping
    *("windward_share", "leeward_share"),  # of its force, that each column takes as shear
    "sideways",  # the horizontal part of a unit force
    integers=("windward", "leeward"),
)
STOREY = record_type(
    *("height", "mass", "weight"),  # the mass of its floor; the weight of all floors from there up
    "pattern",  # its floor's share of a push
    *("sway", "velocity", "acceleration"),  # of its floor, against the ground
    *("drift", "peak_drift"),  # as ratios
    integers=("floor", "below"),  # equations
)
STATE = record_type(
    *("load", "ground"),  # the base shear of a push; the ground's acceleration
    *("mass_damping", "stiffness_damping"),  # Rayleigh's
    *("put_in", "absorbed", "damped"),
    integers=("collapse",),
)
MOMENT, FRESH, SPENT = range(3)  # the rows of a member's table


class Parts(NamedTuple):
    """A whole model with its state. Held directions share a last equation, which is dropped."""

    members: Records
    basics: Records  # (member, 3)
    hinges: Records  # (member, 2)
    struts: Records
    walls: Records  # each strut's spring
    storeys: Records
    state: Records  # one
    transforms: Array  # for the members, and then the struts
    equations: Indices
    # Over a member's axial force: the factor on its moments, and its shear resistance before its
    # hinges have turned and once they are spent.
    tables: Array
    end_tables: Array  # (strut, windward or leeward, axial force): a column's end resistance
    gravity: Array  # a load for each equation
    tolerance: Array
    moved: Array
    band: Array  # room for the stiffness matrix
