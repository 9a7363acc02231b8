"""The best estimate of a case that may hold arrays."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from infillkit.core.equation import Sheet
from infillkit.core.types import Real
from infillkit.inputs.bay import Case, gravity_axial, section, wall_of
from infillkit.methods.best_estimate import equations
from infillkit.methods.best_estimate.tests import bears_in_time, fitted, kind_of
from infillkit.methods.column.bending import column_moment
from infillkit.methods.strut.equations import decanini


class Terms(NamedTuple):
    """All that the formula needs to know of a bay."""

    moment: Real
    clear_height: Real
    diagonal_strength: Real
    thickness: Real  # 0 where no wall bears on the frame
    clear_length: Real
    opening_factor: Real
    hold_down: Real
    height: Real
    span: Real


def terms_of(case: Case) -> Terms:
    """In kN, kNm, mm and MPa."""
    column, axial = section(case, "column"), gravity_axial(case)
    strength = 1.0
    thickness: Real = 0.0
    factor: Real = 1.0
    if case.infill:
        wall = wall_of(case)
        strength = wall.infill.diagonal_strength / case.analysis.gamma_masonry
        thickness = np.where(bears_in_time(wall), wall.infill.thickness, 0.0)[()]
        if wall.openings:
            factor = decanini(wall.opening_ratio, wall.open_length)
    return Terms(
        moment=column_moment(column, axial),
        clear_height=case.clear_height,
        diagonal_strength=strength,
        thickness=thickness,
        clear_length=case.clear_length,
        opening_factor=factor,
        hold_down=axial - column.axial_limits.tension,
        height=case.frame.height,
        span=case.frame.span,
    )


def estimate(
    terms: Terms, coefficients: Iterable[float], sheet: Sheet, known_frame: Real | None = None
) -> tuple[Real, Real]:
    """The peak load, and the frame's part of it, in kN."""
    c_1, c_2, c_3 = coefficients
    if known_frame is None:
        frame = sheet(equations.frame_part, c_1, terms.moment, terms.clear_height)
    else:
        frame = sheet.note("Frame's part", "V_f", known_frame, "kN", "given")
    if not np.any(terms.thickness):
        return frame, frame
    most = sheet(equations.overturning, c_3, terms.hold_down, terms.span, terms.height)
    masonry = terms.opening_factor, terms.diagonal_strength, terms.thickness, terms.clear_length
    wall = sheet(equations.wall_part, c_2, *masonry)
    return sheet(equations.peak_load, frame, wall, most), frame


class StrengthValues(NamedTuple):
    best_estimate: Real
    low: Real
    high: Real
    frame: Real


def strength_values(case: Case, sheet: Sheet) -> StrengthValues:
    """The estimate, the ends of its 90% interval and the frame's part, in kN."""
    best, frame = estimate(terms_of(case), fitted()["coefficients"], sheet, case.frame.capacity)
    below, above = fitted()["intervals"][kind_of(case)]
    end = equations.interval_end
    low = sheet(end, best, below, title="Lower end of the 90% interval", symbol="V_low")
    high = sheet(end, best, above, title="Upper end", symbol="V_high")
    return StrengthValues(best, low, high, frame)
