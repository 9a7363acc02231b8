"""What every validated input shares: dotted keys, messages, defaults and their record."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache
from typing import Annotated, Any, NamedTuple, Self, get_args

from pydantic import ValidationError

from infillkit.model.errors import InputError, Problem, refusal
from infillkit.model.spec import Choice, Spec
from infillkit.model.tables import MASONRY_KEYS, PRESETS, Member, Table
from infillkit.model.text import nearest, quantity, typed

FORMAT = 1


class Entry(NamedTuple):
    """One input of a case, as it is used."""

    key: str
    spec: Spec
    value: Any
    source: str | None  # of an assumed value; None for a given one

    def text(self) -> str:
        if isinstance(self.value, float):
            return quantity(self.value, self.spec.unit, 4 if self.source else 7)
        if isinstance(self.value, list):
            return typed(self.value)
        return self.value if isinstance(self.value, str) else str(self.value).lower()

    def line(self) -> str:
        return f"{self.key} = {self.text()} ({self.source})"


class Document(Table):
    """Validated input. Values that were not given hold their defaults, and are marked as such."""

    name: Annotated[str, Spec("Name", "Heads the report.")] = "Unnamed"

    def __init__(self, /, **tables: Any) -> None:
        entries = flatten(tables)
        version = entries.pop("format", FORMAT)
        if str(version).strip() not in (str(FORMAT), f"{FORMAT}.0"):
            raise refusal("format", version, f"is not known. This release reads format {FORMAT}.")
        specs = field_specs(type(self))
        for key, spec in specs.items():
            removes = isinstance(spec, Choice) and spec.removes
            if removes and str(entries.get(key, "")).strip().lower() == "none":
                entries = without(entries, key.partition(".")[0], keep_unknown=specs)
        problems = unknown_keys(entries, type(self))
        known = {key: value for key, value in entries.items() if key in specs}
        # Required tables start empty, so that each missing key is named.
        empty: dict[str, Any] = {name: {} for name in _required_tables(type(self))}
        try:
            super().__init__(**(empty | nest(known)))
        except ValidationError as error:
            meant = {nearest_key(problem.key, type(self)) for problem in problems}
            problems += [
                _problem(fault, type(self))
                for fault in error.errors()
                if not (fault["type"] == "missing" and ".".join(map(str, fault["loc"])) in meant)
            ]
        problems = problems or self._complete()
        if problems:
            raise InputError(*problems)

    def _complete(self) -> list[Problem]:
        """Fill in the defaults, and return what is wrong between fields."""
        fill_defaults(self)
        return []

    @classmethod
    def from_dict(cls, values: Mapping[str, Any]) -> Self:
        """From nested tables or dotted keys. Raises InputError."""
        return cls(**flatten(values))

    def to_dict(self) -> dict[str, Any]:
        """The given values as nested tables, as a file holds them."""
        return {"format": FORMAT} | nest(given(self))

    def replace(self, changes: Mapping[str, Any]) -> Self:
        """A copy with other values at some dotted keys. None removes a key or a whole table."""
        return self.from_dict(changed(given(self), changes))


def changed(entries: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    result = dict(entries)
    for key, value in flatten(changes, keep_blank=True).items():
        result = without(result, key) if _blank(value) else result | {key: value}
    return result


def over_base(base: Mapping[str, Any], own: Mapping[str, Any]) -> dict[str, Any]:
    """The base's entries that still apply: another masonry or kind of opening replaces its own."""
    kept = {key: value for key, value in base.items() if key not in own}

    def differs(key: str) -> bool:
        return key in own and str(own[key]).strip().lower() != str(base.get(key)).strip().lower()

    if differs("infill.material"):
        kept = {key: value for key, value in kept.items() if key not in MASONRY_KEYS}
    if differs("opening.kind") or str(own.get("infill.material", "")).strip().lower() == "none":
        kept = without(kept, "opening")
    return kept


def without(
    entries: Mapping[str, Any], name: str, keep_unknown: Mapping[str, Spec] | None = None
) -> dict[str, Any]:
    """Entries without a key or a table. Keys outside `keep_unknown` stay, to be reported."""
    return {
        key: value
        for key, value in entries.items()
        if not f"{key}.".startswith(f"{name}.") or (keep_unknown and key not in keep_unknown)
    }


def flatten(values: Mapping[str, Any], keep_blank: bool = False) -> dict[str, Any]:
    """Nested tables as dotted keys, in lower case."""
    if not isinstance(values, Mapping):
        raise refusal(
            "inputs", values, 'are no mapping. Give keys and values, like {"load.angle": 30}.'
        )
    entries: dict[str, Any] = {}
    for name, value in values.items():
        key = ".".join(part.strip() for part in str(name).lower().split("."))
        if isinstance(value, Table):
            value = {field: getattr(value, field) for field in value.model_fields_set}
        if isinstance(value, Mapping):
            found = {f"{key}.{k}": v for k, v in flatten(value, keep_blank).items()}
        else:
            found = {key: value} if keep_blank or not _blank(value) else {}
        for twice in found.keys() & entries.keys():
            raise refusal(twice, found[twice], "is given twice. Remove one.")
        entries |= found
    return entries


