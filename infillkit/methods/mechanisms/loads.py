"""The five mechanisms' loads for a case that may hold arrays. Infinity means "cannot occur"."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from infillkit.core.equation import Sheet
from infillkit.core.types import Real
from infillkit.inputs.bay import Case, gravity_axial, infill_of, section
from infillkit.methods.column import bending, shear
from infillkit.methods.mechanisms import equations as ms


class ColumnLoad(NamedTuple):
    axial: Real
    moment: Real  # its capacity at that force


class _Windward(NamedTuple):
    """All that rests on the windward column's axial force."""

    V_1: Real
    V_2: Real
    column: ColumnLoad
    F_ct: Real
    V_ct: Real


@dataclass(frozen=True)
class Loads:
    totals: list[Real]
    parts: list[tuple[Real, Real, Real]]  # wall, windward column, leeward column
    lowest: Real
    cracking: Real
    crushing: Real
    windward: ColumnLoad
    leeward: ColumnLoad
    free_lengths: tuple[Real, Real]  # contact in mechanisms 3 and 4, before the cap


def mechanism_loads(case: Case, sheet: Sheet) -> Loads:
    """In kN, kNm and mm. The local names are the symbols of equations.py."""
    wall, column = infill_of(case), section(case, "column")
    h, span, h_w, t = case.frame.height, case.frame.span, case.clear_height, wall.thickness
    gamma, E_c, N_g = case.analysis.gamma_masonry, case.concrete.modulus, gravity_axial(case)
    f_m = wall.strength / gamma

    theta = sheet(ms.diagonal_angle, h_w, case.clear_length)
    A_w = sheet(ms.wall_area, t, case.clear_length)
    sizes = column.width, column.depth, sum(column.bar_areas)
    A_ceq = sheet(ms.equivalent_area, *sizes, column.steel_modulus, E_c, wall.modulus)
    P_wv = sheet(ms.wall_load, N_g, A_w, A_ceq, wall.unit_weight, h_w)
    cracking = sheet(ms.cracking, wall.cohesion / gamma, A_w, wall.friction, P_wv, h, span)
    width = sheet(ms.strut_width, case.analysis.crushing_width_ratio, h, span)
    crushing = sheet(ms.crushing, width, t, f_m, theta)
    V_wr = sheet(ms.residual, wall.residual_friction, P_wv, h, span)
    Vp_wr = sheet(ms.residual_diagonal, wall.residual_friction, P_wv, h, span)
    M_pc = bending.column_moment(column, N_g)
    sheet.note("Column under gravity", "M_pc", M_pc, "kNm", "see the bare frame")
    F_cc = sheet(ms.leeward_shear, M_pc, h)

    def capped(length: Real, symbol: str) -> Real:
        if np.any(length > h_w):
            title, source = "Capped at the clear height", "Sotela, section 3.5"
            return sheet.note(title, symbol, np.minimum(length, h_w), "mm", source)
        return length

    y = sheet(ms.crushed_length, M_pc, f_m, t)
    V_3 = sheet(ms.mechanism_3, capped(y, "y"), f_m, t)
    I_c = column.width * column.depth**3 / 12
    free_contact = sheet(ms.contact_length, E_c, I_c, h, wall.modulus, t, theta)
    contact = capped(free_contact, "alpha_h")
    F_c = sheet(ms.corner_shear, M_pc, f_m, t, contact, h)
    V_4 = sheet(ms.mechanism_4, f_m, t, contact, F_c)
    V_5 = sheet(ms.mechanism_5, V_wr, M_pc, h)

    def windward(sheet: Sheet, load: Real) -> _Windward:
        N_t = sheet(ms.windward_axial, N_g, load, h, span)
        M_pct = bending.record_moment(sheet, "Windward column", "M_pct", column, N_t)
        F_ct = sheet(ms.windward_shear, M_pct, h)
        V_1 = sheet(ms.mechanism_1, V_wr, F_cc, F_ct)
        concrete = shear.concrete_resistance(sheet, column, N_t)
        V_ct = sheet(ms.windward_resistance, *shear.truss_resistance(sheet, column, 1.0), concrete)
        V_2 = sheet(ms.mechanism_2, Vp_wr, F_cc, V_ct)
        return _Windward(V_1, V_2, ColumnLoad(N_t, M_pct), F_ct, V_ct)

    def lower_of_1_and_2(load: Real) -> Real:
        found = windward(Sheet(), load)
        return np.minimum(found.V_1, found.V_2)

    # The windward column is weakened by the very load that the bay fails at.
    ceiling = np.minimum(np.minimum(V_3, V_4), V_5)
    load = _fixed_point(lower_of_1_and_2, ceiling)
    sheet.note("Lateral load at failure", "V", load, "kN", "iterated until V is the lowest of five")
    V_1, V_2, windward_column, F_ct, V_ct = windward(sheet, load)
    lowest = np.minimum(np.minimum(V_1, V_2), ceiling)
    sheet.note("Lowest of the five", "V_u", lowest, "kN", "Sotela, Table 3-3")

    pushing = np.maximum(F_c, 0)  # a negative F_c is the wall's thrust, returned by the column
    return Loads(
        totals=[V_1, V_2, V_3, V_4, V_5],
        parts=[
            (V_wr, F_ct, F_cc),
            (Vp_wr, V_ct, F_cc),
            (V_3, 0.0, 0.0),
            (V_4 - 2 * pushing, pushing, pushing),
            (V_wr, F_cc / 2, F_cc / 2),
        ],
        lowest=lowest,
        cracking=cracking,
        crushing=crushing,
        windward=windward_column,
        leeward=ColumnLoad(N_g, M_pc),
        free_lengths=(y, free_contact),
    )


def governing(loads: Loads) -> Real:
    """From 1 to 5. Mechanism 1 is mechanism 5 plus a column, so in a tie it is 5 that forms."""
    return 5 - np.argmin(np.broadcast_arrays(*loads.totals[::-1]), axis=0)


def _fixed_point(resistance: Callable[[Real], Real], ceiling: Real) -> Real:
    """The load V = min(resistance(V), ceiling), by the Illinois method on all elements at once.

    Plain substitution diverges in a tall bay, and SciPy's array solver costs more to call than
    this whole method.
    """
    new, f_new = ceiling, np.minimum(resistance(ceiling), ceiling) - ceiling
    if np.all(f_new == 0):
        return ceiling
    old, f_old = 0 * ceiling, np.minimum(resistance(0 * ceiling), ceiling)
    for _ in range(60):
        if np.all(np.abs(f_new) <= 1e-10 * ceiling):
            break
        trial = new - f_new * (new - old) / np.where(f_new == f_old, 1, f_new - f_old)
        f_trial = np.minimum(resistance(trial), ceiling) - trial
        crossed = f_trial * f_new < 0
        old, f_old = np.where(crossed, new, old), np.where(crossed, f_new, f_old / 2)
        new, f_new = trial, f_trial
    return new
