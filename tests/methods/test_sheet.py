"""The calculation sheet can be checked by hand: its numbers give its results."""

import math

import pytest
from hypothesis import given
from support.bays import bays
from support.reckoning import by_hand

import infillkit as ik
from infillkit.core import typeset
from infillkit.methods.load_angle import equations as load_angle
from infillkit.methods.mechanisms import equations as mehrabi_shing
from infillkit.studies.assessment import METHODS


@given(bays(**{"load.beam_load": 3, "seismic.ground_acceleration": 0.2, "infill.prior_drift": 0.6}))
def test_every_line_of_numbers_gives_its_result(case):
    result = ik.assess(case)
    steps = [step for name in METHODS for step in getattr(getattr(result, name), "sheet", ())]
    assert len(steps) > 40
    for step in steps:
        assert step.source
        if step.numbers and math.isfinite(step.value):
            # Five digits go in, and differences lose some of them.
            slack = 0.2 if step.unit == "kN" else 1e-3
            assert by_hand(step.numbers) == pytest.approx(step.value, rel=5e-3, abs=slack), step


def test_formulas_are_typeset_as_printed():
    assert typeset.formula(mehrabi_shing.leeward_shear.function) == r"\frac{4\,M_{\mathrm{pc}}}{h}"
    assert typeset.numbers(load_angle.k_opening.function, (1.29, 0.071, 45, 0.24)) == (
        "1.29 + 0.071 × 0.24 × (1 − exp(−0.05 × 45 × (0.24 − 1)))"
    )
