"""A frame of one bay and its wall, cut into bodies. The grid passes through every opening's edges.

x is 0 at the left column's centre line, and y at the floor.
"""

from dataclasses import dataclass, field
from enum import IntEnum
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from infillkit.core.types import Array
from infillkit.solvers.blocks.model import GROUND, Box, Masonry, Member, Model, Mortar
from infillkit.solvers.blocks.records import ROLL, X, Y, Z

_SAME = 0.5  # mm; lines closer than this are one


class Kind(IntEnum):
    """Of a joint. It is the index of its law."""

    BED = 0
    HEAD = 1
    UNIT = 2  # the plane through a unit's middle, where it can split
    FRAME = 3  # between the wall and the frame
    LINTEL = 4


class Part(IntEnum):
    """Of a body or a section."""

    LEFT = 0
    RIGHT = 1
    BEAM = 2
    WALL = 3
    LINTEL = 4
    GROUND = 5


class Panel(NamedTuple):
    """A wall as it is built."""

    masonry: Masonry
    mortars: dict[Kind, Mortar]
    height: float
    openings: list[Box]
    lintel: float  # its depth, and how far it bears at each side
    side_gap: float
    top_gap: float
    weight: float  # N for each mm² of its face


class Layout(NamedTuple):
    span: float
    clear_height: float
    column: Member
    beam: Member
    panel: Panel | None
    course: float  # a block's height, and
    half_unit: float  # its length, as nearly as the edges allow
    column_load: float  # N on each
    beam_load: float  # N/mm


@dataclass
class Bay:
    """The model, and what each piece of it is."""

    layout: Layout
    model: Model
    body_parts: list[Part] = field(default_factory=lambda: [Part.GROUND])
    section_parts: list[Part] = field(default_factory=list)
    corners: tuple[int, int] = (0, 0)

    @property
    def height(self) -> float:
        """Of the beam's centre line."""
        return self.layout.clear_height + self.layout.beam.depth / 2

    def body(self, box: Box, part: Part, weight: float = 0.0) -> int:
        """Add a body, and return its number."""
        self.body_parts.append(part)
        return self.model.body(box, weight)


def grid_lines(edges: list[float], size: float, even: bool = False) -> Array:
    """Lines about `size` apart, which pass through all the edges.

    An even number of spaces gives the mirror image of a wall the mirror image of its bond.
    """
    low, high = min(edges), max(edges)
    fixed = [low]
    for edge in sorted(edges):
        if edge - fixed[-1] > _SAME and high - edge > _SAME:
            fixed.append(edge)
    spans = list(pairwise([*fixed, high]))
    counts = [max(round((end - start) / size + 1e-9), 1) for start, end in spans]
    if even and sum(counts) % 2:
        middle = (low + high) / 2
        widest = [(end - start) / n for (start, end), n in zip(spans, counts, strict=True)]
        is_central = [abs((start + end) / 2 - middle) < _SAME for start, end in spans]
        counts[int(np.argmax(is_central if any(is_central) else widest))] += 1
    lines = [np.linspace(*span, count + 1)[:-1] for span, count in zip(spans, counts, strict=True)]
    return np.append(np.concatenate(lines), high)


def grid_of(layout: Layout) -> tuple[Array, Array]:
    """The vertical lines and the horizontal ones."""
    half, panel = layout.column.depth / 2, layout.panel
    across, up = [half, layout.span - half], [0, layout.clear_height]
    if panel:
        up.append(panel.height)
        across += [edge for it in panel.openings for edge in (it.left, it.right)]
        up += [edge for it in panel.openings for edge in (it.bottom, it.top)]
    return grid_lines(across, layout.half_unit, even=True), grid_lines(up, layout.course)


def build(layout: Layout, solid: bool = False, tops_turn: bool = True) -> Bay:
    """The model. Its last two springs can hold the columns' tops from rising."""
    panel = layout.panel
    mortars = [panel.mortars[kind] for kind in Kind] if panel else []
    bay = Bay(layout, Model(panel.masonry if panel else Masonry(0, 0, 0, 0, 0), mortars, solid))
    across, up = grid_of(layout)
    left, right, beam = _frame(bay, across, up)
    if panel:
        _wall(bay, panel, across, up, (left, right), beam)
    # Half of the load goes into each joint, as a floor would bring it.
    bay.model.spring(*bay.corners, X, follows=True)
    for corner in bay.corners if solid else ():
        bay.model.spring(corner, corner, Z, follows=True)
        if not tops_turn:
            bay.model.spring(corner, corner, ROLL)
    for corner in bay.corners:
        bay.model.spring(corner, corner, Y)
    return bay


