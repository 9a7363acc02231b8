"""A bay cut out of a building, so that the methods for a bay can judge its members."""

from infillkit.inputs.bay import Case
from infillkit.inputs.building import Building, storeys_of
from infillkit.inputs.opening import OPENINGS
from infillkit.inputs.table import given_values

_GRAVITY = 9.81  # kN for each tonne


def weight_shares(building: Building) -> list[float]:
    """Of a floor's weight on each line of columns, by the length of bay that each carries."""
    bays = building.building.bays
    return [sum(bays[max(line - 1, 0) : line + 1]) / 2 / sum(bays) for line in range(len(bays) + 1)]


def _axial_load(building: Building, index: int, line: int) -> float:
    """kN, from the floors above."""
    mass = sum(storey.level.mass or 0 for storey in storeys_of(building)[index:])
    return _GRAVITY * mass * weight_shares(building)[line]


def bay_of_building(
    building: Building, index: int, bay: int, line: int, drift: float | None = None
) -> Case:
    """One bay, with the column on `line` at both ends. Indices start at 0. Raises InputError."""
    storey = storeys_of(building)[index]
    assert storey.columns and storey.beam
    column, wall = storey.columns[line], storey.walls[bay]
    frame = {"height": storey.level.height, "clear_height": storey.clear_height}
    analysis = given_values(building.analysis)
    tables: dict[str, object] = {
        "frame": frame | {"span": storey.clear_lengths[bay] + column.depth},
        "concrete": building.concrete,
        "steel": building.steel,
        "column": column,
        "beam": storey.beam,
        "load": {"column_axial": _axial_load(building, index, line), "storey_drift": drift},
        "analysis": {key: analysis.get(key) for key in ("detailing", "opening_factor")},
    }
    if wall:
        tables |= {"infill": wall.infill, "openings": OPENINGS.written([*wall.openings.values()])}
    return Case.from_dict(tables)
