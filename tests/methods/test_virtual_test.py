"""The virtual test of a whole bay."""

import json
import subprocess
import sys
from functools import cache

import numpy as np
import pytest
from support.faults import faulty
from support.needs import FRESCO, needs_fresco
from support.options import as_built

import infillkit as ik
from infillkit.core.record import record_of
from infillkit.data import read_toml
from infillkit.methods.simulation.materials import cohesion_of
from infillkit.views.simulation.moment import rivals_of
from infillkit.views.simulation.view import simulation_section

SOLID = ik.example("new-bay")
QUICK = {"courses": 8, "steps": 5000}


@cache
def example(name):
    return ik.simulate(ik.example(name))


def names(found):
    return [it.name for it in found.events]


def test_a_bare_frame_forms_its_mechanism_less_p_delta():
    """Four hinges of the section's capacity over the clear height, with some hardening."""
    case = SOLID.replace({"infill": None, "beam.depth": 900, "beam.bars": "4x25 / 4x25"})
    found, moment = ik.simulate(case), ik.assess(case).column.moment_capacity
    frame = np.add(found.shares["windward"], found.shares["leeward"])
    assert 0.97 < frame.max() / (4 * moment / 2.55) < 1.25
    # The base's reaction has the damping's force in it too, which is a few percent of the weight.
    assert found.shares["p_delta"][-1] == pytest.approx(-800 * 0.04, rel=0.03)
    assert found.mechanism is None and set(names(found)) == {"yield"}


def test_a_bonded_panel_is_as_stiff_as_the_stress_field():
    case = SOLID.replace(
        {"infill.cohesion": 10, "infill.strength": 60, "infill.modulus": 2000, "load": None}
    )
    found = ik.simulate(case, drift=0.01)
    stiffness = found.load[-1] / (found.drift[-1] / 100 * 3000)
    assert stiffness == pytest.approx(ik.assess(case, panel=True).panel.bonded_stiffness, rel=0.1)


@pytest.mark.parametrize("name", ["full-size", "osijek-solid"])
def test_the_shares_add_up_and_the_run_is_static(name):
    found = example(name)
    total = np.sum(list(found.shares.values()), 0)
    assert np.abs(total - found.load)[5:].max() < 0.05 * found.peak
    assert found.kinetic_share < 0.01 and found.energy_error < 0.01
    assert found.drift[-1] == pytest.approx(2, rel=0.005) and found.peak == max(found.load)


def test_a_wall_separates_and_cracks_before_the_frame_yields():
    order = names(example("full-size"))
    assert max(order.index("separation"), order.index("first crack")) < order.index("yield")


def test_the_same_input_gives_the_same_result():
    assert ik.simulate(ik.example("full-size")).to_dict() == example("full-size").to_dict()


@pytest.mark.slow
def test_a_mirrored_bay_pushed_the_other_way_is_the_same():
    case = ik.example("osijek-eccentric-door")
    mirrored = case.replace({"opening.offset": -460, "load.direction": "from_right"})
    for angle in (None, 45):
        one, other = (ik.simulate(it, angle=angle, **QUICK) for it in (case, mirrored))
        assert other.load == pytest.approx(one.load, abs=0.01 * one.peak)
    other_way = ik.simulate(case.replace({"load.direction": "from_right"}), angle=45, **QUICK)
    assert other_way.load != pytest.approx(one.load, abs=0.02 * one.peak)


def test_a_strong_wall_shears_an_old_column_and_stirrups_prevent_it():
    old = faulty("old-frame-solid-brick")
    found = ik.simulate(old)
    assert found.mechanism == 2 and found.brittle_failure and "fails in shear" in found.warnings[0]
    assert not ik.simulate(old.replace({"column.stirrups": "4x10 @ 75"})).brittle_failure


@pytest.mark.slow
def test_a_run_says_where_the_checks_shear_a_column_at_a_lower_load():
    def said(case, **options):
        warnings = ik.simulate(case, **options).warnings
        return [it for it in warnings if it.startswith("By the checks")]

    old = faulty("old-frame-solid-brick")
    (warning,) = said(old)
    assert "windward column" in warning
    assert f"{ik.assess(old).recommended.strength:.0f} kN" in warning
    assert not said(SOLID)
    # Under cycles the run's own column shears at a low load, but only after a high peak.
    assert said(old, cyclic=True, drift=1)


def test_a_parapet_makes_a_short_column():
    case = faulty("old-frame-solid-brick").replace({"infill.height": 2100})
    found, bare = ik.simulate(case), ik.simulate(case.replace({"infill": None}))
    assert found.column_shear.windward.peak > 2 * bare.column_shear.windward.peak
    assert found.column_shear.windward.peak_level > 1500


def test_a_column_shears_at_the_checks_resistance():
    """A bare, stocky column without stirrups: both reach EN 1998-3 Eq. A.12, before any hinge."""
    column = {"depth": 500, "width": 250, "bars": "3x25 / 3x25", "stirrups": "none"}
    case = SOLID.replace(
        {
            "infill": None,
            "column": column,
            "frame.span": 12_000,
            "beam.depth": 1000,
            "beam.bars": "4x32 / 4x32",
            "beam.stirrups": None,
        }
    )
    found = ik.simulate(case, drift=1.5)
    peaks = found.column_shear.windward.peak, found.column_shear.leeward.peak
    assert np.mean(peaks) == pytest.approx(ik.assess(case).column.cyclic_shear_capacity, rel=0.06)


