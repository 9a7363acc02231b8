import json
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.buildings import random_building, regular

import infillkit as ik

THREE = ik.example("three-storey")
OWN = {"height": 3000, "stiffness": 30, "bare_drift_dls": 0.5, "bare_drift_uls": 1.5}


def assessed(**changes):
    return ik.assess(THREE.replace(changes))


def test_a_users_own_results_need_no_frame_and_mixed_walls_share_a_drift_capacity():
    walls = ["T3", {"material": "T3", "drift_class": "strong"}]
    result = ik.assess(
        ik.Building(building={"bays": [4000, 4000]}, storeys=[OWN | {"infills": walls}])
    )
    (storey,) = result.storeys
    assert storey.drift_capacity == pytest.approx(720 / (360 / 0.3 + 360 / 0.5))
    assert storey.density_stiffness == pytest.approx((360 / 9 + 360 / 15) / 30)
    assert storey.drift_uls == pytest.approx(1.5 - 0.4 * 0.375 * 64 / 30)
    assert (storey.verdict, storey.meets) == (
        "fails: ultimate limit, out of plane",  # past that limit, a wall may fall at any shaking
        {"weak": False, "strong": True},
    )
    assert (result.period, result.governing_wall) == (None, None)


def test_one_storey_by_hand():
    result = assessed(storeys=[{"height": 3000, "mass": 100, "stiffness": 40, "infills": "none"}])
    assert result.period == pytest.approx(2 * math.pi * math.sqrt(100e3 / 40e6))
    shear = 100 * 9.81 * 0.25 * 1.2 * 2.5  # on the spectrum's plateau
    assert result.base_shear == pytest.approx(shear)
    drifts = result.storeys[0].drift_dls, result.storeys[0].drift_uls
    assert drifts == pytest.approx((shear / 40 / 60, shear / 40 / 30))


def test_a_wall_is_checked_as_a_bay_would_be_after_its_storeys_drift():
    result = assessed(**{"storeys[1].infills[0]": "T1"})
    wall = result.governing_wall
    assert (wall.storey, wall.bay) == (2, 1)
    infill = {"material": "T1", "prior_drift": result.storeys[1].drift_uls}
    same = {"opening": None, "frame.height": 2800, "infill": infill, "seismic.wall_level": 4500}
    bay = ik.assess(ik.example("full-size").replace(same)).out_of_plane
    assert (wall.capacity, wall.demand) == pytest.approx((bay.capacity, bay.demand))


def test_an_opening_or_a_gap_lowers_the_density():
    window = {"kind": "window", "width": 1860, "height": 1400}  # 0.4 of the length, 0.2 of the area
    factor = 0.55 * math.exp(-0.7) + 0.44 * math.exp(-1)
    pierced = assessed(**{"storeys[0].infills[0].opening": window}).storeys[0]
    assert pierced.density == pytest.approx(100 * (10_950 - 4650 * (1 - factor)) / 10_950)
    apart = assessed(**{"storeys[0].infills[1].gap": "top"}).storeys[0]
    assert apart.density == pytest.approx(100 * 9300 / 10_950)


def test_a_soft_storey_voids_every_verdict():
    result = assessed(**{"storeys[0].infills": "none"})
    assert result.warnings[0].startswith("SOFT STOREY: storey 1")
    assert [storey.verdict.split(":")[0] for storey in result.storeys] == [
        "soft storey",
        *["not verified"] * 2,
    ]
    assert (result.verdict, result.checks[0].name) == ("fails", "drift")
    assert [notice.code for notice in ik.assess(THREE).notices] == ["frame_unchecked"]


@pytest.mark.parametrize(
    ("building", "words"),
    [
        (regular(12), "is above 2 s"),
        (regular(12), "up to 9 storeys"),
        (regular(4, **{"storeys[0].height": 5000}), "irregular: storey 1"),
        (regular(4, **{"storeys[2].mass": 200}), "mass changes"),
    ],
)
def test_what_is_outside_the_method_is_warned_of(building, words):
    assert any(words in warning for warning in ik.assess(building).warnings)


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("storeys[1].infills", ["T3", "T3"], r"storey 2, bay 3.*2 entries for 3 bays"),
        ("storeys[0].column", [{"depth": 350, "width": 350}] * 3, r"storey 1, column 4"),
        ("storeys[2].mass", 0, r"storeys\[2\].mass \(storey 3\) = 0: is outside"),
        ("storeys[2].mass", None, r"storey 3\): is missing"),
        ("storeys[1].infills[2]", "T9", r'storey 2, bay 3\) = "T9".*Choose from T1'),
        ("storeys[0].infills[1]", {"thickness": 100}, r"strength \(storey 1, bay 2\): is missing"),
        (
            "storeys[0].infills[1].opening",
            {"kind": "door", "width": 1900, "height": 2000},
            "bay 2.*1650",
        ),
        ("storeys[0].infill", ["T1"], "Did you mean infills"),
        ("storeys[0].beam", 400, "is not a table"),
        ("storeys[7].mass", 5, "is not in this building"),
        ("building.bays", [5, 2, 5], "bay 1 .*write 5000"),
        ("storeys", [OWN] * 201, "at most 200"),
    ],
    ids=range(12),
)
def test_bad_input_names_the_storey_and_the_bay(key, value, words):
    with pytest.raises(ik.InputError, match=words):
        THREE.replace({key: value})


@given(seed=st.integers(0, 10**6))
def test_bounds_mirror_symmetry_and_saving(tmp_path_factory, seed):
    building = random_building(seed)
    flipped = [
        it | {"column": it["column"][::-1], "infills": it["infills"][::-1]}
        for it in building.storeys
    ]
    mirror = building.replace({"building.bays": building.building.bays[::-1], "storeys": flipped})
    result = ik.assess(building)
    json.dumps(result.to_dict(), allow_nan=False)
    assert sum(result.storey_forces) == pytest.approx(result.base_shear)
    for storey, other in zip(result.storeys, ik.assess(mirror).storeys, strict=True):
        assert 0 < storey.drift_dls <= storey.bare_drift_dls * (1 + 1e-12) < storey.bare_drift_uls
        assert storey.drift_uls == pytest.approx(other.drift_uls)
    ik.save_case(building, path := tmp_path_factory.getbasetemp() / "building.toml")
    assert ik.assess(ik.load_case(path)).to_dict() == result.to_dict()


@pytest.mark.slow
def test_the_report(tmp_path):
    page = ik.write_report(THREE, tmp_path).read_text(encoding="utf-8")
    assert f"{ik.assess(THREE).storeys[0].drift_uls:.3f} of 1.00" in page and "T3.cohesion" in page


@pytest.mark.parametrize(
    ("changes", "verdict"),
    [
        (
            {
                "storeys[0].column": {"depth": 150, "width": 150},
                "seismic.ground_acceleration": 0.02,
            },
            "not verified",
        ),
        ({"storeys[0].infills[1].prior_drift": 3}, "fails: earlier damage"),
        ({f"storeys[{j}].infills": "none" for j in range(3)}, "fails: the code"),
    ],
)
def test_what_must_not_pass(changes, verdict):
    assert assessed(**changes).storeys[0].verdict.startswith(verdict)
