"""One verdict, for the bays and buildings that fail in real earthquakes."""

import json
import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.bays import mirrored
from support.buildings import random_building
from support.faults import check, faulty
from support.options import as_built, varied_bay

import infillkit as ik
from infillkit.core.verdict import Check, Verdict, judged, summed_up
from infillkit.inputs.bay import FIELDS
from infillkit.inputs.defaults import entries_of
from infillkit.inputs.table import inner_tables
from infillkit.reports.batch.summary import Row, files, results_of
from infillkit.reports.sections import calculation

RANK = ["passes", "not checked", "marginal", "fails"]
GOOD = ik.example("full-size").replace({"load.storey_drift": 0.4})
BARS = {
    "column": {"depth": 300, "width": 300, "bars": "2x14 / 2x14", "stirrups": "2x6 @ 200"},
    "beam": {"depth": 500, "width": 300, "bars": "4x14 / 2x14", "stirrups": "2x6 @ 200"},
}
seeds = st.integers(0, 10**6)


def verdicts(case):
    return {it.name: RANK.index(it.verdict) for it in ik.assess(case).checks}


def test_a_sound_bay_passes_and_what_was_not_checked_does_not():
    assert ik.assess(GOOD).verdict == "passes"
    for key, name in (
        ("load.storey_drift", "drift"),
        ("seismic", "out of plane"),
        ("beam.stirrups", "beam shear"),
    ):
        result = ik.assess(GOOD.replace({key: None}))
        assert (result.verdict, result.checks[0].name) == ("not checked", name)
    old = ik.assess(GOOD.replace({"analysis.detailing": "old"}))
    assert (old.verdict, old.checks[0].name) == ("not checked", "joints")


def test_margins_and_the_order_of_checks():
    assert [judged(use, 1.25) for use in (0.79, 0.81, 1, 1.01)] == [
        "passes",
        *["marginal"] * 2,
        "fails",
    ]
    checks = [
        Check("a", Verdict.NOT_CHECKED, "A."),
        Check("b", Verdict.FAILS, "B."),
        Check("c", Verdict.MARGINAL, "C."),
        Check("d", Verdict.FAILS, "D.", brittle=True),
        Check("e", Verdict.PASSES, "E."),
    ]
    assert summed_up(checks) == "D. Also failing: b. Marginal: c. Not checked: a."
    assert summed_up(checks[::4]) == "These pass: e. Not checked: a."


def test_a_brittle_failure_leads_and_no_ductility_is_credited(run, tmp_path):
    case = faulty("old-frame-solid-brick")
    result = ik.assess(case)
    assert (result.verdict, result.checks[0].name) == ("fails", "column shear")
    assert result.pushover.ductility == 1
    assert result.pushover.failure_drift == result.column_shear.windward.failure_drift
    page = ik.report_section(result).html()
    assert page.index("Fails: column shear") < page.index("Best estimate")
    assert "Nothing past that is credited" in ik.report_section(result, "pushover").html()
    ik.save_case(case, tmp_path / "bay.toml")
    assert run("assess", tmp_path / "bay.toml").stdout.splitlines()[1].split()[:2] == [
        "verdict",
        "fails",
    ]
    found = json.loads(run("assess", tmp_path / "bay.toml", "--json").stdout)
    assert found["checks"][0] == {
        "name": "column shear",
        "verdict": "fails",
        "reason": result.checks[0].reason,
    }


def test_a_brittle_failure_leads_a_batchs_summary():
    rows = []
    for name, case in (
        ("Sound", GOOD),
        ("Drifting", GOOD.replace({"load.storey_drift": 1.2})),
        ("Brittle", faulty("ribbon-window")),
    ):
        rows.append(Row("row", name, name, ""))
        rows[-1].finish(results_of(ik.assess(case)), pdf=False)
    page = files(rows)["index.html"].decode()
    assert page.index(">Brittle") < page.index(">Drifting") < page.index(">Sound")
    assert rows[2].results["failed_checks"].startswith("short column")


@pytest.mark.parametrize("name", ["old-frame-solid-brick", "ribbon-window"])
def test_nothing_passes_on_a_curve_past_a_brittle_failure(name):
    result = ik.assess(faulty(name, **{"load.storey_drift": 0.5}))
    assert "passes" not in [
        check(result, it).verdict for it in ("column shear", "beam shear", "drift")
    ]
    assert "<b>holds" not in ik.report_section(result).html()


