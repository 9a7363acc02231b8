"""The check of column shear against the failures that tests recorded, judged both ways."""

from collections import Counter
from collections.abc import Sequence

from infillkit.core.record import Record, record_of
from infillkit.core.result import Result, output, result_type
from infillkit.core.verdict import Verdict


@result_type
class ShearOutcome(Result):
    """The columns of one specimen."""

    recorded: bool | None = output("Whether one is recorded as failing in shear")
    verdict: Verdict = output("Verdict of the check")
    load_ratio: float | None = output("Load at which the check fails, over the measured peak")
    code_met: bool | None = output("Whether the local check of EN 1998-1 is met")


@result_type
class Tally(Result):
    """Specimens by the check's verdict."""

    fails: int = output("Fails")
    marginal: int = output("Marginal")
    passes: int = output("Passes")
    fail_the_code: int = output("Do not meet the local check of EN 1998-1")


@result_type
class ShearRecord(Result):
    sheared: Tally = output("Recorded as failing in shear")
    others: Tally = output("Recorded as failing otherwise")
    load: Record | None = output("Load at which the check fails, over the measured peak")

    def text(self) -> str:
        """The record in a few sentences."""
        sheared, others = self.sheared, self.others
        said = (
            f"Of {sheared.fails + sheared.marginal + sheared.passes} specimens whose column failed "
            f"in shear, the check fails {sheared.fails}, calls {sheared.marginal} marginal and "
            f"passes {sheared.passes}. Of {others.fails + others.marginal + others.passes} others, "
            f"it fails {others.fails} and calls {others.marginal} marginal."
        )
        if self.load:
            said += f" Where it fails, its load is {self.load.text()}."
        if sheared.fail_the_code or others.fail_the_code:
            said += (
                f" The local check of EN 1998-1 fails {sheared.fail_the_code} of the first, and "
                f"{others.fail_the_code} of the others."
            )
        return said


def shear_record(outcomes: Sequence[ShearOutcome]) -> ShearRecord | None:
    """None if no specimen's failure is known."""
    known = [it for it in outcomes if it.recorded is not None]

    def tally(recorded: bool) -> Tally:
        own = [it for it in known if it.recorded is recorded]
        count = Counter(it.verdict for it in own)
        by_code = sum(it.code_met is False for it in own)
        return Tally(count[Verdict.FAILS], count[Verdict.MARGINAL], count[Verdict.PASSES], by_code)

    load = record_of(it.load_ratio or 0 for it in known)
    return ShearRecord(tally(True), tally(False), load) if known else None
