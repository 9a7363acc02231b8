"""The answer stays in place on a phone, a laptop and a projector."""

import io

import pypdf
import pytest
from playwright.sync_api import expect
from support.web import card, download, enter, open_page, press, row

import infillkit as ik


@pytest.mark.parametrize("size", [(390, 844), (1366, 768), (1920, 1080)])
def test_the_verdict_leads_and_the_picture_stays_in_view_while_a_slider_is_dragged(
    browser, server, size
):
    page = open_page(browser, server.url, ".ik-strengths .ik-marks svg", size)
    picture, handle = page.locator(".ik-strengths"), row(page, "column.depth").get_by_role("slider")
    handle.scroll_into_view_if_needed()
    before, at = picture.inner_text(), handle.bounding_box()
    page.mouse.move(at["x"] + at["width"] / 2, at["y"] + at["height"] / 2)
    page.mouse.down()
    track = row(page, "column.depth").locator(".noUi-base").bounding_box()
    page.mouse.move(track["x"] + track["width"] / 2, at["y"], steps=3)
    page.mouse.up()
    expect(row(page, "column.depth").locator("input")).to_have_value("410")  # half-way
    expect(picture).not_to_have_text(before, use_inner_text=True)
    for part in (card(page, "verdict"), card(page, "recommended"), picture, handle):
        expect(part).to_be_in_viewport(ratio=0.9)
    assert picture.bounding_box()["width"] > max(330, 0.25 * size[0])
    assert page.evaluate("document.documentElement.scrollWidth") <= size[0]
    expect(page.locator(".ik-help")).to_contain_text("Size of the section in the frame's plane")
    page.close()


def test_warnings_open_on_a_click_and_stay_open(page):
    listed = page.locator(".ik-folds .ik-warnings")
    expect(listed).to_be_hidden()
    page.get_by_text("Warnings (").click()
    enter(page, "infill.thickness", "60")
    expect(listed.locator("li").first).to_contain_text("height over its thickness")
    expect(listed).to_be_visible()


def test_ones_own_sizes_leave_the_examples_hidden_values_behind(page, tmp_path):
    enter(page, "frame.span", "4500")
    expect(page.get_by_role("status").first).to_contain_text("concrete modulus")
    assert "modulus" not in ik.load_case(download(page, "Save", tmp_path)).to_dict()["concrete"]
    press(page, "Your own bay")
    expect(row(page, "beam.depth").locator("input")).to_have_value("500")
    press(page, "Options")
    page.get_by_label("Report as").select_option(label="PDF")
    page.get_by_label("Length").select_option(label="two pages")
    content = download(page, "Download report", tmp_path).read_bytes()
    assert len(pypdf.PdfReader(io.BytesIO(content)).pages) <= 2


def test_a_tab_that_is_still_computing_never_shows_the_last_one(page, server):
    expect(page.locator(".ik-sentence:visible")).to_contain_text("Pushed at")
    kernels = server.kernels()
    for kernel in kernels:
        kernel.suspend()
    try:
        press(page, "Mechanisms")
        expect(page.locator(".ik-sentence:visible")).to_have_count(0)
    finally:
        for kernel in kernels:
            kernel.resume()
    expect(page.locator(".ik-sentence:visible")).to_contain_text("forms first")
