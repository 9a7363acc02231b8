"""Checks, and the one verdict that follows from them."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from infillkit.core.result import Result, output, result_type
from infillkit.core.text import listed
from infillkit.core.types import Word


class Verdict(Word):
    """From the best to the worst. What was not checked never counts as a pass."""

    PASSES = "passes"
    NOT_CHECKED = "not checked"
    MARGINAL = "marginal"
    FAILS = "fails"


RANK = {verdict: rank for rank, verdict in enumerate(Verdict)}  # the worse, the higher


@result_type
class Check(Result):
    """One way in which a bay or a building may fail."""

    name: str = output("Check")
    verdict: Verdict = output("Verdict")
    reason: str = output("Why")
    brittle: bool = False  # such a failure comes without warning, so it leads
    disputed: bool = False  # another model would give another verdict

    def line(self) -> str:
        """The check in a sentence or two."""
        return f"{self.name}: {self.verdict}. {self.reason}"

    def adding(self, sentence: str) -> "Check":
        """The same check with more in its reason."""
        return replace(self, reason=f"{self.reason} {sentence}".strip())


def not_checked(name: str, reason: str) -> Check:
    """A check that could not be made. The reason says what it needs."""
    return Check(name, Verdict.NOT_CHECKED, reason)


def disputed(check: Check, how: str) -> Check:
    """The check, saying how it depends on the choice of a model."""
    return replace(check.adding(f"This depends on the model: {how}."), disputed=True)


def judged(utilisation: float, margin: float) -> Verdict:
    """A demand above the resistance fails. One within the factor `margin` of it is marginal."""
    if utilisation > 1:
        return Verdict.FAILS
    return Verdict.MARGINAL if utilisation * margin > 1 else Verdict.PASSES


def worst_first(checks: Iterable[Check]) -> list[Check]:
    """Brittle failures first. Checks that are equally bad keep their order."""
    return sorted(checks, key=lambda it: (-RANK[it.verdict], not it.brittle))


def worst(checks: Iterable[Check]) -> Check:
    """The check that leads."""
    return worst_first(checks)[0]


def named(checks: Iterable[Check], verdict: Verdict) -> list[str]:
    """The names of the checks that have this verdict."""
    return [check.name for check in checks if check.verdict is verdict]


def summed_up(checks: Sequence[Check]) -> str:
    """The reason of the check that leads, and then the names of the others that do not pass."""
    first, *others = worst_first(checks)
    said = [first.reason]
    if first.verdict is Verdict.PASSES:
        said = [f"Every check passes: {listed([it.name for it in checks])}."]
    if first.verdict is Verdict.NOT_CHECKED:
        passed = named(checks, Verdict.PASSES)
        said, others = [f"These pass: {listed(passed)}."] if passed else [], list(checks)
    for verdict in (Verdict.FAILS, Verdict.MARGINAL, Verdict.NOT_CHECKED):
        if names := named(others, verdict):
            words = "Also failing" if verdict is Verdict.FAILS else verdict.capitalize()
            said.append(f"{words}: {listed(names)}.")
    if names := [it.name for it in checks if it.disputed and it.verdict is Verdict.PASSES]:
        said.append(f"Another model would not pass: {listed(names)}.")
    return " ".join(said)


def worst_of_each(checks: Sequence[Check]) -> list[Check]:
    """The worst check of each name."""
    names = dict.fromkeys(check.name for check in checks)
    return [worst(check for check in checks if check.name == name) for name in names]


def at_place(check: Check, place: str) -> Check:
    """The check with its place before its reason."""
    return replace(check, reason=f"{place}: {check.reason[0].lower()}{check.reason[1:]}")
