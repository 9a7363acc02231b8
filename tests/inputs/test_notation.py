"""Input as engineers write it. Each expected value is worked out by hand."""

import math
import pickle

import pytest
from support.faults import faulty

import infillkit as ik
from infillkit.core.numbers import to_number
from infillkit.data import example_files
from infillkit.inputs.bay import FIELDS, section
from infillkit.inputs.building import Building, storeys_of
from infillkit.inputs.fields import Number
from infillkit.inputs.layout import bars_of
from infillkit.inputs.plausible import unusual
from infillkit.inputs.stirrups import read_stirrups
from infillkit.inputs.storey import Level
from infillkit.inputs.table import field_specs

BAY = ik.example("full-size")  # its columns are 350 x 350
G, POUND, FOOT = 9.80665, 4.448222, 0.3048


def refusal(changes, case=BAY):
    with pytest.raises(ik.InputError) as caught:
        case.replace(changes)
    return str(caught.value)


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        *(
            (it, "mm", 3200.4)
            for it in ("10'-6\"", "10' 6\"", "10 ft 6 in", "10′ 6″", "10.5 FT", "10'6")
        ),
        ("10'-6 1/2\"", "mm", 3213.1),
        ("-2'-6\"", "mm", -762),
        *((it, "mm", 457.2) for it in ('18"', "18''", "18 IN", "18 in.", "1.5'")),
        *((it, "mm", 38.1) for it in ("1 1/2 in", '1-1/2"', "1½ in")),
        ("3/4 in", "mm", 19.05),
        *((it, "mm", 3000) for it in ("3 M", "300 CM", "3000 MM", "3'000", "3 000 mm")),
        *((it, "MPa", 2.1 * G) for it in ("210 kg/cm2", "210 KGF/CM²", "2100 t/m2", "2100 ton/m2")),
        *((it, "MPa", 27.579) for it in ("4000 PSI", "4 ksi", "4,000 psi")),
        *(
            (it, "MPa", 25)
            for it in ("25 MPA", "25 N/MM2", "25 N/sq.mm", "25 mn/m2", "250 daN/cm2")
        ),
        *((it, "kN/m³", 1.8 * G) for it in ("1800 kg/m3", "1.8 t/m3", "1.8 g/cm3")),
        *((it, "kN/m³", 0.12 * POUND / FOOT**3) for it in ("120 pcf", "120 lb/ft3")),
        *((it, "kN/m", 2 * POUND / FOOT) for it in ("2 klf", "2000 plf", "2 kip/ft")),
        *((it, "kN", 90 * POUND) for it in ("90000 lb", "90,000 lbs", "90 KIPS", "90 k")),
        *((it, "kN", 40 * G) for it in ("40 tonf", "40 t", "40 T", "40000 kg", "40 Tf")),
        *((it, "kNm", 100 * POUND * FOOT) for it in ("100 kip-ft", "100 ft-kips", "1200 k-in")),
        *((it, "kNm", 98.0665) for it in ("98.0665 kN-m", "98.0665 KNM", "10 t·m", "10 ton-m")),
        ("600 kN", "t", 600 / G),
        ("100 kip", "t", 45.359),
        ("60 Mg", "t", 60),
        *((it, "kN", 1234.5) for it in ("1,234.5", "1.234,5", "1 234,5")),
    ],
)
def test_a_value_in_another_unit(text, unit, value):
    assert to_number(text, unit) == pytest.approx(value, rel=2e-5)


@pytest.mark.parametrize("text", ["60 ton", "60 Tons", "60 mt"])
def test_a_ton_is_ambiguous(text):
    said = refusal({"storeys[0].mass": text}, ik.example("three-storey"))
    assert "ambiguous" in said and '"t"' in said and "kip" in said


def test_of_two_readings_one_that_is_impossible_does_not_count():
    case = BAY.replace({"frame.height": "3,200", "concrete.strength": "28,500"})
    assert (case.frame.height, case.concrete.strength) == (3200, 28.5)
    assert "1200 for thousands, or 1.2 for" in refusal({"load.column_axial": "1,200"})


@pytest.mark.parametrize("text", ["10'-13\"", "25/30", "3 m 5", "1,2,3", "3 kN"])
def test_what_is_no_length(text):
    assert "frame.height" in refusal({"frame.height": text})


