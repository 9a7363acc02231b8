"""The pane of a slow run: Run and Stop, pictures that grow, and then a slider and a play button."""

import html
from collections.abc import Generator
from functools import partial
from typing import Any, Generic

import ipywidgets as w

from infillkit.core.errors import InputError
from infillkit.files.text import file_stem
from infillkit.inputs.defaults import given
from infillkit.methods.method import AnyMethod
from infillkit.pages.background import Background
from infillkit.pages.canvas import Canvas, Canvases
from infillkit.pages.editor import Editor
from infillkit.pages.form import Group
from infillkit.pages.parts import Live, Pause, as_html, box, dropdown, make, set_class, text
from infillkit.pages.records import RecordShelf
from infillkit.render.blocks import ReportSection, blocks_html
from infillkit.render.picture import Subject
from infillkit.views.view import Export, Reel, Reels, Runner

_FRAME_SECONDS = 0.06


class RunnerPane(Live, Generic[Subject]):
    """A result is never shown beside inputs that are not its own."""

    def __init__(
        self, editor: Editor, runner: Runner[Subject], shelf: RecordShelf | None = None
    ) -> None:
        """A `shelf` gives the run its records, in place of a choice."""
        self._shelf = shelf
        self._editor, self._runner, messages = editor, runner, editor.messages
        self._reel: Reel[Subject] | None = None
        self._job: Background[Reel[Subject]] | None = None
        self._made_for: object = None
        self._playing, self._next = False, Pause(_FRAME_SECONDS)
        self._run = messages.button("Run", self._run_or_stop, "ik-run")
        self._play = messages.button("Play", self._play_or_pause)
        self._slider = make(w.IntSlider, "ik-frames", description="Move through", readout=False)
        messages.watch(self._slider, lambda _: self._draw())
        self._choice: w.Dropdown | None = None
        if runner.control:
            self._choice = dropdown(runner.control.label, runner.control.options.items())
            messages.watch(self._choice, lambda _: self.refresh())
        self._exports = box([], "ik-buttons")
        self._player = box([self._play, self._slider], "ik-player")
        set_class(self._run, "ik-hidden", runner.at_once)
        controls = [self._run, *filter(None, [self._choice]), self._player, self._exports]
        self._pictures = Canvases(map(Canvas, runner.pictures))
        self._sentence, self._below = text("ik-sentence"), text("ik-sheet")
        parts = [box(controls, "ik-controls", "ik-runner")]
        if runner.inputs:
            parts.append(box([Group(editor, "", runner.inputs).widget], "ik-controls"))
        if shelf:
            parts.append(shelf.widget)
            shelf.listeners.append(self.refresh)
        self.widget = box([*parts, self._sentence, self._pictures.widget, self._below], "ik-column")

    def _inputs(self) -> object:
        read = {k: v for k, v in given(self._editor.result.case).items() if self._runner.reads(k)}
        return read, self._choice and self._choice.index, self._shelf and self._shelf.changes

    def _reels(self) -> Reels[Subject]:
        chosen = self._shelf.chosen() if self._shelf else self._choice and self._choice.value
        return self._runner.run(self._editor.result, chosen)

    def refresh(self) -> None:
        """After a change of its inputs, go back to what would be run."""
        changed = self._inputs() != self._made_for
        if changed:
            self._reset()
        self._show(to_start=changed)

    def _reset(self) -> None:
        self._stop()
        self._made_for, self._job = self._inputs(), None
        try:
            self._reel = next(self._reels())
        except InputError as error:
            self._reel = None
            self._sentence.value = html.escape(str(error))

    def for_report(self) -> list[AnyMethod | ReportSection]:
        """A run that has ended, if it is of the present inputs."""
        current = not self._runner.at_once and self._inputs() == self._made_for
        return [self._reel.section(True)] if current and self._reel and self._reel.section else []

    @property
    def _running(self) -> bool:
        return self._job is not None and not self._job.stopped

    def _stop(self) -> None:
        self._playing = False
        if self._job:
            self._job.stopped = True

    def _run_or_stop(self) -> None:
        if self._running:
            self._stop()
            self._show()
            self._sentence.value = f"Stopped. {self._sentence.value}"
            return
        self._editor.check()
        self._reset()
        follow = self._editor.messages.guard(lambda: self._follow(job))
        self._job = job = Background(self._reels(), follow)
        job.start()

    def _follow(self, job: Background[Reel[Subject]]) -> None:
        if job.stopped:
            return
        job.stopped = job.ended  # read before the reel, which is then the last
        if job.latest is not self._reel or job.stopped:
            self._reel = job.latest or self._reel
            self._show(to_start=True)
        if job.status:
            self._sentence.value = html.escape(job.status)
        if job.error and job.stopped:
            raise job.error

    def _show(self, to_start: bool = False) -> None:
        reel = self._reel
        self._run.description = "Stop" if self._running else "Run"
        self._run.disabled = reel is None
        set_class(self._pictures.widget, "ik-hidden", reel is None)
        set_class(self._player, "ik-hidden", reel is None or self._running or reel.frames < 2)
        if reel:
            now = min(self._slider.value, reel.frames - 1)
            self._quietly(reel.frames, reel.start if to_start else now)
            self._draw()
        section = reel.section if reel else None
        self._below.value = blocks_html(*section(False).blocks) if section else ""
        self._exports.children = [
            self._editor.messages.button(it.label, partial(self._export, it))
            for it in (reel.exports if reel else ())
        ]

    def _quietly(self, frames: int, position: int) -> None:
        reel, self._reel = self._reel, None  # so that the slider's change draws nothing
        self._slider.max, self._slider.value = max(frames - 1, 0), position
        self._reel = reel

    def _draw(self) -> None:
        self._play.description = "Pause" if self._playing else "Play"
        if self._reel:
            subject = self._reel.subject(min(self._slider.value, self._reel.frames - 1))
            self._pictures.show(subject)
            self._sentence.value = as_html(self._reel.says(subject))

    def _play_or_pause(self) -> None:
        self._playing = not self._playing
        if (
            self._playing
            and self._reel
            and self._slider.value in (self._reel.start, self._slider.max)
        ):
            self._slider.value = 0
        self._advance()

    def _advance(self) -> None:
        if self._playing and self._slider.value < self._slider.max:
            self._slider.value += 1 + self._slider.max // 300
            self._next.then(self._editor.messages.guard(self._advance))
        else:
            self._playing = False
            self._draw()

    def _export(self, export: Export) -> None:
        messages, name = self._editor.messages, file_stem(self._editor.result.name) + export.suffix

        def written() -> Generator[Any, None, None]:
            yield export.write()

        def when_ready() -> None:
            if job.error:
                raise job.error
            if job.ended and job.latest and not job.stopped:
                job.stopped = True
                messages.download(name, job.latest, export.media_type)

        messages.note(f"Making {name}…")
        job = Background(written(), messages.guard(when_ready))
        job.start()
