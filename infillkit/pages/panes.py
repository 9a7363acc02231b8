"""Makes the widgets of a tab that a view has declared."""

from functools import partial
from typing import Generic, cast

import ipywidgets as w

from infillkit.core.errors import InputError
from infillkit.core.notices import worst_sentences
from infillkit.files.text import file_stem
from infillkit.methods.method import AnyMethod, AnyResult, needed, notices_of
from infillkit.pages.canvas import AheadCanvas, Canvas, Canvases
from infillkit.pages.editor import BayEditor
from infillkit.pages.form import Group
from infillkit.pages.messages import Messages
from infillkit.pages.parts import Live, Pause, as_html, box, dropdown, make, set_class, text
from infillkit.pages.runner import RunnerPane
from infillkit.pages.switch import Switch
from infillkit.render.blocks import ReportSection, blocks_html, notes
from infillkit.render.picture import Picture, Subject
from infillkit.views.registry import VIEWS
from infillkit.views.view import AnyPane, Choose, Download, Pane, Runner, Scratchpad, Slide, Tab


def tab_of(editor: BayEditor, tab: Tab) -> Live:
    """The tab's one pane, or buttons that choose among several."""
    makers = {name: partial(_pane_of, editor, pane) for name, pane in tab.panes.items()}
    if len(makers) == 1:
        return makers.popitem()[1]()
    return Switch(editor.messages, makers, "ik-pills")


def _pane_of(editor: BayEditor, pane: AnyPane) -> Live:
    if isinstance(pane, Scratchpad):
        return _Scratchpad(editor.messages, pane)
    if isinstance(pane, Runner):
        return RunnerPane(editor, pane)
    return _SlowPane(editor, pane) if pane.method.switch else _Pane(editor, pane)


def _control(declared: Choose | Slide[AnyResult]) -> w.ValueWidget:
    if isinstance(declared, Slide):
        steps = {"value": declared.start, "step": declared.step}
        return make(w.FloatSlider, "ik-wide", description=declared.label, **steps)
    if declared.label:
        return dropdown(declared.label, declared.options.items())
    return make(w.ToggleButtons, "ik-stages", options=list(declared.options.items()))


class _Pane(Live, Generic[AnyResult, Subject]):
    def __init__(self, editor: BayEditor, pane: Pane[AnyResult, Subject]) -> None:
        self._editor, self._pane = editor, pane
        self._sentence, self._table = text("ik-sentence"), text("ik-below")
        self._warnings = text("ik-warning-list")
        self._rows = [Canvases(map(self._canvas, row)) for row in pane.pictures]
        controls = []
        if pane.control:
            self._control = _control(pane.control)
            editor.messages.watch(self._control, lambda _: self.refresh())
            controls.append(self._control)
        if pane.inputs:  # these change the case, and that refreshes the pane
            controls.append(Group(editor, "", pane.inputs).widget)
        buttons = [
            editor.messages.button(it.label, partial(self._download, it)) for it in pane.downloads
        ]
        parts = [
            box(controls, "ik-controls") if controls else None,
            *(row.widget for row in self._rows),
            self._warnings,
            self._table if pane.table else None,
            box(buttons, "ik-buttons") if buttons else None,
        ]
        self._content = box(filter(None, parts), "ik-column")
        self.widget = box([self._sentence, self._content], "ik-column")

    def refresh(self) -> None:
        pane, result = self._pane, self._editor.result
        reason = pane.method.why_not(result.case)
        set_class(self._content, "ik-hidden", bool(reason))
        if reason:
            self._sentence.value = as_html(reason)
            return
        subject = self._subject(needed(result, pane.method))
        for row in self._rows:
            row.show(subject)
        self._sentence.value = as_html(pane.says(subject))
        if pane.table:
            self._table.value = blocks_html(pane.table(subject))
        notices = [*notices_of(result, [pane.method, *pane.also]), *getattr(subject, "notices", ())]
        tested = VIEWS[pane.method.key].tested
        record = [tested(result.case)] if tested else []
        self._warnings.value = blocks_html(*record, notes(worst_sentences(notices)))

    def _canvas(self, picture: Picture[Subject]) -> Canvas[Subject]:
        if self._pane.ahead:
            return AheadCanvas(picture, self._pane.ahead, self._editor.messages)
        return Canvas(picture)

    def _subject(self, found: AnyResult) -> Subject:
        if self._pane.subject is None:
            return cast(Subject, found)
        if isinstance(self._pane.control, Slide):
            self._control.max = self._pane.control.end(found)
        return self._pane.subject(found, self._control.value if self._pane.control else None)

    def _download(self, download: Download) -> None:
        self._editor.check()
        result = self._editor.result
        name = file_stem(result.name) + download.suffix
        self._editor.messages.download(name, download.write(result), "text/plain")


class _SlowPane(_Pane[AnyResult, Subject]):
    """Waits for a pause in the changes, so that the rest of the page follows a slider at once."""

    def __init__(self, editor: BayEditor, pane: Pane[AnyResult, Subject]) -> None:
        super().__init__(editor, pane)
        self._pause, self._drawn = Pause(0.3), False

    def refresh(self) -> None:
        if self._drawn:
            self.widget.add_class("ik-busy")
            self._pause.then(self._draw)
        else:
            self._draw()

    def for_report(self) -> list[AnyMethod | ReportSection]:
        return [self._pane.method]

    def _draw(self) -> None:
        def draw() -> None:
            self.widget.add_class("ik-faded")  # and so it stays, if this fails
            _Pane.refresh(self)
            self.widget.remove_class("ik-faded")

        self._drawn = True
        with self.widget.hold_sync():
            self._editor.messages.guard(draw)()
            self.widget.remove_class("ik-busy")


class _Scratchpad(Live, Generic[Subject]):
    def __init__(self, messages: Messages, pad: Scratchpad[Subject]) -> None:
        self._pad = pad
        self._canvas, self._side = Canvas(pad.picture), text("ik-side")
        self._typed = make(
            w.Textarea, "ik-points", value=pad.sample, rows=15, description=pad.label
        )
        row = box([self._typed, self._canvas.widget, self._side], "ik-pictures")
        self.widget = box([text("ik-sentence", value=pad.says), row], "ik-column")
        messages.watch(self._typed, lambda _: self._draw())
        self._draw()

    def for_report(self) -> list[AnyMethod | ReportSection]:
        if self._found is None or self._typed.value == self._pad.sample:
            return []
        return [self._pad.section(self._found, True)]

    def _draw(self) -> None:
        self._found: Subject | None = None
        try:
            self._found = self._pad.read(self._typed.value)
            self._canvas.show(self._found)
            self._side.value = self._pad.section(self._found, False).html()
        except InputError as error:
            self._side.value = blocks_html(notes([str(problem) for problem in error.problems]))
        set_class(self._canvas.widget, "ik-faded", self._found is None)
