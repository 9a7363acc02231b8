"""The column shear's card, section and pane."""

from collections.abc import Iterator

from infillkit.core.text import figure, quantity
from infillkit.methods.column_shear.assess import (
    COLUMN_SHEAR,
    SIDES,
    ColumnEnd,
    ColumnShear,
    ends_of,
)
from infillkit.render.blocks import Block, Card, figures, paragraph, steps, table
from infillkit.views.cards import with_flag
from infillkit.views.column_shear.pictures import LEEWARD_SHEAR, WINDWARD_SHEAR
from infillkit.views.view import Chapter, Listed, Pane, Tab, View


def _closest(found: ColumnShear) -> tuple[str, ColumnEnd]:
    """The end that comes closest to failing, with its side."""
    ends = ends_of(found)
    side = max(ends, key=lambda side: ends[side].demand / max(ends[side].capacity, 1e-9))
    return side, ends[side]


def _summary(found: ColumnShear) -> str:
    ends = ends_of(found)
    drifts = {
        side: end.failure_drift for side, end in ends.items() if end.failure_drift is not None
    }
    if drifts:
        side = min(drifts, key=lambda side: drifts[side])
        when = "before" if ends[side].before_peak else "at or after"
        return f"The {side} column fails in shear at {drifts[side]:.2f}% drift, {when} the peak."
    side, end = _closest(found)
    return (
        f"Neither column fails in shear along the pushover; the {side} one comes closest, with "
        f"{figure(end.demand)} of {figure(end.capacity)} kN."
    )


def _card(found: ColumnShear) -> Card:
    _, end = _closest(found)
    value, demand, capacity, method = "holds", end.demand, end.capacity, end.method.value
    if found.failure_load is not None:
        value = f"fails at {quantity(found.failure_load, 'kN', 3)}"
    elif found.code_demand and not found.code_met:
        value, method = "fails EN 1998-1", "holds in the pushover"
        demand, capacity = found.code_demand, min(found.windward.capacity, found.leeward.capacity)
    note = with_flag(f"{figure(demand, 3)} of {figure(capacity, 3)} kN", found)
    fails = found.failure_load is not None or found.code_met is False
    return Card(
        "column_shear", "Column shear", value, note, method, "\n\n".join(found.warnings), fails
    )


def _blocks(found: ColumnShear, with_pictures: bool) -> Iterator[Block]:
    yield paragraph(_summary(found))
    if with_pictures:
        yield figures(found, WINDWARD_SHEAR, LEEWARD_SHEAR)
    ends = [(side.capitalize(), end) for side, end in ends_of(found).items()]
    yield table(
        ("Column", "Method", "Demand (kN)", "Resistance (kN)", "Fails at (% drift)"),
        [(side, end.method, end.demand, end.capacity, end.failure_drift) for side, end in ends],
        numeric=(2, 3, 4),
    )
    yield steps(found.sheet)


SHEAR_INPUTS = ("infill.material", "infill.thickness", "column.stirrups", "load.column_axial")
SHEAR_PANE = Pane(COLUMN_SHEAR, _summary, [[WINDWARD_SHEAR, LEEWARD_SHEAR]])
COLUMN_SHEAR_VIEW = View(
    COLUMN_SHEAR,
    plots={ColumnShear: {"windward": WINDWARD_SHEAR, "leeward": LEEWARD_SHEAR}},
    card=_card,
    chapter=Chapter("Shear in the columns", _blocks),
    tab=Tab(None, {"Column shear": SHEAR_PANE}, SHEAR_INPUTS),
    listed=[Listed(f"{side}.{name}") for side in SIDES for name in ("demand", "capacity")],
)
