"""The report's optional section on the stress field."""

from collections.abc import Iterator

from infillkit.plots import stresses as plots
from infillkit.plots.stresses import Stage
from infillkit.reports.blocks import Block, figure_row, figures, paragraph, table
from infillkit.solvers.panel.field import Panel


def limit_rows(panel: Panel) -> Block:
    rows = [
        (name.capitalize(), it.load, round(it.x), round(it.y))
        if it
        else (name.capitalize(), "not reached", None, None)
        for name, it in panel.limits.items()
    ]
    header = ("The wall's limit", "Load (kN)", "From its left edge (mm)", "Above the base (mm)")
    return table(header, rows, numeric=(1, 2, 3))


def contact_rows(panel: Panel) -> Block:
    rows = [
        (name.capitalize(), round(it.length), it.peak_pressure, it.force)
        for name, it in panel.contact.items()
    ]
    return table(("Side", "In contact (mm)", "Peak pressure (MPa)", "Force (kN)"), rows, (1, 2, 3))


def panel_blocks(panel: Panel, pictures: bool) -> Iterator[Block]:
    stage, compared = Stage(panel), list(plots.COMPARED.values())
    yield paragraph(plots.summary(stage))
    if pictures:
        yield figures(stage, plots.FIELD, plots.SHEAR)
        yield figure_row([(plots.PRESSURES, panel), (plots.MOMENT, stage)])
    yield limit_rows(panel)
    yield contact_rows(panel)
    yield paragraph(plots.comparison_summary(panel))
    if pictures:
        yield figures(panel, *compared[:2])
        yield figures(panel, *compared[2:])
