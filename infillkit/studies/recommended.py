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


_STOPS_SHORT = (
    "The wall stops short of the beam, and no method holds for that. See the short column's check."
)
_SHORT_COLUMN = "A short column fails in shear, and no method gives the bay's load at that point."
_BRITTLE = (
    "It is the best estimate. A member fails in shear before the peak, so the bay is brittle."
)
_WEAK_BEAM = "It is the pushover's peak, for that heeds a beam which yields before the columns."


def recommended_for(results: Results) -> Recommended:
    """The best estimate, unless a member or a weak beam gives way below it."""
    if (best := results.of(STRENGTH)) is None:
        return Recommended(None, None, None, True, _STOPS_SHORT, None)
    case, curve, outside = results.case, needed(results, PUSHOVER), not best.in_range
    if curve.loading.short_fails:
        return Recommended(None, None, None, outside, _SHORT_COLUMN, None)
    failure = curve.loading.first_failure(curve.loading.actions)
    if best.preceded and failure and 0 < failure.load < best.best_estimate:
        low, high = likely_range(failure.load, Record(0, 1, _SHEAR_SCATTER))
        member = MEMBERS[failure.action.member]
        reason = f"The {member} fails in shear at this load, and nothing past that counts."
        return Recommended(failure.load, low, min(high, best.high), outside, reason, PUSHOVER.key)
    if best.preceded:
        return Recommended(best.best_estimate, best.low, best.high, outside, _BRITTLE, STRENGTH.key)
    records, weak_beam = records_for(case), any(it.code == "weak_beam" for it in best.notices)
    if weak_beam and not case.infill and 0 < (peak := curve.peak) < best.best_estimate:
        low, high = likely_range(peak, records["pushover"])
        return Recommended(peak, min(low, peak), high, outside, _WEAK_BEAM, PUSHOVER.key)
    alike = f"{records['best_estimate'].count} of those were {kind_of(case)}, like this bay."
    reason = f"It is our formula that best fits laboratory tests. {alike}"
    return Recommended(best.best_estimate, best.low, best.high, outside, reason, STRENGTH.key)
