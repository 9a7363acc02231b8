"""Each law of the block model, on one point, against a hand calculation."""

from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from infillkit.solvers.blocks import laws, records
from infillkit.solvers.blocks.model import Mortar
from infillkit.solvers.records import zeros

MORTAR = Mortar(
    tension=0.2, crack_width=0.15, cohesion=0.3, slip_length=1.5, friction=0.8,
    residual_friction=0.6,
    strength=4.0, first_yield=0.5, residual=0.15, crush_length=7.0,
)  # fmt: skip
CONCRETE = {"modulus": 30_000, "strength": 30, "tension": 3, "softening": 100}
STEEL = {"steel_modulus": 200_000, "yield_strength": 500}


def record(kind, **values):
    found = zeros(1, kind)[0]
    for name, value in values.items():
        found[name] = value
    return found


def joint(movements, gap=0.0):
    """The stresses along a path of openings and slips, and the point at its end."""
    point, mortar = record(records.POINT, cap=2.0), record(records.MORTAR, **MORTAR._asdict())
    own = record(records.JOINT, stiffness=20, shear_stiffness=16, hardening=0.4, gap=gap)
    return np.array([laws.joint_stresses(point, mortar, own, *it) for it in movements]), point


def path(*corners, steps=2000):
    return np.concatenate([np.linspace(a, b, steps) for a, b in pairwise(corners)])


def test_a_joint_in_tension_and_its_energy():
    moved = path((0, 0, 0), (0.3, 0, 0))
    stress = joint(moved)[0][:, 0]
    assert (stress.max(), stress[-1]) == pytest.approx((0.2, 0), abs=1e-3)
    assert np.trapezoid(stress, moved[:, 0]) == pytest.approx(0.2 * (0.01 + 0.15) / 2, rel=1e-3)


def test_a_crack_closes_and_bears_again():
    stress = joint(path((0, 0, 0), (0.085, 0, 0), (0.0425, 0, 0), (-0.05, 0, 0)))[0][:, 0]
    assert stress[[1999, 3999, -1]] == pytest.approx([0.1, 0.05, -1.0])


def test_a_joint_in_shear_and_its_energy():
    moved = path((0, 0, 0), (-0.025, 0, 0), (-0.025, 4, 0))  # under 0.5 MPa
    stresses, point = joint(moved)
    peak, left = 0.3 + 0.8 * 0.5, 0.6 * 0.5
    assert (stresses[:, 1].max(), stresses[-1, 1]) == pytest.approx((peak, left), rel=5e-3)
    work = (peak - left) * 1.5 / 2 + left * (4 - left / 16)
    assert point.sliding_work == pytest.approx(work, rel=5e-3)
    assert np.trapezoid(stresses[:, 1], moved[:, 1]) == pytest.approx(work + left**2 / 32, rel=5e-3)


def test_friction_is_the_same_in_every_direction():
    stresses, _ = joint(path((0, 0, 0), (-0.025, 0, 0), (-0.025, -3, 4)))
    assert stresses[-1, 1:] == pytest.approx([-0.6 * 0.3, 0.8 * 0.3])


def test_a_joint_in_crushing_and_its_energy():
    stresses, point = joint(path((0, 0, 0), (-10, 0, 0), steps=20_000))
    assert (stresses[:, 0].min(), stresses[-1, 0]) == pytest.approx((-4, -0.6), rel=1e-3)
    rising, falling = 4 * 0.4 * (1 - 0.5 / 3), (4 + 0.6) / 2 * 0.85 * 7
    rest = 0.6 * (10 - 0.6 / 20 - 0.4 - 0.85 * 7)
    assert point.crushing_work == pytest.approx(rising + falling + rest, rel=2e-3)


def test_shear_lowers_the_pressure_at_which_it_crushes():
    stresses, _ = joint(path((0, 0, 0), (-1, 0.625, 0), steps=20_000))
    assert np.hypot(stresses[:, 0], 2 * stresses[:, 1]).max() == pytest.approx(4, rel=1e-3)
    assert -stresses[:, 0].min() < 3


def test_a_gap_bears_once_it_has_closed():
    assert joint([(-4.0, 0.0, 0.0), (-5.05, 0.0, 0.0)], gap=5)[0][:, 0] == pytest.approx([0, -1])


@given(st.lists(st.tuples(*[st.floats(-2, 2)] * 3), min_size=1, max_size=5))
def test_a_joint_never_gives_back_more_than_it_got(corners):
    moved = path((0, 0, 0), *corners, (0, 0, 0), steps=400)
    stresses, _ = joint(moved)
    work = np.cumsum(((stresses[1:] + stresses[:-1]) / 2 * np.diff(moved, axis=0)).sum(1))
    assert work.min() > -1e-3 and stresses[:, 0].max() <= 0.2 + 1e-9 and stresses[:, 0].min() >= -4


def concrete(*strains):
    fibre, section = record(records.FIBRE), record(records.SECTION, **CONCRETE)
    return [laws.concrete_stress(fibre, section, it) for it in strains]


def test_concrete_follows_its_parabola_and_falls():
    assert concrete(-0.001, -0.002, -0.006, -0.02) == pytest.approx([-22.5, -30, -18, -6])


def test_concrete_unloads_cracks_and_closes():
    assert concrete(-0.002, -0.0015, -0.001) == pytest.approx([-30, -15, 0], abs=1e-9)
    assert concrete(1e-4, 5.5e-4, 2.75e-4, 2e-3, -0.001) == pytest.approx([3, 1.5, 0.75, 0, -22.5])


def bar(*corners):
    one, section = record(records.BAR), record(records.SECTION, **STEEL)
    return np.array([laws.bar_stress(one, section, it) for it in path(0, *corners)])


def test_a_bar_that_is_only_pulled_is_bilinear():
    assert bar(0.002)[-1] == pytest.approx(400)
    assert bar(0.0225)[-1] == pytest.approx(500 + 3000 * 0.02)
    assert bar(-0.0225)[-1] == pytest.approx(-560)


def test_a_bar_rounds_off_early_after_a_reversal():
    # Back by twice the yield strain, a bilinear bar would be at 560 - 1000.
    # This one is elastic to 560 - 600, and then 200000 (0.002 - p) = 3046 p + 400 (1 - exp(-p /
    # 0.005)).
    assert bar(0.0225, 0.0175)[-1] == pytest.approx(-40 - 106, abs=6)
    assert bar(0.0225, 0.02)[-1] == pytest.approx(60)
    assert bar(0.0225, -0.04)[-1] == pytest.approx(-500 - 3000 * 0.0375, rel=1e-3)


def test_a_member_slips_in_shear_and_fades():
    section = record(
        records.SECTION, shear_stiffness=1e6, resistance=1e5, resistance_z=5e4, slip_length=10
    )
    shear = np.array([laws.member_shears(section, it, 0.0)[0] for it in path(0, 20)])
    assert (shear.max(), shear[507], shear[-1]) == pytest.approx((1e5, 7e4, 4e4), rel=5e-3)
    assert laws.member_shears(section, section.slip, 5.0)[1] == pytest.approx(2e4)


def test_a_member_twists_and_yields():
    section = record(records.SECTION, twist_stiffness=1e9, most_twist=1e-3)
    torques = [laws.member_torque(section, it) for it in (5e-4, 3e-3, 1.5e-3)]
    assert torques == pytest.approx([5e5, 1e6, -5e5])
