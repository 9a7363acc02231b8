import time

import psutil
import pytest
from playwright.sync_api import expect
from support.web import card, fetch, open_page, serving, wait_for

import infillkit as ik
from infillkit.core.text import quantity
from infillkit.files.link import packed
from infillkit.inputs.defaults import given


def test_reloads_leak_no_kernel(page, server):
    for _ in range(3):
        page.reload()
        page.wait_for_selector(".ik-marks svg")
    assert wait_for(lambda: len(server.kernels()) <= 2, 20)  # this page's, and one kept warm
    expect(page.locator(".ik-lost")).to_have_count(0)


def test_a_dead_kernel_is_visible(browser):
    with serving() as own:
        page = open_page(browser, own.url)
        for kernel in own.kernels():
            kernel.kill()
        expect(page.locator(".ik-lost")).to_contain_text("has stopped")
        page.close()


def test_it_serves_this_machine_only_and_no_files(server):
    sockets = psutil.Process(server.process.pid).net_connections()
    assert {s.laddr.ip for s in sockets if s.status == "LISTEN"} == {"127.0.0.1"}
    assert fetch(server.url, Host="elsewhere.invalid")[0] == 403
    status, page = fetch(server.url + "voila/files/bay.ipynb")
    assert status in (403, 404) and "https://" not in page


def test_stopping_the_server_leaves_no_kernel():
    with serving() as own:
        kernels = wait_for(own.kernels)
    assert not psutil.wait_procs(kernels, timeout=20)[1]


def test_a_link_brings_back_every_example_unchanged(browser, server):
    for name in ("full-size", "polystyrene"):
        link = "#bay=" + packed({k: v for k, v in given(ik.example(name)).items() if k != "format"})
        page = open_page(browser, server.url + link)
        best = ik.assess(ik.example(name)).strength.best_estimate
        expect(card(page, "strength.best_estimate")).to_have_text(quantity(best, "kN"))
        page.wait_for_timeout(1500)  # for the sliders' echoes
        expect(page.get_by_label("Example").locator("option:checked")).to_have_text(
            ik.example(name).name
        )
        page.close()


@pytest.mark.parametrize("seconds", [0, 8])  # before and after Jupyter has restarted it
def test_a_visitor_after_the_spare_kernel_has_died(browser, seconds):
    with serving() as own:
        open_page(browser, own.url).close()
        time.sleep(6)  # for the next spare to be ready
        for kernel in own.kernels():
            kernel.kill()
        time.sleep(seconds + 0.2)
        page = open_page(browser, own.url)
        expect(card(page, "verdict")).to_be_visible()
        page.close()
