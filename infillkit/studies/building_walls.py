"""A building's walls, taken together as arrays: their strength, and their out-of-plane check."""

from collections import defaultdict
from typing import Any, NamedTuple

import numpy as np

from infillkit.methods import arching_tests, seismic, storey_drift, strut_laws
from infillkit.methods.arching import Wall, recommended, section_constants
from infillkit.methods.drift_limits import LIMITS
from infillkit.methods.equation import Sheet
from infillkit.methods.out_of_plane import lower_value
from infillkit.model.building import Building, storeys_of
from infillkit.model.section import Real
from infillkit.model.storey import Panel


class Place(NamedTuple):
    storey: int  # from 0
    bay: int
    panel: Panel


def places_in(building: Building) -> list[Place]:
    return [
        Place(index, bay, panel)
        for index, storey in enumerate(storeys_of(building))
        for bay, panel in enumerate(storey.panels)
        if panel
    ]


def opening_ratio(panel: Panel) -> float:
    hole = panel.opening
    return hole.width * hole.height / (panel.clear_length * panel.clear_height) if hole else 0.0


def wall_strength(building: Building, panel: Panel, sheet: Sheet, title: str = "") -> float:
    """kN in plane. A wall with a gap adds none, and nor does one that is already lost."""
    lost = panel.infill.prior_drift > LIMITS[panel.infill.drift_class].ultimate
    factor = float(panel.infill.gap == "none" and not lost)
    if panel.opening:
        share = panel.opening.width / panel.clear_length
        factor *= strut_laws.opening_factors(Sheet(), opening_ratio(panel), share)[
            building.analysis.opening_factor
        ]
    wall = panel.infill
    return float(
        sheet(
            storey_drift.wall_strength,
            factor,
            wall.cohesion,
            wall.thickness,
            panel.clear_length,
            title=title,
        )
    )


def _numbers(building: Building, place: Place, drift: float, level: float) -> tuple[float, ...]:
    storey, panel, wall = storeys_of(building)[place.storey], place.panel, place.panel.infill
    # The members matter only to a wall with a gap, as a ratio of two arches.
    column = storey.columns[place.bay] if storey.columns else None
    sizes = [(it.depth, it.width) if it else (300, 300) for it in (column, storey.beam)]
    return (
        *(wall.thickness, panel.clear_height, panel.clear_length, wall.strength, wall.modulus),
        *(opening_ratio(panel), max(drift, wall.prior_drift), wall.bar_area, wall.bar_strength),
        *(wall.unit_weight, level, *sizes[0], *sizes[1]),
    )


def check(
    building: Building, kind: tuple[str, Any], numbers: Real, sheet: Sheet
) -> tuple[Wall, Real, Real]:
    """The wall, its capacity and its demand: for one row of `_numbers`, or for columns of them."""
    t, h, l, f_m, E_m, ratio, drift, area, f_y, weight, level, *sizes = numbers
    gap, opening = kind
    members = [section_constants(*sizes[i : i + 2]) if gap != "none" else (0, 0) for i in (0, 2)]
    E = building.concrete.modulus if building.concrete else 30_000
    wall = Wall(
        t, h, l, f_m, E_m, E, members[0], members[1], gap, opening, ratio, drift, steel=(area, f_y)
    )
    capacity, site = recommended(wall, sheet).capacity, building.seismic
    if site is None:
        return wall, capacity, np.nan * capacity
    period = sheet(seismic.wall_period, l if gap == "top" else h, t, weight, E_m)
    place = level, building.height, period, site.cross_period
    S_a = sheet(seismic.wall_acceleration, site.ground_acceleration, site.soil_factor, *place)
    return wall, capacity, sheet(seismic.wall_pressure, S_a, weight, t, site.wall_behaviour_factor)


def inputs_of(
    building: Building, places: list[Place], drifts: Real
) -> list[tuple[tuple[str, Any], Real]]:
    """Each wall's kind and numbers, with its storey's drift as its earlier damage."""
    heights = np.array([storey.level.height for storey in storeys_of(building)])
    levels = (np.cumsum(heights) - heights / 2).tolist()
    return [
        (
            (place.panel.infill.gap, place.panel.opening and place.panel.opening.kind),
            _numbers(building, place, drifts[place.storey], levels[place.storey]),
        )
        for place in places
    ]


def out_of_plane(building: Building, inputs: list[tuple[tuple[str, Any], Real]]) -> Real:
    """Rows of capacity, lower value and demand (NaN without a site), in kPa."""
    groups, found = defaultdict(list), np.zeros((len(inputs), 3))
    for index, (kind, _) in enumerate(inputs):
        groups[kind].append(index)
    record = arching_tests.recommended_record(False)
    for kind, indices in groups.items():
        numbers = np.array([inputs[index][1] for index in indices]).T
        _, capacity, demand = check(building, kind, numbers, Sheet())
        low = lower_value(capacity, record.median, record.scatter)
        found[indices] = np.column_stack([capacity, low, demand])
    return found
