"""A table of fields, as in a case file, and what can be asked of its declaration."""

import math
from dataclasses import replace
from functools import cache
from typing import ClassVar, TypeVar, get_args

from pydantic import BaseModel, ConfigDict

from infillkit.inputs.fields import Default, Spec

UNSET = math.nan  # stands in until the field's default is filled in


class Table(BaseModel):
    """The values of one table. `model_fields_set` names those that the user gave."""

    model_config = ConfigDict(frozen=True, extra="forbid")
    _takes_name: ClassVar[bool] = False  # whether its labels start with its name: "Beam depth"

    def _default(self, field: str) -> Default | None:
        return own_specs(type(self))[field].default


AnyTable = TypeVar("AnyTable", bound=Table)


@cache
def own_specs(model: type[Table]) -> dict[str, Spec]:
    """A model's fields, without those of the tables inside it."""
    fields = model.model_fields.items()
    return {name: spec for name, info in fields for spec in info.metadata if isinstance(spec, Spec)}


@cache
def inner_tables(model: type[Table]) -> dict[str, type[Table]]:
    """The tables that a model may hold, by name."""
    return {
        name: kind
        for name, info in model.model_fields.items()
        if name not in own_specs(model)
        for kind in (info.annotation, *get_args(info.annotation))
        if isinstance(kind, type) and issubclass(kind, Table)
    }


@cache
def field_specs(model: type[Table]) -> dict[str, Spec]:
    """Every field of a model, by its dotted key."""
    specs = dict(own_specs(model))
    for name, table in inner_tables(model).items():
        for field, spec in own_specs(table).items():
            label = f"{name.capitalize()} {spec.label}" if table._takes_name else spec.label
            specs[f"{name}.{field}"] = replace(spec, label=label)
    return specs


def is_required(model: type[Table], key: str) -> bool:
    """Whether a key must be given, if its table is."""
    table, _, field = key.rpartition(".")
    return (inner_tables(model)[table] if table else model).model_fields[field].is_required()


def tables_in(document: Table) -> dict[str, Table]:
    """The tables that a case or a building does hold, by name."""
    found = {name: getattr(document, name) for name in inner_tables(type(document))}
    return {name: table for name, table in found.items() if table is not None}


def given_values(table: Table) -> dict[str, object]:
    """The fields that the user gave, in the order of their declaration."""
    return {name: value for name, value in table if name in table.model_fields_set}
