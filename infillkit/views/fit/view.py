"""The pane in which points are pasted, and the report's section on their fit."""

from infillkit.core.result import rows
from infillkit.files.points import fit_table
from infillkit.methods.load_angle.studied import studied_models
from infillkit.render.blocks import ReportSection, figures, notes, paragraph, table
from infillkit.studies.fit import AnyFit
from infillkit.views.fit.pictures import FIT
from infillkit.views.view import Scratchpad


def fit_section(fit: AnyFit, with_pictures: bool = True) -> ReportSection:
    """The fitted constants. With its picture it is a whole section, with a heading."""
    constants = [(row.label, row.text) for row in rows(fit)]
    blocks = [table(("Constant", "Fitted value"), constants, numeric=(1,)), notes(fit.warnings)]
    if not with_pictures:
        return ReportSection("", blocks)
    said = f"Fitted to {len(fit.k)} points of your own. No other section uses this fit."
    return ReportSection(
        "A load-angle curve through your points", [paragraph(said), figures(fit, FIT), *blocks]
    )


def _sample() -> str:
    solid = studied_models()["FI"]
    lines = [f"{angle:g}, {k:.3f}" for angle, k in zip(solid.angles, solid.points, strict=True)]
    return "\n".join(["angle, k", *lines])


FIT_PANE = Scratchpad(
    says="Paste your own points over these (the thesis's solid infill) to fit its curve; add a "
    "column opening_ratio to fit a and b.",
    label="Points",
    sample=_sample(),
    read=lambda text: fit_table(text.encode(), "points"),
    picture=FIT,
    section=fit_section,
)
