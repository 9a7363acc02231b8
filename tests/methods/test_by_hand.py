"""Terms that the published examples leave at zero or at a cap, each by hand."""

import math

import numpy as np
import pytest
from support.buildings import regular
from support.faults import faulty

import infillkit as ik
from infillkit.core.equation import Sheet
from infillkit.inputs.bay import section
from infillkit.methods.column.shear import concrete_resistance, shear_capacity
from infillkit.methods.out_of_plane import equations as arching
from infillkit.methods.stress_field.strut import di_trapani_shears
from infillkit.methods.strut import equations as struts

OLD = faulty("old-frame-solid-brick")  # a wall of 4200 x 2750 x 250 and 8 MPa; 400 kN
BARS, ANGLE = math.pi * 14**2, math.atan2(2750, 4200)


def assessed(case=OLD, panel=False, **changes):
    return ik.assess(case.replace(changes), panel=panel)


def codes(result):
    return {notice.code for notice in result.notices}


def test_the_concretes_shear_resistance():
    """Half of the bars are in tension, and the axial stress counts up to 0.2 f_c."""
    stress = 0.18 * (1 + (200 / 262) ** 0.5) * (100 * BARS / 2 / (300 * 262) * 16) ** (1 / 3)
    for axial, credited in ((90.0, 1.0), (400.0, 3.2)):
        found = concrete_resistance(Sheet(), section(OLD, "column"), axial)
        assert found == pytest.approx((stress + 0.15 * credited) * 300 * 262 / 1000)


@pytest.mark.parametrize("spacing", [120, 90])
def test_the_truss_at_its_best_angle(spacing):
    changes = {"column.stirrups": f"2x10 @ {spacing}", "analysis.gamma_concrete": 1.5}
    arm, slopes = 0.9 * 258, np.linspace(1, 2.5, 3001)
    stirrups = 2 * math.pi * 25 / spacing * arm * 320 * slopes
    web = 300 * arm * 0.6 * (1 - 16 / 250) * 16 / 1.5 / (slopes + 1 / slopes)
    found = shear_capacity(Sheet(), section(OLD.replace(changes), "column"), 0.0)
    assert found == pytest.approx(np.minimum(stirrups, web).max() / 1000, rel=1e-3)


def test_the_walls_share_of_gravity_and_its_cracking_load():
    wall = {"modulus": 4000, "cohesion": 0.3, "friction": 0.6}
    found = assessed(infill=wall, **{"concrete.modulus": 25_000}).mechanisms
    area, column = 250 * 4200, (300**2 + BARS * 7) * 25_000 / 4000
    vertical = 800 * area / (area + 2 * column) + 18 * 0.25 * 4.2 * 2.75
    assert found.cracking_load == pytest.approx((0.3 * area / 1000 + 0.6 * vertical) / 0.6)


def test_the_mechanisms_parts_add_up_and_the_masonrys_factor_divides():
    plain = assessed(ik.example("osijek-solid")).mechanisms
    for total, parts in zip(plain.capacities, plain.parts, strict=True):
        assert parts.wall + parts.windward + parts.leeward == pytest.approx(total)
    factored = assessed(plain.case, **{"analysis.gamma_masonry": 2}).mechanisms
    assert factored.crushing_load == pytest.approx(plain.crushing_load / 2)


def test_the_beams_load_presses_on_the_columns():
    on_beam, on_columns = {"beam_load": 4}, {"column_axial": 400 + 4 * 4.5 / 2}
    first, second = (assessed(load=it).bare_frame.capacity for it in (on_beam, on_columns))
    assert first == pytest.approx(second) and first > assessed().bare_frame.capacity


def test_the_warning_that_a_bare_column_shears_before_its_hinges_form():
    moment = assessed().column.cyclic_shear_capacity * 3 / 2  # at which the two are equal
    for share, warned in ((0.98, False), (1.02, True)):
        moments = {"column.plastic_moment": share * moment, "beam.plastic_moment": 500}
        assert ("shear_before_hinges" in codes(assessed(**moments).bare_frame)) is warned


def test_the_other_strut_laws():
    strut = assessed(**{"infill.modulus": 4000, "analysis.strut_law": "bertoldi"}).strut
    crushing = 8 * strut.width * 250 * math.cos(ANGLE) / 1000
    secant = 4000 * strut.width * 250 * math.cos(ANGLE) ** 2 / math.hypot(2750, 4200) / 1000
    uncracked, peak = 0.4 * 4000 * 250 * 4200 / 2750 / 1000, strut.strength
    assert np.ravel(strut.backbones["elastic_plastic"]) == pytest.approx(
        [0, 0, crushing / secant, crushing]
    )
    spent = peak / secant + 0.9 * peak / (0.01 * uncracked)
    corners = [0, 0, peak / 1.3 / uncracked, peak / 1.3, peak / secant, peak, spent, 0.1 * peak]
    assert np.ravel(strut.backbone) == pytest.approx(corners)
    assert strut.backbones["sassun"][0] == (0, 0)
    assert struts.opening_factors(Sheet(), 0.7, 0.9)["al_chaar"] == 0


def test_the_friction_on_a_panel_between_di_trapanis_two_shapes():
    result = assessed(**{"frame.span": 1.25 * 2750 + 300})
    angle, wall = math.atan(1 / 1.25), result.pushover.shares["wall"][1]
    share = math.cos(angle) - 0.7 * math.sin(angle) * 0.35 * 3 * math.cos(angle)  # l / w = 3 cos θ
    frame = result.pushover.shares["leeward"][1]
    assert result.column_shear.leeward.demands[1] == pytest.approx(
        frame + share * wall / math.cos(angle)
    )
    assert "extrapolated" not in codes(result.column_shear)
    assert "extrapolated" in codes(assessed().column_shear)


