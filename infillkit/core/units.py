"""Numbers as people type them: with a decimal comma, or in another unit."""

import math
import numbers
import re
from functools import cache
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pint

_VALUE = re.compile(r"([+-]?(?:\d[\d.,]*|[.,]\d+)(?:[eE][+-]?\d{1,3})?)\s*(.*)", re.ASCII)
_GROUPED = re.compile(r"(?<=\d)[ '’](?=\d{3}(?!\d))")  # 5 000 and 5'000
_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
_GRADE = re.compile(r"[CBScbs] ?(\d{2,3})(?:/\d{2,3}|[A-C])?")  # C25/30, B500B
# pint evaluates expressions, so only products and quotients of names reach it.
_NAME = r"[A-Za-zµ]{1,12}(?:\^?[23])?"
_UNIT = re.compile(rf"{_NAME}(?:\s?[/*·. ]\s?{_NAME}){{0,2}}")
_SPELLINGS = {
    "knm": "kN*m", "nm": "N*m", "nmm": "N*mm", "kn": "kN", "mpa": "MPa", "gpa": "GPa", "kpa": "kPa",
}  # fmt: skip
# pint would turn percent into degrees, and read g as grams.
_OWN_FACTORS: dict[str, dict[str, float]] = {
    "": {},
    "°": {"deg": 1, "degree": 1, "degrees": 1, "rad": 180 / math.pi},
    "rad": {"deg": math.pi / 180, "°": math.pi / 180},
    "%": {"percent": 1},
    "g": {"m/s2": 1 / 9.80665, "m/s^2": 1 / 9.80665},
}


def to_number(raw: object, unit: str) -> float:
    """`raw` as a finite number in `unit`. A ValueError carries the cure."""
    wanted = f"a number in {unit}" if unit else "a number"
    if isinstance(raw, str):
        spaced = " ".join(raw[:99].split()).replace("−", "-")
        match = _VALUE.fullmatch(_GROUPED.sub("", spaced))
        if unit == "MPa" and (grade := _GRADE.fullmatch(spaced)):
            raise ValueError(
                f"is a grade. Give a strength in MPa: {grade[1]} is its characteristic one, and "
                "the mean is higher."
            )
        if not match or len(raw) > 60:
            raise ValueError(f"is not a number. Give {wanted}.")
        value = _decimal(match[1]) * _factor(match[2], unit)
    elif isinstance(raw, numbers.Real) and not isinstance(raw, bool):
        value = math.inf if isinstance(raw, int) and raw.bit_length() > 999 else float(raw)
    else:
        raise ValueError(f"is not a number. Give {wanted}.")
    if not math.isfinite(value):
        raise ValueError(f"is not a finite number. Give {wanted}.")
    return value


def _decimal(text: str) -> float:
    if _THOUSANDS.fullmatch(text):
        raise ValueError(
            f"is ambiguous. Write {text.replace(',', '')} for thousands, or "
            f"{text.replace(',', '.').rstrip('0').rstrip('.')} for a decimal."
        )
    try:
        return float(text.replace(",", "."))
    except ValueError:
        raise ValueError("is not a number. Write it without thousands separators.") from None


def _factor(given: str, unit: str) -> float:
    if given in ("", unit):
        return 1.0
    plain = _plain(given)
    if unit in _OWN_FACTORS:
        if plain.lower() in _OWN_FACTORS[unit]:
            return _OWN_FACTORS[unit][plain.lower()]
    elif _UNIT.fullmatch(plain):
        import pint

        try:
            factor = _registry().Quantity(1.0, _for_pint(plain)).m_as(_for_pint(_plain(unit)))
            return float(f"{factor:.12g}")  # 1 in is 25.4 mm, not 25.400000000000002
        except (pint.PintError, ValueError):
            pass
    cure = f"Give it in {unit}." if unit else "Give a plain number."
    raise ValueError(f'has a unit, "{given}", that does not fit here. {cure}')


def _plain(unit: str) -> str:
    return unit.replace("²", "2").replace("³", "3")


def _for_pint(unit: str) -> str:
    unit = re.sub(r"[A-Za-z]+", lambda name: _SPELLINGS.get(name[0].lower(), name[0]), unit)
    return re.sub(r"\^?([23])", r"**\1", re.sub(r"[·.]", "*", unit))


@cache
def _registry() -> "pint.UnitRegistry":
    import pint

    return pint.UnitRegistry()
