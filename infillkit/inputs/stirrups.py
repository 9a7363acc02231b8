"""Stirrups as drawings give them: "2x8 @ 175", "φ8/150", "Ø8/15 cm" or "#3 @ 12 in"."""

import math
import re
from functools import lru_cache
from typing import NamedTuple

from infillkit.core.numbers import split_unit, to_number
from infillkit.inputs.bars import plain_notation, read_group

_WORDS = r"(?:stirrups?|links?|ties?|hoops?|estribos?|est\.?|staffe)"
_LEGS = re.compile(r"(\d{1,2})[ -]?(?:legged|legs?|ramas|l)(?![a-z])[ .,-]*")
_CENTRES = re.compile(r" ?(?:c/c|c-c|c\.c\.?|cc|o\.?c\.?|crs|ctrs|centres|centers)$")
_BEFORE_SPACING = re.compile(r"@|c/|\bat\b|\bcada\b|\ba\b|/|-|\be\b")
_LARGEST_US = 5  # a larger number after "#" is in millimetres: no stirrup is 19 mm thick
USUAL_LEGS = 2


class Stirrups(NamedTuple):
    area: float  # of all legs, in mm²
    diameter: float
    spacing: float
    legs: int
    legs_given: bool
    unit_given: bool  # of the spacing

    def text(self) -> str:
        """In the plain notation."""
        return f"{self.legs}x{self.diameter:.4g} @ {self.spacing:.4g} mm"


@lru_cache(maxsize=1024)
def read_stirrups(text: str) -> Stirrups:
    """One set of stirrups, in mm. A ValueError carries the cure."""
    plain = re.sub(rf" ?(?<![a-z]){_WORDS}(?![a-z]) ?|^e(?= ?[^a-z])", " ", plain_notation(text))
    plain = plain_notation(_CENTRES.sub("", plain.strip()))
    legs = _LEGS.match(plain)
    plain = plain[legs.end() :] if legs else plain
    for cut in _BEFORE_SPACING.finditer(plain):
        rest = plain[cut.end() :].strip()
        parts = split_unit(rest)
        if not parts or not re.fullmatch(r"[a-z]*\.?", parts[1]) or parts[0][0] in "+-":
            continue
        group = read_group(plain[: cut.start()], _LARGEST_US)
        if group and not (legs and group.count_of):
            count, size = int(legs[1]) if legs else group.count_of, group.diameter
            spacing, used = to_number(rest, "mm", (1, 2000)), count or USUAL_LEGS
            if not 2 * size <= spacing <= 2000:
                raise ValueError(spacing_cure(spacing, size, bool(parts[1])))
            area = used * math.pi * size**2 / 4
            return Stirrups(area, size, spacing, used, bool(count), bool(parts[1]))
    raise ValueError(
        'cannot be read. Give legs x diameter @ spacing, like "2x8 @ 175" or "Ø8/15 cm"; or '
        '"none". Of several spacings, give the one at the member\'s ends.'
    )


def spacing_cure(spacing: float, diameter: float, unit_given: bool) -> str:
    """For a spacing that cannot be in millimetres, with the units that it may be in."""
    if unit_given or not 0 < spacing < 100:
        return f"has a spacing of {spacing:g} mm. Give one from {2 * diameter:g} to 2000, in mm."
    others = ["m"] if spacing < 1 else ["cm", "in"] if spacing <= 24 else ["cm"]
    meant = [f'"{spacing:g} {it}" ({to_number(f"{spacing:f} {it}", "mm"):g} mm)' for it in others]
    if spacing >= 2 * diameter:
        meant.append(f'"{spacing:g} mm"')
    return (
        f"has a spacing of {spacing:g}, which is too close to be in mm here. Write its unit: "
        f"{' or '.join(meant)}."
    )
