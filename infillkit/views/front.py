"""What opens and closes a report: its title block, its conclusion and its references."""

from collections.abc import Iterator
from datetime import date

from infillkit.core.notices import worst_sentences
from infillkit.core.text import listed
from infillkit.core.us_units import Units, shown_units
from infillkit.core.verdict import Verdict, named
from infillkit.data import VERSION, read_toml
from infillkit.inputs.building import Building, assumed_entries
from infillkit.inputs.defaults import Entry, entries_of
from infillkit.inputs.project import Project
from infillkit.render.blocks import WARNINGS_LISTED, Block, notes, paragraph, small_print, title
from infillkit.studies.assessment import AnyAssessment

CAVEAT = (
    "This is a first estimate, and does not replace a design check. Formulas from the Eurocodes "
    "are second-hand: none was checked against the standard's own text."
)
_OUTCOMES = {
    Verdict.PASSES: "It passes every check that infillkit makes.",
    Verdict.NOT_CHECKED: "It cannot be passed yet, for some checks could not be made.",
    Verdict.MARGINAL: "It cannot be passed, for it is too close to failing.",
    Verdict.FAILS: "It is not adequate as it stands.",
}
_WORST_WARNINGS = 5


def title_blocks(result: AnyAssessment) -> Iterator[Block]:
    """The case's name, the project, and a place for each signature."""
    units = "mm, MPa, kN"
    if shown_units() is Units.US:
        units = f"in, psi, kip; the calculation's steps are in {units}"
    yield title(result.name, f"Masonry-infilled RC frame · infillkit {VERSION} · units: {units}")
    project, today = result.case.project or Project(), date.today().isoformat()
    rows = [
        ["Project", project.title, "Number", project.number, "Calculated", today],
        ["Prepared by", project.author, "Signature", "", "Date", ""],
        ["Checked by", project.checker, "Signature", "", "Date", ""],
    ]
    yield {"kind": "signing", "rows": [[cell or "" for cell in row] for row in rows]}


def basis(result: AnyAssessment) -> Block:
    """What a first page must say, to stand alone."""
    return small_print(
        f"{CAVEAT} Joints, lap splices and foundations are never checked. The numbers rest on "
        f"{len(result.assumed)} assumed inputs, and carry {len(result.warnings)} warnings. The "
        "full report lists both."
    )


def conclusion(result: AnyAssessment, with_pictures: bool) -> Iterator[Block]:
    """The verdict again, with what is left to do."""
    kind = "building" if isinstance(result.case, Building) else "bay"
    yield paragraph(f"The verdict on this {kind} is: {result.verdict}. {_OUTCOMES[result.verdict]}")
    for verdict, advice in (
        (Verdict.FAILS, "Strengthen it or change it, for"),
        (Verdict.MARGINAL, "Measure the materials, or add a reserve, for"),
        (Verdict.NOT_CHECKED, "Give the missing inputs, or check by other means:"),
    ):
        if names := named(result.checks, verdict):
            yield paragraph(f"{advice} {listed(names)}.")
    yield paragraph("Before signing, confirm each assumed input and read each warning.")


def citation(work: dict[str, str]) -> str:
    """One entry of data/references.toml."""
    doi = f" doi:{work['doi']}." if "doi" in work else ""
    return f"{work['text']}{doi}" + ("" if work.get("read") else " Second-hand.")


def references(result: AnyAssessment, with_pictures: bool) -> Iterator[Block]:
    """Those that this kind of case rests on."""
    kind = "building" if isinstance(result.case, Building) else "bay"
    works = [citation(it) for it in read_toml("references.toml")["work"] if it.get(kind)]
    yield notes(works, warning=False)


def given_entries(result: AnyAssessment) -> list[Entry]:
    """What the user gave, but for what has a place of its own in a report."""
    elsewhere = ("name", "storeys", "project.")
    return [it for it in entries_of(result.case) if not (it.source or it.key.startswith(elsewhere))]


def in_brief(result: AnyAssessment, with_pictures: bool) -> Iterator[Block]:
    """For the short form: the inputs in running text."""
    given = [f"{it.spec.label.lower()} {it.text()}" for it in given_entries(result)]
    yield small_print(f"Given: {'; '.join(given)}.")
    assumed = [f"{it.key} {it.text()}" for it in assumed_entries(result.case)]
    ending = "; and more." if len(assumed) > 50 else "."
    yield small_print(f"Assumed: {'; '.join(assumed[:50])}{ending}")


def worst_warnings(result: AnyAssessment, with_pictures: bool) -> Iterator[Block]:
    """For the short form: the most serious ones."""
    said = worst_sentences(result.notices)
    yield WARNINGS_LISTED
    yield notes(said[:_WORST_WARNINGS]) if said else paragraph("None.")
    if more := said[_WORST_WARNINGS:]:
        yield paragraph(f"These are the most serious. The full report has {len(more)} more.")
