"""Tabs. Each is built when it is first opened, and drawn only while it shows."""

from collections.abc import Callable, Mapping

import ipywidgets as w

from infillkit.methods.method import AnyMethod
from infillkit.pages.messages import Messages
from infillkit.pages.parts import Live, box, make
from infillkit.render.blocks import ReportSection


class Switch(Live):
    """Buttons that choose one of several parts."""

    def __init__(
        self, messages: Messages, makers: Mapping[str, Callable[[], Live]], look: str
    ) -> None:
        self._makers = makers
        self._opened: dict[str, Live] = {}
        self._buttons = make(w.ToggleButtons, look, options=list(makers))
        self._body = box([], "ik-body")
        self.widget = box([self._buttons, self._body], "ik-switch")
        messages.watch(self._buttons, lambda _: self.refresh())

    def refresh(self) -> None:
        """Draw the chosen part alone."""
        name = self._buttons.value
        if name not in self._opened:
            self._opened[name] = self._makers[name]()
            # The styles show a part only under its own button, and say "Working" meanwhile.
            self._opened[name].widget.add_class(f"ik-part-{self._buttons.index + 1}")
        self._opened[name].refresh()
        self._body.children = (self._opened[name].widget,)

    def for_report(self) -> list[AnyMethod | ReportSection]:
        """That of every part that has been opened."""
        return [extra for part in self._opened.values() for extra in part.for_report()]
