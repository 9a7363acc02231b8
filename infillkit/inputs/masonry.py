"""The `infill` table: a wall's masonry, and how it was built into its frame."""

from functools import cache
from typing import TYPE_CHECKING, Annotated

import numpy as np

from infillkit.core.types import Real
from infillkit.data import read_toml
from infillkit.inputs.fields import Choice, Default, Number, Usual
from infillkit.inputs.table import UNSET, Table, own_specs

if TYPE_CHECKING:
    from infillkit.inputs.bay import Case

PRESETS = read_toml("masonry.toml")
MASONRY_KEYS = {f"infill.{field}" for preset in PRESETS.values() for field in preset}


@cache
def _preset_defaults(material: str) -> dict[str, Default]:
    preset, specs = PRESETS[material], own_specs(Infill)
    source = f"preset {material}: {preset['source']}"
    return {field: Default(float(preset[field]), source) for field in specs if field in preset}


def preset_label(material: str) -> str:
    """For a list to choose from. A name that its title repeats is left out."""
    title = PRESETS[material]["title"]
    return title if title.startswith(material.replace("_", " ")) else f"{material}: {title}"


def _strength_of_parts(wall: "Infill", _: object) -> Real:
    assert wall.unit_strength is not None and wall.mortar_strength is not None
    return 0.433 * wall.unit_strength**0.64 * wall.mortar_strength**0.36


def _modulus(wall: "Infill", case: "Case | None") -> Real:
    by_is_1893 = case is not None and case.analysis.strut_width == "is_1893"
    return (550 if by_is_1893 else 700) * wall.strength


def _unit_length(wall: "Infill", _: object) -> Real:
    return 2 * wall.unit_height if "unit_height" in wall.model_fields_set else 250.0


_PARTS = ("unit_strength", "mortar_strength")
_FROM_PARTS = Default(
    _strength_of_parts, "0.433 unit^0.64 mortar^0.36, IS 1893:2016 7.9.2; second-hand"
)


