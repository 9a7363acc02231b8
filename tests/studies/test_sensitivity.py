import pytest

import infillkit as ik


def test_impossible_values_are_left_out_with_their_reason():
    curves = ik.sensitivity(ik.example("osijek-solid"), "frame.span", [300, 2000, "3 m"])
    assert curves.values == [2000, 3000]
    assert "frame.span leaves no room" in curves.warnings[0]


@pytest.mark.parametrize(
    ("name", "key", "words"),
    [
        ("osijek-bare", "frame.span", "no infill"),
        ("osijek-solid", "infill.strenght", "infill.strength"),
        ("osijek-solid", "column.bars", "no number"),
        ("osijek-solid", "frame.capacity", "no value"),
    ],
)
def test_refusals(name, key, words):
    with pytest.raises(ik.InputError, match=words):
        ik.sensitivity(ik.example(name), key)


def test_a_poor_or_partial_fit_says_so():
    fit = ik.fit_curve([0, 10, 20, 30, 40], [1, 1.4, 0.9, 1.5, 1])
    assert [warning[:9] for warning in fit.warnings] == [
        f"R² is {fit.r_squared:.2f}"[:9],
        "The point",
    ]
