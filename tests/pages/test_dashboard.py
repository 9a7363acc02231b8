import re

import pytest
from support.faults import faulty

import infillkit as ik
from infillkit.data import example_files
from infillkit.inputs.defaults import given
from infillkit.pages.bay import TABS
from infillkit.pages.building_editor import BuildingEditor
from infillkit.pages.editor import BayEditor
from infillkit.pages.what_if import STUDIES


def descendants(widget):
    yield widget
    for child in getattr(widget, "children", ()):
        yield from descendants(child)


def find(page, kind, description):
    matches = (w for w in descendants(page.widget) if type(w).__name__ == kind)
    return next(w for w in matches if w.description.startswith(description))


def shown(page):
    return " ".join(
        w.value for w in descendants(page.widget) if type(w).__name__ in ("HTML", "MessageWidget")
    )


def test_a_panel_hands_its_case_back():
    panel = ik.panel("biaxial")
    find(panel, "FloatSlider", "Load angle").value = 70
    assert panel.case == ik.example().replace({"load.angle": 70})
    find(panel, "Text", "Opening width").value = "wide"
    with pytest.raises(ik.InputError, match=r"opening\.width"):
        _ = panel.case


def test_a_typed_value_beyond_the_slider_is_kept():
    page = ik.dashboard()
    find(page, "Text", "Span").value = "12 m"
    assert (page.case.frame.span, find(page, "FloatSlider", "Span").value) == (12000, 8000)


def test_only_the_visible_tab_computes(monkeypatch):
    page = ik.dashboard()
    monkeypatch.setattr("infillkit.pages.sheet.calculation", lambda sheet: 1 / 0)
    find(page, "FloatSlider", "Height").value = 1500
    assert "infillkit failed" not in shown(page)
    find(page, "ToggleButtons", "").value = "Calculation"
    find(page, "FloatSlider", "Height").value = 1600
    assert "infillkit failed" in shown(page) and "Out of date" in shown(page)


def test_switching_the_wall_off_and_on_loses_nothing():
    editor = BayEditor(ik.example())
    for material, thickness in (("none", None), ("T3", 300), (None, 120)):
        editor.set("infill.material", material)
        assert getattr(editor.result.case.infill, "thickness", None) == thickness
    assert editor.result.case == ik.example()


def test_a_bare_frame_can_be_given_a_wall_and_an_opening():
    editor = BayEditor(ik.example("osijek-bare"))
    for key, value in (
        ("infill.material", None),
        ("opening.kind", "window"),
        ("opening.kind", "door"),
    ):
        editor.set(key, value)
        assert not editor.problems
    assert editor.result.biaxial.regime == "opening"


def test_an_example_does_not_cost_the_user_their_inputs():
    page = ik.dashboard()
    find(page, "Text", "Span").value = "2500"
    find(page, "Dropdown", "Example").value = ik.example("polystyrene").name
    assert page.case == ik.example("polystyrene")
    find(page, "Button", "Undo").click()
    assert page.case.frame.span == 2500


@pytest.mark.parametrize("name", [*TABS, "calculation"])
def test_every_view_shows_every_example(name):
    panel = ik.panel(name)
    switches = [w for w in descendants(panel.widget) if "ik-pills" in w._dom_classes]
    for view in switches[0].options if switches else [None]:
        if view:
            switches[0].value = view
        for example in ("osijek-bare", "polystyrene", "full-size"):
            assert example in example_files()
            panel._editor.load(given(ik.example(example)))
            assert "infillkit failed" not in shown(panel)


def test_a_list_shows_its_first_choice_when_the_user_goes_back_to_it():
    menu = find(ik.panel("simulation"), "Dropdown", "Push to")
    menu.index = 1
    menu.index = 0
    assert menu.label == "the usual drift"


