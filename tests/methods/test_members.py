"""A member in an earthquake: EN 1998-3 Annex A and the short span, each by hand."""

import math

import pytest
from support.faults import faulty

import infillkit as ik
from infillkit.core.equation import Sheet
from infillkit.inputs.bay import section
from infillkit.methods.column import cyclic
from infillkit.methods.column.bending import ultimate
from infillkit.methods.column.short_span import short_span_resistance
from infillkit.methods.frames import yielding

# 300 x 300, 4 bars of 14 at 38 mm from the faces, 2x6 @ 200, f_c 16, f_y 320, 400 kN.
OLD = faulty("old-frame-solid-brick")
COLUMN = section(OLD, "column")
BARS, STIRRUPS = math.pi * 14**2, 2 * math.pi * 3**2 / 200 * 224 * 320 / 1000  # mm², kN


def test_eq_a12_gives_a_public_programs_own_test_value():
    V_N = cyclic.axial_share(500, 100, 1750, 300, 150_000, 16.67)
    V_c = cyclic.concrete_share(2000 / 150_000, 1750, 500, 16.67, 150_000)
    assert cyclic.cyclic_shear(V_N, 2, V_c, 152.17) == pytest.approx(222.975, abs=0.01)


@pytest.mark.parametrize(("ductility", "left"), [(0, 1), (2, 0.9), (9, 0.75)])
def test_the_cyclic_resistance_of_an_old_column(ductility, left):
    axial = (300 - ultimate(COLUMN, 400.0).neutral_axis) / (2 * 1375) * 400
    concrete = 0.16 * (100 * BARS / 300**2) * (1 - 0.16 * 1375 / 300) * 4 * 300 * 262 / 1000
    found = cyclic.cyclic_resistance(Sheet(), COLUMN, 400.0, 1375.0, ductility)
    assert found == pytest.approx(axial + left * (concrete + STIRRUPS))
    if not ductility:
        assert ik.assess(OLD).column.cyclic_shear_capacity == pytest.approx(found)


def test_the_limits_within_eq_a12():
    assert cyclic.axial_share(300, 100, 1000, -50, 80_000, 20) == 0
    assert cyclic.axial_share(300, 100, 1000, 5000, 80_000, 20) == pytest.approx(0.1 * 880)
    assert cyclic.concrete_share(0.001, 9000, 300, 25, 1e5) == pytest.approx(0.08 * 0.2 * 500)
    dense = section(OLD.replace({"column.stirrups": "4x12 @ 40"}), "column")
    crushing = 300 * 0.9 * 256 * 0.6 * (1 - 16 / 250) * 16 / 2 / 1000
    assert cyclic.cyclic_resistance(Sheet(), dense, 400.0, 1375.0) == pytest.approx(crushing)


@pytest.mark.parametrize(("moment", "shift"), [(60, 0), (200, 224)])
def test_the_yield_rotation_and_the_secant_stiffness(moment, shift):
    """The concrete alone resists about 87 kN, so 200 kNm over 1.375 m cracks it in shear first."""
    case = OLD.replace({"column.plastic_moment": moment, "concrete.modulus": 25_000})
    rotation = (
        2.1 * 0.0016 / 300 * (1375 + shift) / 3
        + 0.0014 * (1 + 1.5 * 300 / 1375)
        + 0.0016 * 14 * 320 / (6 * 224 * 4)
    )
    column = ik.assess(case).column
    assert column.yield_rotation == pytest.approx(rotation)
    secant = moment * 1e6 * 1375 / (3 * rotation)
    assert column.stiffness_ratio == pytest.approx(secant / (25_000 * 300**4 / 12))


def test_the_pushover_takes_each_members_secant_stiffness_between_rigid_joints():
    frame = ik.assess(OLD).pushover.portal.frame
    column, beam = (yielding(Sheet(), OLD, name) for name in ("column", "beam"))
    modulus = OLD.concrete.modulus / 1000
    assert pytest.approx(column.stiffness_ratio * modulus * 300**4 / 12) == frame.members[0].EI
    assert pytest.approx(beam.stiffness_ratio * modulus * 300 * 500**3 / 12) == frame.members[2].EI
    assert (frame.length[0], frame.length[2], beam.shear_span) == (2750, 4200, 2100)
    on_centre_lines = ik.assess(OLD.replace({"analysis.rigid_joints": False})).pushover
    assert on_centre_lines.portal.frame.length[0] == 3000


