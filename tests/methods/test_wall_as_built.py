"""Leaves, parapets, ribbon windows and several openings, in every method."""

import math

import numpy as np
import pytest
from support.faults import check, faulty

import infillkit as ik
from infillkit.core.equation import Sheet
from infillkit.inputs.bay import section
from infillkit.methods.column.cyclic import cyclic_resistance, yield_rotation
from infillkit.methods.out_of_plane import equations as laws

RIBBON = faulty("ribbon-window")  # a panel of 4100 x 2750 x 250
SOLID = RIBBON.replace({"opening": None})
WINDOW = {"kind": "window", "width": 800, "height": 1000, "offset": -900}
DOOR = {"kind": "door", "width": 900, "height": 2000, "offset": 400}


def ricci(strength, thickness, height):
    return 1950 * strength**0.35 * thickness**1.59 / height**2.96


def across(case, **changes):
    return ik.assess(case.replace(changes)).out_of_plane


def test_each_leaf_of_a_cavity_wall_arches_alone():
    found = across(faulty("cavity-wall"))
    damage = (1.21 - 0.05 * 20.4) * 0.5**-0.89
    assert ricci(1.5, 0.13, 2.75) * damage == pytest.approx(1.55, abs=0.005)
    assert found.capacity == pytest.approx(ricci(1.5, 0.13, 2.75) * damage / 1.32)
    assert found.verdict == "marginal"
    one_leaf = across(faulty("cavity-wall"), infill={"leaves": 1, "thickness": 130})
    assert (found.capacity, found.demand) == (one_leaf.capacity, one_leaf.demand)


def test_both_leaves_work_in_plane():
    two, one = (ik.assess(faulty("cavity-wall", **{"infill.leaves": n})) for n in (2, 1))
    assert two.strut.strength == one.strut.strength


def test_the_bias_comes_in_as_the_wall_cracks():
    plain = ricci(8, 0.25, 2.75)
    for drift, bias in ((0, 1), (0.1, 1.16), (0.2, 1.32), (0.4, 1.32)):
        assert across(SOLID, **{"infill.prior_drift": drift}).capacity == pytest.approx(
            plain / bias
        )
    assert ik.validate().records["recommended"]["other"].median == pytest.approx(1, abs=0.03)


def test_the_factors_for_openings_and_the_lower_value():
    found, panel = across(SOLID, openings=[WINDOW, DOOR]), 4100 * 2750
    factor = (1 - 800 * 1000 / panel) * (1 - 900 * 2000 / panel) ** 3
    assert found.capacity == pytest.approx(ricci(8, 0.25, 2.75) * factor / 1.32)
    record = found.record
    assert found.low == pytest.approx(
        found.capacity / record.median / math.exp(1.645 * record.scatter)
    )


def dawe_seah_restraint(depth, width, torsion, length):
    modulus = RIBBON.concrete.modulus
    bending, twist = modulus * width * depth**3 / 12, modulus / 2.6 * torsion
    return min((bending * length**2 + twist * 250 * length) ** 0.25 / length, 50)


def test_the_gap_factor_is_the_share_of_the_arch_that_is_left():
    column = dawe_seah_restraint(400, 400, 0.141 * 400**4, 2750) / 4100**2.5
    beam = dawe_seah_restraint(500, 300, 0.2092 * 500 * 300**3, 4100) / 2750**2.5
    sides = across(SOLID, **{"infill.gap": "sides"})
    assert sides.factors["gap"] == pytest.approx(beam / (column + beam), rel=1e-3)
    assert sides.capacity == pytest.approx(ricci(8, 0.25, 2.75) * sides.factors["gap"] / 1.32)


@pytest.mark.parametrize(
    ("changes", "free"),
    [
        ({}, "none"),
        ({"opening": DOOR}, "none"),
        ({"opening": RIBBON.opening}, "top"),
        ({"infill.height": 1000}, "top"),
        ({"infill.height": 2750}, "none"),
        ({"opening": WINDOW | {"width": 3000, "offset": 0}}, "none"),  # 73% of the length
        ({"opening": WINDOW | {"width": 3150, "offset": 0}}, "top"),  # 77%
        ({"openings": [WINDOW | {"width": 1600, "offset": x} for x in (-1000, 1000)]}, "top"),
        ({"openings": [WINDOW | {"width": 1600, "sill": y} for y in (200, 1500)]}, "none"),
        ({"opening": DOOR | {"offset": 1500}}, "sides"),  # 100 mm from the column
        ({"opening": DOOR | {"offset": -1300}}, "none"),  # 300 mm from it
        ({"opening": WINDOW | {"offset": 1650}}, "none"),  # at the column, but low
        ({"opening": DOOR | {"height": 2700}}, "sides"),
        ({"opening": DOOR | {"height": 2200}}, "none"),
        ({"opening": DOOR | {"height": 2200}, "infill.gap": "top"}, "both"),
        ({"opening": DOOR, "infill.gap": "top"}, "top"),
        ({"infill.height": 1000, "infill.gap": "sides"}, "both"),
    ],
)
def test_a_wall_has_only_the_supports_that_it_really_has(changes, free):
    assert across(SOLID, **changes).wall.gap == free


