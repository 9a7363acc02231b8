"""The entries of a building, with one storey, or all, chosen for the form."""

import contextlib
import copy
from dataclasses import replace
from typing import Any, TypeAlias, cast

from infillkit.core.errors import Problem
from infillkit.inputs.bay import FIELDS
from infillkit.inputs.building import MAX_STOREYS, Building, storeys_of
from infillkit.inputs.editing import edited
from infillkit.inputs.member import Reinforced
from infillkit.inputs.storey import Level
from infillkit.inputs.table import field_specs
from infillkit.methods.storey_drift.assess import BuildingAssessment
from infillkit.pages.editor import Editor
from infillkit.views.bay.members import Drawn

_Raw: TypeAlias = dict[str, Any]  # a storey as it was typed
_SIZES = [
    f"{member}.{side}"
    for member in ("column", "beam")
    for side in ("depth", "width", "bars", "stirrups", "cover")
]
# The form's keys that start with "storey." stand for the chosen storeys.
SPECS = field_specs(Building) | {
    f"storey.{key}": spec
    for key, spec in (field_specs(Level) | {k: FIELDS[k] for k in _SIZES}).items()
}
SPECS["building.bays"] = replace(SPECS["building.bays"], help="Lengths, like 5000 / 2000 / 5000.")


class BuildingEditor(Editor):
    result: BuildingAssessment
    specs = SPECS

    def __init__(self, building: Building) -> None:
        super().__init__(building)
        self.chosen: int | None = None  # None is every storey
        self._removed: list[_Raw] = []
        self._widest: dict[tuple[int, str], list[object]] = {}

    @property
    def storeys(self) -> list[_Raw]:
        """The storeys as they were typed."""
        found = self.entries.get("storeys")
        return [it for it in found if isinstance(it, dict)] if isinstance(found, list) else []

    @property
    def _bays(self) -> int:
        return len(self.result.case.building.bays)

    def _indices(self) -> list[int]:
        return [index for index in range(len(self.storeys)) if self.chosen in (None, index)]

    def raw(self, key: str) -> object:
        """For several storeys, the value that they share."""
        if not key.startswith("storey."):
            return super().raw(key)
        values = self._in_storeys(key)
        return values[0] if values and values.count(values[0]) == len(values) else None

    def _in_storeys(self, key: str) -> list[object]:
        values = []
        for index in self._indices():
            found: list[object] = [self.storeys[index]]
            for step in key.split(".")[1:]:
                found = [
                    one.get(step) if isinstance(one, dict) else None
                    for it in found
                    for one in (it if isinstance(it, list) else [it])
                ]
            values += found
        return values

    def blank(self, key: str) -> str:
        """A storey's box is empty where the chosen storeys differ."""
        return "varies" if key.startswith("storey.") and any(self._in_storeys(key)) else "–"

    def problems_at(self, key: str) -> list[Problem]:
        """The first fault at this key, in any of the chosen storeys."""
        keys = [key.replace("storey.", f"storeys[{index}].") for index in self._indices()]
        return [problem for problem in self.problems if problem.key in (key, *keys)][:1]

    def section_at(self, key: str) -> Drawn | None:
        """That of the first of the chosen storeys."""
        index, storeys = self.chosen or 0, storeys_of(self.result.case)
        if index >= len(storeys):
            return None
        is_beam, storey = "beam." in key, storeys[index]
        member = storey.beam if is_beam else next(iter(storey.columns or ()), None)
        title = f"{'Beam' if is_beam else 'Column'}, storey {index + 1}"
        return Drawn(title, member, is_beam) if isinstance(member, Reinforced) else None

    def set(self, key: str, value: object) -> None:
        """Change one entry, in each of the chosen storeys if it is a storey's."""
        changes = {key: value}
        if key.startswith("storey."):
            changes = {}
            for index in self._indices():
                own = key.replace("storey.", f"storeys[{index}].")
                name = "columns" if "columns" in self.storeys[index] else "column"
                if ".column." in own and isinstance(each := self.storeys[index].get(name), list):
                    for line in range(len(each)):
                        changes[own.replace("column", f"{name}[{line}]")] = value
                else:
                    changes[own.replace("column", name)] = value
        entries = edited(self.entries, changes)
        if key == "building.bays":
            with contextlib.suppress(ValueError):
                spans = cast(list[float], SPECS[key].parse(value))
                entries["storeys"] = self._with_bays(len(spans))
        self.load(entries)

    def _with_bays(self, count: int) -> list[_Raw]:
        """The walls and columns of bays that were removed come back with them."""
        storeys = _fitted(self.storeys, self._bays)
        for index, storey in enumerate(storeys):
            for key in ("infills", "column", "columns"):
                if isinstance(now := storey.get(key), list):
                    removed = self._widest.get((index, key), [])[len(now) :]
                    storey[key] = self._widest[index, key] = now + removed
        return _fitted(storeys, count)

    def paint(self, storey: int, bay: int, wall: object) -> None:
        """Put a wall into one bay of one storey. Both count from 0."""
        storeys = _fitted(self.storeys, self._bays)
        storeys[storey]["infills"][bay] = wall
        self.load(self.entries | {"storeys": storeys})

    def add_storey(self) -> None:
        """The one that was last removed, or else a copy of the top one."""
        if 0 < len(self.storeys) < MAX_STOREYS:
            storeys = [*self.storeys, self._removed.pop() if self._removed else self.storeys[-1]]
            self.load(self.entries | {"storeys": _fitted(storeys, self._bays)})

    def remove_storey(self) -> None:
        """Take the top storey off, and keep it for `add_storey`."""
        if len(self.storeys) > 1:
            self._removed.append(self.storeys[-1])
            self.load(self.entries | {"storeys": self.storeys[:-1]})


def _fitted(storeys: list[_Raw], bays: int) -> list[_Raw]:
    """Copies, with a wall for each bay and a column for each line. The last one repeats."""
    fitted = [copy.deepcopy(storey) for storey in storeys]
    for storey in fitted:
        if not isinstance(storey.get("infills"), list):
            storey["infills"] = [storey.get("infills", "none")]
        for key, count in (("infills", bays), ("column", bays + 1), ("columns", bays + 1)):
            if isinstance(listed := storey.get(key), list) and listed:
                storey[key] = [copy.deepcopy(it) for it in (listed + listed[-1:] * count)[:count]]
    return fitted
