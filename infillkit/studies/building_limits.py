"""Where a building lies outside the drift method. Thresholds without a source are ours."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import Any

from infillkit.methods.arching import Wall
from infillkit.methods.out_of_plane import SLENDER, wall_warnings
from infillkit.model.building import Building, needs_frame, needs_spectrum, storeys_of
from infillkit.model.site import GROUNDS
from infillkit.solvers.building import FirstMode
from infillkit.studies.building_walls import Place

_SOFT = 0.6  # of a neighbour's infill density
_STUDIED_STOREYS, _STUDIED_C = 9, 17.1  # Hak, Morandi and Magenes, Table 10


def named(indices: Iterable[int]) -> str:
    """Such as "storey 2" or "storeys 1, 3", from indices that start at 0."""
    numbers = [str(index + 1) for index in indices]
    listed = ", ".join(numbers[:6]) + f" and {len(numbers) - 6} more" * (len(numbers) > 6)
    return f"storey{'s' * (len(numbers) > 1)} {listed}"


def soft_storeys(densities: list[float]) -> list[int]:
    """Those with much less infill than the storey below, or than any above."""
    soft, above = [], 0.0
    for index in reversed(range(len(densities))):
        if densities[index] < _SOFT * max(above, densities[max(index - 1, 0)]):
            soft.append(index)
        above = max(above, densities[index])
    return soft[::-1]


def _irregular(stiffnesses: list[float]) -> list[int]:
    return [i for i, (own, above) in enumerate(pairwise(stiffnesses)) if own < 0.7 * above]


def _period_limit(building: Building, mode: FirstMode | None) -> float | None:
    """The limit, if the drifts rest on one mode whose period is past it."""
    if not (mode and needs_spectrum(building) and (site := building.seismic)):
        return None
    most = min(4 * GROUNDS[site.spectrum_type][site.ground_type][2], 2.0)
    return most if mode.period > most else None


def doubt(
    building: Building, soft: list[int], stiffnesses: list[float], mode: FirstMode | None
) -> str:
    """Why no storey of this building can pass, if there is a reason."""
    if soft and soft[0] < len(stiffnesses) - 1:
        return "another storey is soft"
    if _irregular(stiffnesses):
        return "the frame is irregular"
    return "the period is too long" if _period_limit(building, mode) else ""


def doubt_of(density_stiffness: float) -> str:
    return "C is beyond the study" if density_stiffness > _STUDIED_C else ""


def warnings(building: Building, checks: list[Any], mode: FirstMode | None) -> list[str]:
    found = list(_layout(building, checks))
    if mode and (most := _period_limit(building, mode)):
        found.append(
            f"The period, {mode.period:.2f} s, is above {most:g} s, the limit of EN 1998-1 for "
            "an analysis in one mode. Higher modes add drift, most in the upper storeys."
        )
    levels = [storey.level for storey in storeys_of(building)]
    if needs_frame(building) and any(level.stiffness for level in levels):
        found.append(
            "Only some storeys have their own stiffness. The period and the forces are still those "
            "of the frame's members."
        )
    if building.seismic is None:
        found.append("Without [seismic] there is no out-of-plane demand, and no governing wall.")
    return found


def _layout(building: Building, checks: list[Any]) -> Iterator[str]:
    storeys = storeys_of(building)
    if soft := [index for index, check in enumerate(checks) if check.soft]:
        yield (
            f"SOFT STOREY: {named(soft)}, with under {_SOFT:.0%} of the infill density above or "
            "below. The sway gathers there and may collapse it. The method presumes the same "
            "infills all the way up: the true drift there may be several times that shown, and "
            "the others cannot be verified either."
        )
    pairs = range(len(storeys) - 1)
    if weak := _irregular([check.stiffness for check in checks]):
        yield (
            f"The bare frame is irregular: {named(weak)}, with under 70% of the stiffness of the "
            "storey above. The method is for regular buildings, and may understate the drift there."
        )
    masses = [storey.level.mass or 1 for storey in storeys]
    # A light roof is usual.
    if heavy := [
        i + 1 for i in pairs if not (i + 2 < len(masses)) / 1.5 <= masses[i + 1] / masses[i] <= 1.5
    ]:
        yield (
            f"The mass changes by a factor of more than 1.5 at {named(heavy)}. The method is for "
            "regular buildings, and its error here is unknown."
        )
    if len(storeys) > _STUDIED_STOREYS:
        yield (
            f"The method was drawn from frames of up to {_STUDIED_STOREYS} storeys, and this has "
            f"{len(storeys)}. Its error is unknown."
        )
    if dense := [i for i, check in enumerate(checks) if check.density_stiffness > _STUDIED_C]:
        yield (
            f"C is above the {_STUDIED_C} of the studied frames in {named(dense)}. The walls' "
            "benefit is extrapolated, and may be overstated."
        )

    panels = [(i, panel) for i, storey in enumerate(storeys) for panel in storey.panels if panel]

    def having(test: Any) -> list[int]:
        return sorted({index for index, panel in panels if test(panel)})

    if pierced := having(lambda panel: panel.opening):
        yield (
            f"The method was drawn from solid walls. Openings ({named(pierced)}) enter only as a "
            "factor on the strength, and keep the solid wall's drift limits."
        )
    if apart := having(lambda panel: panel.infill.gap != "none"):
        yield (
            f"Walls with a gap ({named(apart)}) add no stiffness here, but are still held to their "
            "drift limits."
        )
    if damaged := having(lambda panel: panel.infill.prior_drift):
        yield (
            f"Walls with an earlier drift ({named(damaged)}) keep their full stiffness here, "
            "unless it is past their ultimate drift. The drifts may be too low."
        )
    if slender := having(lambda panel: panel.clear_height > SLENDER * panel.infill.thickness):
        yield (
            f"Walls in {named(slender)} have a height over thickness above {SLENDER}, where EN "
            "1998-1 asks for special measures against falling out."
        )
    if unsized := [i for i, storey in enumerate(storeys) if not (storey.columns and storey.beam)]:
        yield (
            f"Without members' sizes ({named(unsized)}), walls are taken to reach the centre "
            "lines. That overstates their stiffness a little."
        )


def governing_warnings(check: Any, wall: Wall, place: Place) -> list[str]:
    where = f"Storey {check.storey}, bay {check.bay}"
    found = [
        text
        for text in wall_warnings(wall, place.panel.infill.drift_class)
        if "special" not in text
    ]
    if check.verdict != "passes":
        beyond = "its capacity" if check.verdict == "fails" else "the lower value of its capacity"
        found.insert(0, f"The out-of-plane demand is above {beyond}. The wall may fall out.")
    return [f"{where}: {text}" for text in found]
