"""A building's result: each storey's verdict, and the wall that governs."""

from collections.abc import Iterator
from enum import Enum, auto
from functools import cached_property

import numpy as np

from infillkit.core.equation import Sheet
from infillkit.core.result import Reported, WithWarnings, detail, output, result_type
from infillkit.core.text import listed
from infillkit.core.verdict import (
    Check,
    Verdict,
    at_place,
    named,
    not_checked,
    summed_up,
    worst_first,
    worst_of_each,
)
from infillkit.inputs.building import Building, assumed_entries, has_bars
from infillkit.inputs.plausible import unusual_notices
from infillkit.methods.column_shear.checks import COLUMN_CHECK
from infillkit.methods.drift_limits import LIMITS
from infillkit.methods.out_of_plane.check import OUT_OF_PLANE_CHECK, site_notices
from infillkit.methods.past_yield.push import (
    FAILS_AT_TARGET,
    BuildingPushover,
    failure_notices,
    for_verdict,
)
from infillkit.methods.periods.assess import Mode, code_periods, infilled_modes
from infillkit.methods.pushover.checks import DRIFT_CHECK, JOINTS
from infillkit.methods.storey_drift.drifts import StoreyDrifts, demand_on, storey_drifts
from infillkit.methods.storey_drift.frame import frame_notices, member_checks
from infillkit.methods.storey_drift.scope import doubts, scope_notices, soft_storeys
from infillkit.methods.storey_drift.walls import (
    WallCheck,
    check_walls,
    governing_notices,
    out_of_plane_check,
)


class Outcome(Enum):
    """A storey's verdict, without its reasons."""

    PASSES = auto()
    NOT_CHECKED = auto()
    MARGINAL = auto()
    NOT_VERIFIED = auto()
    FAILS = auto()
    SOFT = auto()


@result_type
class StoreyCheck(StoreyDrifts):
    verdict: str = output("Verdict")
    meets: dict[str, bool] = detail()  # the limits for weak and for strong infills
    soft: bool = detail()
    walls: list[WallCheck | None] = detail()
    checks: list[Check] = detail()
    outcome: Outcome


@result_type
class BuildingAssessment(WithWarnings):
    """The results for one building."""

    name: str = output("Case")
    verdict: Verdict = output("Verdict, the worst of the checks")
    verdict_reason: str = detail()
    checks: list[Check] = detail()  # from the worst to the best
    period: float | None = output("Bare frame's fundamental period", "s")
    base_shear: float | None = output("Elastic base shear", "kN")
    storeys: list[StoreyCheck] = output("Storeys")
    governing_wall: WallCheck | None = output("Wall with the highest out-of-plane utilisation")
    mode_shape: list[float] | None = detail()
    storey_forces: list[float] | None = detail()
    pushover: BuildingPushover | None = detail()  # the modal one, where all bars are given
    assumed: list[str]
    case: Building
    sheet: Sheet

    @cached_property
    def modes(self) -> list[Mode]:
        """The first three, with the walls. They are worked out when they are first read."""
        springs = [it.stiffness + it.infill_stiffness for it in self.storeys]
        return infilled_modes(self.case, springs)

    @property
    def infilled_period(self) -> float | None:
        """The fundamental period with the walls, in s. None without the masses."""
        return self.modes[0].period if self.modes else None

    @property
    def code_periods(self) -> dict[str, float]:
        """The codes' estimates of it, in s."""
        return code_periods(self.case)

    def _fields(self) -> Iterator[Reported]:
        for reported in super()._fields():
            yield reported
            if reported.name == "period":
                label = "Fundamental period with the walls"
                yield Reported("infilled_period", label, "s", self.infilled_period)
                yield Reported("modes", None, "", self.modes)
                yield Reported("code_periods", None, "s", self.code_periods)


def _failed_limits(drifts: StoreyDrifts, walls: list[WallCheck]) -> list[str]:
    failed = []
    if drifts.limit_dls is not None and drifts.drift_dls > drifts.limit_dls:
        failed.append("damage limit")
    if drifts.limit_uls is not None and drifts.drift_uls > drifts.limit_uls:
        failed.append("ultimate limit")
    if not failed and any(wall.in_plane > 1 for wall in walls):
        failed.append("earlier damage")
    if not drifts.code_check:
        failed.append("the code's 0.5%")
    return failed


def _drift_check(drifts: StoreyDrifts, failed: list[str], soft: bool, doubt: str | None) -> Check:
    if soft:
        reason = "It is a soft storey. The sway gathers there, and this method cannot verify it."
        return Check(DRIFT_CHECK, Verdict.FAILS, reason, brittle=True)
    said = (
        f"The drift is {drifts.drift_dls:.2f}% at the damage limit state "
        f"({drifts.bare_drift_dls:.2f}% for the bare frame), and {drifts.drift_uls:.2f}% at the "
        "ultimate one."
    )
    if failed:
        return Check(DRIFT_CHECK, Verdict.FAILS, f"{said} Not met: {listed(failed)}.")
    if doubt:
        return not_checked(DRIFT_CHECK, f"The drift cannot be verified, for {doubt}.")
    return Check(DRIFT_CHECK, Verdict.PASSES, said)


