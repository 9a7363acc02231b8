"""Hak, Morandi and Magenes. It states no masses or stiffnesses: see docs/methods/building.md."""

import pytest

import infillkit as ik
from infillkit.methods.storey_drift import equations as storey_drift


def frame(columns, beam, infills="T3"):
    storeys = [
        {
            "height": 3000,
            "mass": 60,
            "column": {"depth": size, "width": size},
            "beam": {"width": beam[0], "depth": beam[1]},
            "infills": infills,
        }
        for size in columns
    ]
    return ik.assess(ik.example("three-storey").replace({"storeys": storeys}))


@pytest.mark.parametrize(
    ("masonry", "full", "partial"), [("T1", 48.9, 8.2), ("T2", 72.2, 12.1), ("T3", 100, 16.7)]
)
def test_table_7(masonry, full, partial):
    assert frame([350], (300, 400), masonry).storeys[0].density == pytest.approx(full, abs=0.05)
    # Its partial layouts are on centre lines, which is what a storey without sizes takes. It
    # divides the rounded full density by 6, and rounds a half up.
    own = {"height": 3000, "stiffness": 30, "mass": 60, "infills": ["none", masonry, "none"]}
    result = ik.assess(ik.example("three-storey").replace({"storeys": [own]}))
    assert result.storeys[0].density == pytest.approx(partial, abs=0.1)


@pytest.mark.parametrize(
    ("columns", "beam", "printed"),
    [
        ([350] * 3, (450, 240), [6.12, 9.45, 11.73]),
        ([450] * 3, (450, 240), [3.16, 5.64, 8.05]),
        ([350] * 3, (300, 400), [4.11, 5.11, 5.71]),
        ([450] * 3 + [350] * 3, (300, 450), [1.86, 2.58, 2.79, 4.42, 4.81, 5.63]),
    ],
    ids=["3 DCM", "3 DCM 0.35g", "3 DCH", "6 DCH"],
)
def test_table_10(columns, beam, printed):
    found = [storey.density_stiffness for storey in frame(columns, beam).storeys]
    *lower, top = (abs(round(100 * (a / b - 1))) for a, b in zip(found, printed, strict=True))
    assert max(lower) <= 5 and top <= 9  # whole percent; the top depends most on the unknown masses


def test_equation_16():
    assert storey_drift.infilled_drift(0.5, 0.3, 4) == pytest.approx(0.192, abs=5e-4)
    assert storey_drift.infilled_drift(1.5, 0.3, 4) == pytest.approx(1.02)
