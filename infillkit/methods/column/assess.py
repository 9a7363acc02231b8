"""The column's capacities at its axial load."""

from collections.abc import Iterator

from infillkit.core.equation import Sheet
from infillkit.core.notices import Notice, caution, note
from infillkit.core.result import output, result_type
from infillkit.core.text import figure
from infillkit.inputs.bay import Case, axial_ratio, section
from infillkit.inputs.section import Section
from infillkit.methods.column.bending import column_moment, record_moment
from infillkit.methods.column.shear import shear_capacity
from infillkit.methods.method import STRUCTURE, Method, MethodResult, Output, Results, Swept


@result_type
class Column(MethodResult):
    moment_capacity: float = output("Column's moment capacity at its axial load", "kNm")
    shear_capacity: float = output("Column's shear resistance, EN 1992-1-1", "kN")
    axial_capacity: float = output("Column's capacity in pure compression", "kN")


def _assess(case: Case, _: Results) -> Column:
    sheet, column, axial = Sheet(), section(case, "column"), case.load.column_axial
    return Column(
        moment_capacity=float(
            record_moment(sheet, "Column's moment capacity", "M_c", column, axial)
        ),
        shear_capacity=float(shear_capacity(sheet, column, axial)),
        axial_capacity=float(column.axial_limits.compression),
        notices=list(_notices(case, column)),
        case=case,
        sheet=sheet,
    )


def _notices(case: Case, column: Section) -> Iterator[Notice]:
    ratio = axial_ratio(case) * case.analysis.gamma_concrete
    if ratio > 0.65:
        yield caution(
            "high_axial_load",
            f"The columns' axial load ratio is {ratio:.2f}, above the 0.65 that EN 1998-1 allows. "
            "They may crush before a plastic mechanism forms, so the capacities may be too high.",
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
        yield note(
            "unequal_bars", "The column's bars are not symmetric, so its weaker sense is used."
        )


def _sweep(case: Case) -> Swept:
    column, axial = section(case, "column"), case.load.column_axial
    return {
        "moment_capacity": column_moment(column, axial),
        "shear_capacity": shear_capacity(Sheet(), column, axial),
    }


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
