"""The best estimate's card and its section of the report."""

from collections.abc import Iterator
from functools import partial

from infillkit.core.text import figure
from infillkit.methods.best_estimate.assess import STRENGTH, Strength
from infillkit.methods.method import Results
from infillkit.render.blocks import Block, Card, paragraph, steps
from infillkit.studies.what_if import BEST
from infillkit.views.cards import NOT_CREDITED, load_card, record_line
from infillkit.views.view import Chapter, Listed, OnAxis, Placed, View


def _card(found: Strength) -> Card:
    title = "Best estimate, in plane"
    note = f"90%: {figure(found.low, 3)} to {figure(found.high, 3)} kN"
    if found.preceded:
        title, note = "Best estimate, not credited", "a member shears first"
    return load_card(found, BEST, title, found.best_estimate, note, method="best_estimate")


def _blocks(found: Strength, with_pictures: bool) -> Iterator[Block]:
    if found.preceded:
        yield paragraph("A member fails in shear first, so do not count on this load.")
    yield paragraph(
        f"The bay's likeliest in-plane peak load is {figure(found.best_estimate)} kN, of which the "
        f"wall adds {figure(found.wall)} kN. Nine tests in ten should give from "
        f"{figure(found.low)} to {figure(found.high)} kN. This formula is infillkit's own, fitted "
        "to laboratory tests; it is no design value."
    )
    yield steps(found.sheet)


def _placed(found: Strength, _: Results) -> Placed:
    remark = "" if found.in_range else "extrapolated"
    return Placed(found.best_estimate, (found.low, found.high), remark)


STRENGTH_VIEW = View(
    STRENGTH,
    on_axis=OnAxis("Best estimate", _placed),
    card=_card,
    chapter=Chapter("Best estimate of the in-plane peak load", _blocks, last=True),
    tested=partial(
        record_line, "best_estimate", "The best estimate, on studies that it was not fitted to,"
    ),
    listed=[
        Listed("best_estimate", "Best estimate (kN)", "preceded", NOT_CREDITED),
        Listed("low"),
        Listed("high"),
        Listed("preceded"),
    ],
)
