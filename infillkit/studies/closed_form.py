"""Every closed-form result of a case that holds arrays, by the functions that `assess` uses."""

from typing import NamedTuple

import numpy as np

from infillkit.methods import best_estimate, out_of_plane
from infillkit.methods.arching import recommended, wall_in
from infillkit.methods.bare_frame import BEAM_COLLAPSES, NO_MOMENT, frame_values
from infillkit.methods.bending import column_moment
from infillkit.methods.biaxial import coefficients_of, is_like_the_studied
from infillkit.methods.equation import Sheet
from infillkit.methods.mechanism_loads import governing, mechanism_loads
from infillkit.methods.shear import shear_capacity
from infillkit.methods.strut import strut_values
from infillkit.model.case import Case, section
from infillkit.model.section import Real
from infillkit.studies.assessment import why_absent


class Output(NamedTuple):
    label: str
    unit: str

    def text(self) -> str:
        return f"{self.label} ({self.unit})" if self.unit else self.label


OUTPUTS = {
    "strength.best_estimate": Output("Best estimate", "kN"),
    "strength.low": Output("Best estimate, low end", "kN"),
    "strength.high": Output("Best estimate, high end", "kN"),
    "bare_frame.capacity": Output("Bare frame", "kN"),
    "biaxial.k": Output("Load-angle coefficient k", ""),
    "biaxial.capacity": Output("Capacity at the load angle", "kN"),
    "mechanisms.capacity": Output("Lowest mechanism", "kN"),
    "mechanisms.governing": Output("Governing mechanism", ""),
    **{f"mechanisms.capacities[{i}]": Output(f"Mechanism {i + 1}", "kN") for i in range(5)},
    "mechanisms.cracking_load": Output("Cracking load", "kN"),
    "mechanisms.crushing_load": Output("Crushing load", "kN"),
    "column.moment_capacity": Output("Column's moment capacity", "kNm"),
    "column.shear_capacity": Output("Column's shear resistance", "kN"),
    "strut.width": Output("Strut's width", "mm"),
    "strut.strength": Output("Strut's strength", "kN"),
    "out_of_plane.capacity": Output("Out-of-plane capacity", "kPa"),
    "out_of_plane.low": Output("Out-of-plane lower value", "kPa"),
    "out_of_plane.demand": Output("Out-of-plane demand", "kPa"),
    "out_of_plane.utilisation": Output("Out-of-plane utilisation", ""),
}
# True where a method is within the range that it was fitted to or tested on.
FLAGS = ("strength.in_range", "biaxial.in_range", "out_of_plane.in_range")


def collapses(case: Case) -> dict[str, Real]:
    """Where the frame cannot stand under gravity, by the reason."""
    frame = frame_values(case, Sheet())
    return {
        f"load.column_axial {NO_MOMENT}": frame.column <= 0,
        f"load.beam_load {BEAM_COLLAPSES}": case.load.beam_load >= frame.collapse_load,
    }


def closed_form(case: Case) -> dict[str, Real]:
    """The results that apply."""
    sheet, column, axial = Sheet(), section(case, "column"), case.load.column_axial
    frame = frame_values(case, sheet)
    bare = frame.capacity if case.frame.capacity is None else case.frame.capacity
    k = coefficients_of(case)
    found = {
        "column.moment_capacity": column_moment(column, axial),
        "column.shear_capacity": shear_capacity(sheet, column, axial),
        "bare_frame.capacity": bare,
        "biaxial.k": k,
        "biaxial.capacity": k * bare,
        "biaxial.in_range": is_like_the_studied(case, bare),
    }
    if not why_absent(case, "strength"):
        names = ("strength.best_estimate", "strength.low", "strength.high")
        found |= dict(zip(names, best_estimate.strength_values(case, sheet), strict=False))
        found["strength.in_range"] = (
            sum(best_estimate.outside_the_tests(best_estimate.measures_of(case)).values()) == 0
        )
    if not why_absent(case, "strut"):
        strut = strut_values(case, sheet)
        found |= {"strut.width": strut.width, "strut.strength": strut.peak}
    if case.infill:
        found |= _mechanisms(case) | _out_of_plane(case)
    return found


def _mechanisms(case: Case) -> dict[str, Real]:
    loads = mechanism_loads(case, Sheet())
    found = {f"capacities[{index}]": total for index, total in enumerate(loads.totals)}
    found |= {"capacity": loads.lowest, "governing": governing(loads)}
    found |= {"cracking_load": loads.cracking, "crushing_load": loads.crushing}
    return {f"mechanisms.{k}": np.where(np.isinf(v), np.nan, v) for k, v in found.items()}


def _out_of_plane(case: Case) -> dict[str, Real]:
    wall, sheet = wall_in(case), Sheet()
    capacity = recommended(wall, sheet).capacity
    found = {"capacity": capacity, "low": out_of_plane.low_of(wall, capacity, sheet)}
    found["in_range"] = sum(out_of_plane.outside_the_tests(wall).values()) == 0
    if case.seismic:
        found["demand"] = out_of_plane.demand_on(case, sheet)
        found["utilisation"] = found["demand"] / capacity
    return {f"out_of_plane.{name}": value for name, value in found.items()}
