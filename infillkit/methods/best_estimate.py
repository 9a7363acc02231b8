"""Our own estimate of the in-plane peak load: the frame plus the wall, fitted to tests."""

from typing import Any, NamedTuple

import numpy as np

from infillkit.data import read_toml
from infillkit.methods import strut_laws
from infillkit.methods.bare_frame import frame_values
from infillkit.methods.bending import column_moment
from infillkit.methods.equation import KILO, Sheet, equation
from infillkit.methods.record import Record
from infillkit.model.case import Case, gravity_axial, section
from infillkit.model.result import Result, detail, output, result_type
from infillkit.model.section import Real
from infillkit.model.text import figure

FIT_FILE = "in_plane_fit.toml"
_FITTED = "infillkit; fitted to FRESCO tests"
MEASURES = {
    "wall_strength": "masonry's strength in MPa",
    "shape": "panel's length over its height",
    "axial_ratio": "columns' axial load ratio",
    "concrete_strength": "concrete's strength in MPa",
    "wall_height": "wall's clear height in mm",
    "opening_ratio": "opening ratio",
    "beam_strength": "beam's moment capacity over the column's, up to 1",
}


class Terms(NamedTuple):
    """All that the formula needs to know of a bay."""

    moment: Real
    clear_height: Real
    strength: Real
    thickness: Real  # 0 where no wall bears on the frame
    clear_length: Real
    opening_factor: Real
    hold_down: Real
    height: Real
    span: Real


@equation("Frame's part", "V_f", "kN", _FITTED)
def frame_part(c_1: Real, M_pc: Real, h_w: Real) -> Real:
    return c_1 * 4 * M_pc * KILO / h_w


@equation("Wall's own strength, with f in MPa", "V_w", "kN", _FITTED)
def wall_part(c_2: Real, c_3: Real, r: Real, f_m: Real, t: Real, l_w: Real) -> Real:
    return r * c_2 * f_m**c_3 * t * l_w / KILO


@equation(
    "Most that the windward column holds down", "V_o", "kN", f"{_FITTED}; T: bars plus gravity"
)
def overturning(c_4: Real, T: Real, L: Real, h: Real) -> Real:
    return c_4 * T * L / h


@equation("Best estimate", "V", "kN", _FITTED)
def peak_load(V_f: Real, V_w: Real, V_o: Real) -> Real:
    return V_f + np.minimum(V_w, V_o)


@equation("End of the 90% interval", "V_p", "kN", "From the errors on left-out studies")
def interval_end(V: Real, k: Real) -> Real:
    return k * V


def fitted() -> dict[str, Any]:
    return read_toml(FIT_FILE)


def group_of(case: Case) -> str:
    if case.infill is None or case.infill.gap == "sides":
        return "bare"
    return "perforated" if case.opening else "solid"


def record_for(method: str, case: Case, group: str = "") -> Record | None:
    """An in-plane method's record on tests of this kind of bay."""
    found = fitted()["records"].get(method, {}).get(group or group_of(case))
    return Record(**found) if found else None


def terms_of(case: Case) -> Terms:
    column, axial = section(case, "column"), gravity_axial(case)
    strength, thickness, factor = 1.0, 0.0, 1.0
    if case.infill and group_of(case) != "bare":
        strength = case.infill.strength / case.analysis.gamma_masonry
        thickness = case.infill.thickness
    if case.opening:
        factor = strut_laws.decanini(case.opening_ratio, case.opening.width / case.clear_length)
    sizes = case.clear_height, strength, thickness, case.clear_length, factor
    hold_down = axial - column.axial_limits[0]
    return Terms(
        column_moment(column, axial), *sizes, hold_down, case.frame.height, case.frame.span
    )


