"""The ground motions that a user has added to the building's page."""

import html
from collections.abc import Callable

from infillkit.core.errors import InputError
from infillkit.files.records import UNITS, parse_record
from infillkit.files.text import bad_file
from infillkit.pages.messages import Messages
from infillkit.pages.parts import box, dropdown, entry_box, set_class, text
from infillkit.views.past_yield.earthquakes import Chosen

_MOST = 20


class RecordShelf:
    """Each file is kept with the unit and the step that were chosen when it was read."""

    def __init__(self, messages: Messages) -> None:
        self.listeners: list[Callable[[], None]] = []
        self.changes = 0
        self._chosen = Chosen()
        self._waiting: tuple[bytes, str] | None = None  # a file that lacks its unit or its step
        self._unit = dropdown("Its unit", [("choose", ""), *((it, it) for it in UNITS)], "ik-short")
        self._step = entry_box("Its step (s)", "ik-short")
        self._scale = entry_box("Scale", "ik-short", "ik-scale", value="1")
        self._names = text("ik-names")
        self._clear = messages.button("Remove them", self._empty, "ik-hidden")
        messages.watch(self._scale, lambda _: self._tell())
        for asked in (self._unit, self._step):
            asked.add_class("ik-hidden")
            messages.watch(asked, lambda _: self._read())
        self._messages = messages
        add = messages.upload("Add a record", "", self._add)
        controls = [add, self._unit, self._step, self._scale, self._names, self._clear]
        self.widget = box(controls, "ik-controls", "ik-study", "ik-shelf")

    def chosen(self) -> Chosen:
        """The records and their scale."""
        return self._chosen._replace(scale=self._scale.value)

    def _add(self, name: str, content: bytes) -> None:
        if len(self._chosen.motions) >= _MOST:
            cure = f"is one more than the {_MOST} records that a page takes. Remove them first."
            raise bad_file(name, cure)
        self._waiting = None  # so that emptying the boxes reads nothing
        self._unit.value = self._step.value = ""
        self._waiting = content, name
        self._read()

    def _read(self) -> None:
        if self._waiting is None:
            return
        try:
            unit, step = self._unit.value or None, self._step.value or None
            motion = parse_record(*self._waiting, unit, step)
        except InputError as error:
            for key, asked in (("unit", self._unit), ("step", self._step)):
                if any(it.key == key for it in error.problems):
                    asked.remove_class("ik-hidden")
            raise
        self._chosen = Chosen((*self._chosen.motions, motion))
        self._waiting = None
        self._messages.clear()
        for asked in (self._unit, self._step):
            asked.add_class("ik-hidden")
        self._tell()

    def _empty(self) -> None:
        self._chosen = Chosen()
        self._tell()

    def _tell(self) -> None:
        self.changes += 1
        names = (f"{it.name} ({it.pga:.2g} g)" for it in self._chosen.motions)
        self._names.value = html.escape(", ".join(names))
        set_class(self._clear, "ik-hidden", not self._chosen.motions)
        for listener in self.listeners:
            listener()