def test_a_bay_is_judged_at_its_storeys_drift():
    case = faulty("old-frame-solid-brick")
    shear = ik.assess(case).column_shear.windward
    # The wall is elastic up to there, and the resistance is nearly constant.
    for share, verdict in (
        (0.5, "passes"),
        (0.65, "marginal"),
        (0.99, "marginal"),
        (1.01, "fails"),
    ):
        result = ik.assess(case.replace({"load.storey_drift": share * shear.failure_drift}))
        assert check(result, "column shear").verdict == verdict


def test_a_failure_after_the_peak_is_no_pass_without_a_drift():
    hinges = {"rotation_capacity": 0.1}
    changes = {"infill": None, "column": hinges | {"stirrups": "2x6 @ 121"}, "beam": hinges}
    case = faulty("strut-width-verdict", **changes, **{"analysis.max_drift": 10})
    result = ik.assess(case)
    at_peak = ik.assess(case.replace({"load.storey_drift": result.pushover.peak_drift}))
    assert check(at_peak, "column shear").verdict == "passes"
    assert result.pushover.peak_drift < result.pushover.failure_drift
    assert check(result, "column shear").verdict == "marginal"
    assert result.pushover.ductility > 1


def test_the_drift_check():
    def drift(value, case=GOOD, **changes):
        return check(ik.assess(case.replace({"load.storey_drift": value, **changes})), "drift")

    assert (drift(0.99).verdict, drift(1.01).verdict) == ("passes", "fails")
    assert "undamaged" in drift(0.29).reason and "is damaged" in drift(0.31).reason
    gaps = {"infill.gap": "sides", "infill.gap_width": 14}  # they close at 0.5%
    assert (drift(1.49, **gaps).verdict, drift(1.51, **gaps).verdict) == ("passes", "fails")
    assert drift(0.5, **{"infill.gap": "top"}).verdict == "not checked"

    bare = GOOD.replace({"infill": None, "opening": None, "column.rotation_capacity": 0.01})
    events = ik.assess(bare).pushover.events
    fails = next(it for it in events if it.change == "fails")
    yields = next(it for it in events if it.name == fails.name.replace("fails", "yields"))
    late = fails.drift - 0.1 * (fails.drift - yields.drift)
    found = [drift(value, bare).verdict for value in (yields.drift + 0.01, late, fails.drift + 0.2)]
    assert found == ["passes", "marginal", "fails"]
    assert drift(6, bare).verdict == "fails"  # beyond analysis.max_drift
    assert "does not reach" in drift(0.9, faulty("old-frame-solid-brick")).reason
    assert drift(0.1, **{"infill.prior_drift": 1.1}).verdict == "fails"
    assert "is damaged" in drift(0.1, **{"infill.prior_drift": 0.5}).reason
    assert "does not reach" in drift(1, faulty("no-axial-load")).reason


def test_the_storeys_drift_damages_the_wall_out_of_plane():
    now, before = ({key: 0.9} for key in ("load.storey_drift", "infill.prior_drift"))
    assert (
        ik.assess(GOOD.replace(now)).out_of_plane.capacity
        == ik.assess(GOOD.replace(before)).out_of_plane.capacity
    )


@pytest.mark.parametrize("name", ["partial-factor", "old-frame-solid-brick"])
def test_a_factor_on_the_masonry_does_not_ease_the_columns(name):
    plain, factored = (
        ik.assess(faulty(name, **{"analysis.gamma_masonry": gamma})) for gamma in (None, 1.5)
    )
    assert factored.pushover.peak < plain.pushover.peak
    assert factored.column_shear.windward.to_dict() == plain.column_shear.windward.to_dict()
    assert factored.column_shear.code_demand == plain.column_shear.code_demand


def test_a_verdict_that_depends_on_the_struts_width_says_so():
    results = {
        name: ik.assess(faulty("strut-width-verdict", **{"analysis.strut_width": name}))
        for name in FIELDS["analysis.strut_width"].options
    }
    assert len({check(it, "column shear").reason for it in results.values()}) == 1
    local = {name: check(it, "EN 1998-1 local shear") for name, it in results.items()}
    assert (local["holmes"].verdict, local["bertoldi"].verdict) == ("marginal", "fails")
    assert all("depends on the model" in it.reason for it in local.values())
    assert "Panagiotakos-Fardis" in check(results["holmes"], "column shear").reason


