"""A view of one study: its controls, its pictures, and downloads of both."""

import html
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import ipywidgets as w

from infillkit.core.errors import InputError
from infillkit.pages.canvas import Canvas, Canvases
from infillkit.pages.messages import Messages
from infillkit.pages.parts import Live, as_html, box, set_class, text
from infillkit.render.blocks import blocks_html, notes
from infillkit.render.picture import AnyPicture, image

_MEDIA = {"csv": "text/csv", "png": "image/png", "svg": "image/svg+xml"}


class Finding(NamedTuple):
    subject: object  # what the pictures draw; None for no picture
    sentence: str
    warnings: list[str]
    table: Callable[[], str]  # as CSV


class StudyView(Live):
    def __init__(
        self,
        messages: Messages,
        name: str,
        controls: Sequence[w.Widget],
        pictures: Sequence[AnyPicture],
        study: Callable[[], Finding],
        extra: Sequence[w.Widget] = (),
    ) -> None:
        self._messages, self._name, self._pictures, self._study = messages, name, pictures, study
        self._canvases = Canvases(map(Canvas, pictures))
        self._sentence, self._warnings = text("ik-sentence"), text("ik-warning-list")
        self._found: Finding | None = None
        buttons = [messages.button(it.upper(), partial(self._download, it)) for it in _MEDIA]
        downloads = box([text(value="Download"), *buttons], "ik-buttons", "ik-downloads")
        self._drawn = box([self._canvases.widget, downloads], "ik-column")
        above = [box(controls, "ik-controls", "ik-study"), *extra, self._sentence]
        self.widget = box([*above, self._drawn, self._warnings], "ik-column")
        for control in controls:
            if control.has_trait("value"):
                messages.watch(control, lambda _: self.refresh())

    def refresh(self) -> None:
        """Run the study, and show what it finds or why it cannot run."""
        try:
            self._found = found = self._study()
        except InputError as error:
            self._found = None
            said = html.escape(str(error))
            self._sentence.value = f'<div class="ik-fault" role="alert">{said}</div>'
            self._warnings.value = ""
        else:
            if found.subject is not None:
                self._canvases.show(found.subject)
            self._sentence.value = as_html(found.sentence)
            self._warnings.value = blocks_html(notes(found.warnings))
        set_class(self._drawn, "ik-hidden", self._found is None or self._found.subject is None)

    def _download(self, kind: str) -> None:
        if found := self._found:
            content = found.table() if kind == "csv" else image(self._pictures, found.subject, kind)
            self._messages.download(f"{self._name}.{kind}", content, _MEDIA[kind])
