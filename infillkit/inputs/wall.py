"""A wall as it is built, the same in a bay and in a building. Any of its sizes may be an array."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np

from infillkit.core.types import Mask, Real, any_of
from infillkit.inputs.masonry import Infill
from infillkit.inputs.opening import Opening
from infillkit.inputs.rules import Rule

_FLUSH = 0.5  # mm; sizes that differ by less than this meet
# Openings that take more than this share of a wall's length or height cut it in two. Our own rule.
CUTS_THROUGH = 0.75


@dataclass(frozen=True)
class Wall:
    """The wall of one bay. The clear sizes are between the faces of the frame, in mm."""

    infill: Infill
    openings: Mapping[str, Opening]  # by their keys
    clear_length: float
    clear_height: float

    @property
    def height(self) -> float:
        """Of the masonry itself."""
        return self.clear_height if self.infill.height is None else self.infill.height

    @property
    def leaf(self) -> float:
        """The thickness of one leaf."""
        return self.infill.thickness / self.infill.leaves

    @property
    def stops_short(self) -> Mask:
        """Whether it ends below the beam, by a gap or as a parapet."""
        return (self.infill.gap == "top") | (self.height < self.clear_height - _FLUSH)

    @property
    def closing_drift(self) -> float:
        """The drift in percent at which the frame first touches it; 0 without gaps at its sides."""
        return 100 * self.infill.gap_width / self.height if self.infill.gap == "sides" else 0.0

    def ratio_of(self, kind: str) -> float:
        """The area of its doors or of its windows, over the clear panel's."""
        areas = (it.width * it.height for it in self.openings.values() if it.kind == kind)
        return sum(areas) / (self.clear_length * self.clear_height)

    @property
    def opening_ratio(self) -> float:
        """The area of all its openings, over the clear panel's."""
        return self.ratio_of("door") + self.ratio_of("window")

    @cached_property
    def open_length(self) -> Real:
        """The share of its length that openings take, at the level where they take the most."""
        openings = self.openings.values()
        most: Real = 0.0
        for sill in (it.sill for it in openings):
            taken = sum(np.where(_spans(it, sill), it.width, 0.0) for it in openings)
            most = np.maximum(most, taken)
        return most / self.clear_length

    def pier(self, opening: Opening) -> Real:
        """The width of wall between an opening and the nearer column."""
        return (self.clear_length - opening.width) / 2 - abs(opening.offset)

    @cached_property
    def held_at_top(self) -> Mask:
        """Whether it can arch from the floor to the beam."""
        return np.logical_not(self.stops_short | (self.open_length > CUTS_THROUGH))

    @cached_property
    def held_at_sides(self) -> Mask:
        """Whether it can arch from one column to the other."""

        def breaks_the_arch(opening: Opening) -> Mask:
            tall = opening.height > CUTS_THROUGH * self.height
            no_lintel = self.height - opening.sill - opening.height < self.leaf
            at_column = (self.pier(opening) < self.leaf) & (opening.height > self.height / 2)
            return at_column | (tall & (no_lintel | np.logical_not(self.held_at_top)))

        broken = any_of(map(breaks_the_arch, self.openings.values()))
        return np.logical_not(broken | (self.infill.gap == "sides"))


def _spans(opening: Opening, level: float) -> Mask:
    return (opening.sill <= level) & (level < opening.sill + opening.height)


def wall_rules(wall: Wall, infill_key: str = "infill.") -> Iterator[Rule]:
    """A wall must lie within its frame, and its openings within it and apart from each other."""
    infill = wall.infill
    yield Rule(
        f"{infill_key}height",
        wall.height > wall.clear_height + _FLUSH,
        "is more than the frame's clear height.",
        lambda: f"Give at most {wall.clear_height:g} mm, or leave it out for a full wall.",
        infill.height,
    )
    whole = f"{infill_key}leaves", infill.leaves % 1 != 0, "is not a whole number."
    yield Rule(*whole, lambda: "Give 1 or 2.", infill.leaves)
    for key, opening in wall.openings.items():
        yield from _opening_rules(key, opening, wall.clear_length, wall.height)
    for (first, one), (key, other) in combinations(wall.openings.items(), 2):
        yield _overlap_rule(key, other, first, one)


def _overlap_rule(key: str, opening: Opening, other_key: str, other: Opening) -> Rule:
    beside = abs(opening.offset - other.offset) >= (opening.width + other.width) / 2 - _FLUSH
    overlap = np.logical_not(beside) & (_spans(opening, other.sill) | _spans(other, opening.sill))
    fault = f"makes it overlap {other_key}."
    cure = "Give each opening its own offset from the wall's centre, or its own sill."
    return Rule(f"{key}.offset", overlap, fault, lambda: cure, opening.offset)


def _opening_rules(key: str, opening: Opening, length: float, height: float) -> Iterator[Rule]:
    beside, above = (length - opening.width) / 2, height - opening.height
    no_wall = (beside <= 0) & (opening.kind == "door" or above <= 0)
    for field, fails, fault, cure in (
        ("width", beside < 0, "is more than the panel's clear length.",
         lambda: f"Give at most {length:g} mm."),
        ("width", no_wall, "leaves no wall on the floor.",
         lambda: f"Give less than {length:g} mm, or leave the wall out."),
        ("offset", (beside >= 0) & (abs(opening.offset) > beside),
         "puts the opening outside the panel.", lambda: f"Give from -{beside:g} to {beside:g} mm."),
        ("height", above < 0, "is more than the panel's clear height.",
         lambda: f"Give at most {height:g} mm."),
        ("sill", (opening.kind == "door") & (opening.sill > 0),
         "does not suit a door, which starts at the floor.", lambda: "Give 0, or choose a window."),
        ("sill", (above >= 0) & (opening.sill > above), "puts the opening's top above the panel.",
         lambda: f"Give at most {above:g} mm."),
    ):  # fmt: skip
        yield Rule(f"{key}.{field}", fails, fault, cure, getattr(opening, field))


def metre_rules(wall: Wall) -> list[Rule]:
    """Sizes that may be zero have no lower limit to catch this slip. A sweep may pass through."""

    def rule(key: str, value: float) -> Rule:
        cure = f'Write {value * 1000:g} or "{value:g} m", or 0 for none.'
        return Rule(key, 0 < abs(value) < 5, "looks like metres.", lambda: cure, value)

    return [
        rule(f"{key}.{field}", getattr(opening, field))
        for key, opening in wall.openings.items()
        for field in ("sill", "offset")
        if field in opening.model_fields_set
    ]
