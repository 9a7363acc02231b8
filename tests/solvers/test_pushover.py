import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.faults import faulty
from support.options import varied_bay

import infillkit as ik
from infillkit.inputs.bay import section
from infillkit.methods.column.bending import column_moment
from infillkit.solvers.frame.portal import BEAM

seeds = st.integers(0, 10**6)


@given(seeds, st.sampled_from([0.005, 0.1, 0.5]))
def test_equilibrium_and_limits_at_every_event(seed, softening):
    case = varied_bay(seed, **{"analysis.strut_softening": softening})
    result = ik.assess(case)
    curve, portal, states = result.pushover, result.pushover.portal, result.pushover.path.states
    json.dumps(result.to_dict(), allow_nan=False)
    assert np.sum(list(curve.shares.values()), 0) == pytest.approx(
        curve.load, abs=1e-4
    )  # a tenth of a newton
    span, height = case.frame.span, case.frame.height
    weight = 2 * case.load.column_axial + case.load.beam_load * span / 1000
    lifted = np.array(curve.shares["wall"]) * height / span
    assert portal.column_forces(states)[0].sum(0) + lifted == pytest.approx(weight, abs=1e-4)

    response, column = portal.influence.combined(states), section(case, "column")
    slack = 0.01 * max(portal.column_moments)  # the chords of the N-M diagram
    for hinge in portal.hinges:
        axial, _, moment = portal.frame.diagrams(response, hinge.member, hinge.at)
        sagging, hogging = portal.beam_moments
        if hinge.member == BEAM:
            assert np.all((moment <= sagging * 1.00001) & (moment >= -hogging * 1.00001))
        elif not any(event.name == f"{hinge.name} fails" for event in curve.events):
            assert np.all(np.abs(moment) <= 1000 * column_moment(column, axial) + slack)
    assert min(curve.shares["wall"]) >= 0 and np.all(np.diff(curve.drift) >= 0)
    assert "stable" not in curve.stop


@given(seeds, st.sampled_from([40, 60, 90]), st.sampled_from([40, 60, 90]))
def test_a_bare_frames_plateau_is_its_plastic_mechanism(seed, column, beam):
    member = {"stirrups": "4x10 @ 50", "rotation_capacity": 1}
    changes = {
        "infill": None,
        "opening": None,
        "column": member | {"plastic_moment": column},
        "beam": member | {"plastic_moment": beam},
        "analysis": {
            "rigid_joints": False,
            "p_delta": False,
            "max_drift": 10,
            "stiffness_factor": 1,
        },
    }
    result = ik.assess(varied_bay(seed, **changes))
    assert result.pushover.load[-1] == pytest.approx(result.bare_frame.capacity, rel=1e-3)


def bare(**changes):
    return ik.example("full-size").replace({"infill": None, "opening": None}).replace(changes)


def test_p_delta_takes_the_weight_times_the_drift():
    first, second = (ik.assess(bare(**{"analysis.p_delta": on})).pushover for on in (False, True))
    assert first.at(2).load - second.at(2).load == pytest.approx(2 * 420 * 0.02)


def test_hinges_unload_while_a_failed_one_sheds_its_moment():
    events = ik.assess(bare()).pushover.path.events
    failure = next(index for index, it in enumerate(events) if it.change == "fails")
    assert events[failure + 1].change == "unloads"


def test_a_brittle_column_ends_the_push_at_its_resistance():
    result = ik.assess(bare(**{"column.stirrups": None, "frame.height": 1300}))
    assert "column fails in shear" in result.pushover.stop
    end = getattr(result.column_shear, result.pushover.stop.split()[1])
    assert end.failure_drift == pytest.approx(result.pushover.drift[-1])
    assert end.demand == pytest.approx(end.capacity)
    assert "No stirrups were given" in result.pushover.warnings[0]


def test_a_strong_wall_shears_a_weak_column_before_the_peak():
    result = ik.assess(faulty("old-frame-solid-brick"))
    end = result.column_shear.windward
    assert end.before_peak and 0 < end.failure_drift < result.pushover.peak_drift
    at_failure = [
        np.interp(end.failure_drift, result.pushover.drift, y)
        for y in (end.demands, end.capacities)
    ]
    assert at_failure[0] == pytest.approx(at_failure[1])
    assert any("which is not credited" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    "changes",
    [
        {"infill.cohesion": 0},
        {"load.column_axial": 4300},
        {"load.column_axial": -900},
        {
            "load.column_axial": 3000,
            "frame.height": 19_000,
            "analysis.p_delta": True,
            "seismic": None,
        },
        {"beam.stirrups": "1x4 @ 900", "load.beam_load": 60},
    ],
)
def test_extremes_give_numbers_and_a_reason(changes):
    result = ik.assess(ik.example("full-size").replace(changes))
    json.dumps(result.to_dict(), allow_nan=False)
    assert (
        min(result.pushover.peak, result.pushover.initial_stiffness) >= 0 and result.pushover.stop
    )
    assert "nan" not in ik.report_section(result, "pushover").html().replace("dominant", "")


@pytest.mark.parametrize("width", [2, 10, 50])
def test_the_strut_acts_once_the_gaps_at_its_sides_have_closed(width):
    case = ik.example("full-size").replace({"infill.gap": "sides", "infill.gap_width": width})
    curve, closes = ik.assess(case).pushover, 100 * width / 2800
    (bears,) = (event for event in curve.events if event.name == "Wall bears")
    assert bears.drift == pytest.approx(closes, rel=0.03)  # the members stretch a little too
    assert curve.at(0.95 * closes).load == pytest.approx(curve.bare.at(0.95 * closes).load)
    # A wall with a window peaks 0.30% after it has started to bear.
    wall = curve.at(closes + 0.3).shares["wall"]
    assert wall == pytest.approx(ik.assess(case).strut.strength, rel=0.03)


def test_a_wall_that_stops_short_has_no_pushover():
    for change in ({"infill.gap": "top"}, {"infill.height": 2400}):
        result = ik.assess(ik.example("full-size").replace(change))
        assert (result.strut, result.pushover, result.column_shear) == (None, None, None)
        assert any("stops short" in warning for warning in result.warnings)


def test_the_ductility_of_an_elastic_plastic_frame_by_hand():
    """With a rigid beam all four hinges form at once, so the curve is bilinear."""
    changes = {
        "column": {"plastic_moment": 100, "rotation_capacity": 0.02, "stirrups": "4x10 @ 50"},
        "beam": {"depth": 1400, "width": 3000, "plastic_moment": 5000, "stirrups": None},
        "frame.span": 30_000,
        "analysis.stiffness_factor": 0.25,
    }
    case = bare(**changes)
    bending = 3000**3 / (12 * 0.25 * case.concrete.modulus * 350**4 / 12)
    shear = 3000 / (5 / 6 * case.concrete.modulus / 2.4 * 350**2)
    yields = 2 * 100e6 / 3000 * (bending + shear) / 3000
    assert ik.assess(case).pushover.ductility == pytest.approx(1 + 0.02 / yields, rel=0.02)


def test_the_released_options_give_the_released_curve():
    """By the first release, for the example's wall with gross sections and Bertoldi's law."""
    released = {"analysis.stiffness_factor": 1, "analysis.strut_law": "bertoldi"}
    curve = ik.assess(ik.example("full-size").replace(released)).pushover
    found = curve.initial_stiffness, curve.peak, curve.peak_drift
    assert found == pytest.approx((285.32725, 300.22090, 0.3494983), rel=1e-6)
