"""The sizes and the load that every method starts from, as steps of a calculation."""

from infillkit.core.equation import Sheet, equation
from infillkit.core.types import Real
from infillkit.inputs.bay import Case, openings_of
from infillkit.methods.bare_frame.equations import column_gravity


@equation("Clear length", "l_w", "mm", "Geometry")
def clear_length(L: Real, h_c: Real) -> Real:
    """
    L: span (mm)
    h_c: column's depth (mm)
    """
    return L - h_c


@equation("Clear height", "h_w", "mm", "Geometry")
def clear_height(H: Real, h_b: Real) -> Real:
    """
    H: height (mm)
    h_b: beam's depth (mm)
    """
    return H - h_b / 2


@equation("Opening ratio", "beta", "", "Geometry")
def opening_ratio(A_o: Real, l_w: Real, h_w: Real) -> Real:
    """
    A_o: area of the openings (mm²)
    l_w: clear length (mm)
    h_w: clear height (mm)
    """
    return A_o / (l_w * h_w)


def geometry_sheet(case: Case) -> Sheet:
    """The steps to the case's own `clear_length`, `clear_height` and `opening_ratio`."""
    sheet = Sheet()
    sheet(clear_length, case.frame.span, case.column.depth)
    if "clear_height" in case.frame.model_fields_set:
        sheet.note("Clear height", "h_w", case.clear_height, "mm", "given")
    else:
        sheet(clear_height, case.frame.height, case.beam.depth)
    if area := sum(it.width * it.height for it in openings_of(case).values()):
        sheet(opening_ratio, area, case.clear_length, case.clear_height)
    sheet(column_gravity, case.load.column_axial, case.load.beam_load, case.frame.span)
    return sheet
