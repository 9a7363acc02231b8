"""The shared server, tried on loopback with a token."""

import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from playwright.sync_api import expect
from support.web import SERVE, card, enter, fetch, open_page, row, serving, wait_for

import infillkit as ik
from infillkit.launch.serve import link_to, token_for

TOKEN = "class-of-tests"


@pytest.fixture(scope="module")
def classroom(browser):
    with serving([*SERVE, "--token", TOKEN, "--max-users", "2"]) as started:
        yield started


def box(page, key):
    return row(page, key).locator("input")


def test_away_from_loopback_there_is_always_a_token():
    assert token_for("127.0.0.1", None) == token_for("::1", None) == ""
    assert len(token_for("0.0.0.0", None)) == 24 and token_for("0.0.0.0", None) != token_for(
        "0.0.0.0", None
    )
    assert link_to("192.0.2.7", 80, "abc") == "http://192.0.2.7:80/?token=abc"
    with pytest.raises(ik.InputError, match="too weak"):
        token_for("0.0.0.0", "")


def test_without_the_token_there_is_no_page_and_with_it_no_file(classroom):
    base = classroom.url.partition("?")[0]
    for query in ("", "?token=wrong"):
        status, page = fetch(base + query)
        assert status == 200 and "needs its token" in page and "https://" not in page
    for path in (
        "voila/files/bay.ipynb",
        "bay.ipynb",
        "api/kernels",
        "voila/api/contents",
        "voila/render/bay.ipynb",
    ):
        assert fetch(f"{base}{path}?token={TOKEN}")[0] == 404


RUN_CODE = """async code => {
  const { kernelId } = JSON.parse(document.getElementById("jupyter-config-data").textContent);
  const socket = new WebSocket(`ws://${location.host}/api/kernels/${kernelId}/channels`);
  await new Promise(done => socket.addEventListener("open", done));
  const header = { msg_id: "1", msg_type: "execute_request", session: "s", version: "5.3" };
  const rest = { parent_header: {}, metadata: {}, channel: "shell" };
  socket.send(JSON.stringify({ header, content: { code, silent: false }, ...rest }));
}"""


def test_a_link_a_reload_and_the_limit_on_users(browser, classroom, tmp_path):
    lecturer = open_page(browser, classroom.url)
    enter(lecturer, "frame.span", "2400")
    wait_for(lambda: "#bay=" in lecturer.evaluate("location.href"))
    student = open_page(browser, lecturer.evaluate("location.href"))
    expect(box(student, "frame.span")).to_have_value("2400")
    status, said = fetch(classroom.url)
    assert status == 503 and "takes 2 open pages" in said

    student.evaluate(RUN_CODE, f"open({str(tmp_path / 'ran')!r}, 'w')")
    before = student.evaluate("location.hash")
    enter(student, "frame.height", "1.5")  # a slip, which must survive too
    wait_for(lambda: student.evaluate("location.hash") != before)
    student.reload()
    expect(row(student, "frame.height").get_by_role("alert")).to_contain_text("write 1500")
    enter(student, "frame.height", "1500")
    expect(card(student, "bare_frame.capacity")).to_have_text("130.5 kN")  # 139.8 x 1400 / 1500
    expect(box(lecturer, "frame.height")).to_have_value("1400")
    assert not (tmp_path / "ran").exists()

    student.get_by_role("link", name="What-if").click()
    expect(student.get_by_role("button", name="Tornado")).to_be_visible()
    expect(box(student, "frame.height")).to_have_value("1500")
    for page in (lecturer, student):
        page.context.close()  # without a goodbye, as a closed lid does
    assert wait_for(lambda: len(classroom.kernels()) == 1)  # the one kept warm


def test_a_class_that_arrives_together_fills_every_seat_and_no_more():
    with serving([*SERVE, "--max-users", "4"]) as own, ThreadPoolExecutor(5) as pool:
        visits = []
        for _ in range(5):
            visits.append(pool.submit(fetch, own.url))
            time.sleep(1)  # so that some pages are half made as the next visitor comes
        pages = [visit.result() for visit in visits]
    assert sorted(status for status, _ in pages) == [200] * 4 + [503]
    assert all("widget-view" in page for status, page in pages if status == 200)


def test_an_idle_kernel_ends_and_the_page_says_so(browser):
    with serving([*SERVE, "--idle-minutes", "0.2"]) as own:
        page = open_page(browser, own.url + "#bay=1broken")
        expect(page.locator(".ik-messages")).to_contain_text("does not hold a whole case")
        expect(page.locator(".ik-lost")).to_contain_text("your inputs are kept")
        page.close()


def test_a_class_can_be_warmed_beforehand():
    with serving([*SERVE, "--warm", "3"]) as server:
        wait_for(lambda: any("3 kernels are warm" in it for it in server.said), 120)
        assert len(server.kernels()) == 3
        assert "widget-view" in fetch(server.url)[1]
        assert len(server.kernels()) == 3  # it took a warm one, and none was made for it
