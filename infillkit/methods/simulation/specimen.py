"""A case as a layout of blocks, and its members' resistance in shear."""

from dataclasses import replace
from typing import Literal, NamedTuple

import numpy as np

from infillkit.core.equation import Sheet
from infillkit.core.types import Array, Indices
from infillkit.inputs.bay import Case, gravity_axial, section, unfactored, wall_of
from infillkit.inputs.opening import edges_of
from infillkit.inputs.section import Section
from infillkit.methods.column.cyclic import cyclic_resistance, yield_rotation
from infillkit.methods.column.short_span import short_span_resistance
from infillkit.methods.simulation.materials import masonry_of, member_of, mortars_of
from infillkit.solvers.blocks.bay import Bay, Layout, Panel, Part
from infillkit.solvers.blocks.model import Box, Parts, places_of
from infillkit.solvers.blocks.stepping import PULL, Snapshot

COURSES = 12
_UNIT_SHAPES = (1.2, 3.6)  # a unit's length over its height is held within these
_LINTEL = 1 / 14  # of the clear height: 200 mm in a usual storey
_AXIALS = 17  # at which a section's resistance is worked out


def layout_of(case: Case, courses: int) -> Layout:
    """With this many courses over the clear height. A block keeps the shape of half a unit."""
    course, panel, shape = case.clear_height / courses, None, 2.0
    if infill := case.infill:
        wall, middle = wall_of(case), case.frame.span / 2
        shape = float(np.clip(infill.unit_length / infill.unit_height, *_UNIT_SHAPES))
        openings = [Box(*edges_of(it, middle)) for it in wall.openings.values()]
        panel = Panel(
            masonry_of(infill),
            mortars_of(infill),
            min(wall.height, case.clear_height),
            openings,
            lintel=_LINTEL * case.clear_height,
            side_gap=infill.gap_width if infill.gap == "sides" else 0.0,
            top_gap=infill.gap_width if infill.gap == "top" else 0.0,
            weight=infill.unit_weight * 1e-6 * infill.thickness,
        )
    column = member_of(case, "column")
    # A column's layers run from the left. The beam's run from the top, which is its positive side.
    column = column._replace(bars=[(-along, across, area) for along, across, area in column.bars])
    return Layout(
        *(case.frame.span, case.clear_height, column, member_of(case, "beam"), panel),
        *(course, course * shape / 2, 1000 * case.load.column_axial, case.load.beam_load),
    )


class _Table(NamedTuple):
    """One member's resistances in N: a row for each section, and a column for each axial force."""

    sections: Indices
    axials: Array
    fresh: Array
    worn: Array  # after a hinge has turned five times its yield rotation
    across: Array
    yield_rotation: float
    near_ends: tuple[Indices, Indices]  # the sections of its two hinges


class ShearResistance:
    """Keeps each section's resistance in step with its axial force and its member's hinges.

    Shear that passes a section comes from farther along the member. So near an end it needs the
    checks' arch over that distance, and elsewhere EN 1998-3 Eq. A.12.
    """

    def __init__(self, case: Case, bay: Bay, parts: Parts) -> None:
        self._sections = parts.sections.view(np.ndarray)
        members = [Part.LEFT, Part.RIGHT]
        if "stirrups" in case.beam.model_fields_set:  # as in the checks
            members.append(Part.BEAM)
        self._tables = [_table(unfactored(case), bay, it) for it in members]
        self._ductility = np.zeros(len(members))

    def update(self, last: Snapshot) -> None:
        """From the forces and the rotations of the last stage."""
        for index, table in enumerate(self._tables):
            turned = max(last.rotation[it].sum() for it in table.near_ends)
            self._ductility[index] = max(self._ductility[index], turned / table.yield_rotation - 1)
            rows = np.arange(len(table.sections))
            place = np.interp(
                -last.section_forces[PULL, table.sections], table.axials, range(_AXIALS)
            )
            below = np.minimum(place.astype(int), _AXIALS - 2)
            now = table.fresh + min(self._ductility[index] / 5, 1) * (table.worn - table.fresh)
            for name, values in (("resistance", now), ("resistance_z", table.across)):
                low, high = values[rows, below], values[rows, below + 1]
                self._sections[name][table.sections] = low + (place - below) * (high - low)


def _turned(shape: Section) -> Section:
    """About the other axis, with half of the bars at each face and the stirrups as they are."""
    cover, half = shape.bar_depths[0], sum(shape.bar_areas) / 2
    turned = replace(shape, depth=shape.width, width=shape.depth)
    return replace(turned, bar_depths=(cover, shape.width - cover), bar_areas=(half, half))


def _table(case: Case, bay: Bay, part: Part) -> _Table:
    name: Literal["column", "beam"] = "beam" if part is Part.BEAM else "column"
    shape, own = section(case, name), np.flatnonzero(np.array(bay.section_parts) == part)
    faces = places_of(bay.model.sections)
    places = (faces.x if part is Part.BEAM else faces.y)[own]
    length, depth = places[-1] - places[0], shape.depth
    from_end = np.minimum(places - places[0], places[-1] - places)[:, None]
    axials = np.linspace(0, 0.8 * shape.axial_limits.compression, _AXIALS)
    arch = short_span_resistance(Sheet(), shape, axials, from_end)
    is_near = from_end < min(4 * depth, length / 3)

    def resistance(ductility: float) -> Array:
        long = cyclic_resistance(Sheet(), shape, axials, length / 2, ductility)
        return 1000 * np.where(is_near, np.maximum(arch, long), long)

    across = 1000 * cyclic_resistance(Sheet(), _turned(shape), axials, length / 2)
    axial = 0.0 if part is Part.BEAM else gravity_axial(case)
    near_ends = own[places < places[0] + length / 4], own[places > places[-1] - length / 4]
    fresh, worn = resistance(0), resistance(5)
    rotation = float(yield_rotation(Sheet(), shape, axial, length / 2))
    return _Table(
        own, 1000 * axials, fresh, worn, across * fresh / fresh.min(0), rotation, near_ends
    )
