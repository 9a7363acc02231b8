"""The shear that the wall adds to the columns' ends, followed along the pushover."""

import numpy as np

from infillkit.methods import local_shear
from infillkit.methods.bending import column_moment
from infillkit.methods.equation import Sheet, cos
from infillkit.methods.strut import Strut
from infillkit.model.case import Case, gravity_axial, section, wall_of
from infillkit.model.result import Result, detail, output, result_type
from infillkit.model.text import figure
from infillkit.solvers.pushover import Pushover, at_step, first_crossing

SIDES = ("windward", "leeward")


@result_type
class ColumnEnd(Result):
    demand: float = output("Shear demand, at its worst", "kN")
    capacity: float = output("Shear resistance at that step", "kN")
    failure_drift: float | None = output("Drift at which it fails in shear", "%")
    before_peak: bool = output("Whether that comes before the peak")
    method: str = output("Method that governs")
    demands: list[float] = detail()  # at each of the pushover's steps
    capacities: list[float] = detail()
    from_frame: list[float] = detail()


@result_type
class ColumnShear(Result):
    windward: ColumnEnd = output("Windward column's top")
    leeward: ColumnEnd = output("Leeward column's foot")
    failure_load: float | None = output("Lateral load at the first shear failure", "kN")
    code_demand: float | None = output("Local shear demand, EN 1998-1 5.9", "kN")
    code_met: bool | None = output("Whether both columns resist that")
    warnings: list[str] = detail()
    pushover: Pushover
    sheet: Sheet


def _code_demand(sheet: Sheet, case: Case, strut: Strut) -> float:
    wall = wall_of(case)
    length = sheet(local_shear.loaded_length, strut.width, strut.theta, case.clear_height)
    cohesion = wall.cohesion  # not divided by its partial factor, for here it is a load
    panel = sheet(local_shear.panel_strength, cohesion, wall.thickness, case.clear_length)
    moment = column_moment(section(case, "column"), gravity_axial(case))
    overstrength = local_shear.OVERSTRENGTH[case.analysis.ductility_class]
    hinges = sheet(local_shear.hinge_shear, overstrength, moment, length)
    return float(sheet(local_shear.code_demand, panel, hinges))


def assess_column_shear(curve: Pushover, strut: Strut | None) -> ColumnShear:
    sheet, case, ends, warnings = Sheet(), curve.case, [], []
    strut = strut if strut and strut.strength > 0 else None
    code = _code_demand(sheet, case, strut) if strut else None
    wall, drift = np.array(curve.shares["wall"]), np.array(curve.drift)
    shape = case.clear_length / case.clear_height
    failures: list[float] = []
    for side, capacities in zip(SIDES, curve.history.resistance, strict=True):
        from_frame = np.array(curve.shares[side])
        demands, method = np.abs(from_frame), "the frame's shear"
        if strut and code is not None:
            contact = local_shear.contact_share(side, shape)
            force = wall / cos(strut.theta)
            bracket = sheet(
                local_shear.transfer, strut.theta, local_shear.FRICTION, contact, case.clear_length,
                strut.width, title=f"Share of the strut's force, {side}",
            )  # fmt: skip
            total = local_shear.total_demand(from_frame, force, max(bracket, 0))
            demands, method = np.maximum(demands, total), "Di Trapani et al."
            if bracket <= 0:
                demands = np.maximum(demands, code * wall / strut.strength)
                method = "EN 1998-1 5.9"
                warnings.append(
                    f"With a strut this narrow, Di Trapani's extra shear in the {side} column "
                    "comes out negative. It is taken as zero, and the EN 1998-1 5.9 demand governs."
                )
        worst = int(np.argmax(demands / np.maximum(capacities, 1e-9)))
        if method.startswith("Di"):
            title = f"Demand at {drift[worst]:.2f}% drift, {side}"
            sheet(local_shear.total_demand, from_frame[worst], force[worst], bracket, title=title)
        step = first_crossing(demands - capacities * (1 - 1e-9))
        if step is None and f"{side} column fails" in curve.stop:
            step = len(drift) - 1
        failure = None if step is None else float(at_step(drift, step))
        early = failure is not None and failure < curve.peak_drift - 1e-9
        ends.append(
            ColumnEnd(
                float(demands[worst]), float(capacities[worst]), failure, early, method,
                demands.tolist(), capacities.tolist(), np.abs(from_frame).tolist(),
            )
        )  # fmt: skip
        if step is not None:
            failures.append(step)
            load = figure(at_step(np.array(curve.load), step))
            when = (
                f"before the peak of {figure(curve.peak)} kN, which is not reached"
                if early
                else "at or after the peak"
            )
            warnings.append(
                f"The {side} column fails in shear at {failure:.2f}% drift and {load} kN, {when}."
            )
    least = min(end.capacity for end in ends)
    met = None if code is None else code <= least
    if met is False:
        warnings.append(
            f"The local shear check of EN 1998-1 5.9 is not met: {figure(code or 0)} kN against a "
            f"resistance of {figure(least)} kN."
        )
    if strut:
        warnings += _range_warnings(case, shape)
    failure_load = float(at_step(np.array(curve.load), min(failures))) if failures else None
    return ColumnShear(ends[0], ends[1], failure_load, code, met, warnings, curve, sheet)


def _range_warnings(case: Case, shape: float) -> list[str]:
    warnings, (low, high) = [], local_shear.SHAPES
    if not low <= shape <= high:
        warnings.append(
            f"The panel's length over its height is {shape:.2f}, outside the {low:g} to {high:g} "
            "for which Di Trapani et al. give contact lengths. Those of the nearest shape are "
            "used, so the column shear is uncertain."
        )
    if case.opening:
        warnings.append(
            "Both column shear checks are for solid panels. An opening near a column can make a "
            "short column, and that is not checked."
        )
    return warnings
