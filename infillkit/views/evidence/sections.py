"""What is said of a method's record, and of one specimen."""

from infillkit.core.text import figure, quantity
from infillkit.inputs.bay import Case
from infillkit.methods.best_estimate.tests import fitted
from infillkit.render.blocks import Block, figures, heading, paragraph, table
from infillkit.studies.validation import (
    DRIFT_TITLE,
    IN_PLANE_TITLES,
    RECORD_HEADER,
    Specimen,
    Validation,
)
from infillkit.views.bay.pictures import BAY
from infillkit.views.evidence.pictures import DRIFT, TESTED_WALL, Compared


def record_summary(compared: Compared) -> str:
    """The method's record on each kind of specimen."""
    found = compared.validation
    title, records = DRIFT_TITLE, found.drift_records
    if compared.method != DRIFT:
        title, records = found.titles[compared.method], found.records.get(compared.method, {})
    said = " ".join(f"On {group} specimens: {it.text()}." for group, it in records.items())
    return f"{title}. {said or 'Too few tests for a record.'}"


def specimen_blocks(specimen: Specimen, found: Validation) -> list[Block]:
    """A drawing of the specimen, what it carried, and what each method gives for it."""
    case, said = specimen.case, "A bare frame."
    if isinstance(case, Case):
        picture = figures(case, BAY)
        if wall := case.infill:
            said = f"A wall {wall.thickness:g} mm thick, of {figure(wall.strength, 3)} MPa."
    else:
        picture = figures(case, TESTED_WALL)
        said = f"A wall {case.t:g} mm thick, of {case.f_m:g} MPa."
        if case.drift:
            said += f" Damaged by {case.drift:g}% of in-plane drift."
    rows = [
        (title, value, f"{value / specimen.measured:.2f}")
        for name, title in found.titles.items()
        if (value := specimen.predicted.get(name))
    ]
    said += f" It carried {quantity(specimen.measured, found.unit)}."
    if (drift := specimen.peak_drift) and drift.measured and drift.pushover:
        said += (
            f" It peaked at {drift.measured:.2f}% drift; the pushover, at {drift.pushover:.2f}%."
        )
    if (shear := specimen.column_shear) and shear.recorded is not None:
        which = "A" if shear.recorded else "No"
        said += f" {which} column failed in shear; the check's verdict is: {shear.verdict}."
    return [picture, paragraph(said), table(("Method", found.unit, "/ measured"), rows, (1, 2))]


def published_records() -> list[Block]:
    """The in-plane records that ship with the package, and that the manual quotes."""
    titles = IN_PLANE_TITLES | {"best_estimate": IN_PLANE_TITLES["left_out_estimate"]}
    rows = [
        (titles[name], kind, it["count"], f"{it['median']:.2f}", f"{it['scatter']:.2f}")
        for name, kinds in fitted()["records"].items()
        for kind, it in kinds.items()
    ]
    return [
        heading("In plane, as the manual gives them"),
        paragraph(
            "From 75 screened tests of the FRESCO database. The whole database has more, so its "
            "figures differ."
        ),
        table(RECORD_HEADER, rows, (2, 3, 4)),
    ]
