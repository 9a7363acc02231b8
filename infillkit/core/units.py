"""Units as engineers write them, and the factors between them."""

import math
import re
from functools import cache, lru_cache
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pint

GRAVITY = 9.80665  # m/s²
# pint evaluates expressions, so only products and quotients of names reach it.
_NAME = r"[A-Za-zµ]{1,12}(?:\^?[23])?"
_UNIT = re.compile(rf"{_NAME}(?:\s?[/*·. -]\s?{_NAME}){{0,2}}")
# Each name in lower case, and what it means in this trade: M is a metre, and mn a meganewton.
_SPELLINGS = {
    **{it.lower(): it for it in ("N", "daN", "kN", "MN", "Pa", "kPa", "MPa", "GPa")},
    **{"knm": "(kN*m)", "nm": "(N*m)", "nmm": "(N*mm)", "mnm": "(MN*m)", "kncm": "(kN*cm)"},
    **{"tm": "(t*m)", "tfm": "(tf*m)", "kgm": "(kg*m)", "kgfm": "(kgf*m)", "kgcm": "(kg*cm)"},
    **{"tonf": "tf", "tnf": "tf", "kp": "kgf", "kgs": "kg", "ksc": "(kgf/cm**2)", "k": "kip"},
    **{"lbs": "lb", "plf": "(lbf/ft)", "klf": "(kip/ft)", "psf": "(lbf/ft**2)", "kft": "(kip*ft)"},
    **{"ksf": "(kip/ft**2)", "pcf": "(lbf/ft**3)", "kcf": "(kip/ft**3)", "mts": "m", "cms": "cm"},
}
_AS_TYPED = ("Mg", "Mgf", "hPa", "hN")  # where the letters' case does matter
_TONS = r"(?<![a-z])(?:tons?|tn|mt)(?![a-z])"
_US_WORDS = (
    r"(?<![a-z])(?:in|inch(?:es)?|ft|feet|foot|lb[sf]?|kips?|k|[pk](?:si|sf|lf|cf))(?![a-z])"
)
# pint would turn percent into degrees, and read g as grams.
_OWN_FACTORS: dict[str, dict[str, float]] = {
    "": {},
    "°": {"deg": 1, "degree": 1, "degrees": 1, "º": 1, "rad": 180 / math.pi},
    "rad": {"rad": 1, "deg": math.pi / 180, "°": math.pi / 180},
    "%": {"percent": 1, "‰": 0.1},
    "g": {"g": 1, "m/s2": 1 / GRAVITY, "cm/s2": 0.01 / GRAVITY, "gal": 0.01 / GRAVITY},
}
_KINDS = ("mm", "mm²", "kN", "kNm", "kN/m", "MPa", "kN/m³", "s", "°", "rad", "%", "g")


@lru_cache(maxsize=1024)
def factor(given: str, unit: str) -> float:
    """What turns a number in `given` into one in `unit`. A ValueError carries the cure."""
    if given in ("", unit):
        return 1.0
    plain = _plain(given)
    if unit in _OWN_FACTORS:
        found = _OWN_FACTORS[unit].get(plain.lower().replace("^", ""))
    else:
        found = _converted(_without_tons(plain), unit) if _UNIT.fullmatch(plain) else None
    if found is None:
        cure = f"Give it in {unit}." if unit else "Give a plain number."
        raise ValueError(f'has a unit, "{given}", that does not fit here. {cure}')
    return found


@lru_cache(maxsize=1024)
def is_unit(text: str) -> bool:
    """Whether a text is the unit of any kind of input."""
    if not text or len(text) > 24:
        return False
    for kind in _KINDS:
        try:
            return bool(factor(re.sub(_TONS, "t", text, flags=re.I), kind))
        except ValueError:
            continue
    return False


def is_american(unit: str) -> bool:
    """Whether a unit is one of those whose users never write a decimal comma."""
    return bool(re.search(_US_WORDS, unit, re.I))


def _plain(unit: str) -> str:
    unit = unit.replace("²", "2").replace("³", "3").rstrip(".")
    unit = re.sub(r"\bsq\.? ?([a-z]+)", r"\g<1>2", unit, flags=re.I)
    return re.sub(r"\bcu\.? ?(m|ft)\b", r"\g<1>3", unit, flags=re.I)


def _without_tons(unit: str) -> str:
    """A ton is metric beside metres. Alone, it may be any of three."""
    if not re.search(_TONS, unit, re.I):
        return unit
    if re.search(r"[/*·. -][cm]?m(?![a-z])", unit, re.I):
        return re.sub(_TONS, "t", unit, flags=re.I)
    raise ValueError(
        'is ambiguous. Write "t" for metric tonnes of 1000 kg, or "kip", of which a US ton has 2.'
    )


@lru_cache(maxsize=1024)
def _converted(given: str, unit: str) -> float | None:
    """A mass stands for its weight, and a weight for its mass."""
    import pint

    registry, wanted = _registry(), _for_pint(_plain(unit))
    try:
        one = registry.Quantity(1.0, _for_pint(given))
        gravity = registry.Quantity(GRAVITY, "m/s**2")
        for meant in (one, one * gravity, one / gravity):
            if meant.is_compatible_with(wanted):
                return float(f"{meant.m_as(wanted):.12g}")  # 25.4, not 25.400000000000002
    except (pint.PintError, ValueError):
        pass
    return None


def _for_pint(unit: str) -> str:
    def spelt(name: re.Match[str]) -> str:
        word = name[0]
        return word if word in _AS_TYPED else _SPELLINGS.get(word.lower(), word.lower())

    unit = re.sub(r"\^?([23])", r"**\1", re.sub(r"[·.-]", "*", unit))
    return re.sub(r"[A-Za-z]+", spelt, unit)


@cache
def _registry() -> "pint.UnitRegistry":
    import pint

    return pint.UnitRegistry()