def test_a_gap_closes_and_then_the_wall_bears():
    found = ik.simulate(SOLID.replace({"infill.gap": "sides", "infill.gap_width": 15}), **QUICK)
    closing = next(it for it in found.events if it.name == "gap closes")
    assert closing.drift == pytest.approx(100 * 15 / 2750, rel=0.25)
    before, after = np.interp(
        closing.drift + np.array([-0.05, 0.5]), found.drift, found.shares["wall"]
    )
    assert after > 1.5 * before  # till then, only the beam drags it along


def test_a_foam_without_cohesion_slides_under_its_own_weight():
    weight_above = 10.4 * 0.2 * 2.45 * 2.95 / 2
    assert example("polystyrene").shares["wall"][-1] == pytest.approx(0.15 * weight_above, rel=0.05)


def test_only_an_assumed_cohesion_is_capped():
    strong = SOLID.replace({"infill.strength": 16})
    assert cohesion_of(strong.infill) == 0.4
    assert cohesion_of(strong.replace({"infill.cohesion": 0.8}).infill) == 0.8
    assert any("cohesion of 0.4" in it for it in ik.simulate(strong, drift=0.1, **QUICK).warnings)


def test_a_hasty_run_says_so():
    hasty = ik.simulate(faulty("old-frame-solid-brick"), steps=1000, drift=8, courses=24)
    assert "not_static" in [it.code for it in hasty.notices]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"drift": 0}, "drift = 0"),
        ({"angle": 120}, "0 to 90°"),
        ({"courses": 60}, "Give fewer"),
        ({"steps": 2_000_000, "courses": 40}, "too long a run"),
        ({"cyclic": [1, "x"]}, "cyclic"),
        ({"then_out_of_plane": 2}, "follows cycles"),
        ({"angles": []}, "no list"),
        ({"angles": [0], "cyclic": True}, "Leave one out"),
    ],
)
def test_bad_options(options, words):
    with pytest.raises(ik.InputError, match=words):
        ik.simulate(SOLID.replace({"frame.span": 7000}), **options)


@pytest.mark.parametrize("seed", range(10))
def test_any_bay_ends_with_numbers(seed):
    found = ik.simulate(as_built(seed), **QUICK)
    assert json.dumps(found.to_dict(), allow_nan=False) and found.peak >= 0


@pytest.mark.slow
def test_the_command_and_its_animation(run, door, tmp_path):
    said = run(
        "simulate",
        door,
        "--drift",
        "0.2",
        "--courses",
        "6",
        "--json",
        "--animation",
        tmp_path / "a.gif",
    )
    assert json.loads(said.stdout)["drift"][-1] == pytest.approx(0.2, rel=0.01)
    assert (tmp_path / "a.gif").read_bytes().startswith(b"GIF")


@pytest.mark.slow
def test_numba_is_not_loaded_until_it_is_needed():
    code = "import sys, infillkit as ik; ik.dashboard(); sys.exit('numba' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


@pytest.mark.slow
@pytest.mark.parametrize("name", ["osijek-centric-window", "full-size"])
def test_half_the_blocks_or_four_times_the_steps(name):
    found = example(name)
    for options in ({"courses": 24}, {"steps": 4 * found.steps}):
        assert ik.simulate(found.case, **options).peak == pytest.approx(found.peak, rel=0.05)


@pytest.mark.slow
@needs_fresco
def test_the_record_against_the_laboratory():
    found = ik.validate(FRESCO / "fresco_v1_subset.csv", simulate=True)
    for kind, shipped in read_toml("virtual_test_record.toml").items():
        assert found.records["simulation"][kind].to_dict() == pytest.approx(shipped, abs=0.03)
    core = [
        it
        for it in found.specimens
        if it.group == "solid" and "strength" in it.case.infill.model_fields_set
    ]
    peaks = record_of(it.predicted.simulation / it.measured for it in core)
    drifts = record_of(it.peak_drift.simulation / it.peak_drift.measured for it in core)
    assert peaks.count == 41 and 0.9 <= peaks.median <= 1.1 and peaks.scatter <= 0.3
    assert 0.7 <= drifts.median <= 1.4


@pytest.mark.slow
def test_a_batch_has_it_on_request(tmp_path):
    ik.save_case(ik.example("full-size"), tmp_path / "cases" / "bay.toml")
    table = ik.batch(tmp_path / "cases", tmp_path / "out", simulate=True, pdf=True, progress=False)
    assert table["simulation.peak"][0] == example("full-size").peak
    assert "<h2>The virtual test</h2>" in (tmp_path / "out" / table["report"][0]).read_text("utf-8")


def test_a_foam_squashes_without_losing_its_share():
    wall = ik.simulate(ik.example("polystyrene"), drift=8).shares["wall"]
    assert wall[-1] == pytest.approx(max(wall), rel=0.05)
    assert 0 < wall[-1] < 0.12 * 200 * 2.45  # its strength over the column's whole height


def test_no_load_past_a_failure_in_shear_is_offered_as_a_strength():
    found = ik.simulate(faulty("old-frame-solid-brick"))
    sheared = next(it for it in found.events if it.name == "column shear")
    assert f"fails in shear at {sheared.load:.0f} kN" in str(simulation_section(found).blocks[:3])
    assert [it.name for it in rivals_of(found.trace) if it.credited] == ["Anić's k"]
    sound = ik.simulate(ik.example("osijek-bare"), **QUICK)
    assert all(it.credited for it in rivals_of(sound.trace))
