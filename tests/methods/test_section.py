import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.bays import bays

import infillkit as ik
from infillkit.inputs.bay import section
from infillkit.inputs.section import Section
from infillkit.methods.column import bending

BAR = math.pi * 49
CHECK = Section(310.0, 200.0, (35.0, 155.0, 275.0), (3 * BAR, 2 * BAR, 3 * BAR), 20.0, 450.0, 210e3)


def test_values_from_structuralcodes():
    moments = bending.moment_capacity(CHECK, np.array([-200, 0, 200, 500, 900]))
    assert moments == pytest.approx([44.91, 68.52, 86.84, 96.09, 81.97], abs=0.006)


def test_no_moment_is_left_past_the_axial_capacity():
    assert CHECK.axial_limits == pytest.approx((-8 * BAR * 0.45, 1240 + 8 * BAR * 0.45))
    assert list(bending.moment_capacity(CHECK, np.array([-5000, -554.2, 1794.2, 9000]))) == [0] * 4


@given(bays(), st.sampled_from(["column", "beam"]), st.floats(0.001, 0.999))
def test_the_section_is_in_equilibrium_and_arrays_agree(case, member, share):
    it = section(case, member)
    axial = float(np.interp(share, (0, 1), it.axial_limits))
    state = bending.ultimate(it, axial)
    force = it.block[0] * it.width * state.block_depth + np.dot(it.bar_areas, state.bar_stresses)
    assert force / 1000 == pytest.approx(axial, abs=1e-6)
    assert state.moment >= 0
    assert bending.ultimate(it, np.array([axial, 0.0])).moment[0] == pytest.approx(state.moment)


def test_a_heavy_beam_load_moves_a_hinge_into_the_span():
    changes = {"column.plastic_moment": 200, "beam.plastic_moment": 100, "load.beam_load": 40}
    bare = ik.assess(ik.example("full-size").replace(changes)).bare_frame
    x = np.linspace(0, 4.9, 5000)  # virtual work, with the hinge x metres from the windward joint
    assert bare.capacity == pytest.approx(min((400 + 200 * 5 / (5 - x) - 40 * x * 5 / 2) / 3))
    assert "span" in bare.mechanism
    with pytest.raises(ik.InputError, match=r"load.beam_load = 70.*less than 64 kN/m"):
        ik.assess(ik.example("full-size").replace(changes | {"load.beam_load": 70}))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"column.stirrups": None, "frame.height": 600, "opening": None}, "fails in shear"),
        ({"load.column_axial": 1700}, "axial load ratio is 0.73"),
        ({"load.column_axial": 1400, "analysis.ductility_class": "DCH"}, "above the 0.55"),
        ({"seismic": {"ground_acceleration": 0.2, "wall_behaviour_factor": 4}}, "above the 2"),
        ({"column.bars": "4x10 / 2x10"}, "weaker sense"),
        ({"concrete.strength": 100}, "above the 90 MPa"),
    ],
)
def test_limits_are_warned_of(changes, words):
    assert any(words in text for text in ik.assess(ik.example().replace(changes)).warnings)


def test_a_column_with_no_moment_left_is_refused_and_marked_in_a_sweep():
    case = ik.example("full-size").replace({"column.bars": "4x25 / 2x12"})
    with pytest.raises(ik.InputError, match="no moment capacity"):
        ik.assess(case.replace({"load.column_axial": 4000}))
    assert "no moment" in ik.sweep(case, {"load.column_axial": [4000]})["error"][0]
