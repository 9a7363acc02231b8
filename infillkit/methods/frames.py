"""A bay and a building as plans for the frame builder."""

from collections.abc import Iterable

from infillkit.inputs.bay import Case
from infillkit.inputs.building import Building, storeys_of
from infillkit.inputs.member import Size
from infillkit.solvers.frame.builder import FramePlan, Rectangle


def plan_of_bay(case: Case) -> FramePlan:
    """The bay's frame, in kN and mm."""
    column, beam = _rectangles([case.column, case.beam])
    return FramePlan(
        spans=[case.frame.span],
        heights=[case.frame.height],
        columns=[[column, column]],
        beams=[beam],
        modulus=case.concrete.modulus / 1000,
        stiffness_factor=case.analysis.stiffness_factor,
        rigid_joints=case.analysis.rigid_joints,
    )


def plan_of_building(building: Building) -> FramePlan:
    """The frame of a building that gives its members and its concrete, in kN and mm."""
    assert building.concrete is not None
    storeys = storeys_of(building)
    return FramePlan(
        spans=building.building.bays,
        heights=[storey.level.height for storey in storeys],
        columns=[_rectangles(storey.columns or []) for storey in storeys],
        beams=_rectangles(storey.beam for storey in storeys if storey.beam),
        modulus=building.concrete.modulus / 1000,
        stiffness_factor=building.analysis.stiffness_factor,
        rigid_joints=building.analysis.rigid_joints,
        shear_deformation=building.analysis.shear_deformation,
    )


def _rectangles(sizes: Iterable[Size]) -> list[Rectangle]:
    return [Rectangle(size.depth, size.width) for size in sizes]
