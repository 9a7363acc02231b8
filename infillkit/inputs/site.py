"""The `seismic` table: the site, and for a single bay its wall's place in the building."""

from typing import Annotated, NamedTuple

from infillkit.inputs.fields import Choice, Default, Number
from infillkit.inputs.table import UNSET, Table


class Ground(NamedTuple):
    soil_factor: float
    T_B: float  # the spectrum's corner periods, in s
    T_C: float
    T_D: float


# EN 1998-1 Tables 3.2 and 3.3, by spectrum type and ground type.
GROUNDS = {
    "1": {
        "A": Ground(1.00, 0.15, 0.4, 2.0),
        "B": Ground(1.20, 0.15, 0.5, 2.0),
        "C": Ground(1.15, 0.20, 0.6, 2.0),
        "D": Ground(1.35, 0.20, 0.8, 2.0),
        "E": Ground(1.40, 0.15, 0.5, 2.0),
    },
    "2": {
        "A": Ground(1.00, 0.05, 0.25, 1.2),
        "B": Ground(1.35, 0.05, 0.25, 1.2),
        "C": Ground(1.50, 0.10, 0.25, 1.2),
        "D": Ground(1.80, 0.10, 0.30, 1.2),
        "E": Ground(1.60, 0.05, 0.25, 1.2),
    },
}


# fmt: off
class Site(Table):
    ground_acceleration: Annotated[float, Number(
        "Ground acceleration", "On rock, at the ultimate limit state, with the importance factor.",
        "g", limits=(0, 1.5), usual=(0.02, 0.8), slider=(0, 0.6, 0.01))]
    ground_type: Annotated[str, Choice(
        "Ground type", "Of EN 1998-1: A is rock, and D is soft soil.", options=tuple(GROUNDS["1"]),
        default=Default("B", "stiff soil"))] = ""
    spectrum_type: Annotated[str, Choice(
        "Spectrum type", "1 for large earthquakes, 2 for small, near ones.", advanced=True,
        default=Default("1", "large earthquakes"), options=tuple(GROUNDS))] = ""
    soil_factor: Annotated[float, Number(
        "Soil factor", "S, where a national annex has its own.", advanced=True,
        default=Default(lambda site, _: ground_of(site).soil_factor,
                        "EN 1998-1, by the ground type"),
        limits=(0.5, 3), usual=(0.8, 2), slider=(1, 2, 0.01))] = UNSET
    wall_behaviour_factor: Annotated[float, Number(
        "Wall's factor q", "q_a, which divides the force on a wall.", advanced=True,
        default=Default(2.0, "EN 1998-1 4.3.5; unchecked"),
        limits=(1, 4), usual=(1, 4), slider=(1, 3, 0.1))] = UNSET


class WallSite(Site):
    building_height: Annotated[float, Number(
        "Building height", "Above the foundation.", "mm", advanced=True,
        default=Default(lambda _, case: case.frame.height, "one storey"),
        limits=(500, 300_000), usual=(2000, 100_000), slider=(2000, 40_000, 500))] = UNSET
    wall_level: Annotated[float, Number(
        "Wall's level", "Of the wall's centre, above the foundation.", "mm", advanced=True,
        default=Default(lambda site, case: site.building_height - case.frame.height / 2,
                        "in the top storey"),
        limits=(100, 300_000), usual=(500, 100_000), slider=(500, 40_000, 500))] = UNSET
    period: Annotated[float, Number(
        "Building period", "Fundamental, across the wall.", "s", advanced=True,
        default=Default(lambda site, _: 0.05 * (site.building_height / 1000) ** 0.75,
                        "0.05 H^0.75, EN 1998-1 Eq. 4.6; unchecked"),
        limits=(0.01, 10), usual=(0.05, 4), slider=(0.05, 2, 0.01))] = UNSET
    wall_period: Annotated[float | None, Number(
        "Wall's period", "It replaces that of an uncracked, pinned strip.", "s", advanced=True,
        limits=(0.001, 10), usual=(0.005, 1))] = None
# fmt: on


def ground_of(site: Site) -> Ground:
    """The code's constants for the site's ground and spectrum."""
    return GROUNDS[site.spectrum_type][site.ground_type]
