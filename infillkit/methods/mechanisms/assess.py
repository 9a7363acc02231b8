"""The five failure mechanisms of a bay: which governs, and how far to believe it."""

from collections.abc import Iterator

import numpy as np

from infillkit.core.equation import Sheet
from infillkit.core.notices import Notice, caution, danger, note
from infillkit.core.result import Result, detail, finite, output, result_type
from infillkit.core.text import figure
from infillkit.inputs.bay import Case, infill_of, section, wall_of
from infillkit.methods.bare_frame.assess import BARE_FRAME, BareFrame
from infillkit.methods.mechanisms import equations
from infillkit.methods.mechanisms.loads import Loads, governing, mechanism_loads
from infillkit.methods.method import (
    STRUCTURE,
    Method,
    MethodResult,
    Output,
    Results,
    Swept,
    needed,
    needs_infill,
)

NAMES = (
    "Sliding, short columns",
    "Diagonal crack, column shear",
    "Crushing, hinge in column",
    "Corner crushing",
    "Sliding, frame sway",
)
_REFERENCE_ONLY = (
    "The five mechanisms are for a solid panel in full contact, and this one has an opening or a "
    "gap. Their values are the solid panel's: a reference, not this bay's capacity."
)


@result_type
class Parts(Result):
    """What each part of the bay carries in one mechanism."""

    wall: float = output("Wall", "kN")
    windward: float = output("Windward column", "kN")
    leeward: float = output("Leeward column", "kN")


@result_type
class ColumnState(Result):
    axial: float = output("Axial force", "kN")
    moment: float = output("Moment capacity at that force", "kNm")


@result_type
class Mechanisms(MethodResult):
    capacities: list[float | None] = output("Mechanisms 1 to 5", "kN")
    governing: int = output("Governing mechanism")
    capacity: float = output("Lowest mechanism (Mehrabi and Shing)", "kN")
    cracking_load: float | None = output("Wall's cracking load", "kN")
    crushing_load: float = output("Strut's crushing load", "kN")
    reference_only: bool = output("For a solid, bounded panel in place of this one")
    parts: list[Parts | None] = detail()
    windward: ColumnState = detail()
    leeward: ColumnState = detail()
    contact_lengths: tuple[float, float]  # in mechanisms 3 and 4


def _is_reference_only(case: Case) -> bool:
    if case.infill is None:
        return False
    wall = wall_of(case)
    return bool(wall.openings or wall.infill.gap != "none" or np.any(wall.stops_short))


def _assess(case: Case, results: Results) -> Mechanisms:
    sheet = Sheet()
    loads = mechanism_loads(case, sheet)
    capacities = [finite(total) for total in loads.totals]
    y, contact = (min(float(length), case.clear_height) for length in loads.free_lengths)
    bare = needed(results, BARE_FRAME)
    return Mechanisms(
        capacities=capacities,
        governing=int(governing(loads)),
        capacity=float(loads.lowest),
        cracking_load=finite(loads.cracking),
        crushing_load=float(loads.crushing),
        reference_only=_is_reference_only(case),
        parts=[
            None if total is None else Parts(*map(float, parts))
            for total, parts in zip(capacities, loads.parts, strict=True)
        ],
        windward=ColumnState(*map(float, loads.windward)),
        leeward=ColumnState(*map(float, loads.leeward)),
        contact_lengths=(y, contact),
        notices=[*_wall_notices(case, loads), *_frame_notices(case, loads, bare)],
        case=case,
        sheet=sheet,
    )


def _wall_notices(case: Case, loads: Loads) -> Iterator[Notice]:
    wall = infill_of(case)
    if _is_reference_only(case):
        yield caution("reference_only", _REFERENCE_ONLY)
    slope = case.frame.height / case.frame.span
    sliding = wall.residual_friction * slope
    if sliding >= 1:
        which = "1, 2 and 5" if sliding >= 2 else "1 and 5"
        yield note(
            "wall_locks",
            f"Residual friction x height / span is {sliding:.2f}, not below 1. The wall locks and "
            f"cannot slide, so mechanisms {which} do not occur.",
        )
    elif sliding > 0.8:
        yield caution(
            "wall_nearly_locks",
            f"Residual friction x height / span is {sliding:.2f}, close to 1, where the wall "
            "locks. Mechanisms 1 and 5 change steeply with the friction here.",
        )
    if wall.friction * slope >= 1:
        yield note(
            "joints_lock",
            f"Friction x height / span is {wall.friction * slope:.2f}, not below 1. The bed joints "
            "lock, so there is no cracking load.",
        )
    if wall.residual_friction > wall.friction:
        yield caution(
            "high_residual_friction",
            f"The residual friction, {wall.residual_friction:g}, is above the initial friction, "
            f"{wall.friction:g}. Mechanisms 1, 2 and 5 are probably too high.",
        )
    for number, length in zip((3, 4), loads.free_lengths, strict=True):
        if length > case.clear_height:
            text = (
                f"The contact length of mechanism {number}, {length:.0f} mm, is capped at the "
                f"clear height, {case.clear_height:.0f} mm: the wall is weak for this frame."
            )
            if number == 3:
                free = equations.mechanism_3(length, wall.strength, wall.thickness)
                text += f" Uncapped, it gives {figure(free / case.analysis.gamma_masonry)} kN."
            yield note("contact_capped", text)


def _frame_notices(case: Case, loads: Loads, bare: BareFrame) -> Iterator[Notice]:
    tension = section(case, "column").axial_limits.tension
    if loads.windward.axial <= tension:
        yield danger(
            "overturning",
            f"At failure the windward column is pulled by {figure(-loads.windward.axial, 3)} kN, "
            f"past the {figure(-tension, 3)} kN at which its bars yield. The bay may overturn at a "
            "lower load, which the five mechanisms do not cover.",
        )
    if loads.lowest < bare.capacity:
        yield note(
            "below_bare_frame",
            f"The lowest mechanism, {figure(loads.lowest)} kN, is below the bare frame's "
            f"{figure(bare.capacity)} kN. Once the wall has failed, the frame may carry more.",
        )
    if (beam := min(bare.beam_sagging, bare.beam_hogging)) < loads.leeward.moment:
        yield caution(
            "weak_beam",
            f"The five mechanisms put every hinge in the columns, but the beam is weaker "
            f"({figure(beam, 3)} against {figure(loads.leeward.moment, 3)} kNm). They "
            "overstate the frame's part.",
        )


def _sweep(case: Case) -> Swept:
    loads = mechanism_loads(case, Sheet())
    found = {f"capacities[{index}]": total for index, total in enumerate(loads.totals)}
    found |= {"capacity": loads.lowest, "governing": governing(loads)}
    found |= {"cracking_load": loads.cracking, "crushing_load": loads.crushing}
    return {name: np.where(np.isinf(value), np.nan, value) for name, value in found.items()}


MECHANISMS = Method(
    "mechanisms",
    "Five mechanisms",
    _assess,
    why_not=needs_infill("The five mechanisms do not apply: the bay has no infill."),
    reads=STRUCTURE,
    sweep=_sweep,
    sweep_notes=lambda case: [_REFERENCE_ONLY] if _is_reference_only(case) else [],
    outputs={
        "capacity": Output("Lowest mechanism", "kN"),
        "governing": Output("Governing mechanism", ""),
        **{f"capacities[{index}]": Output(f"Mechanism {index + 1}", "kN") for index in range(5)},
        "cracking_load": Output("Cracking load", "kN"),
        "crushing_load": Output("Crushing load", "kN"),
    },
)
