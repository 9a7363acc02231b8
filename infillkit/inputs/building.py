"""A plane frame of several bays and storeys."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Annotated, Any, Self

from pydantic import PrivateAttr

from infillkit.core.errors import MOST_PROBLEMS, InputError, Problem, raise_if_any
from infillkit.inputs.bay import FIELDS, Case
from infillkit.inputs.defaults import Entry, completed, entries_of, given, table_entries
from infillkit.inputs.document import Document, given_fields, read_document
from infillkit.inputs.editing import edited, unshared
from infillkit.inputs.fields import Default, Flag, Number, Spec
from infillkit.inputs.keys import Entries
from infillkit.inputs.member import Concrete, Steel
from infillkit.inputs.project import Project
from infillkit.inputs.site import Site
from infillkit.inputs.storey import Storey, in_storey, read_storey
from infillkit.inputs.table import UNSET, Table

MAX_STOREYS, MAX_BAYS = 200, 30
_BETWEEN_BAYS = re.compile(r";|,\s|/(?!(?:2|4|8|16) ?(?:\"|in))")  # but not in 1/2"
# The masonry's fields that a building's check reads.
_USED = ("thickness", "leaves", "strength", "modulus", "cohesion", "unit_weight", "drift_class")


@dataclass(frozen=True)
class _Bays(Spec):
    def parse(self, raw: object) -> list[object]:
        listed = _BETWEEN_BAYS.split(raw[:2000].strip("[] ")) if isinstance(raw, str) else raw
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

    def parse(self, raw: object) -> object:
        if not isinstance(raw, list | tuple) or not raw:
            raise ValueError("is not a list of storeys. Start each with [[storeys]].")
        if len(raw) > MAX_STOREYS:
            raise ValueError(f"has {len(raw)} storeys. Give at most {MAX_STOREYS}.")
        return unshared(raw)

    def accepts(self) -> str:
        return f"up to {MAX_STOREYS} tables [[storeys]]"


# fmt: off
class Layout(Table):
    bays: Annotated[list[float], _Bays("Bays", "Between the columns' centre lines.", "mm")]


class BuildingSite(Site):
    damping: Annotated[float, Number(
        "Damping", "Viscous damping of the spectrum.", "%", advanced=True,
        default=Default(5.0, "EN 1998-1 3.2.2.2"), limits=(0.5, 30), usual=(1, 15),
        slider=(1, 15, 0.5))] = UNSET
    damage_factor: Annotated[float, Number(
        "Damage factor ν", "The action at the damage limit state over that at the ultimate one.",
        advanced=True, default=Default(0.5, "EN 1998-1 4.4.3.2, ordinary buildings; unchecked"),
        limits=(0.1, 1), usual=(0.2, 0.8), slider=(0.2, 0.8, 0.05))] = UNSET
    cross_period: Annotated[float, Number(
        "Cross period", "The building's period across this frame, for the demand on its walls.",
        "s", advanced=True, limits=(0.01, 20), usual=(0.05, 4), slider=(0.05, 2, 0.01),
        default=Default(lambda _, it: 0.05 * (it.height / 1000) ** 0.75,
                        "0.05 H^0.75, EN 1998-1 Eq. 4.6; unchecked"))] = UNSET


class FrameAnalysis(Table):
    detailing: Annotated[str, FIELDS["analysis.detailing"]] = ""
    stiffness_factor: Annotated[float, replace(
        FIELDS["analysis.stiffness_factor"],
        default=Default(0.5, "cracked sections, EN 1998-1 4.3.1"))] = UNSET
    rigid_joints: Annotated[bool, replace(
        FIELDS["analysis.rigid_joints"], help="Joint zones are rigid.",
        default=Default(False, "centre lines"))] = False
    shear_deformation: Annotated[bool, Flag(
        "Shear deformation", "Members deform in shear too.", advanced=True,
        default=Default(False, "bending and axial strain only"))] = False
    opening_factor: Annotated[str, replace(
        FIELDS["analysis.opening_factor"],
        help="The model that reduces a wall's strength for an opening.")] = ""
# fmt: on


class Building(Document):
    """A validated building. Build one with `load_case`, `example` or `Building.from_dict`.

    Each table of its file is an attribute. `storeys` holds the storeys as they were given.

    >>> building = ik.example("three-storey")
    >>> building.building.bays, building.height
    ([5000.0, 2000.0, 5000.0], 9000.0)
    """

    building: Layout
    concrete: Concrete | None = None
    steel: Steel | None = None
    seismic: BuildingSite | None = None
    analysis: FrameAnalysis
    project: Project | None = None
    storeys: Annotated[list[Any], _Storeys("Storeys", "From the ground up.")]
    _storeys: list[Storey] = PrivateAttr(default_factory=list)

    def __init__(self, /, **tables: object) -> None:
        draft = read_document(type(self), tables)
        draft._storeys = _read_storeys(draft)  # a default rests on their heights
        super().__init__(**given_fields(completed(draft)))
        self._storeys = draft._storeys
        raise_if_any(_lacking(self))

    @property
    def height(self) -> float:
        """From the base to the roof, in mm."""
        return sum(storey.level.height for storey in self._storeys)

    def replace(self, changes: Mapping[str, object]) -> Self:
        """A copy with some inputs changed. Raises InputError.

        Args:
            changes: New values by key, in mm, MPa and tonnes. Keys reach into the storeys, which
                count from 0, as do the bays. None removes a key.

        >>> building = ik.example("three-storey").replace({"storeys[0].infills[2]": "none"})
        >>> building.storeys[0]["infills"]
        ['T3', 'T3', 'none']
        """
        return self.from_dict(edited(given(self), changes))


def _read_storeys(building: Building) -> list[Storey]:
    storeys: list[Storey] = []
    problems: list[Problem] = []
    for index, raw in enumerate(building.storeys):
        try:
            storeys.append(read_storey(raw, index, building.building.bays))
        except InputError as error:
            problems += error.problems
        if len(problems) > MOST_PROBLEMS:
            break
    raise_if_any(problems)
    return storeys


def storeys_of(building: Building) -> list[Storey]:
    """The storeys as they were read, from the ground up."""
    return building._storeys


def has_bars(building: Building) -> bool:
    """Whether the bars of any member are given."""
    return any(storey.has_bars for storey in storeys_of(building))


def needs_frame(building: Building) -> bool:
    """Whether the frame must be analysed: some storey does not give its own stiffness."""
    return any(storey.level.stiffness is None for storey in storeys_of(building))


def needs_spectrum(building: Building) -> bool:
    """Whether the spectrum is needed: some storey does not give its own drifts."""
    levels = [storey.level for storey in storeys_of(building)]
    return any(None in (level.bare_drift_dls, level.bare_drift_uls) for level in levels)


def _without_length(storeys: list[Storey]) -> Iterator[Problem]:
    """Rigid joints must leave some length of each column."""
    for index, (below, storey) in enumerate(pairwise(storeys), 1):
        joints = sum(it.beam.depth / 2 for it in (below, storey) if it.beam)
        if storey.level.height <= joints:
            cure = (
                f"leaves no column between the rigid joints, which take {joints:g} mm. Give more, "
                "or shallower beams above and below."
            )
            yield in_storey(index, "height", storey.level.height, cure)


def _lacking(building: Building) -> list[Problem]:
    """What the analysis needs, unless the user's own results stand in for it."""
    problems, frame, spectrum = [], needs_frame(building), needs_spectrum(building)
    own_stiffness = "is missing. Give it, or give every storey's own stiffness."
    own_drifts = "is missing. Give it, or give every storey's own bare drifts."
    if frame and building.concrete is None:
        problems.append(Problem("concrete.strength", None, own_stiffness))
    if spectrum and building.seismic is None:
        problems.append(Problem("seismic.ground_acceleration", None, own_drifts))
    if has_bars(building):
        for_bars = "is missing. It is needed to check the members whose bars are given."
        if building.steel is None:
            problems.append(Problem("steel.yield_strength", None, for_bars))
        if building.concrete is None and not frame:
            problems.append(Problem("concrete.strength", None, for_bars))
    if frame and building.analysis.rigid_joints:
        problems += _without_length(storeys_of(building))
    for index, storey in enumerate(storeys_of(building)):
        for key, value, needed, cure in (
            ("column", storey.columns, frame, own_stiffness),
            ("beam", storey.beam, frame, own_stiffness),
            ("mass", storey.level.mass, frame or spectrum, own_stiffness if frame else own_drifts),
        ):
            if needed and value is None:
                problems.append(in_storey(index, key, None, cure))
    return problems


