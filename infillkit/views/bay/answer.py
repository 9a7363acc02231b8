"""What a bay's page and its report lead with: one strength, and every method on one axis."""

import math
from typing import NamedTuple

from matplotlib.axes import Axes

from infillkit.core.text import figure
from infillkit.core.us_units import counterpart, divisor_of
from infillkit.render.axes import right_end, round_up
from infillkit.render.bars import bar_axes
from infillkit.render.blocks import Card
from infillkit.render.marks import box, dot, label, polygons
from infillkit.render.picture import PlainPicture
from infillkit.render.style import BLUE, FAINT, INK, MUTED, tint
from infillkit.studies.assessment import Assessment
from infillkit.views.registry import VIEWS
from infillkit.views.view import Placed


def about(load: float) -> str:
    """To two digits: no method is good for a third."""
    return figure(float(f"{load:.2g}"))


def recommended_card(result: Assessment) -> Card:
    """The strength, its range and the reason for it."""
    advice, title = result.recommended, "Strength in plane"
    if advice.strength is None or advice.low is None or advice.high is None:
        return Card("recommended", title, "No number holds", advice.reason)
    unit, size = counterpart("kN")
    likely = f"Probably {about(advice.low / size)} to {about(advice.high / size)} {unit}"
    likely += ", but extrapolated beyond the tests." if advice.extrapolated else "."
    value = f"about {about(advice.strength / size)} {unit}"
    tip = "It is a likely value, and no design value."
    return Card("recommended", title, value, likely, advice.reason, tip)


class _Row(NamedTuple):
    name: str
    place: Placed | None  # None where the method does not apply
    chosen: bool


def _rows(result: Assessment) -> list[_Row]:
    advice, rows = result.recommended, []
    brittle = result.strength is not None and result.strength.preceded
    credited = (advice.strength or 0) if brittle else math.inf
    for key, view in VIEWS.items():
        if view.on_axis and result.includes(view.method):
            found, chosen = result.of(view.method), key == advice.method
            place = view.on_axis.place(found, result) if found else None
            if place and place.load > credited and not (chosen or place.greyed):
                place = Placed(place.load, None, "a member shears first", greyed=True)
            rows.append(_Row(view.on_axis.name, place, chosen))
    return sorted(rows, key=lambda it: (not it.chosen, it.place is None or it.place.greyed))


def _key(rows: list[_Row]) -> tuple[tuple[str, ...], float]:
    ends = [
        it.place.likely[1] if it.chosen and it.place.likely else it.place.load
        for it in rows
        if it.place
    ]
    return tuple(it.name for it in rows), round_up(1.25 * max(ends))


def _marks(ax: Axes, rows: list[_Row]) -> None:
    end = right_end(ax)
    for level, (_, place, chosen) in enumerate(rows):
        if place is None:
            label(ax, 0.02 * end, level, "does not apply", "left", color=FAINT)
            continue
        if place.likely:
            low, high = (min(it, end) for it in place.likely)
            shade = tint(FAINT if place.greyed else BLUE, 0.4 if chosen else 0.16)
            polygons(ax, [box(low, level - 0.32, high, level + 0.32)], [shade], zorder=3)
        colour = BLUE if chosen else INK
        dot(ax, [place.load], [level], FAINT if place.greyed else colour)
        shown = about(place.load / divisor_of("kN"))
        text = f"{shown} ({place.remark})" if place.remark else shown
        side, ha = (-1, "right") if place.remark and place.load > 0.6 * end else (1, "left")
        colour = MUTED if place.greyed else INK
        weight = "bold" if chosen else "normal"
        label(ax, place.load + side * 0.025 * end, level, text, ha, color=colour, fontweight=weight)


def _axes(ax: Axes, key: tuple[tuple[str, ...], float]) -> None:
    bar_axes(ax, *key, "Strength (kN); a bar holds 9 tests in 10", "")


STRENGTHS = PlainPicture(
    "Every method's strength, with its likely range",
    _key,
    _axes,
    _marks,
    (410, 165),
    (98, 14, 2, 34),
).of(_rows)
