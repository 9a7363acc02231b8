"""The notation for reinforcement: "3x14 / 2x14+1x12" and "2x8 @ 175"."""

import math
import re
from functools import lru_cache
from typing import NamedTuple

_SIZE = r"(\d+(?:[.,]\d+)?)"
_GROUP = rf"\s*(\d+)\s*[xX×*øØφΦTH]\s*{_SIZE}\s*"
_DIAMETERS = (1, 60)  # mm; model frames use wire


class Layer(NamedTuple):
    area: float
    diameter: float  # of its largest bar
    width: float  # of its bars, side by side
    bars: int


class Stirrups(NamedTuple):
    area: float  # of all legs
    diameter: float
    spacing: float
    legs: int


@lru_cache(maxsize=256)
def read_bars(text: str) -> tuple[Layer, ...]:
    """The layers of bars, from one face to the other. A ValueError carries the cure."""
    layers = []
    for layer in text.split("/"):
        matches = [re.fullmatch(_GROUP, group) for group in layer.split("+")]
        if not all(matches):
            raise ValueError(
                'cannot be read. List the layers as count x diameter, like "3x14 / 2x14+1x12".'
            )
        groups = [_group(match) for match in matches if match]
        layers.append(
            Layer(
                area=sum(n * math.pi * size**2 / 4 for n, size in groups),
                diameter=max(size for _, size in groups),
                width=sum(n * size for n, size in groups),
                bars=sum(n for n, _ in groups),
            )
        )
    if len(layers) < 2:
        raise ValueError(
            'has one layer. Give each layer in turn: eight bars around a column are "3x20 / 2x20 / '
            '3x20".'
        )
    return tuple(layers)


@lru_cache(maxsize=256)
def read_stirrups(text: str) -> Stirrups:
    """The stirrups' area (mm²), diameter and spacing (mm). A ValueError carries the cure."""
    match = re.fullmatch(rf"{_GROUP}[@/]\s*{_SIZE}\s*(?:mm)?", text)
    if not match:
        raise ValueError('cannot be read. Give legs x diameter @ spacing, like "2x8 @ 175".')
    legs, size = _group(match)
    spacing = float(match[3].replace(",", "."))
    if not 2 * size <= spacing <= 2000:
        raise ValueError(
            f"has a spacing of {spacing:g} mm. Give one from {2 * size:g} to 2000, in mm."
        )
    return Stirrups(legs * math.pi * size**2 / 4, size, spacing, legs)


def _group(match: re.Match[str]) -> tuple[int, float]:
    count, size = int(match[1]), float(match[2].replace(",", "."))
    if not 1 <= count <= 99:
        raise ValueError(f"has a count of {count}. Give one from 1 to 99.")
    if not _DIAMETERS[0] <= size <= _DIAMETERS[1]:
        raise ValueError(
            f"has a diameter of {size:g}. Give one from {_DIAMETERS[0]} to {_DIAMETERS[1]}, in mm."
        )
    return count, size