def test_a_parapet_arches_between_the_columns_or_else_stands_by_its_weight():
    parapet = across(SOLID, **{"infill.height": 1000})
    assert parapet.capacity == across(SOLID, **{"infill.gap": "top"}).capacity
    assert (parapet.slenderness, parapet.in_range) == (4, False)
    free = across(SOLID, infill={"height": 1000, "gap": "sides"})
    assert free.capacity == pytest.approx(18 * 0.25**2 / 1.0)
    in_resonance = 0.25 * 1.15 * (3 * (1 + 10_500 / 12_000) - 0.5)
    assert free.demand == pytest.approx(in_resonance * 18 * 0.25 / 2)
    assert free.verdict == "fails"
    low = across(SOLID, infill={"height": 150})
    assert (low.capacity, low.rule) == (pytest.approx(18 * 0.25**2 / 0.15), "its own weight")


def test_the_short_column_beside_a_ribbon_window():
    result = ik.assess(RIBBON.replace({"column.plastic_moment": 260}))
    short, strength = result.short_column, (0.8 - 25 / 200) * 25
    assert (short.free_length, short.demand) == pytest.approx((600, 1.1 * 2 * 260 / 0.6))
    arch = strength * 400**2 / 2 * (math.sqrt(1.5**2 + 1) - 1.5)
    stirrups = 2 * math.pi * 25 / 100 * 310 * 500
    assert short.capacity == pytest.approx((arch + stirrups) / 1000)
    # 0.4% of 3000 mm turns the free length by 0.02 rad.
    swayed = ik.assess(result.case.replace({"load.storey_drift": 0.4})).short_column
    at_yield = yield_rotation(Sheet(), section(result.case, "column"), 400.0, 300.0)
    assert swayed.capacity == pytest.approx(short.capacity * (1 - 0.05 * (0.02 / at_yield - 1)))
    assert (result.verdict, result.checks[0].name) == ("fails", "short column")
    assert result.pushover.ductility == 1 and result.strength.preceded


def test_a_weak_parapet_gives_way_before_the_column_does():
    wall = {"height": 1500, "thickness": 80, "strength": 1, "diagonal_strength": 0.2}
    case = SOLID.replace({"infill": wall, "column.plastic_moment": 260})
    short = ik.assess(case).short_column
    holds = 1.3 * 0.2 * 4100 * 80 / 1000
    assert short.demand == pytest.approx((1.1 * 2 * 260 + holds * 1.5) / 2.75)
    assert short.verdict == "passes"
    foam = ik.assess(case.replace({"infill.strength": 0.1})).short_column
    assert foam.demand == pytest.approx((1.1 * 2 * 260 + 0.1 * 80 * 1.5 * 1.5) / 2.75)


def test_a_piers_bracing_comes_in_without_a_jump():
    def demand(pier):
        changes = {"opening.width": 4100 - 2 * pier, "column.plastic_moment": 260}
        return ik.assess(RIBBON.replace(changes)).short_column.demand

    hold = 1.3 * 0.285 * 8**0.5 * 4100 * 250 / 1000
    assert demand(300) == demand(512) == pytest.approx(1.1 * 2 * 260 / 0.6)
    assert demand(0.75 * 1025) == pytest.approx((1.1 * 2 * 260 + hold / 2 * 2.15) / 2.75)
    assert demand(1024.9) == pytest.approx(1.1 * 2 * 260 / 2.75, rel=1e-3)


def test_gaps_at_the_sides_spare_a_short_column_until_they_close():
    def short(drift, **infill):
        return ik.assess(
            RIBBON.replace({"infill": infill, "load.storey_drift": drift})
        ).short_column

    gaps = {"gap": "sides", "gap_width": 27.5}  # they close at 1%
    assert (short(0.9, **gaps).demand, short(0.9, **gaps).verdict) == (0, "passes")
    assert short(1.05, **gaps).demand == pytest.approx(short(0.05).demand)
    assert short(0.1).demand == pytest.approx(2 * short(0.05).demand)  # it is still elastic


def test_a_short_column_that_would_fail_after_cycles_is_marginal_without_a_drift():
    case = RIBBON.replace({"column.plastic_moment": 145})  # 532 kN: 0.82 of its resistance
    verdicts = [
        ik.assess(case.replace({"load.storey_drift": drift})).short_column.verdict
        for drift in (0.05, None, 2)
    ]
    assert verdicts == ["passes", "marginal", "fails"]


def test_a_long_free_length_is_judged_by_eq_a12():
    case = SOLID.replace({"infill.height": 750})
    expected = cyclic_resistance(Sheet(), section(case, "column"), 400.0, 1000.0)
    assert ik.assess(case).short_column.capacity == pytest.approx(expected)


