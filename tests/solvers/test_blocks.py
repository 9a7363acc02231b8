"""Small models whose answer is known, and the grid."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import infillkit as ik
from infillkit.methods.simulation.specimen import layout_of
from infillkit.solvers.blocks.bay import Kind, Part, build, grid_lines, grid_of
from infillkit.solvers.blocks.model import GROUND, Box, Masonry, Model, Mortar
from infillkit.solvers.blocks.records import X, Z
from infillkit.solvers.blocks.state import stored_energy
from infillkit.solvers.blocks.stepping import settle, stages

DRY = Mortar(0, 0.15, 0, 1.5, 0.6, 0.6, 1000, 1, 1, 10)
GLUED = DRY._replace(tension=500, cohesion=500)
WEIGHT = 1e5


def pier(width, height, mortar, sway, movement=X, courses=8):
    """One block wide, and pushed at the centre of its top block. Returns the loads in N."""
    model = Model(Masonry(200, 200, 5000, 2000, 0.002), [mortar], solid=movement == Z)
    size, below = height / (courses - 0.5), GROUND
    for course in range(courses):
        block = model.body(
            Box(0, course * size, width, (course + 1) * size), WEIGHT * (course == courses - 1)
        )
        model.joint(model.face(below, block), 0, size if course else size / 2)
        below = block
    model.spring(below, below, movement, follows=True)
    parts = model.parts(height)
    settle(parts, 3000)
    sways = np.zeros((20_001, 2))
    sways[:, movement // 3] = sway * np.linspace(0, 1, 20_001) ** 2
    found = list(stages(parts, sways, list(range(500, 20_001, 500)), 0.004))
    return np.array([it.joint_forces[1 + movement // 3, 0] for it in found]), found, parts


def test_a_squat_pier_slides():
    assert pier(3000, 1000, DRY, 5)[0][-1] == pytest.approx(0.6 * WEIGHT, rel=0.01)


@pytest.mark.parametrize(("movement", "side"), [(X, 600), (Z, 200)])
def test_a_slender_pier_rocks_on_its_outer_point(movement, side):
    """Gauss's outer point lies at 0.775 of half the side, so that is the weight's lever."""
    load = pier(600, 2000, DRY, 30, movement)[0][-1]
    assert load == pytest.approx(WEIGHT * 0.6**0.5 * side / 2 / 2000, rel=0.01)


def test_an_elastic_pier_is_a_cantilever_and_stores_its_work():
    loads, found, parts = pier(600, 3000, GLUED, 2, courses=12)
    # A lone column of blocks has only its bed joints' half of the shear strain.
    flexibility = 3000**3 / (3 * 5000 * 200 * 600**3 / 12) + 3000 / (2 * 2000 * 200 * 600)
    assert loads[-1] / found[-1].sway[0] == pytest.approx(1 / flexibility, rel=0.02)
    under_gravity = WEIGHT**2 * 3000 / (2 * 5000 * 200 * 600)
    assert stored_energy(parts) - under_gravity == pytest.approx(2**2 / flexibility / 2, rel=0.03)


@given(st.lists(st.floats(1, 999), max_size=6), st.floats(40, 400))
def test_the_grid_passes_through_every_edge_and_mirrors(inner, size):
    lines = grid_lines([0, 1000, *inner], size, even=True)
    assert len(lines) % 2 and np.diff(lines).min() > 0.2
    assert all(np.abs(lines - edge).min() <= 0.5 for edge in inner)


def test_an_opening_lies_exactly_on_the_grid_under_its_lintel():
    layout = layout_of(ik.example("full-size").replace({"opening.offset": 333}), 12)
    across, up = grid_of(layout)
    assert {2500 + 333 - 900, 2500 + 333 + 900} <= set(across) and {900, 2300} <= set(up)
    bay = build(layout)
    boxes, parts = np.array(bay.model.boxes), np.array(bay.body_parts)
    areas = (boxes[:, 2] - boxes[:, 0]) * (boxes[:, 3] - boxes[:, 1])
    assert areas[np.isin(parts, (Part.WALL, Part.LINTEL))].sum() == pytest.approx(
        4650 * 2800 - 1800 * 1400
    )
    lintel = boxes[parts == Part.LINTEL]
    assert lintel[:, 0].min() < 1933 and lintel[:, 2].max() > 3733 and lintel[:, 1].min() == 2300


def test_the_bond_is_a_running_one():
    joints = build(layout_of(ik.example("new-bay"), 12)).model.joints
    heads = {(round(face.x), round(face.y)) for face, kind, *_ in joints if kind is Kind.HEAD}
    course = round(2750 / 12)
    assert heads and not any(
        (x, y + step) in heads for x, y in heads for step in (course, course + 1)
    )
