"""The load-angle method applied to one bay."""

from collections.abc import Iterator

import numpy as np

from infillkit.core.equation import Sheet
from infillkit.core.notices import Notice, caution, note
from infillkit.core.result import output, result_type
from infillkit.core.types import any_of
from infillkit.inputs.bay import Case, openings_of
from infillkit.methods.bare_frame.assess import BARE_FRAME, bare_capacity
from infillkit.methods.load_angle import equations
from infillkit.methods.load_angle.curves import Regime, coefficient, curves_for
from infillkit.methods.load_angle.equations import RATIO_RANGE
from infillkit.methods.load_angle.likeness import differences, likeness_notices
from infillkit.methods.method import STRUCTURE, Method, MethodResult, Output, Results, Swept, needed

_NEAR_EDGE = 0.02  # of opening ratio


@result_type
class Biaxial(MethodResult):
    k: float = output("Load-angle coefficient")
    capacity: float = output("Capacity at the load angle (Anić et al.)", "kN")
    angle: float = output("Load angle", "°")
    opening_ratio: float = output("Opening area over panel area")
    in_range: bool = output("Whether the bay is like the one that k was fitted to")
    regime: Regime = output("Regime")
    curve: str = output("Curve used")


def _assess(case: Case, results: Results) -> Biaxial:
    sheet, bare = Sheet(), needed(results, BARE_FRAME).capacity
    curve = next(curve for curve in curves_for(case) if curve.holds)
    for it in openings_of(case).values():
        sheet(equations.opening_ratio, it.width, it.height, case.clear_length, case.clear_height)
    k = float(coefficient(curve.name, case.load.angle, case.opening_ratio, sheet))
    unlike = list(likeness_notices(case, bare))
    return Biaxial(
        k=k,
        capacity=float(sheet(equations.capacity, k, bare)),
        angle=case.load.angle,
        opening_ratio=case.opening_ratio,
        in_range=not unlike,
        regime=curve.regime,
        curve=curve.name,
        notices=[*_regime_notices(case, curve.regime, k), *unlike],
        case=case,
        sheet=sheet,
    )


def _regime_notices(case: Case, regime: Regime, k: float) -> Iterator[Notice]:
    if regime is Regime.GAP:
        yield caution(
            "wall_disregarded",
            "The load-angle method was fitted to walls in full contact. This one is not, so it is "
            "disregarded and k is the bare frame's.",
        )
    if regime is Regime.GAP or not openings_of(case):
        return
    ratio, (low, high) = case.opening_ratio, RATIO_RANGE
    if regime is not Regime.OPENING:
        outcome = "opening is disregarded (k_i)" if ratio < low else "wall is disregarded"
        yield note(
            "opening_outside_curves",
            f"The opening ratio, {ratio:.3f}, is outside the {low} to {high} of kₒ, so the "
            f"{outcome}, as the authors advise.",
        )
    within = next(it.name for it in curves_for(case) if it.holds and it.regime is Regime.OPENING)
    for edge, beyond in ((low, "solid"), (high, "bare")):
        if abs(ratio - edge) <= _NEAR_EDGE:
            other = beyond if regime is Regime.OPENING else within
            yield caution(
                "near_jump",
                f"The opening ratio, {ratio:.3f}, is near {edge}, where k jumps from {k:.2f} to "
                f"{coefficient(other, case.load.angle, edge):.2f}. The jump belongs to the method, "
                "not to the wall: rely on the lower value.",
            )


def _sweep(case: Case) -> Swept:
    bare, k = bare_capacity(case), np.array(np.nan)
    for curve in reversed(curves_for(case)):
        k = np.where(curve.holds, coefficient(curve.name, case.load.angle, case.opening_ratio), k)
    unlike = any_of(differences(case, bare).values())
    return {"k": k, "capacity": equations.capacity(k, bare), "in_range": np.logical_not(unlike)}


BIAXIAL = Method(
    "biaxial",
    "Load angle",
    _assess,
    reads=(*STRUCTURE, "load.angle"),
    sweep=_sweep,
    has_range=True,
    outputs={
        "k": Output("Load-angle coefficient k", ""),
        "capacity": Output("Capacity at the load angle", "kN"),
    },
)
