"""What the user has entered, and the last valid result. Forms write here, and panels listen."""

from collections.abc import Callable, Mapping

from infillkit.core.errors import InputError, Problem, raise_if_any
from infillkit.core.us_units import Units
from infillkit.inputs.bay import FIELDS, Case, wall_of
from infillkit.inputs.building import Building
from infillkit.inputs.defaults import given
from infillkit.inputs.fields import Spec
from infillkit.inputs.keys import Entries, changed, without
from infillkit.inputs.masonry import MASONRY_KEYS, PRESETS
from infillkit.inputs.plausible import unusual
from infillkit.pages.messages import Messages
from infillkit.studies.assessment import Assessment, assess
from infillkit.views.bay.members import Drawn, reinforced_members


class Editor:
    """Entries stay as typed, valid or not, so that nothing is lost to a mistake."""

    specs: Mapping[str, Spec] = FIELDS  # of the form's keys

    def __init__(self, case: Case | Building) -> None:
        self.messages = Messages()
        self.entries = given(case)
        self.problems: tuple[Problem, ...] = ()
        self.result = assess(case)  # the last valid one
        self.unusual = unusual(case)
        self.listeners: list[Callable[[], None]] = []
        self.typing_listeners: list[Callable[[str], None]] = []  # told the key of a typed value

    def active_entries(self) -> Entries:
        """The entries that make up the case."""
        return self.entries

    def raw(self, key: str) -> object:
        """What was typed for a key, or None."""
        return self.entries.get(key)

    def blank(self, key: str) -> str:
        """What an empty box shows when nothing is assumed for it."""
        return "–"

    def problems_at(self, key: str) -> list[Problem]:
        """The faults to show beside a key's row."""
        return [problem for problem in self.problems if problem.key == key]

    def section_at(self, key: str) -> Drawn | None:
        """The member to draw beside a key such as "beam.stirrups"."""
        members = reinforced_members(self.result.case)
        return next((it for it in members if it.is_beam == ("beam." in key)), None)

    def show_in(self, units: Units) -> None:
        """Show the results in other units."""
        self.messages.units = units
        self._tell()

    def check(self) -> None:
        """Raise InputError if `result` is out of date."""
        raise_if_any(self.problems)

    def set(self, key: str, value: object) -> None:
        """Change one entry."""
        self.load(changed(self.entries, {key: value}))

    def load(self, entries: Entries) -> None:
        """Replace all entries, assess them if they are valid, and tell the listeners."""
        self.entries = dict(entries)
        self.messages.clear()
        try:
            result = assess(type(self.result.case).from_dict(self.active_entries()))
            if isinstance(result, Assessment) and isinstance(self.result, Assessment):
                result.take_over(self.result)
            self.result, self.problems, self.unusual = result, (), unusual(result.case)
        except InputError as error:
            self.problems = error.problems
        self._tell()

    def _tell(self) -> None:
        for listener in self.listeners:
            self.messages.guard(listener)()


class BayEditor(Editor):
    """Switching the wall or the opening off keeps its entries, for when it comes back."""

    result: Assessment

    def __init__(self, case: Case) -> None:
        super().__init__(case)
        self._own_masonry: dict[str, object] = {}
        self._sill: object = None

    def choice(self, key: str) -> str | None:
        """What the switch "infill.material" or "opening.kind" stands at."""
        if key in self.entries:
            return str(self.entries[key]).strip()
        present = any(other.startswith(key.partition(".")[0] + ".") for other in self.entries)
        return None if present else "none"

    def active_entries(self) -> Entries:
        """The entries without those of a wall or an opening that is switched off."""
        entries = self.entries
        if self.choice("infill.material") == "none":
            entries = without(entries, "infill", "opening", "openings")
        if self.choice("opening.kind") == "none":
            entries = without(entries, "opening")
        return entries

    def set(self, key: str, value: object) -> None:
        """Change one entry, with those that must change with it."""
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

    def _masonry(self, material: object) -> dict[str, object]:
        """A preset takes the place of the user's own masonry, which returns with "custom"."""
        own = {key: value for key, value in self.entries.items() if key in MASONRY_KEYS}
        if own:
            self._own_masonry = own
        if material:
            return dict.fromkeys(own)
        preset = PRESETS.get(self.choice("infill.material") or "", PRESETS["T1"])
        needed = {f"infill.{field}": preset[field] for field in ("thickness", "strength")}
        return needed | self._own_masonry | own

    def _opening(self, kind: object) -> dict[str, object]:
        """A first opening is sized to suit the panel."""
        case = self.result.case
        of_length, of_height = (0.25, 0.75) if kind == "door" else (0.4, 0.5)
        height = wall_of(case).height if case.infill else case.clear_height
        sizes: dict[str, object] = {
            "opening.width": round(of_length * case.clear_length, -1),
            "opening.height": round(of_height * height, -1),
        }
        new = {key: size for key, size in sizes.items() if key not in self.entries}
        self._sill = self.entries.get("opening.sill", self._sill)
        return new | {"opening.sill": None if kind == "door" else self._sill}
