"""What the pushover adds to the verdict: shear in a member, and the drift."""

from collections.abc import Sequence

import numpy as np

from infillkit.core.text import figure
from infillkit.core.verdict import Check, Verdict, judged, not_checked, worst_first
from infillkit.inputs.bay import Case, wall_of
from infillkit.inputs.wall import Wall
from infillkit.methods.column_shear.actions import Action, closest_to_failing
from infillkit.methods.drift_limits import limits_of
from infillkit.methods.pushover.loading import MEMBERS, Loading, failure_in_words
from infillkit.solvers.frame.path import Cause, until
from infillkit.solvers.frame.portal import BEAM, FIRST_HINGE

DRIFT_CHECK, BEAM_CHECK = "drift", "beam shear"
NO_MODEL = "No in-plane model holds for a wall that stops short of the beam."
JOINTS = not_checked(
    "joints",
    "The joints and lap splices of an old frame often fail first, and infillkit has no check of "
    "them.",
)
SIGNIFICANT_DAMAGE = 0.75  # of a hinge's rotation capacity, EN 1998-3 A.3.2.3


def _unless_preceded(check: Check, loading: Loading) -> Check:
    """Nothing passes on a curve that another member's failure has made void."""
    failure = loading.first_failure(loading.actions)
    void = loading.short_fails or (failure and failure.step <= loading.judged_step)
    if void and check.verdict is Verdict.PASSES:
        reason = "A member fails in shear first, and the pushover does not follow that."
        return not_checked(check.name, reason)
    return check


def shear_check(name: str, case: Case, loading: Loading, actions: Sequence[Action]) -> Check:
    """The worst of some actions, at the storey's drift or else up to the peak."""
    step, drift = loading.judged_step, case.load.storey_drift
    failure = loading.first_failure(actions)
    if failure and failure.step <= step:
        return Check(name, Verdict.FAILS, failure_in_words(failure), brittle=True)
    closest = closest_to_failing(actions, step)
    demand, capacity = closest.at(step)
    verdict = judged(demand / capacity, closest.margin)
    reason = (
        f"Up to {'the peak' if drift is None else f'{drift:.2f}% drift'}, the "
        f"{MEMBERS[closest.member]} takes {figure(demand, 3)} kN in shear, and resists about "
        f"{figure(capacity, 3)} kN."
    )
    if verdict is Verdict.MARGINAL:
        reason += f" That is within the margin of {closest.margin}."
    if failure:
        reason += f" Later it is worse. {failure_in_words(failure)}"
        if drift is None:  # nothing says that the earthquake stops at the peak
            verdict = Verdict.MARGINAL
    return _unless_preceded(Check(name, verdict, reason, brittle=True), loading)


def beam_check(case: Case, loading: Loading | None) -> Check:
    """The beam's shear."""
    if loading is None:
        return not_checked(BEAM_CHECK, NO_MODEL)
    if actions := [it for it in loading.actions if it.member == BEAM]:
        return shear_check(BEAM_CHECK, case, loading, actions)
    return not_checked(BEAM_CHECK, "Give the beam's stirrups.")


def hinge_check(drift: float, loading: Loading | None) -> Check:
    """Whether the frame can sway as far as the storey's drift, in percent."""
    if loading is None:
        return not_checked(DRIFT_CHECK, f"The frame's hinges were not checked. {NO_MODEL}")
    portal, path, drifts, _ = loading.push
    ends = drifts[-1] if path.stop.cause is not Cause.LAST_DRIFT else np.inf
    if failure := loading.first_failure(loading.actions):
        ends = min(ends, failure.drift)
    if drift > ends:
        reason = f"The frame does not reach {drift:.2f}% drift: it gives way at {ends:.2f}%."
        return Check(DRIFT_CHECK, Verdict.FAILS, reason)
    turns = until(path.states, loading.judged_step)[:, FIRST_HINGE:][:, : len(portal.hinges)]
    used = np.abs(turns).max(axis=0) / [hinge.rotation_capacity for hinge in portal.hinges]
    most = float(used.max())
    hinge = portal.hinges[int(used.argmax())].name.lower()
    state = f"the hinge at the {hinge} uses {most:.0%} of its rotation"
    reason = f"At {drift:.2f}% drift {state if most > 1e-6 else 'no hinge has formed'}."
    verdict = judged(most, 1 / SIGNIFICANT_DAMAGE)
    return _unless_preceded(Check(DRIFT_CHECK, verdict, reason), loading)


def _wall_check(wall: Wall, drift: float) -> Check:
    _, damage, ultimate = limits_of(wall)
    if wall.infill.prior_drift:
        drift = max(drift, wall.infill.prior_drift + wall.closing_drift)
    if drift > ultimate:
        reason = f"After {drift:.2f}% drift the wall is past its ultimate {ultimate:.2f}%."
        return Check(DRIFT_CHECK, Verdict.FAILS, reason)
    state = "damaged, but within" if drift > damage else "undamaged, and within"
    reason = f"The wall is {state} its ultimate drift of {ultimate:.2f}%."
    return Check(DRIFT_CHECK, Verdict.PASSES, reason)


def _drift_check(case: Case, loading: Loading | None) -> Check:
    if (drift := case.load.storey_drift) is None:
        return not_checked(DRIFT_CHECK, "Give load.storey_drift, the drift to be expected.")
    parts = [hinge_check(drift, loading)]
    if case.infill:
        parts.append(_wall_check(wall_of(case), drift))
    first, *others = worst_first(parts)
    return first.adding(" ".join(it.reason for it in others))


def frame_checks(case: Case, loading: Loading | None) -> list[Check]:
    """`loading` is None where there is no pushover."""
    checks = [beam_check(case, loading), _drift_check(case, loading)]
    return [*checks, JOINTS] if case.analysis.detailing == "old" else checks