@pytest.mark.parametrize(
    ("key", "grade", "value", "words"),
    [
        ("concrete.strength", "C25/30", 25, "characteristic cylinder"),
        ("concrete.strength", "M25", 20, "cube"),
        ("concrete.strength", "m 22.5", 18, "cube"),
        ("concrete.strength", "K-250", 0.8 * 2.5 * G, "250 kg/cm²"),
        ("steel.yield_strength", "B500B", 500, "characteristic yield"),
        ("steel.yield_strength", "Fe 415", 415, "characteristic yield"),
        ("steel.yield_strength", "Grade 60", 413.69, "characteristic yield"),
        ("steel.yield_strength", "Grade 420", 420, "characteristic yield"),
    ],
)
def test_a_grade_is_saved_as_typed_and_its_strength_is_assumed(key, grade, value, words, tmp_path):
    ik.save_case(BAY.replace({key: grade}), tmp_path / "bay.toml")
    case = pickle.loads(pickle.dumps(ik.load_case(tmp_path / "bay.toml"))).replace({"name": "B"})
    table, field = key.split(".")
    assert getattr(getattr(case, table), field) == pytest.approx(value, rel=1e-4)
    assert case.to_dict()[table][field] == grade
    (line,) = (it for it in ik.assess(case).assumed if it.startswith(key))
    assert words in line and grade in line
    assert key in [it.key for it in ik.tornado(case, "bare_frame.capacity").swings]


def test_a_class_that_may_be_a_cube_or_a_cylinder_is_refused_with_both():
    assert "25 if it is a cylinder strength, or 20 if it is a cube" in refusal(
        {"concrete.strength": "C25"}
    )


@pytest.mark.parametrize(
    "layer",
    ["3Ø16", "3 ø 16", "3φ16", "3⌀16", "3D16", "3y16", "3HA16", "3-T16", "3x16mm", "3 x Ø16",
     "3-16Ø", "3 nos 16 mm dia", "3-16mm", "3#16", "3 No. T16", "3DB16", "３Φ１６"],
)  # fmt: skip
def test_three_bars_of_16_mm(layer):
    assert bars_of(BAY.replace({"beam.bars": f"{layer} / {layer}"}).beam).text() == "3x16 / 3x16"


@pytest.mark.parametrize(
    ("key", "text", "layers"),
    [
        ("column", "4Ø16", "2x16 / 2x16"),
        ("column", "6Ø16", "2x16 / 2x16 / 2x16"),
        ("column", "8T20", "3x20 / 2x20 / 3x20"),
        ("column", "12T16", "4x16 / 2x16 / 2x16 / 4x16"),
        ("column", "4Ø12+4Ø20", "2x20+1x12 / 2x12 / 2x20+1x12"),
        ("column", "3#6 / 3#6", "3x19.05 / 3x19.05"),
        ("column", "8#8", "3x25.4 / 2x25.4 / 3x25.4"),
        ("column", "4 No. 9", "2x28.65 / 2x28.65"),
        ("column", '4Ø3/4"', "2x19.05 / 2x19.05"),
        ("column", "4-20M", "2x19.5 / 2x19.5"),
        ("beam", "2Ø1/2 / 3Ø3/4", "2x12.7 / 3x19.05"),
        ("beam", "2x3/2x3", "2x3 / 2x3"),
        ("beam", "3T20 bottom + 2T16 top", "2x16 / 3x20"),
        ("beam", "top 2T16, bot 3T20", "2x16 / 3x20"),
    ],
)
def test_bars_are_laid_out(key, text, layers):
    assert bars_of(getattr(BAY.replace({f"{key}.bars": text}), key)).text() == layers


def test_a_total_has_the_strength_of_its_layers_and_is_listed_as_assumed():
    total = ik.assess(BAY.replace({"column.bars": "8Ø18"}))
    assert total.column.moment_capacity == ik.assess(BAY).column.moment_capacity
    assert any(it.startswith("column.bars = 3x18 / 2x18 / 3x18 (the total") for it in total.assumed)


def test_the_sections_size_tells_a_us_bar_from_millimetres():
    def column(side):
        return {"column": {"depth": side, "width": side, "bars": "4#10"}, "load.column_axial": 0}

    assert bars_of(BAY.replace(column(200)).column).text() == "2x10 / 2x10"  # or 8% of steel
    assert bars_of(BAY.replace(column(500)).column).text() == "2x32.26 / 2x32.26"  # or 0.13%
    said = refusal(column(300))  # 3.6% or 0.35%
    assert "ambiguous" in said and "2x32.26 / 2x32.26" in said and "4Ø10" in said


def test_a_beams_total_and_an_odd_total_are_refused():
    said = refusal({"beam.bars": "4Ø16"})
    assert '"2x16 / 2x16" if that is the total, or "4Ø16 / 4Ø16"' in said
    assert "Give each layer" in refusal({"column.bars": "5Ø16"})