def estimate(terms: Terms, c: Real, sheet: Sheet, known_frame: Real = None) -> tuple[Real, Real]:
    """The peak load, and the frame's part of it."""
    if known_frame is None:
        frame = sheet(frame_part, c[0], terms.moment, terms.clear_height)
    else:
        frame = sheet.note("Frame's part", "V_f", known_frame, "kN", "given")
    if not np.any(terms.thickness):
        return frame, frame
    wall = terms.opening_factor, terms.strength, terms.thickness, terms.clear_length
    most = sheet(overturning, c[3], terms.hold_down, terms.span, terms.height)
    return sheet(peak_load, frame, sheet(wall_part, c[1], c[2], *wall), most), frame


def measures_of(case: Case) -> dict[str, Real]:
    frame = frame_values(case, Sheet())
    column = case.column.depth * case.column.width * case.concrete.strength
    found = {
        "shape": case.clear_length / case.clear_height,
        "axial_ratio": 1000 * gravity_axial(case) / column,
        "concrete_strength": case.concrete.strength,
        "beam_strength": np.minimum((frame.sagging + frame.hogging) / (2 * frame.column), 1),
    }
    if case.infill and group_of(case) != "bare":
        found |= {"wall_strength": case.infill.strength, "wall_height": case.clear_height}
        found["opening_ratio"] = case.opening_ratio
    return found


def outside_the_tests(measures: dict[str, Real]) -> dict[str, Real]:
    ranges = fitted()["ranges"]
    return {k: (v < ranges[k][0]) | (v > ranges[k][1]) for k, v in measures.items()}


def strength_values(case: Case, sheet: Sheet) -> tuple[Real, ...]:
    """The estimate, its interval's ends and the frame's part."""
    fit = fitted()
    best, frame = estimate(terms_of(case), fit["coefficients"], sheet, case.frame.capacity)
    low, high = fit["intervals"][group_of(case)]
    return (
        best,
        sheet(interval_end, best, low, title="Lower end of the 90% interval", symbol="V_low"),
        sheet(interval_end, best, high, title="Upper end", symbol="V_high"),
        frame,
    )


@result_type
class Strength(Result):
    best_estimate: float = output("Best estimate of the in-plane peak load", "kN")
    low: float = output("Lower end of its 90% interval", "kN")
    high: float = output("Upper end of that interval", "kN")
    in_range: bool = output("Whether the bay is within the range of the tests")
    frame: float = detail()
    wall: float = detail()
    warnings: list[str] = detail()
    case: Case
    sheet: Sheet


def assess_strength(case: Case) -> Strength:
    sheet, measures = Sheet(), measures_of(case)
    best, low, high, frame = map(float, strength_values(case, sheet))
    warnings = [
        f"The {MEASURES[name]}, {figure(measures[name], 3)}, is outside the "
        f"{' to '.join(figure(end, 3) for end in fitted()['ranges'][name])} of the tests behind "
        "the best estimate. It is extrapolated, and its interval may not hold."
        for name, outside in outside_the_tests(measures).items()
        if outside
    ]
    in_range = not warnings
    mechanism = float(frame_values(case, Sheet()).capacity)
    if case.frame.capacity is None and measures["beam_strength"] < 1 and frame > mechanism:
        warnings.append(
            f"The best estimate takes the frame as {figure(frame, 3)} kN: hinges in the columns, "
            "over their clear height, as fits the tests. This beam is weaker than the columns, and "
            f"with hinges in it the plastic mechanism gives {figure(mechanism, 3)} kN."
        )
    if group_of(case) == "perforated" and (record := record_for("best_estimate", case)):
        warnings.append(
            f"Only {record.count} tests with an opening stand behind the best estimate, and it "
            f"gave {record.median:.2f} of their strength. Its interval is mostly that of solid "
            "walls."
        )
    if (
        max(case.analysis.gamma_concrete, case.analysis.gamma_steel, case.analysis.gamma_masonry)
        > 1
    ):
        warnings.append("With partial factors, the best estimate is no longer the likeliest load.")
    return Strength(best, low, high, in_range, frame, best - frame, warnings, case, sheet)
