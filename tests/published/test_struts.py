"""Second-hand strut formulas, on an example whose values come from an independent calculation."""

import pytest

import infillkit as ik
from infillkit.methods.column_shear import equations as local_shear

EXAMPLE = ik.example("full-size").replace(
    {
        "opening": None,
        "concrete.modulus": 30_000,
        "column": {"depth": 400, "width": 400, "plastic_moment": 200},
        "beam.depth": 1000,
        "infill": {"thickness": 250, "modulus": 3000, "strength": 3, "cohesion": 0.25},
        "infill.diagonal_strength": 0.3,
    }
)
MAINSTONE = EXAMPLE.replace({"analysis.strut_width": "mainstone"})


def test_widths_and_bertoldis_stresses():
    strut = ik.assess(EXAMPLE).strut
    assert strut.lambda_h == pytest.approx(2.987, abs=5e-4)
    assert strut.contact_length == pytest.approx(1577, abs=0.5)
    widths = list(strut.widths.values())[:7]
    assert widths == pytest.approx([1745, 1309, 591, 1207, 1346, 343, 591], abs=0.5)
    assert list(strut.stresses.values()) == pytest.approx([2.462, 2.093, 0.941, 0.700], abs=5e-4)
    assert (strut.mode, strut.strength) == ("diagonal_tension", pytest.approx(207.0, abs=0.05))


def test_opening_factors():
    case = EXAMPLE.replace({"opening": {"kind": "window", "width": 1500, "height": 1200}})
    strut = ik.assess(case).strut
    expected = {"al_chaar": 0.764, "asteris": 0.386, "dawe_seah": 0.511, "decanini": 0.513}
    assert strut.opening_factors == pytest.approx(expected, abs=5e-4)
    assert strut.strength == pytest.approx(207.0 * 0.513, rel=1e-3)


def test_panagiotakos_and_fardis():
    strut = ik.assess(MAINSTONE.replace({"analysis.strut_law": "panagiotakos_fardis"})).strut
    _, cracking, peak, residual = strut.backbone
    assert cracking == pytest.approx((345 / 552, 345))
    assert peak == pytest.approx((6.86, 448.5), abs=0.005)
    assert residual == pytest.approx((peak[0] + 0.9 * 448.5 / 5.52, 44.85))


def test_en_1998_local_shear():
    found = ik.assess(MAINSTONE).column_shear
    steps = {step.symbol: step.value for step in found.sheet}
    assert found.code_demand == pytest.approx(287.5)
    assert steps[r"V_{\mathrm{h}}"] == pytest.approx(653.7, abs=0.05)


@pytest.mark.parametrize(("side", "printed"), [("windward", 39.2), ("leeward", 28.7)])
def test_di_trapani(side, printed):
    share = local_shear.transfer(
        45, 0.7, local_shear.contact_share(side, 1), 1600, 1600 * 2**0.5 / 3
    )
    assert local_shear.total_demand(0, 100, share) == pytest.approx(printed, abs=0.05)


def test_a_narrow_strut_does_not_hide_the_shear_in_the_columns():
    narrow, wide = (
        ik.assess(EXAMPLE.replace({"analysis.strut_width": name})).column_shear
        for name in ("tms_402", "holmes")
    )
    assert narrow.leeward.to_dict() == wide.leeward.to_dict()
