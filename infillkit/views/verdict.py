"""The verdict of a bay or a building, which leads every page."""

from collections.abc import Iterable

from infillkit.core.verdict import Check, Verdict
from infillkit.render.blocks import Block, Card, table
from infillkit.studies.assessment import AnyAssessment, Assessment

HOW_JUDGED = (
    "The verdict is the worst of these checks. A check fails where the demand is above the "
    "resistance, and is marginal where it is within that check's stated margin. What was not "
    "checked never counts as a pass."
)


def verdict_card(result: AnyAssessment) -> Card:
    """The verdict with the check that leads, and why."""
    first = result.checks[0]
    value = first.verdict.capitalize()
    if first.verdict in (Verdict.FAILS, Verdict.MARGINAL):
        value += f": {first.name}"
    elif first.verdict is Verdict.NOT_CHECKED:
        value = "Not fully checked"
    fails = first.verdict is Verdict.FAILS
    reason = result.verdict_reason
    if first.verdict is Verdict.NOT_CHECKED and isinstance(result, Assessment):
        cures = dict.fromkeys(it.reason for it in result.checks if it.verdict is first.verdict)
        reason = " ".join([reason, *list(cures)[:2]])
    return Card("verdict", "Verdict", value, reason, "", HOW_JUDGED, fails, first.verdict.value)


def check_table(checks: Iterable[Check]) -> Block:
    """A row for each, with its reason, in the order given: from the worst to the best."""
    rows = [(it.name[0].upper() + it.name[1:], it.verdict, it.reason) for it in checks]
    return table(("Check", "Verdict", "Why"), rows)
