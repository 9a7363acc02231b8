"""A wall in its frame, the same in a bay and in a building: its masonry, opening and clear size."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Annotated

import numpy as np

from infillkit.data import read_toml
from infillkit.inputs.fields import Choice, Default, Number
from infillkit.inputs.rules import Rule
from infillkit.inputs.table import UNSET, Table, own_specs

PRESETS = read_toml("masonry.toml")
MASONRY_KEYS = {f"infill.{field}" for preset in PRESETS.values() for field in preset}


@cache
def _preset_defaults(material: str) -> dict[str, Default]:
    preset, specs = PRESETS[material], own_specs(Infill)
    source = f"preset {material}: {preset['source']}"
    return {field: Default(float(preset[field]), source) for field in specs if field in preset}


# fmt: off


class Infill(Table):
    material: Annotated[str | None, Choice(
        "Masonry", "A preset, which the other keys override. `none` makes the frame bare.",
        options=tuple(PRESETS), removes=True)] = None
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
    gap_width: Annotated[float, Number(
        "Gap's width", "Where there is a gap. The stress field lets it close.", "mm", advanced=True,
        default=Default(20.0, "a usual joint, if there is a gap"), limits=(0.01, 200),
        slider=(0.5, 40, 0.5))] = UNSET
    drift_class: Annotated[str, Choice(
        "Drift class", "Sets the drifts at damage and at failure: 0.30 and 1.00% for weak or "
        "slender masonry, 0.50 and 1.75% for strong.", advanced=True, options=("weak", "strong"),
        default=Default("weak", "as Hak, Morandi and Magenes take for T1 to T3"))] = ""
    prior_drift: Annotated[float, Number(
        "Earlier drift", "The in-plane drift that the wall has been through. It lowers the "
        "out-of-plane capacity.", "%", advanced=True, default=Default(0.0, "undamaged"),
        limits=(0, 10), slider=(0, 2.5, 0.05))] = UNSET
    reinforcement: Annotated[str, Choice(
        "Wall reinforcement", "Light reinforcement, for Morandi's damage factor.", advanced=True,
        default=Default("none", "unreinforced"), options=("none", "bed_joint", "mesh"))] = ""
    bar_area: Annotated[float, Number(
        "Wall bars", "Area of the vertical reinforcement on one face, over the wall's length.",
        "mm²", advanced=True, default=Default(0.0, "unreinforced"), limits=(0, 5000))] = UNSET
    bar_strength: Annotated[float, Number(
        "Wall bars' yield", "Yield strength of that reinforcement.", "MPa", advanced=True,
        default=Default(500.0, "usual for mesh"),
        limits=(50, 3000))] = UNSET

    def _default(self, field: str) -> Default | None:
        preset = _preset_defaults(self.material) if self.material else {}
        return preset.get(field) or super()._default(field)



class Opening(Table):
    kind: Annotated[str, Choice(
        "Opening", "A door starts at the floor. `none` makes the wall solid.",
        options=("door", "window"), removes=True)]
    width: Annotated[float, Number(
        "Opening width", "Clear width.", "mm", limits=(20, 30_000), slider=(100, 4000, 10))]
    height: Annotated[float, Number(
        "Opening height", "Clear height.", "mm", limits=(20, 20_000), slider=(100, 3000, 10))]
    sill: Annotated[float, Number(
        "Sill", "From the floor to the opening's lower edge.", "mm",
        default=Default(
            lambda it, wall: 0.0 if it.kind == "door" else (wall.clear_height - it.height) / 2,
            "a door starts at the floor; a window is at mid-height"),
        limits=(0, 20_000), slider=(0, 2000, 10))] = UNSET
    offset: Annotated[float, Number(
        "Offset", "Of the opening's centre from the panel's, positive to the right.", "mm",
        default=Default(0.0, "centred"),
        limits=(-15_000, 15_000), slider=(-2000, 2000, 10))] = UNSET


# fmt: on


@dataclass(frozen=True)
class Wall:
    """The wall of one bay. Its sizes are between the faces of the frame, in mm."""

    infill: Infill
    opening: Opening | None
    clear_length: float
    clear_height: float

    @property
    def opening_ratio(self) -> float:
        """The opening's area over the wall's; 0 for a solid wall."""
        if self.opening is None:
            return 0.0
        return self.opening.width * self.opening.height / (self.clear_length * self.clear_height)


def missing_masonry(infill: Infill) -> list[str]:
    """The fields that a wall without a preset still needs."""
    needed = () if infill.material else ("thickness", "strength")
    return [field for field in needed if field not in infill.model_fields_set]


def opening_rules(opening: Opening, length: float, height: float) -> Iterator[Rule]:
    """An opening must lie within a wall of this clear length and height."""
    beside, above = (length - opening.width) / 2, height - opening.height
    for field, fails, fault, cure in (
        ("width", beside <= 0, "is not less than the panel's clear length.",
         lambda: f"Give less than {length:g} mm. A band window makes short columns: not covered."),
        ("offset", (beside > 0) & (abs(opening.offset) > beside),
         "puts the opening outside the panel.", lambda: f"Give from -{beside:g} to {beside:g} mm."),
        ("height", above < 0, "is more than the panel's clear height.",
         lambda: f"Give at most {height:g} mm."),
        ("sill", (opening.kind == "door") & (opening.sill > 0),
         "does not suit a door, which starts at the floor.", lambda: "Give 0, or choose a window."),
        ("sill", (above >= 0) & (opening.sill > above), "puts the opening's top above the panel.",
         lambda: f"Give at most {above:g} mm."),
    ):  # fmt: skip
        yield Rule(f"opening.{field}", fails, fault, cure)


def metre_rules(opening: Opening) -> list[Rule]:
    """Sizes that may be zero have no lower limit to catch this slip. A sweep may pass through."""

    def rule(field: str, value: float) -> Rule:
        cure = f'Write {value * 1000:g} or "{value:g} m", or 0 for none.'
        return Rule(f"opening.{field}", 0 < abs(value) < 5, "looks like metres.", lambda: cure)

    fields = (field for field in ("sill", "offset") if field in opening.model_fields_set)
    return [rule(field, getattr(opening, field)) for field in fields]
