"""Tabs and their views. A view is built when it is first opened, and drawn only while it shows."""

import html
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Protocol

import ipywidgets as w

from infillkit.plots.picture import Picture
from infillkit.reports.blocks import Block, notes
from infillkit.reports.headlines import record_blocks
from infillkit.studies.assessment import warnings_of, why_absent
from infillkit.widgets.editor import Editor
from infillkit.widgets.parts import Canvas, blocks_html, box, make, set_class, text


class View(Protocol):
    widget: Any

    def refresh(self) -> None: ...


ViewMaker = Callable[[Any], View]


class Switch:
    """Buttons that choose one of several views."""

    def __init__(self, editor: Editor, views: Mapping[str, ViewMaker], look: str) -> None:
        self.editor, self._makers = editor, views
        self.views: dict[str, View] = {}
        self.buttons = make(w.ToggleButtons, look, options=list(views))
        self._body = box([], "ik-body")
        self.widget = box([self.buttons, self._body], "ik-switch")
        editor.messages.watch(self.buttons, lambda _: self.refresh())

    def refresh(self) -> None:
        name = self.buttons.value
        if name not in self.views:
            self.views[name] = self._makers[name](self.editor)
        self.views[name].refresh()
        self._body.children = (self.views[name].widget,)


class PartView:
    """A sentence, rows of pictures and the warnings, for one part of the result."""

    def __init__(
        self,
        editor: Editor,
        part: str,
        says: Callable[[Any], str],
        rows: Sequence[Sequence[Picture]],
        controls: Sequence[Any] = (),
        subject: Callable[[Any], Any] = lambda part: part,
        also: Sequence[str] = (),  # other parts whose warnings bear on this one
        table: Callable[[Any], Block] | None = None,
        actions: Sequence[Any] = (),
        canvas: Callable[[Picture], Canvas] = Canvas,
    ) -> None:
        self._also, self._table, self._below = also, table, text("ik-below")
        self.editor, self._part, self._says, self._subject = editor, part, says, subject
        canvases = [[canvas(picture) for picture in row] for row in rows]
        self._canvases = [canvas for row in canvases for canvas in row]
        self._sentence, self._warnings = text("ik-sentence"), text("ik-warning-list")
        pictures = [box([canvas.widget for canvas in row], "ik-pictures") for row in canvases]
        bar = [box(controls, "ik-controls")] if controls else []
        below = [self._below] * bool(table) + ([box(actions, "ik-buttons")] if actions else [])
        self._content = box([*bar, *pictures, self._warnings, *below], "ik-column")
        self.widget = box([self._sentence, self._content], "ik-column")
        # Rows of the form need no watching: they change the case, and that refreshes the view.
        for control in (control for control in controls if control.has_trait("value")):
            editor.messages.watch(control, lambda _: self.refresh())

    def refresh(self) -> None:
        part = getattr(self.editor.result, self._part)
        set_class(self._content, "ik-hidden", part is None)
        if part is None:
            self._sentence.value = html.escape(
                why_absent(self.editor.result.case, self._part) or ""
            )
            return
        subject = self._subject(part)
        for canvas in self._canvases:
            canvas.show(subject)
        self._sentence.value = html.escape(self._says(subject))
        found = warnings_of(self.editor.result, self._part, *self._also)
        if self._table:
            self._below.value = blocks_html(self._table(subject))
        found += getattr(subject, "warnings", [])
        tested = record_blocks(self.editor.result, self._part)
        self._warnings.value = blocks_html(*tested, notes(list(dict.fromkeys(found))))


class HtmlView:
    def __init__(self, editor: Editor, write: Callable[[Any], str], look: str) -> None:
        self.editor, self._write = editor, write
        self.widget = text(look)

    def refresh(self) -> None:
        self.widget.value = self._write(self.editor.result)
