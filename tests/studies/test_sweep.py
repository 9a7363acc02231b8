import io
import re

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.options import as_built

import infillkit as ik
from infillkit.core.result import lookup
from infillkit.inputs.bay import FIELDS
from infillkit.inputs.fields import Number
from infillkit.studies.closed_form import FLAGS, OUTPUTS
from infillkit.studies.sweep import value_of

FULL = ik.example("full-size")


def from_assess(result, name):
    name, index = re.fullmatch(r"(.*?)(?:\[(\d)\])?", name).groups()
    value = lookup(result, name)
    return value[int(index)] if index and value else value


@settings(max_examples=30)
@given(st.integers(0, 10**6))
def test_sweep_and_assess_agree_on_results_and_on_what_is_impossible(seed):
    rng = np.random.default_rng(seed)
    more = {
        "seismic.ground_acceleration": 0.2,
        "analysis.strut_law": None,
        "frame.capacity": [None, 200][seed % 2],
    }
    case = as_built(seed, **more)
    keys = [key for key, spec in FIELDS.items() if isinstance(spec, Number) and value_of(case, key)]
    inputs = {
        key: value_of(case, key) * rng.lognormal(0, 0.7, 8) for key in map(str, rng.choice(keys, 4))
    }
    if case.infill:
        inputs |= {
            "infill.leaves": rng.choice([1, 2, 2, 1.5], 8),
            "infill.prior_drift": rng.choice([0, 0.1, 0.9], 8),
            "infill.modulus": rng.choice([20, 3000], 8),
        }
    for row in ik.sweep(case, inputs).to_dict("records"):
        try:
            result = ik.assess(case.replace({key: row[key] for key in inputs}))
        except ik.InputError:
            assert row["error"] and np.isnan(row["bare_frame.capacity"])
            continue
        assert not row["error"]
        for name in OUTPUTS:
            expected = from_assess(result, name)
            assert row[name] == pytest.approx(
                np.nan if expected is None else expected, nan_ok=True
            ), name
        assert [row[name] for name in FLAGS] == [bool(lookup(result, name)) for name in FLAGS]


def test_a_grid_goes_on_past_impossible_rows_and_reports_progress():
    shares = []
    inputs = {"frame.span": [np.nan, 1500, 5000], "load.beam_load": np.linspace(0, 100, 8000)}
    table = ik.sweep(FULL, inputs, grid=True, progress=shares.append)
    assert (len(table), len(shares), shares[-1]) == (24_000, 2, 1)
    assert [text.split()[0] for text in table["error"].iloc[[0, 8000, -1]]] == [
        "frame.span",
        "opening.width",
        "load.beam_load",
    ]
    assert table["bare_frame.capacity"][16_000] == pytest.approx(
        ik.assess(FULL).bare_frame.capacity
    )


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"infill.thicknes": [1]}, "Did you mean infill.thickness"),
        ({"column.bars": [1]}, "no number"),
        ({"frame.span": [1, 2], "frame.height": [1, 2, 3]}, "as many of each"),
        ({"frame.span": range(10**12)}, "the most is 3,000,000"),
        ({"frame.span": ["wide"]}, "not a number"),
        ({}, "no inputs"),
    ],
)
def test_refusals(inputs, words):
    with pytest.raises(ik.InputError, match=words):
        ik.sweep(FULL, inputs)


def test_a_tornado_is_sorted_and_agrees_with_single_cases():
    found = ik.tornado(FULL.replace({"opening": None}), "out_of_plane.capacity")
    assert [swing.key for swing in found.swings[:2]] == ["frame.height", "infill.thickness"]
    assert found.swings[1].raised == pytest.approx(found.value * 1.2**1.59)  # Ricci's exponent
    assert "steel.yield_strength" not in [swing.key for swing in found.swings]


def test_a_target_is_reached_or_explained():
    now = ik.assess(FULL).out_of_plane.capacity
    found = ik.solve_for(FULL, "infill.thickness", "out_of_plane.capacity", now / 2)
    assert found.value == pytest.approx(300 * 0.5 ** (1 / 1.59))
    never = ik.solve_for(FULL, "load.angle", "biaxial.k", 2)
    jump = ik.solve_for(FULL, "opening.width", "biaxial.k", 1.4)
    assert (never.value, jump.value) == (None, None)
    assert "stays between" in never.warnings[0] and "jumps" in jump.warnings[0]


def test_monte_carlo_is_seeded_and_matches_the_lognormal_by_hand():
    def run(seed):
        return ik.monte_carlo(
            FULL,
            {"infill.strength": 0.3},
            "out_of_plane.capacity",
            samples=40_000,
            seed=seed,
            model_error=False,
        )

    found, sigma = run(1), np.sqrt(np.log(1.09))
    assert found.to_dict() == run(1).to_dict() != run(2).to_dict()
    # The capacity goes as strength^0.35, so it is lognormal too.
    expected = ik.assess(FULL).out_of_plane.capacity * np.exp(
        0.35 * (-(sigma**2) / 2 + sigma * np.array([-1.645, 0, 1.645]))
    )
    assert [found.low, found.median, found.high] == pytest.approx(expected, rel=0.005)
    assert sum(found.mechanism_probabilities) == pytest.approx(1)


def test_the_commands(run, door):
    swept = run(
        "sweep", door, "--vary", "load.angle=0:90:3", "--vary", "frame.span=2 m,300", "--grid"
    )
    table = pd.read_csv(io.StringIO(swept.stdout))
    assert (swept.exit_code, table["biaxial.k"][0], table["error"].count()) == (1, 1.29, 3)
    assert "column.depth   " in run("what-if", door).stdout
    assert (
        "Value of the input"
        in run("what-if", door, "--target", 250, "--by", "infill.thickness").stdout
    )
    assert (
        "95% value"
        in run("what-if", door, "--samples", 100, "--scatter", "infill.strength=0,2").stdout
    )
    assert run("what-if", door, "--result", "strenght.best").exit_code == 2


def test_monte_carlo_holds_the_methods_own_error():
    best = ik.assess(FULL).strength
    still = ik.monte_carlo(FULL, {"infill.strength": 0}, samples=40_000)
    assert [still.low, still.high] == pytest.approx([best.low, best.high], rel=0.02)
    both = ik.monte_carlo(FULL, {"infill.thickness": 0.5}, samples=40_000)
    widths = [np.log(high / low) for low, high in (both.inputs_range, both.model_range)]
    assert np.log(both.high / both.low) == pytest.approx(np.hypot(*widths), rel=0.03)
    assert ik.monte_carlo(FULL, result="strut.width").model_range is None


def test_a_target_says_when_the_wall_is_thicker_than_its_frame():
    def warnings(thickness):
        wanted = ik.assess(FULL.replace({"infill.thickness": thickness})).strength.best_estimate
        return " ".join(
            ik.solve_for(FULL, "infill.thickness", "strength.best_estimate", wanted).warnings
        )

    assert "thicker than its frame" in warnings(320) and "thicker" not in warnings(280)
