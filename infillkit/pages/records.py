"""The ground motions that a user has added to the building's page."""

import html
from collections.abc import Callable

import ipywidgets as w

from infillkit.core.errors import InputError, input_error
from infillkit.files.records import UNITS, parse_record
from infillkit.pages.messages import Messages
from infillkit.pages.parts import box, make, set_class, text
from infillkit.views.past_yield.earthquakes import Chosen

_MOST = 20


class RecordShelf:
    """Each file is kept with the unit and the step that were chosen when it was read."""

    def __init__(self, messages: Messages) -> None:
        self.listeners: list[Callable[[], None]] = []
        self.changes = 0
        self._chosen = Chosen()
        self._waiting: tuple[bytes, str] | None = None  # a file that lacks its unit or its step
        self._unit = make(
            w.Dropdown,
            "ik-short",
            options=[("choose", None), *((it, it) for it in UNITS)],
            description="Its unit",
        )
        self._step = make(w.Text, "ik-short", description="Its step (s)", continuous_update=False)
        self._scale = make(
            w.Text, "ik-short", "ik-scale", value="1", description="Scale", continuous_update=False
        )
        self._names, self._clear = (
            text("ik-names"),
            messages.button("Remove them", self._empty, "ik-hidden"),
        )
        messages.watch(self._scale, lambda _: self._tell())
        for asked in (self._unit, self._step):
            asked.add_class("ik-hidden")
            messages.watch(asked, lambda _: self._read())
        self._messages = messages
        add = messages.upload("Add a record", "", self._add)
        self.widget = box(
            [add, self._unit, self._step, self._scale, self._names, self._clear],
            "ik-controls",
            "ik-study",
            "ik-shelf",
        )

    def chosen(self) -> Chosen:
        """The records and their scale."""
        return self._chosen._replace(scale=self._scale.value)

    def _add(self, name: str, content: bytes) -> None:
        if len(self._chosen.motions) >= _MOST:
            raise input_error(
                "file",
                name,
                f"is one more than the {_MOST} records that a page takes. Remove them first.",
            )
        self._waiting = None  # so that emptying the boxes reads nothing
        self._unit.value, self._step.value = None, ""
        self._waiting = content, name
        self._read()

    def _read(self) -> None:
        if self._waiting is None:
            return
        try:
            motion = parse_record(*self._waiting, self._unit.value, self._step.value or None)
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
        self._names.value = html.escape(
            ", ".join(f"{it.name} ({it.pga:.2g} g)" for it in self._chosen.motions)
        )
        set_class(self._clear, "ik-hidden", not self._chosen.motions)
        for listener in self.listeners:
            listener()
