"""Each open page has a kernel. This limits how many there are, and ends those left behind."""

import asyncio
import re
import time
from typing import Any
from weakref import WeakKeyDictionary

from jupyter_core.utils import ensure_async
from tornado import web
from tornado.ioloop import IOLoop, PeriodicCallback
from voila.tornado.handler import TornadoVoilaHandler

_LOADING, _GONE = 180, 15  # seconds without a page: before it has first connected, and after
_KERNEL = re.compile(r'"kernelId": "([\w-]+)"')  # Voila tells only the page which kernel it got


class Seats:
    """Counts the open pages, up to `most`."""

    def __init__(self, most: int, idle_seconds: float, warm: int = 1) -> None:
        self.most, self._idle_seconds, self._warm = most, idle_seconds, warm
        self.arriving = 0
        self._seated: set[str] = set()
        self._deadlines: dict[str, float] = {}  # for a page to be connected
        self._first_seen: dict[str, float] = {}
        self._processes: WeakKeyDictionary[object, int] = WeakKeyDictionary()  # of warm kernels

    def watch(self, manager: Any) -> None:
        """Start ending the kernels of Voila's manager whose pages are gone or idle."""
        self._manager, notify = manager, manager.notify_disconnect

        def disconnected(kernel: str) -> None:
            notify(kernel)
            if kernel in self._deadlines:
                self._deadlines[kernel] = time.time() + _GONE

        manager.notify_disconnect = disconnected
        PeriodicCallback(self._cull, 2000).start()
        if self._warm > 1:
            IOLoop.current().add_callback(self._warm_up)

    async def _warm_up(self) -> None:
        """Make the class's kernels, a few at a time. Afterwards only one is made good again."""
        manager, pools = self._manager, self._manager.kernel_pools_config
        pool, usual = manager._pools[manager.notebook_path], pools["default"]
        for _ in range(self._warm - 1):
            pools["default"] = usual | {"pool_size": len(pool) + 1}
            manager.fill_if_needed(delay=0, notebook_name=manager.notebook_path)
            pools["default"] = usual
            if pool[:-1]:
                await (await pool[-2])["task"]
        for task in list(pool):
            await (await task)["task"]
        print(f"{self._warm} kernels are warm. The class can come.", flush=True)

    def _in_use(self) -> list[str]:
        """Without the kernel that is kept warm for the next visitor."""
        tasks = [task for pool in self._manager._pools.values() for task in pool]
        warm = {it.result()["kernel_id"] for it in tasks if it.done() and not it.exception()}
        return [kernel for kernel in self._manager.list_kernel_ids() if kernel not in warm]

    async def replace_dead_spares(self) -> None:
        """A warm kernel that has died has lost the widgets that its ready page refers to."""
        for notebook, pool in self._manager._pools.items():
            for task in [it for it in pool if it.done()]:
                kernel = "" if task.exception() else task.result()["kernel_id"]
                if kernel in self._manager and await self._is_sound(kernel):
                    continue
                if task in pool:
                    pool.remove(task)
                    self._manager.fill_if_needed(delay=0, notebook_name=notebook)
                    if kernel in self._manager:
                        await ensure_async(self._manager.shutdown_kernel(kernel, now=True))

    async def _is_sound(self, kernel: str) -> bool:
        """Alive, and not started anew: Jupyter does that to a dead kernel within seconds."""
        found = self._manager.get_kernel(kernel)
        process = found.provisioner.pid
        first = self._processes.setdefault(found, process)
        return first == process and await ensure_async(found.is_alive())

    def is_full(self) -> bool:
        """A page that is still being rendered counts once, whether or not it has its kernel."""
        return len(self._seated.intersection(self._in_use())) + self.arriving >= self.most

    def seat(self, kernel: str) -> None:
        """Its page has been sent."""
        self._seated.add(kernel)
        self._expect(kernel)

    def _expect(self, kernel: str) -> None:
        self._first_seen[kernel] = time.time()
        self._deadlines[kernel] = time.time() + _LOADING

    async def _cull(self) -> None:
        await self.replace_dead_spares()
        in_use = self._in_use()
        for kernel in self._deadlines.keys() - in_use:
            del self._deadlines[kernel], self._first_seen[kernel]
            self._seated.discard(kernel)
        for kernel in in_use:
            if kernel not in self._deadlines:  # its page may never be finished
                self._expect(kernel)
            elif kernel in self._manager and self._is_left(kernel):
                await ensure_async(self._manager.shutdown_kernel(kernel))

    def _is_left(self, kernel: str) -> bool:
        now, active = time.time(), self._first_seen[kernel]
        if kernel not in self._seated:
            return now > self._deadlines[kernel] and not self.arriving
        active = max(active, self._manager.get_kernel(kernel).last_activity.timestamp())
        connected = self._manager.kernel_model(kernel)["connections"]
        is_gone = not connected and now > self._deadlines[kernel]
        return is_gone or now > active + self._idle_seconds


class SeatedHandler(TornadoVoilaHandler):
    """Voila's page, for those who get a seat."""

    def initialize(self, **settings: Any) -> None:
        """Take the seats out of the route's settings."""
        self._seats: Seats = settings.pop("seats")
        super().initialize(**settings)

    @web.authenticated
    async def get(self, path: str = "") -> None:
        """Send the page, or say that the server is full."""
        for _ in range(15):  # after a reload, the old page's seat is free in a moment
            if not self._seats.is_full():
                break
            await asyncio.sleep(0.2)
        else:
            self.set_status(503)
            await self.finish(self.render_template("full.html", most=self._seats.most))
            return
        self._seats.arriving += 1
        kernel = None
        try:
            await self._seats.replace_dead_spares()
            async for html in self.get_generator(path):
                kernel = kernel or _KERNEL.search(html)
                self.write(html)
                self.flush()
        finally:
            self._seats.arriving -= 1
            if kernel:
                self._seats.seat(kernel[1])
