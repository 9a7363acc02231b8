"""One storey of a building file: its tables, and how they are read."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import pairwise
from types import SimpleNamespace
from typing import Annotated

from infillkit.core.errors import InputError, Problem, raise_if_any
from infillkit.core.text import nearest
from infillkit.inputs.defaults import with_defaults
from infillkit.inputs.fields import Number
from infillkit.inputs.hints import plain_answer
from infillkit.inputs.keys import flatten, says_none
from infillkit.inputs.layout import bar_rules
from infillkit.inputs.masonry import Infill, missing_masonry
from infillkit.inputs.member import Reinforced, Size
from infillkit.inputs.opening import OPENINGS, Opening, by_key
from infillkit.inputs.reading import missing, read_table
from infillkit.inputs.rules import broken
from infillkit.inputs.table import AnyTable, Table, field_specs
from infillkit.inputs.wall import Wall, metre_rules, wall_rules

# fmt: off


class Level(Table):
    height: Annotated[float, Number(
        "Storey height", "Between the floors' centre lines.", "mm",
        limits=(500, 20_000), usual=(2000, 8000), slider=(2400, 6000, 50))]
    mass: Annotated[float | None, Number(
        "Mass", "Of the floor on top of this storey, as far as this frame carries it.", "t",
        limits=(0.01, 20_000), usual=(2, 1500), slider=(5, 300, 1))] = None
    stiffness: Annotated[float | None, Number(
        "Own stiffness", "The bare storey's shear over its sway, from your own analysis.", "kN/mm",
        advanced=True, limits=(0.01, 1e6), usual=(1, 5000))] = None
    bare_drift_dls: Annotated[float | None, Number(
        "Own drift, damage", "The bare storey's drift at the damage limit state, from your own "
        "analysis.", "%", advanced=True, limits=(0, 20), usual=(0.03, 2))] = None
    bare_drift_uls: Annotated[float | None, Number(
        "Own drift, ultimate", "Likewise at the ultimate limit state.", "%", advanced=True,
        limits=(0, 20), usual=(0.05, 5))] = None
# fmt: on


@dataclass(frozen=True)
class Storey:
    """A storey as it was read. Its lists run from left to right."""

    level: Level
    columns: list[Size] | None
    beam: Size | None
    clear_lengths: list[float]
    clear_height: float
    walls: list[Wall | None]  # None is an open bay

    def members(self) -> list[tuple[str, Size]]:
        """Those whose sizes are given, each with its kind: "column" or "beam"."""
        columns = [("column", it) for it in self.columns or ()]
        return [*columns, ("beam", self.beam)] if self.beam else columns

    @property
    def has_bars(self) -> bool:
        """Whether the bars of any of its members are given."""
        return any(isinstance(it, Reinforced) for _, it in self.members())


def in_storey(index: int, key: str, value: object, cure: str, place: str = "") -> Problem:
    """A fault at a key of the storey `index`, from 0. `place` is where, such as "bay 2"."""
    where = f"storey {index + 1}, {place}" if place else f"storey {index + 1}"
    return Problem(f"storeys[{index}].{key}".rstrip("."), value, cure, where)


class _Reader:
    """Reads the parts of a storey, and gathers their faults, each with its place."""

    def __init__(self, index: int) -> None:
        self.index = index
        self.problems: list[Problem] = []

    def fault(self, key: str, value: object, cure: str, place: str = "") -> None:
        self.problems.append(in_storey(self.index, key, value, cure, place))

    def faults(self, key: str, problems: Iterable[Problem], place: str) -> None:
        for problem in problems:
            self.fault(f"{key}.{problem.key}".lstrip("."), problem.value, problem.cure, place)

    def table(
        self, model: type[AnyTable], raw: object, key: str, place: str = ""
    ) -> AnyTable | None:
        if not isinstance(raw, Mapping):
            example = ", ".join(f"{field} = ..." for field in list(field_specs(model))[:2])
            self.fault(key, raw, f"is not a table. Write {{ {example} }}.", place)
            return None
        entries = flatten(raw)
        try:
            return read_table(model, entries)
        except InputError as error:
            self.faults(key, error.problems, place)
            return None

    def one_each(
        self, raw: object, key: str, count: int, what: str, hint: str = ""
    ) -> list[object]:
        """An entry for each bay or column. A single entry stands for them all."""
        if not isinstance(raw, list | tuple):
            return [raw] * count
        if len(raw) != count:
            cure = f"has {len(raw)} entries for {count} {what}s. Give one for each{hint}."
            self.fault(key, list(raw), cure, f"{what} {min(len(raw), count) + 1}")
            return []
        return list(raw)

    def member(self, raw: object, key: str, place: str = "") -> Size | None:
        """A size alone, or with any key of the reinforcement a reinforced section."""
        keys = flatten(raw).keys() if isinstance(raw, Mapping) else set()
        if not any(nearest(it, ("bars", "stirrups", "cover")) for it in keys):
            return self.table(Size, raw, key, place)
        if member := self.table(Reinforced, raw, key, place):
            member = with_defaults(member, None)
            name = key.partition("[")[0]
            for fault in broken(SimpleNamespace(**{name: member}), bar_rules(name, member)):
                self.fault(key + fault.key.removeprefix(name), fault.value, fault.cure, place)
        return member

    def columns(self, raw: object, count: int) -> list[Size]:
        if not isinstance(raw, list | tuple):
            size = self.member(raw, "column")
            return [size] * count if size else []
        each = enumerate(self.one_each(raw, "column", count, "column"))
        sizes = [self.member(it, f"column[{i}]", f"column {i + 1}") for i, it in each]
        return [size for size in sizes if size]

    def wall(self, raw: object, bay: int, length: float, height: float) -> Wall | None:
        key, place = f"infills[{bay}]", f"bay {bay + 1}"
        entries = flatten(raw) if isinstance(raw, Mapping) else {"material": raw}
        if says_none(entries.get("material", "")):
            return None
        keys = [name for name in entries if name.startswith("opening.")]
        hole = {name.removeprefix("opening."): entries.pop(name) for name in keys}
        more = self.openings(entries.pop("openings", []), key, place)
        infill, opening = self.table(Infill, entries, key, place), None
        if hole and str(hole.get("kind", "")).lower() != "none":
            opening = self.table(Opening, hole, f"{key}.opening", place)
        if infill is None:
            return None
        specs = field_specs(Infill)
        self.faults(key, (missing(field, specs[field]) for field in missing_masonry(infill)), place)
        if missing_masonry(infill):
            return None
        wall = Wall(with_defaults(infill, None), {}, length, height)
        openings = {name: with_defaults(it, wall) for name, it in by_key(opening, more).items()}
        wall = replace(wall, openings=openings)
        self.faults(key, broken(wall, [*wall_rules(wall, ""), *metre_rules(wall)]), place)
        return wall

    def openings(self, raw: object, key: str, place: str) -> list[Opening]:
        try:
            return OPENINGS.parse(raw)
        except InputError as error:
            self.faults(key, error.problems, place)
        except ValueError as error:
            self.fault(f"{key}.openings", raw, str(error), place)
        return []


def read_storey(raw: object, index: int, bays: list[float]) -> Storey:
    """The storey `index`, from 0 at the ground, over bays of these spans. Raises InputError."""
    reader = _Reader(index)
    if not isinstance(raw, Mapping):
        reader.fault("", raw, "is not a table. Start each storey with [[storeys]].")
        raise InputError(*reader.problems)
    rest = {str(key).strip().lower(): value for key, value in raw.items()}
    raw_column, raw_beam, infills = (rest.pop(key, None) for key in ("column", "beam", "infills"))
    if raw_column is None:
        raw_column = rest.pop("columns", None)
    level = reader.table(Level, rest, "")
    reader.problems = [_with_lists(problem) for problem in reader.problems]
    columns = None if raw_column is None else reader.columns(raw_column, len(bays) + 1)
    beam = None if raw_beam is None else reader.member(raw_beam, "beam")
    if infills is None:
        reader.fault("infills", None, 'is missing. List a masonry for each bay, or "none".')
    if level is None or reader.problems:
        raise InputError(*reader.problems)

    if level.bare_drift_uls and (level.bare_drift_dls or 0) > level.bare_drift_uls:
        cure = "is above the drift at the ultimate limit state. Are the two swapped?"
        reader.fault("bare_drift_dls", level.bare_drift_dls, cure)
    depths = [it.depth for it in columns] if columns else [0.0] * (len(bays) + 1)
    lengths = [span - (a + b) / 2 for span, (a, b) in zip(bays, pairwise(depths), strict=True)]
    # The ground storey stands on its base, as a bay does. An upper one stands on a beam.
    beam_depth = beam.depth if beam else 0
    height = level.height - (beam_depth if index else beam_depth / 2)
    for bay, (span, length) in enumerate(zip(bays, lengths, strict=True), 1):
        if length < span / 4:
            cure = f"leaves little of a bay of {span:g} mm. Check its depth, and building.bays."
            reader.fault("column", None, cure, f"bay {bay}")
    if beam and beam.depth > level.height / 2:
        cure = "is more than half of the storey's height. Reduce it."
        reader.fault("beam.depth", beam.depth, cure)
    raise_if_any(reader.problems)

    each = reader.one_each(infills, "infills", len(bays), "bay", ', with "none" for an open bay')
    walls = [reader.wall(it, bay, lengths[bay], height) for bay, it in enumerate(each)]
    raise_if_any(reader.problems)
    return Storey(level, columns, beam, lengths, height, walls)


def _with_lists(problem: Problem) -> Problem:
    """A storey also has the keys that Level does not declare, so suggest among those too."""
    key = problem.key.partition("].")[2].partition(".")[0]
    known = [*field_specs(Level), "column", "beam", "infills"]
    if key in known:
        return problem
    guess = nearest(key, known)
    cure = f"Did you mean {guess}?" if guess else f"A storey has {', '.join(known)}."
    if key == "weight":
        cure = 'Give mass, which may be a weight: "600 kN".'
    return replace(problem, cure=f"is not a known key. {plain_answer(key) or cure}")
