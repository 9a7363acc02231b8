import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.bays import bays

import infillkit as ik


def check(case, **changes):
    return ik.assess(case.replace(changes)).out_of_plane


SOLID = ik.example("full-size").replace({"opening": None})


def test_a_plain_wall_takes_riccis_value_and_the_demand_follows_by_hand():
    found = check(SOLID, **{"seismic.period": 0.5})
    assert found.capacity == pytest.approx(1950 * 3.51**0.35 * 0.3**1.59 / 2.8**2.96)
    assert 0.4 * found.capacity < found.low < found.capacity
    mass, stiffness = 12_000 * 0.3 / 9.81, 3240e6 * 0.3**3 / 12  # of a metre's strip, in SI
    period = 2 * 2.8**2 / math.pi * math.sqrt(mass / stiffness)
    s_a = 0.25 * 1.2 * (3 * (1 + 7.5 / 9) / (1 + (1 - period / 0.5) ** 2) - 0.5)
    assert found.demand == pytest.approx(s_a * 12 * 0.3 / 2)
    assert (found.verdict, found.warnings) == ("passes", [])


@given(
    bays(),
    st.sampled_from(["none", "top", "sides"]),
    st.floats(0, 3),
    st.floats(0, 2),
    st.sampled_from([0, 300]),
)
def test_it_never_rises_with_an_opening_a_gap_or_damage(case, gap, drift, more, bars):
    case = case.replace({"infill": {"gap": gap, "prior_drift": drift, "bar_area": bars}})
    capacity = check(case).capacity
    assert 0 < check(case, **{"infill.prior_drift": drift + more}).capacity <= capacity
    assert capacity <= check(case, opening=None).capacity
    assert capacity <= check(case, **{"infill.gap": "none"}).capacity
    if case.opening:
        assert capacity <= check(case, **{"opening.width": 0.9 * case.opening.width}).capacity
    for estimate in check(case).models.values():
        assert bool(estimate.reason) != (estimate.value is not None and estimate.value >= 0)


def test_a_model_outside_its_limits_says_why():
    found = check(SOLID, **{"infill.material": "T1"})
    assert found.models["fema_356"].reason == "needs h/t of at most 25"
    assert "special measures" in found.warnings[-1]
    assert (
        check(SOLID, **{"infill.gap": "top"}).models["ricci"].reason
        == "needs contact on four sides"
    )


def test_a_damaged_slender_wall_fails():
    found = check(SOLID, **{"infill.material": "T1", "infill.prior_drift": 1})
    assert (found.verdict, found.factors["damage"]) == ("fails", pytest.approx(0.19))
    assert "may fall out" in found.warnings[0]


def test_reinforcement_adds_morandis_term():
    plain, meshed = (
        check(SOLID),
        check(SOLID, **{"infill.bar_area": 200, "infill.bar_strength": 500}),
    )
    assert meshed.capacity - plain.capacity == pytest.approx(
        7200 * 300 * 200 * 500 / (4650 * 2800**2)
    )


@pytest.mark.parametrize(("drift", "state"), [(1.2, "light"), (2.0, "heavy"), (2.1, "beyond")])
def test_states_under_out_of_plane_drift(drift, state):
    assert check(SOLID, **{"load.out_of_plane_drift": drift}).drift_state.startswith(state)


def test_a_wall_above_its_building_is_refused():
    with pytest.raises(ik.InputError, match=r"seismic\.wall_level = 12000: is above"):
        SOLID.replace({"seismic.wall_level": 12_000})


@pytest.mark.parametrize("changes", [{"infill.prior_drift": 3}, {"load.out_of_plane_drift": 5}])
def test_a_ruined_wall_never_passes(changes):
    found = check(SOLID, **changes)
    assert found.utilisation < 1 and found.verdict == "fails"
