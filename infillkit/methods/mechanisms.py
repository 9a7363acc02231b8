"""The five failure mechanisms of a bay: which governs, and how far to believe it."""

from infillkit.methods import mehrabi_shing as ms
from infillkit.methods.equation import Sheet
from infillkit.methods.mechanism_loads import Loads, governing, mechanism_loads
from infillkit.model.case import Case, section, wall_of
from infillkit.model.result import Result, detail, finite, output, result_type
from infillkit.model.text import figure

NAMES = (
    "Sliding, short columns",
    "Diagonal crack, column shear",
    "Crushing, hinge in column",
    "Corner crushing",
    "Sliding, frame sway",
)
REFERENCE_ONLY = (
    "The five mechanisms are for a solid panel in full contact, and this one has an opening or a "
    "gap. Their values are the solid panel's: a reference, not this bay's capacity."
)
NO_WALL = "The five mechanisms do not apply: the bay has no infill."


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
class Mechanisms(Result):
    capacities: list[float | None] = output("Mechanisms 1 to 5", "kN")
    governing: int = output("Governing mechanism")
    capacity: float = output("Lowest mechanism (Mehrabi and Shing)", "kN")
    cracking_load: float | None = output("Wall's cracking load", "kN")
    crushing_load: float = output("Strut's crushing load", "kN")
    reference_only: bool = output("For a solid, bounded panel in place of this one")
    parts: list[Parts | None] = detail()
    windward: ColumnState = detail()
    leeward: ColumnState = detail()
    warnings: list[str] = detail()
    contact_lengths: tuple[float, float]  # in mechanisms 3 and 4
    case: Case
    sheet: Sheet


def assess_mechanisms(case: Case) -> Mechanisms:
    sheet = Sheet()
    loads = mechanism_loads(case, sheet)
    capacities = [finite(total) for total in loads.totals]
    windward, leeward = (
        ColumnState(float(axial), float(moment))
        for axial, moment in zip(loads.axial, loads.moments, strict=True)
    )
    y, contact = (float(min(length, case.clear_height)) for length in loads.free_lengths)
    return Mechanisms(
        capacities=capacities,
        governing=int(governing(loads)),
        capacity=float(loads.lowest),
        cracking_load=finite(loads.cracking),
        crushing_load=float(loads.crushing),
        reference_only=case.opening is not None or wall_of(case).gap != "none",
        parts=[
            None if total is None else Parts(*map(float, parts))
            for total, parts in zip(capacities, loads.parts, strict=True)
        ],
        windward=windward,
        leeward=leeward,
        warnings=_panel_warnings(case, loads) + _frame_warnings(case, loads),
        contact_lengths=(y, contact),
        case=case,
        sheet=sheet,
    )


def _panel_warnings(case: Case, loads: Loads) -> list[str]:
    wall, warnings = wall_of(case), []
    if case.opening is not None or wall.gap != "none":
        warnings.append(REFERENCE_ONLY)
    slope = case.frame.height / case.frame.span
    sliding = wall.residual_friction * slope
    if sliding >= 1:
        which = "1, 2 and 5" if sliding >= 2 else "1 and 5"
        warnings.append(
            f"Residual friction x height / span is {sliding:.2f}, not below 1. The wall locks and "
            f"cannot slide, so mechanisms {which} do not occur."
        )
    elif sliding > 0.8:
        warnings.append(
            f"Residual friction x height / span is {sliding:.2f}, close to 1, where the wall "
            "locks. Mechanisms 1 and 5 change steeply with the friction here."
        )
    if wall.friction * slope >= 1:
        warnings.append(
            f"Friction x height / span is {wall.friction * slope:.2f}, not below 1. The bed joints "
            "lock, so there is no cracking load."
        )
    if wall.residual_friction > wall.friction:
        warnings.append(
            f"The residual friction, {wall.residual_friction:g}, is above the initial friction, "
            f"{wall.friction:g}. Mechanisms 1, 2 and 5 are probably too high."
        )
    for number, length in zip((3, 4), loads.free_lengths, strict=True):
        if length > case.clear_height:
            warning = (
                f"The contact length of mechanism {number}, {length:.0f} mm, is capped at the "
                f"clear height, {case.clear_height:.0f} mm: the wall is weak for this frame."
            )
            if number == 3:
                free = ms.mechanism_3(length, wall.strength, wall.thickness)
                warning += f" Uncapped, it gives {figure(free / case.analysis.gamma_masonry)} kN."
            warnings.append(warning)
    return warnings


def _frame_warnings(case: Case, loads: Loads) -> list[str]:
    tension = section(case, "column").axial_limits[0]
    if loads.axial[0] > tension:
        return []
    return [
        f"At failure the windward column is pulled by {figure(-loads.axial[0], 3)} kN, "
        f"past the {figure(-tension, 3)} kN at which its bars yield. The bay may overturn at a "
        "lower load, which the five mechanisms do not cover."
    ]


def comparison_warnings(mechanisms: Mechanisms, bare_capacity: float, beam: float) -> list[str]:
    """What shows only beside the bare frame. `beam` is the beam's lower moment capacity."""
    warnings = []
    if mechanisms.capacity < bare_capacity:
        warnings.append(
            f"The lowest mechanism, {figure(mechanisms.capacity)} kN, is below the bare frame's "
            f"{figure(bare_capacity)} kN. Once the wall has failed, the frame may carry more."
        )
    if beam < mechanisms.leeward.moment:
        warnings.append(
            f"The five mechanisms put every hinge in the columns, but the beam is weaker "
            f"({figure(beam, 3)} against {figure(mechanisms.leeward.moment, 3)} kNm). They "
            "overstate the frame's part."
        )
    return warnings
