"""`dashboard`: the right page for a case."""

from infillkit.core.errors import input_error, not_known
from infillkit.data import DASHBOARDS
from infillkit.inputs.bay import Case
from infillkit.inputs.building import Building
from infillkit.inputs.examples import example
from infillkit.pages.bay import bay_dashboard
from infillkit.pages.building import building_dashboard
from infillkit.pages.evidence import Evidence
from infillkit.pages.page import Page
from infillkit.pages.what_if import what_if_dashboard
from infillkit.studies.validation import Validation


def dashboard(
    case: Case | Building | Validation | None = None, *, page: str | None = None
) -> Page | Evidence:
    """A whole dashboard, for a notebook. Its `case` and `result` are as the user has left them.

    Args:
        case: The bay, the building or the validation to start from; by default an example.
        page: "bay", "building", "what-if" or "evidence"; by default the case's own.

    >>> ik.dashboard(ik.example("three-storey")).case.height
    9000.0
    """
    if not page:
        page = {Building: "building", Validation: "evidence"}.get(type(case), "bay")
    if page not in DASHBOARDS:
        raise not_known("page", page, DASHBOARDS)
    if page == "evidence" and isinstance(case, Validation | None):
        return Evidence(case)
    if page == "building" and isinstance(case, Building | None):
        return building_dashboard(case or example("three-storey"))
    if page in ("bay", "what-if") and isinstance(case, Case | None):
        return (bay_dashboard if page == "bay" else what_if_dashboard)(case or example())
    cure = f"does not suit the page {page}. Leave one of them out."
    raise input_error("case", type(case).__name__, cure)
