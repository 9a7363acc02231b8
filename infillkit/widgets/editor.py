"""What the user has entered, and the last valid result. Forms write here, and panels listen."""

from collections.abc import Callable, Mapping
from typing import Any

from infillkit.model.case import Case
from infillkit.model.document import changed, given, without
from infillkit.model.errors import InputError, Problem
from infillkit.model.tables import MASONRY_KEYS, PRESETS
from infillkit.studies.assessment import Assessment, assess
from infillkit.widgets.parts import Messages


class Editor:
    """Entries stay as typed, valid or not, so that nothing is lost to a mistake."""

    def __init__(self, case: Any) -> None:
        self.messages = Messages()
        self.entries: dict[str, Any] = given(case)
        self.problems: tuple[Problem, ...] = ()
        self.result: Any = assess(case)
        self.listeners: list[Callable[[], None]] = []

    def active_entries(self) -> dict[str, Any]:
        return self.entries

    def raw(self, key: str) -> Any:
        return self.entries.get(key)

    def blank(self, key: str) -> str:
        """What an empty box shows when nothing is assumed for it."""
        return "–"

    def problems_at(self, key: str) -> list[Problem]:
        return [problem for problem in self.problems if problem.key == key]

    def valid_result(self) -> Any:
        """Never a stale one."""
        if self.problems:
            raise InputError(*self.problems)
        return self.result

    def set(self, key: str, value: Any) -> None:
        self.load(changed(self.entries, {key: value}))

    def load(self, entries: Mapping[str, Any]) -> None:
        self.entries = dict(entries)
        self.messages.clear()
        try:
            result = assess(type(self.result.case).from_dict(self.active_entries()))
            if isinstance(result, Assessment):
                result.take_over(self.result)
            self.result, self.problems = result, ()
        except InputError as error:
            self.problems = error.problems
        self.notify()

    def notify(self) -> None:
        for listener in self.listeners:
            self.messages.guard(listener)()


class BayEditor(Editor):
    """Switching the wall or the opening off keeps its entries, for when it comes back."""

    def __init__(self, case: Case) -> None:
        super().__init__(case)
        self._own_masonry: dict[str, Any] = {}
        self._sill: Any = None

    def choice(self, key: str) -> str | None:
        """What the switch "infill.material" or "opening.kind" stands at."""
        if key in self.entries:
            return str(self.entries[key]).strip()
        present = any(other.startswith(key.partition(".")[0] + ".") for other in self.entries)
        return None if present else "none"

    def active_entries(self) -> dict[str, Any]:
        entries = self.entries
        if self.choice("infill.material") == "none":
            entries = without(without(entries, "infill"), "opening")
        if self.choice("opening.kind") == "none":
            entries = without(entries, "opening")
        return entries

    def set(self, key: str, value: Any) -> None:
        switches = {"infill.material": self._masonry, "opening.kind": self._opening}
        more = switches[key](value) if key in switches and value != "none" else {}
        known = self.entries | self._own_masonry
        borrowed = [name for name in more if name in MASONRY_KEYS and name not in known]
        replaced = [name for name in more if name in MASONRY_KEYS and more[name] is None]
        self.load(changed(self.entries, more | {key: value}))
        if replaced:
            self.messages.note("The preset replaces your masonry. Choose custom to get it back.")
        elif borrowed:
            self.messages.note(f"A preset lent you {' and '.join(borrowed)}. Enter your own.")

    def _masonry(self, material: str | None) -> dict[str, Any]:
        """A preset takes the place of the user's own masonry, which returns with "custom"."""
        own = {key: value for key, value in self.entries.items() if key in MASONRY_KEYS}
        if own:
            self._own_masonry = own
        if material:
            return dict.fromkeys(own)
        preset = PRESETS.get(self.choice("infill.material") or "", PRESETS["T1"])
        needed = {f"infill.{field}": preset[field] for field in ("thickness", "strength")}
        return needed | self._own_masonry | own

    def _opening(self, kind: str) -> dict[str, Any]:
        """A first opening is sized to suit the panel."""
        case = self.result.case
        share = (0.25, 0.75) if kind == "door" else (0.4, 0.5)
        sizes = {
            "opening.width": round(share[0] * case.clear_length, -1),
            "opening.height": round(share[1] * case.clear_height, -1),
        }
        new = {key: size for key, size in sizes.items() if key not in self.entries}
        self._sill = self.entries.get("opening.sill", self._sill)
        return new | {"opening.sill": None if kind == "door" else self._sill}
