"""Numbers as people type them: with a decimal comma, in another unit, or in feet and inches."""

import math
import numbers
import re
import unicodedata

from infillkit.core.units import factor, is_american

_VALUE = re.compile(r"([+-]?(?:\d[\d.,]*|[.,]\d+)(?:[eE][+-]?\d{1,3})?)\s*(.*)", re.ASCII)
_SPACED = re.compile(r"(?<=\d)[ '](?=\d{3}(?![\d/]))")  # 5 000 and 5'000
_DOUBTFUL = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")  # 1,200
_GROUPED = re.compile(r"([+-]?[1-9]\d{0,2}([.,])(?:\d{2,3}\2)*\d{3})(?:(?!\2)[.,](\d+))?")
_FRACTION = re.compile(r"(?:(\d+)[ -])?(?<![\d.,])(\d{1,2})/(2|4|8|16|32)(?!\d)", re.ASCII)
_FEET = re.compile(
    r"([+-]?)(\d+(?:\.\d+)?) ?(?:'|ft\.?|feet|foot) ?-? ?"
    r"(\d+(?:\.\d+)?) ?(?:\"|in\.?|inch(?:es)?)?",
    re.I,
)
_LOOKALIKES = str.maketrans(
    {"−": "-", "–": "-", "⁄": "/", "’": "'", "‘": "'", "′": "'"} | dict.fromkeys("”“″", '"')
)
_UNBOUNDED = (-math.inf, math.inf)


def tidied(text: str) -> str:
    """With plain spaces, dashes and quotes, and ½ as 1/2."""
    if not text.isascii():
        text = re.sub("[¼½¾⅛⅜⅝⅞]", lambda it: " " + unicodedata.normalize("NFKC", it[0]), text)
        text = re.sub(r"[\uff01-\uff5e]", lambda it: unicodedata.normalize("NFKC", it[0]), text)
        text = text.translate(_LOOKALIKES)
    return " ".join(text.split()).replace("''", '"')


def to_number(
    raw: object, unit: str, limits: tuple[float, float] = _UNBOUNDED, point_may_group: bool = False
) -> float:
    """`raw` as a finite number in `unit`. A ValueError carries the cure.

    "1,200" has two readings, and so has "1.200" where a point may group thousands. It is read if
    only one of them lies within the `limits`.
    """
    wanted = f"a number in {unit}" if unit else "a number"
    if isinstance(raw, str):
        if not (parts := split_unit(raw)):
            raise ValueError(f"is not a number. Give {wanted}.")
        digits, given = parts
        scale = factor(given, unit)
        found = _readings(digits, given, point_may_group)
        found = [it for it in found if limits[0] <= it * scale <= limits[1]] or found[:1]
        if len(found) > 1:
            cure = f"Write {found[0]:g} for thousands, or {_short(found[1])} for a decimal."
            raise ValueError(f"is ambiguous. {cure}")
        value = found[0] * scale
    elif isinstance(raw, numbers.Real) and not isinstance(raw, bool):
        value = math.inf if isinstance(raw, int) and raw.bit_length() > 999 else float(raw)
    else:
        raise ValueError(f"is not a number. Give {wanted}.")
    if not math.isfinite(value):
        raise ValueError(f"is not a finite number. Give {wanted}.")
    return value


def split_unit(text: str) -> tuple[str, str] | None:
    """The digits and the unit, which may be empty. None if the text is no number."""
    if len(text) > 60:
        return None
    text = _SPACED.sub("", tidied(text))
    fractions = "/" in text and _FRACTION.search(text)
    if fractions:
        text = _FRACTION.sub(_as_decimal, text)
    if feet := _FEET.fullmatch(text):
        inches = float(feet[3])
        return (f"{feet[1]}{12 * float(feet[2]) + inches:.6f}", "in") if inches < 12 else None
    if not (match := _VALUE.fullmatch(text)):
        return None
    return match[1], {"'": "ft", '"': "in"}.get(match[2], match[2])


def _as_decimal(match: re.Match[str]) -> str:
    """Only the fractions of a ruler: 25/30 is a grade, and 1/200 a drift."""
    whole, over, under = (int(it or 0) for it in match.groups())
    return f"{whole + over / under:.5f}" if over % 2 and over < under else match[0]


def _readings(digits: str, unit: str, point_may_group: bool) -> list[float]:
    """Each value that the digits may stand for, the one with thousands first."""
    if doubtful := _DOUBTFUL.fullmatch(digits):
        thousands, decimal = (float(digits.replace(doubtful[1], it)) for it in ("", "."))
        if doubtful[1] == "." and not point_may_group:
            return [decimal]
        return [thousands] if doubtful[1] == "," and is_american(unit) else [thousands, decimal]
    try:
        return [float(digits.replace(",", "."))]
    except ValueError:
        if grouped := _GROUPED.fullmatch(digits):
            return [float(f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}")]
        raise ValueError("is not a number. Write it without thousands separators.") from None


def _short(decimal: float) -> str:
    """A form that cannot be taken for thousands."""
    text = f"{decimal:g}"
    return f"{text}0" if _DOUBTFUL.fullmatch(text) else text