def _frame(bay: Bay, across: Array, up: Array) -> tuple[list[int], list[int], list[int]]:
    """The slices of the left column, the right one and the beam."""
    layout, half = bay.layout, bay.layout.column.depth / 2
    under, top = layout.clear_height, layout.clear_height + layout.beam.depth
    on_corner = layout.column_load + layout.beam_load * half
    columns, corners = [], []
    for part, x in ((Part.LEFT, 0), (Part.RIGHT, layout.span)):
        slices = [bay.body(Box(x - half, a, x + half, b), part) for a, b in pairwise(up)]
        corners.append(bay.body(Box(x - half, under, x + half, top), Part.BEAM, on_corner))
        _member(bay, part, layout.column, [GROUND, *slices, corners[-1]])
        columns.append(slices)
    cuts, load = pairwise(across), layout.beam_load
    beam = [bay.body(Box(a, under, b, top), Part.BEAM, load * (b - a)) for a, b in cuts]
    _member(bay, Part.BEAM, layout.beam, [corners[0], *beam, corners[1]])
    bay.corners = corners[0], corners[1]
    return columns[0], columns[1], beam


def _member(bay: Bay, part: Part, member: Member, bodies: list[int]) -> None:
    """The first and the last body are rigid supports, into which the bars' strain reaches."""
    model, ends = bay.model, (bodies[0], bodies[-1])
    for pair in pairwise(bodies):
        face = model.face(*pair)
        gauge = sum(member.penetration if it in ends else model.reach(face, it) for it in pair)
        model.section(face, member, gauge)
        bay.section_parts.append(part)


def _wall(
    bay: Bay,
    panel: Panel,
    across: Array,
    up: Array,
    columns: tuple[list[int], list[int]],
    beam: list[int],
) -> None:
    model, blocks = bay.model, {}
    for row, (bottom, top) in enumerate(pairwise(up)):
        for place, (left, right) in enumerate(pairwise(across)):
            box = Box(left, bottom, right, top)
            if (part := _part_at(panel, box)) is not None:
                weight = panel.weight * (right - left) * (top - bottom)
                blocks[row, place] = bay.body(box, part, weight)

    def join(first: int, second: int, kind: Kind, gap: float = 0.0) -> None:
        face, parts = model.face(first, second), [bay.body_parts[it] for it in (first, second)]
        own = [it for it in (first, second) if bay.body_parts[it] in (Part.WALL, Part.LINTEL)]
        if parts == [Part.LINTEL, Part.LINTEL]:
            kind = Kind.LINTEL
        elif Part.LINTEL in parts and kind is Kind.UNIT:
            kind = Kind.HEAD
        model.joint(face, kind, sum(model.reach(face, it) for it in own), gap)

    for (row, place), block in blocks.items():
        if row == 0:
            join(GROUND, block, Kind.BED)
        if place == 0:
            join(columns[0][row], block, Kind.FRAME, panel.side_gap)
        if place == len(beam) - 1:
            join(block, columns[1][row], Kind.FRAME, panel.side_gap)
        elif beside := blocks.get((row, place + 1)):
            join(block, beside, Kind.HEAD if (row + place) % 2 else Kind.UNIT)
        if row == len(up) - 2:
            join(block, beam[place], Kind.FRAME, panel.top_gap)
        elif above := blocks.get((row + 1, place)):
            join(block, above, Kind.BED)


def _part_at(panel: Panel, box: Box) -> Part | None:
    """What fills a cell of the grid.

    A lintel takes at least one course, and one cell at each side.
    """
    x, y = (box.left + box.right) / 2, (box.bottom + box.top) / 2
    is_open = any(it.left < x < it.right and it.bottom < y < it.top for it in panel.openings)
    if is_open or y > panel.height:
        return None
    for it in panel.openings:
        over = y > it.top and (y < it.top + panel.lintel or box.bottom < it.top + _SAME)
        touches = box.right > it.left - _SAME and box.left < it.right + _SAME
        if over and (touches or it.left - panel.lintel < x < it.right + panel.lintel):
            return Part.LINTEL
    return Part.WALL
