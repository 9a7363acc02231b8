"""What a bay's page and its report lead with: one strength, and every method on one axis."""

from typing import NamedTuple

from matplotlib.axes import Axes

from infillkit.core.text import figure
from infillkit.core.us_units import counterpart, divisor_of
from infillkit.render.bars import bar_axes
from infillkit.render.blocks import Card
from infillkit.render.picture import Picture
from infillkit.render.shapes import box, polygons
from infillkit.render.style import BLUE, INK, MUTED, dot, label, right_end, round_up, tint
from infillkit.studies.assessment import Assessment
from infillkit.views.registry import VIEWS
from infillkit.views.view import Placed

_GREY = "#9aa5b1"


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
    return Card(
        "recommended",
        title,
        f"about {about(advice.strength / size)} {unit}",
        likely,
        advice.reason,
        "It is a likely value, and no design value.",
    )


class _Row(NamedTuple):
    name: str
    place: Placed | None  # None where the method does not apply
    chosen: bool


def _rows(result: Assessment) -> list[_Row]:
    advice, brittle = result.recommended, bool(result.strength and result.strength.preceded)
    rows = []
    for key, view in VIEWS.items():
        if view.on_axis and result.includes(view.method):
            place, chosen = (
                view.on_axis.place(result) if result.of(view.method) else None,
                key == advice.method,
            )
            if (
                place
                and brittle
                and not (chosen or place.greyed)
                and place.load > (advice.strength or 0)
            ):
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
            label(ax, 0.02 * end, level, "does not apply", "left", color=_GREY)
            continue
        colour = _GREY if place.greyed else BLUE if chosen else INK
        if place.likely:
            low, high = (min(it, end) for it in place.likely)
            polygons(
                ax,
                [box(low, level - 0.32, high, level + 0.32)],
                [tint(_GREY if place.greyed else BLUE, 0.4 if chosen else 0.16)],
                zorder=3,
            )
        dot(ax, [place.load], [level], colour, ms=8)
        shown = place.load / divisor_of("kN")
        text = f"{about(shown)} ({place.remark})" if place.remark else about(shown)
        side = -1 if place.remark and place.load > 0.6 * end else 1
        look = {
            "color": MUTED if place.greyed else INK,
            "fontweight": "bold" if chosen else "normal",
        }
        label(
            ax,
            place.load + side * 0.025 * end,
            level,
            text,
            "left" if side > 0 else "right",
            **look,
        )


STRENGTHS = Picture(
    "Every method's strength, with its likely range",
    _key,
    lambda ax, key: bar_axes(ax, key[0], key[1], "Strength (kN); a bar holds 9 tests in 10", ""),
    _marks,
    (410, 165),
    (98, 14, 2, 34),
    plain=True,
).of(_rows)
