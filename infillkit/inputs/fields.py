"""What is declared once for each input field. Forms, messages and the reference read it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple, overload

from pydantic_core import core_schema

from infillkit.core.errors import input_error
from infillkit.core.numbers import split_unit, to_number
from infillkit.core.text import did_you_mean, figure, quantity, typed
from infillkit.core.units import factor
from infillkit.inputs.grades import Graded


@dataclass(frozen=True)
class Default:
    """What a field takes when it is not given, and the source of that.

    `rule` is a value, or a function of the field's table and of what holds that table: a case, a
    building or a wall. The function must work on arrays too, for sweeps. One that rests on a
    default of another table is `late`: it is filled in after all the others.
    """

    rule: float | str | bool | Callable[[Any, Any], object] | None
    source: str
    late: bool = False


@dataclass(frozen=True)
class Spec:
    """A field of free text, and the base of the other kinds. `advanced` folds it away in forms."""

    label: str
    help: str
    unit: str = ""
    default: Default | None = None
    advanced: bool = False

    def parse(self, raw: object) -> object:
        """The value to keep. A ValueError carries the cure."""
        if isinstance(raw, dict | list | bool):
            raise ValueError("is not text. Put it in quotes.")
        text = " ".join("".join(c if c.isprintable() else " " for c in str(raw)).split())
        if len(text) > 200:
            raise ValueError(f"has {len(text)} characters. Shorten it to 200.")
        return text

    def written(self, value: object) -> object:
        """A kept value as a file holds it."""
        return value

    def shown(self, value: object) -> str:
        """A value as it would be typed into a box."""
        return typed(value)

    def taken(self, value: object, table: object) -> "Taken | None":
        """What was assumed in reading a given value, if anything."""
        return None

    def caption(self) -> str:
        """The label with its unit, for a form or an axis."""
        return f"{self.label} ({self.unit})" if self.unit else self.label

    def accepts(self) -> str:
        """What may be given, in words."""
        return "text"

    def __get_pydantic_core_schema__(self, *_: object) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(self.parse)


# The usual slips of unit: for a field's unit, those that may have been meant.
_SLIPS = {
    "mm": ("m", "cm", "ft", "in"),
    "MPa": ("GPa", "kg/cm2", "psi", "ksi", "kPa", "Pa"),
    "kN": ("N", "kg", "lb"),
    "kN/m³": ("kg/m3", "pcf", "t/m3"),
    "t": ("kg", "kN"),
    "g": ("m/s2",),
}


@dataclass(frozen=True)
class Usual:
    """A plausible range that rests on other inputs. `ends` takes the field's own table."""

    ends: Callable[[Any], tuple[float, float]]
    text: str


class Taken(NamedTuple):
    """What was assumed in reading a given value."""

    value: float | str
    source: str


