"""The records that the block model's compiled code works on."""

from infillkit.solvers.records import record_type

# A body's six movements, or the forces on it. The first three lie in the wall's plane.
MOVEMENTS = ("x", "y", "turn", "z", "roll", "yaw")  # the rotations are about z, x and y
X, Y, TURN, Z, ROLL, YAW = range(6)


BODY = record_type(*MOVEMENTS)

# What joins two bodies: `first` is the left or the lower one, and `upright` says that the face
# between them is vertical. The levers run from each body's centre to the face's.
_LINK = (
    *("first_x", "first_y", "second_x", "second_y"),
    *("pull", "shear", "shear_z"),  # the forces on the face, summed over the steps of a stage
)
_ENDS = ("first", "second", "upright")

MORTAR = record_type(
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
JOINT = record_type(
    *_LINK,
    *("stiffness", "shear_stiffness"),  # MPa for each mm
    "gap",  # that must close before it bears
    "hardening",  # how far it crushes before its strength is reached
    integers=(*_ENDS, "law"),
)
POINT = record_type(
    *("along", "across", "area"),  # its place on the face, and its share of it
    *("slip", "slip_z", "crushed"),  # the movements that stay
    "widest",  # opening so far
    "damage",  # from 0, with all of its bond, to 1
    "crushing",  # all the plastic movement on the cap
    "cap",  # the stress at which it crushes now
    *("sliding_work", "crushing_work"),  # for each mm²
)

SECTION = record_type(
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
FIBRE = record_type("along", "across", "area", "plastic", "shortest", "longest")
BAR = record_type("along", "across", "area", "plastic", "centre", "softened", "flowed")

# Holds the mean of two bodies' movements at `anchor`, or makes it follow the imposed sway.
SPRING = record_type("stiffness", "anchor", integers=("first", "second", "movement", "follows"))
# Sums over the steps, in N mm.
ENERGY = record_type("put_in", "by_gravity", "absorbed", "damped")