def test_the_codes_local_demand_where_the_hinges_govern():
    result = ik.assess(faulty("old-frame-solid-brick", **{"column.plastic_moment": 80}))
    length = result.strut.width * (2750**2 + 4200**2) ** 0.5 / 4200
    assert result.column_shear.code_demand == pytest.approx(2 * 1.1 * 80e3 / length)


def test_an_old_building_without_bars():
    result = ik.assess(faulty("old-building"))
    assert [storey.verdict for storey in result.storeys] == [
        *["fails: the code's 0.5%"] * 3,
        "the walls pass; the frame was not checked",
    ]
    assert result.verdict == "fails" and "The frame was not checked" in result.verdict_reason
    calm = ik.assess(faulty("old-building", **{"seismic.ground_acceleration": 0.1}))
    assert calm.verdict == "not checked"
    assert "The walls pass; the frame was not checked" in ik.report_section(calm).html()


def with_bars(walls, **changes):
    building = faulty("old-building")
    storeys = [storey | BARS | {"infills": walls} for storey in building.storeys]
    return building.replace({"storeys": storeys, "steel.yield_strength": 320, **changes})


def test_with_bars_a_buildings_bay_is_checked_as_that_bay():
    wall = {"thickness": 250, "strength": 8, "unit_weight": 18}
    result = ik.assess(with_bars(wall))
    assert (result.verdict, result.checks[0].name) == ("fails", "column shear")
    # An outer column carries a sixth of the 180 t, and is the weaker for it.
    load = {"column_axial": 180 * 9.81 / 6, "storey_drift": result.storeys[0].drift_uls}
    bay = ik.assess(faulty("old-frame-solid-brick", load=load))
    reason = check(result.storeys[0], "column shear").reason
    assert reason.endswith(check(bay, "column shear").reason[1:])


def test_a_sound_building_with_bars_passes():
    bay, building = ik.example("full-size"), ik.example("three-storey")
    members = {name: bay.to_dict()[name] for name in BARS}
    changes = {
        "storeys": [storey | members for storey in building.storeys],
        "steel": bay.steel,
        "seismic.ground_acceleration": 0.15,
    }
    result = ik.assess(building.replace(changes))
    assert {result.verdict, *(storey.verdict for storey in result.storeys)} == {"passes"}


def test_a_buildings_short_columns_and_overloaded_columns():
    parapet = {"material": "T3", "height": 2100}
    assert ik.assess(with_bars(parapet)).checks[0].name == "short column"
    unchecked = ik.assess(faulty("old-building", **{"storeys[2].infills": parapet}))
    assert any("leaves a short column" in warning for warning in unchecked.warnings)
    heavy = ik.assess(with_bars("T2", **{"storeys[3].mass": 900}))
    assert "cannot carry the weight" in check(heavy, "column shear").reason


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: faulty("negative-storey-stiffness"), r"storeys\[1\].stiffness \(storey 2\)"),
        (lambda: faulty("member-without-length"), r"storeys\[1\].height \(storey 2\) = 703.7"),
        (lambda: with_bars("T2", steel=None), "steel.yield_strength: is missing"),
        (
            lambda: with_bars("T2").replace({"storeys[1].column.bars": "9x32 / 9x32"}),
            r"storeys\[1\].column.bars \(storey 2\).*do not fit",
        ),
    ],
)
def test_a_building_that_cannot_be_worked_out_names_the_storey_and_the_key(make, words):
    with pytest.raises(ik.InputError, match=words):
        ik.assess(make())


