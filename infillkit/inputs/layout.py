"""Where a member's bars lie, and whether they suit its section. Its sizes may be arrays."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from infillkit.core.text import figure
from infillkit.core.types import Mask, Real
from infillkit.inputs.bars import Bars, as_groups, read_bars
from infillkit.inputs.rules import Rule
from infillkit.inputs.stirrups import read_stirrups, spacing_cure

if TYPE_CHECKING:
    from infillkit.inputs.member import Reinforced

USUAL_STEEL = (0.25, 6.0)  # the bars' area, in percent of the section's


def has_two_readings(member: "Reinforced") -> bool:
    """Whether the bars hold a "#" that may be a US size, or millimetres."""
    return "#" in member.bars and read_bars(member.bars, True) != read_bars(member.bars)


def steel_ratio(member: "Reinforced", bars: Bars) -> Real:
    """The bars' area, in percent of the section's."""
    return 100 * bars.area / (member.depth * member.width)


def _plausible(member: "Reinforced") -> tuple[Mask, Mask]:
    """Whether "#" may be a US size here, and whether it may be millimetres. Our own rule.

    The two differ ten times in area, so the section's size nearly always tells them apart.
    """
    us, metric = read_bars(member.bars, True), read_bars(member.bars)
    thinnest = min(min(layer.diameters) for layer in metric.layers)
    thickest = max(layer.diameter for layer in us.layers)
    least = USUAL_STEEL[0] if thinnest >= 10 else 0.45  # thin main bars are for small members
    side = np.minimum(member.depth, member.width)
    fits = thickest <= (side / 14 if thickest > 40 else side / 7)
    return (steel_ratio(member, us) <= USUAL_STEEL[1]) & fits, steel_ratio(member, metric) >= least


def is_us(member: "Reinforced") -> bool:
    """Whether "#" is read as a US size."""
    return has_two_readings(member) and not np.all(_plausible(member)[1])


def bars_of(member: "Reinforced") -> Bars:
    """The member's bars, in layers."""
    return read_bars(member.bars, is_us(member))


def to_bars(member: "Reinforced") -> Real:
    """From a face of the section to the inside of the stirrup."""
    return member.cover + (read_stirrups(member.stirrups).diameter if member.stirrups else 0)


def bar_depths(member: "Reinforced") -> tuple[Real, ...]:
    """Each layer's distance from the first face, in mm. The layers are evenly spaced."""
    layers = bars_of(member).layers
    first = to_bars(member) + layers[0].diameter / 2
    last = member.depth - to_bars(member) - layers[-1].diameter / 2
    return tuple(first + (last - first) * i / (len(layers) - 1) for i in range(len(layers)))


def bar_rules(name: str, member: "Reinforced") -> Iterator[Rule]:
    """The bars and stirrups of the "column" or the "beam" must have one reading, and must fit."""
    yield from _reading_rules(name, member)
    layers = bars_of(member).layers
    needed = max(layer.width for layer in layers) + 2 * to_bars(member)
    hint = " Sizes are in mm, not cm." if np.any(member.width < 100) else ""
    yield Rule(
        f"{name}.bars",
        needed > member.width,
        f"do not fit in the {name}'s width.",
        lambda: (
            f"A layer with its cover and stirrups needs {figure(needed)} mm, and {name}.width is "
            f"{member.width:g} mm. Use fewer or thinner bars, or a wider {name}.{hint}"
        ),
    )
    for (above, upper), (below, lower) in pairwise(zip(bar_depths(member), layers, strict=True)):
        yield Rule(
            f"{name}.bars",
            below - above < (upper.diameter + lower.diameter) / 2,
            f"do not fit: their layers overlap in the {name}'s depth.",
            lambda: f"Use fewer layers, less cover, or a {name}.depth above {member.depth:g} mm.",
        )


def _reading_rules(name: str, member: "Reinforced") -> Iterator[Rule]:
    text = member.bars
    if has_two_readings(member):
        us, metric = _plausible(member)

        yield Rule(
            f"{name}.bars",
            np.logical_not(us) | metric if is_us(member) else us,
            "is ambiguous.",
            lambda: (
                f'Write "{read_bars(text, True).text()}" for US sizes, or '
                f'"{text.replace("#", "Ø")}" for millimetres.'
            ),
        )
    if name == "beam" and bars_of(member).is_total:
        counts = Counter(it for layer in bars_of(member).layers for it in layer.diameters)
        each = as_groups({size: count // 2 for size, count in counts.items()})
        yield Rule(
            "beam.bars",
            True,
            "is ambiguous.",
            lambda: (
                f'Give the top and then the bottom: "{each} / {each}" if that is the total, or '
                f'"{text} / {text}" if each face has them.'
            ),
        )
    if member.stirrups and not (ties := read_stirrups(member.stirrups)).unit_given:
        # Our own rule: this close, ten times the spacing is the likelier one. Models are exempt.
        side = np.maximum(member.depth, member.width)
        closest = np.maximum(np.minimum(side / 5, 35), np.minimum(side / 8, 45))
        cure = spacing_cure(ties.spacing, ties.diameter, unit_given=False)
        yield Rule(f"{name}.stirrups", ties.spacing <= closest, cure, lambda: "")
