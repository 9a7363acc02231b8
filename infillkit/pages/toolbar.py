"""The example picker, and open, save and report."""

from collections.abc import Callable

import ipywidgets as w

from infillkit.core.errors import raise_if_any
from infillkit.core.text import listed
from infillkit.core.us_units import Units
from infillkit.data import example_files, read_toml
from infillkit.files.case_file import parse_entries, to_toml
from infillkit.files.link import packed, unpacked
from infillkit.files.text import bad_file, decode, file_stem
from infillkit.inputs.bay import FIELDS
from infillkit.inputs.building import Building, is_building
from infillkit.inputs.document import FORMAT
from infillkit.inputs.hints import unknown_keys
from infillkit.inputs.keys import Entries, flatten, without
from infillkit.pages.browser import AddressWidget
from infillkit.pages.editor import Editor
from infillkit.pages.parts import box, dropdown, is_served, make
from infillkit.pages.report_menu import ReportMenu, ToReport

_OWN_BAY, _SIZES = "New bay", ("frame.span", "frame.height")


class Toolbar:
    def __init__(self, editor: Editor, report: Callable[[], ToReport]) -> None:
        self.editor, menu = editor, ReportMenu(editor, report)
        messages = editor.messages
        self._for_buildings = isinstance(editor.result.case, Building)
        files = (read_toml(f"examples/{name}.toml") for name in example_files())
        self._examples = {
            tables["name"]: without(flatten(tables), "format")
            for tables in files
            if is_building(tables) == self._for_buildings
        }
        self._before: Entries | None = None
        self._origin: Entries | None = None  # the example that the inputs started from
        self._picker = dropdown("Example", self._examples, "ik-example")
        self._undo = messages.button("Undo", self._restore, "ik-hidden")
        self._undo.tooltip = "Bring back the inputs that the example or the file replaced"
        opener = messages.upload("Open", ".toml,.html,.ipynb", self._open)
        buttons = [opener, messages.button("Save", self._save), self._undo]
        if not self._for_buildings:
            buttons.insert(0, messages.button("Your own bay", self._start_own, "ik-own"))
        units = dropdown("Units", [("kN, mm", Units.SI), ("kip, in", Units.US)], "ik-units")
        messages.watch(units, editor.show_in)
        rows = [box([self._picker, units], "ik-row"), box(buttons, "ik-buttons")]
        rows += [box(menu.buttons, "ik-buttons"), menu.widget, messages.widget]
        if is_served():
            rows.append(self._address())
        self.widget = box(rows, "ik-toolbar")
        self._show_example()
        editor.listeners.append(self._show_example)
        editor.typing_listeners.append(self._leave_example)
        messages.watch(self._picker, self._pick)

    def _current_example(self) -> str | None:
        same = (name for name, entries in self._examples.items() if entries == self.editor.entries)
        return next(same, None)

    def _show_example(self) -> None:
        self._picker.value = name = self._current_example()
        self._origin = self._examples[name] if name else self._origin

    def _start_own(self) -> None:
        self._replace(self._examples[_OWN_BAY])
        self.editor.messages.note("Type your own values over these. Nothing else is carried over.")

    def _leave_example(self, key: str) -> None:
        """A size typed far from the example's makes another bay, without its hidden values."""
        entries, origin = self.editor.entries, self._origin or {}
        new, old = entries.get(key), origin.get(key)
        if not (key in _SIZES and isinstance(new, float) and isinstance(old, int | float)):
            return
        if 0.75 < new / old < 1.25:
            return
        hidden = [it for it in origin if entries.get(it) == origin[it] and FIELDS[it].advanced]
        if hidden:
            own = {it: value for it, value in entries.items() if it not in hidden}
            self._replace(own | ({"name": _OWN_BAY} if own.get("name") == origin["name"] else {}))
            self.editor.messages.note(
                "This is another bay, so the example's hidden values are gone: "
                f"{listed([FIELDS[it].label.lower() for it in hidden])}. Its beam, columns and "
                "materials are still in the form: check each, or press “Your own bay”."
            )

    def _pick(self, name: str | None) -> None:
        if name is not None and name != self._current_example():
            self._replace(self._examples[name])

    def _replace(self, entries: Entries) -> None:
        if self._current_example() is None:
            self._before = self.editor.entries
            self._undo.remove_class("ik-hidden")
        self._origin = None
        self.editor.load(entries)

    def _restore(self) -> None:
        """A swap, so that it can be undone in turn."""
        if self._before is not None:
            entries, self._before = self._before, self.editor.entries
            self.editor.load(entries)

    def _open(self, name: str, content: bytes) -> None:
        """A file with bad values opens, to be mended here. One with unknown keys cannot."""
        self._take(parse_entries(decode(content, name), name), name)

    def _take(self, entries: Entries, name: str) -> None:
        if is_building(entries) != self._for_buildings:
            kind = "building" if is_building(entries) else "bay"
            raise bad_file(name, f"describes a {kind}. Open it on the {kind}'s page.")
        model = type(self.editor.result.case)
        if str(entries.get("format", FORMAT)) != str(FORMAT):
            model.from_dict(entries)
        entries = {key: value for key, value in entries.items() if key != "format"}
        raise_if_any(unknown_keys(entries, model)[:8])
        self._replace(entries)

    def _save(self) -> None:
        name = file_stem(str(self.editor.entries.get("name", "")))
        content = to_toml(self.editor.active_entries())
        self.editor.messages.download(f"{name}.toml", content, "application/toml")

    def _address(self) -> AddressWidget:
        """Keeps the case in the page's address, and opens one that is found there."""
        kind = "building" if self._for_buildings else "bay"
        address = make(AddressWidget, "ik-hidden", kind=kind)

        def publish() -> None:
            address.case = packed(self.editor.entries)

        def receive(_: w.Widget, message: dict[str, str], buffers: list[memoryview]) -> None:
            self._take(unpacked(message["case"]), "link")

        address.on_msg(self.editor.messages.guard(receive))
        self.editor.listeners.append(publish)
        publish()
        return address