# fmt: off
class Infill(Table):
    material: Annotated[str | None, Choice(
        "Masonry", "A preset, which the other keys override. `none` makes the frame bare.",
        options=tuple(PRESETS), removes=True)] = None
    thickness: Annotated[float, Number(
        "Wall thickness", "Required without a preset.", "mm",
        limits=(10, 1500), usual=(50, 600), slider=(60, 400, 5))] = UNSET
    strength: Annotated[float, Number(
        "Wall strength", "Of the masonry in compression. Without a preset, give it or else both "
        "unit_strength and mortar_strength.", "MPa",
        limits=(0.01, 60), usual=(0.1, 30), slider=(0.5, 8, 0.02))] = UNSET
    height: Annotated[float | None, Number(
        "Wall height", "Of a wall that stops short of the beam, such as a parapet.", "mm",
        advanced=True, limits=(50, 20_000), usual=(300, 8000), slider=(200, 4000, 25))] = None
    leaves: Annotated[float, Number(
        "Leaves", "How many equal, untied leaves make up the thickness.", advanced=True,
        default=Default(1.0, "one leaf"), limits=(1, 4), usual=(1, 3), slider=(1, 3, 1),
        whole=True)] = UNSET
    unit_strength: Annotated[float | None, Number(
        "Unit's strength", "Of one brick or block in compression. With the mortar's, it gives the "
        "masonry's strength where that is not given.", "MPa", advanced=True,
        limits=(0.5, 150), usual=(1.5, 70), slider=(2, 40, 0.5))] = None
    mortar_strength: Annotated[float | None, Number(
        "Mortar's strength", "In compression.", "MPa", advanced=True,
        limits=(0.1, 50), usual=(0.4, 30), slider=(0.5, 20, 0.5))] = None
    unit_length: Annotated[float, Number(
        "Unit's length", "Of one brick or block, with its joint. Only the virtual test reads it.",
        "mm", advanced=True, limits=(10, 2000), usual=(40, 1000), slider=(100, 600, 10),
        default=Default(_unit_length, "250 mm, or twice a given height; a usual value"))] = UNSET
    unit_height: Annotated[float, Number(
        "Unit's height", "Likewise.", "mm", advanced=True,
        default=Default(lambda wall, _: wall.unit_length / 2, "half its length; a usual value"),
        limits=(5, 1000), usual=(12, 600), slider=(50, 300, 5))] = UNSET
    modulus: Annotated[float, Number(
        "Wall modulus", "The masonry's modulus of elasticity.", "MPa", advanced=True,
        default=Default(_modulus, "700 x strength, a usual ratio for clay masonry; 550 with the "
                        "strut of IS 1893"),
        usual=Usual(lambda it: (30 * it.strength, 3500 * it.strength), "30 to 3500 x strength"),
        limits=(0.5, 60_000), slider=(100, 12_000, 50))] = UNSET
    diagonal_strength: Annotated[float, Number(
        "Diagonal strength", "Shear strength in a diagonal compression test.", "MPa", advanced=True,
        default=Default(lambda wall, _: 0.285 * np.sqrt(wall.strength),
                        "0.285 √strength, a rule of thumb"),
        usual=Usual(lambda it: (it.strength / 100, 0.7 * it.strength), "0.01 to 0.7 x strength"),
        limits=(0.001, 10), slider=(0.05, 1.5, 0.01))] = UNSET
    cohesion: Annotated[float, Number(
        "Cohesion", "Sliding strength of a bed joint under no compression.", "MPa", advanced=True,
        default=Default(lambda wall, _: 0.7 * wall.diagonal_strength,
                        "0.7 x diagonal strength, a rule of thumb"),
        limits=(0, 10), usual=(0, 1.5), slider=(0, 1.5, 0.01))] = UNSET
    friction: Annotated[float, Number(
        "Friction", "Friction coefficient of an uncracked bed joint.", advanced=True,
        default=Default(0.7, "the value that Di Trapani et al. use"),
        limits=(0, 2), usual=(0.1, 1.2), slider=(0, 1.2, 0.01))] = UNSET
    residual_friction: Annotated[float, Number(
        "Residual friction", "Friction coefficient of a cracked bed joint.", advanced=True,
        default=Default(lambda wall, _: np.minimum(0.7, wall.friction),
                        "the friction, up to 0.7; a usual value"),
        limits=(0, 2), usual=(0.1, 1.2), slider=(0, 1.2, 0.01))] = UNSET
    unit_weight: Annotated[float, Number(
        "Unit weight", "Of the finished wall.", "kN/m³", advanced=True,
        default=Default(12.0, "hollow clay masonry, Anić (2022) Table 3.1"),
        limits=(0, 30), usual=(4, 25), slider=(0, 24, 0.1))] = UNSET
    gap: Annotated[str, Choice(
        "Gap to the frame", "Where the wall does not touch the frame.", advanced=True,
        default=Default("none", "full contact"), options=("none", "top", "sides"))] = ""
    gap_width: Annotated[float, Number(
        "Gap's width", "Of each gap. One at the side closes when the storey has swayed this far.",
        "mm", advanced=True,
        default=Default(20.0, "a usual joint, if there is a gap"),
        limits=(0.01, 200), usual=(0.5, 80), slider=(0.5, 40, 0.5))] = UNSET
    drift_class: Annotated[str, Choice(
        "Drift class", "Sets the drifts at damage and at failure: 0.30 and 1.00% for weak or "
        "slender masonry, 0.50 and 1.75% for strong.", advanced=True, options=("weak", "strong"),
        default=Default("weak", "as Hak, Morandi and Magenes take for T1 to T3"))] = ""
    prior_drift: Annotated[float, Number(
        "Earlier drift", "The in-plane drift that the wall has been through. It lowers the "
        "out-of-plane capacity.", "%", advanced=True, default=Default(0.0, "undamaged"),
        limits=(0, 10), usual=(0, 3),
        slider=(0, 2.5, 0.05))] = UNSET
    reinforcement: Annotated[str, Choice(
        "Wall reinforcement", "Light reinforcement, for Morandi's damage factor.", advanced=True,
        default=Default("none", "unreinforced"), options=("none", "bed_joint", "mesh"))] = ""
    bar_area: Annotated[float, Number(
        "Wall bars", "Area of the vertical reinforcement on one face, over the wall's length.",
        "mm²", advanced=True, default=Default(0.0, "unreinforced"), limits=(0, 5000),
        usual=(10, 2000))] = UNSET
    bar_strength: Annotated[float, Number(
        "Wall bars' yield", "Yield strength of that reinforcement.", "MPa", advanced=True,
        default=Default(500.0, "usual for mesh"),
        limits=(50, 3000), usual=(200, 1500))] = UNSET

    def _default(self, field: str) -> Default | None:
        if field == "strength" and strength_is_derived(self):
            return _FROM_PARTS
        preset = _preset_defaults(self.material) if self.material else {}
        return preset.get(field) or super()._default(field)
# fmt: on


def missing_masonry(infill: Infill) -> list[str]:
    """The fields that a wall still needs."""
    given = infill.model_fields_set
    needed = [] if infill.material else ["thickness"]
    if "strength" not in given and given.intersection(_PARTS):
        needed += _PARTS
    elif not infill.material:
        needed.append("strength")
    return [field for field in needed if field not in given]


def strength_is_derived(infill: Infill) -> bool:
    """Whether the masonry's strength comes from those of its unit and its mortar."""
    given = infill.model_fields_set
    return given.issuperset(_PARTS) and "strength" not in given


def is_foam(wall: Infill) -> bool:
    """Whether it is so soft that it squashes without losing strength."""
    return wall.modulus < 100 * wall.strength
