"""In-plane drifts, in percent, at which masonry infills reach their limit states."""

from typing import NamedTuple

SOURCE = "Hak, Morandi and Magenes, Table 1"


class DriftLimits(NamedTuple):
    operational: float
    damage: float
    ultimate: float


LIMITS = {"weak": DriftLimits(0.20, 0.30, 1.00), "strong": DriftLimits(0.30, 0.50, 1.75)}
