"""The formula of the best estimate. Its coefficients c are in data/in_plane_fit.toml."""

import numpy as np

from infillkit.core.equation import KILO, equation
from infillkit.core.types import Real

_FITTED = "infillkit; fitted to FRESCO tests"


@equation("Frame's part", "V_f", "kN", _FITTED)
def frame_part(c_1: Real, M_pc: Real, h_w: Real) -> Real:
    """
    c_1: fitted factor on the frame
    M_pc: column's plastic moment under gravity (kNm)
    h_w: clear height (mm)
    """
    return c_1 * 4 * M_pc * KILO / h_w


@equation("Wall's own strength", "V_w", "kN", _FITTED)
def wall_part(c_2: Real, r: Real, f_s: Real, t: Real, l_w: Real) -> Real:
    """
    c_2: fitted factor on the wall
    r: opening factor
    f_s: masonry's diagonal strength (MPa)
    t: wall's thickness (mm)
    l_w: clear length (mm)
    """
    return r * c_2 * f_s * t * l_w / KILO


@equation(
    "Most that the windward column holds down", "V_o", "kN", f"{_FITTED}; T: bars plus gravity"
)
def overturning(c_3: Real, T: Real, L: Real, h: Real) -> Real:
    """
    c_3: fitted factor on the overturning load
    T: force that holds the windward column down: its bars and its gravity load (kN)
    L: span (mm)
    h: frame's height (mm)
    """
    return c_3 * T * L / h


@equation("Best estimate", "V", "kN", _FITTED)
def peak_load(V_f: Real, V_w: Real, V_o: Real) -> Real:
    """
    V_f: frame's part (kN)
    V_w: wall's own strength (kN)
    V_o: most that the windward column holds down (kN)
    """
    return V_f + V_w * V_o / np.hypot(V_w, V_o)


@equation("End of the 90% interval", "V_p", "kN", "From the errors on left-out studies")
def interval_end(V: Real, k: Real) -> Real:
    """
    V: best estimate (kN)
    k: factor for this end of the interval
    """
    return k * V
