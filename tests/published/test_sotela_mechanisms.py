"""Sotela, chapter 3. Its moments were read from a diagram, so they are inputs here."""

import math

import pytest

import infillkit as ik
from infillkit.methods.column import equations as shear
from infillkit.methods.mechanisms import equations as ms

H, L, T, CLEAR, M_PC, M_PCT, P_WV = 3075, 2650, 200, 2950, 52.34, 45.77, 14.36


def as_in_the_thesis(mu_r=0.15, modulus=4.35, f_ck=20, f_p=0.12):
    """With its own intermediate values (docs/corrections.md), and y not capped."""
    v_c = shear.concrete_stress(shear.size_factor(276), 0.02, f_ck, 1.5)
    stirrups = shear.stirrup_shear(100.531, 175, 276, 391.3, 1)
    v_ct = ms.windward_resistance(stirrups, 187.63, shear.concrete_shear(v_c, -0.48, 200, 276))
    v_wr, f_cc = ms.residual(mu_r, P_WV, H, L), ms.leeward_shear(M_PC, H)
    contact = min(ms.contact_length(30_000, 5e8, H, modulus, T, 52), CLEAR)
    return [
        ms.mechanism_1(v_wr, f_cc, ms.windward_shear(M_PCT, H)),
        ms.mechanism_2(ms.residual_diagonal(mu_r, P_WV, H, L), f_cc, v_ct),
        ms.mechanism_3(ms.crushed_length(M_PC, f_p, T), f_p, T),
        ms.mechanism_4(f_p, T, contact, ms.corner_shear(M_PC, f_p, T, contact, H)),
        ms.mechanism_5(v_wr, M_PC, H),
    ]


def test_table_3_3():
    # The thesis rounds each term to 0.01 before it adds them, and V_cs to 62.
    assert as_in_the_thesis() == pytest.approx([130.23, 158.04, 70.88, 81.56, 70.69], abs=0.03)
    assert ms.residual(0.15, P_WV, H, L) == pytest.approx(2.61, abs=0.005)
    assert ms.residual_diagonal(0.15, P_WV, H, L) == pytest.approx(2.36, abs=0.005)
    assert ms.contact_length(30_000, 5e8, H, 4.35, T, 52) == pytest.approx(6040, abs=5)


@pytest.mark.parametrize(
    ("change", "printed"),
    [
        ({"mu_r": 0.5}, [144.7, 165.8, 70.9, 81.6, 85.2]),
        ({"mu_r": 0}, [127.6, 155.7, 70.9, 81.6, 68.1]),
        ({"modulus": 1.9}, [130.2, 158.0, 70.9, 81.6, 70.7]),
        ({"modulus": 4.35}, [130.2, 158.0, 70.9, 81.6, 70.7]),
        ({"f_ck": 15}, [130.2, 154.2, 70.9, 81.6, 70.7]),
        ({"f_ck": 40}, [130.2, 168.9, 70.9, 81.6, 70.7]),
        ({"f_p": 0.1}, [130.2, 158.0, 64.7, 79.3, 70.7]),
        ({"f_p": 0.2}, [130.2, 158.0, 91.5, 90.5, 70.7]),
    ],
)
def test_table_3_5(change, printed):
    assert as_in_the_thesis(**change) == pytest.approx(printed, abs=0.06)


@pytest.mark.parametrize(("ratio", "printed"), [(0.05, 3.03), (0.45, 27.3)])
def test_table_3_4(ratio, printed):
    case = ik.example("polystyrene").replace({"analysis.crushing_width_ratio": ratio})
    assert ik.assess(case).mechanisms.crushing_load == pytest.approx(printed, rel=0.003)


def test_the_whole_case_with_the_thesis_moment():
    case = ik.example("polystyrene").replace({"column.plastic_moment": M_PC})
    found = ik.assess(case).mechanisms
    assert (found.governing, found.capacity) == (5, pytest.approx(70.69, abs=0.01))
    assert found.capacities[3] == pytest.approx(81.56, abs=0.01)
    # Capped at the clear height, 2950 x 0.12 x 200; the warning keeps the printed value.
    assert found.capacities[2] == pytest.approx(70.8)
    assert any("70.88 kN" in warning for warning in found.warnings)
    curves = ik.sensitivity(case, "infill.residual_friction", [0, 0.5])
    assert curves.capacities[4] == pytest.approx([68.1, 85.2], abs=0.06)


def test_windward_column_carries_the_overturning_of_the_governing_load():
    found = ik.assess(ik.example("polystyrene")).mechanisms
    assert found.windward.axial == pytest.approx(6.42 - found.capacity * H / L)
    # Its bar layout was in a figure, so the moments are only close to those read from it.
    assert found.leeward.moment == pytest.approx(M_PC, rel=0.02)
    assert found.windward.moment == pytest.approx(M_PCT, rel=0.06)
    assert found.cracking_load == pytest.approx(0.5 * P_WV / (1 - 0.5 * H / L), rel=1e-3)


def test_bare_frame_with_the_hand_check_moments_of_section_4_2_2():
    moments = {"column.plastic_moment": 50, "beam.plastic_moment": 38.8}
    bare = ik.assess(ik.example("polystyrene").replace(moments)).bare_frame
    assert math.isclose(bare.capacity, (2 * 50 + 2 * 38.8) / 3.075)
