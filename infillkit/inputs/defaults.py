"""Values that were not given: filling them in, and telling them from those that were."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from infillkit.core.text import quantity
from infillkit.core.types import Array
from infillkit.inputs.fields import Spec
from infillkit.inputs.table import AnyTable, Table, field_specs, own_specs, tables_in


class Entry(NamedTuple):
    """One input of a case, as it is used."""

    key: str
    spec: Spec
    value: object
    source: str | None  # of an assumed value; None for a given one

    def text(self) -> str:
        """The value with its unit."""
        if isinstance(self.value, float):
            return quantity(self.value, self.spec.unit, 4 if self.source else 7)
        if isinstance(self.value, list):
            return self.spec.shown(self.value)
        return self.value if isinstance(self.value, str) else str(self.value).lower()

    def line(self) -> str:
        """The key, the value and its source, as in a result's `assumed`."""
        return f"{self.key} = {self.text()} ({self.source})"


def with_defaults(table: AnyTable, holder: object, late: bool | None = None) -> AnyTable:
    """A copy in which each value that was not given has its default, and still counts as assumed.

    `holder` is the case, building or wall that holds the table; some defaults rest on it. With
    `late`, only the late defaults are filled in, or only the others.
    """
    model, given_fields = type(table), table.model_fields_set
    defaults = ((it, table._default(it)) for it in own_specs(model) if it not in given_fields)
    wanted = {field: it for field, it in defaults if it and late in (None, it.late)}
    if not wanted:
        return table
    values = dict(vars(table))
    for field, default in wanted.items():
        value: object = default.rule
        if callable(value):
            value = value(model.model_construct(given_fields, **values), holder)
        values[field] = float(value) if isinstance(value, float) else value  # not NumPy's float
    return model.model_construct(given_fields, **values)


def completed(document: AnyTable) -> AnyTable:
    """A copy of a case or a building with all its defaults, whatever its tables' order."""
    for late in (False, True):
        filled: dict[str, object] = {
            name: with_defaults(table, document, late)
            for name, table in tables_in(document).items()
        }
        for name, tables in _lists_in(document).items():
            filled[name] = [with_defaults(table, document, late) for table in tables]
        document = document.model_copy(update=filled)
    return document


def with_arrays(document: AnyTable, arrays: Mapping[str, Array]) -> AnyTable:
    """An unchecked copy that holds arrays at some keys. Defaults that rest on them follow."""
    for key, values in arrays.items():
        name, _, field = key.partition(".")
        table = getattr(document, name).model_copy(update={field: values})
        document = document.model_copy(update={name: table})
    return completed(document)


def table_entries(table: Table, name: str, specs: Mapping[str, Spec] = {}) -> Iterator[Entry]:
    """A table's inputs that have a value, with `name` before their keys.

    A given value that had to be interpreted, such as a grade, is followed by what was taken.
    """
    given_fields = table.model_fields_set
    for field, spec in own_specs(type(table)).items():
        key = f"{name}.{field}" if name else field
        if field in given_fields:
            value = getattr(table, field)
            yield Entry(key, specs.get(key, spec), spec.written(value), None)
            if taken := spec.taken(value, table):
                yield Entry(key, specs.get(key, spec), *taken)
        elif default := table._default(field):
            yield Entry(key, specs.get(key, spec), getattr(table, field), default.source)


def _lists_in(document: Table) -> dict[str, list[Table]]:
    """The fields that hold several tables."""
    lists = {name: value for name, value in document if isinstance(value, list) and value}
    return {name: value for name, value in lists.items() if isinstance(value[0], Table)}


def entries_of(document: Table) -> Iterator[Entry]:
    """Every input that has a value, given or assumed."""
    for name, table in {"": document, **tables_in(document)}.items():
        yield from table_entries(table, name, field_specs(type(document)))
    for name, tables in _lists_in(document).items():
        for index, table in enumerate(tables):  # the list itself holds what was given
            yield from (it for it in table_entries(table, f"{name}[{index}]") if it.source)


def given(document: Table) -> dict[str, object]:
    """The values that the user gave, by dotted key."""
    return {entry.key: entry.value for entry in entries_of(document) if entry.source is None}
