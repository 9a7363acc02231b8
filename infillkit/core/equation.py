"""An equation is one plain function. The calculation sheet is read from that function's source.

Its parameters are named as its symbols, and its docstring has a line "symbol: meaning (unit)" for
each. Its body is one `return`. That may use arithmetic, the helpers below, `np.sqrt`, `np.exp`,
`np.log`, `np.hypot`, `np.minimum`, `np.maximum` and `np.pi`.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import TypeVar

import numpy as np

from infillkit.core import typeset
from infillkit.core.types import Real

_Value = TypeVar("_Value", bound=Real)
KILO = 1000.0  # between mm and m, or N and kN: shown among the numbers, not in the formula


# For an equation's source: how far a second-hand formula was checked.
PRINTED = "reproduces values in the thesis"
PEER = "agrees with a public program"
DOUBTFUL = "recovered from a garbled print; doubtful"
UNCHECKED = "unchecked"


def sin(degrees: Real) -> Real:
    """The sine of an angle in degrees."""
    return np.sin(np.radians(degrees))


def cos(degrees: Real) -> Real:
    """The cosine of an angle in degrees."""
    return np.cos(np.radians(degrees))


def tan(degrees: Real) -> Real:
    """The tangent of an angle in degrees."""
    return np.tan(np.radians(degrees))


def atan(ratio: Real) -> Real:
    """The angle in degrees whose tangent is `ratio`."""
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
    """A formula, with what a calculation sheet says of it. Call it as its function."""

    function: Callable[..., Real]
    title: str
    symbol: str
    unit: str
    source: str

    def __call__(self, *values: Real) -> Real:
        return self.function(*values)

    def step(self, values: tuple[Real, ...], result: Real, title: str, symbol: str) -> Step:
        """One use of it, set for a sheet. A `title` or a `symbol` replaces its own."""
        shown = typeset.symbol(symbol or self.symbol)
        formula, numbers = typeset.formula(self.function), typeset.numbers(self.function, values)
        title = title or self.title
        return Step(title, shown, formula, numbers, float(result), self.unit, self.source)


def equation(
    title: str, symbol: str, unit: str, source: str
) -> Callable[[Callable[..., Real]], Equation]:
    """Declares a function as an equation. `symbol` and `unit` are those of its result."""
    return lambda function: Equation(function, title, symbol, unit, source)


class Sheet:
    """Evaluates equations and remembers what they were given. Steps are set only when read."""

    def __init__(self) -> None:
        self._steps: list[Callable[[], Step]] = []

    def __call__(self, law: Equation, *values: Real, title: str = "", symbol: str = "") -> Real:
        """The equation's result. `title` and `symbol` replace its own on the sheet."""
        result = law.function(*values)

        self._steps.append(partial(Equation.step, law, values, result, title, symbol))
        return result

    def note(self, title: str, symbol: str, value: _Value, unit: str, source: str) -> _Value:
        """Write down, and return, a value that comes from a table, an iteration or the user."""
        self.add(lambda: Step(title, typeset.symbol(symbol), "", "", float(value), unit, source))
        return value

    def add(self, step: Callable[[], Step]) -> None:
        """Write down a step that is no single equation."""
        self._steps.append(step)

    def __iter__(self) -> Iterator[Step]:
        return (step() for step in self._steps)
