"""The example picker, and open, save and report."""

import os
from collections.abc import Callable
from typing import Any

import ipywidgets as w

from infillkit.data import SERVED_AT, example_files, read_toml
from infillkit.files.case_file import parse_entries, to_toml
from infillkit.files.link import packed, unpacked
from infillkit.files.text import decode, file_stem
from infillkit.model.building import Building, is_building
from infillkit.model.document import FORMAT, flatten, unknown_keys
from infillkit.model.errors import InputError, refusal
from infillkit.widgets.editor import Editor
from infillkit.widgets.parts import box, make, text


class Toolbar:
    def __init__(self, editor: Editor, report: Callable[[], str]) -> None:
        self.editor, self._report = editor, report
        messages = editor.messages
        self._for_buildings = isinstance(editor.result.case, Building)
        files = (read_toml(f"examples/{name}.toml") for name in example_files())
        self._examples = {
            tables["name"]: _without_format(flatten(tables))
            for tables in files
            if is_building(tables) == self._for_buildings
        }
        self._before: dict[str, Any] | None = None
        self._picker = make(
            w.Dropdown, "ik-example", options=list(self._examples), description="Example"
        )
        self._undo = messages.button("Undo", self._restore, "ik-hidden")
        self._undo.tooltip = "Bring back the inputs that the example or the file replaced"
        buttons = [
            messages.upload("Open", ".toml,.html,.ipynb", self._open),
            messages.button("Save", self._save),
            messages.button("Download report", self._download, "ik-primary"),
            self._undo,
        ]
        rows = [box([self._picker], "ik-row"), box(buttons, "ik-buttons"), messages.widget]
        if os.environ.get(SERVED_AT):
            rows += self._link_widgets()
        self.widget = box(rows, "ik-toolbar")
        self._show_example()
        editor.listeners.append(self._show_example)
        messages.watch(self._picker, self._pick)

    def _current_example(self) -> str | None:
        same = (name for name, entries in self._examples.items() if entries == self.editor.entries)
        return next(same, None)

    def _show_example(self) -> None:
        self._picker.value = self._current_example()

    def _pick(self, name: str | None) -> None:
        if name is not None and name != self._current_example():
            self._replace(self._examples[name])

    def _replace(self, entries: dict[str, Any]) -> None:
        if self._current_example() is None:
            self._before = self.editor.entries
            self._undo.remove_class("ik-hidden")
        self.editor.load(entries)

    def _restore(self) -> None:
        """A swap, so that it can be undone in turn."""
        if self._before is not None:
            entries, self._before = self._before, self.editor.entries
            self.editor.load(entries)

    def _link_widgets(self) -> list[Any]:
        """The two ends of the page's link.js, which keeps the case in the address."""
        incoming, outgoing = (
            make(w.Text, "ik-link-in", "ik-hidden"),
            text("ik-link-out", "ik-hidden"),
        )
        kind = "building" if self._for_buildings else "bay"

        def publish() -> None:
            outgoing.value = f'<i data-kind="{kind}" data-case="{packed(self.editor.entries)}"></i>'

        self.editor.messages.watch(
            incoming, lambda value: self._take(unpacked(value.partition(" ")[2]), "link")
        )
        self.editor.listeners.append(publish)
        publish()
        return [incoming, outgoing]

    def _open(self, name: str, content: bytes) -> None:
        """A file with bad values opens, to be mended here. One with unknown keys cannot."""
        self._take(parse_entries(decode(content, name), name), name)

    def _take(self, entries: dict[str, Any], name: str) -> None:
        if is_building(entries) != self._for_buildings:
            kind = "building" if is_building(entries) else "bay"
            raise refusal("file", name, f"describes a {kind}. Open it on the {kind}'s page.")
        model = type(self.editor.result.case)
        if str(entries.get("format", FORMAT)) != str(FORMAT):
            model.from_dict(entries)
        entries = _without_format(entries)
        if problems := unknown_keys(entries, model):
            raise InputError(*problems[:8])
        self._replace(entries)

    def _save(self) -> None:
        name = file_stem(str(self.editor.entries.get("name", "")))
        content = to_toml(self.editor.active_entries())
        self.editor.messages.download(f"{name}.toml", content, "application/toml")

    def _download(self) -> None:
        name = file_stem(self.editor.valid_result().name)
        self.editor.messages.note("Writing the report…")
        self.editor.messages.download(f"{name}.html", self._report(), "text/html")


def _without_format(entries: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in entries.items() if key != "format"}
