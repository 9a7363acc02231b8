"""Where a building lies outside the drift method. Thresholds without a source are ours."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise

from infillkit.core.notices import Notice, caution, danger, note
from infillkit.inputs.building import Building, needs_frame, needs_spectrum, storeys_of
from infillkit.inputs.site import ground_of
from infillkit.inputs.storey import Storey
from infillkit.inputs.wall import Wall
from infillkit.methods.out_of_plane.check import SLENDER
from infillkit.methods.storey_drift.drifts import StoreyDrifts
from infillkit.solvers.frame.modes import FirstMode

_SOFT = 0.6  # of a neighbour's infill density
_STUDIED_STOREYS, _STUDIED_C = 9, 17.1  # Hak, Morandi and Magenes, Table 10


def storeys_named(indices: Iterable[int]) -> str:
    """Such as "storey 2" or "storeys 1, 3", from indices that start at 0."""
    numbers = [str(index + 1) for index in indices]
    more = f" and {len(numbers) - 6} more" if len(numbers) > 6 else ""
    return f"{'storeys' if len(numbers) > 1 else 'storey'} {', '.join(numbers[:6])}{more}"


def storeys_with(storeys: Sequence[Storey], test: Callable[[Wall], object]) -> list[int]:
    """The indices of those that have such a wall."""
    return [i for i, it in enumerate(storeys) if any(test(wall) for wall in it.walls if wall)]


def soft_storeys(drifts: Sequence[StoreyDrifts]) -> list[int]:
    """Those with much less infill than the storey below, or than any above."""
    soft, above = [], 0.0
    for index in reversed(range(len(drifts))):
        density, below = drifts[index].density, drifts[max(index - 1, 0)].density
        if density < _SOFT * max(above, below):
            soft.append(index)
        above = max(above, density)
    return soft[::-1]


def _irregular(drifts: Sequence[StoreyDrifts]) -> list[int]:
    pairs = enumerate(pairwise(drifts))
    return [index for index, (own, above) in pairs if own.stiffness < 0.7 * above.stiffness]


def _period_limit(building: Building, mode: FirstMode | None) -> float | None:
    """The limit, if the drifts rest on one mode whose period is past it."""
    if not (mode and needs_spectrum(building) and (site := building.seismic)):
        return None
    most = min(4 * ground_of(site).T_C, 2.0)
    return most if mode.period > most else None


def doubts(
    building: Building, drifts: Sequence[StoreyDrifts], mode: FirstMode | None
) -> list[str | None]:
    """For each storey, the reason that the method cannot pass it, if there is one."""
    soft, shared = soft_storeys(drifts), None
    if soft and soft[0] < len(drifts) - 1:
        shared = "another storey is soft"
    elif _irregular(drifts):
        shared = "the frame is irregular"
    elif _period_limit(building, mode):
        shared = "the period is too long"
    beyond = "the walls are stiffer than any that were studied"
    return [shared or (beyond if it.density_stiffness > _STUDIED_C else None) for it in drifts]


def scope_notices(
    building: Building, drifts: Sequence[StoreyDrifts], mode: FirstMode | None
) -> Iterator[Notice]:
    """A warning for each way in which the building lies outside the method."""
    storeys = storeys_of(building)
    yield from _regularity_notices(storeys, drifts)
    yield from _wall_notices(storeys)
    if mode and (most := _period_limit(building, mode)):
        yield caution(
            "long_period",
            f"The period, {mode.period:.2f} s, is above {most:g} s, the limit of EN 1998-1 for "
            "an analysis in one mode. Higher modes add drift, most in the upper storeys.",
        )
    if needs_frame(building) and any(storey.level.stiffness for storey in storeys):
        yield note(
            "mixed_stiffnesses",
            "Only some storeys have their own stiffness. The period and the forces are still those "
            "of the frame's members.",
        )
    if building.seismic is None:
        text = "Without [seismic] there is no out-of-plane demand, and no governing wall."
        yield caution("no_site", text)


def _mass_jumps(storeys: list[Storey]) -> Iterator[int]:
    masses = [storey.level.mass or 1 for storey in storeys]
    for index, (below, own) in enumerate(pairwise(masses), 1):
        is_roof = index == len(masses) - 1  # a light roof is usual
        if own / below > 1.5 or (own / below < 1 / 1.5 and not is_roof):
            yield index


def _regularity_notices(storeys: list[Storey], drifts: Sequence[StoreyDrifts]) -> Iterator[Notice]:
    if soft := soft_storeys(drifts):
        yield danger(
            "soft_storey",
            f"SOFT STOREY: {storeys_named(soft)}, with under {_SOFT:.0%} of the infill density "
            "above or below. The sway gathers there and may collapse it. The method presumes the "
            "same infills all the way up: the true drift there may be several times that shown, "
            "and the others cannot be verified either.",
        )
    if weak := _irregular(drifts):
        yield caution(
            "irregular_stiffness",
            f"The bare frame is irregular: {storeys_named(weak)}, with under 70% of the stiffness "
            "of the storey above. The method is for regular buildings, and may understate the "
            "drift there.",
        )
    if jumps := list(_mass_jumps(storeys)):
        yield caution(
            "irregular_mass",
            f"The mass changes by a factor of more than 1.5 at {storeys_named(jumps)}. The method "
            "is for regular buildings, and its error here is unknown.",
        )
    if len(storeys) > _STUDIED_STOREYS:
        yield caution(
            "extrapolated",
            f"The method was drawn from frames of up to {_STUDIED_STOREYS} storeys, and this has "
            f"{len(storeys)}. Its error is unknown.",
        )
    if dense := [index for index, it in enumerate(drifts) if it.density_stiffness > _STUDIED_C]:
        yield caution(
            "extrapolated",
            f"In {storeys_named(dense)} the walls are over {_STUDIED_C} times as stiff as the "
            "frame, which is more than was studied. The walls' benefit is extrapolated, and may be "
            "overstated.",
        )


def _wall_notices(storeys: list[Storey]) -> Iterator[Notice]:
    if pierced := storeys_with(storeys, lambda wall: wall.openings):
        yield caution(
            "opening_as_factor",
            f"The method was drawn from solid walls. Openings ({storeys_named(pierced)}) enter "
            "only as a factor on the strength, and keep the solid wall's drift limits.",
        )
    if apart := storeys_with(storeys, lambda it: it.infill.gap == "sides" or not it.held_at_top):
        yield note(
            "wall_disregarded",
            f"Walls that do not fill their frame ({storeys_named(apart)}) add no stiffness here. "
            "They are held to their drift limits, counted from where any gaps at their sides "
            "close.",
        )
    if damaged := storeys_with(storeys, lambda wall: wall.infill.prior_drift):
        yield caution(
            "damage_ignored",
            f"Walls with an earlier drift ({storeys_named(damaged)}) keep their full stiffness "
            "here, unless it is past their ultimate drift. The drifts may be too low.",
        )
    if slender := storeys_with(storeys, lambda wall: wall.height > SLENDER * wall.leaf):
        yield danger(
            "slender_wall",
            f"Walls in {storeys_named(slender)} have a height over thickness above {SLENDER}, "
            "where EN 1998-1 asks for special measures against falling out.",
        )
    if unsized := [i for i, storey in enumerate(storeys) if not (storey.columns and storey.beam)]:
        yield note(
            "no_member_sizes",
            f"Without members' sizes ({storeys_named(unsized)}), walls are taken to reach the "
            "centre lines. That overstates their stiffness a little.",
        )
