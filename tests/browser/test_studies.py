from playwright.sync_api import expect
from support.web import download, enter, press, upload

import infillkit as ik


def test_what_if(page, tmp_path):
    page.get_by_role("link", name="What-if").click()
    sentence = page.locator(".ik-sentence")
    expect(sentence).to_contain_text("Best estimate")
    assert (
        download(page, "CSV", tmp_path)
        .read_text()
        .startswith("infill.thickness,strength.best_estimate")
    )
    assert download(page, "PNG", tmp_path).read_bytes().startswith(b"\x89PNG")
    for tab, words in (
        ("Two inputs", "runs from"),
        ("Mechanism map", "mechanism 3"),
        ("Tornado", "matters most"),
    ):
        press(page, tab)
        expect(sentence).to_contain_text(words)
    press(page, "Target")
    a_tenth_more = 1.1 * ik.assess(ik.example()).strength.best_estimate
    expect(sentence).to_contain_text(f"{a_tenth_more:.0f} kN")
    page.get_by_label("reaches").fill("250")
    page.get_by_label("reaches").press("Enter")
    needed = ik.solve_for(ik.example(), "infill.thickness", "strength.best_estimate", 250).value
    expect(sentence).to_contain_text(f"{needed:.1f} mm")
    press(page, "Monte Carlo")
    expect(sentence).to_contain_text(f"{ik.monte_carlo(ik.example()).median:.0f} kN")
    assert "<svg" in download(page, "SVG", tmp_path).read_text()
    page.get_by_label("Samples").select_option("100,000")
    press(page, "Run")
    expect(sentence).to_contain_text("100,000 samples")
    press(page, "Compare")
    press(page, "Pin this case")
    enter(page, "frame.span", "2600")
    expect(page.locator("tr", has_text="Span")).to_contain_text("2000 mm2600 mm")


def test_evidence(page):
    page.get_by_role("link", name="Evidence").click()
    page.get_by_label("Specimen").select_option("Sepasdar 2017, IF-ND")
    expect(page.locator(".ik-side")).to_contain_text("It carried 66.3 kPa")
    expect(page.locator(".ik-side")).to_contain_text("97.1")
    header = "name,frame.height,frame.span,concrete.strength,steel.yield_strength,measured"
    members = ",".join(
        f"{m}.{key}" for m in ("column", "beam") for key in ("depth", "width", "bars")
    )
    row = "<b>mine</b>,1400,2000,30,500,90" + ",200,200,2x12 / 2x12" * 2
    upload(page, "mine.csv", f"{header},{members}\n{row}".encode())
    expect(page.locator(".ik-side h3")).to_have_text("<b>mine</b>")
    expect(page.locator(".ik-side")).to_contain_text("A bare frame. It carried 90 kN")