def test_an_arch_that_snaps_through():
    assert arching.arch_instability(2000, 0.2, 30) == pytest.approx(0.18 * 2000 / 0.2 / 810)


@pytest.mark.parametrize(
    ("changes", "plain", "in_range"),
    [
        ({}, True, True),
        ({"infill.gap": "top"}, False, True),
        ({"infill.prior_drift": 0.3}, False, True),
        ({"opening": {"kind": "window", "width": 900, "height": 900}}, False, True),
        ({"infill.bar_area": 100}, False, False),
        ({"infill.height": 2600}, False, False),
    ],
)
def test_which_tests_a_wall_is_compared_with(changes, plain, in_range):
    found = assessed(**changes).out_of_plane
    assert (found.record.count, found.in_range) == (12 if plain else 20, in_range)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({}, None),
        ({"infill.gap": "top", "infill.strength": 5}, None),
        ({"infill.strength": 2}, "1.6 times as strong"),
        ({"infill.strength": 0.8}, "0.63 times as strong"),
        ({"frame.span": 3200, "infill.strength": 0.8}, "length over its height is 2.31"),
        ({"column.width": 170}, "probably too high"),
        ({"infill.strength": 0.9}, "0.71 times as strong"),
        ({"load.column_axial": 100}, None),
        ({"load.column_axial": 50}, "axial load ratio is 0.02"),
        (
            {"openings": "window 300x400 offset -400; window 300x400 offset 400"},
            "one door or window",
        ),
    ],
)
def test_a_bay_unlike_the_one_that_k_was_fitted_to(changes, words):
    found = assessed(ik.example("osijek-solid"), **changes).biaxial
    assert found.in_range is (words is None)
    assert words is None or words in " ".join(found.warnings)


@pytest.mark.parametrize("change", [{"gap": "top"}, {"gap": "sides"}, {"height": 2000}])
def test_k_disregards_a_wall_that_does_not_fill_its_frame(change):
    assert assessed(infill=change).biaxial.regime == "gap"


def test_the_best_estimate_warns_of_a_weak_beam():
    for beam, warned in ((20, True), (200, False)):
        found = assessed(**{"column.plastic_moment": 100, "beam.plastic_moment": beam}).strength
        assert ("weak_beam" in codes(found)) is warned
        assert ("over the column's, up to 1, 0.2," in " ".join(found.warnings)) is warned


@pytest.mark.parametrize(
    ("masses", "where"),
    [((60, 60, 30), None), ((60, 35, 35), "storey 2"), ((60, 60, 95), "storey 3")],
)
def test_a_jump_in_mass_but_not_a_light_roof(masses, where):
    building = regular(3, **{f"storeys[{j}].mass": mass for j, mass in enumerate(masses)})
    texts = [it.text for it in ik.assess(building).notices if it.code == "irregular_mass"]
    assert [where in text for text in texts] == ([True] if where else [])


def test_the_stress_fields_forces_balance_gravity_and_the_push():
    loads = {"column_axial": 0, "beam_load": 10, "lateral": 100}
    field = assessed(panel=True, load=loads).panel
    assert field.stiffness < field.bonded_stiffness < 10 * field.stiffness
    # A column's shear changes by what the wall puts on it, but for the corner's force at the joint.
    column = field.columns["windward"]
    shear, heights = np.array(column["shear"]), np.array(column["height"])
    assert np.ptp(shear) <= field.contact["windward"].force < 2 * np.ptp(shear)
    top = np.linspace(2750 - 450, 2750, 2001)[:-1] + 0.1
    mean = shear[np.searchsorted(heights, top)].mean()
    assert field.column_shear["windward"] == pytest.approx(mean, rel=0.01)
    # The base carries no more than the wall, the beam's load and the strut's downward part.
    assert 0 < field.contact["base"].force < 52 + 45 + 100 * 3 / 4.5
    assert assessed(panel=True).panel.load == assessed().strength.best_estimate / 2


def test_the_stress_field_holds_until_a_weak_beam_yields():
    """A wall of next to no stiffness leaves the bare, uncracked frame."""
    changes = {
        "infill": {"modulus": 0.5, "unit_weight": 0, "cohesion": 5},
        "beam.plastic_moment": 10,
        "load.column_axial": 0,
    }
    field = assessed(panel=True, **changes).panel
    bare = assessed(**changes | {"infill": None, "analysis.stiffness_factor": 1}).pushover
    assert field.first_limit == "frame yields"
    # The field reads the beam's moment at the column's face, and this pushover at its centre.
    assert field.valid_up_to == pytest.approx(bare.events[0].load * 4500 / 4200, rel=0.02)
    assert field.stiffness == pytest.approx(bare.initial_stiffness, rel=0.02)


def test_the_stress_fields_comparison_is_the_pushovers_elastic_demand():
    """With the elastic-plastic law, the pushover starts as the same braced frame."""
    window = {"kind": "window", "width": 1000, "height": 1000}
    options = {"stiffness_factor": 1, "strut_law": "elastic_plastic"}
    result = assessed(opening=window, analysis=options)
    (action,) = (it for it in result.pushover.loading.actions[:2] if it.method.startswith("Di"))
    found = di_trapani_shears(result.strut, result.pushover.load[1])["windward"]
    assert found == pytest.approx(action.demands[1], rel=0.02)  # their diagonals differ a little


def test_the_sheet_shows_the_numbers_that_were_used():
    result = assessed(opening={"kind": "window", "width": 1000, "height": 1100})
    assert next(iter(result.out_of_plane.sheet)).value == 11
    assert next(iter(result.biaxial.sheet)).value == pytest.approx(1.1 / (4.2 * 2.75))
