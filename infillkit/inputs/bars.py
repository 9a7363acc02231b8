"""A member's bars as drawings give them: "3x14 / 2x14+1x12", "8Ø20" or "3#6 / 3#6"."""

import math
import re
from collections import Counter
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from infillkit.core.numbers import tidied

INCH = 25.4
# ASTM A615's numbers, and their diameters in inches.
US_BARS = {n: n / 8 for n in range(2, 9)} | {9: 1.128, 10: 1.27, 11: 1.41, 14: 1.693, 18: 2.257}
_CANADIAN = {10: 11.3, 15: 16.0, 20: 19.5, 25: 25.2, 30: 29.9, 35: 35.7}  # 10M to 35M
_DIAMETERS = (1, 60)  # mm; model frames use wire
SIZE = r"\d+(?:[.,]\d+)?"
_SIGN = "[øφϕф⌀∅]"
_PREFIX = rf"{_SIGN}|ha|hd|[dr]b|fi|phi|dia\.?|[thdyrn]"
_TIMES = r"[x×*-]|nos?\.?(?: of)?(?= ?[^\d .]| ?\d+ ?mm)|nos\.?"  # but "4 No. 8" is a US size
_GROUP = re.compile(
    rf"(?:(?P<count>\d{{1,4}}) ?(?:(?:{_TIMES}) ?|(?=[^\d\s.,])))?"
    rf"(?:(?P<us>no\.?|n[°º])|(?P<hash>#)|(?:{_PREFIX})-?)? ?(?P<size>{SIZE}) ?"
    rf"(?P<unit>mm|\"|in\.?|m)? ?(?:{_SIGN}|dia\.?)?(?: ?bars?)?"
)
# An inch's fraction after a bar's sign, as in Ø5/8". In 2x3/2x3, the stroke parts two layers.
_EIGHTHS = re.compile(
    r"(?:^|(?<=[x×*øφϕф⌀∅])) ?(?:(1)[ -])?([1357])/([248])"
    r"(?: ?(?:\"|in\.?)|(?= ?(?:$|[+/@]|c/|a )))"
)
_FACES = re.compile(r"(top|bot(?:tom)?)\b:? ?([^;]+?) ?[/;,+]? ?\b(top|bot(?:tom)?)\b:? ?(.+)")
_FACES_AFTER = re.compile(
    r"(.+?) ?\(?(top|bot(?:tom)?)\)? ?[/;,+]? ?(.+?) ?\(?(top|bot(?:tom)?)\)?"
)
TOTAL_RULE = "corners first, then in pairs to the side faces and the end faces in turn"


class Group(NamedTuple):
    """Bars of one size."""

    count_of: int | None
    diameter: float


class Layer(NamedTuple):
    diameters: tuple[float, ...]
    area: float
    diameter: float  # of its largest bar
    width: float  # of its bars, side by side
    bars: int


class Bars(NamedTuple):
    layers: tuple[Layer, ...]  # from one face to the other
    is_total: bool  # laid out by TOTAL_RULE

    @property
    def area(self) -> float:
        """Of all the bars, in mm²."""
        return sum(layer.area for layer in self.layers)

    def text(self) -> str:
        """In the plain notation, with diameters in mm."""
        return " / ".join(as_groups(Counter(layer.diameters)) for layer in self.layers)


def as_groups(counts: Mapping[float, int]) -> str:
    """Counts of bars by their diameter, as in "2x14+1x12"."""
    return "+".join(f"{count}x{size:.4g}" for size, count in counts.items())


def plain_notation(text: str) -> str:
    """In lower case, with fractions of an inch as decimals."""

    def decimal(match: re.Match[str]) -> str:
        return f'{int(match[1] or 0) + int(match[2]) / int(match[3])}"'

    return _EIGHTHS.sub(decimal, tidied(text).lower())


def read_group(text: str, us_up_to: int) -> Group | None:
    """Bars of one size, or None. "#" gives a US size up to `us_up_to`, and else millimetres."""
    if not (match := _GROUP.fullmatch(text.strip())):
        return None
    count, size = match["count"] and int(match["count"]), float(match["size"].replace(",", "."))
    if match["unit"] == "m":
        if size not in _CANADIAN:
            return None
        size = _CANADIAN[int(size)]
    elif match["unit"]:
        size *= 1 if match["unit"] == "mm" else INCH
    elif size in US_BARS and size <= (11 if match["us"] else us_up_to if match["hash"] else 0):
        size = US_BARS[int(size)] * INCH
    if count is not None and not 1 <= int(count) <= 99:
        raise ValueError(f"has a count of {count}. Give one from 1 to 99.")
    least, most = _DIAMETERS
    if not least <= size <= most:
        raise ValueError(f"has a diameter of {size:g}. Give one from {least} to {most}, in mm.")
    return Group(None if count is None else int(count), size)


@lru_cache(maxsize=1024)
def read_bars(text: str, us_sizes: bool = False) -> Bars:
    """The bars. With `us_sizes`, "#" gives US sizes. A ValueError carries the cure."""
    if re.match(r"(ipe|he[abm]?|u[bc]|is[mh]b|hss|w) ?\d", text.strip().lower()):
        raise ValueError("is a steel section. Steel frames are not covered, only concrete ones.")
    layers = []
    for layer in _top_first(plain_notation(text)).split("/"):
        diameters: list[float] = []
        for part in layer.split("+"):
            group = read_group(part, max(US_BARS) if us_sizes else 0)
            if group is None or group.count_of is None:
                raise ValueError(
                    'cannot be read. List the layers as count x diameter, like "3x14 / 2x14+1x12", '
                    'or give a column\'s total, like "8Ø16".'
                )
            diameters += [group.diameter] * group.count_of
        layers.append(diameters)
    is_total = len(layers) == 1
    return Bars(tuple(map(_layer, _laid_out(layers[0]) if is_total else layers)), is_total)


def _top_first(text: str) -> str:
    """A beam's "2T16 top, 3T20 bottom" as layers."""
    if match := _FACES.fullmatch(text):
        faces = {match[1][:3]: match[2], match[3][:3]: match[4]}
    elif match := _FACES_AFTER.fullmatch(text):
        faces = {match[2][:3]: match[1], match[4][:3]: match[3]}
    else:
        return text
    return f"{faces['top']} / {faces['bot']}" if len(faces) == 2 else text


def _laid_out(total: list[float]) -> list[list[float]]:
    """A column's bars around its faces, by TOTAL_RULE. The largest go first."""
    ordered = sorted(total, reverse=True)
    if len(ordered) < 4 or ordered[0] != ordered[3] or ordered[::2] != ordered[1::2]:
        raise ValueError(
            "cannot be spread evenly around a section. Give each layer in turn, like "
            '"3x16 / 3x16"; or a total with four equal corner bars and the rest in pairs.'
        )
    pairs = ordered[4::2]
    sides, end = pairs[::2], [ordered[0], *pairs[1::2], ordered[0]]
    return [end, *([size, size] for size in sides), end]


def _layer(diameters: list[float]) -> Layer:
    area = sum(diameters.count(it) * math.pi * it**2 / 4 for it in dict.fromkeys(diameters))
    return Layer(tuple(diameters), area, max(diameters), sum(diameters), len(diameters))
