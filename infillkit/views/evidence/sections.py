"""What is said of a method's record, and of one specimen."""

from infillkit.core.text import quantity
from infillkit.inputs.bay import Case
from infillkit.render.blocks import Block, figures, paragraph, table
from infillkit.studies.validation import Specimen, Validation
from infillkit.views.bay.pictures import BAY
from infillkit.views.evidence.pictures import TESTED_WALL, Compared


def record_summary(compared: Compared) -> str:
    """The method's record on each kind of specimen."""
    title = compared.validation.titles[compared.method]
    records = compared.validation.records.get(compared.method, {})
    said = " ".join(f"On {group} specimens: {it.text()}." for group, it in records.items())
    return f"{title}. {said or 'Too few tests for a record.'}"


def specimen_blocks(specimen: Specimen, found: Validation) -> list[Block]:
    """A drawing of the specimen, what it carried, and what each method gives for it."""
    case, said = specimen.case, "A bare frame."
    if isinstance(case, Case):
        picture = figures(case, BAY)
        if wall := case.infill:
            said = f"A wall {wall.thickness:g} mm thick, of {wall.strength:g} MPa."
    else:
        picture, said = (
            figures(case, TESTED_WALL),
            f"A wall {case.t:g} mm thick, of {case.f_m:g} MPa.",
        )
        if case.drift:
            said += f" Damaged by {case.drift:g}% of in-plane drift."
    rows = [
        (title, value, f"{value / specimen.measured:.2f}")
        for name, title in found.titles.items()
        if (value := specimen.predicted.get(name))
    ]
    return [
        picture,
        paragraph(f"{said} It carried {quantity(specimen.measured, found.unit)}."),
        table(("Method", found.unit, "/ measured"), rows, numeric=(1, 2)),
    ]
