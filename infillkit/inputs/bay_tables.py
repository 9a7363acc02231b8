"""The tables that only a bay has: its frame, its loads and the choices of its analysis."""

from typing import TYPE_CHECKING, Annotated

import numpy as np
from numpy.typing import NDArray

from infillkit.inputs.fields import Choice, Default, Flag, Number, Usual
from infillkit.inputs.masonry import is_foam
from infillkit.inputs.table import UNSET, Table

if TYPE_CHECKING:
    from infillkit.inputs.bay import Case


def _strut_law(_: "Analysis", case: "Case") -> str | NDArray[np.str_]:
    law = np.where(case.infill is not None and is_foam(case.infill), "elastic_plastic", "sassun")
    return law if law.ndim else str(law)


# fmt: off
class Frame(Table):
    height: Annotated[float, Number(
        "Height", "From the base to the beam's centre line.", "mm",
        limits=(150, 20_000), usual=(1000, 8000), slider=(1400, 4500, 25))]
    span: Annotated[float, Number(
        "Span", "Between the columns' centre lines.", "mm",
        limits=(150, 30_000),
        usual=Usual(lambda it: (it.height / 3, 4 * it.height), "a third to four times the height"),
        slider=(2000, 8000, 25))]
    capacity: Annotated[float | None, Number(
        "Bare capacity", "The bare frame's lateral capacity, when a test or another analysis gives "
        "it. It replaces the computed one in the load-angle method.", "kN", advanced=True,
        limits=(0.01, 50_000), usual=(10, 5000))] = None
    clear_height: Annotated[float, Number(
        "Clear height", "From the floor to the underside of the beam. An upper storey loses a "
        "whole beam's depth.", "mm", advanced=True,
        default=Default(lambda frame, case: frame.height - case.beam.depth / 2,
                        "the height less half the beam, as in a ground storey"),
        usual=Usual(lambda it: (0.65 * it.height, it.height), "0.65 to 1 times the height"),
        limits=(50, 20_000), slider=(1400, 4500, 25))] = UNSET


class Load(Table):
    angle: Annotated[float, Number(
        "Load angle", "Of the imposed drift: 0 in the frame's plane, 90 out of it.", "°",
        default=Default(0.0, "in plane"), limits=(0, 90), usual=(0, 90),
        slider=(0, 90, 1))] = UNSET
    column_axial: Annotated[float, Number(
        "Column load", "Gravity load on each column, compression positive.", "kN",
        default=Default(0.0, "no load from above"),
        limits=(-50_000, 100_000), usual=(0, 8000), slider=(0, 1500, 5))] = UNSET
    storey_drift: Annotated[float | None, Number(
        "Storey drift", "The in-plane drift at which the bay is checked, at the ultimate limit "
        "state. Without it the bay is judged up to its peak.", "%",
        limits=(0, 10), usual=(0.05, 5), slider=(0, 3, 0.05))] = None
    direction: Annotated[str, Choice(
        "Direction", "The side from which the in-plane load arrives.",
        default=Default("from_left", "by convention"), options=("from_left", "from_right"))] = ""
    beam_load: Annotated[float, Number(
        "Beam load", "Gravity load along the beam, with its own weight.", "kN/m", advanced=True,
        default=Default(0.0, "no load on the beam"), limits=(0, 1000), usual=(0, 150),
        slider=(0, 80, 0.5))] = UNSET
    lateral: Annotated[float | None, Number(
        "Lateral load", "The in-plane load under which the stress field is shown.", "kN",
        advanced=True, default=Default(None, "the stress field takes half of the best estimate"),
        limits=(0.01, 50_000), usual=(1, 5000), slider=(5, 800, 5))] = None
    out_of_plane_drift: Annotated[float | None, Number(
        "Drift across wall", "The storey's drift out of the frame's plane, for a damage state.",
        "%", advanced=True, limits=(0, 15), usual=(0.05, 5), slider=(0, 3, 0.05))] = None


