"""The best estimate of one bay, and how far it holds."""

from collections.abc import Iterator, Mapping

import numpy as np

from infillkit.core.equation import Sheet
from infillkit.core.notices import Notice, caution, danger, note
from infillkit.core.result import detail, output, result_type
from infillkit.core.text import figure
from infillkit.core.types import Real, any_of
from infillkit.inputs.bay import Case, has_factors, wall_of
from infillkit.inputs.masonry import strength_is_derived
from infillkit.methods.bare_frame.assess import frame_values
from infillkit.methods.best_estimate.formula import strength_values
from infillkit.methods.best_estimate.tests import (
    CLOSES_IN_TIME,
    MEASURES,
    BayKind,
    fitted,
    kind_of,
    measures_of,
    outside_range,
    records_for,
)
from infillkit.methods.method import STRUCTURE, Method, MethodResult, Output, Results, Swept, needed
from infillkit.methods.pushover.assess import PUSHOVER, earlier_damage
from infillkit.methods.strut.assess import where_in_plane, why_not_in_plane


@result_type
class Strength(MethodResult):
    best_estimate: float = output("Best estimate of the in-plane peak load", "kN")
    low: float = output("Lower end of its 90% interval", "kN")
    high: float = output("Upper end of that interval", "kN")
    in_range: bool = output("Whether the bay is within the range of the tests")
    frame: float = detail()
    wall: float = detail()
    preceded: bool = detail()  # by a failure in shear


def _assess(case: Case, results: Results) -> Strength:
    sheet, measures = Sheet(), measures_of(case)
    best, low, high, frame = map(float, strength_values(case, sheet))
    extrapolated = list(_extrapolations(measures))
    brittle = list(_shear_failure(results))
    notices = [*brittle, *extrapolated, *_notices(case, frame, measures), *earlier_damage(case)]
    return Strength(
        best_estimate=best,
        low=low,
        high=high,
        in_range=not extrapolated,
        frame=frame,
        wall=best - frame,
        preceded=bool(brittle),
        notices=notices,
        case=case,
        sheet=sheet,
    )


def _shear_failure(results: Results) -> Iterator[Notice]:
    curve = needed(results, PUSHOVER)
    if curve.brittle_failure and (curve.failure_drift or 0) <= curve.peak_drift + 1e-9:
        text = f"{curve.brittle_failure} The best estimate does not allow for that."
        yield danger("estimate_ignores_shear", text)


def _extrapolations(measures: Mapping[str, Real]) -> Iterator[Notice]:
    for name, outside in outside_range(measures).items():
        if outside and name == "closing_drift":
            counts = "counts in full" if measures[name] <= CLOSES_IN_TIME else "is left out"
            yield caution(
                "extrapolated",
                f"No test behind the best estimate had gaps. These close at {measures[name]:.2f}% "
                f"drift, so the wall {counts}; the rule changes at {CLOSES_IN_TIME}%.",
            )
        elif outside:
            tested = " to ".join(figure(end, 3) for end in fitted()["ranges"][name])
            yield caution(
                "extrapolated",
                f"The {MEASURES[name]}, {figure(measures[name], 3)}, is outside the {tested} of "
                "the tests behind the best estimate. It is extrapolated, and its interval may not "
                "hold.",
            )


def _notices(case: Case, frame: float, measures: Mapping[str, Real]) -> Iterator[Notice]:
    mechanism = frame_values(case, Sheet()).capacity
    if case.frame.capacity is None and measures["beam_strength"] < 1 and frame > mechanism:
        yield caution(
            "weak_beam",
            f"The best estimate takes the frame as {figure(frame, 3)} kN: hinges in the columns, "
            "over their clear height, as fits the tests. This beam is weaker than the columns, and "
            f"with hinges in it the plastic mechanism gives {figure(mechanism, 3)} kN.",
        )
    if kind_of(case) is BayKind.PERFORATED and (record := records_for(case).get("best_estimate")):
        yield caution(
            "few_tests",
            f"Only {record.count} tests with an opening stand behind the best estimate, and it "
            f"gave {record.median:.2f} of their strength. Its interval is mostly that of solid "
            "walls.",
        )
    if case.infill and strength_is_derived(case.infill):
        yield caution(
            "strength_from_parts",
            "The masonry's strength comes from its unit and its mortar. For the few tests that "
            "gave only those, the best estimate was too high. Measure the diagonal strength if you "
            "can.",
        )
    if has_factors(case):
        text = "With partial factors, the best estimate is no longer the likeliest load."
        yield note("partial_factors", text)


def _sweep(case: Case) -> Swept:
    best, low, high, _ = strength_values(case, Sheet())
    outside = any_of(outside_range(measures_of(case)).values())
    found = {"best_estimate": best, "low": low, "high": high}
    if case.infill:
        outside = outside | wall_of(case).stops_short
    values = {name: where_in_plane(case, value) for name, value in found.items()}
    return {**values, "in_range": np.logical_not(outside)}


STRENGTH = Method(
    "strength",
    "Best estimate",
    _assess,
    why_not=why_not_in_plane,
    reads=STRUCTURE,
    sweep=_sweep,
    has_range=True,
    outputs={
        "best_estimate": Output("Best estimate", "kN"),
        "low": Output("Best estimate, low end", "kN"),
        "high": Output("Best estimate, high end", "kN"),
    },
)
