"""Slow work in a thread, so that the page stays alive. On a shared server it waits its turn."""

import asyncio
import contextlib
import os
import sys
import threading
import time
from collections.abc import Callable, Generator, Iterator
from contextvars import copy_context
from pathlib import Path
from typing import Generic, TypeVar

from infillkit.core import progress
from infillkit.data import TURNS_IN
from infillkit.studies.workers import cores

_Item = TypeVar("_Item")
_EVERY = 0.1  # seconds between looks at the thread
WAITING = "Others are using the server. This run is waiting for its turn."


@contextlib.contextmanager
def turn(stopped: Callable[[], bool], waiting: Callable[[], None]) -> Iterator[None]:
    """Hold one of the server's turns. One core is left for everybody's sliders."""
    import portalocker

    folder = os.environ.get(TURNS_IN)
    while folder and not stopped():
        for number in range(max(cores() - 1, 1)):
            with open(Path(folder) / str(number), "ab") as file:
                try:
                    portalocker.lock(file, portalocker.LOCK_EX | portalocker.LOCK_NB)
                except portalocker.AlreadyLocked:
                    continue
                yield
                return
        waiting()
        time.sleep(0.2)
    yield


class Background(Generic[_Item]):
    """Takes a generator's items in a thread. `show` is called on the page's side, now and then."""

    def __init__(self, items: Generator[_Item, None, None], show: Callable[[], None]) -> None:
        self.latest: _Item | None = None
        self.status = ""  # what it is waiting for
        self.error: Exception | None = None
        self.ended = self.stopped = False
        self._items, self._show = items, show

    def start(self) -> None:
        """Outside a kernel nothing would call back, so there it runs to its end at once."""
        try:
            loop = asyncio.get_running_loop()
        except RuntimeError:
            copy_context().run(self._work)
            self._show()
            return

        def look() -> None:
            ended = self.ended
            self._show()
            if not ended and not self.stopped:
                loop.call_later(_EVERY, look)

        threading.Thread(target=copy_context().run, args=[self._work_gently], daemon=True).start()
        look()

    def _work_gently(self) -> None:
        if sys.platform == "linux":  # where a thread has a priority of its own, and hands it on
            with contextlib.suppress(OSError):
                os.setpriority(os.PRIO_PROCESS, threading.get_native_id(), 10)
        self._work()

    def _work(self) -> None:
        def say(text: str) -> None:
            self.status = text

        progress.listener.set(say)
        try:
            with turn(lambda: self.stopped, lambda: say(WAITING)), contextlib.closing(self._items):
                say("")
                while not self.stopped and (item := next(self._items, None)) is not None:
                    self.latest, self.status = item, ""
        except Exception as error:  # for the page to show
            self.error = error
        self.ended = True
