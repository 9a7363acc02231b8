"""The bare frame's capacity, and where its hinges form."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from infillkit.core.equation import Sheet
from infillkit.core.errors import raise_if_any
from infillkit.core.notices import Notice, danger
from infillkit.core.result import output, result_type
from infillkit.core.text import figure
from infillkit.core.types import Mask, Real
from infillkit.inputs.bay import Case, gravity_axial, section
from infillkit.inputs.rules import Rule, broken
from infillkit.methods.bare_frame import equations
from infillkit.methods.column.bending import record_moment
from infillkit.methods.column.cyclic import cyclic_resistance
from infillkit.methods.method import STRUCTURE, Method, MethodResult, Output, Results


@result_type
class BareFrame(MethodResult):
    capacity: float = output("Bare frame's lateral capacity", "kN")
    mechanism: str = output("Where its hinges form")
    beam_sagging: float = output("Beam's moment capacity, sagging", "kNm")
    beam_hogging: float = output("Beam's moment capacity, hogging", "kNm")


class FrameValues(NamedTuple):
    capacity: Real  # of the lowest mechanism
    in_span: Mask  # whether the hinge in the beam's span governs
    column: Real  # this and the next two are plastic moments
    sagging: Real
    hogging: Real
    collapse_load: Real  # of the beam


def frame_values(case: Case, sheet: Sheet) -> FrameValues:
    """The plastic analysis, in kN, kNm and kN/m, of a case that may hold arrays."""
    column, beam = section(case, "column"), section(case, "beam")
    h, span, q = case.frame.height, case.frame.span, case.load.beam_load
    axial = sheet(equations.column_gravity, case.load.column_axial, q, span)
    M_pc = record_moment(sheet, "Column under gravity", "M_pc", column, axial)
    M_sag = record_moment(sheet, "Beam, sagging", "M_sag", beam, 0.0, both_ways=False)
    M_hog = record_moment(sheet, "Beam, hogging", "M_hog", beam.flipped, 0.0, both_ways=False)
    collapse_load = 8e6 * (M_sag + np.minimum(M_pc, M_hog)) / span**2
    capacity = swaying = sheet(equations.sway, M_pc, M_sag, M_hog, h)
    # Under such a load the beam's largest moment has left its end for the span.
    if np.any(heavy := q > collapse_load / 4):
        in_span = sheet(equations.combined, M_pc, M_sag, M_hog, q, span, h)
        capacity = np.where(heavy, np.minimum(in_span, swaying), swaying)
    return FrameValues(capacity, capacity < swaying, M_pc, M_sag, M_hog, collapse_load)


def gravity_rules(case: Case, frame: FrameValues) -> Iterator[Rule]:
    """The frame must stand under gravity alone."""
    yield Rule(
        "load.column_axial",
        frame.column <= 0,
        "leaves the column no moment capacity in its weaker sense.",
        lambda: "Bring it nearer to zero, or give the column the same bars at both faces.",
    )
    yield Rule(
        "load.beam_load",
        case.load.beam_load >= frame.collapse_load,
        "collapses the beam.",
        lambda: f"Give less than {figure(frame.collapse_load)} kN/m, or a stronger beam.",
    )


def bare_capacity(case: Case) -> Real:
    """kN: the given capacity, or else that of the lowest mechanism."""
    given = case.frame.capacity
    return frame_values(case, Sheet()).capacity if given is None else given


def _assess(case: Case, _: Results) -> BareFrame:
    sheet = Sheet()
    frame = frame_values(case, sheet)
    raise_if_any(broken(case, gravity_rules(case, frame))[:1])
    capacity = case.frame.capacity or float(frame.capacity)
    source = "given" if case.frame.capacity else "the lowest mechanism"
    return BareFrame(
        capacity=sheet.note("Bare frame's capacity", "V_bare", capacity, "kN", source),
        mechanism="not known: the capacity is given" if case.frame.capacity else _hinges(frame),
        beam_sagging=float(frame.sagging),
        beam_hogging=float(frame.hogging),
        notices=list(_notices(case, frame)),
        case=case,
        sheet=sheet,
    )


def _hinges(frame: FrameValues) -> str:
    if frame.in_span:
        return "column bases, beam span and leeward joint"
    weaker_ends = int(frame.sagging < frame.column) + int(frame.hogging < frame.column)
    return ("columns", "columns and one beam end", "column bases and beam ends")[weaker_ends]


def _notices(case: Case, frame: FrameValues) -> Iterator[Notice]:
    column, span = section(case, "column"), case.clear_height / 2
    resistance = cyclic_resistance(Sheet(), column, gravity_axial(case), span)
    at_top = np.minimum(frame.column, np.maximum(frame.sagging, frame.hogging))
    demand = (frame.column + at_top) * 1000 / case.frame.height
    if demand > resistance:
        yield danger(
            "shear_before_hinges",
            f"A column fails in shear ({figure(resistance, 3)} kN) before its hinges form "
            f"({figure(demand, 3)} kN). The capacities that rest on hinges are not reached.",
        )


BARE_FRAME = Method(
    "bare_frame",
    "Bare frame",
    _assess,
    reads=STRUCTURE,
    sweep=lambda case: {"capacity": bare_capacity(case)},
    outputs={"capacity": Output("Bare frame", "kN")},
)
