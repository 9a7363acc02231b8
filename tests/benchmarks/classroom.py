"""First paint against an empty Voila page; then 30 arrivals at once, all on loopback.

The arrivals ask the server for all that a browser does, but draw nothing. So their times are the
server's, and not those of 30 browsers on the same cores.
"""

import asyncio
import json
import re
import statistics
import time
import uuid

import psutil
from support.timing import compare
from support.voila import plain_voila
from support.web import SERVE, browsing, open_page, serving, wait_for
from tornado.httpclient import AsyncHTTPClient, HTTPRequest
from tornado.websocket import websocket_connect

from infillkit.launch.serve import EXTENSIONS

EMPTY = "import ipywidgets\nipywidgets.IntSlider()"
USERS = 30
PREHEAT = "--preheat_kernel=True"
ONLY_WIDGETS = [f"--VoilaConfiguration.extension_allowlist={name}" for name in EXTENSIONS]


def first_paint(browser, url, ready):
    times = []
    for _ in range(5):
        time.sleep(5)  # for the next kernel to warm up
        start = time.perf_counter()
        page = open_page(browser, url, ready)
        times.append(time.perf_counter() - start)
        page.goto("about:blank")
        page.close()
    return statistics.median(times)


def files_of_a_visit(browser, url):
    page = open_page(browser, url, ".ik-switch .ik-marks svg")
    found = [it for it in page.requested if it.startswith(url) and it != url and "/api/" not in it]
    page.close()
    return [it.removeprefix(url) for it in found]


def message(kind, content, metadata):
    header = {
        "msg_id": uuid.uuid4().hex,
        "msg_type": kind,
        "session": "s",
        "username": "",
        "version": "5.3",
    }
    parts = {"header": header, "parent_header": {}, "metadata": metadata, "content": content}
    return json.dumps(parts | {"channel": "shell"})


async def arrive(url, files):
    """The page, its scripts, and then the widgets' state, up to the recommended strength."""
    start, client = time.perf_counter(), AsyncHTTPClient(max_clients=6 * USERS)
    page = (await client.fetch(url, request_timeout=300)).body.decode()
    await asyncio.gather(
        *(client.fetch(url + it, request_timeout=300, raise_error=False) for it in files)
    )
    kernel, comm = re.search(r'"kernelId": "([\w-]+)"', page)[1], uuid.uuid4().hex
    address = f"ws{url.removeprefix('http')}api/kernels/{kernel}/channels?session_id={comm}"
    socket = await websocket_connect(HTTPRequest(address, request_timeout=300))
    opening = {"comm_id": comm, "target_name": "jupyter.widget.control", "data": {}}
    await socket.write_message(message("comm_open", opening, {"version": "1.0.0"}))
    await socket.write_message(
        message("comm_msg", {"comm_id": comm, "data": {"method": "request_states"}}, {})
    )
    while "Strength in plane" not in str(answer := await socket.read_message()):
        assert answer is not None
    return time.perf_counter() - start, socket


async def arrivals(server, files):
    times, sockets = zip(
        *await asyncio.gather(*(arrive(server.url, files) for _ in range(USERS))), strict=True
    )
    own = statistics.mean(it.memory_full_info().uss for it in server.kernels()) / 1e6
    root = psutil.Process(server.process.pid)
    whole = sum(it.memory_full_info().pss for it in (root, *root.children(recursive=True))) / 1e6
    print(
        f"    the last of {USERS} has its result after {max(times):.1f} s (target 20), the median "
        "after "
        f"{statistics.median(times):.1f} s; {own:.0f} MB of its own for each (target 100), "
        f"{whole:.0f} MB in all",
        flush=True,
    )
    for socket in sockets:
        socket.close()


def a_class(files):
    for warm in (USERS, 1):
        with serving([*SERVE, "--warm", str(warm)]) as server:
            start = time.perf_counter()
            wait_for(
                lambda warm=warm: warm == 1 or any("are warm" in it for it in server.said), 300
            )
            print(f"With --warm {warm}, ready after {time.perf_counter() - start:.0f} s:")
            time.sleep(5)
            asyncio.run(asyncio.wait_for(arrivals(server, files), 120))


def main():
    with browsing() as browser:
        with serving() as server:
            ours = first_paint(browser, server.url, ".ik-switch .ik-marks svg")
            files = files_of_a_visit(browser, server.url)
        with plain_voila(EMPTY, PREHEAT, *ONLY_WIDGETS) as server:
            baseline = first_paint(browser, server.url, ".noUi-handle")
        compare("First paint, against one slider, preheated", ours, baseline, 1 / 1.5)
    a_class(files)
