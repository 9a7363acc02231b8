"""What a bay's report and a building's have in common."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeAlias

from infillkit.core.notices import worst_sentences
from infillkit.core.us_units import Verbatim, in_units
from infillkit.inputs.building import assumed_entries
from infillkit.inputs.defaults import Entry
from infillkit.render.blocks import WARNINGS_LISTED, Block, notes, paragraph, small_print, table
from infillkit.studies.assessment import AnyAssessment
from infillkit.views.bay.members import reinforced_members, section_rows
from infillkit.views.front import conclusion, given_entries, in_brief, references, worst_warnings
from infillkit.views.verdict import HOW_JUDGED, check_table

# A section's heading, and what writes its blocks with or without their pictures.
Sections: TypeAlias = dict[str, tuple[str, Callable[[Any, bool], Iterable[Block]]]]


def given_inputs(result: AnyAssessment, with_pictures: bool) -> Iterator[Block]:
    """A table of what the user gave."""
    rows = [(it.spec.label, it.key, as_given(it)) for it in given_entries(result)]
    yield table(("Input", "Key", "Value"), rows)
    if with_pictures:
        yield from section_rows(reinforced_members(result.case))


def as_given(entry: Entry) -> str:
    """An input in the units that are shown. Text stays as it was typed."""
    if isinstance(entry.value, list) and entry.spec.unit:
        return in_units(f"{entry.text()} {entry.spec.unit}")
    return Verbatim(entry.text() if isinstance(entry.value, str) else in_units(entry.text()))


def _assumed(result: AnyAssessment, with_pictures: bool) -> Iterator[Block]:
    found = [(e.key, e.text(), e.source) for e in assumed_entries(result.case)]
    yield table(("Key", "Assumed value", "Source"), found) if found else paragraph("None.")


def _warnings(result: AnyAssessment, with_pictures: bool) -> Iterator[Block]:
    yield WARNINGS_LISTED
    yield notes(worst_sentences(result.notices)) if result.warnings else paragraph("None.")


ASSUMED: Sections = {"assumed": ("Assumed inputs", _assumed)}
CLOSING: Sections = {
    "conclusion": ("Conclusion", conclusion),
    "references": ("References", references),
    "warnings": ("Warnings", _warnings),
}
# They stand in for the inputs and the warnings, in the report of two pages.
BRIEF: Sections = {
    "brief_inputs": ("Inputs", in_brief),
    "brief_warnings": ("Warnings", worst_warnings),
}


def checks_blocks(result: AnyAssessment, with_pictures: bool = False) -> Iterator[Block]:
    """The table of checks, and how to read it."""
    yield check_table(result.checks)
    yield small_print(HOW_JUDGED)


CHECKS: Sections = {"checks": ("The checks", checks_blocks)}
