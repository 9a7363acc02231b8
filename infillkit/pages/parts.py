"""Small widgets that every page is made of."""

import asyncio
import functools
import html
import os
from collections.abc import Callable, Iterable
from typing import TypeVar

import ipywidgets as w

from infillkit.core.us_units import in_units
from infillkit.data import SERVED_AT
from infillkit.methods.method import AnyMethod
from infillkit.pages.browser import PageWidget
from infillkit.render.blocks import Block, ReportSection, blocks_html

_Widget = TypeVar("_Widget", bound=w.Widget)


class Live:
    """A part of a page that follows the case."""

    widget: w.Widget

    def refresh(self) -> None:
        """Show the editor's present result."""

    def for_report(self) -> list[AnyMethod | ReportSection]:
        """What the user has opened or made here that the report should add."""
        return []


class Following(Live):
    """A widget that is shown anew on each change, by `refresh`."""

    def __init__(self, widget: w.Widget, refresh: Callable[[], None]) -> None:
        self.widget, self._refresh = widget, refresh

    def refresh(self) -> None:
        """Show it."""
        self._refresh()


def written(look: str, blocks: Callable[[], Iterable[Block]]) -> Live:
    """Blocks that are written anew on each change."""
    widget = text(look)

    def write() -> None:
        widget.value = blocks_html(*blocks())

    return Following(widget, write)


def is_served() -> bool:
    """Whether this kernel is behind `infillkit serve`, and not a notebook."""
    return bool(os.environ.get(SERVED_AT))


@functools.cache
def _shared(kind: type[w.Widget]) -> w.Widget:
    return kind()


def make(kind: type[_Widget], /, *classes: str, **traits: object) -> _Widget:
    """A widget that is styled by CSS classes.

    A widget's own Layout and Style would be two more models for the browser to load.
    """
    traits.setdefault("layout", _shared(w.Layout))
    if "style" in kind.class_traits():
        traits["style"] = _shared(kind.class_traits()["style"].klass)
    return kind(_dom_classes=classes, **traits)


def box(children: Iterable[w.Widget], *classes: str) -> w.Box:
    """A container. Its classes set its direction."""
    return make(w.Box, *classes, children=tuple(children))


def text(*classes: str, value: str = "") -> w.HTML:
    """HTML. Escape all that a user has typed."""
    return make(w.HTML, *classes, value=value)


def dropdown(label: str, options: Iterable[object], *classes: str, **traits: object) -> w.Dropdown:
    """A list to choose from. An option is a word, or a label with its value.

    No value may be None: ipywidgets reads that as nothing chosen, and the list goes blank.
    """
    return make(w.Dropdown, *classes, options=list(options), description=label, **traits)


def entry_box(label: str, *classes: str, **traits: object) -> w.Text:
    """A box to type in, which reports its value when the user has finished."""
    return make(w.Text, *classes, description=label, continuous_update=False, **traits)


def as_html(sentence: str) -> str:
    """A sentence about results, in the units that are shown, and safe to put on a page."""
    return html.escape(in_units(sentence))


def page_box(children: Iterable[w.Widget], look: str) -> w.Box:
    """The outermost box of a dashboard or a panel."""
    return box([make(PageWidget, "ik-hidden", served=is_served()), *children], "ik", look)


def set_class(widget: w.DOMWidget, name: str, on: bool) -> None:
    """Give a widget a CSS class, or take it away."""
    (widget.add_class if on else widget.remove_class)(name)


class Pause:
    """Puts off slow work until the changes have stopped for some seconds."""

    def __init__(self, seconds: float) -> None:
        self._seconds = seconds
        self._due: asyncio.TimerHandle | None = None

    def cancel(self) -> None:
        """Forget the work that is waiting."""
        if self._due:
            self._due.cancel()

    def then(self, work: Callable[[], None]) -> None:
        """Do this work after the pause, in place of any that is waiting."""
        self.cancel()
        try:
            loop = asyncio.get_running_loop()
        except RuntimeError:  # outside a kernel, nothing would call back
            work()
        else:
            self._due = loop.call_later(self._seconds, work)


def row_class(key: str) -> str:
    """The CSS class of a key's row in a form."""
    return "ik-" + key.replace(".", "-")
