"""A column or a beam: its size, its bars and its materials."""

from collections.abc import Iterator
from itertools import pairwise
from typing import TYPE_CHECKING, Annotated, ClassVar

import numpy as np

from infillkit.core.equation import Sheet
from infillkit.core.text import figure
from infillkit.core.types import Real
from infillkit.inputs.bars import read_bars, read_stirrups
from infillkit.inputs.fields import Default, Notation, Number
from infillkit.inputs.hinge import rotation_capacity
from infillkit.inputs.rules import Rule
from infillkit.inputs.table import UNSET, Table

if TYPE_CHECKING:
    from infillkit.inputs.bay import Case


def _rotation_capacity(member: "Member", case: "Case") -> Real:
    if isinstance(member, Beam):
        return rotation_capacity(Sheet(), member, case, case.frame.span, 0.0)
    axial = case.load.column_axial + case.load.beam_load * case.frame.span / 2000
    return rotation_capacity(Sheet(), member, case, case.frame.height, axial)


# fmt: off


class Concrete(Table):
    strength: Annotated[float, Number(
        "Concrete strength", "Cylinder strength in compression.", "MPa",
        limits=(3, 120), slider=(10, 90, 0.5))]
    modulus: Annotated[float, Number(
        "Concrete modulus", "Secant modulus of elasticity.", "MPa", advanced=True,
        default=Default(lambda concrete, _: 22_000 * (concrete.strength / 10) ** 0.3,
                        "22000 (strength / 10)^0.3, EN 1992-1-1 Table 3.1"),
        limits=(3000, 80_000), slider=(15_000, 50_000, 500))] = UNSET


class Steel(Table):
    yield_strength: Annotated[float, Number(
        "Steel yield", "Yield strength of the bars and the stirrups.", "MPa",
        limits=(100, 1200), slider=(200, 700, 5))]
    modulus: Annotated[float, Number(
        "Steel modulus", "Modulus of elasticity.", "MPa", advanced=True,
        default=Default(200_000.0, "EN 1992-1-1 3.2.7"),
        limits=(100_000, 300_000), slider=(180_000, 220_000, 1000))] = UNSET


class Size(Table):
    _takes_name: ClassVar[bool] = True
    depth: Annotated[float, Number(
        "depth", "Size of the section in the frame's plane.", "mm",
        limits=(20, 3000), slider=(100, 900, 10))]
    width: Annotated[float, Number(
        "width", "Size of the section across the frame's plane.", "mm",
        limits=(20, 3000), slider=(100, 900, 10))]


class Reinforced(Size):
    bars: Annotated[str, Notation(
        "bars", "Layers from one face to the other (a beam's from the top), evenly spaced, each as "
        "count x diameter in mm.", read=read_bars, example="3x14 / 2x14+1x12")]
    stirrups: Annotated[str | None, Notation(
        "stirrups", "Legs x diameter @ spacing, in mm.",
        default=Default(None, "a column's concrete alone resists shear; a beam's is not checked"),
        read=read_stirrups, example="2x8 @ 175")] = None
    cover: Annotated[float, Number(
        "cover", "Clear cover to the stirrup.", "mm", advanced=True,
        default=Default(lambda it, _: np.minimum(25, np.minimum(it.depth, it.width) / 8),
                        "25 mm, or an eighth of the smaller side if less; a usual value"),
        limits=(1, 150), slider=(5, 60, 1))] = UNSET


class Member(Reinforced):
    plastic_moment: Annotated[float | None, Number(
        "moment", "Plastic moment. It replaces the computed one at every axial load.", "kNm",
        advanced=True, limits=(0.001, 50_000))] = None
    rotation_capacity: Annotated[float, Number(
        "hinge limit", "The plastic rotation at which a hinge fails.", "rad", advanced=True,
        default=Default(_rotation_capacity, "EN 1998-3 Eq. A.3; second-hand", late=True),
        limits=(0.0005, 1), slider=(0.002, 0.08, 0.001))] = UNSET


# fmt: on


class Beam(Member):
    """A member that carries none of the columns' load."""


def to_bars(member: Reinforced) -> Real:
    """From a face of the section to the inside of the stirrup."""
    return member.cover + (read_stirrups(member.stirrups).diameter if member.stirrups else 0)


def bar_depths(member: Reinforced) -> tuple[Real, ...]:
    """Each layer's distance from the first face, in mm. The layers are evenly spaced."""
    layers = read_bars(member.bars)
    first = to_bars(member) + layers[0].diameter / 2
    last = member.depth - to_bars(member) - layers[-1].diameter / 2
    return tuple(first + (last - first) * i / (len(layers) - 1) for i in range(len(layers)))


def bar_rules(name: str, member: Reinforced) -> Iterator[Rule]:
    """The bars of the "column" or the "beam" must fit in its section."""
    layers = read_bars(member.bars)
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
