"""An equation is one plain function. The calculation sheet is read from that function's source.

Its parameters are named as its symbols, and its body is one `return`. It may use arithmetic, the
helpers below, `np.sqrt`, `np.exp`, `np.log`, `np.hypot`, `np.minimum`, `np.maximum` and `np.pi`.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from infillkit.methods import typeset
from infillkit.model.section import Real

KILO = 1000.0  # between mm and m, or N and kN: shown among the numbers, not in the formula


def sin(degrees: Real) -> Real:
    return np.sin(np.radians(degrees))


def cos(degrees: Real) -> Real:
    return np.cos(np.radians(degrees))


def tan(degrees: Real) -> Real:
    return np.tan(np.radians(degrees))


def atan(ratio: Real) -> Real:
    return np.degrees(np.arctan(ratio))


def divide(numerator: Real, denominator: Real) -> Real:
    """A quotient that is infinite once the denominator is used up: the event cannot occur."""
    solvable = np.greater(denominator, 0)
    return np.where(solvable, numerator / np.where(solvable, denominator, 1), np.inf)[()]


@dataclass(frozen=True)
class Step:
    """symbol = formula = numbers = value, with its unit and source. Symbol and formula are TeX."""

    title: str
    symbol: str
    formula: str
    numbers: str
    value: float
    unit: str
    source: str


@dataclass(frozen=True)
class Equation:
    function: Callable[..., Real]
    title: str
    symbol: str
    unit: str
    source: str

    def __call__(self, *values: Real, **named: Real) -> Real:
        return self.function(*values, **named)

    def step(self, values: tuple[Real, ...], result: Real, title: str, symbol: str) -> Step:
        return Step(
            title or self.title,
            typeset.symbol(symbol or self.symbol),
            typeset.formula(self.function),
            typeset.numbers(self.function, values),
            float(result),
            self.unit,
            self.source,
        )


def equation(
    title: str, symbol: str, unit: str, source: str
) -> Callable[[Callable[..., Real]], Equation]:
    return lambda function: Equation(function, title, symbol, unit, source)


class Sheet:
    """Evaluates equations and remembers what they were given. Steps are set only when read."""

    def __init__(self) -> None:
        self._steps: list[Callable[[], Step] | tuple[Equation, Real, Real, str, str]] = []

    def __call__(self, law: Equation, *values: Real, title: str = "", symbol: str = "") -> Real:
        result = law.function(*values)
        self._steps.append((law, values, result, title, symbol))
        return result

    def note(self, title: str, symbol: str, value: Real, unit: str, source: str) -> Real:
        """A value that comes from a table, an iteration or the user."""
        self.add(lambda: Step(title, typeset.symbol(symbol), "", "", float(value), unit, source))
        return value

    def add(self, step: Callable[[], Step]) -> None:
        self._steps.append(step)

    def __iter__(self) -> Iterator[Step]:
        return (step() if callable(step) else Equation.step(*step) for step in self._steps)
