"""A bay and a building as plans for the frame builder."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from infillkit.core.equation import Sheet
from infillkit.inputs.bay import Case, gravity_axial, section
from infillkit.inputs.building import Building, storeys_of
from infillkit.inputs.member import Size
from infillkit.methods.column.cyclic import stiffness_ratio, yield_rotation
from infillkit.solvers.frame.builder import FramePlan, Rectangle

_LEAST_STIFFNESS = 0.01  # of the gross one; a member with next to no bars must still be solvable


class Yielding(NamedTuple):
    """A member of a bay under gravity, bent in double curvature between the joints' faces."""

    shear_span: float  # mm
    rotation: float  # of its chord, in rad
    stiffness_ratio: float


def yielding(sheet: Sheet, case: Case, name: Literal["column", "beam"]) -> Yielding:
    """The column or the beam as it yields."""
    span, axial = case.clear_height / 2, gravity_axial(case)
    if name == "beam":
        span, axial = case.clear_length / 2, 0.0
    member = section(case, name)
    rotation = float(yield_rotation(sheet, member, axial, span))
    ratio = stiffness_ratio(sheet, member, axial, span, rotation, case.concrete.modulus)
    return Yielding(span, rotation, max(float(ratio), _LEAST_STIFFNESS))


def plan_of_bay(case: Case, secant: tuple[Yielding, Yielding] | None = None) -> FramePlan:
    """The bay's frame, in kN and mm.

    `secant` is the column and the beam at yield. The case's own factor goes before it.
    """
    analysis, rigid = case.analysis, False
    in_column = in_beam = analysis.stiffness_factor or 1.0
    if secant and analysis.stiffness_factor is None:
        in_column, in_beam = (it.stiffness_ratio for it in secant)
        rigid = True
    column = Rectangle(case.column.depth, case.column.width, in_column)
    beam = Rectangle(case.beam.depth, case.beam.width, in_beam)
    return FramePlan(
        spans=[case.frame.span],
        heights=[case.frame.height],
        columns=[[column, column]],
        beams=[[beam]],
        modulus=case.concrete.modulus / 1000,
        rigid_joints=rigid if analysis.rigid_joints is None else analysis.rigid_joints,
    )


def plan_of_building(building: Building) -> FramePlan:
    """The frame of a building that gives its members and its concrete, in kN and mm."""
    assert building.concrete is not None
    storeys, factor = storeys_of(building), building.analysis.stiffness_factor

    def rectangles(sizes: Iterable[Size]) -> list[Rectangle]:
        return [Rectangle(size.depth, size.width, factor) for size in sizes]

    return FramePlan(
        spans=building.building.bays,
        heights=[storey.level.height for storey in storeys],
        columns=[rectangles(storey.columns or []) for storey in storeys],
        beams=[rectangles([it.beam] * len(it.walls)) for it in storeys if it.beam],
        modulus=building.concrete.modulus / 1000,
        rigid_joints=building.analysis.rigid_joints,
        shear_deformation=building.analysis.shear_deformation,
    )
