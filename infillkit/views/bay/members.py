"""A member's section with its bars, as its notation was understood."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from infillkit.core.text import figure
from infillkit.core.types import Array
from infillkit.inputs.bay import Case
from infillkit.inputs.building import Building, storeys_of
from infillkit.inputs.layout import bar_depths, bars_of, steel_ratio, to_bars
from infillkit.inputs.member import Reinforced
from infillkit.inputs.stirrups import read_stirrups
from infillkit.render.blocks import Block, figure_row
from infillkit.render.marks import box, label, lines, polygons
from infillkit.render.picture import PlainPicture, blank, constant
from infillkit.render.style import BLUE, CONCRETE, INK, MUTED, tint

_WIDTH, _HEIGHT, _ROOM = 340, 78, 72  # points: the picture, and the square that the section fits
_MOST = 12  # sections in a report
_CIRCLE = np.column_stack([f(np.linspace(0, 2 * np.pi, 13)[:-1]) for f in (np.cos, np.sin)])


class Drawn(NamedTuple):
    title: str
    member: Reinforced
    is_beam: bool


def reinforced_members(case: Case | Building) -> list[Drawn]:
    """Each different section that has bars."""
    if isinstance(case, Case):
        return [Drawn("Column", case.column, False), Drawn("Beam", case.beam, True)]
    found: dict[tuple[Reinforced, bool], Drawn] = {}
    for number, storey in enumerate(storeys_of(case), 1):
        for name, size in storey.members():
            if isinstance(size, Reinforced):
                drawn = Drawn(f"{name.capitalize()}, storey {number}", size, name == "beam")
                found.setdefault((size, drawn.is_beam), drawn)
    return list(found.values())


def section_rows(members: list[Drawn]) -> Iterator[Block]:
    """The sections, two to a row."""
    for start in range(0, min(len(members), _MOST), 2):
        yield figure_row([(SECTION, it) for it in members[start : start + 2]])


def _backdrop(ax: Axes, _: None) -> None:
    blank(ax, None)
    ax.set(xlim=(0, _WIDTH), ylim=(0, _HEIGHT))


def _section(ax: Axes, drawn: Drawn) -> None:
    member = drawn.member
    scale, bars = _ROOM / max(member.depth, member.width), bars_of(member)

    def placed(points: object) -> Array:
        """From across the width and along the depth. A column's depth lies across the page."""
        across, along = (np.array(points) - (member.width / 2, member.depth / 2)).T * scale
        return np.column_stack([across, -along] if drawn.is_beam else [along, across]) + _HEIGHT / 2

    polygons(ax, [placed(box(0, 0, member.width, member.depth))], tint(CONCRETE, 0.55), MUTED)
    edge, circles = float(to_bars(member)), []
    for depth, layer in zip(bar_depths(member), bars.layers, strict=True):
        ordered = sorted(layer.diameters, reverse=True)
        sizes = [*ordered[::2], *ordered[1::2][::-1]]  # the largest at the corners
        ends = edge + layer.diameter / 2, member.width - edge - layer.diameter / 2
        places = np.linspace(*ends, layer.bars) if layer.bars > 1 else [member.width / 2]
        for across, size in zip(places, sizes, strict=True):
            circles.append(placed([(across, depth)]) + _CIRCLE * max(size / 2 * scale, 1.3))
    polygons(ax, circles, INK, zorder=4)
    ties = "no stirrups"
    if member.stirrups:
        found = read_stirrups(member.stirrups)
        out = edge - found.diameter / 2
        hoop = box(out, out, member.width - out, member.depth - out)
        inner = np.linspace(out, member.width - out, max(found.legs, 2))[1:-1]
        paths = [[*hoop, hoop[0]], *([(it, out), (it, member.depth - out)] for it in inner)]
        lines(ax, list(map(placed, paths)), BLUE, 1.1, zorder=3)
        diameter, spacing = figure(found.diameter, 3), figure(found.spacing)
        ties = f"{found.legs} legs of {diameter} mm, every {spacing} mm"
    count, ratio = sum(it.bars for it in bars.layers), figure(steel_ratio(member, bars), 2)
    said = (
        f"{drawn.title}, {figure(member.depth)} × {figure(member.width)} mm",
        f"{count} bars, {figure(bars.area)} mm², {ratio}% of the section",
        ties,
        "its top is up" if drawn.is_beam else "the frame's plane runs left to right",
    )
    for row, (text, colour) in enumerate(zip(said, (INK, INK, BLUE, MUTED), strict=True)):
        weight = "normal" if row else "bold"
        label(ax, _HEIGHT + 8, 63 - 16 * row, text, "left", color=colour, fontweight=weight)


SECTION = PlainPicture(
    "The section with its bars", constant, _backdrop, _section, (_WIDTH, _HEIGHT), (0, 0, 0, 0)
)
