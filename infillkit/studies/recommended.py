"""The one strength that a bay's page and its report lead with."""

import math

from infillkit.core.record import Record
from infillkit.core.result import Result, output, result_type
from infillkit.methods.best_estimate.assess import STRENGTH
from infillkit.methods.best_estimate.tests import kind_of, records_for
from infillkit.methods.method import Results, needed
from infillkit.methods.pushover.assess import PUSHOVER
from infillkit.methods.pushover.loading import MEMBERS

_SHEAR_SCATTER = 0.40  # of the load at a shear failure, against measured peaks: docs/accuracy.md
NINETY = 1.645  # standard deviations each way


@result_type
class Recommended(Result):
    """In the bay's plane. It is a likely value, and no design value."""

    strength: float | None = output("Recommended strength, in plane", "kN")
    low: float | None = output("Lower end of its 90% range", "kN")
    high: float | None = output("Upper end of that range", "kN")
    extrapolated: bool = output("Whether the bay lies outside the tests")
    reason: str = output("Why this one")
    method: str | None  # the key of the result that it comes from


def likely_range(value: float, record: Record) -> tuple[float, float]:
    """Where nine measured peaks in ten lie, for a method with this record that gives `value`."""
    spread = math.exp(NINETY * record.scatter)
    return value / record.median / spread, value / record.median * spread


def recommended_for(results: Results) -> Recommended:
    """The best estimate, unless a member or a weak beam gives way below it."""
    best = results.of(STRENGTH)
    if best is None:
        reason = (
            "The wall stops short of the beam, and no method holds for that. See the short "
            "column's check."
        )
        return Recommended(None, None, None, True, reason, None)
    curve, outside = needed(results, PUSHOVER), not best.in_range
    if curve.loading.short_fails:
        reason = "A short column fails in shear, and no method gives the bay's load at that point."
        return Recommended(None, None, None, outside, reason, None)
    failure = curve.loading.first_failure(curve.loading.actions)
    if best.preceded and failure and 0 < failure.load < best.best_estimate:
        low, high = likely_range(failure.load, Record(0, 1, _SHEAR_SCATTER))
        reason = (
            f"The {MEMBERS[failure.action.member]} fails in shear at this load, and nothing past "
            "that counts."
        )
        return Recommended(failure.load, low, min(high, best.high), outside, reason, PUSHOVER.key)
    if best.preceded:
        reason = (
            "It is the best estimate. A member fails in shear before the peak, so the bay is "
            "brittle."
        )
        return Recommended(best.best_estimate, best.low, best.high, outside, reason, STRENGTH.key)
    records = records_for(results.case)
    if (
        not results.case.infill
        and any(it.code == "weak_beam" for it in best.notices)
        and 0 < curve.peak < best.best_estimate
    ):
        low, high = likely_range(curve.peak, records["pushover"])
        reason = "It is the pushover's peak, for that heeds a beam which yields before the columns."
        return Recommended(curve.peak, min(low, curve.peak), high, outside, reason, PUSHOVER.key)
    count = records["best_estimate"].count
    reason = (
        f"It is our formula that best fits laboratory tests. {count} of those were "
        f"{kind_of(results.case)}, like this bay."
    )
    return Recommended(best.best_estimate, best.low, best.high, outside, reason, STRENGTH.key)
