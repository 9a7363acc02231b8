"""The base of all results. One declaration gives the attribute, the JSON key and the table row."""

import dataclasses
import html
from collections.abc import Iterator
from typing import Any, NamedTuple, TypeVar, dataclass_transform

import numpy as np

from infillkit.model.text import figure

_R = TypeVar("_R")


def output(label: str, unit: str = "") -> Any:
    """A field that goes into the JSON and the tables."""
    return dataclasses.field(metadata={"label": label, "unit": unit})


def detail() -> Any:
    """A field that goes into the JSON only."""
    return dataclasses.field(metadata={"label": None, "unit": ""})


@dataclass_transform(frozen_default=True, field_specifiers=(output, detail))
def result_type(cls: type[_R]) -> type[_R]:
    """Makes a subclass of Result a frozen dataclass that keeps Result's way of printing."""
    return dataclasses.dataclass(frozen=True, repr=False)(cls)


class Row(NamedTuple):
    key: str
    label: str
    text: str
    unit: str


class Result:
    """Fields that are neither `output` nor `detail` serve the plots and the calculation sheet."""

    def _fields(self) -> Iterator[tuple[str, str | None, str, Any]]:
        for field in dataclasses.fields(self):  # type: ignore[arg-type]
            if field.metadata:
                meta = field.metadata
                yield field.name, meta["label"], meta["unit"], getattr(self, field.name)

    def to_dict(self) -> dict[str, Any]:
        """Plain values for JSON, under the attributes' names."""
        return {name: _plain(value) for name, _, _, value in self._fields()}

    def __repr__(self) -> str:
        table = list(rows(self))
        keys = max((len(row.key) for row in table), default=0)
        values = [f"{row.text} {row.unit}".strip() for row in table]
        width = min(max(map(len, values), default=0), 22)
        lines = [
            f"{row.key:<{keys}}  {value:<{width}}  {row.label}"
            for row, value in zip(table, values, strict=True)
        ]
        for title, notes in _notes(self):
            lines += ["", f"{title}:", *(f"- {note}" for note in notes)]
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        left = '<td style="text-align:left">'
        body = "".join(
            f"<tr>{left}{html.escape(row.label)}</td><td><b>{html.escape(row.text)}</b></td>"
            f"{left}{row.unit}</td>{left}<code>{html.escape(row.key)}</code></td></tr>"
            for row in rows(self)
        )
        lists = "".join(
            f"<details{' open' * (title == 'Warnings')}><summary>{title} ({len(notes)})</summary>"
            f"<ul>{''.join(f'<li>{html.escape(note)}</li>' for note in notes)}</ul></details>"
            for title, notes in _notes(self)
        )
        return f'<div class="tex2jax_ignore mathjax_ignore"><table>{body}</table>{lists}</div>'


def rows(result: Result, prefix: str = "") -> Iterator[Row]:
    for name, label, unit, value in result._fields():
        if label is None:
            continue
        if isinstance(value, Result):
            yield from rows(value, f"{prefix}{name}.")
        elif isinstance(value, list) and value and isinstance(value[0], Result):
            for index, item in enumerate(value):
                yield from rows(item, f"{prefix}{name}[{index}].")
        else:
            yield Row(prefix + name, label, _text(value), "" if value is None else unit)


def _notes(result: Result) -> list[tuple[str, list[str]]]:
    found = [(name.capitalize(), getattr(result, name, [])) for name in ("warnings", "assumed")]
    return [(title, notes) for title, notes in found if notes]


def _text(value: Any) -> str:
    if isinstance(value, list | tuple):
        return ", ".join(map(_text, value))
    if isinstance(value, bool):
        return "yes" if value else "no"
    if value is None:
        return "n/a"
    return figure(value) if isinstance(value, float) else str(value)


def _plain(value: Any) -> Any:
    if isinstance(value, Result):
        return value.to_dict()
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple | np.ndarray):
        return [_plain(item) for item in value]
    return value.item() if isinstance(value, np.generic) else value


def lookup(result: Any, name: str) -> Any:
    """The value at a name such as "mechanisms.capacity"; None if a part on the way is."""
    for step in name.split("."):
        result = getattr(result, step, None)
    return result


def finite(value: Any) -> float | None:
    """A plain float, or None where an equation has no solution."""
    return float(value) if np.isfinite(value) else None
