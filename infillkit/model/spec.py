"""What is declared once for each input field. Forms, messages and the reference read it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from pydantic_core import core_schema

from infillkit.model.text import figure, nearest, quantity
from infillkit.model.units import to_number


@dataclass(frozen=True)
class Default:
    """A value, or a rule `(table, case) -> value` that also works on arrays, with its source."""

    rule: Any
    source: str

    def value(self, table: Any, case: Any) -> Any:
        return self.rule(table, case) if callable(self.rule) else self.rule


@dataclass(frozen=True)
class Spec:
    label: str
    help: str
    unit: str = ""
    default: Default | None = None
    advanced: bool = False

    def parse(self, raw: object) -> Any:
        """The value to keep. A ValueError carries the cure."""
        if isinstance(raw, dict | list | bool):
            raise ValueError("is not text. Put it in quotes.")
        text = " ".join("".join(c if c.isprintable() else " " for c in str(raw)).split())
        if len(text) > 200:
            raise ValueError(f"has {len(text)} characters. Shorten it to 200.")
        return text

    def caption(self) -> str:
        return f"{self.label} ({self.unit})" if self.unit else self.label

    def accepts(self) -> str:
        return "text"

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(self.parse)


# The usual slips of unit: (the field's unit, the unit meant, the factor between them).
_SLIPS = (
    ("mm", "m", 1e3), ("MPa", "GPa", 1e3), ("MPa", "kPa", 1e-3), ("MPa", "Pa", 1e-6),
    ("kN", "N", 1e-3), ("g", "m/s2", 1 / 9.80665),
)  # fmt: skip


@dataclass(frozen=True, kw_only=True)
class Number(Spec):
    limits: tuple[float, float]
    slider: tuple[float, float, float] | None = None  # from, to, step

    def parse(self, raw: object) -> float:
        value = to_number(raw, self.unit)
        low, high = self.limits
        if low <= value <= high:
            return value
        cure = "Give a value in that range."
        for unit, meant, factor in _SLIPS:
            if unit == self.unit and low <= value * factor <= high:
                right = figure(value * factor, 5)
                cure = f'If that is in {meant}, write {right} or "{value:g} {meant}".'
                break
        raise ValueError(f"is outside {self.accepts()}. {cure}")

    def accepts(self) -> str:
        return f"{figure(self.limits[0])} to {quantity(self.limits[1], self.unit)}"


@dataclass(frozen=True, kw_only=True)
class Choice(Spec):
    options: tuple[str, ...]
    removes: bool = False  # "none" is taken too, and leaves the key's whole table out

    @property
    def words(self) -> tuple[str, ...]:
        return (*self.options, "none") if self.removes else self.options

    def parse(self, raw: object) -> str:
        word = "_".join(str(raw).lower().replace("-", " ").split()).removesuffix(".0")
        for option in self.options:
            if word == option.lower():
                return option
        guess = nearest(word, self.words)
        hint = f' Did you mean "{guess}"?' if guess else ""
        raise ValueError(f"is not known. Choose from {self.accepts()}.{hint}")

    def accepts(self) -> str:
        return ", ".join(self.words)


@dataclass(frozen=True)
class Flag(Spec):
    def parse(self, raw: object) -> bool:
        word = str(raw).strip().lower()
        if word not in ("true", "yes", "1", "false", "no", "0"):
            raise ValueError(f"is not known. Give {self.accepts()}.")
        return word in ("true", "yes", "1")

    def accepts(self) -> str:
        return "true or false"


@dataclass(frozen=True, kw_only=True)
class Notation(Spec):
    """Text in a notation of the trade, which `read` understands."""

    read: Callable[[str], object]
    example: str

    def parse(self, raw: object) -> str:
        text: str = super().parse(raw)
        self.read(text)
        return text

    def accepts(self) -> str:
        return f'text such as "{self.example}"'