def test_typed_masonry_a_sill_and_removed_bays_come_back():
    editor = BayEditor(ik.example("full-size"))
    steps = [("infill.strength", 5.5), ("infill.material", "T2"), ("infill.material", "")]
    for key, value in (*steps, ("opening.kind", "door"), ("opening.kind", "window")):
        editor.set(key, value)
    assert (editor.result.case.infill.strength, editor.entries["opening.sill"]) == (5.5, 900)
    editor = BuildingEditor(ik.example("three-storey").replace({"storeys[0].infills[2]": "T1"}))
    for bays in ("5000", "5000 / 2000 / 5000"):
        editor.set("building.bays", bays)
    assert editor.storeys[0]["infills"] == ["T3", "T3", "T1"]


def test_a_column_that_shears_is_a_headline():
    page = ik.dashboard(faulty("old-frame-solid-brick"))
    text = shown(page)
    assert (
        text.index("Fails: column shear") < text.index("Column shear") < text.index("Best estimate")
    )
    assert f"fails at {page.result.column_shear.failure_load:.0f} kN" in shown(page)
    assert "fails in shear" in page.result.strength.warnings[0]


def test_values_that_custom_masonry_starts_from_are_named():
    editor = BayEditor(ik.example("full-size"))
    editor.set("infill.material", None)
    assert "infill.thickness and infill.strength" in editor.messages.widget.value
    editor.set("infill.strength", 3)
    assert editor.messages.widget.value == ""


def test_the_browsers_late_echo_of_an_old_position_is_no_edit():
    page = ik.dashboard()
    slider = find(page, "FloatSlider", "Wall thickness")
    find(page, "Text", "Wall thickness").value = "250"
    slider.value = 120.00000000000001
    assert (page.case.infill.thickness, slider.value) == (250, 250)
    slider.value = 120.00000000000001  # now it is the user, who drags it there
    assert page.case.infill.thickness == 120


def test_a_failed_code_check_is_a_headline_though_the_pushover_holds():
    page = ik.dashboard(ik.example("full-size").replace({"column.stirrups": "2x8 @ 150"}))
    shear = page.result.column_shear
    assert shear.failure_load is None and shear.code_demand > shear.windward.capacity
    assert "fails EN 1998-1" in shown(page)


def test_folded_values_are_counted_and_a_new_bay_has_none():
    assert find(ik.dashboard(), "ToggleButton", "more (").description.endswith("given)")
    folded = descendants(ik.dashboard(ik.example("new-bay")).widget)
    assert {w.description for w in folded if type(w).__name__ == "ToggleButton"} == {
        "more",
        "Options",
    }


@pytest.mark.slow
@pytest.mark.parametrize("view", STUDIES)
def test_every_study_can_be_redrawn(view):
    page = ik.dashboard(page="what-if")
    find(page, "ToggleButtons", "").value = view
    for span in (2100, 2200, 2300):
        find(page, "FloatSlider", "Span").value = span
        assert "ik-fault" not in re.sub("<style>.*</style>", "", shown(page), flags=re.S)


def test_a_bare_frame_has_no_heading_for_an_opening():
    page = ik.dashboard()
    groups = (w for w in descendants(page.widget) if "ik-group" in w._dom_classes)
    group = next(w for w in groups if w.children[0].children[0].value == "<h3>Opening</h3>")
    assert "ik-hidden" not in group._dom_classes
    find(page, "Dropdown", "Masonry").value = "none"
    assert "ik-hidden" in group._dom_classes


def test_each_formula_of_the_calculation_is_sent_once():
    panel = ik.panel("calculation", inputs=["frame.height", "opening.kind"])
    find(panel, "FloatSlider", "Height").value = 1500
    find(panel, "Dropdown", "Opening").value = "none"  # brings the formula of a solid wall
    sent = re.findall(r"\.(ik-\w+) \{ background-image", shown(panel))
    used = set(re.findall(r'class="ik-formula (ik-\w+)"', shown(panel)))
    assert len(sent) == len(set(sent)) and used and used <= set(sent)
