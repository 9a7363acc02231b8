"""Showing results in US units. All is computed and saved in SI, and converted only to be read.

Sentences, tables and axes are written in SI, and pass through here on their way to the user. So a
number in a sentence must have its unit after it, or after the last number of its range.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from infillkit.core.errors import input_error
from infillkit.core.text import figure
from infillkit.core.types import Real, Word


class Units(Word):
    SI = "si"
    US = "us"


class Verbatim(str):
    """A user's own text, which is never converted."""


_INCH, _KIP = 25.4, 4.4482216152605  # in mm and kN, exactly
_FOOT = 12 * _INCH / 1000  # in m
# Each unit's counterpart, and the size of that in the unit.
_US = {
    "mm": ("in", _INCH),
    "mm²": ("in²", _INCH**2),
    "mm⁴": ("in⁴", _INCH**4),
    "m": ("ft", _FOOT),
    "kN": ("kip", _KIP),
    "kNm": ("kip-ft", _KIP * _FOOT),
    "kNmm": ("kip-in", _KIP * _INCH),
    "kN/m": ("kip/ft", _KIP / _FOOT),
    "kN/mm": ("kip/in", _KIP / _INCH),
    "kN/m³": ("pcf", _KIP / 1000 / _FOOT**3),
    "kPa": ("psf", _KIP / 1000 / _FOOT**2),
    "MPa": ("psi", _KIP / _INCH**2),
    "t": ("kip", 0.45359237),  # a mass, as its weight
}
_LARGE_STRESS = 150  # MPa; from here a sentence has ksi
_UNIT = rf"({'|'.join(sorted(_US, key=len, reverse=True))})(?![\w/²³⁴])"
_NUMBER = r"(?<![\w.])\d+(?:\.\d+)?(?:e-?\d+)?"
_QUANTITY = re.compile(
    rf"((?:{_NUMBER}(?: (?:to|of|and|or|against|×|/) |, (?=.* and )))*{_NUMBER})[ \xa0]{_UNIT}"
)
_LABEL = re.compile(rf"\({_UNIT}(?=[),])")
_shown: ContextVar[Units] = ContextVar("units", default=Units.SI)


def checked_units(name: str) -> Units:
    """The system of this name. Raises InputError."""
    try:
        return Units(str(name).lower())
    except ValueError:
        raise input_error("units", name, "is not known. Choose from si, us.") from None


@contextmanager
def shown_in(units: str | None) -> Iterator[None]:
    """All that is written for a reader within this block has these units. None changes nothing."""
    before = _shown.set(checked_units(units or shown_units()))
    try:
        yield
    finally:
        _shown.reset(before)


def shown_units() -> Units:
    """The units in which results are now written."""
    return _shown.get()


def counterpart(unit: str) -> tuple[str, float]:
    """The unit that is shown for an SI unit, and what to divide a value by."""
    return _US.get(unit, (unit, 1.0)) if shown_units() is Units.US else (unit, 1.0)


def divisor_of(label: str) -> float:
    """What to divide the values under a label such as "Load (kN)" by."""
    found = _LABEL.search(label)
    return counterpart(found[1] if found else label)[1]


def figure_in(value: Real, unit: str, digits: int = 4) -> str:
    """A number that stands without its unit, as on a bar. `unit` may be a label with one."""
    return figure(value / divisor_of(unit), digits)


def in_units(text: str) -> str:
    """A sentence or a label, with its quantities converted."""
    if shown_units() is Units.SI or isinstance(text, Verbatim):
        return text
    text = _LABEL.sub(lambda it: f"({_US[it[1]][0]}", _QUANTITY.sub(_converted, text))
    return counterpart(text)[0]


def _converted(quantity: re.Match[str]) -> str:
    unit, size = _US[quantity[2]]
    if unit == "psi" and all(float(it) >= _LARGE_STRESS for it in re.findall(_NUMBER, quantity[1])):
        unit, size = "ksi", 1000 * size

    def number(match: re.Match[str]) -> str:
        digits = len(match[0].replace(".", "").lstrip("0"))
        return figure(float(match[0]) / size, min(max(digits, 3), 4))

    return f"{re.sub(_NUMBER, number, quantity[1])} {unit}"
