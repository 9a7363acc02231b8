"""A real server and a real browser, both on loopback."""

import contextlib
import re
import subprocess
import sys
import threading
import time
import urllib.request

import psutil
from playwright.sync_api import sync_playwright

from support.needs import chromium

_QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
]
SERVE = (sys.executable, "-m", "infillkit", "serve", "--port", "0", "--no-browser")


class Server:
    def __init__(self, process, url):
        self.process, self.url = process, url
        self.said = []  # the lines that it has printed since its address

    def kernels(self):
        found = []
        for child in psutil.Process(self.process.pid).children(recursive=True):
            with contextlib.suppress(psutil.Error):
                words = " ".join(child.cmdline())
                forked = "forkserver" in words and child.ppid() != self.process.pid
                if forked or "ipykernel_launcher" in words:
                    found.append(child)
        return found


def wait_for(condition, seconds=60):
    end = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < end, "gave up waiting"
        time.sleep(0.1)
    return found


def fetch(url, **headers):
    """The status and the body."""
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    try:
        with opener.open(urllib.request.Request(url, headers=headers), timeout=60) as response:
            return response.status, response.read().decode()
    except urllib.error.HTTPError as error:
        return error.code, error.read().decode()
    except OSError:
        return None, ""


@contextlib.contextmanager
def serving(command=SERVE, **options):
    """Runs a command that prints its address, until the block ends."""
    process = subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, **options
    )
    try:
        said = ""
        while not (match := re.search(r"(http://(?:127.0.0.\d|localhost):\d+)\S*", said)):
            said += process.stdout.readline()
            assert process.poll() is None, said
        # Keep reading, or a full pipe would stall the server.
        server = Server(process, match[0])
        threading.Thread(target=server.said.extend, args=[process.stdout], daemon=True).start()
        wait_for(lambda: fetch(match[1] + "/voila/static/none")[0])
        yield server
    finally:
        process.terminate()
        try:
            process.wait(30)
        except subprocess.TimeoutExpired:
            process.kill()


@contextlib.contextmanager
def browsing():
    path = chromium()
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=_QUIET)
        try:
            yield browser
        finally:
            browser.close()


def open_page(browser, url, ready=".ik-marks svg", size=(1366, 768)):
    page = browser.new_page(viewport=dict(zip(("width", "height"), size, strict=True)))
    page.set_default_timeout(60_000)
    page.requested = []
    page.on("request", lambda request: page.requested.append(request.url))
    page.goto(url)
    page.wait_for_selector(ready)
    return page


def row(page, key):
    return page.locator(".ik-" + key.replace(".", "-"))


def enter(page, key, value):
    box = row(page, key).locator("input")
    box.fill(value)
    box.press("Enter")


def press(page, name):
    page.locator(".ik").get_by_role("button", name=name).first.click()


def card(page, key):
    return page.locator(f'.ik-card[data-key="{key}"] b')


def upload(page, name, content, button="Open"):
    with page.expect_file_chooser() as chooser:
        press(page, button)
    chooser.value.set_files({"name": name, "mimeType": "text/plain", "buffer": content})


def download(page, button, folder):
    with page.expect_download() as event:
        press(page, button)
    path = folder / event.value.suggested_filename
    event.value.save_as(path)
    return path
