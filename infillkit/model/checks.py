"""Faults that lie between fields: parts that do not fit, and loads that cannot be carried."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from infillkit.model.bars import read_bars
from infillkit.model.errors import Problem
from infillkit.model.section import Section, bar_depths, to_bars
from infillkit.model.tables import Member
from infillkit.model.text import figure


def geometry(case: Any) -> list[Problem]:
    frame = list(_frame(case))
    bars = [*_bars("column", case.column), *_bars("beam", case.beam)]
    return frame + bars + ([] if frame else list(opening(case))) + list(_site(case))


def _frame(case: Any) -> Iterator[Problem]:
    for key, size, member, depth in (
        ("frame.span", case.frame.span, "column", case.column.depth),
        ("frame.height", case.frame.height, "beam", case.beam.depth),
    ):
        if size < 2 * depth:
            yield Problem(
                key,
                size,
                f"leaves no room for a panel beside a {member} {depth:g} mm deep. "
                f"Give at least {2 * depth:g} mm, or reduce {member}.depth.",
            )


def _bars(name: str, member: Member) -> Iterator[Problem]:
    layers = read_bars(member.bars)
    needed = max(layer.width for layer in layers) + 2 * to_bars(member)
    if needed > member.width:
        yield Problem(
            f"{name}.bars",
            member.bars,
            f"do not fit: a layer with its cover and stirrups needs {figure(needed)} mm, and "
            f"{name}.width is {member.width:g} mm. Use fewer or thinner bars, or a wider {name}.",
        )
    elif any(
        below - above < (upper.diameter + lower.diameter) / 2
        for (above, upper), (below, lower) in pairwise(zip(bar_depths(member), layers, strict=True))
    ):
        yield Problem(
            f"{name}.bars",
            member.bars,
            f"do not fit: {len(layers)} layers overlap in a {name}.depth of {member.depth:g} mm. "
            f"Use fewer layers, less cover or a deeper {name}.",
        )


def opening(case: Any) -> Iterator[Problem]:
    hole, length, height = case.opening, case.clear_length, case.clear_height
    if hole is None:
        return
    if case.infill is None:
        cure = "needs a wall around it. Give an infill, or remove the opening."
        yield Problem("opening.kind", hole.kind, cure)
        return
    if hole.width >= length:
        cure = f"is not less than the panel's clear length. Give less than {length:g} mm."
        yield Problem("opening.width", hole.width, cure)
    elif abs(hole.offset) > (room := (length - hole.width) / 2):
        cure = f"puts the opening outside the panel. Give from -{room:g} to {room:g} mm."
        yield Problem("opening.offset", hole.offset, cure)
    if hole.height > height:
        cure = f"is more than the panel's clear height. Give at most {height:g} mm."
        yield Problem("opening.height", hole.height, cure)
    elif hole.kind == "door" and hole.sill > 0:
        cure = "does not suit a door, which starts at the floor. Give 0, or choose a window."
        yield Problem("opening.sill", hole.sill, cure)
    elif hole.sill > (room := height - hole.height):
        cure = f"puts the opening's top above the panel. Give at most {room:g} mm."
        yield Problem("opening.sill", hole.sill, cure)
    for field in ("sill", "offset"):
        value = getattr(hole, field)
        if field in hole.model_fields_set and 0 < abs(value) < 5:
            cure = f'looks like metres. Write {value * 1000:g} or "{value:g} m", or 0 for none.'
            yield Problem(f"opening.{field}", value, cure)


def _site(case: Any) -> Iterator[Problem]:
    if (site := case.seismic) is None:
        return
    if site.building_height < case.frame.height:
        cure = f"is less than the storey's height. Give at least {case.frame.height:g} mm."
        yield Problem("seismic.building_height", site.building_height, cure)
    elif site.wall_level > site.building_height:
        cure = (
            f"is above the building's top, {site.building_height:g} mm. Lower it, or give "
            "seismic.building_height."
        )
        yield Problem("seismic.wall_level", site.wall_level, cure)


def axial_load(case: Any, column: Section, axial: float) -> list[Problem]:
    tension, squash = column.axial_limits
    if tension < axial < squash:
        return []
    from_beam = axial - case.load.column_axial
    share = f", with {figure(from_beam)} kN from the beam load" if from_beam else ""
    cure = (
        f"is past the column's axial capacity ({figure(tension)} to {figure(squash)} kN{share}). "
        "Reduce the load, or give a larger or stronger column."
    )
    return [Problem("load.column_axial", case.load.column_axial, cure)]
