"""The stress field's section of the report, and its tab."""

from collections.abc import Callable, Iterator
from functools import partial

from infillkit.core.text import figure
from infillkit.methods.column_shear.actions import SIDES
from infillkit.methods.stress_field.assess import STRESS_FIELD, StressField
from infillkit.render.blocks import Block, figure_row, figures, paragraph, table
from infillkit.render.picture import Picture
from infillkit.views.stress_field.compared import COMPARED, comparison_summary
from infillkit.views.stress_field.field import FIELD, Stage
from infillkit.views.stress_field.pictures import MOMENT, PRESSURES, SHEAR
from infillkit.views.view import AnyPane, Chapter, Choose, Listed, Pane, Tab, View

_COMPARED_ROWS = [
    [COMPARED["widths"], COMPARED["factors"]],
    [COMPARED["lengths"], COMPARED["shears"]],
]


def _limit_rows(panel: StressField) -> Block:
    rows = [
        (name.capitalize(), it.load, round(it.x, 0), round(it.y, 0))
        if it
        else (name.capitalize(), "not reached", None, None)
        for name, it in panel.limits.items()
    ]
    header = ("The wall's limit", "Load (kN)", "From its left edge (mm)", "Above the base (mm)")
    return table(header, rows, numeric=(1, 2, 3))


def _contact_rows(panel: StressField) -> Block:
    rows = [
        (name.capitalize(), round(it.length, 0), it.peak_pressure, it.force)
        for name, it in panel.contact.items()
    ]
    return table(("Side", "In contact (mm)", "Peak pressure (MPa)", "Force (kN)"), rows, (1, 2, 3))


def _blocks(panel: StressField, with_pictures: bool) -> Iterator[Block]:
    stage = Stage(panel)
    yield paragraph(_summary(stage))
    if with_pictures:
        yield figures(stage, FIELD, SHEAR)
        yield figure_row([(PRESSURES, panel), (MOMENT, stage)])
    yield _limit_rows(panel)
    yield _contact_rows(panel)
    yield paragraph(comparison_summary(panel))
    if with_pictures:
        yield from (figures(panel, *row) for row in _COMPARED_ROWS)


def _summary(stage: Stage) -> str:
    panel = stage.panel
    if stage.bonded:
        stiffness = figure(panel.bonded_stiffness, 3)
        said = f"Still bonded, frame and wall act as one, at {stiffness} kN/mm"
    else:
        like = f", like a strut {panel.strut_width:.0f} mm wide" if panel.strut_width else ""
        load, stiffness = figure(panel.load, 3), figure(panel.stiffness, 3)
        said = f"Free to separate under {load} kN, the bay has {stiffness} kN/mm{like}"
    limit = figure(panel.valid_up_to, 3)
    return f"{said}. All is elastic, so believe it up to {limit} kN ({panel.first_limit})."


def _contact(panel: StressField) -> str:
    windward, leeward = (figure(round(panel.contact[side].length)) for side in SIDES)
    return (
        f"The wall bears on {windward} mm of the windward column and {leeward} mm of the leeward "
        "one."
    )


def _staged(
    pictures: list[Picture[Stage]], table: Callable[[Stage], Block] | None = None
) -> AnyPane:
    stages = Choose({"Separated": False, "Bonded": True})
    return Pane(STRESS_FIELD, _summary, [pictures], table, ["load.lateral"], stages, subject=Stage)


_PANES: dict[str, AnyPane] = {
    "Stress field": _staged([FIELD, SHEAR], lambda stage: _limit_rows(stage.panel)),
    "Columns": _staged([SHEAR, MOMENT]),
    "Contact": Pane(STRESS_FIELD, _contact, [[PRESSURES]], _contact_rows),
    "Against the formulas": Pane(STRESS_FIELD, comparison_summary, _COMPARED_ROWS),
}
_INPUTS = ("opening.kind", "opening.width", "opening.offset", "infill.modulus")
_PLOTS = {
    "field": FIELD.of(Stage),
    "bonded": FIELD.of(partial(Stage, bonded=True)),
    "shear": SHEAR.of(Stage),
    "moment": MOMENT.of(Stage),
    "pressures": PRESSURES,
}
STRESS_FIELD_VIEW = View(
    STRESS_FIELD,
    plots={StressField: _PLOTS | COMPARED},
    chapter=Chapter("The stress field", _blocks),
    tab=Tab("Stresses", _PANES, _INPUTS),
    listed=[Listed("stiffness"), Listed("strut_width")],
)
