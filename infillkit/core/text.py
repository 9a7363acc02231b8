"""Numbers and suggestions as people read them."""

import difflib
import math
from collections.abc import Iterable, Sequence

from infillkit.core.types import Real


def figure(value: Real, digits: int = 4) -> str:
    """A number to so many significant digits, in plain notation while that stays short."""
    value = float(value)
    if math.isinf(value):
        return "∞"
    if value == 0:
        return "0"
    if 10 ** (digits - 1) <= abs(value) < 1e7:
        return f"{value:.0f}"
    mantissa, _, exponent = f"{value:.{digits}g}".partition("e")
    return f"{mantissa}e{int(exponent)}" if exponent else mantissa


def quantity(value: Real, unit: str, digits: int = 4) -> str:
    """A number with its unit, such as "12.5 kN" or "45°"."""
    gap = "" if unit in ("", "°", "%") else " "
    return f"{figure(value, digits)}{gap}{unit}"


def shown(value: object) -> str:
    """A user's value as it would stand in a case file, cut short if it is long."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return f"{value:.10g}"
    text = " ".join(str(value)[:500].split())
    text = text if len(text) <= 60 else text[:57] + "..."
    return f'"{text}"' if isinstance(value, str) else text


def typed(value: object) -> str:
    """A value as it would be typed into a box."""
    if isinstance(value, list):
        return " / ".join(map(typed, value))
    return f"{value:.10g}" if isinstance(value, float) else str(value)


def nearest(word: str, known: Iterable[str]) -> str | None:
    """The known word that a misspelt one most likely stands for."""
    by_lower = {name.lower(): name for name in known}
    matches = difflib.get_close_matches(word.lower()[:80], by_lower, n=1, cutoff=0.6)
    return by_lower[matches[0]] if matches else None


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A question to add to a message, or nothing if no known word is near."""
    guess = nearest(word, known)
    return f' Did you mean "{guess}"?' if guess else ""


def listed(words: Sequence[str]) -> str:
    """Such as "a, b and c"."""
    return " and ".join([", ".join(words[:-1]), words[-1]] if len(words) > 1 else words)
