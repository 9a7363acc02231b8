import json

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.bays import bays

import infillkit as ik


@given(bays())
def test_parts_add_up_and_the_lowest_governs(case):
    result = ik.assess(case)
    found = result.mechanisms
    for total, parts in zip(found.capacities, found.parts, strict=True):
        if total is not None:
            assert min(parts.to_dict().values()) >= 0
            assert sum(parts.to_dict().values()) == pytest.approx(total)
    assert found.capacity == min(filter(None, found.capacities)) > 0
    assert found.capacity == found.capacities[found.governing - 1]
    json.dumps(result.to_dict(), allow_nan=False)


@given(
    bays(),
    st.sampled_from(["infill.strength", "frame.height", "column.depth", "load.column_axial"]),
)
def test_arrays_agree_with_single_cases(case, key):
    curves = ik.sensitivity(case, key)
    for index in (0, -1):
        single = ik.assess(case.replace({key: curves.values[index]})).mechanisms
        assert [curve[index] for curve in curves.capacities] == pytest.approx(single.capacities)


def tall_bay(span):
    changes = {
        "opening": None,
        "frame.span": span,
        "column.stirrups": "2x6 @ 300",
        "infill.strength": 15,
    }
    return ik.example("full-size").replace(changes)


def test_the_axial_force_is_iterated_when_the_windward_column_governs():
    found = ik.assess(tall_bay(2200)).mechanisms
    assert found.governing == 2
    assert found.windward.axial == pytest.approx(420 - found.capacity * 3000 / 2200)


@pytest.mark.parametrize(("span", "absent"), [(2100, [1, 5]), (1000, [1, 2, 5])])
def test_a_wall_that_locks_cannot_slide(span, absent):
    found = ik.assess(tall_bay(span)).mechanisms
    assert [n for n, load in enumerate(found.capacities, 1) if load is None] == absent
    assert found.cracking_load is None
    assert any("cannot slide" in warning for warning in found.warnings)


def test_an_opening_gives_the_solid_values_as_a_reference():
    solid, door = (
        ik.assess(ik.example(f"osijek-{name}")).mechanisms for name in ("solid", "centric-door")
    )
    assert door.capacities == solid.capacities
    assert (door.reference_only, solid.reference_only) == (True, False)
    assert "reference" in door.warnings[0]


def test_a_bare_frame_has_a_reason_in_place_of_mechanisms():
    result = ik.assess(ik.example("osijek-bare")).to_dict()
    assert result["mechanisms"] is None
    assert any("no infill" in warning for warning in result["warnings"])


def test_the_masonry_factor_divides_its_strength():
    case = ik.example("full-size")
    factored = ik.assess(case.replace({"analysis.gamma_masonry": 2})).mechanisms
    halved = ik.assess(
        case.replace({"infill.strength": 3.51 / 2, "infill.cohesion": 0.15})
    ).mechanisms
    assert factored.capacities == pytest.approx(halved.capacities)
    assert factored.cracking_load == pytest.approx(halved.cracking_load)
