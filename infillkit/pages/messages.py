"""The place on a page where faults, notes and downloads appear."""

import base64
import html
import sys
import traceback
import warnings
from collections.abc import Callable
from typing import Any

import ipywidgets as w

from infillkit.core.errors import InputError
from infillkit.core.us_units import Units, shown_in
from infillkit.files.text import MAX_BYTES, Remark
from infillkit.pages.browser import MessageWidget, UploadWidget
from infillkit.pages.parts import make


class Messages:
    """Also makes controls whose faults appear there."""

    def __init__(self) -> None:
        self.widget = make(MessageWidget, "ik-messages")
        self.units = Units.SI  # in which every callback writes its results

    def clear(self) -> None:
        """Show nothing."""
        self.widget.value = ""

    def fault(self, *lines: str) -> None:
        """Show what went wrong, as plain text."""
        body = "<br>".join(map(html.escape, lines))
        self.widget.value = f'<div class="ik-fault tex2jax_ignore" role="alert">{body}</div>'

    def note(self, line: str) -> None:
        """Show a remark, as plain text."""
        self.widget.value = f'<div class="ik-note" role="status">{html.escape(line)}</div>'

    def download(self, name: str, content: str | bytes, media_type: str) -> None:
        """Have the browser save a file."""
        data = base64.b64encode(content.encode() if isinstance(content, str) else content).decode()
        self.clear()  # so that the same file twice in a row is a change too
        self.widget.value = (
            f'<div class="ik-note" role="status">Downloaded <a download="{html.escape(name)}" '
            f'href="data:{media_type};base64,{data}">{html.escape(name)}</a></div>'
        )

    def guard(self, callback: Callable[..., None]) -> Callable[..., None]:
        """ipywidgets shows a callback's exception nowhere, so show it here."""

        def guarded(*arguments: object) -> None:
            try:
                with shown_in(self.units):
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

    def watch(self, widget: w.Widget, callback: Callable[[Any], None]) -> None:
        """Call back with each new value that the user gives a widget."""
        widget.observe(self.guard(lambda change: callback(change["new"])), "value")

    def button(self, label: str, action: Callable[[], None], *classes: str) -> w.Button:
        """A button whose faults appear here."""
        button = make(w.Button, *classes, description=label)
        button.on_click(self.guard(lambda _: action()))
        return button

    def upload(self, label: str, accept: str, action: Callable[[str, bytes], None]) -> UploadWidget:
        """A button that opens a file, and gives its name and its content to `action`."""
        # One byte more than the limit is enough to say that a file is too large.
        button = make(UploadWidget, description=label, accept=accept, most_bytes=MAX_BYTES + 1)

        def receive(_: w.Widget, message: dict[str, str], buffers: list[memoryview]) -> None:
            with warnings.catch_warnings(record=True, action="always", category=Remark) as said:
                action(message["name"], b"".join(buffers))
            if remarks := [str(it.message) for it in said or () if issubclass(it.category, Remark)]:
                self.note(" ".join(remarks))

        button.on_msg(self.guard(receive))
        return button
