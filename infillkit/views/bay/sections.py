"""A bay's report, put together from the methods' views."""

from collections.abc import Iterator
from functools import partial

from infillkit.core.notices import sentences
from infillkit.inputs.bay import gravity_axial
from infillkit.methods.geometry import geometry_sheet
from infillkit.methods.method import notices_of
from infillkit.render.blocks import Block, cards, figure_row, figures, notes, paragraph, steps
from infillkit.studies.assessment import Assessment
from infillkit.views.bay.answer import STRENGTHS, recommended_card
from infillkit.views.bay.pictures import BAY, PLAN
from infillkit.views.cards import RECORD_TIP
from infillkit.views.common import ASSUMED, CHECKS, CLOSING, Sections, given_inputs
from infillkit.views.front import basis, title_blocks
from infillkit.views.glossary import SKETCH
from infillkit.views.registry import VIEWS
from infillkit.views.verdict import verdict_card
from infillkit.views.view import AnyView
from infillkit.views.what_if.sections import what_if_blocks

METHODS_DIFFER = (
    "The methods answer different questions and can disagree widely, so each stands under its own "
    "name. The best estimate is a formula fitted to laboratory tests, not an average of the "
    "others. The load-angle method scales the bare frame by a factor fitted to finite-element "
    "models of one frame. The five mechanisms are a limit analysis of a solid panel, in its plane "
    "only. The pushover follows the frame, with one strut for the wall, from event to event."
)


def bay_cards(result: Assessment) -> Block:
    """The card of each method that has one, and applies. Those that show a failure come first."""
    shown = (view for view in VIEWS.values() if result.includes(view.method))
    found = [view.card(it) for view in shown if view.card and (it := result.of(view.method))]
    return cards(sorted(filter(None, found), key=lambda card: not card.alarm))


def _summary(result: Assessment, with_pictures: bool) -> Iterator[Block]:
    yield from title_blocks(result)
    yield cards([verdict_card(result), recommended_card(result)])
    if with_pictures:
        yield figure_row([(STRENGTHS, result), (BAY, result.case), (PLAN, result.case)])
    yield basis(result)


def _chapter(view: AnyView, result: Assessment, with_pictures: bool) -> Iterator[Block]:
    """A method's blocks and then its warnings; or the reason that it does not apply."""
    assert view.chapter
    if reason := view.method.why_not(result.case):
        yield paragraph(reason)
        return
    if view.tested:
        yield view.tested(result.case)
    yield from view.chapter.blocks(result.of(view.method), with_pictures)
    yield notes(sentences(notices_of(result, [*view.chapter.also, view.method])))


def _methods(result: Assessment, with_pictures: bool) -> Iterator[Block]:
    yield bay_cards(result)
    yield paragraph(f"{METHODS_DIFFER} {RECORD_TIP}")


def _geometry(result: Assessment, with_pictures: bool) -> Iterator[Block]:
    if with_pictures:
        yield figures(None, SKETCH)
    yield steps(geometry_sheet(result.case))


def bay_sections(result: Assessment) -> Sections:
    """The sections of this result's report, by name. Each value is derived before it is used."""
    shown = [
        (key, view, view.chapter)
        for key, view in VIEWS.items()
        if view.chapter and result.includes(view.method)
    ]
    chapters: Sections = {
        key: (chapter.heading, partial(_chapter, view))
        for key, view, chapter in sorted(shown, key=lambda it: it[2].last)
    }
    return {
        "summary": ("", _summary),
        **CHECKS,
        "methods": ("Each method's own number", _methods),
        "inputs": ("Given inputs", given_inputs),
        **ASSUMED,
        "geometry": ("The panel and its load", _geometry),
        **chapters,
        "what_if": ("What if", what_if_blocks),
        **CLOSING,
    }


def bay_remarks(result: Assessment) -> list[str]:
    """For a batch's summary: what is valid, but may be a slip in the table."""
    remarks = [it for key, view in VIEWS.items() for it in view.remarks(getattr(result, key))]
    if gravity_axial(result.case) < 0:
        remarks.append("columns in tension")
    return remarks
