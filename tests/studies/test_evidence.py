import csv
import json
import tomllib

import pytest
from hypothesis import given
from support.bays import bays
from support.needs import ROOT

import infillkit as ik
from infillkit.files.fresco import read_fresco
from infillkit.methods.best_estimate.tests import fitted

FRESCO = ROOT.parent / "shared" / "data" / "fresco"
needs_fresco = pytest.mark.skipif(
    not FRESCO.is_dir(), reason="the FRESCO subset is not beside this checkout"
)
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
        "4x6 @ 100",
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


@needs_fresco
def test_the_shipped_fit_is_what_the_one_command_gives(run, tmp_path):
    files = FRESCO / "fresco_v1_subset.csv", "--screening", FRESCO / "screening.csv"
    found = json.loads(run("validate", *files, "--refit", tmp_path / "fit.toml", "--json").stdout)
    again = tomllib.loads((tmp_path / "fit.toml").read_text())
    assert again["coefficients"] == pytest.approx(fitted()["coefficients"], abs=0.0011)
    for method, groups in fitted()["records"].items():
        assert again["records"][method] == {
            g: pytest.approx(it, abs=0.0021) for g, it in groups.items()
        }
    assert len(found["specimens"]) + len(found["left_out"]) == 151
    with open(FRESCO / "screening.csv") as file:
        core = {row["entry_id"] for row in csv.DictReader(file) if row["solid_core"] == "True"}
    solid = [it for it in found["specimens"] if it["group"] == "solid"]
    assert {it["id"] for it in solid} == core
    # An independent script has 0.33 for the frame plus Bertoldi's strut.
    assert found["records"]["strut"]["solid"]["scatter"] == pytest.approx(0.33, abs=0.005)
    low, high = fitted()["intervals"]["solid"]
    inside = [low <= it["measured"] / it["predicted"]["left_out_estimate"] <= high for it in solid]
    assert 34 <= sum(inside) <= 40  # 90% of 41, give or take two standard deviations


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
                [*entries, "Measured [kN]"],
                *([*entries.values(), load] for load in (200, 250, 400, "?")),
            ]
        )
    found = ik.validate(tmp_path / "mine.csv")
    best = ik.assess(ik.example("osijek-solid")).strength.best_estimate
    assert found.specimens[0].predicted.best_estimate == best
    assert found.records["best_estimate"]["solid"].median == pytest.approx(best / 250)
    assert "measured is not a number" in found.left_out[0].reason


def test_the_best_estimate_by_hand():
    case = ik.example("osijek-solid").replace({"column.plastic_moment": 60})
    c1, c2, c3, c4 = fitted()["coefficients"]
    frame = c1 * 4 * 60 / 1.3
    assert ik.assess(case).strength.best_estimate == pytest.approx(
        frame + c2 * 1.26**c3 * 0.12 * 1800
    )
    strong = ik.assess(case.replace({"infill.strength": 40})).strength
    assert strong.wall == pytest.approx(c4 * (12 * 78.54 * 0.55 + 365) * 2 / 1.4, rel=1e-5)
    foam = ik.assess(ik.example("polystyrene")).strength
    assert not foam.in_range and any("masonry's strength" in text for text in foam.warnings)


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
