"""The one parser: from dotted keys to a table of checked values, or to every fault in them."""

from functools import cache
from typing import Any, cast

from infillkit.core.errors import InputError, Problem, raise_if_any
from infillkit.inputs.fields import Spec
from infillkit.inputs.hints import unknown_keys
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
    for name, required in _declared(model):
        if name not in raw and not required:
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


@cache
def _declared(model: type[Table]) -> list[tuple[str, bool]]:
    return [(name, info.is_required()) for name, info in model.model_fields.items()]


def missing(key: str, spec: Spec) -> Problem:
    """The problem of a required key that was not given."""
    return Problem(key, None, f"is missing. Give it ({spec.accepts()}). {spec.help}")
