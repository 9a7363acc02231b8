"""The members' capacities, and the plastic mechanism of the frame without its wall."""

from typing import NamedTuple

import numpy as np

from infillkit.methods import bending, shear
from infillkit.methods.equation import KILO, Sheet, equation
from infillkit.model.case import Case, gravity_axial, section
from infillkit.model.errors import refusal
from infillkit.model.result import Result, detail, output, result_type
from infillkit.model.section import Real
from infillkit.model.text import figure

BEAM_COLLAPSES = "collapses the beam."
NO_MOMENT = "leaves the column no moment capacity in its weaker sense."
_PLASTIC = "Plastic analysis, on centre lines"


@result_type
class Column(Result):
    moment_capacity: float = output("Column's moment capacity at its axial load", "kNm")
    shear_capacity: float = output("Column's shear resistance, EN 1992-1-1", "kN")
    axial_capacity: float = output("Column's capacity in pure compression", "kN")
    warnings: list[str] = detail()
    case: Case
    sheet: Sheet


@result_type
class BareFrame(Result):
    capacity: float = output("Bare frame's lateral capacity", "kN")
    mechanism: str = output("Where its hinges form")
    beam_sagging: float = output("Beam's moment capacity, sagging", "kNm")
    beam_hogging: float = output("Beam's moment capacity, hogging", "kNm")
    warnings: list[str] = detail()
    case: Case
    sheet: Sheet


@equation("Gravity load in each column", "N_g", "kN", "Statics")
def column_gravity(P_c: Real, q: Real, L: Real) -> Real:
    return P_c + q * L / 2 / KILO


@equation("Sway mechanism", "V_sway", "kN", _PLASTIC)
def sway(M_pc: Real, M_sag: Real, M_hog: Real, h: Real) -> Real:
    return (2 * M_pc + np.minimum(M_pc, M_sag) + np.minimum(M_pc, M_hog)) * KILO / h


@equation("Sway with a hinge in the beam's span", "V_span", "kN", _PLASTIC)
def combined(M_pc: Real, M_sag: Real, M_hog: Real, q: Real, L: Real, h: Real) -> Real:
    return (
        2 * M_pc * KILO
        + L * np.sqrt(2 * q * (M_sag + np.minimum(M_pc, M_hog)))
        - q * L**2 / 2 / KILO
    ) / h


def assess_column(case: Case) -> Column:
    sheet, column, axial = Sheet(), section(case, "column"), case.load.column_axial
    moment = bending.record_moment(sheet, "Column's moment capacity", "M_c", column, axial)
    resistance = shear.shear_capacity(sheet, column, axial)
    warnings = []
    ratio = gravity_axial(case) * 1000 / (column.depth * column.width * case.concrete.strength)
    if ratio * case.analysis.gamma_concrete > 0.65:
        warnings.append(
            f"The columns' axial load ratio is {ratio * case.analysis.gamma_concrete:.2f}, above "
            "the 0.65 that EN 1998-1 allows. They may crush before a plastic mechanism forms, so "
            "the capacities may be too high."
        )
    if ratio < 0:
        warnings.append(
            "The columns are in tension, for load.column_axial is negative. A gravity load is "
            "positive here."
        )
    if (steel := sum(column.bar_areas) / (column.depth * column.width)) < 0.002:
        warnings.append(
            f"The column's bars are only {steel:.2%} of its section. Check that their diameters "
            "are in mm."
        )
    if case.concrete.strength > 90:
        warnings.append(
            f"The concrete's strength, {figure(case.concrete.strength)} MPa, is above the 90 MPa "
            "that EN 1992-1-1 covers. The stress block has the shape of 90 MPa concrete."
        )
    if not column.symmetric and column.plastic_moment is None:
        warnings.append("The column's bars are not symmetric, so its weaker sense is used.")
    return Column(
        float(moment), float(resistance), float(column.axial_limits[1]), warnings, case, sheet
    )


class FrameValues(NamedTuple):
    capacity: Real
    in_span: Real  # whether the hinge in the beam's span governs
    column: Real  # moments
    sagging: Real
    hogging: Real
    collapse_load: Real  # of the beam


def frame_values(case: Case, sheet: Sheet) -> FrameValues:
    column, beam = section(case, "column"), section(case, "beam")
    h, span, q = case.frame.height, case.frame.span, case.load.beam_load
    axial = sheet(column_gravity, case.load.column_axial, q, span)
    moments = (
        bending.record_moment(sheet, "Column under gravity", "M_pc", column, axial),
        bending.record_moment(sheet, "Beam, sagging", "M_sag", beam, 0.0, False),
        bending.record_moment(sheet, "Beam, hogging", "M_hog", beam.flipped, 0.0, False),
    )
    collapse_load = 8e6 * (moments[1] + np.minimum(moments[0], moments[2])) / span**2
    capacity = swaying = sheet(sway, *moments, h)
    # Under such a load the beam's largest moment has left its end for the span.
    if np.any(heavy := q > collapse_load / 4):
        capacity = np.where(
            heavy, np.minimum(sheet(combined, *moments, q, span, h), swaying), swaying
        )
    return FrameValues(capacity, capacity < swaying, *moments, collapse_load)


def assess_bare_frame(case: Case) -> BareFrame:
    sheet, column, axial, h = (
        Sheet(),
        section(case, "column"),
        gravity_axial(case),
        case.frame.height,
    )
    capacity, in_span, m_column, sagging, hogging, collapse_load = frame_values(case, sheet)
    if m_column <= 0:
        cure = "Bring it nearer to zero, or give the column the same bars at both faces."
        raise refusal("load.column_axial", case.load.column_axial, f"{NO_MOMENT} {cure}")
    if case.load.beam_load >= collapse_load:
        cure = f"Give less than {figure(collapse_load)} kN/m, or a stronger beam."
        raise refusal("load.beam_load", case.load.beam_load, f"{BEAM_COLLAPSES} {cure}")
    weaker = int(sagging < m_column) + int(hogging < m_column)
    mechanism = ("columns", "columns and one beam end", "column bases and beam ends")[weaker]
    if in_span:
        mechanism = "column bases, beam span and leeward joint"

    warnings = []
    resistance = shear.shear_capacity(Sheet(), column, axial)
    demand = (m_column + min(m_column, max(sagging, hogging))) * 1000 / h
    if case.frame.capacity is not None:
        title = "Bare frame's capacity"
        capacity = sheet.note(title, "V_bare", case.frame.capacity, "kN", "given")
        mechanism = "not known: the capacity is given"
    else:
        sheet.note("Bare frame's capacity", "V_bare", capacity, "kN", "the lowest mechanism")
    if demand > resistance:
        warnings.append(
            f"A column fails in shear ({figure(resistance, 3)} kN) before its hinges form "
            f"({figure(demand, 3)} kN). The capacities that rest on hinges are not reached."
        )
    return BareFrame(
        float(capacity), mechanism, float(sagging), float(hogging), warnings, case, sheet
    )