def nest(entries: Mapping[str, Any]) -> dict[str, Any]:
    tables: dict[str, Any] = {}
    for key, value in entries.items():
        table, _, field = key.rpartition(".")
        (tables.setdefault(table, {}) if table else tables)[field] = value
    return tables


def _blank(value: object) -> bool:
    return value is None or (isinstance(value, str) and not value.strip())


@cache
def _own_specs(model: type[Table]) -> dict[str, Spec]:
    fields = model.model_fields.items()
    return {name: spec for name, info in fields for spec in info.metadata if isinstance(spec, Spec)}


@cache
def _tables(model: type[Table]) -> dict[str, type[Table]]:
    return {
        name: kind
        for name, info in model.model_fields.items()
        for kind in (info.annotation, *get_args(info.annotation))
        if isinstance(kind, type) and issubclass(kind, Table)
    }


@cache
def _required_tables(model: type[Table]) -> list[str]:
    return [name for name in _tables(model) if model.model_fields[name].default is not None]


@cache
def field_specs(model: type[Table]) -> dict[str, Spec]:
    """Every field of a model, by its dotted key."""
    specs = dict(_own_specs(model))
    for name, table in _tables(model).items():
        for field, spec in _own_specs(table).items():
            label = f"{name.capitalize()} {spec.label}" if table is Member else spec.label
            specs[f"{name}.{field}"] = replace(spec, label=label)
    return specs


def is_required(model: type[Table], key: str) -> bool:
    table, _, field = key.rpartition(".")
    return (_tables(model)[table] if table else model).model_fields[field].is_required()


def nearest_key(key: str, model: type[Table]) -> str | None:
    table, _, field = key.rpartition(".")
    if table in _tables(model) and (guess := nearest(field, _own_specs(_tables(model)[table]))):
        return f"{table}.{guess}"
    elsewhere = [known for known in field_specs(model) if known.endswith(f".{field}")]
    return nearest(key, elsewhere) or next(iter(elsewhere), nearest(key, field_specs(model)))


def unknown_keys(entries: Mapping[str, Any], model: type[Table]) -> list[Problem]:
    problems = []
    for key, value in entries.items():
        if key in field_specs(model):
            continue
        if key in _tables(model):
            example = next(iter(_own_specs(_tables(model)[key])))
            cure = f"is a table, not a value. Give its keys, such as {key}.{example}."
        elif guess := nearest_key(key, model):
            cure = f"is not a known key. Did you mean {guess}?"
        else:
            known = ", ".join([*_own_specs(model), *_tables(model)])
            cure = f"is not a known key. Remove it, or choose from {known}."
        problems.append(Problem(key, value, cure))
    return problems


def _problem(fault: Any, model: type[Table]) -> Problem:
    key = ".".join(map(str, fault["loc"]))
    if fault["type"] == "missing":
        return missing(key, field_specs(model)[key])
    return Problem(key, fault["input"], str(fault["ctx"]["error"]))


def missing(key: str, spec: Spec) -> Problem:
    return Problem(key, None, f"is missing. Give it ({spec.accepts()}). {spec.help}")


def _present(document: Table) -> Iterator[tuple[str, Table]]:
    for name in _tables(type(document)):
        if (table := getattr(document, name)) is not None:
            yield name, table


def _preset(table: Table) -> dict[str, Any]:
    return PRESETS.get(getattr(table, "material", None) or "", {})


def fill_table(table: Table, document: Any) -> None:
    """Set each value that was not given. It stays out of `model_fields_set`, which marks it."""
    preset = _preset(table)
    for field, spec in _own_specs(type(table)).items():
        if field in table.model_fields_set:
            continue
        if field in preset:
            table.__dict__[field] = spec.parse(preset[field])
        elif spec.default:
            value = spec.default.value(table, document)
            table.__dict__[field] = float(value) if isinstance(value, float) else value


def fill_defaults(document: Table) -> None:
    for _, table in _present(document):
        fill_table(table, document)


def table_entries(table: Table, name: str, specs: Mapping[str, Spec] = {}) -> Iterator[Entry]:
    preset, given_fields = _preset(table), table.model_fields_set
    for field, spec in _own_specs(type(table)).items():
        key = f"{name}.{field}" if name else field
        if field in given_fields:
            source = None
        elif field in preset:
            source = f"preset {table.__dict__['material']}: {preset['source']}"
        elif spec.default:
            source = spec.default.source
        else:
            continue
        yield Entry(key, specs.get(key, spec), getattr(table, field), source)


def entries_of(document: Table) -> Iterator[Entry]:
    """Every input that has a value, given or assumed."""
    for name, table in [("", document), *_present(document)]:
        yield from table_entries(table, name, field_specs(type(document)))


def given(document: Table) -> dict[str, Any]:
    return {entry.key: entry.value for entry in entries_of(document) if entry.source is None}


def assumed(document: Table) -> list[str]:
    return [entry.line() for entry in entries_of(document) if entry.source]


def with_arrays(document: Any, arrays: Mapping[str, Any]) -> Any:
    """An unchecked copy that holds arrays at some keys. Defaults that rest on them follow."""
    copy = document.model_copy(deep=True)
    for key, values in arrays.items():
        name, _, field = key.partition(".")
        copy.__dict__[name] = getattr(copy, name).model_copy(update={field: values})
    fill_defaults(copy)
    return copy
