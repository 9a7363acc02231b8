"""The in-plane drifts, in percent, at which an infill is damaged."""

from typing import NamedTuple

from infillkit.inputs.wall import Wall


class DriftLimits(NamedTuple):
    """Limit states for design: Hak, Morandi and Magenes, Table 1."""

    operational: float
    damage: float
    ultimate: float


LIMITS = {"weak": DriftLimits(0.20, 0.30, 1.00), "strong": DriftLimits(0.30, 0.50, 1.75)}


class DamageDrifts(NamedTuple):
    """The median drifts in percent at which tested walls reach their four damage states."""

    cracked: float
    at_peak: float
    crushing: float
    collapsed: float


# Both are second-hand, from Shahnazaryan et al. (2021).
SOLID_WALLS = DamageDrifts(0.18, 0.46, 1.05, 1.88)  # Sassun et al. (2016)
WALLS_WITH_OPENINGS = DamageDrifts(0.10, 0.30, 0.75, 1.75)  # Cardone and Perrone (2015)


def limits_of(wall: Wall) -> DriftLimits:
    """The storey's drifts at a wall's limit states. Gaps at its sides put them off."""
    return DriftLimits(*(limit + wall.closing_drift for limit in LIMITS[wall.infill.drift_class]))
