"""A plane frame of several bays and storeys."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Annotated, Any, Self

from pydantic import PrivateAttr

from infillkit.model.case import FIELDS, Case, entries_table
from infillkit.model.document import (
    Document,
    Entry,
    changed,
    entries_of,
    fill_defaults,
    given,
    table_entries,
)
from infillkit.model.errors import Problem, refusal
from infillkit.model.site import Site
from infillkit.model.spec import Default, Flag, Number, Spec
from infillkit.model.storey import Storey, read_storey
from infillkit.model.tables import UNSET, Concrete, Table

MAX_STOREYS, MAX_BAYS = 200, 30
_USED = ("thickness", "strength", "modulus", "cohesion", "unit_weight", "drift_class")
_STEP = re.compile(r"\[(\d+)\]|([^.\[\]]+)")


def _unshared(value: Any) -> Any:
    """A deep copy. copy.deepcopy would keep `[storey] * 3` as one storey, three times over."""
    if isinstance(value, Mapping):
        return {key: _unshared(item) for key, item in value.items()}
    return [_unshared(item) for item in value] if isinstance(value, list | tuple) else value


@dataclass(frozen=True)
class _Bays(Spec):
    def parse(self, raw: object) -> list[float]:
        listed = re.split(r"[/;]|,\s", raw.strip("[] ")) if isinstance(raw, str) else raw
        if not isinstance(listed, list | tuple) or not 1 <= len(listed) <= MAX_BAYS:
            raise ValueError(f"is not a list of 1 to {MAX_BAYS} lengths. Write [5000, 2000, 5000].")
        lengths = []
        for number, length in enumerate(listed, 1):
            try:
                lengths.append(FIELDS["frame.span"].parse(length))
            except ValueError as error:
                raise ValueError(f"bay {number} {error}") from None
        return lengths

    def accepts(self) -> str:
        return f"a list of up to {MAX_BAYS} lengths in mm"


@dataclass(frozen=True)
class _Storeys(Spec):
    """Kept as given. Each is read once the bays are known."""

    def parse(self, raw: object) -> list[Any]:
        if not isinstance(raw, list | tuple) or not raw:
            raise ValueError("is not a list of storeys. Start each with [[storeys]].")
        if len(raw) > MAX_STOREYS:
            raise ValueError(f"has {len(raw)} storeys. Give at most {MAX_STOREYS}.")
        return _unshared(raw)

    def accepts(self) -> str:
        return f"up to {MAX_STOREYS} tables [[storeys]]"


# fmt: off
class Layout(Table):
    bays: Annotated[list[float], _Bays("Bays", "Between the columns' centre lines.", "mm")]


class BuildingSite(Site):
    damping: Annotated[float, Number(
        "Damping", "Viscous damping of the spectrum.", "%", advanced=True,
        default=Default(5.0, "EN 1998-1 3.2.2.2"), limits=(0.5, 30), slider=(1, 15, 0.5))] = UNSET
    damage_factor: Annotated[float, Number(
        "Damage factor ν", "The action at the damage limit state over that at the ultimate one.",
        advanced=True, default=Default(0.5, "EN 1998-1 4.4.3.2, ordinary buildings; unchecked"),
        limits=(0.1, 1), slider=(0.2, 0.8, 0.05))] = UNSET
    cross_period: Annotated[float, Number(
        "Cross period", "The building's period across this frame, for the demand on its walls.",
        "s", advanced=True, limits=(0.01, 20), slider=(0.05, 2, 0.01),
        default=Default(lambda _, it: 0.05 * (it.height / 1000) ** 0.75,
                        "0.05 H^0.75, EN 1998-1 Eq. 4.6; unchecked"))] = UNSET


class FrameAnalysis(Table):
    stiffness_factor: Annotated[float, replace(
        FIELDS["analysis.stiffness_factor"],
        default=Default(0.5, "cracked sections, EN 1998-1 4.3.1"))] = UNSET
    rigid_joints: Annotated[bool, replace(
        FIELDS["analysis.rigid_joints"], help="Joint zones are rigid.")] = False
    shear_deformation: Annotated[bool, Flag(
        "Shear deformation", "Members deform in shear too.", advanced=True,
        default=Default(False, "bending and axial strain only"))] = False
    opening_factor: Annotated[str, replace(
        FIELDS["analysis.opening_factor"],
        help="The model that reduces a wall's strength for an opening.")] = ""
# fmt: on


class Building(Document):
    """A validated building. Build one with `load_case`, `example` or `Building.from_dict`."""

    building: Layout
    concrete: Concrete | None = None
    seismic: BuildingSite | None = None
    analysis: FrameAnalysis
    storeys: Annotated[list[Any], _Storeys("Storeys", "From the ground up.")]
    _read: list[Storey] = PrivateAttr(default_factory=list)
    _assumed: list[Entry] = PrivateAttr(default_factory=list)

    def _complete(self) -> list[Problem]:
        read = [
            read_storey(raw, index, self.building.bays) for index, raw in enumerate(self.storeys)
        ]
        if problems := [problem for _, found in read for problem in found]:
            return problems
        self._read = [storey for storey, _ in read if storey]
        fill_defaults(self)
        self._assumed = _find_assumed(self)
        return _lacking(self)

    @property
    def height(self) -> float:
        return sum(storey.level.height for storey in storeys_of(self))

    def replace(self, changes: Mapping[str, Any]) -> Self:
        """A copy with other values at keys such as "storeys[0].infills[2]". None removes one."""
        return self.from_dict(edited(given(self), changes))

    def _repr_html_(self) -> str:
        return entries_table(self)


def storeys_of(building: Building) -> list[Storey]:
    private = building.__pydantic_private__ or {}  # several times quicker than the attribute
    return private["_read"]


def needs_frame(building: Building) -> bool:
    return any(storey.level.stiffness is None for storey in storeys_of(building))


def needs_spectrum(building: Building) -> bool:
    levels = [storey.level for storey in storeys_of(building)]
    return any(None in (level.bare_drift_dls, level.bare_drift_uls) for level in levels)


def _lacking(building: Building) -> list[Problem]:
    """What the analysis needs, unless the user's own results stand in for it."""
    problems, frame, spectrum = [], needs_frame(building), needs_spectrum(building)
    own_stiffness = "is missing. Give it, or give every storey's own stiffness."
    own_drifts = "is missing. Give it, or give every storey's own bare drifts."
    if frame and building.concrete is None:
        problems.append(Problem("concrete.strength", None, own_stiffness))
    if spectrum and building.seismic is None:
        problems.append(Problem("seismic.ground_acceleration", None, own_drifts))
    for index, storey in enumerate(storeys_of(building)):
        for key, value, needed, cure in (
            ("column", storey.columns, frame, own_stiffness),
            ("beam", storey.beam, frame, own_stiffness),
            ("mass", storey.level.mass, frame or spectrum, own_stiffness if frame else own_drifts),
        ):
            if needed and value is None:
                problems.append(
                    Problem(f"storeys[{index}].{key}", None, cure, f"storey {index + 1}")
                )
    return problems


