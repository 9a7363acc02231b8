"""What every dashboard shares: its frame, and results that say when they are out of date."""

import html
import os
from collections.abc import Sequence
from typing import Any

from infillkit.data import DASHBOARDS, SERVED_AT
from infillkit.widgets.editor import Editor
from infillkit.widgets.parts import box, set_class, styles, text
from infillkit.widgets.views import View

_HINT = "Grey values are assumed. Empty a box to assume it again."


class Shown:
    """Shows its `widget` in a notebook."""

    widget: Any

    def _repr_mimebundle_(self, **options: Any) -> Any:
        return self.widget._repr_mimebundle_(**options) | {"text/plain": "<infillkit widgets>"}


class Page(Shown):
    """Hands back its `case` and `result`."""

    def __init__(self, editor: Editor, widget: Any) -> None:
        self._editor, self.widget = editor, widget

    @property
    def result(self) -> Any:
        """The assessment of the inputs as they stand. Raises InputError while one is invalid."""
        return self._editor.valid_result()

    @property
    def case(self) -> Any:
        return self.result.case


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


def link_to(page: str, label: str, current: bool = False, bay: str = "") -> str:
    """link.js adds the token and the user's cases. `bay` is a packed case to open instead."""
    route = os.environ[SERVED_AT] + DASHBOARDS[page]
    marks = f'data-page="{route}" data-bay="{bay}"' + " aria-current=page" * current
    return f'<a href="{route}" {marks}>{label}</a>'


def with_sidebar(name: str, toolbar: Any, form: Sequence[Any], main: Any, hint: str = _HINT) -> Any:
    """A whole page. Under `infillkit serve` its heading links to the others."""
    links = ""
    if os.environ.get(SERVED_AT):
        hint += " The address bar is a link to your case." * (name != "evidence")
        links = "".join(link_to(page, page.capitalize(), page == name) for page in DASHBOARDS)
    brand = text("ik-brand", value=f"<b>infillkit</b><nav>{links}</nav>")
    side = box([brand, toolbar, box([*form, text("ik-hint", value=hint)], "ik-form")], "ik-sidebar")
    return box([styles(), side, main], "ik", "ik-dashboard")
