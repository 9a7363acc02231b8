"""In-plane drifts in percent at an infill's limit states: Hak, Morandi and Magenes, Table 1."""

from typing import NamedTuple


class DriftLimits(NamedTuple):
    operational: float
    damage: float
    ultimate: float


LIMITS = {"weak": DriftLimits(0.20, 0.30, 1.00), "strong": DriftLimits(0.30, 0.50, 1.75)}
