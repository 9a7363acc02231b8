"""Doors and windows: the table `[opening]`, and the list `[[openings]]`."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Annotated

from infillkit.core.errors import InputError, Problem, raise_if_any
from infillkit.core.text import typed
from infillkit.inputs.fields import Choice, Default, Number, Spec
from infillkit.inputs.keys import flatten, says_none
from infillkit.inputs.reading import read_table
from infillkit.inputs.table import UNSET, Table, given_values

if TYPE_CHECKING:
    from infillkit.inputs.bay import Case
    from infillkit.inputs.wall import Wall

MAX_OPENINGS = 12
_EXAMPLE = "window 1200x1000 sill 900 offset -800; door 900x2100 offset 1200"
_SIZES = re.compile(r"(\w+) ([^\sx×]+) ?[x×] ?(\S+)((?: \w+ \S+)*)")


def _sill(opening: "Opening", holder: "Case | Wall") -> float:
    if opening.kind == "door":
        return 0.0
    height = holder.infill.height if holder.infill else None
    return ((holder.clear_height if height is None else height) - opening.height) / 2


# fmt: off
class Opening(Table):
    kind: Annotated[str, Choice(
        "Opening", "A door starts at the floor. `none` makes the wall solid.",
        options=("door", "window"), removes=True)]
    width: Annotated[float, Number(
        "Opening width", "Clear width.", "mm", limits=(20, 30_000), usual=(200, 8000),
        slider=(100, 4000, 10))]
    height: Annotated[float, Number(
        "Opening height", "Clear height.", "mm", limits=(20, 20_000), usual=(200, 6000),
        slider=(100, 3000, 10))]
    sill: Annotated[float, Number(
        "Sill", "From the floor to the opening's lower edge.", "mm",
        default=Default(
            _sill, "a door starts at the floor; a window is at mid-height", late=True),
        limits=(0, 20_000), usual=(100, 4000), slider=(0, 2000, 10))] = UNSET
    offset: Annotated[float, Number(
        "Offset", "Of the opening's centre from the panel's, positive to the right.", "mm",
        default=Default(0.0, "centred"),
        limits=(-15_000, 15_000), usual=(-5000, 5000), slider=(-2000, 2000, 10))] = UNSET
# fmt: on


@dataclass(frozen=True)
class Openings(Spec):
    """A list of tables, or one line of text for a form, a spreadsheet or the command line."""

    def parse(self, raw: object) -> list[Opening]:
        """The openings with their given values. An InputError lists the faults within them."""
        if isinstance(raw, str):
            parts = [] if says_none(raw) else raw.split(";")
            raw = [_from_text(part) for part in parts if part.strip()]
        tables = Mapping | Opening
        if not isinstance(raw, list | tuple) or not all(isinstance(it, tables) for it in raw):
            raise ValueError("is not a list of openings. Start each with [[openings]].")
        if len(raw) > MAX_OPENINGS:
            raise ValueError(f"has {len(raw)} openings. Give at most {MAX_OPENINGS}.")
        openings, problems = [], list[Problem]()
        for index, one in enumerate(raw):
            try:
                if isinstance(one, Opening):
                    openings.append(one)
                elif not says_none((entries := flatten(one)).get("kind", "")):
                    openings.append(read_table(Opening, entries))
            except InputError as error:
                for fault in error.problems:
                    problems.append(replace(fault, key=f"openings[{index}].{fault.key}"))
        raise_if_any(problems)
        return openings

    def written(self, value: object) -> list[dict[str, object]]:
        """Each opening's given values."""
        return [given_values(opening) for opening in self.parse(value)]

    def shown(self, value: object) -> str:
        """The line of text."""
        return "; ".join(map(as_typed, self.parse(value))) or "none"

    def accepts(self) -> str:
        """Both ways to give them."""
        return f'tables [[openings]] with the keys of [opening], or text such as "{_EXAMPLE}"'


OPENINGS = Openings(
    "More openings", "Any number of doors and windows, beside or without [opening]."
)


def _from_text(text: str) -> dict[str, str]:
    match = _SIZES.fullmatch(" ".join(text.lower().split())[:200])
    words = match[4].split() if match else []
    if not match or len(set(words[::2]) - {"kind", "width", "height"}) < len(words[::2]):
        raise ValueError(f'cannot be read. Write sizes in mm, like "{_EXAMPLE}".')
    sizes = {"kind": match[1], "width": match[2], "height": match[3]}
    return sizes | dict(zip(words[::2], words[1::2], strict=True))


def as_typed(opening: Opening) -> str:
    """An opening's given values, as they are typed."""
    given = given_values(opening)
    place = [f"{field} {typed(given[field])}" for field in ("sill", "offset") if field in given]
    return " ".join([opening.kind, f"{typed(opening.width)}x{typed(opening.height)}", *place])


def by_key(one: Opening | None, more: list[Opening]) -> dict[str, Opening]:
    """All of a wall's openings, by the keys under which they were given."""
    listed = {f"openings[{index}]": opening for index, opening in enumerate(more)}
    return {"opening": one, **listed} if one else listed


def edges_of(opening: Opening, middle: float) -> tuple[float, float, float, float]:
    """Its left, bottom, right and top edge in mm, in a wall whose centre is at x = `middle`."""
    centre, half = middle + opening.offset, opening.width / 2
    return centre - half, opening.sill, centre + half, opening.sill + opening.height