def _partial_factor(label: str, divides: str) -> Number:
    return Number(label, f"Partial factor that divides {divides}.", advanced=True,
                  default=Default(1.0, "strengths are used as given"),
                  limits=(1, 5), usual=(1, 3), slider=(1, 3, 0.05))


class Analysis(Table):
    detailing: Annotated[str, Choice(
        "Detailing", "`old` is a frame without seismic detailing. Its hinges turn less, and its "
        "joints are in doubt.", default=Default("seismic", "built to a modern seismic code"),
        options=("seismic", "old"))] = ""
    strut_width: Annotated[str, Choice(
        "Strut width", "The model of the equivalent strut's width.", advanced=True,
        default=Default("bertoldi", "it goes with Bertoldi's strength"),
        options=("bertoldi", "holmes", "paulay_priestley", "mainstone", "liauw_kwan",
                 "tms_402", "is_1893", "fema_356"))] = ""
    strut_law: Annotated[str, Choice(
        "Strut law", "The strut's backbone, and the source of its peak.", advanced=True,
        default=Default(_strut_law, "sassun; elastic_plastic for a foam, whose modulus is "
                        "below 100 x strength", late=True),
        options=("sassun", "bertoldi", "panagiotakos_fardis", "elastic_plastic"))] = ""
    opening_factor: Annotated[str, Choice(
        "Opening factor", "The model that reduces the strut for an opening.", advanced=True,
        default=Default("decanini", "it heeds the opening's width as well as its area"),
        options=("decanini", "al_chaar", "asteris", "dawe_seah"))] = ""
    strut_softening: Annotated[float, Number(
        "Strut softening", "The falling branch's slope over the first stiffness, for the laws "
        "bertoldi and panagiotakos_fardis.", advanced=True,
        default=Default(0.01, "within Panagiotakos and Fardis's 0.005 to 0.1"),
        limits=(0.001, 0.5), usual=(0.005, 0.1), slider=(0.005, 0.1, 0.005))] = UNSET
    strut_residual: Annotated[float, Number(
        "Strut residual", "The residual strength over the peak.", advanced=True,
        default=Default(0.1, "within Panagiotakos and Fardis's 0.01 to 0.1"),
        limits=(0.01, 0.9), usual=(0.01, 0.5), slider=(0.01, 0.5, 0.01))] = UNSET
    stiffness_factor: Annotated[float | None, Number(
        "Factor on EI", "Times the gross stiffness of every member; EN 1998-1 suggests 0.5.",
        advanced=True, limits=(0.05, 2), usual=(0.1, 1), slider=(0.1, 1, 0.05),
        default=Default(None, "each member's secant stiffness to yield, EN 1998-3 Eq. A.10; gross "
                        "sections in the stress field"))] = None
    rigid_joints: Annotated[bool | None, Flag(
        "Rigid joints", "Joint zones are rigid, and hinges form at their faces.", advanced=True,
        default=Default(None, "rigid with the secant stiffness, which counts the bars' slip in "
                        "them; else centre lines"))] = None
    p_delta: Annotated[bool, Flag(
        "P-delta", "The gravity load leans on the swaying bay.", advanced=True,
        default=Default(False, "first-order analysis"))] = False
    max_drift: Annotated[float, Number(
        "Last drift", "Where the pushover stops.", "%", advanced=True,
        default=Default(4.0, "past the failure of usual hinges"),
        limits=(0.05, 10), usual=(0.5, 8), slider=(0.5, 8, 0.25))] = UNSET
    column_tops: Annotated[str, Choice(
        "Columns' tops", "In the virtual test under a load angle: `free` to turn out of plane, or "
        "`held` as by a floor.", advanced=True, options=("free", "held"),
        default=Default("free", "as in Anić's tests; the weaker of the two"))] = ""
    column_rise: Annotated[str, Choice(
        "Columns' rise", "In the virtual test: the tops are `free` to rise, or `held` at their "
        "height under gravity, as in Anić's models.", advanced=True, options=("free", "held"),
        default=Default("free", "as in a building"))] = ""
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
        limits=(0.01, 1), usual=(0.05, 0.45), slider=(0.05, 0.45, 0.01))] = UNSET
# fmt: on
