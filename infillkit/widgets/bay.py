"""The bay dashboard, and its panels singly."""

import html
from collections.abc import Sequence
from typing import Any

from infillkit.model.case import FIELDS, Case
from infillkit.model.document import given, unknown_keys
from infillkit.model.errors import InputError, refusal
from infillkit.model.examples import example
from infillkit.plots.bay import BAY, PLAN
from infillkit.reports.headlines import headlines
from infillkit.reports.page import result_page
from infillkit.reports.sections import fit_section
from infillkit.widgets.editor import BayEditor, Editor
from infillkit.widgets.form import Group
from infillkit.widgets.parts import Canvas, blocks_html, box, set_class, styles, text
from infillkit.widgets.tabs import PANELS, TABS, FitView
from infillkit.widgets.toolbar import Toolbar
from infillkit.widgets.views import Switch, View

_GROUPS = {
    "Geometry": ("frame", "column", "beam"),
    "Materials": ("concrete", "steel", "infill"),
    "Opening": ("opening",),
    "Load": ("load",),
    "Site": ("seismic",),
    "Name and analysis": ("name", "analysis"),
}


class Page:
    """Shows itself in a notebook, and hands back its `case` and `result`."""

    def __init__(self, editor: Editor, widget: Any) -> None:
        self._editor, self.widget = editor, widget

    @property
    def result(self) -> Any:
        """The assessment of the inputs as they stand. Raises InputError while one is invalid."""
        return self._editor.valid_result()

    @property
    def case(self) -> Any:
        return self.result.case

    def _repr_mimebundle_(self, **options: Any) -> Any:
        return self.widget._repr_mimebundle_(**options) | {"text/plain": "<infillkit widgets>"}


def results_area(editor: Editor, views: Sequence[View], children: Sequence[Any]) -> Any:
    """Keeps the views up to date, in order, and marks them while an input is invalid."""
    banner = text("ik-banner")
    content = box(children, "ik-results")
    area = box([banner, content], "ik-main")

    def refresh() -> None:
        stale = True
        try:
            if not editor.problems:
                for view in views:
                    view.refresh()
                stale = False
        finally:
            set_class(content, "ik-faded", stale)
            why = html.escape(str(editor.problems[0])) if editor.problems else "the update failed."
            said = f'<div class="ik-fault tex2jax_ignore"><b>Out of date.</b> {why}</div>'
            banner.value = said * stale

    editor.listeners.insert(0, refresh)  # the pictures come before the form's own updates
    refresh()
    return area


class _Overview:
    """The bay to scale, beside the headline numbers."""

    def __init__(self, editor: Editor) -> None:
        self.editor = editor
        self._bay, self._plan, self._cards = Canvas(BAY), Canvas(PLAN), text("ik-headlines")
        self._drawn: object = None
        self.widget = box([self._bay.widget, self._plan.widget, self._cards], "ik-overview")

    def refresh(self) -> None:
        case = self.editor.result.case
        self._cards.value = blocks_html(headlines(self.editor.result))
        self._plan.show(case)
        if (drawn := given(case) | {"load.angle": None}) != self._drawn:
            self._bay.show(case)
            self._drawn = drawn


def _applies(editor: BayEditor, key: str) -> bool:
    if any(problem.key == key for problem in editor.problems):
        return True
    table = key.partition(".")[0]
    if editor.choice("infill.material") == "none" and table in ("infill", "opening"):
        return key == "infill.material"
    if table == "seismic" and not any(given.startswith("seismic.") for given in editor.entries):
        return key == "seismic.ground_acceleration"
    if table == "opening" and key != "opening.kind":
        kind = editor.choice("opening.kind")
        return kind != "none" and (kind, key) != ("door", "opening.sill")
    return True


def bay_form(editor: BayEditor) -> Any:
    groups = []
    for title, tables in _GROUPS.items():
        keys = [key for key in FIELDS if key.partition(".")[0] in tables]
        folded = [key for key in keys if FIELDS[key].advanced or key == "name"]
        usual = [key for key in keys if key not in folded]
        groups.append(Group(editor, title, usual, folded, lambda key: _applies(editor, key)).widget)
    hint = text("ik-hint", value="Grey values are assumed. Empty a box to assume it again.")
    return box([*groups, hint], "ik-form")


def dashboard(case: Case | None = None) -> Page:
    """The whole bay dashboard. Its `case` is the bay as the user has left it."""
    editor = BayEditor(example() if case is None else case)
    tabs = Switch(editor, {title: maker for title, maker, _ in TABS.values()}, "ik-tabs")
    overview = _Overview(editor)

    def report() -> str:
        views = [view for tab in tabs.views.values() for view in getattr(tab, "views", {}).values()]
        fits = [fit_section(view.fit) for view in views if isinstance(view, FitView) and view.fit]
        return result_page(editor.result, fits)

    main = results_area(editor, [tabs, overview], [overview.widget, tabs.widget])
    brand = text("ik-brand", value="<b>infillkit</b> an infilled frame, bay by bay")
    side = box([brand, Toolbar(editor, report).widget, bay_form(editor)], "ik-sidebar")
    return Page(editor, box([styles(), side, main], "ik", "ik-dashboard"))


def panel(name: str, case: Case | None = None, *, inputs: Sequence[str] | None = None) -> Page:
    """The picture of one result, such as "biaxial" or "pushover", under the sliders `inputs`."""
    if name not in PANELS:
        raise refusal("panel", name, f"is not known. Choose from {', '.join(PANELS)}.")
    _, maker, usual = PANELS[name]
    keys = usual if inputs is None else inputs
    if problems := unknown_keys(dict.fromkeys(keys), Case):
        raise InputError(*problems)
    editor = BayEditor(example() if case is None else case)
    view = maker(editor)
    form = Group(editor, "", keys, applies=lambda key: _applies(editor, key))
    main = results_area(editor, [view], [view.widget])
    return Page(
        editor, box([styles(), form.widget, editor.messages.widget, main], "ik", "ik-panel")
    )
