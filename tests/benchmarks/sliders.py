"""From a key press on a slider to the next painted frame that holds the new picture."""

import statistics
import time

from support.timing import compare
from support.voila import plain_voila
from support.web import browsing, enter, open_page, press, row, serving

BASELINE = """
import matplotlib.pyplot as plt
from ipywidgets import interact
import infillkit as ik

plt.rcParams["figure.dpi"] = 72  # as many pixels as the dashboard's contour
case = ik.example()

@interact(angle=(0, 90))
def contour(angle=45):
    ik.plot(ik.assess(case.replace({"load.angle": angle})).biaxial)
    plt.show()
"""
TAB, BAY = ".ik-switch .ik-marks svg", ".ik-strengths + .ik-drawing .ik-marks svg"
CARDS = ".ik-strengths .ik-marks svg"
CHANGES = (  # the open tab, the slider, what must be painted anew, and the target
    ("Load angle", "load.angle", TAB, 5),
    ("Load angle", "load.angle", f"{TAB}, {CARDS}", None),
    ("Load angle", "frame.span", f"{TAB}, {BAY}", 2),
    ("Mechanisms", "frame.height", f"{TAB}, {BAY}", 2),
    ("Mechanisms", "infill.strength", TAB, 2),
    ("Pushover", "frame.height", f"{TAB}, {BAY}", 2),
    ("Out of plane", "frame.height", f"{TAB}, {BAY}", 2),
    ("Stresses", "frame.height", BAY, 2),  # the field itself waits for a pause
    ("Calculation", "frame.height", BAY, 2),
    ("Calculation", "frame.height", f".ik-sheet .ik-section, {BAY}, {CARDS}", None),
)
# Resolves once every one of the pictures has changed, and the browser has painted.
WATCH = """selector => {
  const now = () => [...document.querySelectorAll(selector)];
  const before = now();
  let start;
  addEventListener("keydown", event => { start = event.timeStamp; }, { once: true, capture: true });
  window.latency = new Promise(done => {
    const observer = new MutationObserver(async () => {
      const after = now();
      if (after.length < before.length || after.some(node => before.includes(node))) return;
      observer.disconnect();
      await Promise.all(after.map(node => node.decode?.()));
      requestAnimationFrame(() => setTimeout(() => done(performance.now() - start)));
    });
    observer.observe(document.body, { childList: true, subtree: true });
  });
}"""


def latency(page, slider, pictures, presses=25):
    slider.focus()
    times = []
    for _ in range(presses):
        page.evaluate(WATCH, pictures)
        page.keyboard.press("ArrowRight")
        times.append(page.evaluate("window.latency") / 1000)
        time.sleep(0.2)
    return statistics.median(times[3:])


def main():
    with browsing() as browser:
        with plain_voila(BASELINE) as server:
            page = open_page(browser, server.url, ".widget-output img")
            baseline = latency(page, page.get_by_role("slider"), ".widget-output img")
            page.close()
        with serving() as server:
            page = open_page(browser, server.url)
            time.sleep(8)  # the next visitor's kernel is warming up
            for title in page.locator(".ik-tabs button").all_inner_texts():  # with every tab built
                press(page, title.strip())
                time.sleep(2)
            for title, key, pictures, target in CHANGES:
                press(page, title)
                time.sleep(2)
                start = row(page, key).locator("input").input_value()
                ours = latency(page, row(page, key).get_by_role("slider"), pictures)
                what = f"{key}, {title} tab" + ", with the headline numbers" * (CARDS in pictures)
                compare(what, ours, baseline, target)
                enter(page, key, start)
