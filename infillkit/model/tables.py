"""The tables of a case file, field by field."""

import math
from typing import Annotated

import numpy as np
from pydantic import BaseModel, ConfigDict

from infillkit.data import read_toml
from infillkit.model.bars import read_bars, read_stirrups
from infillkit.model.spec import Choice, Default, Notation, Number

PRESETS = read_toml("masonry.toml")
UNSET = math.nan  # stands in until the case fills in the field's default


class Table(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")


# fmt: off
class Frame(Table):
    height: Annotated[float, Number(
        "Height", "From the base to the beam's centre line.", "mm",
        limits=(150, 20_000), slider=(1000, 6000, 25))]
    span: Annotated[float, Number(
        "Span", "Between the columns' centre lines.", "mm",
        limits=(150, 30_000), slider=(1000, 9000, 25))]
    capacity: Annotated[float | None, Number(
        "Bare capacity", "The bare frame's lateral capacity, when a test or another analysis gives "
        "it. It replaces the computed one in the load-angle method.", "kN", advanced=True,
        limits=(0.01, 50_000))] = None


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


class Member(Table):
    depth: Annotated[float, Number(
        "depth", "Size of the section in the frame's plane.", "mm",
        limits=(20, 3000), slider=(100, 900, 10))]
    width: Annotated[float, Number(
        "width", "Size of the section across the frame's plane.", "mm",
        limits=(20, 3000), slider=(100, 900, 10))]
    bars: Annotated[str, Notation(
        "bars", "Layers from one face to the other (a beam's from the top), evenly spaced, each as "
        "count x diameter in mm.", advanced=True, read=read_bars, example="3x14 / 2x14+1x12")]
    stirrups: Annotated[str | None, Notation(
        "stirrups", "Legs x diameter @ spacing, in mm.", advanced=True,
        default=Default(None, "the concrete alone resists shear"),
        read=read_stirrups, example="2x8 @ 175")] = None
    cover: Annotated[float, Number(
        "cover", "Clear cover to the stirrup.", "mm", advanced=True,
        default=Default(lambda it, _: np.minimum(25, np.minimum(it.depth, it.width) / 8),
                        "25 mm, or an eighth of the smaller side if less; a usual value"),
        limits=(1, 150), slider=(5, 60, 1))] = UNSET
    plastic_moment: Annotated[float | None, Number(
        "moment", "Plastic moment. It replaces the computed one at every axial load.", "kNm",
        advanced=True, limits=(0.001, 50_000))] = None


class Infill(Table):
    material: Annotated[str | None, Choice(
        "Masonry", "A preset, which the other keys override. `none` makes the frame bare.",
        options=tuple(PRESETS))] = None
    thickness: Annotated[float, Number(
        "Wall thickness", "Required without a preset.", "mm",
        limits=(10, 1500), slider=(50, 500, 5))] = UNSET
    strength: Annotated[float, Number(
        "Wall strength", "Of the masonry in compression. Required without a preset.", "MPa",
        limits=(0.01, 60), slider=(0.1, 12, 0.02))] = UNSET
    modulus: Annotated[float, Number(
        "Wall modulus", "The masonry's modulus of elasticity.", "MPa", advanced=True,
        default=Default(lambda wall, _: 700 * wall.strength,
                        "700 x strength, a usual ratio for clay masonry"),
        limits=(0.5, 60_000), slider=(100, 12_000, 50))] = UNSET
    diagonal_strength: Annotated[float, Number(
        "Diagonal strength", "Shear strength in a diagonal compression test.", "MPa", advanced=True,
        default=Default(lambda wall, _: 0.285 * np.sqrt(wall.strength),
                        "0.285 √strength, a rule of thumb"),
        limits=(0.001, 10), slider=(0.05, 1.5, 0.01))] = UNSET
    cohesion: Annotated[float, Number(
        "Cohesion", "Sliding strength of a bed joint under no compression.", "MPa", advanced=True,
        default=Default(lambda wall, _: 0.7 * wall.diagonal_strength,
                        "0.7 x diagonal strength, a rule of thumb"),
        limits=(0, 10), slider=(0, 1.5, 0.01))] = UNSET
    friction: Annotated[float, Number(
        "Friction", "Friction coefficient of an uncracked bed joint.", advanced=True,
        default=Default(0.7, "the value that Di Trapani et al. use"),
        limits=(0, 2), slider=(0, 1.2, 0.01))] = UNSET
    residual_friction: Annotated[float, Number(
        "Residual friction", "Friction coefficient of a cracked bed joint.", advanced=True,
        default=Default(lambda wall, _: np.minimum(0.7, wall.friction),
                        "the friction, up to 0.7; a usual value"),
        limits=(0, 2), slider=(0, 1.2, 0.01))] = UNSET
    unit_weight: Annotated[float, Number(
        "Unit weight", "Of the finished wall.", "kN/m³", advanced=True,
        default=Default(12.0, "hollow clay masonry, Anić (2022) Table 3.1"),
        limits=(0, 30), slider=(0, 24, 0.1))] = UNSET
    gap: Annotated[str, Choice(
        "Gap to the frame", "Where the wall does not touch the frame.", advanced=True,
        default=Default("none", "full contact"), options=("none", "top", "sides"))] = ""


class Opening(Table):
    kind: Annotated[str, Choice(
        "Opening", "A door starts at the floor. `none` makes the wall solid.",
        options=("door", "window"))]
    width: Annotated[float, Number(
        "Opening width", "Clear width.", "mm", limits=(20, 30_000), slider=(100, 4000, 10))]
    height: Annotated[float, Number(
        "Opening height", "Clear height.", "mm", limits=(20, 20_000), slider=(100, 3000, 10))]
    sill: Annotated[float, Number(
        "Sill", "From the floor to the opening's lower edge.", "mm",
        default=Default(
            lambda it, case: 0.0 if it.kind == "door" else (case.clear_height - it.height) / 2,
            "a door starts at the floor; a window is at mid-height"),
        limits=(0, 20_000), slider=(0, 2000, 10))] = UNSET
    offset: Annotated[float, Number(
        "Offset", "Of the opening's centre from the panel's, positive to the right.", "mm",
        default=Default(0.0, "centred"),
        limits=(-15_000, 15_000), slider=(-2000, 2000, 10))] = UNSET


class Load(Table):
    angle: Annotated[float, Number(
        "Load angle", "Of the imposed drift: 0 in the frame's plane, 90 out of it.", "°",
        default=Default(0.0, "in plane"), limits=(0, 90), slider=(0, 90, 1))] = UNSET
    column_axial: Annotated[float, Number(
        "Column load", "Gravity load on each column, compression positive.", "kN",
        default=Default(0.0, "no load from above"),
        limits=(-50_000, 100_000), slider=(0, 2000, 5))] = UNSET
    direction: Annotated[str, Choice(
        "Direction", "The side from which the in-plane load arrives.",
        default=Default("from_left", "by convention"), options=("from_left", "from_right"))] = ""
    beam_load: Annotated[float, Number(
        "Beam load", "Gravity load along the beam, with its own weight.", "kN/m", advanced=True,
        default=Default(0.0, "no load on the beam"), limits=(0, 1000), slider=(0, 80, 0.5))] = UNSET


def _partial_factor(label: str, divides: str) -> Number:
    return Number(label, f"Partial factor that divides {divides}.", advanced=True,
                  default=Default(1.0, "strengths are used as given"),
                  limits=(1, 5), slider=(1, 3, 0.05))


class Analysis(Table):
    gamma_concrete: Annotated[float, _partial_factor(
        "γ concrete", "the concrete's strength")] = UNSET
    gamma_steel: Annotated[float, _partial_factor("γ steel", "the yield strength")] = UNSET
    gamma_masonry: Annotated[float, _partial_factor(
        "γ masonry", "the wall's strengths and its cohesion")] = UNSET
    crushing_width_ratio: Annotated[float, Number(
        "Crushing w/D", "Strut width over the frame's diagonal, for the crushing load that stands "
        "beside the five mechanisms.", advanced=True, default=Default(0.25, "Sotela, Table 3-2"),
        limits=(0.01, 1), slider=(0.05, 0.45, 0.01))] = UNSET
# fmt: on
