"""The virtual test under an angle, and under cycles."""

import json
from functools import cache

import numpy as np
import pytest

import infillkit as ik
from infillkit.methods.simulation.cycles import cycles_of
from infillkit.methods.simulation.protocol import LEG_STAGES
from infillkit.studies import own_k

BARE, SOLID = ik.example("osijek-bare"), ik.example("osijek-solid")
QUICK = {"courses": 6, "steps": 4000}


def test_in_plane_the_solid_model_is_the_plane_one():
    plane, solid = (ik.simulate(ik.example(), angle=it, **QUICK) for it in (None, 0))
    assert solid.load == pytest.approx(plane.load, abs=0.005 * plane.peak)
    assert np.abs(solid.load_across).max() < 1e-3


def test_out_of_plane_the_columns_are_cantilevers_or_held_at_both_ends():
    case = BARE.replace({"load.column_axial": 0})
    moment = ik.assess(case).column.moment_capacity
    free = ik.simulate(case, angle=90)
    held = ik.simulate(case.replace({"analysis.column_tops": "held"}), angle=90)
    assert 1 < free.peak / (2 * moment / 1.4) < 1.2 and 1 < held.peak / (4 * moment / 1.3) < 1.3


def test_tops_that_cannot_rise_clamp_the_columns():
    case = BARE.replace({"load.column_axial": 0})
    free, held = (
        ik.simulate(case.replace({"analysis.column_rise": it})) for it in ("free", "held")
    )
    rise = [it.trace.snapshots[-1].moved[it.trace.bay.corners[0], 1] for it in (free, held)]
    assert rise[0] > 1 and abs(rise[1]) < 0.1 * rise[0] and held.peak > free.peak


def test_the_peak_is_that_of_the_resultant_and_the_drift_is_at_the_angle():
    found = ik.simulate(SOLID, angle=60, **QUICK)
    assert found.peak == pytest.approx(np.hypot(found.load_along, found.load_across).max())
    assert found.trace.drifts[-1] == pytest.approx([2, 2 * 3**0.5], rel=0.01)


@pytest.mark.slow
def test_the_study_divides_by_the_bare_frame_and_resumes(tmp_path, monkeypatch):
    options = {"angles": [0, 45, 75, 90], "keep": tmp_path, **QUICK}
    shares = []
    study = ik.simulate(SOLID, progress=shares.append, **options)
    assert study.k[0] == ik.simulate(SOLID, drift=4, **QUICK).peak / ik.simulate(BARE, **QUICK).peak
    assert study.k == sorted(study.k, reverse=True) and study.fit.r_squared > 0.98
    assert shares[-1] == 1 and "published_k_higher" in [it.code for it in study.notices]

    runs, finished = [], own_k.finished
    monkeypatch.setattr(own_k, "finished", lambda *it: runs.append(it) or finished(*it))
    min(tmp_path.iterdir()).write_text('{"peak": 1')  # as after a kill
    assert ik.simulate(SOLID.replace({"name": "B"}), **options).k == study.k and len(runs) == 1
    ik.simulate(SOLID.replace({"infill.strength": 2}), **options)
    assert len(runs) == 5  # all but the bare frame


@pytest.mark.slow
def test_a_contour_from_the_command(run, door):
    said = run(
        "simulate",
        door,
        "--angles",
        "0,60,90",
        "--opening-ratios",
        "0.1,0.3",
        "--courses",
        6,
        "--steps",
        3000,
        "--json",
    )
    found = json.loads(said.stdout)
    assert found["contour"][0][0] > found["contour"][1][0]
    assert found["opening_fit"]["a"] == pytest.approx(np.mean(found["contour"], 0)[0], rel=0.1)


@pytest.mark.parametrize("name", ["osijek-solid", "osijek-eccentric-door", "full-size"])
@pytest.mark.parametrize("ratio", [0.05, 0.3, 0.6])
def test_an_opening_is_resized_in_its_place(name, ratio):
    case = ik.example(name)
    resized = own_k.with_opening(case, ratio)
    assert resized.opening_ratio == pytest.approx(ratio, rel=1e-3)
    assert (resized.opening.offset > 0) == ("eccentric" in name)


@cache
def cycled(bare=False):
    return ik.simulate(BARE if bare else SOLID, cyclic=[0.5, 0.5, 1, 2, 2], courses=8)


def test_the_work_is_stored_or_dissipated():
    for found in (cycled(), cycled(bare=True)):
        assert found.work == pytest.approx(found.stored + found.dissipated, rel=0.02)
        assert sum(it.energy for it in found.cycles) == pytest.approx(found.dissipated, rel=0.08)


def test_an_elastic_cycle_dissipates_nothing():
    found = ik.simulate(BARE, cyclic=[0.02])
    assert found.cycles[0].damping < 1.5


def test_loops_degrade_and_stay_under_the_single_push():
    found = cycled()
    first, again, *_, last = found.cycles
    assert again.energy < first.energy and again.push < first.push and last.stiffness_ratio < 0.4
    assert found.peak < 1.02 * found.monotonic.peak and len(found.envelope) == 7
    assert first.pull == pytest.approx(-first.push, rel=0.1)


def test_a_cracked_wall_pinches_the_loop():
    """In a repeated cycle it bears little at no sway, where a plastic loop would bear its most."""
    found = cycled()
    leg = slice(8 * LEG_STAGES, 9 * LEG_STAGES + 1)
    drift, wall = np.array(found.drift)[leg], np.array(found.shares["wall"])[leg]
    assert abs(np.interp(0, drift, wall)) < 0.3 * wall.max()


def test_the_damping_of_a_rigid_plastic_loop_is_two_over_pi():
    legs = [
        np.linspace(a, b, LEG_STAGES + 1)[1:]
        for a, b in ((0, 1), (1, -1), (-1, 1), (1, -1), (-1, 0))
    ]
    drift = np.concatenate([[0], *legs])
    load = 100 * np.sign(np.diff(drift, prepend=0))
    cycle = cycles_of((1, 1), drift, load, 1000)[1]
    turning = 1 - 1 / LEG_STAGES  # each reversal takes one stage
    assert (cycle.energy, cycle.stiffness) == pytest.approx((4 * turning, 10), rel=0.02)
    assert cycle.damping == pytest.approx(200 / np.pi * turning, rel=0.02)


def test_a_push_out_of_plane_after_cycles_is_weaker(run, door):
    said = run(
        "simulate",
        door,
        "--cycles",
        "2,2",
        "--then-out-of-plane",
        "2",
        "--courses",
        6,
        "--steps",
        4000,
        "--json",
    )
    across = json.loads(said.stdout)["out_of_plane"]
    assert 0.5 * across["undamaged"] < across["peak"] < across["undamaged"]
    assert across["drift"][-1] == pytest.approx(2, rel=0.01)


@pytest.mark.slow
def test_its_template_makes_a_report(tmp_path):
    page = ik.write_report(BARE, tmp_path, template="angles").read_text("utf-8")
    assert "own k</h2>" in page and "Published k" in page
