"""Hinges and struts along paths that are worked by hand."""

from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from infillkit.solvers.records import zeros
from infillkit.solvers.sway import laws
from infillkit.solvers.sway.records import SPRING


def forces(law, corners):
    """At each corner, of a spring that yields at ±1 (100 forth, 50 back), and falls from 5 to 9."""
    spring = zeros(1, SPRING)[0]
    spring.stiffness, spring.strength, spring.strength_back = 100, 100, 50
    spring.second_at, spring.second, spring.third_at, spring.third = 4, 1, 8, 0.2
    spring.last_at, spring.last = 100, 0.2
    found = []
    for start, end in pairwise([0, *corners]):
        for spring.trial in np.linspace(start, end, 9)[1:]:
            spring.trial_force, _ = law(spring, spring.trial)
            laws.remember(spring)
        found.append(spring.force)
    return found


def test_a_hinge_follows_its_backbone_each_way():
    assert forces(laws.hinge, [0.5, 3, 7, 20]) == pytest.approx([50, 100, 60, 20])
    assert forces(laws.hinge, [-0.25, -3, -6.5]) == pytest.approx([-25, -50, -30])


def test_a_hinge_unloads_elastically_and_aims_at_its_furthest_point():
    # From (3, 100) to zero at 2; then towards (-0.5, -50); back through zero at -2 + 0.5.
    assert forces(laws.hinge, [3, 2.5, 0.75, -2, 0.75]) == pytest.approx([100, 50, -25, -50, 50])


def test_a_strut_never_pulls_and_leaves_a_gap():
    # At a ductility of 4 it unloads at half of its stiffness, and so is slack below 2.
    assert forces(laws.strut, [-1, 4, 3, 1, 2.5, 7]) == pytest.approx([0, 100, 50, 0, 25, 60])


@given(st.lists(st.floats(-12, 12), min_size=1, max_size=8))
def test_no_path_passes_the_strength(corners):
    assert all(-50.001 <= it <= 100.001 for it in forces(laws.hinge, corners))
    assert all(0 <= it <= 100.001 for it in forces(laws.strut, corners))
