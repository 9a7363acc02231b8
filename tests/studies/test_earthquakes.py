"""Time histories and fragility."""

import json

import numpy as np
import pytest
from support.needs import RECORDS, needs_records
from support.old_frames import new, old, short_motion

import infillkit as ik
from infillkit.core.equation import Sheet
from infillkit.data import example_files
from infillkit.methods.past_yield.model import loaded
from infillkit.methods.past_yield.motions import Motion, artificial_motions
from infillkit.methods.seismic import spectral_acceleration
from infillkit.solvers.sway import stepping
from infillkit.studies import fragility


def test_a_sudden_ground_acceleration_is_nearly_doubled():
    found = Motion("step", 0.001, np.ones(2000)).spectrum([0.5])
    assert found == pytest.approx(1 + np.exp(-np.pi * 0.05 / (1 - 0.05**2) ** 0.5), rel=1e-3)


@needs_records
def test_peers_own_spectrum():
    periods, theirs = np.loadtxt(RECORDS / "anaheim-360-spectrum.csv", delimiter=",", skiprows=1).T
    ours = ik.load_record(RECORDS / "anaheim-360.AT2").spectrum(periods)
    assert ours[periods >= 0.05] == pytest.approx(theirs[periods >= 0.05], rel=0.01)


@pytest.mark.parametrize("site", [{}, {"seismic.ground_type": "D", "seismic.spectrum_type": "2"}])
def test_artificial_records_match_the_site(site):
    """EN 1998-1 asks that their mean is nowhere below 90%."""
    site, periods = old(**site).seismic, np.geomspace(0.05, 3, 60)
    motions = artificial_motions(site)
    mean = np.mean([it.spectrum(periods) for it in motions], 0)
    assert mean == pytest.approx(spectral_acceleration(Sheet(), site, periods, 5), rel=0.1)
    assert motions[0].pga == pytest.approx(0.25 * site.soil_factor)
    assert not np.allclose(
        motions[0].accelerations, artificial_motions(site, 1, 1)[0].accelerations
    )


def test_an_elastic_frame_is_an_oscillator():
    building, motion = new([5000], ["none"], mass=60), short_motion()
    period, run = loaded(building).period, ik.shake(building, motion, scale=0.1).runs[0]
    period /= (1 - 9.81 * period**2 / (4 * np.pi**2 * 3)) ** 0.5  # P-delta
    padded = Motion("", motion.step, np.append(motion.accelerations, np.zeros(500)))
    acceleration = 0.1 * padded.spectrum([period])[0]
    assert run.peak_drifts[0] == pytest.approx(
        acceleration * 9810 * (period / 2 / np.pi) ** 2 / 30, rel=0.02
    )
    assert run.floor_accelerations[0] == pytest.approx(acceleration, rel=0.03)
    assert run.residual_drifts[0] < 0.02 * run.peak_drifts[0]


def test_energy_the_time_step_and_the_mirror_image():
    """Past the walls' peak, but short of their loss. Nearer to collapse the step matters more."""
    motion = Motion("strong", 0.01, 1.5 * short_motion().accelerations)
    run = ik.shake(old(), motion).runs[0]
    half = ik.shake(old(), motion, time_step=run.time_step / 2).runs[0]
    mirrored = ik.shake(old(), Motion("", motion.step, -motion.accelerations)).runs[0]
    assert run.energy_error < 1e-4 and max(run.peak_drifts) > 0.4
    assert half.peak_drifts == pytest.approx(run.peak_drifts, rel=0.03)
    assert mirrored.peak_drifts == pytest.approx(run.peak_drifts, rel=1e-3)


def test_a_stiff_wall_takes_at_least_its_floors_acceleration():
    run = ik.shake(old(), short_motion(), scale=0.2).runs[0]
    top, weight = run.walls[2][0], 12 * 0.12  # of one leaf, in kPa
    assert (
        0.6 * min(run.floor_accelerations[1:])
        < top.demand / weight
        < 1.5 * max(run.floor_accelerations)
    )
    strong = ik.shake(old(), short_motion()).runs[0]
    assert strong.walls[0][0].capacity < run.walls[0][0].capacity and top.verdict == "passes"


