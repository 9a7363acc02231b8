"""The bay dashboard, and its panels singly."""

from collections.abc import Sequence

from infillkit.model.case import Case
from infillkit.model.document import given, unknown_keys
from infillkit.model.errors import InputError, refusal
from infillkit.model.examples import example
from infillkit.plots.bay import BAY, PLAN
from infillkit.reports.headlines import headlines
from infillkit.reports.page import result_page
from infillkit.reports.sections import fit_section
from infillkit.studies.assessment import assess
from infillkit.widgets.bay_form import applies, bay_form
from infillkit.widgets.editor import BayEditor, Editor
from infillkit.widgets.form import Group
from infillkit.widgets.page import Page, results_area, with_sidebar
from infillkit.widgets.parts import Canvas, blocks_html, box, styles, text
from infillkit.widgets.tabs import PANELS, TABS, FitView
from infillkit.widgets.toolbar import Toolbar
from infillkit.widgets.views import Switch


class _Overview:
    """The bay to scale, beside the headline numbers."""

    def __init__(self, editor: Editor) -> None:
        self.editor = editor
        self._bay, self._plan, self._cards = Canvas(BAY), Canvas(PLAN), text("ik-headlines")
        self._drawn: object = None
        self.widget = box([self._bay.widget, self._plan.widget, self._cards], "ik-overview")

    def refresh(self) -> None:
        case = self.editor.result.case
        self._plan.show(case)
        if (drawn := given(case) | {"load.angle": None}) != self._drawn:
            self._bay.show(case)
            self._drawn = drawn
        self._cards.value = blocks_html(headlines(self.editor.result))


def bay_dashboard(case: Case) -> Page:
    editor = BayEditor(case)
    tabs = Switch(editor, {title: maker for title, maker, _ in TABS.values()}, "ik-tabs")
    overview = _Overview(editor)

    def report() -> str:
        views = [view for tab in tabs.views.values() for view in getattr(tab, "views", {}).values()]
        fits = [fit_section(view.fit) for view in views if isinstance(view, FitView) and view.fit]
        # The stress field goes in once the user has looked at it.
        return result_page(assess(editor.result.case, panel="Stresses" in tabs.views), fits)

    main = results_area(editor, [tabs, overview], [overview.widget, tabs.widget])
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