@pytest.mark.parametrize(
    ("text", "legs", "diameter", "spacing"),
    [
        *((it, 2, 8, 150) for it in (
            "φ8/150", "T8@150", "Ø8/15 cm", "2x8 @ 150 c/c", "8mm @ 150 C/C", "2L-8 @ 150",
            "2x8/150",
            "2 legged 8mm stirrups at 150 c/c", "eØ8 c/15cm", "Ø8 @ 0.15 m", "#8 @ 150", "H8-150",
        )),
        ("R6-150", 2, 6, 150),
        ("4T10@100", 4, 10, 100),
        ("#3 @ 12 in", 2, 9.525, 304.8),
        ('#4 ties @ 5 1/2" o.c.', 2, 12.7, 139.7),
        ('Ø3/8" @ 20 cm', 2, 9.525, 200),
        ("2x8 @ 20 mm", 2, 8, 20),
    ],
)  # fmt: skip
def test_stirrups(text, legs, diameter, spacing):
    found = section(BAY.replace({"column.stirrups": text}), "column")
    assert found.stirrup_area == pytest.approx(legs * math.pi * diameter**2 / 4)
    assert found.stirrup_spacing == pytest.approx(spacing)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("2Ø8/20", '"20 cm" (200 mm)'),
        ("2Ø8/20", '"20 mm"'),
        ("Ø6/30", '"30 cm" (300 mm)'),
        ("#3 @ 12", '"12 in" (304.8 mm)'),
        ("Ø8/100/200", "several spacings"),
    ],
)
def test_a_doubtful_spacing_is_refused(text, words):
    assert words in refusal({"column.stirrups": text})
    member = {"depth": 350, "width": 350, "bars": "8Ø18", "stirrups": text}
    building = {"steel.yield_strength": 400, "storeys[1].column": member}
    assert "storeys[1].column.stirrups" in refusal(building, ik.example("three-storey"))


def test_no_stirrups_is_a_given_value_and_is_checked():
    case = BAY.replace({"beam.stirrups": "None"}).replace({"name": "B"})
    assert case.to_dict()["beam"]["stirrups"] == "none" and section(case, "beam").stirrup_area == 0
    beam = {it.name: it.verdict for it in ik.assess(case).checks}["beam shear"]
    assert beam != "not checked"
    assert not read_stirrups("Ø8/150").legs_given


def test_a_building_in_feet_and_kips():
    building = ik.example("three-storey").replace(
        {"building.bays": "16'-6 1/2\" / 7' / 16 ft", "storeys[0].mass": "100 kip"}
    )
    assert building.building.bays == pytest.approx([5041.9, 2133.6, 4876.8])
    assert storeys_of(building)[0].level.mass == pytest.approx(45.359, rel=1e-4)


def test_every_number_has_a_usual_range():
    specs = FIELDS | field_specs(Building) | field_specs(Level)
    assert [key for key, it in specs.items() if isinstance(it, Number) and not it.usual] == []


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("infill.thickness", 25, '"25 cm"'),
        ("infill.strength", 40, '"40 kg/cm2"'),
        ("column.cover", 4, '"4 cm"'),
        ("infill.modulus", 3.2, '"3.2 GPa"'),
        ("infill.unit_weight", 1.8, '"1.8 t/m3"'),
        ("column.bars", "4Ø6", "% of the section"),
        ("column.stirrups", "2x8 @ 20 mm", "20 mm apart"),
    ],
)
def test_an_unusual_value_is_taken_with_a_warning(key, value, words):
    (said,) = (
        it for it in ik.assess(BAY.replace({key: value})).warnings if it.startswith(f"{key} ")
    )
    assert words in said


def test_ordinary_cases_have_no_unusual_value():
    cases = [
        *map(ik.example, example_files()),
        faulty("old-frame-solid-brick"),
        faulty("old-building"),
    ]
    assert [unusual(case) for case in cases] == [{}] * len(cases)


def test_a_buildings_slip_is_said_once():
    building = ik.example("three-storey").replace({f"storeys[{j}].mass": 6000 for j in range(3)})
    assert sum("mass is 6000 t" in it for it in ik.assess(building).warnings) == 1


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("load.wind", 1.2, "Wind is not covered"),
        ("wind.speed", 40, "Wind is not covered"),
        ("frame.base", "pinned", "Pinned bases are not covered"),
        ("column.section", "HEB 200", "steel frames are not"),
        ("frame.material", "steel", "steel frames are not"),
        ("column.bars", "W12x26", "Steel frames are not covered"),
        ("steel.yield_strength", "S355", "Steel frames are not covered"),
        ("infill.length", 4000, "Give frame.span"),
        ("infill.brick_strength", 10, "infill.unit_strength"),
        ("infill.density", 1800, "infill.unit_weight"),
    ],
)
def test_a_hint_does_not_mislead(key, value, words):
    assert words in refusal({key: value})
