"""The bare frame's card, and its section of the report, which covers the column's section too."""

from collections.abc import Iterator

from infillkit.methods.bare_frame.assess import BARE_FRAME, BareFrame
from infillkit.methods.column.assess import COLUMN
from infillkit.methods.method import Results, needed
from infillkit.render.blocks import Block, Card, paragraph, steps
from infillkit.views.cards import load_card, placed, record_line
from infillkit.views.view import Chapter, Listed, OnAxis, Placed, View


def _card(found: BareFrame) -> Card:
    note = "as given" if found.case.frame.capacity else "plastic mechanism"
    return load_card(
        found, "bare_frame.capacity", "Bare frame", found.capacity, note, method="bare_frame"
    )


def _blocks(found: BareFrame, with_pictures: bool) -> Iterator[Block]:
    yield paragraph(
        "Moments are taken about mid-depth, with compression positive: x is the neutral axis's "
        "depth, σ a layer's stress and z its lever arm. Hinges of the bare frame: "
        f"{found.mechanism}."
    )
    yield record_line("bare_frame", "The bare frame's mechanism", found.case)
    yield steps([*needed(Results(found.case), COLUMN).sheet, *found.sheet])


def _placed(found: BareFrame, _: Results) -> Placed:
    if found.case.infill:
        return Placed(found.capacity, None, "without the wall", greyed=True)
    return placed(found, found.capacity, "bare_frame")


BARE_FRAME_VIEW = View(
    BARE_FRAME,
    on_axis=OnAxis("Bare frame", _placed),
    card=_card,
    chapter=Chapter("Sections and the bare frame", _blocks, also=[COLUMN]),
    listed=[Listed("capacity", "Bare frame (kN)")],
)
