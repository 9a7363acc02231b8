from playwright.sync_api import expect
from support.old_frames import short_motion
from support.web import card, download, enter, press, row, upload

import infillkit as ik


def test_emptying_the_ground_floor_bay_by_bay(page, tmp_path):
    page.get_by_role("link", name="Building").click()
    expect(card(page, "period")).to_have_text("0.65 s")
    for bay in range(3):
        page.locator(".ik-floor").last.get_by_role("button").nth(bay).click()
    expect(page.locator(".ik-folds .ik-warnings")).to_contain_text("SOFT STOREY: storey 1")
    enter(page, "storey.mass", "0")
    expect(row(page, "storey.mass").get_by_role("alert")).to_contain_text("(storey 1)")
    enter(page, "storey.mass", "70")
    enter(page, "building.bays", "5000 / 4000")
    press(page, "Add a storey")
    expect(page.locator(".ik-floor button")).to_have_count(8)
    saved = ik.load_case(download(page, "Save", tmp_path))
    assert [storey["infills"] for storey in saved.storeys] == [["none"] * 2, *[["T3"] * 2] * 3]
    expect(card(page, "period")).to_have_text(f"{ik.assess(saved).period:.3g} s")
    assert "SOFT STOREY" in download(page, "Download report", tmp_path).read_text(encoding="utf-8")


def test_an_old_frame_is_pushed_and_shaken_by_the_users_record(page, tmp_path):
    page.get_by_role("link", name="Building").click()
    sentence = page.locator(".ik-sentence:visible")
    press(page, "Pushover")
    expect(sentence).to_contain_text("column.bars")
    page.get_by_label("Example").select_option(label="Old frame, three storeys")
    expect(sentence).to_contain_text("storey 1 gives way", timeout=90_000)
    press(page, "Earthquake")
    upload(
        page, "own.txt", "\n".join(map(str, short_motion().accelerations)).encode(), "Add a record"
    )
    expect(page.get_by_role("alert")).to_contain_text("is not stated in own.txt")
    page.get_by_label("Its unit").select_option(label="g")
    page.get_by_label("Its step").fill("0.01")
    page.get_by_label("Its step").press("Enter")
    expect(sentence).to_contain_text("your records")
    page.locator(".ik-run:visible").click()
    expect(page.locator(".ik-table:visible")).to_contain_text("stands")
    assert "Under own, storey 1" in download(page, "Download report", tmp_path).read_text("utf-8")
