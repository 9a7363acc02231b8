"""Anić (2022), chapter 10."""

import math

import numpy as np
import pytest
from scipy.optimize import curve_fit

import infillkit as ik
from infillkit.methods.load_angle import equations as la
from infillkit.methods.load_angle.curves import coefficient
from infillkit.methods.load_angle.studied import FAILED_RUN, models_of, studied_models


def test_worked_example_of_section_10_3_5():
    changes = {"opening.width": 624, "frame.capacity": 400}  # 624 x 900 is 0.24 of 1800 x 1300
    result = ik.assess(ik.example().replace(changes)).biaxial
    assert result.k == pytest.approx(1.213, abs=5e-4)
    # The printed 485.2 is 400 times the rounded 1.213.
    assert result.capacity == pytest.approx(485.2, abs=400 * 5e-4)


@pytest.mark.parametrize(
    ("kind", "offset", "direction", "a", "b"),
    [
        ("door", 0, "from_left", 1.29, 0.071),
        ("window", 90, "from_right", 1.30, 0.075),
        ("door", 400, "from_left", 1.30, 0.065),
        ("door", 400, "from_right", 1.24, 0.070),
        ("window", 400, "from_left", 1.27, 0.070),
        ("window", -400, "from_left", 1.23, 0.070),
    ],
)
def test_table_10_3(kind, offset, direction, a, b):
    opening = {"kind": kind, "width": 520, "offset": offset}
    case = ik.example().replace({"opening": opening, "load": {"direction": direction, "angle": 60}})
    assert ik.assess(case).biaxial.k == pytest.approx(a + b * 0.2 * (1 - math.exp(2.4)))


def test_corrected_k_i_follows_the_fitted_curve_of_table_10_2():
    angles = np.array([0, 45, 75, 90])
    assert la.k_solid(angles) == pytest.approx([1.530, 1.517, 1.354, 0.900], abs=5e-4)
    fitted = la.monomolecular(angles, *studied_models()["FI"].constants)
    assert la.k_solid(angles) == pytest.approx(fitted, abs=0.06)  # the printed sign is 0.69 off


def test_bare_frame_curve():
    found = coefficient("bare", np.array([0, 45, 90]), 0)
    assert found == pytest.approx([1.0, 0.946, 0.785], abs=5e-4)


def test_recovered_points_agree_with_the_fitted_curves():
    models = studied_models()
    assert len(models) == 20
    misfit = [
        np.subtract(model.points, la.monomolecular(np.array(model.angles), *model.constants))
        for model in models.values()
        if model.points and model.name != FAILED_RUN
    ]
    assert len(misfit) == 18
    assert np.sqrt(np.mean(np.square(misfit))) < 0.035  # 0.09 with the sign of Eq. 10.12


@pytest.mark.parametrize("name", ["BF", "FI", "CD(0.2)", "ED(0.3r)"])
def test_fit_recovers_the_constants_of_table_10_2(name):
    angles, (c1, c2, c3) = np.linspace(0, 90, 9), studied_models()[name].constants
    fit = ik.fit_curve(angles, c1 - c2 / c3 * (1 - np.exp(-c3 * angles)))
    assert (fit.c1, fit.c2, fit.c3, fit.r_squared) == pytest.approx((c1, c2, c3, 1), rel=1e-4)


def test_the_fit_of_a_and_b_is_that_of_curve_fit_which_the_authors_used():
    angles, ratios, k = np.transpose(
        [
            (angle, model.opening_ratio, k)
            for model in models_of("centric door")
            for angle, k in zip(model.angles, model.points, strict=True)
        ]
    )
    expected, _ = curve_fit(
        lambda x, a, b: a + b * x[1] * (1 - np.exp(0.05 * x[0] * (1 - x[1]))), (angles, ratios), k
    )
    fit = ik.fit_opening(angles, ratios, k)
    assert (fit.a, fit.b) == pytest.approx(expected, rel=1e-6)