def assumed_entries(building: Building) -> list[Entry]:
    return building._assumed


def _find_assumed(building: Building) -> list[Entry]:
    """The building's own, then each masonry's once."""
    found = {(entry.key, entry.text()): entry for entry in entries_of(building) if entry.source}
    walls = (panel.infill for storey in storeys_of(building) for panel in storey.panels if panel)
    for wall in {
        (*wall.__dict__.values(), *sorted(wall.model_fields_set)): wall for wall in walls
    }.values():
        for entry in table_entries(wall, wall.material or "custom masonry"):
            if entry.source and entry.key.rpartition(".")[2] in _USED:
                found[entry.key, entry.text()] = entry
    return list(found.values())


def edited(entries: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """As `changed`, with keys that also reach into the storeys."""
    inner = {key: value for key, value in changes.items() if key.startswith("storeys[")}
    result = changed(entries, {key: changes[key] for key in changes if key not in inner})
    if inner:
        result["storeys"] = _unshared(result.get("storeys"))
    for key, value in inner.items():
        *steps, last = [int(index) if index else name for index, name in _STEP.findall(key)]
        try:
            place: Any = result
            for step in steps:
                if isinstance(step, int) and isinstance(place[step], str):
                    place[step] = {"material": place[step]}
                place = place[step] if isinstance(step, int) else place.setdefault(step, {})
            if isinstance(last, int) and not isinstance(place, list):
                raise TypeError
            if value is None or (isinstance(value, str) and not value.strip()):
                place.pop(last, None) if isinstance(last, str) else place.pop(last)
            else:
                place[last] = value
        except (LookupError, TypeError, AttributeError):
            cure = "is not in this building. Storeys and bays count from 0 in keys."
            raise refusal(key, value, cure) from None
    return result


def is_building(entries: Mapping[str, Any]) -> bool:
    return any(key.partition(".")[0] in ("building", "storeys") for key in entries)


def case_of(entries: Mapping[str, Any]) -> Any:
    """A bay or a building, whichever the entries describe."""
    return (Building if is_building(entries) else Case).from_dict(entries)
