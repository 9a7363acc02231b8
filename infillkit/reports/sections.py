"""The sections of a report. Without their pictures they are the calculation tab."""

from collections.abc import Iterable, Sequence

from infillkit.core.errors import input_error
from infillkit.core.us_units import shown_in
from infillkit.render.blocks import Block, ReportSection, heading, paragraph
from infillkit.studies.assessment import METHODS, AnyAssessment, Assessment
from infillkit.views.bay.sections import METHODS_DIFFER, bay_sections
from infillkit.views.building.sections import building_sections
from infillkit.views.common import BRIEF, CLOSING, Sections
from infillkit.views.standalone import Standalone, standalone_section

SHORT = ("summary", "checks", *BRIEF)
_NOT_CALCULATED = {
    "summary",
    "methods",
    "inputs",
    "what_if",
    "versions",
    "conclusion",
    "references",
}


def _sections_of(result: AnyAssessment) -> Sections:
    return bay_sections(result) if isinstance(result, Assessment) else building_sections(result)


def section_titles(result: AnyAssessment) -> dict[str, str]:
    """The sections of the full report, by name."""
    return {name: title or "First page" for name, (title, _) in _sections_of(result).items()}


def _section(result: AnyAssessment, name: str, with_pictures: bool = True) -> ReportSection:
    title, write = (_sections_of(result) | BRIEF)[name]
    return ReportSection(title, list(write(result, with_pictures)))


def calculation(result: AnyAssessment) -> list[ReportSection]:
    """The sections of the calculation tab."""
    names = [name for name in _sections_of(result) if name not in _NOT_CALCULATED]
    sections = [_section(result, name, with_pictures=False) for name in names]
    if isinstance(result, Assessment):
        sections.insert(0, ReportSection("", [paragraph(METHODS_DIFFER)]))
    return sections


def _checked(result: object) -> AnyAssessment:
    if not isinstance(result, AnyAssessment):
        cure = "has no report. Give the result of assess."
        raise input_error("result", type(result).__name__, cure)
    return result


def _check_name(result: AnyAssessment, name: str) -> None:
    if name not in (known := _sections_of(result)):
        cure = f"is not known. Choose from {', '.join(known)}."
        if name in METHODS and (switch := METHODS[name].switch):
            cure += f" That one needs assess(case, {switch}=True)."
        raise input_error("section", name, cure)


def chosen_sections(result: AnyAssessment, sections: Iterable[str] | str | None) -> list[str]:
    """Their names in the report's order. The first page is always one. Raises InputError."""
    if sections == "short":
        return list(SHORT)
    if not sections:
        return list(_sections_of(result))
    asked = sections.split(",") if isinstance(sections, str) else sections
    names = [str(it).strip() for it in asked]
    for name in names:
        _check_name(result, name)
    return [name for name in _sections_of(result) if name in ("summary", *names)]


def report_sections(
    result: AnyAssessment, *, units: str | None = None, sections: Iterable[str] | str | None = None
) -> list[ReportSection]:
    """The sections of the standard report, to `display` in a notebook or in your own template.

    Args:
        result: From `assess`, for a bay or a building.
        units: "us" for kip, in and psi.
        sections: "short" for the report of two pages, or the names of those that you want.

    >>> ik.report_sections(ik.assess(ik.example("three-storey")))[-1]
    <report section: Warnings>
    """
    with shown_in(units):
        return whole_report(_checked(result), sections)


def whole_report(
    result: AnyAssessment,
    sections: Iterable[str] | str | None = None,
    extra: Sequence[ReportSection] = (),
) -> list[ReportSection]:
    """With its contents, and with any runs of the user's own before its conclusion."""
    names = chosen_sections(result, sections)
    found = [_section(result, name) for name in names]
    if sections == "short":
        return found
    at = sum(name not in CLOSING for name in names)
    found[at:at] = extra
    first = 2 if "checks" in names else 1  # so many sections make the first page
    titles = [it.title for it in found if it.title]
    listing: Block = {"kind": "contents", "texts": titles}
    contents = ReportSection("", [{"kind": "page end"}, heading("Contents"), listing])
    return [*found[:first], contents, *found[first:]] if titles[3:] else found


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
    with shown_in(units):
        if isinstance(result, Standalone):
            return standalone_section(result)
        _check_name(_checked(result), name)
        return _section(result, name)