def assumed_entries(document: Document) -> list[Entry]:
    """The assumed inputs of a bay or a building. Each masonry of a building is listed once."""
    found = {(entry.key, entry.text()): entry for entry in entries_of(document) if entry.source}
    storeys = storeys_of(document) if isinstance(document, Building) else []
    infills = (wall.infill for storey in storeys for wall in storey.walls if wall)
    # Equal values may be given for one wall and assumed for another.
    for infill, _ in dict.fromkeys((it, frozenset(it.model_fields_set)) for it in infills):
        for entry in table_entries(infill, infill.material or "custom masonry"):
            if entry.source and entry.key.rpartition(".")[2] in _USED:
                found[entry.key, entry.text()] = entry
    for index, storey in enumerate(storeys):
        for name, size in storey.members():
            for entry in table_entries(size, f"storeys[{index}].{name}"):
                if entry.source:
                    found[entry.key, entry.text()] = entry
    return list(found.values())


def is_building(entries: Entries) -> bool:
    """Whether the entries describe a building, and not a bay."""
    return any(key.partition(".")[0] in ("building", "storeys") for key in entries)


def case_of(entries: Entries) -> Case | Building:
    """A bay or a building, whichever the entries describe."""
    return (Building if is_building(entries) else Case).from_dict(entries)
