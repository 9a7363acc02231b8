"""One storey of a building file: its tables, and how they are read."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from types import SimpleNamespace
from typing import Annotated, Any

from infillkit.model import checks
from infillkit.model.case import FIELDS
from infillkit.model.document import (
    field_specs,
    fill_table,
    flatten,
    is_required,
    missing,
    unknown_keys,
)
from infillkit.model.errors import Problem
from infillkit.model.spec import Number
from infillkit.model.tables import Infill, Opening, Table
from infillkit.model.text import nearest


# fmt: off
class Size(Table):
    depth: Annotated[float, FIELDS["column.depth"]]
    width: Annotated[float, FIELDS["column.width"]]


class Level(Table):
    height: Annotated[float, Number(
        "Storey height", "Between the floors' centre lines.", "mm",
        limits=(500, 20_000), slider=(2400, 6000, 50))]
    mass: Annotated[float | None, Number(
        "Mass", "Of the floor on top of this storey, as far as this frame carries it.", "t",
        limits=(0.01, 20_000), slider=(5, 300, 1))] = None
    stiffness: Annotated[float | None, Number(
        "Own stiffness", "The bare storey's shear over its sway, from your own analysis.", "kN/mm",
        advanced=True, limits=(0.01, 1e6))] = None
    bare_drift_dls: Annotated[float | None, Number(
        "Own drift, damage", "The bare storey's drift at the damage limit state, from your own "
        "analysis.", "%", advanced=True, limits=(0, 20))] = None
    bare_drift_uls: Annotated[float | None, Number(
        "Own drift, ultimate", "Likewise at the ultimate limit state.", "%", advanced=True,
        limits=(0, 20))] = None
# fmt: on


@dataclass(frozen=True)
class Panel:
    """The wall in one bay of one storey."""

    infill: Infill
    opening: Opening | None
    clear_length: float
    clear_height: float


@dataclass(frozen=True)
class Storey:
    level: Level
    columns: list[Size] | None  # from left to right
    beam: Size | None
    clear_lengths: list[float]
    panels: list[Panel | None]


class _Reader:
    """Gathers a storey's faults, each with its place."""

    def __init__(self, index: int) -> None:
        self.index = index
        self.problems: list[Problem] = []

    def fault(self, key: str, value: Any, cure: str, place: str = "") -> None:
        where = f"storey {self.index + 1}" + f", {place}" * bool(place)
        self.problems.append(
            Problem(f"storeys[{self.index}].{key}".rstrip("."), value, cure, where)
        )

    def table(self, model: Any, raw: Any, key: str, place: str = "") -> Any:
        if not isinstance(raw, Mapping):
            example = ", ".join(f"{field} = ..." for field in list(field_specs(model))[:2])
            self.fault(key, raw, f"is not a table. Write {{ {example} }}.", place)
            return None
        entries, specs, values = flatten(raw), field_specs(model), {}
        found = unknown_keys(entries, model)
        for field, spec in specs.items():
            if field in entries:
                try:
                    values[field] = spec.parse(entries[field])
                except ValueError as error:
                    found.append(Problem(field, entries[field], str(error)))
            elif is_required(model, field):
                found.append(missing(field, spec))
        for problem in found:
            self.fault(f"{key}.{problem.key}".lstrip("."), problem.value, problem.cure, place)
        return None if found else model.model_construct(**values)

    def listed(self, raw: Any, key: str, count: int, what: str) -> list[Any]:
        if not isinstance(raw, list | tuple):
            return [raw] * count
        if len(raw) != count:
            first = f"{what} {min(len(raw), count) + 1}"
            cure = f"has {len(raw)} entries for {count} {what}s. Give one for each"
            self.fault(
                key,
                list(raw),
                cure + ', with "none" for an open bay.' * (what == "bay") + "." * (what != "bay"),
                first,
            )
            return []
        return list(raw)

    def panel(self, raw: Any, bay: int, length: float, height: float) -> Panel | None:
        key, place = f"infills[{bay}]", f"bay {bay + 1}"
        entries = flatten(raw) if isinstance(raw, Mapping) else {"material": raw}
        if str(entries.get("material", "")).strip().lower() == "none":
            return None
        hole = {
            k.removeprefix("opening."): entries.pop(k)
            for k in list(entries)
            if k.startswith("opening.")
        }
        infill = self.table(Infill, entries, key, place)
        opening = None
        if hole and str(hole.get("kind", "")).lower() != "none":
            opening = self.table(Opening, hole, f"{key}.opening", place)
        if infill is None:
            return None
        lacking = (
            [] if infill.material else [f for f in ("thickness", "strength") if f not in entries]
        )
        for field in lacking:
            self.fault(
                f"{key}.{field}", None, missing(field, FIELDS[f"infill.{field}"]).cure, place
            )
        bay_like = SimpleNamespace(
            infill=infill, opening=opening, clear_length=length, clear_height=height
        )
        for table in filter(None, (infill, opening)):
            fill_table(table, bay_like)
        for problem in checks.problems(
            bay_like, [*checks.opening(bay_like), *checks.metres(bay_like)]
        ):
            self.fault(f"{key}.{problem.key}", problem.value, problem.cure, place)
        return Panel(infill, opening, length, height)


