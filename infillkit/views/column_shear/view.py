"""The column shear's card, section and pane."""

from collections.abc import Iterator

from infillkit.core.text import figure, quantity
from infillkit.core.verdict import Verdict
from infillkit.methods.column_shear.actions import SIDES
from infillkit.methods.column_shear.assess import COLUMN_SHEAR, ColumnShear, ends_of
from infillkit.render.blocks import Block, Card, figures, paragraph, steps, table
from infillkit.views.cards import with_flag
from infillkit.views.column_shear.pictures import LEEWARD_SHEAR, WINDWARD_SHEAR
from infillkit.views.view import Chapter, Listed, Pane, Tab, View


def _summary(found: ColumnShear) -> str:
    return " ".join(check.reason for check in (found.check, found.local) if check)


def _card(found: ColumnShear) -> Card | None:
    if found.pushover.loading.short_fails:
        return None  # the short column's card takes its place
    # The end that comes closest to failing.
    end = max(ends_of(found).values(), key=lambda it: it.demand / max(it.capacity, 1e-9))
    verdict, method = found.check.verdict, end.method.value
    value = "holds" if verdict is Verdict.PASSES else verdict.value
    note = f"{figure(end.demand, 3)} of {figure(end.capacity, 3)} kN"
    if verdict is Verdict.FAILS and found.failure_load is not None:
        value = f"fails at {quantity(found.failure_load, 'kN', 3)}"
    elif found.code_met is False:
        value, note = "fails EN 1998-1", "the code's local check"
        method = f"the pushover: {verdict}"
    elif found.failure_load is not None:
        note = "fails at a larger drift"
    fails = verdict is Verdict.FAILS or found.code_met is False
    tip = "\n\n".join([_summary(found), *found.warnings])
    return Card("column_shear", "Column shear", value, with_flag(note, found), method, tip, fails)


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