def test_the_rotation_capacity_by_eq_a3():
    """Eight bars of 16, of which three are compressed; a core of 242 mm; 400 + 45 kN."""
    case = faulty("strut-width-verdict", **{"load.beam_load": 20})
    confined = (1 - 125 / 484) ** 2 * (1 - 4 / 6) * (2 * math.pi * 16 / (300 * 125)) * 420 / 20
    expected = 0.0145 / 1.8 * 0.25 ** (445 / 1800) * 0.6**0.3 * 20**0.2 * 5**0.35 * 25**confined
    assert case.column.rotation_capacity == pytest.approx(expected)
    old = case.replace({"analysis.detailing": "old"})
    assert old.column.rotation_capacity == pytest.approx(expected / 1.2)
    # A third leg holds the middle bars of two faces: 2 + 2/2 in place of 4.
    tied = case.replace({"column.stirrups": "3x8 @ 125"})
    more = confined * 1.5 * (1 - 3 / 6) / (1 - 4 / 6)
    assert tied.column.rotation_capacity == pytest.approx(expected * 25 ** (more - confined))


def test_a_beams_rotation_capacity_is_that_of_its_weaker_sense_without_axial_load():
    case = OLD.replace({"beam.stirrups": None})
    expected = 0.0145 / 1.8 * 0.5**0.3 * 16**0.2 * (2250 / 500) ** 0.35
    assert case.beam.rotation_capacity == pytest.approx(expected)


def test_leaving_out_the_axial_load_is_giving_none():
    left_out = faulty("no-axial-load")
    given = left_out.replace({"load.column_axial": 0})
    assert math.isfinite(left_out.column.rotation_capacity)
    assert ik.assess(left_out).pushover.to_dict() == ik.assess(given).pushover.to_dict()


@pytest.mark.parametrize("axial", [-100.0, 0.0, 100.0, 600.0])
def test_the_short_span_is_an_arch_with_stirrups(axial):
    strength = (0.8 - 16 / 200) * 16
    depth = min((BARS * 320 + 1000 * max(axial, 0)) / (strength * 300**2), 0.5)
    arch = strength * 300**2 / 2 * (math.sqrt(1.5**2 + 4 * depth * (1 - depth)) - 1.5) / 1000
    assert short_span_resistance(Sheet(), COLUMN, axial, 450.0) == pytest.approx(arch + STIRRUPS)


def test_a_very_short_span_crushes_and_partial_factors_divide():
    crushing = 0.5 * 300 * 262 * 0.6 * (1 - 16 / 250) * 16 / 1000
    assert short_span_resistance(Sheet(), COLUMN, 400.0, 20.0) == pytest.approx(crushing)
    both = {"analysis.gamma_concrete": 1.5, "analysis.gamma_steel": 1.5}
    factored = section(OLD.replace(both), "column")
    for span in (20.0, 450.0):
        mean = short_span_resistance(Sheet(), COLUMN, 0.0, span)
        assert short_span_resistance(Sheet(), factored, 0.0, span) == pytest.approx(mean / 1.5)


def test_the_walls_thrust_on_a_column_by_hand():
    result = ik.assess(OLD)
    curve, end = result.pushover, result.column_shear.windward
    angle, width = math.atan2(2750, 4200), math.hypot(2750, 4200) / 3
    share = math.cos(angle) - 0.7 * math.sin(angle) * 0.25 * 4200 / width
    wall, frame = curve.shares["wall"][1], curve.shares["windward"][1]
    assert end.demands[1] == pytest.approx(frame + share * wall / math.cos(angle))
    axial = curve.portal.column_forces(curve.path.states)[0][0, 1]
    span = width / 2 / math.cos(angle) / 3
    assert end.capacities[1] == pytest.approx(short_span_resistance(Sheet(), COLUMN, axial, span))


def test_a_columns_resistance_falls_as_its_hinge_turns():
    result = ik.assess(OLD.replace({"infill": None}))
    curve, end = result.pushover, result.column_shear.leeward
    step = curve.drift.index(next(it.drift for it in curve.events if it.change == "fails"))
    turned = max(abs(curve.path.states[step, [4, 8]])) / result.column.yield_rotation
    axial = curve.portal.column_forces(curve.path.states)[0][1, step]
    expected = cyclic.cyclic_resistance(Sheet(), COLUMN, axial, 1375.0, turned)
    assert turned > 1 and end.capacities[step] == pytest.approx(expected)


def test_the_backbones_corners_lie_at_the_drifts_of_the_damage_states():
    window = {"kind": "window", "width": 1000, "height": 1000}
    for opening, drifts in ((None, (0.18, 0.46, 1.05, 1.88)), (window, (0.1, 0.3, 0.75, 1.75))):
        strut = ik.assess(OLD.replace({"opening": opening})).strut
        sways, loads = zip(*strut.backbone[1:], strict=True)
        assert sways == pytest.approx([30 * drift for drift in drifts])
        assert loads == pytest.approx([strut.strength * it for it in (1 / 1.3, 1, 0.9, 0.1)])
