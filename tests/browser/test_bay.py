import re

from playwright.sync_api import expect
from support.web import card, download, enter, press, row, upload

import infillkit as ik
from infillkit.core.text import quantity
from infillkit.data import example_files


def expect_results(page, case):
    result = ik.assess(case)
    for part in ("biaxial", "mechanisms"):
        expect(card(page, f"{part}.capacity")).to_have_text(
            quantity(getattr(result, part).capacity, "kN")
        )
    return result


def test_sliders_move_the_pictures_and_the_numbers_are_those_of_assess(page):
    expect_results(page, ik.example())
    page.get_by_role("slider", name="Load angle").press("ArrowRight")
    row(page, "frame.span").get_by_role("slider").press("ArrowRight")
    enter(page, "infill.strength", "2,5")
    case = ik.example().replace({"load.angle": 46, "frame.span": 2025, "infill.strength": 2.5})
    result = expect_results(page, case)
    contour = page.locator(".ik-switch .ik-marks").first
    expect(contour).to_contain_text(f"k = {result.biaxial.k:.3f}")
    row(page, "load.angle").scroll_into_view_if_needed()  # the form scrolls, and the picture stays
    expect(contour).to_be_in_viewport(ratio=0.99)  # its box ends on a fraction of a pixel
    expect(row(page, "load.angle")).to_be_in_viewport(ratio=0.99)

    press(page, "Mechanisms")
    expect(contour).to_contain_text(f"{result.mechanisms.capacity:.1f}")
    press(page, "Calculation")
    expect(page.locator(".ik-sheet")).to_contain_text("exp(−0.05 × 46")
    expect(page.locator(".ik-formula").last).to_have_css("background-image", re.compile("svg"))
    press(page, "Load angle")
    row(page, "opening.kind").locator("select").select_option("none")
    expect(page.locator(".ik-sentence")).to_contain_text("the contour does not apply")


def test_a_bad_value_is_explained_beside_its_field_and_costs_nothing(page):
    enter(page, "frame.span", "2400")
    enter(page, "frame.height", "3.2")
    expect(row(page, "frame.height").get_by_role("alert")).to_contain_text("write 3200")
    expect(page.locator(".ik-banner")).to_contain_text("Out of date")
    expect(page.locator(".ik-results.ik-faded")).to_be_visible()
    enter(page, "frame.height", "1.5 m")
    expect_results(page, ik.example().replace({"frame.span": 2400, "frame.height": 1500}))
    expect(page.locator(".ik-faded, .ik-invalid")).to_have_count(0)
    enter(page, "beam.width", "60")  # the fault lies in a field that is folded away
    expect(row(page, "beam.bars").get_by_role("alert")).to_contain_text("do not fit")


def test_open_save_and_report(page, tmp_path):
    upload(page, "huge.toml", b"#" * 12_000_000)
    expect(page.locator(".ik-messages")).to_contain_text("larger than 5 MB")
    upload(page, "typo.toml", b"[frame]\nhieght = 3000")
    expect(page.locator(".ik-messages")).to_contain_text("Did you mean frame.height?")
    upload(page, "bay.toml", example_files()["polystyrene"].read_bytes())
    expect_results(page, ik.example("polystyrene"))
    expect(row(page, "load.angle").locator("input")).to_have_value("")
    enter(page, "load.angle", "30")
    case = ik.example("polystyrene").replace({"load.angle": 30})
    result = expect_results(page, case)
    assert ik.load_case(download(page, "Save", tmp_path)) == case

    report = page.context.browser.new_page()
    report.goto(download(page, "Download report", tmp_path).as_uri())
    expect(card(report, "biaxial.capacity")).to_have_text(quantity(result.biaxial.capacity, "kN"))
    assert report.evaluate("[...document.images].every(image => image.naturalWidth > 0)")
    report.close()


def test_the_drift_slider_and_the_export(page, tmp_path):
    curve = ik.assess(ik.example()).pushover
    press(page, "Pushover")
    expect(page.locator(".ik-sentence")).to_contain_text(f"peaks at {curve.peak:.1f} kN")
    assert "import openseespy" in download(page, "OpenSeesPy", tmp_path).read_text()
    press(page, "Deformed frame")
    page.locator(".ik-wide").get_by_role("slider").press("ArrowRight")
    expect(page.locator(".ik-sentence")).to_contain_text(
        f"0.31% drift the bay carries {curve.at(0.31).load:.1f}"
    )


def test_the_stress_field_follows_the_opening_and_has_two_stages(page):
    press(page, "Stresses")
    expect(page.locator(".ik-sentence")).to_contain_text("Free to separate")
    for _ in range(5):
        row(page, "opening.width").get_by_role("slider").press("ArrowRight")
    panel = ik.assess(ik.example().replace({"opening.width": 400}), panel=True).panel
    expect(page.locator(".ik-sentence")).to_contain_text(f"a strut {panel.strut_width:.0f} mm wide")
    press(page, "Bonded")
    expect(page.locator(".ik-sentence")).to_contain_text(f"{panel.bonded_stiffness:.3g} kN/mm")


def test_a_drawings_notation_and_us_units(page):
    enter(page, "column.bars", "8Ø10")
    expect(row(page, "column.bars")).to_contain_text("Taken as 3x10 / 2x10 / 3x10")
    expect(row(page, "column.stirrups").locator("svg")).to_contain_text("8 bars, 628.3 mm²")
    enter(page, "concrete.strength", "C25/30")
    expect(row(page, "concrete.strength")).to_contain_text("Taken as 25 MPa")
    page.get_by_label("Units").select_option(label="kip, in")
    expect(card(page, "bare_frame.capacity")).to_contain_text("kip")
    press(page, "Pushover")
    expect(page.locator(".ik-sentence").first).to_contain_text("kip/in")
    page.wait_for_timeout(300)  # for the address to follow
    page.reload()
    expect(row(page, "concrete.strength").locator("input")).to_have_value("C25/30")
