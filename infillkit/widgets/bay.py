"""The bay dashboard, and its panels singly."""

from collections.abc import Sequence

from infillkit.model.case import Case
from infillkit.model.document import unknown_keys
from infillkit.model.errors import InputError, refusal
from infillkit.model.examples import example
from infillkit.plots.bay import BAY, PLAN
from infillkit.plots.picture import Picture
from infillkit.reports.headlines import headlines
from infillkit.reports.page import result_page
from infillkit.reports.sections import fit_section
from infillkit.studies.assessment import assess
from infillkit.widgets.bay_form import applies, bay_form
from infillkit.widgets.editor import BayEditor, Editor
from infillkit.widgets.form import Group
from infillkit.widgets.page import Page, results_area, with_sidebar
from infillkit.widgets.parts import Canvas, blocks_html, box, styles
from infillkit.widgets.tabs import PANELS, TABS, FitView
from infillkit.widgets.toolbar import Toolbar
from infillkit.widgets.views import HtmlView, Switch


class _Drawing(Canvas):
    """A picture of the case itself."""

    def __init__(self, editor: Editor, picture: Picture) -> None:
        super().__init__(picture)
        self.editor = editor

    def refresh(self) -> None:
        self.show(self.editor.result.case)


def bay_dashboard(case: Case) -> Page:
    editor = BayEditor(case)
    tabs = Switch(editor, {title: maker for title, maker, _ in TABS.values()}, "ik-tabs")
    bay, plan = _Drawing(editor, BAY), _Drawing(editor, PLAN)
    cards = HtmlView(editor, lambda result: blocks_html(headlines(result)), "ik-headlines")
    overview = box([bay.widget, plan.widget, cards.widget], "ik-overview")

    def report() -> str:
        views = [view for tab in tabs.views.values() for view in getattr(tab, "views", {}).values()]
        fits = [fit_section(view.fit) for view in views if isinstance(view, FitView) and view.fit]
        # The stress field goes in once the user has looked at it.
        return result_page(assess(editor.result.case, panel="Stresses" in tabs.views), fits)

    # The quickest first: the cards need every method.
    main = results_area(editor, [bay, plan, tabs, cards], [overview, tabs.widget])
    return Page(editor, with_sidebar("bay", Toolbar(editor, report).widget, bay_form(editor), main))


def panel(name: str, case: Case | None = None, *, inputs: Sequence[str] | None = None) -> Page:
    """The picture of one result, such as "biaxial" or "pushover", under the sliders `inputs`."""
    if name not in PANELS:
        raise refusal("panel", name, f"is not known. Choose from {', '.join(PANELS)}.")
    if not isinstance(case, Case | None):
        raise refusal("case", type(case).__name__, "is no bay. For a building, use dashboard.")
    _, maker, usual = PANELS[name]
    keys = usual if inputs is None else inputs
    if problems := unknown_keys(dict.fromkeys(keys), Case):
        raise InputError(*problems)
    editor = BayEditor(example() if case is None else case)
    view = maker(editor)
    form = Group(editor, "", keys, applies=lambda key: applies(editor, key))
    main = results_area(editor, [view], [view.widget])
    return Page(
        editor, box([styles(), form.widget, editor.messages.widget, main], "ik", "ik-panel")
    )
