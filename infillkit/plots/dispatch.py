"""`plot`: the usual picture of any case or result."""

from typing import Any

from infillkit.methods.bare_frame import BareFrame, Column
from infillkit.methods.best_estimate import Strength
from infillkit.methods.biaxial import Biaxial
from infillkit.methods.mechanisms import Mechanisms
from infillkit.methods.out_of_plane import OutOfPlane
from infillkit.methods.strut import Strut
from infillkit.model.building import Building
from infillkit.model.case import Case
from infillkit.model.errors import refusal
from infillkit.plots import (
    bay,
    building,
    deformed,
    evidence,
    load_angle,
    mechanisms,
    out_of_plane,
    pushover,
    sketches,
    stresses,
    strut,
    what_if,
)
from infillkit.plots.picture import Picture
from infillkit.solvers.column_shear import ColumnShear
from infillkit.solvers.panel.field import Panel
from infillkit.solvers.pushover import Pushover, Snapshot
from infillkit.studies.assessment import Assessment
from infillkit.studies.building import BuildingAssessment, assess_building
from infillkit.studies.fit import CurveFit, OpeningFit
from infillkit.studies.sensitivity import Sensitivity
from infillkit.studies.validation import Validation
from infillkit.studies.what_if import BEST, MonteCarlo, Tornado

# The first of each is the usual one.
KINDS: dict[type, dict[str, Picture]] = {
    Case: {"bay": bay.BAY, "plan": bay.PLAN},
    Biaxial: {
        "contour": load_angle.CONTOUR,
        "polar": load_angle.POLAR,
        "surface": load_angle.SURFACE,
        "fitted": load_angle.FITTED,
    },
    Mechanisms: {
        "bars": mechanisms.BARS,
        "sketches": sketches.SKETCHES,
        "interaction": mechanisms.INTERACTION,
    },
    Strut: {
        "widths": strut.WIDTHS,
        "stresses": strut.STRESSES,
        "opening_factors": strut.FACTORS,
        "backbone": strut.BACKBONES,
        "bay": strut.ON_THE_BAY,
    },
    Pushover: {"curve": pushover.CURVE, "start": pushover.EARLY},
    Snapshot: {
        "shape": deformed.SHAPE,
        "moment": deformed.MOMENT,
        "shear": deformed.SHEAR,
        "axial": deformed.AXIAL,
    },
    ColumnShear: {"windward": pushover.WINDWARD_SHEAR, "leeward": pushover.LEEWARD_SHEAR},
    OutOfPlane: {
        "models": out_of_plane.BARS,
        "pattern": out_of_plane.PATTERN,
        "damage": out_of_plane.DAMAGE_CURVES,
        "drift": out_of_plane.STATES,
        **out_of_plane.TRENDS,
        "legend": out_of_plane.LEGEND,
    },
    BuildingAssessment: {
        "elevation": building.ELEVATION,
        "damage": building.DAMAGE,
        "ultimate": building.ULTIMATE,
        "bilinear": building.BILINEAR,
    },
    Tornado: {"tornado": what_if.TORNADO},
    MonteCarlo: {"distribution": what_if.HISTOGRAM, "mechanisms": what_if.CHANCES},
    what_if.Swept: {"sweep": what_if.SWEPT},
    evidence.Compared: {"scatter": evidence.SCATTER},
    Panel: {
        "field": stresses.FIELD,
        "bonded": stresses.FIELD,
        "shear": stresses.SHEAR,
        "moment": stresses.MOMENT,
        "pressures": stresses.PRESSURES,
        **stresses.COMPARED,
    },
    Sensitivity: {"curves": mechanisms.SENSITIVITY},
    CurveFit: {"fit": load_angle.FIT},
    OpeningFit: {"fit": load_angle.FIT},
}


def plot(result: Any, ax: Any = None, *, kind: str | None = None) -> Any:
    """Draw a case or a result on `ax`, or on a new figure, and return the axes.

    `kind` chooses among a result's pictures, such as "polar" for `result.biaxial`. For a sweep
    it names the result to show, and for a validation the method.
    """
    if isinstance(result, Assessment | Column | BareFrame | Strength):
        result = result.case
    if isinstance(result, Building):
        result = assess_building(result)
    if hasattr(result, "attrs"):
        result, kind = what_if.Swept(result, kind or BEST), None
    if isinstance(result, Validation):
        if kind and kind not in result.titles:
            raise refusal("kind", kind, f"is not known. Choose from {', '.join(result.titles)}.")
        result, kind = evidence.Compared(result, kind or next(iter(result.titles))), None
    kinds = KINDS.get(type(result))
    if kinds is None:
        cure = "has no picture. Give a case or a result; a result that does not apply is None."
        raise refusal("result", type(result).__name__, cure)
    picture = kinds.get(kind or next(iter(kinds)))
    if picture is None:
        raise refusal("kind", kind, f"is not known. Choose from {', '.join(kinds)}.")
    if picture in (stresses.FIELD, stresses.SHEAR, stresses.MOMENT):
        result = stresses.Stage(result, kind == "bonded")
    if ax is None:
        from matplotlib import pyplot

        ax = picture.axes_on(pyplot.figure())
    elif ax.name != (picture.projection or "rectilinear"):
        cure = f"is the wrong kind of axes. Make them with projection={picture.projection!r}."
        raise refusal("ax", ax.name, cure)
    return picture.draw(result, ax)
