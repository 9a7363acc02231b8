"""The base of all results. One declaration gives the attribute, the JSON key and the table row."""

import dataclasses
import html
from collections.abc import Iterator, Sequence
from enum import Enum
from typing import Any, NamedTuple, TypeVar, dataclass_transform

import numpy as np

from infillkit.core.notices import Notice
from infillkit.core.text import figure
from infillkit.core.types import Real
from infillkit.core.us_units import counterpart, in_units

_R = TypeVar("_R")
_CLOSING = ("warnings", "assumed")


def output(label: str, unit: str = "") -> Any:
    """A field that goes into the JSON and the tables."""
    return dataclasses.field(metadata={"label": label, "unit": unit})


def detail() -> Any:
    """A field that goes into the JSON only."""
    return dataclasses.field(metadata={"label": None, "unit": ""})


@dataclass_transform(frozen_default=True, field_specifiers=(output, detail, dataclasses.field))
def result_type(cls: type[_R]) -> type[_R]:
    """Makes a subclass of Result a frozen dataclass that keeps Result's way of printing."""
    return dataclasses.dataclass(frozen=True, repr=False)(cls)


class Reported(NamedTuple):
    """A field that users see."""

    name: str
    label: str | None  # None keeps it out of the tables
    unit: str
    value: object


class Row(NamedTuple):
    key: str
    label: str
    text: str
    unit: str


class Result:
    """Fields that are neither `output` nor `detail` serve the plots and the calculation sheet."""

    def _fields(self) -> Iterator[Reported]:
        for field in dataclasses.fields(self):  # type: ignore[arg-type]
            if meta := field.metadata:
                unit = meta["unit"] or self._unit(field.name)
                yield Reported(field.name, meta["label"], unit, getattr(self, field.name))

    def _unit(self, name: str) -> str:
        """Of a field whose unit depends on what was asked for."""
        return ""

    def to_dict(self) -> dict[str, Any]:
        """Plain values for JSON, under the attributes' names."""
        values = {field.name: field.value for field in self._fields()}
        values |= {name: getattr(self, name) for name in _CLOSING if hasattr(self, name)}
        return {name: plain(value) for name, value in values.items()}

    def __repr__(self) -> str:
        table = list(rows(self))
        keys = max((len(row.key) for row in table), default=0)
        values = [f"{row.text} {row.unit}".strip() for row in table]
        width = min(max(map(len, values), default=0), 22)
        lines = [
            f"{row.key:<{keys}}  {value:<{width}}  {row.label}"
            for row, value in zip(table, values, strict=True)
        ]
        for name, sentences in _lists(self).items():
            if sentences:
                lines += ["", f"{name.capitalize()}:", *(f"- {in_units(it)}" for it in sentences)]
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        left = '<td style="text-align:left">'
        body = "".join(
            f"<tr>{left}{html.escape(row.label)}</td><td><b>{html.escape(row.text)}</b></td>"
            f"{left}{row.unit}</td>{left}<code>{html.escape(row.key)}</code></td></tr>"
            for row in rows(self)
        )
        lists = "".join(_list_html(name, found) for name, found in _lists(self).items() if found)
        return f'<div class="tex2jax_ignore mathjax_ignore"><table>{body}</table>{lists}</div>'


@result_type
class WithWarnings(Result):
    """A result that carries warnings."""

    notices: Sequence[Notice] = dataclasses.field(default=(), kw_only=True)

    @property
    def warnings(self) -> list[str]:
        """What a reader of this result must know, as sentences."""
        return [notice.text for notice in self.notices]


def rows(result: Result, prefix: str = "") -> Iterator[Row]:
    """The lines of a result's table, with those of the results inside it."""
    for name, label, unit, value in result._fields():
        if label is None:
            continue
        if isinstance(value, Result):
            yield from rows(value, f"{prefix}{name}.")
        elif (
            isinstance(value, dict)
            and value
            and all(isinstance(it, Result) for it in value.values())
        ):
            for key, item in value.items():
                yield from rows(item, f"{prefix}{name}[{key}].")
        elif isinstance(value, list) and value and isinstance(value[0], Result):
            for index, item in enumerate(value):
                yield from rows(item, f"{prefix}{name}[{index}].")
        else:
            shown, size = counterpart(unit)
            text = str(value) if name == "name" else in_units(_text(value, size))
            yield Row(prefix + name, in_units(label), text, "" if value is None else shown)


def _lists(result: Result) -> dict[str, list[str]]:
    """The lists of sentences that follow a result's values, as far as it has them."""
    lists = {name: getattr(result, name) for name in _CLOSING if hasattr(result, name)}
    if checks := getattr(result, "checks", None):
        return {"checks": [check.line() for check in checks], **lists}
    return lists


def _list_html(name: str, sentences: list[str]) -> str:
    tag = "<details open>" if name != "assumed" else "<details>"
    items = "".join(f"<li>{html.escape(sentence)}</li>" for sentence in sentences)
    return (
        f"{tag}<summary>{name.capitalize()} ({len(sentences)})</summary><ul>{items}</ul></details>"
    )


def _text(value: object, size: float) -> str:
    if isinstance(value, list | tuple):
        return ", ".join(_text(item, size) for item in value)
    if isinstance(value, bool):
        return "yes" if value else "no"
    if value is None:
        return "n/a"
    return figure(value / size) if isinstance(value, float) else str(value)


def plain(value: object) -> object:
    """A value in the types that JSON has."""
    if isinstance(value, Enum):
        return value.value
    if isinstance(value, Result):
        return value.to_dict()
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple | np.ndarray):
        return [plain(item) for item in value]
    return value.item() if isinstance(value, np.generic) else value


def lookup(result: object, name: str) -> Any:
    """The value at a name such as "mechanisms.capacity"; None if a part on the way is."""
    for step in name.split("."):
        result = getattr(result, step, None)
    return result


def unit_of(result: object, name: str) -> str:
    """The unit of the value at a name such as "mechanisms.capacity"."""
    holder, _, last = name.rpartition(".")
    owner = lookup(result, holder) if holder else result
    fields = owner._fields() if isinstance(owner, Result) else ()
    return next((field.unit for field in fields if field.name == last), "")


def finite(value: Real) -> float | None:
    """A plain float, or None where an equation has no solution."""
    return float(value) if np.isfinite(value) else None
