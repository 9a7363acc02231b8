"""Each open page has a kernel. This limits how many there are, and ends those left behind."""

import asyncio
import time
from typing import Any

from jupyter_core.utils import ensure_async
from tornado import web
from tornado.ioloop import PeriodicCallback
from voila.tornado.handler import TornadoVoilaHandler

_LOADING, _GONE = 180, 15  # seconds without a page: before it has first connected, and after


class Seats:
    def __init__(self, most: int, idle_seconds: float) -> None:
        self.most, self._idle_seconds = most, idle_seconds
        self.arriving = 0
        self._deadlines: dict[str, float] = {}  # for a page to be connected
        self._first_seen: dict[str, float] = {}

    def watch(self, manager: Any) -> None:
        self._manager = manager
        PeriodicCallback(self._cull, 2000).start()

    def _in_use(self) -> list[str]:
        """Without the kernel that is kept warm for the next visitor."""
        tasks = [task for pool in self._manager._pools.values() for task in pool]
        warm = {
            task.result()["kernel_id"] for task in tasks if task.done() and not task.exception()
        }
        return [kernel for kernel in self._manager.list_kernel_ids() if kernel not in warm]

    def is_full(self) -> bool:
        """A page that is still being rendered counts, whether or not its kernel has started."""
        return len(set(self._in_use()) & self._deadlines.keys()) + self.arriving >= self.most

    def seat_the_new(self) -> None:
        for kernel in self._in_use():
            if (
                kernel not in self._deadlines
                and self._manager.kernel_model(kernel)["execution_state"] == "idle"
            ):
                self._first_seen[kernel] = time.time()
                self._deadlines[kernel] = time.time() + _LOADING

    async def _cull(self) -> None:
        self.seat_the_new()
        now, in_use = time.time(), self._in_use()
        for kernel in list(self._deadlines):
            if kernel not in in_use or kernel not in self._manager:
                del self._deadlines[kernel], self._first_seen[kernel]
                continue
            if self._manager.kernel_model(kernel)["connections"]:
                self._deadlines[kernel] = now + _GONE
            active = max(
                self._manager.get_kernel(kernel).last_activity.timestamp(), self._first_seen[kernel]
            )
            if now > min(self._deadlines[kernel], active + self._idle_seconds):
                await ensure_async(self._manager.shutdown_kernel(kernel))


class SeatedHandler(TornadoVoilaHandler):
    def initialize(self, **settings: Any) -> None:
        self._seats: Seats = settings.pop("seats")
        super().initialize(**settings)

    @web.authenticated
    async def get(self, path: str = "") -> None:
        for _ in range(15):  # after a reload, the old page's seat is free in a moment
            if not self._seats.is_full():
                break
            await asyncio.sleep(0.2)
        else:
            self.set_status(503)
            await self.finish(self.render_template("full.html", most=self._seats.most))
            return
        self._seats.arriving += 1
        try:
            await super().get(path)
        finally:
            self._seats.arriving -= 1
            self._seats.seat_the_new()
