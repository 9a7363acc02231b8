"""Small widgets that every page is made of."""

import asyncio
import base64
import functools
import html
import secrets
import sys
import traceback
import warnings
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import ipywidgets as w

from infillkit.files.text import GuessedEncoding
from infillkit.model.errors import InputError
from infillkit.plots.picture import Picture, layers
from infillkit.reports.blocks import Block, ReportSection, style_sheet

# ipywidgets leaves a slider's handle nameless to screen readers. The broken image runs the cure.
_NAME_SLIDERS = """<img alt="" src="data:," onerror="
window.ikNameSliders ??= () => document.querySelectorAll('.ik .noUi-handle:not([aria-label])')
  .forEach(it => it.ariaLabel = it.closest('.widget-slider').querySelector('label').textContent);
addEventListener('focusin', ikNameSliders); setTimeout(ikNameSliders, 1000)">"""


@functools.cache
def _shared(kind: type) -> Any:
    return kind()


def make(kind: Any, *classes: str, **traits: Any) -> Any:
    """A widget that is styled by CSS classes.

    A widget's own Layout and Style would be two more models for the browser to load.
    """
    traits.setdefault("layout", _shared(w.Layout))
    if "style" in kind.class_traits():
        traits["style"] = _shared(kind.class_traits()["style"].klass)
    return kind(_dom_classes=classes, **traits)


def box(children: Iterable[Any], *classes: str) -> Any:
    return make(w.Box, *classes, children=tuple(children))


def text(*classes: str, value: str = "") -> Any:
    return make(w.HTML, *classes, value=value)


def set_class(widget: Any, name: str, on: bool) -> None:
    (widget.add_class if on else widget.remove_class)(name)


def blocks_html(*blocks: Block) -> str:
    return ReportSection("", list(blocks)).html()


def styles() -> Any:
    own = (Path(__file__).parent / "style.css").read_text(encoding="utf-8")
    return text("ik-hidden", value=f"<style>{style_sheet()}{own}</style>{_NAME_SLIDERS}")


class Canvas:
    """Shows a picture as two stacked layers. An unchanged layer is not sent again."""

    def __init__(self, picture: Picture) -> None:
        self.picture = picture
        self._layers = text("ik-backdrop"), text("ik-marks")
        layout = w.Layout(flex=f"{picture.size[0]} 1 0", max_width=f"{picture.size[0] * 1.5}px")
        self.widget = make(w.Box, "ik-canvas", children=self._layers, layout=layout)

    def show(self, subject: Any) -> None:
        self._layers[0].value, self._layers[1].value = layers(self.picture, subject)


class Pause:
    """Puts off slow work until the changes have stopped for some seconds."""

    def __init__(self, seconds: float) -> None:
        self._seconds = seconds
        self._due: asyncio.TimerHandle | None = None

    def cancel(self) -> None:
        if self._due:
            self._due.cancel()

    def then(self, work: Callable[[], None]) -> None:
        self.cancel()
        try:
            loop = asyncio.get_running_loop()
        except RuntimeError:  # outside a kernel, nothing would call back
            work()
        else:
            self._due = loop.call_later(self._seconds, work)


class Messages:
    """The place on a page where faults and downloads appear."""

    def __init__(self) -> None:
        self.widget = text("ik-messages")

    def clear(self) -> None:
        self.widget.value = ""

    def fault(self, *lines: str) -> None:
        body = "<br>".join(map(html.escape, lines))
        self.widget.value = f'<div class="ik-fault tex2jax_ignore" role="alert">{body}</div>'

    def note(self, line: str) -> None:
        self.widget.value = f'<div class="ik-note" role="status">{html.escape(line)}</div>'

    def download(self, name: str, content: str | bytes, media_type: str) -> None:
        data = base64.b64encode(content.encode() if isinstance(content, str) else content).decode()
        # The broken image clicks the link, once: a notebook may show this widget again later.
        once = f"window.ik{secrets.token_hex(6)}"
        self.widget.value = (
            f'<div class="ik-note" role="status">Downloaded <a download="{html.escape(name)}" '
            f'href="data:{media_type};base64,{data}">{html.escape(name)}</a><img hidden alt="" '
            f'src="data:," onerror="if(!{once}){{{once}=1;this.previousSibling.click()}}"></div>'
        )

    def guard(self, callback: Callable[..., None]) -> Callable[..., None]:
        """ipywidgets shows a callback's exception nowhere, so show it here."""

        def guarded(*arguments: Any) -> None:
            try:
                callback(*arguments)
            except InputError as error:
                self.fault(*map(str, error.problems))
            except Exception as error:
                traceback.print_exc(file=sys.__stderr__)
                self.fault(
                    f"infillkit failed, by its own fault ({type(error).__name__}: {error}).",
                    "The results may be out of date. Your inputs are intact: save them, and send "
                    "the file with a report of this.",
                )

        return guarded

    def watch(self, widget: Any, callback: Callable[[Any], None]) -> None:
        """Call back with each new value that the user gives a widget."""
        widget.observe(self.guard(lambda change: callback(change["new"])), "value")

    def button(self, label: str, action: Callable[[], None], *classes: str) -> Any:
        button = make(w.Button, *classes, description=label)
        button.on_click(self.guard(lambda _: action()))
        return button

    def upload(self, label: str, accept: str, action: Callable[[str, bytes], None]) -> Any:
        button = make(w.FileUpload, description=label, accept=accept, icon="", tooltip=label)

        def receive(files: Any) -> None:
            if files:
                name, content = files[0]["name"], bytes(files[0]["content"])
                button.value = ()  # so that the same file can be opened again
                with warnings.catch_warnings(
                    record=True, action="always", category=GuessedEncoding
                ) as said:
                    action(name, content)
                for warning in said or ():
                    if warning.category is GuessedEncoding:
                        self.note(str(warning.message))

        self.watch(button, receive)
        return button
