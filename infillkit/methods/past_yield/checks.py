"""What a building's pushover adds to its verdict: the state at the target displacement."""

import numpy as np

from infillkit.core.text import figure
from infillkit.core.verdict import Check, Verdict, judged, not_checked, worst
from infillkit.inputs.building import Building, storeys_of
from infillkit.methods.column.cyclic import GAMMA_EL
from infillkit.methods.column_shear.actions import THRUST_MARGIN
from infillkit.methods.drift_limits import limits_of
from infillkit.methods.past_yield.damage import CAUSES, member_name
from infillkit.methods.pushover.checks import SIGNIFICANT_DAMAGE
from infillkit.solvers.sway.records import Sheared
from infillkit.solvers.sway.stepping import End, Run, Stage

COLLAPSE_CHECK, SHEAR_CHECK = "collapse", "shear at the target"
HINGE_CHECK, WALL_CHECK = "hinges at the target", "walls at the target"
# Ours. It is on the earthquake and not on the sway, which runs away once the walls are lost.
RESERVE = 1.5


def collapse_check(run: Run, last_roof: float, target: float, stronger: float) -> Check:
    """Whether the curve, which ends at `last_roof` in mm, reaches the target.

    `stronger` is the target under `RESERVE` times the earthquake.
    """
    asks = f"The earthquake asks the roof to sway {figure(target, 3)} mm"
    verdict = Verdict.MARGINAL if stronger > last_roof else Verdict.PASSES
    if target > last_roof:
        verdict = Verdict.FAILS
    if run.end is End.NOT_CONVERGED:
        reason = f"{asks}. The pushover could not be followed past {figure(last_roof, 3)} mm."
        verdict = verdict if verdict is Verdict.PASSES else Verdict.NOT_CHECKED
        return Check(COLLAPSE_CHECK, verdict, reason)
    storey = int(run.stages[-1].peak_drifts.argmax()) + 1
    reason = f"{asks}, and storey {storey} collapses at {figure(last_roof, 3)} mm."
    if verdict is Verdict.MARGINAL:
        reason += f" An earthquake {RESERVE} times as strong would collapse it."
    return Check(COLLAPSE_CHECK, verdict, reason, brittle=True)


def shear_verdict(stage: Stage, member: int) -> Verdict:
    """Of one member, with the margins of a bay's checks."""
    if stage.sheared[member]:
        return Verdict.FAILS
    close = stage.shear_use[member] * GAMMA_EL > 1 or stage.thrust_use[member] * THRUST_MARGIN > 1
    return Verdict.MARGINAL if close else Verdict.PASSES


def hinge_verdict(stage: Stage, member: int) -> Verdict:
    """Likewise."""
    return judged(float(stage.hinge_use[member].max()), 1 / SIGNIFICANT_DAMAGE)


def _shear_check(building: Building, stage: Stage, point: str) -> Check:
    closeness = np.maximum(stage.shear_use * GAMMA_EL, stage.thrust_use * THRUST_MARGIN)
    member = int(np.argmax(np.where(stage.sheared, 1000, 0) + np.minimum(closeness, 100)))
    use = max(stage.shear_use[member], stage.thrust_use[member])
    outcome = f"takes {use:.0%} of its resistance in shear"
    if stage.sheared[member]:
        outcome = f"has failed in shear, {CAUSES[Sheared(stage.sheared[member])]}"
    reason = f"By {point}, {member_name(building, member)} {outcome}."
    return Check(SHEAR_CHECK, shear_verdict(stage, member), reason, brittle=True)


def _hinge_check(building: Building, stage: Stage, point: str) -> Check:
    uses = stage.hinge_use.max(1)
    member, reason = int(uses.argmax()), f"At {point} no hinge has formed."
    if uses[member] > 0:
        name = member_name(building, member)
        reason = f"At {point}, a hinge in {name} uses {uses[member]:.0%} of its rotation capacity."
    check = Check(HINGE_CHECK, hinge_verdict(stage, member), reason)
    if stage.pull_use.max() > 1:
        name = member_name(building, int(stage.pull_use.argmax()))
        pulled = f"By {point}, the bars of {name} yield in tension."
        return worst([check, Check(HINGE_CHECK, Verdict.MARGINAL, pulled)])
    return check


def _wall_checks(building: Building, stage: Stage, point: str) -> list[Check]:
    walls = []
    for index, storey in enumerate(storeys_of(building)):
        drift = 100 * stage.peak_drifts[index]
        limits = (limits_of(wall).ultimate for wall in storey.walls if wall)
        walls += [(drift / limit, index + 1, drift, limit) for limit in limits]
    if not walls:
        return []
    use, number, drift, limit = max(walls)
    reason = f"At {point}, storey {number} drifts {drift:.2f}%."
    check = Check(WALL_CHECK, judged(use, 1), reason)
    return [check.adding(f"Its walls' ultimate drift is {limit:.2f}%.")]


def state_checks(building: Building, stage: Stage, reached: bool) -> list[Check]:
    """At the target; or at the curve's end, if that comes first, where nothing can pass."""
    point = "the target" if reached else "the pushover's end"
    checks = [check(building, stage, point) for check in (_shear_check, _hinge_check)]
    checks += _wall_checks(building, stage, point)
    ends = "The pushover ends before the target."
    return [
        it if reached or it.verdict is Verdict.FAILS else not_checked(it.name, ends)
        for it in checks
    ]