def test_a_collapse_is_a_result():
    found = ik.shake(old(**{"storeys[0].infills": "none"}), short_motion(12), scale=2)
    (run,) = found.runs
    assert (run.collapsed, run.converged, run.residual_drifts, found.mean_drifts) == (
        True,
        True,
        None,
        None,
    )
    assert "collapses" in found.warnings[0] and "collapses after" in ik.report_section(found).html()


def test_a_step_that_will_not_converge_is_no_collapse(monkeypatch):
    real, calls = stepping._advance, iter(range(10**6))
    loaded(old())
    monkeypatch.setattr(stepping, "_advance", lambda *it: real(*it) if next(calls) < 50 else 0)
    found = ik.shake(old(), short_motion())
    assert (found.runs[0].collapsed, found.runs[0].outcome) == (False, "did not converge")
    assert any("no collapse" in it for it in found.warnings)


def test_refusals():
    for options, words in (
        ({"scale": 1000}, "stays under"),
        ({"scale": "x"}, "scale"),
        ({"time_step": 1e-5}, "Cut it"),
    ):
        with pytest.raises(ik.InputError, match=words):
            ik.shake(old(), short_motion(), **options)
    with pytest.raises(ik.InputError, match="artificial"):
        ik.shake(old(**{"seismic.ground_acceleration": 0}))


def test_lognormal_fits():
    assert fragility.lognormal([0.1, 0.2, 0.4]) == pytest.approx((0.2, np.log(2)))
    assert fragility.lognormal([0.3]) == (pytest.approx(0.3), None)
    assert fragility.lognormal([0.3], [1, 1]) == fragility.lognormal([], [1]) == (None, None)
    sample = np.exp(np.random.default_rng(0).normal(np.log(0.5), 0.4, 4000))
    cut = fragility.lognormal(sample[sample < 0.6].tolist(), [0.6] * (sample >= 0.6).sum())
    assert cut == pytest.approx((0.5, 0.4), rel=0.04)


@pytest.mark.slow
def test_fragility_agrees_with_single_runs_and_resumes(tmp_path, monkeypatch):
    motions = [short_motion(5, it) for it in range(2)]
    found = ik.fragility(old(), motions, keep=tmp_path)
    for name, drift in (("walls cracked", 0.18), ("walls damaged", 0.46)):
        level = found.states[name].capacities[0]
        assert max(
            ik.shake(old(), motions[0], scale=level / motions[0].pga).runs[0].peak_drifts
        ) == pytest.approx(drift, rel=0.1)
    collapse = found.states["collapse"]
    assert list(found.states)[-1] == "collapse" and collapse.total_dispersion > 0.42
    assert collapse.chance(collapse.median * np.exp(-collapse.total_dispersion)) == pytest.approx(
        0.1587, abs=1e-4
    )
    monkeypatch.setattr(fragility, "shaken_by", None)
    assert ik.fragility(old(), motions, keep=tmp_path).to_dict() == found.to_dict()
    assert ik.plot(found).get_xlabel() == "Peak ground acceleration (g)"


@pytest.mark.slow
def test_the_commands(run, tmp_path):
    record, building = tmp_path / "own.txt", example_files()["old-3-storey"]
    np.savetxt(record, 981 * short_motion(3).accelerations)
    asked = run("shake", building, record)
    assert asked.exit_code == 2 and "unit" in asked.stderr and "step" in asked.stderr
    given = (building, record, "--unit", "cm/s2", "--step", "0.01", "--json")
    (found,) = json.loads(
        run("shake", *given, "--scale", "0.5", "--report", tmp_path / "r.html").stdout
    )["runs"]
    assert (found["record"], found["collapsed"]) == ("own", False)
    assert found["pga"] == pytest.approx(short_motion(3).pga / 2, rel=1e-3)
    assert "The building in earthquakes" in (tmp_path / "r.html").read_text("utf-8")
    assert json.loads(run("fragility", *given).stdout)["states"]["walls cracked"]["median"] > 0
