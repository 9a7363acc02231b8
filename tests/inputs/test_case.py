import math
import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st

import infillkit as ik
from infillkit.data import example_files
from infillkit.inputs.bay import FIELDS


@pytest.mark.parametrize(
    ("key", "value", "cure"),
    [
        ("frame.hieght", 3000, "Did you mean frame.height?"),
        ("colum.depth", 300, "Did you mean column.depth?"),
        ("angle", 30, "Did you mean load.angle?"),
        ("frame", 3, "is a table"),
        ("frame.height", 3.2, 'write 3200 or "3.2 m"'),
        ("frame.height", math.nan, "not a finite number"),
        ("frame.height", "nan", "Give a number in mm"),
        ("frame.height", True, "Give a number in mm"),
        ("frame.height", "3 kN", "Give it in mm"),
        ("load.column_axial", "1,400", "Write 1400 for thousands, or 1.4 for"),
        ("frame.span", 300, "at least 400 mm"),
        ("concrete.modulus", 30, "in GPa, write 30000"),
        ("load.angle", 120, "0 to 90°"),
        ("load.angle", "45 %", "Give it in °"),
        ("opening.offset", 800, "from -725 to 725 mm"),
        ("opening.offset", 0.4, "looks like metres"),
        ("opening.width", 1900, "at most 1800 mm"),
        ("opening.height", 1400, "at most 1300 mm"),
        ("opening.sill", 200, "starts at the floor"),
        ("opening.kind", "widow", 'Did you mean "window"?'),
        ("column.bars", "9x20 / 9x20", "needs 224 mm"),
        ("column.bars", "/".join(["2x25"] * 8), "overlap"),
        ("column.bars", "4 bars", "count x diameter"),
        ("column.bars", "3x12", "Give each layer"),
        ("column.stirrups", "2x8 @ 0.1", "in mm"),
        ("load.column_axial", 3000, "axial capacity"),
        ("infill.material", "T4", "Choose from T1, T2, T3"),
        ("opening.kind", "non", 'door, window, none. Did you mean "none"'),
        ("format", 2, "reads format 1"),
    ],
)
def test_bad_input_names_the_field_the_value_and_the_cure(key, value, cure):
    with pytest.raises(ik.InputError) as caught:
        ik.example().replace({key: value})
    (problem,) = caught.value.problems
    assert problem.key == key
    assert str(value).lower() in str(problem).lower()
    assert cure in str(problem)
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


def test_all_faults_come_at_once_and_a_misspelt_key_only_once():
    with pytest.raises(ik.InputError) as caught:
        ik.example().replace(
            {"frame.span": None, "frame.spam": 2000, "beam.depth": -1, "steel": None}
        )
    keys = [problem.key for problem in caught.value.problems]
    assert keys == ["frame.spam", "steel.yield_strength", "beam.depth"]


@pytest.mark.parametrize(
    ("key", "text", "value"),
    [
        ("frame.height", "3.2 m", 3200),
        ("frame.height", "3,2m", 3200),
        ("column.depth", "8 in", 203.2),
        ("concrete.strength", "30 N/mm²", 30),
        ("concrete.modulus", "31.5 GPa", 31500),
        ("column.plastic_moment", "5e7 Nmm", 50),
        ("infill.unit_weight", "9000 N/m^3", 9),
        ("load.angle", "0.5 rad", math.degrees(0.5)),
    ],
)
def test_values_may_carry_a_unit(key, text, value):
    table, field = key.split(".")
    assert ik.example().replace({key: text}).to_dict()[table][field] == pytest.approx(value)


def test_presets_are_overridden_and_listed_as_assumed():
    case = ik.example("full-size").replace({"infill.thickness": 250})
    assert (case.infill.thickness, case.infill.strength) == (250, 3.51)
    assumed = ik.assess(case).assumed
    assert any(line.startswith("infill.strength = 3.51 MPa (preset T3") for line in assumed)
    assert not any(line.startswith("infill.thickness") for line in assumed)


def test_defaults_follow_what_they_rest_on():
    case = ik.example().replace({"infill.strength": 2})
    assert case.infill.modulus == 1400
    assert "modulus" not in case.to_dict()["infill"]


def test_none_switches_a_table_off():
    case = ik.example().replace({"infill.material": "none", "opening.kind": "None"})
    assert (case.infill, case.opening) == (None, None)
    with pytest.raises(ik.InputError, match="needs a wall"):
        ik.example().replace({"infill": None})


def test_a_small_scale_test_frame_is_valid():
    member = {"depth": 38, "width": 38, "bars": "2x3 / 2x3", "stirrups": "2x1.5 @ 20"}
    frame = {"frame": {"height": 400, "span": 760}, "column": member, "beam": member}
    materials = {"concrete": {"strength": 25}, "steel": {"yield_strength": 280}}
    case = ik.Case(**frame, **materials, infill={"thickness": 22, "strength": 20})
    assert ik.assess(case).mechanisms.capacity > 0


@pytest.mark.parametrize("name", example_files())
def test_examples_are_valid(name):
    assert ik.assess(ik.example(name)).to_dict()["name"] == ik.example(name).name


@given(
    st.sampled_from(list(FIELDS)),
    st.one_of(
        st.text(max_size=12), st.floats(), st.integers(), st.lists(st.integers(), max_size=2)
    ),
)
def test_any_value_gives_a_result_or_a_message(key, value):
    try:
        assert "nan" not in str(ik.assess(ik.example().replace({key: value})).biaxial).split()
    except ik.InputError as error:
        assert error.problems


def test_an_acceleration_in_metres_is_led_to_its_unit():
    with pytest.raises(ik.InputError, match=r'"2\.45 m/s2"'):
        ik.example().replace({"seismic.ground_acceleration": 2.45})
