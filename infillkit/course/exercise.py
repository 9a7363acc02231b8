"""One exercise, and what to say to an answer."""

import math
import random
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from infillkit.core.equation import Equation
from infillkit.core.numbers import to_number
from infillkit.core.text import quantity
from infillkit.core.types import Real
from infillkit.core.typeset import numbers


class Feedback(NamedTuple):
    right: bool
    text: str


@dataclass(frozen=True)
class Exercise:
    question: str
    answer: float
    unit: str
    hint: str
    working: str  # all of the solution but its result
    slips: Mapping[str, Real]  # what to say to each usual wrong answer
    tolerance: float = 0.01

    @property
    def solution(self) -> str:
        """The working, with its result."""
        return f"{self.working} = {quantity(self.answer, self.unit)}."

    def check(self, given: object) -> Feedback:
        """Whether an answer is right, and what to say to it. It may carry a unit."""
        try:
            if not self.unit and str(given).strip().endswith("%"):
                value = to_number(given, "%") / 100
            else:
                value = to_number(given, self.unit)
        except ValueError as error:
            return Feedback(False, f"That {error}")

        def near(other: float, slack: float = 1) -> bool:
            return math.isclose(value, other, rel_tol=slack * self.tolerance, abs_tol=1e-12)

        slips = {text: float(wrong) for text, wrong in self.slips.items()}
        said = min(slips, key=lambda text: abs(slips[text] - value), default="")
        if near(self.answer):
            return Feedback(True, f"Right: {quantity(self.answer, self.unit)}.")
        if said and near(slips[said]):
            return Feedback(False, said)
        if any(near(self.answer * 10.0**power) for power in (-9, -6, -3, 3, 6, 9)):
            cure = "Check mm against m, and N against kN."
            return Feedback(False, f"The digits are right, but the units are not. {cure}")
        if near(self.answer * 100) or near(self.answer / 100):
            cure = "Is it a percentage, or a fraction?"
            return Feedback(False, f"That is off by a factor of 100. {cure}")
        if near(self.answer, 4):
            return Feedback(False, "Close. Keep more digits on the way, and round only at the end.")
        return Feedback(False, "Not yet. Take the hint if you are stuck.")


Maker = Callable[[random.Random], Exercise]
RADIANS = "Your calculator is in radians. The angle is in degrees."


def pick(rng: random.Random, low: float, high: float, step: float) -> float:
    """A random value from `low` to `high`, in whole steps."""
    # Only random() is promised to stay the same between versions of Python.
    return round(low + step * int(rng.random() * (round((high - low) / step) + 1)), 6)


def worked(law: Equation, *values: Real) -> tuple[float, str]:
    """An equation's result, and the line of numbers that gives it."""
    return float(law(*values)), numbers(law.function, values)