@given(seeds, st.sampled_from([0, 1]))
def test_a_bay_and_the_same_wall_in_a_building_agree(seed, index):
    bay = as_built(seed - (seed % 10 in (1, 7)), **{"load.beam_load": None})
    values, height = bay.to_dict(), bay.frame.height
    wall = values["infill"] | {key: values[key] for key in ("opening", "openings") if key in values}
    size = {name: {side: values[name][side] for side in ("depth", "width")} for name in BARS}
    # An upper storey has the same clear height if it is higher by half a beam.
    heights = [height, height + bay.beam.depth / 2]
    building = ik.Building(
        building={"bays": [bay.frame.span]},
        concrete=bay.concrete,
        seismic={"ground_acceleration": bay.seismic.ground_acceleration},
        storeys=[{"height": it, "mass": 30, "infills": wall, **size} for it in heights],
    )
    storey = ik.assess(building).storeys[index]
    same = {
        "frame": {"height": heights[index], "clear_height": bay.clear_height},
        "seismic.building_height": sum(heights),
        "seismic.wall_level": sum(heights[:index]) + heights[index] / 2,
        "load.storey_drift": storey.drift_uls,
    }
    alone, (within,) = ik.assess(bay.replace(same)).out_of_plane, storey.walls
    assert (within.capacity, within.demand) == pytest.approx((alone.capacity, alone.demand))
    assert (within.found.low, within.verdict) == (pytest.approx(alone.low), alone.verdict)


@given(seeds)
def test_leaving_out_a_key_equals_giving_its_default(seed):
    case = as_built(seed)
    assumed = {it.key: it.value for it in entries_of(case) if it.source and it.value is not None}
    left_out, given = (ik.assess(it).to_dict() for it in (case, case.replace(assumed)))
    assert left_out | {"assumed": None} == given | {"assumed": None}


def test_no_default_rests_on_the_order_of_the_tables(monkeypatch):
    cases = [as_built(seed) for seed in range(10)] + [faulty("no-axial-load")]
    backwards = dict(reversed(inner_tables(ik.Case).items()))
    monkeypatch.setattr(
        "infillkit.inputs.table.inner_tables",
        lambda model: backwards if model is ik.Case else inner_tables(model),
    )
    assert [case.replace({}) for case in cases] == cases


@given(seeds, st.booleans())
def test_no_nan_in_inputs_results_reports_or_exports(tmp_path_factory, seed, required_only):
    case = as_built(seed)
    if required_only:
        optional = ("load", "seismic", "analysis", "column.stirrups", "beam.stirrups")
        case = case.replace(dict.fromkeys(optional))
    result = ik.assess(case)
    json.dumps([case.model_dump(), result.to_dict()], allow_nan=False)
    texts = [str(result), *(str(it.blocks) for it in calculation(result) if seed % 8 == 0)]
    if result.pushover:
        ik.export(case, path := tmp_path_factory.getbasetemp() / "bay.py")
        texts.append(path.read_text(encoding="utf-8"))
    assert not re.search(r"\b(nan|inf)\b", " ".join(texts))
    if result.column_shear and not case.load.beam_load and not case.analysis.p_delta:
        for end in (result.column_shear.windward, result.column_shear.leeward):
            assert max(end.demands) <= result.pushover.peak * (1 + 1e-9)


@given(seeds, st.sampled_from(["stirrups", "shaking", "concrete", "steel", "masonry"]))
def test_a_worse_input_never_improves_a_verdict(seed, what):
    case = as_built(seed)
    size, spacing = case.column.stirrups.split("@")
    worse = {
        "stirrups": {"column.stirrups": f"{size}@ {1.5 * float(spacing)}"},
        "shaking": {"seismic.ground_acceleration": 1.5 * case.seismic.ground_acceleration},
    }.get(what, {f"analysis.gamma_{what}": 1.3})
    before, after = verdicts(case), verdicts(case.replace(worse))
    assert all(after[name] >= rank for name, rank in before.items())


@given(seeds)
def test_more_shaking_never_improves_a_buildings_verdict(seed):
    building = random_building(seed)
    more = {"seismic.ground_acceleration": 1.5 * building.seismic.ground_acceleration}
    before, after = verdicts(building), verdicts(building.replace(more))
    assert all(after[name] >= rank for name, rank in before.items())


@given(seeds)
def test_a_mirrored_bay_has_the_same_checks_and_its_short_column_on_the_other_side(seed):
    case = varied_bay(seed)
    first, second = ik.assess(case), ik.assess(mirrored(case))
    assert (first.checks, first.biaxial.k) == (second.checks, second.biaxial.k)
    if free := first.short_column.free:
        assert free.side == -second.short_column.free.side == np.sign(case.opening.offset)
