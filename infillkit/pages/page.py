"""What every dashboard shares: its frame, and results that say when they are out of date."""

import html
import os
from collections.abc import Sequence

import ipywidgets as w

from infillkit.data import DASHBOARDS, SERVED_AT
from infillkit.inputs.bay import Case
from infillkit.inputs.building import Building
from infillkit.pages.browser import SKETCH_SVG
from infillkit.pages.editor import Editor
from infillkit.pages.parts import Live, box, is_served, page_box, set_class, text
from infillkit.studies.assessment import AnyAssessment

_HINT = "Grey values are assumed. Empty a box to assume it again."


_HELP = f"{SKETCH_SVG}<p>Point at an input to see what it means.</p>"


class Shown:
    """Shows its `widget` in a notebook."""

    widget: w.Widget

    def _repr_mimebundle_(self, **options: object) -> dict[str, object]:
        return self.widget._repr_mimebundle_(**options) | {"text/plain": "<infillkit widgets>"}


class Page(Shown):
    """Hands back its `case` and `result`."""

    def __init__(self, editor: Editor, widget: w.Widget) -> None:
        self._editor, self.widget = editor, widget

    @property
    def result(self) -> AnyAssessment:
        """The assessment of the inputs as they stand. Raises InputError while one is invalid."""
        self._editor.check()
        return self._editor.result

    @property
    def case(self) -> Case | Building:
        """The case as the user has left it. Raises InputError while an input is invalid."""
        return self.result.case


def results_area(editor: Editor, views: Sequence[Live], children: Sequence[w.Widget]) -> w.Widget:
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
            banner.value = said if stale else ""

    editor.listeners.insert(0, refresh)  # the pictures come before the form's own updates
    refresh()
    return area


def link_to(page: str, label: str, current: bool = False, bay: str = "") -> str:
    """A link to a dashboard. address.js adds the token and the user's cases.

    `bay` is a packed case to open instead.
    """
    route = os.environ[SERVED_AT] + DASHBOARDS[page]
    marks = f'data-page="{route}" data-bay="{bay}"' + (" aria-current=page" if current else "")
    return f'<a href="{route}" {marks}>{label}</a>'


def with_sidebar(
    name: str, toolbar: w.Widget, form: Sequence[w.Widget], main: w.Widget, hint: str = _HINT
) -> w.Widget:
    """A whole page. Under `infillkit serve` its heading links to the others."""
    links = ""
    if is_served():
        if name != "evidence":
            hint += " The address bar is a link to your case."
        links = "".join(link_to(page, page.capitalize(), page == name) for page in DASHBOARDS)
    brand = text("ik-brand", value=f"<b>infillkit</b><nav>{links}</nav>")
    parts = [brand, toolbar, box([*form, text("ik-hint", value=hint)], "ik-form")]
    if name != "evidence":
        parts.append(text("ik-help", value=_HELP))
    side = box(parts, "ik-sidebar")
    return page_box([side, main], "ik-dashboard")
