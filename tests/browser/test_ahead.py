"""The load-angle pictures follow the slider ahead of the kernel, and never disagree for long."""

import contextlib

from playwright.sync_api import expect
from support.web import card, enter, row

import infillkit as ik
from infillkit.core.text import quantity

# What the contour's tag says in the frame after the next key press or click.
NEXT_FRAME = """() => { window.seen = new Promise(done => {
  const look = () => requestAnimationFrame(() => done(document.querySelector(".ik-switch .ik-marks svg").textContent));
  for (const event of ["keydown", "mousedown"]) addEventListener(event, look, { once: true, capture: true });
}); }"""  # noqa: E501


def tag(changes):
    return f"k = {ik.assess(ik.example().replace(changes)).biaxial.k:.3f}"


def contour(page):
    return page.locator(".ik-switch .ik-marks svg").first


def step(page):
    page.evaluate(NEXT_FRAME)
    row(page, "load.angle").get_by_role("slider").press("ArrowRight")
    return page.evaluate("window.seen")


@contextlib.contextmanager
def kernels_held(server):
    kernels = server.kernels()
    try:
        for kernel in kernels:
            kernel.suspend()
        yield
    finally:
        for kernel in kernels:
            kernel.resume()


def test_the_crosshair_does_not_wait_and_returns_to_the_numbers_if_no_answer_comes(page, server):
    with kernels_held(server):
        assert step(page) == tag({"load.angle": 46}) != tag({})
        expect(contour(page)).to_have_text(tag({}))
    expect(contour(page)).to_have_text(tag({"load.angle": 46}))
    expect(page.locator(".ik-sentence")).to_contain_text("Pushed at 46°")


def test_a_picture_that_is_out_of_date_stands_still(page):
    enter(page, "frame.height", "3.2")
    expect(page.locator(".ik-results.ik-faded")).to_be_visible()
    assert step(page) == tag({})


def test_a_drag_is_never_pulled_back_and_ends_at_the_kernels_answer(page):
    slider = row(page, "load.angle").get_by_role("slider")
    slider.hover()
    start = slider.bounding_box()
    page.evaluate("""() => { window.seen = []; (function look() {
      const tag = document.querySelector(".ik-switch .ik-marks svg").textContent;
      seen.push(parseFloat(tag.slice("k = ".length)));
      requestAnimationFrame(look);
    })(); }""")
    page.mouse.down()
    page.mouse.move(start["x"] + 45, start["y"], steps=30)
    page.mouse.up()
    angle = float(slider.get_attribute("aria-valuenow"))
    result = ik.assess(ik.example().replace({"load.angle": angle})).biaxial
    expect(card(page, "biaxial.capacity")).to_have_text(quantity(result.capacity, "kN"))
    k = page.evaluate("window.seen")  # which falls as the angle grows
    assert k == sorted(k, reverse=True) and k[-1] == round(result.k, 3) and len(set(k)) > 5

    enter(page, "load.angle", "37.5")  # between the stops
    expect(contour(page)).to_have_text(tag({"load.angle": 37.5}))


def test_marks_drawn_for_another_bay_are_not_shown(page, server):
    wider = {"opening.width": 600}
    enter(page, "opening.width", "600")
    expect(contour(page)).to_have_text(tag(wider))
    with kernels_held(server):  # at once, so mostly before the new marks are drawn ahead
        assert step(page) in (tag(wider), tag(wider | {"load.angle": 46}))
    expect(page.locator(".ik-sentence")).to_contain_text("Pushed at 46°")
    page.wait_for_timeout(3000)
    with kernels_held(server):
        assert step(page) == tag(wider | {"load.angle": 47}) != tag({"load.angle": 47})
