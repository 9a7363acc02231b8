"""`plot`: the usual picture of any case or result."""

from collections.abc import Mapping

from matplotlib.axes import Axes

from infillkit.core.errors import input_error, not_known
from infillkit.inputs.bay import Case
from infillkit.inputs.building import Building
from infillkit.methods.method import MethodResult
from infillkit.methods.past_yield.push import BuildingPushover
from infillkit.methods.storey_drift.assess import BuildingAssessment, assess_building
from infillkit.render.picture import AnyPicture
from infillkit.studies.assessment import Assessment
from infillkit.studies.earthquakes import Earthquakes
from infillkit.studies.fit import CurveFit, OpeningFit
from infillkit.studies.fragility import Fragility
from infillkit.studies.monte_carlo import MonteCarlo
from infillkit.studies.own_k import AngleStudy
from infillkit.studies.tornado import Tornado
from infillkit.studies.validation import Validation
from infillkit.studies.what_if import BEST
from infillkit.views.bay.pictures import BAY, PLAN
from infillkit.views.building.pictures import BUILDING_PLOTS
from infillkit.views.evidence.pictures import SCATTER, Compared
from infillkit.views.fit.pictures import FIT
from infillkit.views.own_k import pictures as own_k
from infillkit.views.past_yield.curves import FRAGILITY, INCREMENTAL
from infillkit.views.past_yield.earthquakes import SHAKE_PICTURES, at_end
from infillkit.views.past_yield.pushover import PUSH_PICTURES, at_target
from infillkit.views.registry import VIEWS
from infillkit.views.what_if.pictures import CHANCES, HISTOGRAM, TORNADO
from infillkit.views.what_if.sweeps import SWEPT, SweptResult

# By the type of the subject. The first of each is the usual one.
KINDS: dict[type, Mapping[str, AnyPicture]] = {
    **{subject: kinds for view in VIEWS.values() for subject, kinds in view.plots.items()},
    Case: {"bay": BAY, "plan": PLAN},
    BuildingAssessment: BUILDING_PLOTS,
    Tornado: {"tornado": TORNADO},
    MonteCarlo: {"distribution": HISTOGRAM, "mechanisms": CHANCES},
    SweptResult: {"sweep": SWEPT},
    Compared: {"scatter": SCATTER},
    AngleStudy: {"curve": own_k.CURVES, "polar": own_k.POLAR, "contour": own_k.CONTOUR},
    BuildingPushover: {name: it.of(at_target) for name, it in PUSH_PICTURES.items()},
    Earthquakes: {name: it.of(at_end) for name, it in SHAKE_PICTURES.items()},
    Fragility: {"curves": FRAGILITY, "records": INCREMENTAL},
    CurveFit: {"fit": FIT},
    OpeningFit: {"fit": FIT},
}


def plot(result: object, ax: Axes | None = None, *, kind: str | None = None) -> Axes:
    """Draw a case or a result, and return the axes.

    Args:
        result: A case, a result or one of its parts, a sweep, a study or a validation.
        ax: The matplotlib axes to draw on; by default those of a new figure.
        kind: One of the result's pictures, such as "polar" for `result.biaxial`. For a sweep it
            names the result to show, and for a validation the method. A wrong one lists them all.

    >>> ik.plot(ik.assess(ik.example()).biaxial).get_xlabel()
    'Load angle α (°)'
    """
    if isinstance(result, Assessment | MethodResult) and type(result) not in KINDS:
        result = result.case
    if isinstance(result, Building):
        result = assess_building(result)
    if hasattr(result, "attrs"):  # a sweep; pandas is not imported just to ask
        result, kind = SweptResult(result, kind or BEST), None
    if isinstance(result, Validation):
        if kind and kind not in result.titles:
            raise not_known("kind", kind, result.titles)
        result, kind = Compared(result, kind or next(iter(result.titles))), None
    kinds = KINDS.get(type(result))
    if kinds is None:
        cure = "has no picture. Give a case or a result; a result that does not apply is None."
        raise input_error("result", type(result).__name__, cure)
    picture = kinds.get(kind or next(iter(kinds)))
    if picture is None:
        raise not_known("kind", kind, kinds)
    if ax is None:
        from matplotlib import pyplot

        ax = picture.axes_on(pyplot.figure())
    elif ax.name != (picture.projection or "rectilinear"):
        cure = f"is the wrong kind of axes. Make them with projection={picture.projection!r}."
        raise input_error("ax", ax.name, cure)
    return picture.draw(result, ax)
