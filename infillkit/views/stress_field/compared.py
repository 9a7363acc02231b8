"""The stress field beside the published formulas."""

from infillkit.inputs.bay import openings_of
from infillkit.methods.column_shear.actions import SIDES
from infillkit.methods.method import Results
from infillkit.methods.stress_field.assess import StressField
from infillkit.methods.stress_field.strut import di_trapani_shears
from infillkit.methods.strut.assess import CODE_WIDTHS, EQUIVALENT_STRUT, Strut, law_of
from infillkit.render.bars import Bar, bar_picture
from infillkit.views.strut.pictures import model_bars


def _strut(panel: StressField) -> Strut | None:
    return Results(panel.case).of(EQUIVALENT_STRUT)


def comparison_summary(panel: StressField) -> str:
    """How the strut that matches the stress field compares with the chosen model's."""
    if (strut := _strut(panel)) is None:
        return "The closed forms do not cover a wall with a gap, so the stress field stands alone."
    said = "No strut matches the stress field"
    if panel.strut_width and (width := strut.width * strut.opening_factor):
        said = (
            f"The stress field's strut is {panel.strut_width / width:.1f} times as wide as "
            f"{law_of(strut.model).title}'s"
        )
    return (
        f"{said}. The formulas stand for a cracked wall without gravity load; this one is whole, "
        "and carries its share."
    )


def _widths(panel: StressField) -> list[Bar]:
    bars = [Bar("Stress field", panel.strut_width, True, "too stiff")]
    if strut := _strut(panel):
        widths = {name: it for name, it in strut.widths.items() if name not in CODE_WIDTHS}
        bars += model_bars({name: it * strut.opening_factor for name, it in widths.items()})
    return bars


def _factors(panel: StressField) -> list[Bar]:
    strut, missing = _strut(panel), "–" if openings_of(panel.case) else "no opening"
    others = model_bars(strut.opening_factors) if strut else []
    return [Bar("Stress field", panel.opening_factor, True, missing), *others]


def _lengths(panel: StressField) -> list[Bar]:
    strut = _strut(panel)
    bars = [Bar(f"Field, {side}", panel.contact[side].length, True) for side in SIDES]
    return [*bars, Bar("Stafford Smith", strut.contact_length if strut else None)]


def _shears(panel: StressField) -> list[Bar]:
    strut, bars = _strut(panel), []
    formula = di_trapani_shears(strut, panel.load) if strut else {}
    for side, shear in panel.column_shear.items():
        bars += [Bar(f"Field, {side}", abs(shear), True), Bar("Di Trapani", formula.get(side))]
    return bars


COMPARED = {
    "widths": bar_picture("Strut's width, with its opening factor", "mm", _widths, (470, 185)),
    "factors": bar_picture("Opening factor", "of the solid wall", _factors, (470, 185)),
    "lengths": bar_picture("Contact length on a column", "mm", _lengths, (470, 135)),
    "shears": bar_picture("Shear at the column's loaded end", "kN", _shears, (470, 135)),
}
