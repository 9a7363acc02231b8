"""The one parser: from dotted keys to a table of checked values, or to every fault in them."""

from typing import Any, cast

from infillkit.core.errors import InputError, Problem, raise_if_any
from infillkit.core.text import nearest
from infillkit.inputs.fields import Spec
from infillkit.inputs.keys import Entries, nest
from infillkit.inputs.table import AnyTable, Table, field_specs, inner_tables, own_specs


def read_table(model: type[AnyTable], entries: Entries) -> AnyTable:
    """A table with the given values, and no defaults yet. Raises InputError."""
    problems = unknown_keys(entries, model)
    known = {key: value for key, value in entries.items() if key in field_specs(model)}
    table = _parsed(model, nest(known), "", problems)
    raise_if_any(problems)
    return table


def _parsed(model: type[AnyTable], raw: Entries, prefix: str, problems: list[Problem]) -> AnyTable:
    """Adds each fault to `problems`."""
    values: dict[str, Any] = {}
    specs, tables = own_specs(model), inner_tables(model)
    for name, info in model.model_fields.items():
        if name not in raw and not info.is_required():
            continue
        if name in tables:  # a table that is left out counts as empty, so each key is asked for
            inner = cast(Entries, raw.get(name, {}))
            values[name] = _parsed(tables[name], inner, f"{name}.", problems)
        elif name not in raw:
            problems.append(missing(prefix + name, specs[name]))
        else:
            try:
                values[name] = specs[name].parse(raw[name])
            except InputError as error:  # from a field that holds tables
                problems += error.problems
            except ValueError as error:
                problems.append(Problem(prefix + name, raw[name], str(error)))
    return model.model_construct(**values)


def missing(key: str, spec: Spec) -> Problem:
    """The problem of a required key that was not given."""
    return Problem(key, None, f"is missing. Give it ({spec.accepts()}). {spec.help}")


def unknown_keys(entries: Entries, model: type[Table]) -> list[Problem]:
    """A problem for each key that the model does not have, with the one that may be meant."""
    problems = []
    for key, value in entries.items():
        if key in field_specs(model):
            continue
        if key in inner_tables(model):
            example = next(iter(own_specs(inner_tables(model)[key])))
            cure = f"is a table, not a value. Give its keys, such as {key}.{example}."
        elif guess := nearest_key(key, model):
            cure = f"is not a known key. Did you mean {guess}?"
        else:
            table = inner_tables(model).get(key.partition(".")[0], model)
            known = ", ".join([*own_specs(table), *inner_tables(table)])
            cure = f"is not a known key. Remove it, or choose from {known}."
        problems.append(Problem(key, value, cure))
    return problems


def nearest_key(key: str, model: type[Table]) -> str | None:
    """The key that a misspelt one most likely stands for."""
    table, _, field = key.rpartition(".")
    if table in inner_tables(model) and (
        guess := nearest(field, own_specs(inner_tables(model)[table]))
    ):
        return f"{table}.{guess}"
    elsewhere = [known for known in field_specs(model) if known.endswith(f".{field}")]
    return nearest(key, elsewhere) or next(iter(elsewhere), nearest(key, field_specs(model)))
