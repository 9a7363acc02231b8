"""The sections of a bay's report. Without their pictures they are the calculation tab."""

from collections.abc import Callable, Iterator
from typing import Any

from infillkit.methods.biaxial import Biaxial
from infillkit.methods.mechanisms import NAMES, Mechanisms
from infillkit.model.errors import refusal
from infillkit.model.result import rows
from infillkit.plots import bay, load_angle, mechanisms, sketches
from infillkit.reports import building, common
from infillkit.reports.blocks import (
    Block,
    ReportSection,
    figure_row,
    figures,
    notes,
    paragraph,
    steps,
    table,
)
from infillkit.reports.headlines import RECORD_TIP, headlines, record_blocks
from infillkit.reports.out_of_plane import out_of_plane_blocks
from infillkit.reports.pushover import column_shear_blocks, pushover_blocks, strut_blocks
from infillkit.reports.stresses import panel_blocks
from infillkit.reports.what_if import strength_blocks, what_if_blocks
from infillkit.studies.assessment import Assessment, warnings_of, why_absent
from infillkit.studies.building import BuildingAssessment
from infillkit.studies.fit import CurveFit, OpeningFit
from infillkit.studies.sensitivity import SOTELA_KEYS, sensitivity

_Writer = Callable[[Any, bool], Iterator[Block]]
METHODS_DIFFER = (
    "The methods answer different questions and can disagree widely, so each stands under its own "
    "name. The best estimate is a formula fitted to laboratory tests, not an average of the "
    "others. The load-angle method scales the bare frame by a factor fitted to finite-element "
    "models of one frame. The five mechanisms are a limit analysis of a solid panel, in its plane "
    "only. The pushover follows the frame, with one strut for the wall, from event to event."
)


def _summary(result: Assessment, pictures: bool) -> Iterator[Block]:
    yield common.title(result)
    yield headlines(result)
    if pictures:
        yield figures(result.case, bay.BAY, bay.PLAN)
    yield paragraph(f"{METHODS_DIFFER} {RECORD_TIP}")
    yield paragraph(
        f"{common.CAVEAT} The numbers rest on {len(result.assumed)} assumed inputs and carry "
        f"warnings ({len(result.warnings)}); the whole report lists both at its end."
    )


def _bare_frame(result: Assessment, pictures: bool) -> Iterator[Block]:
    yield paragraph(
        "Moments are taken about mid-depth, with compression positive: x is the neutral axis's "
        "depth, σ a layer's stress and z its lever arm. Hinges of the bare frame: "
        f"{result.bare_frame.mechanism}."
    )
    yield from record_blocks(result, "bare_frame")
    yield steps([*result.column.sheet, *result.bare_frame.sheet])
    yield notes(warnings_of(result, "column", "bare_frame"))


def _biaxial(found: Biaxial, pictures: bool) -> Iterator[Block]:
    yield paragraph(
        f"{load_angle.summary(found)} The angle is that of the imposed drift, not of the "
        "force, so V cos α is not the in-plane force."
    )
    if pictures:
        yield figures(found, load_angle.CONTOUR, load_angle.POLAR)
    yield steps(found.sheet)


def _mechanisms(found: Mechanisms, pictures: bool) -> Iterator[Block]:
    yield paragraph(
        f"{mechanisms.summary(found)} The equations are Mehrabi and Shing's, second-hand from "
        "Sotela. Against laboratory tests the lowest mechanism is mostly far too low."
    )
    if pictures:
        yield figures(found, mechanisms.BARS, mechanisms.INTERACTION)
        yield figures(found, sketches.SKETCHES)
    yield table(
        ("Mechanism", "Wall (kN)", "Windward column (kN)", "Leeward column (kN)", "Total (kN)"),
        [
            (f"{number}  {name}", *(parts.to_dict().values() if parts else [None] * 3), total)
            for number, name, parts, total in zip(
                range(1, 6), NAMES, found.parts, found.capacities, strict=True
            )
        ],
        numeric=(1, 2, 3, 4),
    )
    if (fourth := found.parts[3]) and not fourth.windward:
        yield paragraph(
            "In mechanism 4 the columns' shear is negative: they give back part of the wall's "
            "thrust. The table shows the wall's part net of that."
        )
    yield steps(found.sheet)
    if pictures:
        yield paragraph("One input at a time, with all others held:")
        curves = [(mechanisms.SENSITIVITY, sensitivity(found.case, key)) for key in SOTELA_KEYS]
        yield figure_row(curves[:2])
        yield figure_row(curves[2:])


