"""The report's section on the out-of-plane check."""

from collections.abc import Iterator

from infillkit.methods.arching import DISPLACEMENTS, MODELS, Model
from infillkit.methods.out_of_plane import Estimate, OutOfPlane
from infillkit.plots import out_of_plane as plots
from infillkit.reports.blocks import Block, figures, paragraph, steps, table


def _estimates(heading: str, estimates: dict[str, Estimate], models: dict[str, Model]) -> Block:
    rows = [
        (
            models[name].title,
            it.reason or it.value,
            it.standing,
            it.record.text() if it.record else None,
        )
        for name, it in estimates.items()
    ]
    return table(("Model", heading, "Formula", "Against tests"), rows, numeric=(1,))


def displacement_rows(found: OutOfPlane) -> Block:
    return _estimates("Displacement at the peak (mm)", found.displacements, DISPLACEMENTS)


def out_of_plane_blocks(found: OutOfPlane, pictures: bool) -> Iterator[Block]:
    yield paragraph(f"{plots.summary(found)} Against tests, this rule gives {found.record.text()}.")
    state = (
        f" Under this case's out-of-plane drift: {found.drift_state}." if found.drift_state else ""
    )
    yield paragraph(plots.DRIFT_OR_INERTIA + state)
    if pictures:
        yield figures(found, plots.BARS, plots.PATTERN)
        yield figures(found, plots.DAMAGE_CURVES)
    else:
        yield _estimates("Capacity (kPa)", found.models, MODELS)
    yield paragraph("A “checked” formula reproduces values in Anić (2022), not in its own source.")
    yield displacement_rows(found)
    yield steps(found.sheet)
