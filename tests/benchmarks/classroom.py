"""First paint against an empty Voila page; then 20 users at once, all on loopback."""

import statistics
import time

from playwright.sync_api import expect
from support.timing import compare
from support.voila import plain_voila
from support.web import SERVE, browsing, card, enter, open_page, serving, wait_for

import infillkit as ik
from infillkit.core.text import quantity
from infillkit.launch.serve import EXTENSIONS

EMPTY = "import ipywidgets\nipywidgets.IntSlider()"
USERS = 20
PREHEAT = "--preheat_kernel=True"
ONLY_WIDGETS = [f"--VoilaConfiguration.extension_allowlist={name}" for name in EXTENSIONS]


def first_paint(browser, url, ready):
    times = []
    for _ in range(5):
        time.sleep(9)  # for the next kernel to warm up
        start = time.perf_counter()
        page = open_page(browser, url, ready)
        times.append(time.perf_counter() - start)
        page.goto("about:blank")
        page.close()
    return statistics.median(times)


def a_class(browser):
    with serving([*SERVE, "--token", "benchmark"]) as server:
        start, pages = time.perf_counter(), [browser.new_page() for _ in range(USERS)]
        for page in pages:
            page.set_default_timeout(300_000)
            page.goto(server.url, wait_until="commit")
        for index, page in enumerate(pages):
            page.wait_for_selector(".ik-marks svg")
            enter(page, "frame.height", str(1500 + 10 * index))
        for index, page in enumerate(pages):
            best = ik.assess(
                ik.example().replace({"frame.height": 1500 + 10 * index})
            ).strength.best_estimate
            expect(card(page, "strength.best_estimate")).to_have_text(
                quantity(best, "kN"), timeout=60_000
            )
        memory = [kernel.memory_full_info() for kernel in server.kernels()]
        own, resident = (
            statistics.mean(getattr(it, name) for it in memory) / 1e6 for name in ("uss", "rss")
        )
        print(
            f"{USERS} users, each with the right result, {time.perf_counter() - start:.0f} s after "
            "all came at once"
        )
        print(f"Memory for each: {own:.0f} MB of its own, {resident:.0f} MB resident")
        for page in pages:
            page.context.close()
        start = time.perf_counter()
        wait_for(lambda: len(server.kernels()) == 1, 120)
        print(
            f"Only the warm spare kernel is left {time.perf_counter() - start:.0f} s after they go"
        )


def main():
    with browsing() as browser:
        with serving() as server:
            ours = first_paint(browser, server.url, ".ik-switch .ik-marks svg")
        for title, options in (
            ("as Voila serves it", ()),
            ("preheated too", (PREHEAT,)),
            ("preheated, with no extension but ours", (PREHEAT, *ONLY_WIDGETS)),
        ):
            with plain_voila(EMPTY, *options) as server:
                compare(
                    f"First paint, against one slider {title}",
                    ours,
                    first_paint(browser, server.url, ".noUi-handle"),
                    1 / 1.5,
                )
        a_class(browser)
