"""`dashboard`: the right page for a case."""

from typing import Any

from infillkit.data import DASHBOARDS
from infillkit.model.building import Building
from infillkit.model.case import Case
from infillkit.model.errors import refusal
from infillkit.model.examples import example
from infillkit.studies.validation import Validation
from infillkit.widgets.bay import bay_dashboard
from infillkit.widgets.building import building_dashboard
from infillkit.widgets.evidence import Evidence
from infillkit.widgets.what_if import what_if_dashboard


def dashboard(case: Case | Building | Validation | None = None, *, page: str | None = None) -> Any:
    """A whole dashboard: "bay", "building", "what-if" or "evidence"; by default the case's own.

    Its `case` and `result` are as the user has left them.
    """
    own = (
        "building"
        if isinstance(case, Building)
        else "evidence"
        if isinstance(case, Validation)
        else "bay"
    )
    page = page or own
    if page not in DASHBOARDS:
        raise refusal("page", page, f"is not known. Choose from {', '.join(DASHBOARDS)}.")
    if page == "evidence" and (case is None or isinstance(case, Validation)):
        return Evidence(case)
    if page == "building" and (case is None or isinstance(case, Building)):
        return building_dashboard(case or example("three-storey"))
    if page in ("bay", "what-if") and (case is None or isinstance(case, Case)):
        return (bay_dashboard if page == "bay" else what_if_dashboard)(case or example())
    raise refusal(
        "case", type(case).__name__, f"does not suit the page {page}. Leave one of them out."
    )
