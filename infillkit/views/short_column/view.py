"""The short column's picture, section and pane."""

from collections.abc import Iterator

from matplotlib.axes import Axes

from infillkit.core.text import figure
from infillkit.core.verdict import Verdict
from infillkit.methods.short_column.assess import SHORT_COLUMN, ShortColumn, in_words
from infillkit.render.bars import Bar, bar_picture
from infillkit.render.blocks import Block, Card, figures, paragraph, steps
from infillkit.render.marks import box, polygons
from infillkit.render.picture import drawing
from infillkit.render.style import CASE, GREEN
from infillkit.views.bay.pictures import BAY
from infillkit.views.view import Chapter, Listed, Pane, Tab, View


def _free_length(ax: Axes, found: ShortColumn) -> None:
    case, free = found.case, found.free
    BAY.marks(ax, case)
    if free is None:
        return
    centres = {-1: [0.0], 0: [0.0, case.frame.span], 1: [case.frame.span]}[free.side]
    half, top = case.column.depth / 2, free.foot + free.length
    colour = GREEN if found.verdict is Verdict.PASSES else CASE
    polygons(ax, [box(x - half, free.foot, x + half, top) for x in centres], colour, zorder=6)


def _bars(found: ShortColumn) -> list[Bar]:
    return [
        Bar("Demand", found.demand, chosen=True, missing="no short column"),
        Bar("Resistance", found.capacity, missing="no short column"),
    ]


def _card(found: ShortColumn) -> Card | None:
    if found.verdict is Verdict.PASSES or not (found.free and found.demand and found.capacity):
        return None
    note = f"{figure(found.demand, 3)} of {figure(found.capacity, 3)} kN"
    free, verdict = f"{found.free.length:.0f} mm are free", found.verdict
    fails = verdict is Verdict.FAILS
    return Card("short_column", "Short column", verdict.value, note, free, in_words(found), fails)


def _blocks(found: ShortColumn, with_pictures: bool) -> Iterator[Block]:
    yield paragraph(in_words(found))
    if found.free:
        if with_pictures:
            yield figures(found, FREE_LENGTH, SHEAR_BARS)
        yield steps(found.sheet)


FREE_LENGTH = drawing("The free length of column", _free_length, (470, 250))
SHEAR_BARS = bar_picture("Shear in the short column", "kN", _bars, (470, 140))
_INPUTS = ("infill.height", "column.stirrups")
SHORT_PANE = Pane(SHORT_COLUMN, in_words, [[FREE_LENGTH, SHEAR_BARS]], inputs=_INPUTS)
SHORT_COLUMN_VIEW = View(
    SHORT_COLUMN,
    plots={ShortColumn: {"bay": FREE_LENGTH, "shear": SHEAR_BARS}},
    card=_card,
    chapter=Chapter("Short column", _blocks),
    tab=Tab(None, {"Short column": SHORT_PANE}, ("infill.strength", "column.depth")),
    listed=[Listed("demand"), Listed("capacity")],
)