def read_storey(raw: Any, index: int, bays: list[float]) -> tuple[Storey | None, list[Problem]]:
    reader = _Reader(index)
    if not isinstance(raw, Mapping):
        reader.fault("", raw, "is not a table. Start each storey with [[storeys]].")
        return None, reader.problems
    rest = {str(key).strip().lower(): value for key, value in raw.items()}
    column, beam, infills = (rest.pop(key, None) for key in ("column", "beam", "infills"))
    column = rest.pop("columns", None) if column is None else column
    level = reader.table(Level, rest, "")
    reader.problems = [_with_lists(problem) for problem in reader.problems]
    columns = None
    if isinstance(column, list | tuple):
        each = enumerate(reader.listed(column, "column", len(bays) + 1, "column"))
        columns = [reader.table(Size, it, f"column[{i}]", f"column {i + 1}") for i, it in each]
    elif column is not None:
        columns = [reader.table(Size, column, "column")] * (len(bays) + 1)
    beam = None if beam is None else reader.table(Size, beam, "beam")
    if infills is None:
        reader.fault("infills", None, 'is missing. List a masonry for each bay, or "none".')
    if reader.problems:
        return None, reader.problems

    if (level.bare_drift_dls or 0) > (level.bare_drift_uls or level.bare_drift_dls or 0):
        cure = "is above the drift at the ultimate limit state. Are the two swapped?"
        reader.fault("bare_drift_dls", level.bare_drift_dls, cure)
    depths = [it.depth for it in columns] if columns else [0.0] * (len(bays) + 1)
    lengths = [bay - (a + b) / 2 for bay, a, b in zip(bays, depths, depths[1:], strict=False)]
    height = level.height - (beam.depth if beam else 0)
    for bay, length in enumerate(lengths):
        if length < bays[bay] / 4:
            cure = (
                f"leaves little of a bay of {bays[bay]:g} mm. Check its depth, and building.bays."
            )
            reader.fault("column", None, cure, f"bay {bay + 1}")
    if beam and height < level.height / 2:
        reader.fault(
            "beam.depth", beam.depth, "is more than half of the storey's height. Reduce it."
        )
    if reader.problems:
        return None, reader.problems
    each = enumerate(reader.listed(infills, "infills", len(bays), "bay"))
    panels = [reader.panel(it, bay, lengths[bay], height) for bay, it in each]
    return Storey(level, columns, beam, lengths, panels), reader.problems


def _with_lists(problem: Problem) -> Problem:
    """A storey also has the keys that Level does not declare, so suggest among those too."""
    key = problem.key.partition("].")[2].partition(".")[0]
    known = [*field_specs(Level), "column", "beam", "infills"]
    if key in known:
        return problem
    guess = nearest(key, known)
    cure = f"Did you mean {guess}?" if guess else f"A storey has {', '.join(known)}."
    return replace(problem, cure=f"is not a known key. {cure}")
