"""The pane and the report's section of a bay's own load-angle study."""

from contextlib import closing
from dataclasses import replace
from functools import partial

from infillkit.core.text import figure
from infillkit.files.spreadsheet import csv_text
from infillkit.methods.simulation.assess import SIMULATION
from infillkit.methods.simulation.protocol import protocol_for
from infillkit.render.blocks import ReportSection, figures, notes, paragraph, table
from infillkit.studies import own_k
from infillkit.studies.assessment import Assessment
from infillkit.studies.own_k import AngleStudy
from infillkit.views.own_k.pictures import CONTOUR, CURVES, POLAR
from infillkit.views.simulation.view import SUPPORTS
from infillkit.views.view import Choose, Export, Reel, Reels, Runner, still


def _summary(study: AngleStudy) -> str:
    if study.share_done == 0:
        return (
            "Anić's k comes from one frame. Press Run to repeat his study on this bay, by "
            "virtual tests."
        )
    if study.share_done < 1:
        return (
            f"{study.share_done:.0%} of the runs are done. Those that have ended are kept, if you "
            "stop."
        )
    ends = [study.angles.index(end(study.angles)) for end in (min, max)]
    first, last = (
        f"{study.k[it]:.2f} at {figure(study.angles[it])}° (published {study.published_k[it]:.2f})"
        for it in ends
    )
    said = first if ends[0] == ends[1] else f"{first}, and {last}"
    bare = figure(study.bare_capacity, 3)
    return f"This bay's own k is {said}. Its bare frame carries {bare} kN."


def study_section(study: AngleStudy, whole: bool = True) -> ReportSection:
    """Without `whole`, only what follows a pane's own pictures."""
    pictures = [CURVES, POLAR, CONTOUR] if study.opening_ratios else [CURVES, POLAR]
    blocks = [paragraph(_summary(study)), figures(study, *pictures)] if whole else []
    rows = zip(study.angles, study.capacities, study.k, study.published_k, strict=True)
    header = ("Angle (°)", "Capacity (kN)", "Own k", "Published k")
    blocks += [notes(study.warnings), table(header, rows, range(4))]
    if fit := study.fit:
        constants = ", ".join(f"{it} = {figure(getattr(fit, it))}" for it in ("c1", "c2", "c3"))
        said = f"Anić's Eq. 10.8 through these points has {constants}; R² = {fit.r_squared:.3f}."
        blocks.append(paragraph(said))
    if both := study.opening_fit:
        said = (
            f"His Eq. 10.10 through the contour has a = {figure(both.a)} and b = "
            f"{figure(both.b)}; R² = {both.r_squared:.3f}. That form gives every opening the same "
            "k in plane, so prefer the points."
        )
        blocks.append(paragraph(said))
    return ReportSection("This bay's own k", blocks)


def study_csv(study: AngleStudy) -> str:
    """A row for each run, in a form that `infillkit fit` reads where there are opening ratios."""
    if not study.opening_ratios:
        return csv_text(("angle", "k"), zip(study.angles, study.k, strict=True))
    rows = (
        (angle, ratio, k)
        for ratio, row in zip(study.opening_ratios, study.contour, strict=True)
        for angle, k in zip(study.angles, row, strict=True)
    )
    return csv_text(("angle", "opening_ratio", "k"), rows)


def _reels(result: Assessment, ratios: tuple[float, ...]) -> Reels[AngleStudy]:
    def reel(study: AngleStudy) -> Reel[AngleStudy]:
        return still(study, _summary(study))

    case, angles = result.case, own_k.USUAL_ANGLES
    ratios = ratios if case.infill else ()
    yield reel(own_k.not_begun(case, angles, ratios))
    protocol = protocol_for(case, own_k.DRIFT)
    with closing(own_k.study_angles(case, protocol, angles, ratios)) as studies:
        for study in studies:
            yield reel(study)
    export = Export("Points", "-k.csv", "text/csv", partial(study_csv, study))
    yield replace(reel(study), section=partial(study_section, study), exports=[export])


OWN_K_PANE = Runner(
    _reels,
    [CURVES, POLAR, CONTOUR],
    SIMULATION.depends_on,
    Choose({"this bay, and its contour": own_k.USUAL_RATIOS, "this bay alone": ()}, "Study"),
    SUPPORTS,
)
