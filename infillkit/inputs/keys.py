"""Inputs as a flat mapping of dotted keys, such as {"frame.span": 5000}. None is checked here."""

from collections.abc import Collection, Mapping
from typing import Any, TypeAlias

from infillkit.core.errors import input_error
from infillkit.inputs.table import Table

Entries: TypeAlias = Mapping[str, object]


def flatten(values: Entries, keep_blank: bool = False) -> dict[str, object]:
    """Nested tables as dotted keys, in lower case."""
    if not isinstance(values, Mapping):
        cure = 'are no mapping. Give keys and values, like {"load.angle": 30}.'
        raise input_error("inputs", values, cure)
    entries: dict[str, object] = {}
    for name, value in values.items():
        key = ".".join(part.strip() for part in str(name).lower().split("."))
        if isinstance(value, Table):
            value = {field: getattr(value, field) for field in value.model_fields_set}
        if isinstance(value, Mapping):
            found = {f"{key}.{k}": v for k, v in flatten(value, keep_blank).items()}
        else:
            found = {key: value} if keep_blank or not is_blank(value) else {}
        for twice in found.keys() & entries.keys():
            raise input_error(twice, found[twice], "is given twice. Remove one.")
        entries |= found
    return entries


def nest(entries: Entries) -> dict[str, object]:
    """Dotted keys as nested tables."""
    tables: dict[str, Any] = {}
    for key, value in entries.items():
        table, _, field = key.rpartition(".")
        (tables.setdefault(table, {}) if table else tables)[field] = value
    return tables


def changed(entries: Entries, changes: Entries) -> dict[str, object]:
    """The entries with other values at some keys. A blank value removes a key or a table."""
    result = dict(entries)
    for key, value in flatten(changes, keep_blank=True).items():
        result = without(result, key) if is_blank(value) else result | {key: value}
    return result


def without(entries: Entries, *names: str) -> dict[str, object]:
    """The entries without some keys, or without whole tables."""
    gone = set(keys_under(entries, *names))
    return {key: value for key, value in entries.items() if key not in gone}


def is_blank(value: object) -> bool:
    """Whether a value counts as not given."""
    return value is None or (isinstance(value, str) and not value.strip())


def is_under(key: str, name: str) -> bool:
    """Whether a key is `name` itself, or a field of the table `name`."""
    return f"{key}.".startswith(f"{name}.")


def keys_under(keys: Collection[str], *names: str) -> list[str]:
    """Those of the keys that belong to these tables, table by table."""
    return [key for name in names for key in keys if is_under(key, name)]


def says_none(value: object) -> bool:
    """Whether a value is the word "none", however it is typed."""
    return str(value).strip().lower() == "none"
