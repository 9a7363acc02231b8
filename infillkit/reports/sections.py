"""The sections of a report. Without their pictures they are the calculation tab."""

from infillkit.core.errors import input_error
from infillkit.core.us_units import shown_in
from infillkit.render.blocks import ReportSection, paragraph
from infillkit.studies.assessment import METHODS, AnyAssessment, Assessment
from infillkit.views.bay.sections import METHODS_DIFFER, bay_sections
from infillkit.views.building.sections import building_sections
from infillkit.views.common import Sections
from infillkit.views.standalone import Standalone, standalone_section


def _sections_of(result: AnyAssessment) -> Sections:
    return bay_sections(result) if isinstance(result, Assessment) else building_sections(result)


def _section(result: AnyAssessment, name: str, with_pictures: bool = True) -> ReportSection:
    heading, write = _sections_of(result)[name]
    return ReportSection(heading, list(write(result, with_pictures)))


def calculation(result: AnyAssessment) -> list[ReportSection]:
    """The sections of the calculation tab."""
    names = [
        name
        for name in _sections_of(result)
        if name not in ("summary", "inputs", "what_if", "versions")
    ]
    sections = [_section(result, name, with_pictures=False) for name in names]
    if isinstance(result, Assessment):
        sections.insert(0, ReportSection("", [paragraph(METHODS_DIFFER)]))
    return sections


def _checked(result: object) -> AnyAssessment:
    if not isinstance(result, AnyAssessment):
        raise input_error(
            "result", type(result).__name__, "has no report. Give the result of assess."
        )
    return result


def report_sections(result: AnyAssessment, *, units: str | None = None) -> list[ReportSection]:
    """Every section of the standard report, to `display` in a notebook or in your own template.

    Args:
        result: From `assess`, for a bay or a building.
        units: "us" for kip, in and psi.

    >>> ik.report_sections(ik.assess(ik.example("three-storey")))[-1]
    <report section: Warnings>
    """
    with shown_in(units):
        return [_section(result, name) for name in _sections_of(_checked(result))]


def report_section(
    result: AnyAssessment | Standalone, name: str = "summary", *, units: str | None = None
) -> ReportSection:
    """One section of a report. It shows itself in a notebook, or in a template of your own.

    Args:
        result: From `assess`; or from `simulate`, `push`, `shake`, `fragility` or a fit, each of
            which is one section.
        name: The section, such as "pushover". A wrong name lists them all.
        units: "us" for kip, in and psi.

    >>> ik.report_section(ik.assess(ik.example()), "strut")
    <report section: The equivalent strut>
    """
    if isinstance(result, Standalone):
        with shown_in(units):
            return standalone_section(result)
    if name not in (known := _sections_of(_checked(result))):
        cure = f"is not known. Choose from {', '.join(known)}."
        if name in METHODS and METHODS[name].on_request:
            cure += (
                " That one needs assess(case, "
                f"{'simulate' if name == 'simulation' else name}=True)."
            )
        raise input_error("section", name, cure)
    with shown_in(units):
        return _section(result, name)
