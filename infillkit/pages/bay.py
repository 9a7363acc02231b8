"""The bay dashboard, and its tabs singly."""

from collections.abc import Callable, Sequence
from functools import partial

from infillkit.core.errors import input_error, not_known, raise_if_any
from infillkit.inputs.bay import Case
from infillkit.inputs.examples import example
from infillkit.inputs.hints import unknown_keys
from infillkit.methods.method import Method
from infillkit.pages.bay_form import applies, bay_form
from infillkit.pages.canvas import Canvas, drawn
from infillkit.pages.editor import BayEditor
from infillkit.pages.form import Group
from infillkit.pages.page import Page, results_area, with_sidebar
from infillkit.pages.panes import tab_of
from infillkit.pages.parts import Live, box, page_box, written
from infillkit.pages.report_menu import ToReport
from infillkit.pages.sheet import SheetView
from infillkit.pages.switch import Switch
from infillkit.pages.toolbar import Toolbar
from infillkit.pages.verdict import Folds, checks_view, verdict_view
from infillkit.render.blocks import ReportSection, cards
from infillkit.studies.assessment import Assessment
from infillkit.views.bay.answer import STRENGTHS, recommended_card
from infillkit.views.bay.pictures import BAY, PLAN
from infillkit.views.bay.sections import bay_cards
from infillkit.views.registry import VIEWS

TABS = {key: view.tab for key, view in VIEWS.items() if view.tab}
_CHECK_INPUTS = ("infill.strength", "infill.thickness", "column.stirrups", "load.storey_drift")


def bay_dashboard(case: Case) -> Page:
    """The form beside the verdict, the strength, and a tab for each method that has one."""
    editor = BayEditor(case)
    makers: dict[str, Callable[[], Live]] = {
        tab.title: partial(tab_of, editor, tab) for tab in TABS.values() if tab.title
    }
    makers |= {"Checks": partial(checks_view, editor), "Calculation": partial(SheetView, editor)}
    tabs, verdict = Switch(editor.messages, makers, "ik-tabs"), verdict_view(editor)
    bay = drawn(Canvas(BAY, "ik-drawing"), lambda: editor.result.case)
    plan = drawn(Canvas(PLAN, "ik-drawing"), lambda: editor.result.case)
    answer = written("ik-answer", lambda: [cards([recommended_card(editor.result)])])
    strengths = drawn(Canvas(STRENGTHS, "ik-strengths"), lambda: editor.result)
    folds = Folds(editor, lambda: bay_cards(editor.result))
    overview = box([it.widget for it in (answer, strengths, bay, plan)], "ik-overview")

    def report() -> ToReport:
        extras = tabs.for_report()  # so a slow method goes in once the user has looked at it
        result = Assessment(editor.result.case, [it for it in extras if isinstance(it, Method)])
        return result, [it for it in extras if isinstance(it, ReportSection)]

    # The quickest first: the verdict needs every method.
    order = [bay, plan, tabs, verdict, answer, strengths, folds]
    main = results_area(editor, order, [verdict.widget, overview, folds.widget, tabs.widget])
    return Page(editor, with_sidebar("bay", Toolbar(editor, report).widget, bay_form(editor), main))


def panel(name: str, case: Case | None = None, *, inputs: Sequence[str] | None = None) -> Page:
    """One tab of the dashboard under a few sliders, for a notebook.

    Args:
        name: The result to show, such as "biaxial" or "pushover"; or "checks" or "calculation".
        case: The bay to start from; by default the opening example.
        inputs: The dotted keys that get a slider; by default those that matter most.

    >>> ik.panel("strut", ik.example("full-size"), inputs=["frame.span"]).case.frame.span
    5000.0
    """
    in_dashboard = [key for key, tab in TABS.items() if tab.title]
    if name not in (known := dict.fromkeys([*in_dashboard, "checks", "calculation", *TABS])):
        raise not_known("panel", name, known)
    if not isinstance(case, Case | None):
        raise input_error("case", type(case).__name__, "is no bay. For a building, use dashboard.")
    tab = TABS.get(name)
    if inputs is None:
        inputs = tab.inputs if tab else _CHECK_INPUTS if name == "checks" else ()
    raise_if_any(unknown_keys(dict.fromkeys(inputs), Case))
    editor = BayEditor(example() if case is None else case)
    shown: list[Live] = [verdict_view(editor), checks_view(editor)]
    if name != "checks":
        shown = [tab_of(editor, tab) if tab else SheetView(editor)]
    form = Group(editor, "", inputs, applies=partial(applies, editor))
    main = results_area(editor, shown, [view.widget for view in shown])
    return Page(editor, page_box([form.widget, editor.messages.widget, main], "ik-panel"))
