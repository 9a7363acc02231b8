"""The tables of a case file, field by field."""

import math
from typing import Annotated, Any

import numpy as np
from pydantic import BaseModel, ConfigDict

from infillkit.data import read_toml
from infillkit.model.bars import read_bars, read_stirrups
from infillkit.model.spec import Choice, Default, Flag, Notation, Number

PRESETS = read_toml("masonry.toml")
MASONRY_KEYS = {f"infill.{field}" for preset in PRESETS.values() for field in preset}
UNSET = math.nan  # stands in until the case fills in the field's default


class Table(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")


def _rotation_capacity(member: Any, case: Any) -> Any:
    """Without the code's terms for the bars' ratios and for confinement, and with γel = 1.8."""
    is_column, strength = member is case.column, case.concrete.strength
    shear_span = (case.frame.height if is_column else case.frame.span) / 2
    axial = case.load.column_axial * 1000 / (member.depth * member.width * strength) * is_column
    slenderness = np.minimum(shear_span / member.depth, 9)
    return 0.0145 / 1.8 * 0.25 ** np.clip(axial, 0, 1) * strength**0.2 * slenderness**0.35


def _strut_law(_: Any, case: Any) -> Any:
    foam = case.infill is not None and case.infill.modulus < 100 * case.infill.strength
    return (
        np.where(foam, "elastic_plastic", "bertoldi")
        if np.ndim(foam)
        else "elastic_plastic"
        if foam
        else "bertoldi"
    )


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
    plastic_moment: Annotated[float | None, Number(
        "moment", "Plastic moment. It replaces the computed one at every axial load.", "kNm",
        advanced=True, limits=(0.001, 50_000))] = None
    rotation_capacity: Annotated[float, Number(
        "hinge limit", "The plastic rotation at which a hinge fails.", "rad", advanced=True,
        default=Default(_rotation_capacity, "EN 1998-3 Eq. A.3, shortened and unchecked"),
        limits=(0.0005, 1), slider=(0.002, 0.08, 0.001))] = UNSET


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
    lateral: Annotated[float | None, Number(
        "Lateral load", "The in-plane load under which the stress field is shown.", "kN",
        advanced=True, default=Default(None, "the stress field takes half of the best estimate"),
        limits=(0.01, 50_000), slider=(5, 800, 5))] = None
    out_of_plane_drift: Annotated[float | None, Number(
        "Drift across wall", "The storey's drift out of the frame's plane, for a damage state.",
        "%", advanced=True, limits=(0, 15), slider=(0, 3, 0.05))] = None


def _partial_factor(label: str, divides: str) -> Number:
    return Number(label, f"Partial factor that divides {divides}.", advanced=True,
                  default=Default(1.0, "strengths are used as given"),
                  limits=(1, 5), slider=(1, 3, 0.05))


class Analysis(Table):
    strut_width: Annotated[str, Choice(
        "Strut width", "The model of the equivalent strut's width.", advanced=True,
        default=Default("bertoldi", "it goes with Bertoldi's strength"),
        options=("bertoldi", "holmes", "paulay_priestley", "mainstone", "liauw_kwan",
                 "tms_402"))] = ""
    strut_law: Annotated[str, Choice(
        "Strut law", "The strut's backbone, and the source of its peak.", advanced=True,
        default=Default(_strut_law, "bertoldi; elastic_plastic for a foam, whose modulus is "
                        "below 100 x strength"),
        options=("bertoldi", "panagiotakos_fardis", "elastic_plastic"))] = ""
    opening_factor: Annotated[str, Choice(
        "Opening factor", "The model that reduces the strut for an opening.", advanced=True,
        default=Default("decanini", "it heeds the opening's width as well as its area"),
        options=("decanini", "al_chaar", "asteris", "dawe_seah"))] = ""
    strut_softening: Annotated[float, Number(
        "Strut softening", "The falling branch's slope over the first stiffness.", advanced=True,
        default=Default(0.01, "within Panagiotakos and Fardis's 0.005 to 0.1"),
        limits=(0.001, 0.5), slider=(0.005, 0.1, 0.005))] = UNSET
    strut_residual: Annotated[float, Number(
        "Strut residual", "The residual strength over the peak.", advanced=True,
        default=Default(0.1, "within Panagiotakos and Fardis's 0.01 to 0.1"),
        limits=(0.01, 0.9), slider=(0.01, 0.5, 0.01))] = UNSET
    stiffness_factor: Annotated[float, Number(
        "Factor on EI", "For cracking; EN 1998-1 suggests 0.5.", advanced=True,
        default=Default(1.0, "gross sections"), limits=(0.05, 2), slider=(0.2, 1, 0.05))] = UNSET
    rigid_joints: Annotated[bool, Flag(
        "Rigid joints", "Joint zones are rigid, and hinges form at their faces.", advanced=True,
        default=Default(False, "centre lines"))] = False
    p_delta: Annotated[bool, Flag(
        "P-delta", "The gravity load leans on the swaying bay.", advanced=True,
        default=Default(False, "first-order analysis"))] = False
    max_drift: Annotated[float, Number(
        "Last drift", "Where the pushover stops.", "%", advanced=True,
        default=Default(4.0, "past the failure of usual hinges"),
        limits=(0.05, 10), slider=(0.5, 8, 0.25))] = UNSET
    ductility_class: Annotated[str, Choice(
        "Ductility class", "Of EN 1998-1; it sets the overstrength in the column shear check.",
        advanced=True, default=Default("DCM", "the usual class"), options=("DCM", "DCH"))] = ""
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