def _verdict(
    failed: list[str], checks: list[Check], has_walls: bool, doubt: str | None
) -> tuple[Outcome, str]:
    """From the limits on the drift that are not met, and the storey's other checks."""
    checks = worst_first(checks)
    failing = [it for it in checks if it.verdict is Verdict.FAILS]
    brittle, others = ([it.name for it in failing if it.brittle is kind] for kind in (True, False))
    if failed or failing:
        return Outcome.FAILS, f"fails: {', '.join([*brittle, *failed, *others])}"
    if doubt:
        return Outcome.NOT_VERIFIED, f"not verified: {doubt}"
    if marginal := named(checks, Verdict.MARGINAL):
        return Outcome.MARGINAL, f"marginal {', '.join(marginal)}"
    unchecked = named(checks, Verdict.NOT_CHECKED)
    if COLUMN_CHECK in unchecked:
        walls = "the walls pass" if has_walls else "no walls to check"
        return Outcome.NOT_CHECKED, f"{walls}; the frame was not checked"
    if unchecked:
        return Outcome.NOT_CHECKED, f"not checked: {', '.join(unchecked)}"
    return Outcome.PASSES, "passes"


def _storey_check(
    building: Building,
    index: int,
    drifts: StoreyDrifts,
    row: list[WallCheck | None],
    soft: bool,
    doubt: str | None,
) -> StoreyCheck:
    walls = [wall for wall in row if wall]
    checks = member_checks(building, index, drifts.drift_uls)
    if building.analysis.detailing == "old":
        checks.append(JOINTS)
    if walls:
        checks.append(out_of_plane_check(building, walls))
    failed = _failed_limits(drifts, walls)
    outcome, verdict = _verdict(failed, checks, bool(walls), doubt)
    if soft:
        outcome, verdict = Outcome.SOFT, "soft storey: outside the method"
    checks.append(at_place(_drift_check(drifts, failed, soft, doubt), f"Storey {index + 1}"))
    meets = {
        name: drifts.drift_dls <= limits.damage and drifts.drift_uls <= limits.ultimate
        for name, limits in LIMITS.items()
    }
    return StoreyCheck(
        **vars(drifts),
        verdict=verdict,
        outcome=outcome,
        meets=meets,
        soft=soft,
        walls=row,
        checks=worst_first(checks),
    )


def _reason(building: Building, checks: list[Check]) -> str:
    """Without any bars, the members' checks are summed up in one sentence."""
    if has_bars(building):
        return summed_up(checks)
    made = [it for it in checks if it.name in (DRIFT_CHECK, OUT_OF_PLANE_CHECK)]
    cure = "Give the bars of its columns and beams."
    if all(it.verdict is Verdict.PASSES for it in made):
        passed = "The walls pass" if len(made) > 1 else "The drift passes"
        return f"{passed}; the frame was not checked. {cure}"
    return f"{summed_up(made)} The frame was not checked. {cure}"


def assess_building(building: Building) -> BuildingAssessment:
    """Check every storey's drift, every wall out of plane, and the members whose bars are given."""
    sheet = Sheet()
    mode, base_shear = demand = demand_on(building, sheet)
    drifts = [storey_drifts(building, index, demand) for index in range(len(building.storeys))]
    walls = check_walls(building, drifts)
    soft, doubt = soft_storeys(drifts), doubts(building, drifts, mode)
    notices = [*unusual_notices(building), *scope_notices(building, drifts, mode)]
    shaken = [wall for row in walls for wall in row if wall and wall.demand is not None]
    governing = max(shaken, key=lambda wall: wall.out_of_plane or 0, default=None)
    if governing:
        notices += governing_notices(governing)
    forces = None
    if mode and base_shear is not None:
        forces = (-base_shear * np.diff(mode.shears, append=0)).tolist()
    storeys = [
        _storey_check(building, j, it, walls[j], j in soft, doubt[j]) for j, it in enumerate(drifts)
    ]
    # Among storeys that are equally bad, the one that drifts most speaks for the building.
    by_drift = sorted(storeys, key=lambda storey: -storey.drift_uls)
    checks = worst_of_each([check for storey in by_drift for check in storey.checks])
    pushover = None
    if has_bars(building):
        pushover, at_target = for_verdict(building)
        checks += at_target
        own = pushover.notices if pushover else ()
        notices += [*failure_notices(at_target), *(it for it in own if it.code != FAILS_AT_TARGET)]
    checks = worst_first(checks)
    return BuildingAssessment(
        name=building.name,
        verdict=checks[0].verdict,
        verdict_reason=_reason(building, checks),
        checks=checks,
        period=mode.period if mode else None,
        base_shear=base_shear,
        storeys=storeys,
        governing_wall=governing,
        mode_shape=mode.shape.tolist() if mode else None,
        storey_forces=forces,
        pushover=pushover,
        assumed=[entry.line() for entry in assumed_entries(building)],
        notices=[*notices, *site_notices(building.seismic), *frame_notices(building, checks)],
        case=building,
        sheet=sheet,
    )
