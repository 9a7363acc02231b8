"""A building's members, where their bars are given. Each bay is checked at its storey's drift."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from infillkit.core.errors import InputError
from infillkit.core.notices import Notice, caution, danger
from infillkit.core.verdict import Check, Verdict, at_place, not_checked, worst_of_each
from infillkit.inputs.bay import Case
from infillkit.inputs.building import Building, has_bars, storeys_of
from infillkit.inputs.member import Reinforced
from infillkit.inputs.wall import Wall
from infillkit.methods.bare_frame.assess import BARE_FRAME
from infillkit.methods.building_bays import bay_of_building
from infillkit.methods.column_shear.assess import COLUMN_SHEAR
from infillkit.methods.column_shear.checks import COLUMN_CHECK, LOCAL_CHECK
from infillkit.methods.method import Results
from infillkit.methods.pushover.assess import PUSHOVER
from infillkit.methods.pushover.checks import BEAM_CHECK, beam_check, hinge_check
from infillkit.methods.short_column.assess import SHORT_COLUMN, SHORT_COLUMN_CHECK, free_lengths

HINGES_CHECK = "hinges"
_OF_MEMBERS = (COLUMN_CHECK, LOCAL_CHECK, SHORT_COLUMN_CHECK, BEAM_CHECK, HINGES_CHECK)
_MOST_DRIFT = 10  # percent; that of a bay's load.storey_drift
_NO_BARS = "Give the bars of the columns and the beams."


def _bay_checks(case: Case) -> list[Check]:
    results = Results(case)
    results.of(BARE_FRAME)  # which refuses a frame that cannot stand
    loading = curve.loading if (curve := results.of(PUSHOVER)) else None
    return [
        *COLUMN_SHEAR.checks(results),
        *SHORT_COLUMN.checks(results),
        beam_check(case, loading),
        replace(hinge_check(case.load.storey_drift or 0, loading), name=HINGES_CHECK),
    ]


def _unchecked_members(walls: Sequence[Wall | None], reason: str) -> list[Check]:
    built = [wall for wall in walls if wall]
    names = (COLUMN_CHECK, *([LOCAL_CHECK] if built else []), BEAM_CHECK, HINGES_CHECK)
    checks = [not_checked(name, reason) for name in names]
    if any(any(free_lengths(wall)) for wall in built):
        reason = f"A wall leaves a short column. {reason}"
        checks.append(not_checked(SHORT_COLUMN_CHECK, reason))
    return checks


def _column_checks(
    building: Building, index: int, bay: int, line: int, drift: float
) -> list[Check]:
    storeys = storeys_of(building)
    storey, walls = storeys[index], [storeys[index].walls[bay]]
    members = storey.columns[line] if storey.columns else None, storey.beam
    if not all(isinstance(member, Reinforced) for member in members):
        return _unchecked_members(walls, _NO_BARS)
    if any(it.level.mass is None for it in storeys[index:]):
        return _unchecked_members(walls, "Give the masses, for the columns' loads.")
    try:
        return _bay_checks(bay_of_building(building, index, bay, line, min(drift, _MOST_DRIFT)))
    except InputError as error:
        problem = error.problems[0]
        if problem.key == "load.column_axial":
            reason = "A column cannot carry the weight of the floors above it."
            return [Check(COLUMN_CHECK, Verdict.FAILS, reason, brittle=True)]
        return _unchecked_members(walls, f"It is no valid bay: {problem}")


def member_checks(building: Building, index: int, drift: float) -> list[Check]:
    """The worst of each check in a storey, at its ultimate drift in percent."""
    storey = storeys_of(building)[index]
    if not storey.has_bars:
        return _unchecked_members(storey.walls, _NO_BARS)
    found = [
        at_place(check, f"Storey {index + 1}, bay {bay + 1}")
        for bay in range(len(storey.walls))
        for line in (bay, bay + 1)
        for check in _column_checks(building, index, bay, line, drift)
    ]
    return worst_of_each(found)


def frame_notices(building: Building, checks: Sequence[Check]) -> Iterator[Notice]:
    """What the members' checks found, or that they were not made."""
    for check in checks:
        if check.verdict is Verdict.FAILS and check.name in _OF_MEMBERS:
            yield danger("member_fails", check.reason)
        if check.verdict is Verdict.NOT_CHECKED and check.name == SHORT_COLUMN_CHECK:
            yield danger("short_column_unchecked", check.reason)
    if has_bars(building):
        yield caution(
            "bays_checked_singly",
            "Each bay's members are checked as those of a single bay, under their share of the "
            "masses above. That leaves out the overturning of the storeys above, and the load "
            "along the beams.",
        )
    else:
        yield caution(
            "frame_unchecked",
            "The frame was not checked, for no bars were given. A strong wall can shear an old "
            "column at a small part of the drift that the wall itself survives. The drifts are "
            "Hak's estimate. Our own time histories gave up to three times as much, so give the "
            "bars for a pushover.",
        )
