import csv
import json
import tomllib

import pytest
from hypothesis import given
from support.bays import bays
from support.needs import FRESCO, needs_fresco

import infillkit as ik
from infillkit.core.record import record_of
from infillkit.core.verdict import Verdict
from infillkit.files.fresco import read_fresco
from infillkit.methods.best_estimate.tests import fitted
from infillkit.studies.shear_record import ShearOutcome, shear_record

# Made up, in FRESCO's format.
ROW = {
    "entry_id": "1",
    "specimen_id": "A",
    "authors": "",
    "year": "2000",
    "source": "x",
    "frm_h": "1500",
    "frm_l": "2200",
    "col_h": "200",
    "col_d": "150",
    "bm_h": "200",
    "bm_t": "150",
    "col_long_reinf_corner": "4#10",
    "col_long_reinf_top": "1#8+1#6",
    "col_long_reinf_mid": "4#8",
    "col_long_reinf_bot": "0#0",
    "col_trans_crit_top_reinf": "0#0@0",
    "col_trans_mid_reinf": "2#6@100",
    "bm_long_reinf_corner": "4#10",
    "fc": "25",
    "Ec": "28.5",
    "fy": "400",
    "fu": "[500, 600]",
    "inf_type": "one_wythe",
    "inf_opn_type": "window",
    "inf_ut": "100",
    "inf_win_h": "400",
    "inf_win_v": "500",
    "inf_win_ph": "200",
    "inf_win_pv": "300",
    "inf_assembly_compressive_strength_height": "3",
    "inp_column_vertical_load": "0.0",
    "glb_peak_lateral_load": "120",
    "retrofit_techniques": "No retrofit applied",
    "comments": "two\nlines",
}


def fresco_text(tmp_path, **changes):
    units = {
        "entry_id": "ID",
        "frm_h": "mm",
        "fc": "MPa",
        "Ec": "GPa",
        "glb_peak_lateral_load": "kN",
    }
    with open(tmp_path / "fresco.csv", "w", newline="") as file:
        writer = csv.DictWriter(file, list(ROW))
        writer.writeheader()
        writer.writerows([units, ROW | changes])
    return (tmp_path / "fresco.csv").read_text()


def test_a_row_becomes_a_case_on_centre_lines(tmp_path):
    (test,), _ = read_fresco(fresco_text(tmp_path), "fresco.csv")
    case = test.case
    assert (case.frame.height, case.frame.span, case.concrete.modulus) == (1400, 2000, 28_500)
    assert (case.column.bars, case.column.stirrups) == (
        "2x10+1x8+1x6 / 2x8 / 2x8 / 2x10",
        "4x6 @ 100 mm",
    )
    assert (case.opening.offset, case.opening.sill, test.measured) == (-500, 300, 120)
    assert "column_axial" not in case.to_dict().get("load", {})


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"glb_peak_lateral_load": "0.0"}, "no peak load"),
        ({"inf_opn_type": "TODO"}, "unclear"),
        ({"fc": "high"}, "not a number"),
        ({"inf_win_h": "5000"}, "opening.width"),
        ({"retrofit_techniques": "CFRP strips"}, "strengthened"),
        ({"comments": "Needs an additional bay"}, "more than one bay"),
    ],
)
def test_a_row_is_left_out_with_its_reason(tmp_path, changes, reason):
    tests, (left_out,) = read_fresco(fresco_text(tmp_path, **changes), "fresco.csv")
    assert not tests and reason in left_out.reason


@pytest.mark.slow
@needs_fresco
def test_the_shipped_fit_is_what_the_one_command_gives(run, tmp_path):
    file = FRESCO / "fresco_v1_subset.csv"
    found = json.loads(run("validate", file, "--refit", tmp_path / "fit.toml", "--json").stdout)
    again = tomllib.loads((tmp_path / "fit.toml").read_text())
    assert again["coefficients"] == pytest.approx(fitted()["coefficients"], abs=0.0011)
    for method, groups in fitted()["records"].items():
        assert again["records"][method] == {
            g: pytest.approx(it, abs=0.0021) for g, it in groups.items()
        }
    assert len(found["specimens"]) + len(found["left_out"]) == 151
    solid = [it for it in found["specimens"] if it["group"] == "solid"]
    low, high = fitted()["intervals"]["solid"]
    inside = [low <= it["measured"] / it["predicted"]["left_out_estimate"] <= high for it in solid]
    assert 40 <= sum(inside) <= 48  # 90% of 49, give or take two standard deviations


@needs_fresco
def test_the_record_on_the_solid_walls_with_a_prism_strength():
    found = ik.validate(FRESCO / "fresco_v1_subset.csv")
    screened = ik.validate(FRESCO / "fresco_v1_subset.csv", screening=FRESCO / "screening.csv")
    assert found.to_dict() == screened.to_dict()
    with open(FRESCO / "screening.csv") as file:
        ids = {row["entry_id"] for row in csv.DictReader(file) if row["solid_core"] == "True"}
    core = [it for it in found.specimens if it.id in ids]
    assert len(core) == 41
    # An independent script has 0.33 for the frame plus Bertoldi's strut.
    strut = record_of(it.predicted.strut / it.measured for it in core)
    assert strut.scatter == pytest.approx(0.33, abs=0.005)
    peak = record_of(it.predicted.pushover / it.measured for it in core)
    drift = record_of(it.peak_drift.pushover / it.peak_drift.measured for it in core)
    assert 0.85 <= peak.median <= 1.15 and peak.scatter <= 0.33 and 0.6 <= drift.median <= 1.5
    shear = found.shear_records["infilled"]
    assert shear.sheared.passes <= 1 and shear.others.fails <= 8 and shear.load.median > 0.8