@dataclass(frozen=True, kw_only=True)
class Number(Spec):
    """A number between hard limits. It may be typed in another unit, or as a `grade`.

    A given value outside its `usual` range is taken, with a warning.
    """

    limits: tuple[float, float]
    usual: tuple[float, float] | Usual | None = None
    slider: tuple[float, float, float] | None = None  # from, to, step
    whole: bool = False
    grade: Callable[[str], Graded | None] | None = None

    def parse(self, raw: object) -> float:
        """The value in the field's unit. A ValueError carries the cure."""
        if self.grade and isinstance(raw, Graded):
            return raw
        graded = self.grade(raw) if self.grade and isinstance(raw, str) else None
        value = to_number(raw, self.unit, self.limits) if graded is None else graded
        low, high = self.limits
        if low <= value <= high:
            if self.whole and value % 1:
                raise ValueError(f"is not a whole number. Give one from {self.accepts()}.")
            return value
        cure = "Give a value in that range."
        if isinstance(raw, str) and (parts := split_unit(raw)) and parts[1]:
            cure = f"It is {quantity(value, self.unit)}: check its unit."
        elif meant := self.slips(value, low, high):
            right = figure(value * factor(meant[0], self.unit), 5)
            cure = f'If that is in {meant[0]}, write {right} or "{value:g} {meant[0]}".'
            cure += "".join(f' If in {it}, write "{value:g} {it}".' for it in meant[1:3])
        raise ValueError(f"is outside {self.accepts()}. {cure}")

    def slips(self, value: float, low: float, high: float) -> list[str]:
        """The other units in which this number would lie within the range; the likelier first."""
        found = {it: value * factor(it, self.unit) for it in _SLIPS.get(self.unit, ())}
        within = [unit for unit, meant in found.items() if low <= meant <= high]
        low, high = self.usual if isinstance(self.usual, tuple) else (low, high)
        return [unit for unit in within if low <= found[unit] <= high] or within[:1]

    def written(self, value: object) -> object:
        """A grade stays a grade, so that its strength is still marked as assumed."""
        return value.grade if isinstance(value, Graded) else value

    def shown(self, value: object) -> str:
        """The number, or the grade."""
        return typed(self.written(value))

    def taken(self, value: object, table: object) -> Taken | None:
        """The strength of a grade."""
        return Taken(float(value), value.source) if isinstance(value, Graded) else None

    def accepts(self) -> str:
        """The range, with its unit."""
        low, high = self.limits
        return f"{figure(low)} to {quantity(high, self.unit)}"


@dataclass(frozen=True, kw_only=True)
class Choice(Spec):
    """One of a few words."""

    options: tuple[str, ...]
    removes: bool = False  # "none" is taken too, and leaves the key's whole table out

    @property
    def words(self) -> tuple[str, ...]:
        """All that may be typed."""
        return (*self.options, "none") if self.removes else self.options

    def parse(self, raw: object) -> str:
        """The option that is meant, whatever the case of its letters."""
        word = "_".join(str(raw).lower().replace("-", " ").split()).removesuffix(".0")
        for option in self.options:
            if word == option.lower():
                return option
        hint = did_you_mean(word, self.words)
        raise ValueError(f"is not known. Choose from {self.accepts()}.{hint}")

    def accepts(self) -> str:
        """The words, as a list."""
        return ", ".join(self.words)


@dataclass(frozen=True)
class Flag(Spec):
    """True or false."""

    def parse(self, raw: object) -> bool:
        """The value; yes, no, 1 and 0 are taken too."""
        word = str(raw).strip().lower()
        if word not in ("true", "yes", "1", "false", "no", "0"):
            raise ValueError(f"is not known. Give {self.accepts()}.")
        return word in ("true", "yes", "1")

    def accepts(self) -> str:
        """The two words."""
        return "true or false"


@dataclass(frozen=True, kw_only=True)
class Notation(Spec):
    """Text in a notation of the trade, which `read` understands."""

    read: Callable[[str], object]
    example: str
    assumes: Callable[[Any], Taken | None]  # in reading it, given its table
    may_be_none: bool = False  # "none" says that there are none, and is kept as None

    def parse(self, raw: object) -> str | None:
        """The text as it was typed, once it is known to be readable."""
        text = str(super().parse(raw))
        if self.may_be_none and text.lower() == "none":
            return None
        self.read(text)
        return text

    def written(self, value: object) -> object:
        """The text."""
        return "none" if value is None else value

    def taken(self, value: object, table: object) -> Taken | None:
        """What the text left open."""
        return None if value is None else self.assumes(table)

    def accepts(self) -> str:
        """An example."""
        return f'text such as "{self.example}"'


@overload
def checked(name: str, spec: Number, raw: object) -> float: ...
@overload
def checked(name: str, spec: Spec, raw: object) -> object: ...
def checked(name: str, spec: Spec, raw: object) -> object:
    """The value of a function's argument, which is read as a field is. Raises InputError."""
    try:
        return spec.parse(raw)
    except ValueError as error:
        raise input_error(name, raw, str(error)) from None