def _part(name: str, blocks: _Writer) -> _Writer:
    """A part's blocks and then its warnings; or the reason that it does not apply."""

    def write(result: Assessment, pictures: bool) -> Iterator[Block]:
        if (found := getattr(result, name)) is None:
            yield paragraph(why_absent(result.case, name) or "")
        else:
            yield from record_blocks(result, name)
            yield from blocks(found, pictures)
            yield notes(found.warnings)

    return write


SECTIONS: dict[str, tuple[str, _Writer]] = {
    "summary": ("", _summary),
    "inputs": ("Given inputs", common.inputs),
    "strength": ("Best estimate of the in-plane peak load", _part("strength", strength_blocks)),
    "bare_frame": ("Sections and the bare frame", _bare_frame),
    "biaxial": ("Capacity under a load angle", _part("biaxial", _biaxial)),
    "mechanisms": ("The five failure mechanisms", _part("mechanisms", _mechanisms)),
    "strut": ("The equivalent strut", _part("strut", strut_blocks)),
    "pushover": ("Pushover", _part("pushover", pushover_blocks)),
    "column_shear": ("Shear in the columns", _part("column_shear", column_shear_blocks)),
    "out_of_plane": ("Out of plane", _part("out_of_plane", out_of_plane_blocks)),
    "panel": ("The stress field", _part("stress_field", panel_blocks)),
    "what_if": ("What if", what_if_blocks),
    "assumed": ("Assumed inputs", common.assumed),
    "warnings": ("Warnings", common.warnings),
}


def sections_of(result: Any) -> dict[str, tuple[str, _Writer]]:
    if isinstance(result, BuildingAssessment):
        return building.SECTIONS
    return {name: it for name, it in SECTIONS.items() if name != "panel" or result.with_panel}


def section(result: Any, name: str, pictures: bool = True) -> ReportSection:
    title, blocks = sections_of(result)[name]
    return ReportSection(title, list(blocks(result, pictures)))


def calculation(result: Any) -> list[ReportSection]:
    """The sections of the calculation tab."""
    names = [name for name in sections_of(result) if name not in ("summary", "inputs", "what_if")]
    lead = [ReportSection("", [paragraph(METHODS_DIFFER)])] * isinstance(result, Assessment)
    return [*lead, *(section(result, name, False) for name in names)]


def fit_section(fit: CurveFit | OpeningFit, pictures: bool = True) -> ReportSection:
    constants = [(row.label, row.text) for row in rows(fit)]
    blocks = [table(("Constant", "Fitted value"), constants, numeric=(1,)), notes(fit.warnings)]
    if pictures:
        said = f"Fitted to {len(fit.k)} points of your own. No other section uses this fit."
        blocks = [paragraph(said), figures(fit, load_angle.FIT), *blocks]
    return ReportSection("A load-angle curve through your points" * pictures, blocks)


def report_section(result: Any, name: str = "summary") -> ReportSection:
    """One section of a report, to show in a notebook or in a template of your own."""
    if isinstance(result, CurveFit | OpeningFit):
        return fit_section(result)
    if not isinstance(result, Assessment | BuildingAssessment):
        raise refusal("result", type(result).__name__, "has no report. Give the result of assess.")
    if name not in (known := sections_of(result)):
        raise refusal(
            "section",
            name,
            f"is not known. Choose from {', '.join(known)}."
            + " That one needs assess(case, panel=True)." * (name == "panel"),
        )
    return section(result, name)
