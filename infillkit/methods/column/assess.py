"""The column's capacities at its axial load."""

from collections.abc import Iterator

from infillkit.core.equation import Sheet
from infillkit.core.notices import Notice, caution, note
from infillkit.core.result import output, result_type
from infillkit.core.text import figure
from infillkit.inputs.bay import Case, axial_ratio, gravity_axial, section
from infillkit.inputs.hinge import rotation_capacity
from infillkit.inputs.section import Section
from infillkit.methods.column.bending import column_moment, record_moment
from infillkit.methods.column.cyclic import cyclic_resistance
from infillkit.methods.column.shear import shear_capacity
from infillkit.methods.frames import yielding
from infillkit.methods.method import STRUCTURE, Method, MethodResult, Output, Results, Swept

_AXIAL_LIMITS = {"DCM": 0.65, "DCH": 0.55}  # EN 1998-1 5.4.3.2.1 and 5.5.3.2.1


@result_type
class Column(MethodResult):
    moment_capacity: float = output("Column's moment capacity at its axial load", "kNm")
    shear_capacity: float = output("Column's shear resistance, EN 1992-1-1", "kN")
    axial_capacity: float = output("Column's capacity in pure compression", "kN")
    cyclic_shear_capacity: float = output("Its shear resistance before it yields, EN 1998-3", "kN")
    yield_rotation: float = output("Its chord rotation at yield", "rad")
    stiffness_ratio: float = output("Its secant stiffness to yield, over the gross one")


def _assess(case: Case, _: Results) -> Column:
    sheet, column, axial = Sheet(), section(case, "column"), case.load.column_axial
    moment = record_moment(sheet, "Column's moment capacity", "M_c", column, axial)
    shear, at_yield = shear_capacity(sheet, column, axial), yielding(sheet, case, "column")
    cyclic = cyclic_resistance(sheet, column, gravity_axial(case), at_yield.shear_span)
    if "rotation_capacity" not in case.column.model_fields_set:
        rotation_capacity(sheet, case.column, case, case.frame.height, gravity_axial(case))
    return Column(
        moment_capacity=float(moment),
        shear_capacity=float(shear),
        cyclic_shear_capacity=float(cyclic),
        yield_rotation=at_yield.rotation,
        stiffness_ratio=at_yield.stiffness_ratio,
        axial_capacity=float(column.axial_limits.compression),
        notices=list(_notices(case, column)),
        case=case,
        sheet=sheet,
    )


def _notices(case: Case, column: Section) -> Iterator[Notice]:
    ratio = axial_ratio(case) * case.analysis.gamma_concrete
    if ratio > (most := _AXIAL_LIMITS[case.analysis.ductility_class]):
        yield caution(
            "high_axial_load",
            f"The columns' axial load ratio is {ratio:.2f}, above the {most} that EN 1998-1 allows "
            f"in {case.analysis.ductility_class}. They may crush before a plastic mechanism forms, "
            "so the capacities may be too high.",
        )
    if ratio < 0:
        yield caution(
            "columns_in_tension",
            "The columns are in tension, for load.column_axial is negative. A gravity load is "
            "positive here.",
        )
    if (steel := sum(column.bar_areas) / (column.depth * column.width)) < 0.002:
        yield caution(
            "few_bars",
            f"The column's bars are only {steel:.2%} of its section. Check that their diameters "
            "are in mm.",
        )
    if case.concrete.strength > 90:
        yield caution(
            "strong_concrete",
            f"The concrete's strength, {figure(case.concrete.strength)} MPa, is above the 90 MPa "
            "that EN 1992-1-1 covers. The stress block has the shape of 90 MPa concrete.",
        )
    if not column.symmetric and column.plastic_moment is None:
        text = "The column's bars are not symmetric, so its weaker sense is used."
        yield note("unequal_bars", text)


def _sweep(case: Case) -> Swept:
    column, axial = section(case, "column"), case.load.column_axial
    moment, shear = column_moment(column, axial), shear_capacity(Sheet(), column, axial)
    return {"moment_capacity": moment, "shear_capacity": shear}


COLUMN = Method(
    "column",
    "Column section",
    _assess,
    reads=STRUCTURE,
    sweep=_sweep,
    outputs={
        "moment_capacity": Output("Column's moment capacity", "kNm"),
        "shear_capacity": Output("Column's shear resistance", "kN"),
    },
)
