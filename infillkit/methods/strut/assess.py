"""The equivalent strut of a bay: every model side by side, and the backbone of the chosen ones."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from infillkit.core.equation import Equation, Sheet
from infillkit.core.notices import Notice, caution
from infillkit.core.result import detail, output, result_type
from infillkit.core.types import Real
from infillkit.inputs.bay import Case, infill_of, openings_of, wall_of
from infillkit.inputs.building import assumed_entries
from infillkit.inputs.masonry import strength_is_derived
from infillkit.methods.drift_limits import SOLID_WALLS, WALLS_WITH_OPENINGS
from infillkit.methods.mechanisms.equations import diagonal_angle
from infillkit.methods.method import STRUCTURE, Method, MethodResult, Output, Swept
from infillkit.methods.strut import equations as laws
from infillkit.solvers.frame.portal import Backbone

_READ = (
    *("frame.clear_height", "concrete.modulus", "concrete.strength", "infill.thickness"),
    *("infill.strength", "infill.modulus", "infill.diagonal_strength", "infill.cohesion"),
    *("infill.gap", "analysis.strut_width", "analysis.strut_law", "analysis.strut_residual"),
    "analysis.gamma_masonry",
)
CODE_WIDTHS = ("fema_356", "is_1893")  # both are Mainstone's, so they are no further opinions
CRACKING = 1 / 1.3  # of the peak
CRUSHING = 0.9  # of the peak, at the third damage state; ours, chosen with the tests in view


@dataclass(frozen=True)
class StrutValues:
    """Floats, or arrays for a case that holds arrays."""

    theta: Real
    diagonal: Real
    lambda_h: Real
    widths: dict[str, Real]
    width: Real
    stresses: dict[str, Real]
    strengths: dict[str, Real]  # of the solid panel, by law
    opening_factors: dict[str, Real]
    opening_factor: Real
    peak: Real
    uncracked: Real
    secant: Real


@result_type
class Strut(MethodResult):
    width: float = output("Strut's width, by the chosen model", "mm")
    model: str = output("Its model")
    opening_factor: float = output("Factor for the opening")
    area: float = output("Width x thickness x that factor", "mm²")
    stiffness: float = output("Its sideways stiffness, E A cos²θ / d", "kN/mm")
    law: str = output("Law of its backbone")
    strength: float = output("Wall's peak horizontal load", "kN")
    mode: str = output("Lowest of Bertoldi's four stresses")
    lambda_h: float = output("Stiffness of wall over frame, λH")
    contact_length: float = output("Contact length on a column (Stafford Smith)", "mm")
    closing_drift: float = output("Drift at which it starts to bear", "%")
    widths: dict[str, float] = detail()
    opening_factors: dict[str, float] = detail()
    stresses: dict[str, float] = detail()
    backbone: Backbone = detail()  # horizontal, from first bearing: mm and kN; then level
    backbones: dict[str, Backbone] = detail()
    theta: float

    @property
    def assumed(self) -> list[str]:
        """Each input that it rests on and that was not given, with its value and its source."""
        entries = assumed_entries(self.case)
        return [it.line() for it in entries if it.key in _READ or it.key.startswith("opening")]

    def to_dict(self) -> dict[str, Any]:
        """Without `assumed`, which an assessment lists once for all its methods."""
        return {key: value for key, value in super().to_dict().items() if key != "assumed"}


def law_of(name: str) -> Equation:
    """A width model or an opening factor, by the name that a case file uses."""
    return getattr(laws, name)


def why_not_in_plane(case: Case) -> str | None:
    """The reason that no in-plane model holds for a bay, if there is one."""
    if case.infill and np.all(wall_of(case).stops_short):
        return (
            "The in-plane models need a wall that bears on the beam. One that stops short of it "
            "pushes on the columns alone and may shear them, so the bare frame is no safe "
            "stand-in either. See the short column's check."
        )
    return None


def where_in_plane(case: Case, values: Real) -> Real:
    """For a sweep: the values, and NaN where the wall stops short of the beam."""
    return np.where(wall_of(case).stops_short, np.nan, values) if case.infill else values


def why_no_strut(case: Case) -> str | None:
    """The reason that a bay has no strut, if there is one."""
    if case.infill is None:
        return "There is no strut: the bay has no infill."
    return why_not_in_plane(case)


def strut_values(case: Case, sheet: Sheet) -> StrutValues:
    """Every model's answer, in mm, MPa and kN. The local names are the equations' symbols."""
    wall, analysis, column = infill_of(case), case.analysis, case.column
    H, h_w, l_w, t = case.frame.height, case.clear_height, case.clear_length, wall.thickness
    gamma = analysis.gamma_masonry
    f_m, f_u, f_s = wall.strength / gamma, wall.cohesion / gamma, wall.diagonal_strength / gamma
    theta, d = sheet(diagonal_angle, h_w, l_w), sheet(laws.diagonal, h_w, l_w)
    I_c = column.width * column.depth**3 / 12
    lam = sheet(laws.relative_stiffness, H, wall.modulus, t, theta, case.concrete.modulus, I_c, h_w)
    constants = laws.bertoldi_constants(lam)
    arguments: dict[str, tuple[Real, ...]] = {
        "holmes": (d,),
        "paulay_priestley": (d,),
        "mainstone": (d, lam),
        "liauw_kwan": (h_w, theta, lam),
        "bertoldi": (d, *constants, lam),
        "tms_402": (H, theta, lam),
        "fema_356": (d, lam),
        "is_1893": (d, lam, h_w, H),
    }
    widths = {name: sheet(law_of(name), *values) for name, values in arguments.items()}
    across = 2 * h_w * l_w / d  # the whole panel, measured across its diagonal
    width = np.minimum(widths[analysis.strut_width], across)
    source = f"{law_of(analysis.strut_width).title}, at most the whole panel"
    sheet.note("Width that is used", "w", width, "mm", source)

    w_B = widths["bertoldi"]
    stresses = {
        "centre_crushing": sheet(laws.centre_crushing, f_m, theta, *constants, lam),
        "corner_crushing": sheet(laws.corner_crushing, f_m, theta, *constants, lam),
        "joint_sliding": sheet(laws.joint_sliding, f_u, 0, theta, w_B, d),
        "diagonal_tension": sheet(laws.diagonal_tension, f_s, 0, w_B, d),
    }
    lowest = np.minimum.reduce(np.broadcast_arrays(*stresses.values()))
    by_bertoldi = sheet(laws.strut_strength, lowest, w_B, t, theta)
    strengths = {
        "sassun": by_bertoldi,
        "bertoldi": by_bertoldi,
        "panagiotakos_fardis": sheet(laws.peak_after_cracking, f_s, t, l_w),
        "elastic_plastic": sheet(laws.crushing_strength, f_m, width, t, theta),
    }

    factors: dict[str, Real] = {}
    if (built := wall_of(case)).openings:
        factors = laws.opening_factors(sheet, built.opening_ratio, built.open_length)
    r = factors.get(analysis.opening_factor, 1.0)
    # In a sweep, the default law may differ from one case to the next.
    chosen = np.select([analysis.strut_law == law for law in strengths], list(strengths.values()))
    peak = sheet(laws.wall_peak, r, chosen)
    uncracked = sheet(laws.shear_stiffness, r, wall.modulus, t, l_w, h_w)
    secant = sheet(laws.secant_stiffness, r, wall.modulus, width, t, theta, d)
    return StrutValues(
        theta, d, lam, widths, width, stresses, strengths, factors, r, peak, uncracked, secant
    )


def _backbone(case: Case, values: StrutValues, law: str) -> Backbone:
    peak = float(values.opening_factor * values.strengths[law])
    if peak <= 0:
        return [(0.0, 0.0)]
    residual = case.analysis.strut_residual * peak
    if law == "sassun":
        drifts = WALLS_WITH_OPENINGS if openings_of(case) else SOLID_WALLS
        corners = zip(drifts, (CRACKING * peak, peak, CRUSHING * peak, residual), strict=True)
        return [(0.0, 0.0), *((drift / 100 * case.frame.height, load) for drift, load in corners)]
    at_peak = float(peak / values.secant)
    if law == "elastic_plastic":
        return [(0.0, 0.0), (at_peak, peak)]
    # A very wide strut's secant would be stiffer than the uncracked wall.
    at_peak = max(at_peak, float(1.1 * peak / values.uncracked))
    fall = (peak - residual) / (case.analysis.strut_softening * values.uncracked)
    cracking = float(CRACKING * peak / values.uncracked), CRACKING * peak
    return [(0.0, 0.0), cracking, (at_peak, peak), (at_peak + float(fall), residual)]


def assess_strut(case: Case) -> Strut:
    """The strut of a bay whose wall bears on the beam."""
    sheet, analysis = Sheet(), case.analysis
    values = strut_values(case, sheet)
    backbones = {law: _backbone(case, values, law) for law in values.strengths}
    return Strut(
        width=float(values.width),
        model=analysis.strut_width,
        opening_factor=float(values.opening_factor),
        area=float(values.width * infill_of(case).thickness * values.opening_factor),
        stiffness=float(values.secant),
        law=analysis.strut_law,
        strength=float(values.peak),
        mode=min(values.stresses, key=lambda mode: float(values.stresses[mode])),
        lambda_h=float(values.lambda_h),
        contact_length=float(sheet(laws.contact_length, case.frame.height, values.lambda_h)),
        closing_drift=wall_of(case).closing_drift,
        widths=_floats(values.widths),
        opening_factors=_floats(values.opening_factors),
        stresses=_floats(values.stresses),
        backbone=backbones[analysis.strut_law],
        backbones=backbones,
        notices=list(_notices(case, values)),
        theta=float(values.theta),
        case=case,
        sheet=sheet,
    )


def _floats(values: dict[str, Real]) -> dict[str, float]:
    return {name: float(value) for name, value in values.items()}


def _notices(case: Case, values: StrutValues) -> Iterator[Notice]:
    if (asked := values.widths[case.analysis.strut_width]) > values.width:
        yield caution(
            "strut_capped",
            f"The strut's width, {asked:.0f} mm, is more than the whole panel's, and is capped at "
            f"{values.width:.0f} mm. The wall is too soft for this width model.",
        )
    if not 0.5 <= (shape := case.clear_length / case.clear_height) <= 2.5:
        yield caution(
            "extrapolated",
            f"The panel's length over its height is {shape:.2f}, outside 0.5 to 2.5. One "
            "diagonal strut is a poor picture of it.",
        )
    if strength_is_derived(infill_of(case)):
        yield caution(
            "strength_from_parts",
            "The masonry's strength comes from its unit and its mortar, by a formula that is often "
            "too low. A stronger wall puts more shear on the columns.",
        )
    if closing := wall_of(case).closing_drift:
        yield caution(
            "gap_closes",
            f"The gaps at the wall's sides close at {closing:.2f}% drift. From there it acts as "
            "the strut of a wall in full contact, which no test here confirms.",
        )
    if openings_of(case):
        factors = _floats(values.opening_factors).values()
        yield caution(
            "opening_as_factor",
            f"The opening enters the strut only as a factor, {values.opening_factor:.2f}, and the "
            f"four models give {min(factors):.2f} to {max(factors):.2f}. Its place counts only in "
            "the short column's check.",
        )
    if values.peak <= 0:
        cause = "the opening is too large" if values.opening_factor <= 0 else "the cohesion is 0"
        text = f"The strut has no strength, because {cause}. The frame is pushed bare."
        yield caution("no_strut_strength", text)


def axial_backbone(strut: Strut) -> tuple[float, Backbone]:
    """The length of a bar between the frame's joints, and its shortening (mm) and force (kN)."""
    frame = strut.case.frame
    length = float(np.hypot(frame.height, frame.span))
    slope = frame.span / length
    return length, [(sway * slope, load / slope) for sway, load in strut.backbone]


def _sweep(case: Case) -> Swept:
    values = strut_values(case, Sheet())
    width, peak = (where_in_plane(case, it) for it in (values.width, values.peak))
    return {"width": width, "strength": peak}


EQUIVALENT_STRUT = Method(
    "strut",
    "Equivalent strut",
    lambda case, _: assess_strut(case),
    why_not=why_no_strut,
    reads=STRUCTURE,
    sweep=_sweep,
    outputs={"width": Output("Strut's width", "mm"), "strength": Output("Strut's strength", "kN")},
)
LAW_NAMES = {
    "sassun": "Bertoldi's strength at Sassun's drifts",
    "bertoldi": "Bertoldi's strength",
    "panagiotakos_fardis": "Panagiotakos-Fardis",
    "elastic_plastic": "elastic-plastic",
}


def axial_slack(strut: Strut) -> float:
    """The mm by which that bar shortens before it bears, where the wall has gaps at its sides."""
    frame = strut.case.frame
    sway = strut.closing_drift / 100 * frame.height
    return sway * frame.span / float(np.hypot(frame.height, frame.span))