@pytest.mark.parametrize(
    ("changes", "length"),
    [
        ({}, None),
        (
            {"opening": WINDOW | {"offset": -600}},
            None,
        ),  # a pier of 1050, over a quarter of the length
        ({"opening": WINDOW | {"offset": -700}}, 1000),  # of 950
        ({"opening": DOOR | {"offset": 0}}, 2000),  # of 1600, under the door's height
        ({"openings": [DOOR | {"offset": 1500}, WINDOW | {"offset": -1600}]}, 1000),  # the worse
        ({"infill.height": 2000}, 750),
        ({"infill.gap": "top"}, 20),
    ],
)
def test_where_a_short_column_is(changes, length):
    assert ik.assess(SOLID.replace(changes)).short_column.free_length == length


def test_a_list_of_one_opening_is_that_opening():
    one, listed = (
        ik.assess(SOLID.replace(it), panel=True).to_dict()
        for it in ({"opening": DOOR}, {"openings": [DOOR]})
    )
    assert one | {"assumed": None} == listed | {"assumed": None}


def test_several_openings_count_together():
    result = ik.assess(SOLID.replace({"opening": DOOR, "openings": [WINDOW]}), panel=True)
    area, length = (900 * 2000 + 800 * 1000) / (4100 * 2750), (900 + 800) / 4100
    assert result.biaxial.opening_ratio == pytest.approx(area)
    assert result.biaxial.curve == "centric door" and not result.biaxial.in_range
    decanini = 0.55 * math.exp(-3.5 * area) + 0.44 * math.exp(-2.5 * length)
    assert result.strut.opening_factor == pytest.approx(decanini)
    grid = result.panel.system.grid
    assert np.diff(grid.y) @ ~grid.solid @ np.diff(grid.x) == pytest.approx(area * 4100 * 2750)


def test_openings_are_typed_saved_and_changed(tmp_path):
    case = SOLID.replace({"openings": "Window 800 x 1000 offset -900; door 0.9mx2000 offset 400"})
    assert case == SOLID.replace({"openings": [WINDOW, DOOR]})
    ik.save_case(case, tmp_path / "bay.toml")
    assert ik.load_case(tmp_path / "bay.toml") == case
    assert case.replace({"openings[1].width": 700}).openings[1].width == 700
    assert "openings[0].sill = 875 mm" in " ".join(ik.assess(case).assumed)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"openings": [DOOR, DOOR]}, r"openings\[1\].offset = 400: makes it overlap openings\[0\]"),
        ({"openings": [DOOR, DOOR | {"offset": 1250}]}, "makes it overlap"),
        ({"opening": DOOR | {"offset": 1650}}, "opening.offset = 1650.*from -1600 to 1600"),
        ({"opening": DOOR | {"sill": 300}}, "opening.sill = 300.*does not suit a door"),
        ({"openings": [WINDOW | {"widht": 3}]}, r"openings\[0\].widht.*Did you mean width"),
        ({"openings": [DOOR | {"height": 2800}]}, r"openings\[0\].height = 2800.*at most 2750"),
        ({"openings": [DOOR | {"offset": 1.2}]}, r"openings\[0\].offset.*looks like metres"),
        ({"openings": [DOOR], "infill": None}, "needs a wall around it"),
        ({"openings": "two windows"}, "openings.*cannot be read.*window 1200x1000"),
        ({"openings": 3}, r"Start each with \[\[openings\]\]"),
        ({"opening": DOOR, "infill.height": 1500}, "opening.height = 2000.*at most 1500"),
        ({"opening": DOOR | {"width": 4100, "offset": 0}}, "leaves no wall on the floor"),
        ({"infill.height": 2800}, "infill.height = 2800.*at most 2750"),
        ({"infill.leaves": 1.5}, "infill.leaves = 1.5: is not a whole number"),
        ({"frame.clear_height": 2900}, "frame.clear_height = 2900.*1375 to 2750"),
        ({"infill": {"strength": None, "unit_strength": 10}}, "infill.mortar_strength: is missing"),
    ],
)
def test_a_wall_that_cannot_be_built_is_refused(changes, words):
    with pytest.raises(ik.InputError, match=words):
        SOLID.replace(changes)


def test_the_masonrys_strength_from_its_unit_and_its_mortar():
    parts = {"unit_strength": 10, "mortar_strength": 5}
    case = SOLID.replace({"infill": parts | {"strength": None}})
    assert case.infill.strength == pytest.approx(3.374, abs=5e-4)  # 0.433 x 4.3652 x 1.7850
    assert "infill.strength = 3.374 MPa (0.433" in " ".join(ik.assess(case).assumed)
    assert SOLID.replace({"infill": parts}).infill.strength == 8


def test_an_upper_storeys_clear_height_reaches_every_method():
    result = ik.assess(SOLID.replace({"frame.clear_height": 2500}))
    assert result.out_of_plane.capacity == pytest.approx(ricci(8, 0.25, 2.5))
    assert result.strut.widths["holmes"] == pytest.approx(math.hypot(2500, 4100) / 3)
    assert check(result, "short column").verdict == "passes"


def test_the_other_models_own_factors():
    assert laws.frame_factor(30_000, 4e8) == pytest.approx(0.357 + 2.488e-5 * 12_000)
    assert laws.di_domenico_damage(4000, 2500, 12, 0.8) == pytest.approx(0.606 * 0.8**-0.73)
