"""Against the formulas of any table of beams."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from infillkit.solvers.frame.linear import Frame, Member, UnstableFrame

HELD, PINNED = (0, 1, 2), (0, 1)
SQUARE = [(0, 0), (4, 0), (0, 3), (4, 3)]


def test_cantilever_with_shear_deformation_and_a_rigid_foot():
    frame = Frame([(0, 0), (0, 5)], [Member(0, 1, 100, 20, 30, rigid_start=1)], {0: HELD})
    tip = frame.solve([(0, 0, 0), (6, -10, 0)]).displacements[1]
    assert tip == pytest.approx([6 * 4**3 / 60 + 6 * 4 / 30, -10 * 4 / 100, -6 * 4**2 / 40])


@pytest.mark.parametrize(
    ("hinged", "moments", "sag"), [(False, [-6, 3, -6], 1 / 384), (True, [-9, 4.5, 0], 1 / 192)]
)
def test_uniform_load_on_a_fixed_and_a_propped_beam(hinged, moments, sag):
    frame = Frame([(0, 0), (6, 0)], [Member(0, 1, 1, 5, hinged_end=hinged)], {0: HELD, 1: (1, 2)})
    response = frame.solve(np.zeros((2, 3)), -2)
    assert frame.diagrams(response, 0, np.array([0, 0.5, 1]))[2] == pytest.approx(moments)
    assert frame.deflections(response, 0, np.array([0.5]))[0, 1] == pytest.approx(
        -sag * 2 * 6**4 / 5
    )


def test_a_load_on_the_joint_zones_reaches_the_supports():
    frame = Frame([(0, 0), (6, 0)], [Member(0, 1, 1, 5, np.inf, 1, 0.5)], {0: PINNED, 1: (1,)})
    moment = frame.diagrams(frame.solve(np.zeros((2, 3)), -2), 0, 2 / 4.5)[2]
    assert moment == pytest.approx(2 * 6**2 / 8)


def test_a_truss_needs_no_rotations():
    frame = Frame(SQUARE[:3], [Member(0, 2, 1), Member(1, 2, 1)], {0: PINNED, 1: PINNED})
    assert frame.solve([(0, 0, 0), (0, 0, 0), (4, 0, 0)]).forces[:, 0] == pytest.approx([3, -5])
    with pytest.raises(UnstableFrame, match="node 2 can rotate"):
        frame.solve([(0, 0, 0), (0, 0, 0), (0, 0, 1)])


@pytest.mark.parametrize("supports", [{0: PINNED, 1: PINNED}, {0: (1, 2), 1: (1, 2)}, {}])
def test_a_mechanism_is_an_error(supports):
    members = [Member(0, 2, 1e6, 7e3), Member(1, 3, 1e6, 7e3), Member(2, 3, 3e5)]
    with pytest.raises(UnstableFrame, match="is unstable"):
        Frame(SQUARE, members, supports)


@given(st.integers(0, 10**6))
def test_a_mirrored_frame_answers_in_the_mirror(seed):
    rng = np.random.default_rng(seed)
    nodes, loads = SQUARE + rng.uniform(-0.5, 0.5, (4, 2)), rng.normal(size=(4, 3))
    members = [
        Member(*ends, *rng.uniform(1, 100, 3), *rng.uniform(0, 0.3, 2))
        for ends in ((0, 2), (1, 3), (2, 3), (2, 1))
    ]
    w, supports = rng.normal(size=4), {0: HELD, 1: PINNED}
    first = Frame(nodes, members, supports).solve(loads, w)
    second = Frame(nodes * (-1, 1), members, supports).solve(loads * (-1, 1, -1), -w)
    assert second.displacements == pytest.approx(first.displacements * (-1, 1, -1))


def test_flexibility_adds_up_the_loads_on_a_rigid_floor():
    # Two cantilevers of 3EI/h³ = 1 each, tied at their tops, with a unit load on each.
    members = [Member(0, 2, 1e6, 9), Member(1, 3, 1e6, 9)]
    frame = Frame(SQUARE, members, {0: HELD, 1: HELD}, floors=[[2, 3]])
    loads = np.zeros((4, 3))
    loads[2:, 0] = 1
    assert frame.flexibility(loads.reshape(-1, 1)).reshape(4, 3)[2:, 0] == pytest.approx([1, 1])