def test_entries_that_we_never_screened_stand_apart(tmp_path):
    header, units, row = fresco_text(tmp_path, comments="").splitlines()
    rows = [f"{entry},{row.partition(',')[2]}" for entry in (1, 2, 3, 6, 901, 902, 903)]
    (tmp_path / "fresco.csv").write_text("\n".join([header, units, *rows]))
    found = ik.validate(tmp_path / "fresco.csv")
    assert [(it.id, it.reason) for it in found.left_out] == [
        ("6", "the screening marks it as suspect")
    ]
    assert {kind: it.count for kind, it in found.records["pushover"].items()} == {
        "perforated": 3,
        "perforated, new": 3,
    }
    assert "3 of these tests are not in our screening" in found.warnings[-1]


def test_the_record_of_column_shear_counts_both_ways():
    outcomes = [
        ShearOutcome(recorded, Verdict(verdict), ratio, code_met=verdict != "marginal")
        for recorded, verdict, ratio in (
            (True, "fails", 0.5),
            (True, "fails", 1.0),
            (True, "passes", None),
            (False, "fails", 0.8),
            (False, "marginal", None),
            (None, "fails", 9.0),
        )
    ]
    record = shear_record(outcomes)
    assert record.sheared.to_dict() == {"fails": 2, "marginal": 0, "passes": 1, "fail_the_code": 0}
    assert record.others.to_dict() == {"fails": 1, "marginal": 1, "passes": 0, "fail_the_code": 1}
    assert record.load.median == pytest.approx(0.8)


def test_a_users_own_tests(tmp_path):
    entries = {
        k: v
        for table, values in ik.example("osijek-solid").to_dict().items()
        if isinstance(values, dict)
        for k, v in ((f"{table}.{field}", value) for field, value in values.items())
    }
    with open(tmp_path / "mine.csv", "w", newline="") as file:
        csv.writer(file).writerows(
            [
                [*entries, "Measured [kN]", "measured_drift"],
                *([*entries.values(), load, 0.5] for load in (200, 250, 400, "?")),
            ]
        )
    found = ik.validate(tmp_path / "mine.csv")
    best = ik.assess(ik.example("osijek-solid")).strength.best_estimate
    assert found.specimens[0].predicted.best_estimate == best
    assert found.records["best_estimate"]["solid"].median == pytest.approx(best / 250)
    drift = ik.assess(ik.example("osijek-solid")).pushover.peak_drift
    assert found.drift_records["solid"].median == pytest.approx(drift / 0.5)
    assert "measured is not a number" in found.left_out[0].reason


def test_the_best_estimate_by_hand():
    changes = {"column.plastic_moment": 60, "infill.diagonal_strength": 0.5}
    case = ik.example("osijek-solid").replace(changes)
    c1, c2, c3 = fitted()["coefficients"]
    wall, held_down = c2 * 0.5 * 0.12 * 1800, c3 * (12 * 78.54 * 0.55 + 365) * 2 / 1.4
    found = ik.assess(case).strength
    assert found.frame == pytest.approx(c1 * 4 * 60 / 1.3)
    assert found.wall == pytest.approx((wall**-2 + held_down**-2) ** -0.5, rel=1e-5)
    foam = ik.assess(ik.example("polystyrene")).strength
    assert not foam.in_range and any("masonry's strength" in text for text in foam.warnings)


@pytest.mark.slow
@given(bays())
def test_it_responds_in_the_physical_direction(case):
    def best(changes):
        return ik.assess(case.replace(changes)).strength.best_estimate

    now = ik.assess(case).strength
    assert 0 < now.low < now.best_estimate < now.high
    for key in (
        "infill.strength",
        "infill.thickness",
        "steel.yield_strength",
        "column.width",
        "frame.span",
    ):
        table, field = key.split(".")
        assert best({key: 1.1 * getattr(getattr(case, table), field)}) >= now.best_estimate * (
            1 - 1e-12
        )
    assert best({"opening": None}) >= now.best_estimate > best({"opening": None, "infill": None})
    assert best({"opening": None, "frame.height": 1.1 * case.frame.height}) < best(
        {"opening": None}
    )


def test_a_wall_adds_to_the_best_estimate_only_if_its_gaps_close_in_time():
    solid = ik.example("osijek-solid")  # 1300 mm high, so 0.5% is 6.5 mm
    narrow, wide = (
        ik.assess(solid.replace({"infill.gap": "sides", "infill.gap_width": width})).strength
        for width in (6.4, 6.6)
    )
    assert (narrow.wall, wide.wall) == (ik.assess(solid).strength.wall, 0)
    assert not narrow.in_range and "the wall is left out" in " ".join(wide.warnings)
