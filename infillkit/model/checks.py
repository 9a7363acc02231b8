"""Faults that lie between fields: parts that do not fit, and loads that cannot be carried.

The same rules check one case and a sweep, in which any number may be an array.
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise
from operator import attrgetter
from typing import Any, NamedTuple

from infillkit.model.bars import read_bars
from infillkit.model.errors import Problem
from infillkit.model.section import Real, Section, bar_depths, to_bars
from infillkit.model.tables import Member
from infillkit.model.text import figure


class Rule(NamedTuple):
    key: str
    fails: Real
    fault: str
    cure: Callable[[], str]  # for one case


def problems(case: Any, rules: Iterable[Rule]) -> list[Problem]:
    """The first fault of each key."""
    found: dict[str, Problem] = {}
    for key, fails, fault, cure in rules:
        if fails and key not in found:
            found[key] = Problem(key, attrgetter(key)(case), f"{fault} {cure()}")
    return list(found.values())


def frame(case: Any) -> Iterator[Rule]:
    def room(key: str, member: str) -> Rule:
        least = 2 * getattr(case, member).depth
        return Rule(
            key,
            attrgetter(key)(case) < least,
            f"leaves no room for a panel beside the {member}.",
            lambda: f"Give at least {least:g} mm, or reduce {member}.depth.",
        )

    yield room("frame.span", "column")
    yield room("frame.height", "beam")
    yield from _bars("column", case.column)
    yield from _bars("beam", case.beam)
    if site := case.seismic:
        yield Rule(
            "seismic.building_height",
            site.building_height < case.frame.height,
            "is less than the storey's height.",
            lambda: f"Give at least {case.frame.height:g} mm.",
        )
        yield Rule(
            "seismic.wall_level",
            site.wall_level > site.building_height,
            "is above the building's top.",
            lambda: f"Give at most {site.building_height:g} mm, or give seismic.building_height.",
        )


def _bars(name: str, member: Member) -> Iterator[Rule]:
    layers = read_bars(member.bars)
    needed = max(layer.width for layer in layers) + 2 * to_bars(member)
    yield Rule(
        f"{name}.bars",
        needed > member.width,
        f"do not fit in the {name}'s width.",
        lambda: (
            f"A layer with its cover and stirrups needs {figure(needed)} mm, and {name}.width is "
            f"{member.width:g} mm. Use fewer or thinner bars, or a wider {name}."
            + " Sizes are in mm, not cm."
            * (member.width < 100)
        ),
    )
    for (above, upper), (below, lower) in pairwise(zip(bar_depths(member), layers, strict=True)):
        yield Rule(
            f"{name}.bars",
            below - above < (upper.diameter + lower.diameter) / 2,
            f"do not fit: their layers overlap in the {name}'s depth.",
            lambda: f"Use fewer layers, less cover, or a {name}.depth above {member.depth:g} mm.",
        )


def opening(case: Any) -> Iterator[Rule]:
    hole, length, height = case.opening, case.clear_length, case.clear_height
    if hole is None:
        return
    beside, above = (length - hole.width) / 2, height - hole.height
    for field, fails, fault, cure in (
        ("kind", case.infill is None, "needs a wall around it.",
         lambda: "Give an infill, or remove the opening."),
        ("width", beside <= 0, "is not less than the panel's clear length.",
         lambda: f"Give less than {length:g} mm. A band window makes short columns: not covered."),
        ("offset", (beside > 0) & (abs(hole.offset) > beside),
         "puts the opening outside the panel.", lambda: f"Give from -{beside:g} to {beside:g} mm."),
        ("height", above < 0, "is more than the panel's clear height.",
         lambda: f"Give at most {height:g} mm."),
        ("sill", (hole.kind == "door") & (hole.sill > 0),
         "does not suit a door, which starts at the floor.", lambda: "Give 0, or choose a window."),
        ("sill", (above >= 0) & (hole.sill > above), "puts the opening's top above the panel.",
         lambda: f"Give at most {above:g} mm."),
    ):  # fmt: skip
        yield Rule(f"opening.{field}", fails, fault, cure)


def metres(case: Any) -> Iterator[Rule]:
    """Sizes that may be zero have no lower limit to catch this slip. A sweep may pass through."""

    def slip(field: str, value: float) -> Rule:
        cure = f'Write {value * 1000:g} or "{value:g} m", or 0 for none.'
        return Rule(f"opening.{field}", 0 < abs(value) < 5, "looks like metres.", lambda: cure)

    given = case.opening.model_fields_set if case.opening else ()
    return (slip(it, getattr(case.opening, it)) for it in ("sill", "offset") if it in given)


def axial_load(case: Any, column: Section, axial: Real) -> Iterator[Rule]:
    tension, squash = column.axial_limits

    def cure() -> str:
        from_beam = axial - case.load.column_axial
        share = f", with {figure(from_beam)} kN from the beam load" if from_beam else ""
        return (
            f"That is {figure(tension)} to {figure(squash)} kN{share}. Reduce the load, or give a "
            "larger or stronger column."
        )

    fails = (axial <= tension) | (axial >= squash)
    yield Rule("load.column_axial", fails, "is past the column's axial capacity.", cure)
