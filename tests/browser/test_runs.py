"""The panes that wait for a button."""

import io

from PIL import Image
from playwright.sync_api import expect
from support.web import download, enter, press


def test_a_virtual_test_runs_plays_and_downloads(page, tmp_path):
    press(page, "Virtual test")
    sentence = page.locator(".ik-sentence:visible")
    expect(sentence).to_contain_text("Make your guess")
    page.locator(".ik-run:visible").click()
    expect(sentence).to_contain_text("The bay peaks at", timeout=90_000)
    press(page, "Play")
    expect(sentence).to_contain_text("drift the bay carries")
    film = Image.open(io.BytesIO(download(page, "Animation", tmp_path).read_bytes()))
    assert film.n_frames > 20
    assert "The bay peaks at" in download(page, "Download report", tmp_path).read_text("utf-8")
    enter(page, "infill.strength", "2")  # a result never stands beside other inputs
    expect(sentence).to_contain_text("Make your guess")


def test_a_long_run_stops_and_the_page_stays_alive(page):
    press(page, "Your own k")
    button = page.locator(".ik-run:visible")
    button.click()
    expect(button).to_have_text("Stop")
    press(page, "Checks")
    expect(page.locator(".ik-table:visible")).to_contain_text("Column shear")
    press(page, "Load angle")
    button.click()
    expect(page.locator(".ik-sentence:visible")).to_contain_text("Stopped.")
