"""A view of one study: its controls, its pictures, and downloads of both."""

import html
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import ipywidgets as w

from infillkit.core.errors import InputError
from infillkit.core.us_units import in_units
from infillkit.pages.canvas import Canvas
from infillkit.pages.messages import Messages
from infillkit.pages.parts import Live, box, set_class, text
from infillkit.render.blocks import blocks_html, notes
from infillkit.render.picture import AnyPicture, image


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
        self._canvases = [Canvas(picture) for picture in pictures]
        self._sentence, self._warnings = text("ik-sentence"), text("ik-warning-list")
        self._found: Finding | None = None
        buttons = [
            messages.button(kind.upper(), partial(self._download, kind))
            for kind in ("csv", "png", "svg")
        ]
        downloads = box([text(value="Download"), *buttons], "ik-buttons", "ik-downloads")
        self._drawn = box(
            [box([it.widget for it in self._canvases], "ik-pictures"), downloads], "ik-column"
        )
        parts = [
            box(controls, "ik-controls", "ik-study"),
            *extra,
            self._sentence,
            self._drawn,
            self._warnings,
        ]
        self.widget = box(parts, "ik-column")
        for control in controls:
            if control.has_trait("value"):
                messages.watch(control, lambda _: self.refresh())

    def refresh(self) -> None:
        """Run the study, and show what it finds or why it cannot run."""
        try:
            self._found = found = self._study()
        except InputError as error:
            self._found = None
            self._sentence.value = (
                f'<div class="ik-fault" role="alert">{html.escape(str(error))}</div>'
            )
            self._warnings.value = ""
        else:
            for canvas in self._canvases if found.subject is not None else ():
                canvas.show(found.subject)
            self._sentence.value = html.escape(in_units(found.sentence))
            self._warnings.value = blocks_html(notes(found.warnings))
        set_class(self._drawn, "ik-hidden", self._found is None or self._found.subject is None)

    def _download(self, kind: str) -> None:
        if self._found is None:
            return
        content = (
            self._found.table()
            if kind == "csv"
            else image(self._pictures, self._found.subject, kind)
        )
        media = {"csv": "text/csv", "png": "image/png", "svg": "image/svg+xml"}[kind]
        self._messages.download(f"{self._name}.{kind}", content, media)
