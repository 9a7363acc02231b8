"""A column or a beam: its size, its bars and its materials."""

from typing import TYPE_CHECKING, Annotated, ClassVar

import numpy as np

from infillkit.core.equation import Sheet
from infillkit.core.types import Real
from infillkit.inputs.bars import TOTAL_RULE, read_bars
from infillkit.inputs.fields import Default, Notation, Number, Taken, Usual
from infillkit.inputs.grades import concrete_grade, steel_grade
from infillkit.inputs.hinge import rotation_capacity
from infillkit.inputs.layout import bars_of, has_two_readings, is_us
from infillkit.inputs.stirrups import read_stirrups
from infillkit.inputs.table import UNSET, Table

if TYPE_CHECKING:
    from infillkit.inputs.bay import Case


def _rotation_capacity(member: "Member", case: "Case") -> Real:
    if isinstance(member, Beam):
        return rotation_capacity(Sheet(), member, case, case.frame.span, 0.0)
    axial = case.load.column_axial + case.load.beam_load * case.frame.span / 2000
    return rotation_capacity(Sheet(), member, case, case.frame.height, axial)


def _bars_taken(member: "Reinforced") -> Taken | None:
    bars, said = bars_of(member), []
    if bars.is_total:
        said.append(f"the total, laid out {TOTAL_RULE}")
    if has_two_readings(member):
        reading = "a US size" if is_us(member) else "millimetres"
        said.append(f"# as {reading}, which alone suits this section")
    return Taken(bars.text(), "; ".join(said)) if said else None


def _stirrups_taken(member: "Reinforced") -> Taken | None:
    found = read_stirrups(member.stirrups or "")
    return None if found.legs_given else Taken(found.text(), "one hoop, which has two legs")


def _usual_moments(member: "Member") -> tuple[float, float]:
    modulus = member.width * member.depth**2 / 1e6
    return 0.3 * modulus, 15 * modulus


# fmt: off


class Concrete(Table):
    strength: Annotated[float, Number(
        "Concrete strength", "Cylinder strength in compression, or a grade such as C25/30.", "MPa",
        grade=concrete_grade, limits=(3, 120), usual=(8, 70), slider=(10, 60, 0.5))]
    modulus: Annotated[float, Number(
        "Concrete modulus", "Secant modulus of elasticity.", "MPa", advanced=True,
        default=Default(lambda concrete, _: 22_000 * (concrete.strength / 10) ** 0.3,
                        "22000 (strength / 10)^0.3, EN 1992-1-1 Table 3.1"),
        usual=(12_000, 50_000), limits=(3000, 80_000), slider=(15_000, 50_000, 500))] = UNSET


class Steel(Table):
    yield_strength: Annotated[float, Number(
        "Steel yield", "Yield strength of the bars and stirrups, or a grade such as B500B.",
        "MPa", grade=steel_grade, limits=(100, 1200), usual=(200, 700), slider=(200, 700, 5))]
    modulus: Annotated[float, Number(
        "Steel modulus", "Modulus of elasticity.", "MPa", advanced=True,
        default=Default(200_000.0, "EN 1992-1-1 3.2.7"),
        usual=(180_000, 220_000),
        limits=(100_000, 300_000), slider=(180_000, 220_000, 1000))] = UNSET


class Size(Table):
    _takes_name: ClassVar[bool] = True
    depth: Annotated[float, Number(
        "depth", "Size of the section in the frame's plane.", "mm",
        limits=(20, 3000), usual=(100, 1500), slider=(120, 700, 10))]
    width: Annotated[float, Number(
        "width", "Size of the section across the frame's plane.", "mm", limits=(20, 3000),
        usual=Usual(lambda it: (it.depth / 5, 5 * it.depth), "a fifth to five times the depth"),
        slider=(120, 700, 10))]


class Reinforced(Size):
    bars: Annotated[str, Notation(
        "bars", "Layers from one face to the other (a beam's from the top), evenly spaced, each as "
        "count x diameter; or a column's total, such as 8Ø16.", read=read_bars,
        assumes=_bars_taken, example="3x14 / 2x14+1x12")]
    stirrups: Annotated[str | None, Notation(
        "stirrups", "Legs x diameter @ spacing, or as on a drawing: Ø8/15 cm, #3 @ 12 in, none.",
        default=Default(None, "a column's concrete alone resists shear; a beam's is not checked"),
        read=read_stirrups, assumes=_stirrups_taken, may_be_none=True, example="2x8 @ 175")] = None
    cover: Annotated[float, Number(
        "cover", "Clear cover to the stirrup.", "mm", advanced=True,
        default=Default(lambda it, _: np.minimum(25, np.minimum(it.depth, it.width) / 8),
                        "25 mm, or an eighth of the smaller side if less; a usual value"),
        usual=Usual(lambda it: (min(it.depth / 25, 12), min(it.depth, it.width) / 4),
                    "12 mm (less in a small member) to a quarter of the smaller side"),
        limits=(1, 150), slider=(5, 60, 1))] = UNSET


class Member(Reinforced):
    plastic_moment: Annotated[float | None, Number(
        "moment", "Plastic moment. It replaces the computed one at every axial load.", "kNm",
        advanced=True, limits=(0.001, 50_000),
        usual=Usual(_usual_moments, "0.3 to 15 MPa x width x depth²"))] = None
    rotation_capacity: Annotated[float, Number(
        "hinge limit", "The plastic rotation at which a hinge fails.", "rad", advanced=True,
        default=Default(_rotation_capacity, "EN 1998-3 Eq. A.3; second-hand", late=True),
        limits=(0.0005, 1), usual=(0.002, 0.1), slider=(0.002, 0.08, 0.001))] = UNSET


# fmt: on


class Beam(Member):
    """A member that carries none of the columns' load."""
