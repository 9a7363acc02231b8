import pytest
from hypothesis import given
from support.bays import bays, mirrored

import infillkit as ik


def biaxial(**changes):
    return ik.assess(ik.example().replace({"load.angle": 90} | changes)).biaxial


@pytest.mark.parametrize(
    ("changes", "regime", "k", "words"),
    [
        ({"opening": None, "infill": None}, "bare", 0.785, None),
        ({"opening": None}, "solid", 0.900, None),
        ({"opening.width": 100}, "small_opening", 0.900, "opening is disregarded"),
        ({"opening.width": 1200}, "large_opening", 0.785, "wall is disregarded"),
        ({"infill.gap": "top"}, "gap", 0.785, "full contact"),
    ],
)
def test_regimes(changes, regime, k, words):
    result = biaxial(**changes)
    assert (result.regime, result.k) == (regime, pytest.approx(k, abs=5e-4))
    assert words in result.warnings[0] if words else not result.warnings


@pytest.mark.parametrize("width", [250, 260, 780, 800])
def test_the_jumps_are_warned_of_from_both_sides(width):
    result = biaxial(**{"opening.width": width})
    assert (result.regime == "opening") == (width in (260, 780))
    assert any("jumps" in warning for warning in result.warnings)


@pytest.mark.parametrize(("name", "words"), [("polystyrene", "too high"), ("full-size", "too low")])
def test_a_wall_unlike_the_calibrated_one_is_warned_of(name, words):
    assert any(words in warning for warning in ik.assess(ik.example(name)).biaxial.warnings)


@given(bays())
def test_bounds_and_mirror_symmetry(case):
    result = ik.assess(case)
    assert 0.7 < result.biaxial.k <= 1.53
    assert result.biaxial.k <= ik.assess(case.replace({"load.angle": 0})).biaxial.k
    assert ik.assess(mirrored(case)).biaxial.capacity == result.biaxial.capacity
