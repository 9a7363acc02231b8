"""Warm kernels of this very Python, for papermill to run notebooks in."""

import asyncio
import contextlib
import os
import subprocess
import tempfile
import threading
from collections.abc import Iterator
from typing import Any

import zmq
from jupyter_client.asynchronous import AsyncKernelClient
from jupyter_client.channels import AsyncZMQSocketChannel
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from jupyter_core.utils import run_sync

_RESET = "__import__('infillkit.reports.reset', fromlist=['reset']).reset(get_ipython())"
_IDLE_SECONDS = 60


class _ShellChannel(AsyncZMQSocketChannel):
    def send(self, msg: dict[str, Any]) -> None:
        """Look for a reply after each send, which can swallow ZeroMQ's one signal that it came.

        papermill sends for an Output widget while it awaits the cell's reply, and would wait on.
        """
        super().send(msg)
        self.socket.get(zmq.EVENTS)  # wakes whoever waits


class Kernel(AsyncKernelManager):
    """A kernel that is started at once, and may run one notebook after another."""

    def __init__(self, cwd: os.PathLike[str] | str | None = None, **environment: str) -> None:
        self._folder = tempfile.TemporaryDirectory(prefix="ik")
        super().__init__(
            # With no folders to search, a user's own "python3" cannot take this one's place.
            kernel_spec_manager=KernelSpecManager(kernel_dirs=[]),
            connection_file=os.path.join(self._folder.name, "kernel.json"),
        )
        # Socket files cannot clash as ports do. Their paths are limited to about 100 bytes.
        if os.name == "posix" and len(os.fsencode(self._folder.name)) < 90:
            self.transport, self.ip = "ipc", os.path.join(self._folder.name, "s")
        self._clients: list[AsyncKernelClient] = []
        # Reports run side by side, so each takes one core.
        env = {"OPENBLAS_NUM_THREADS": "1", **os.environ, **environment}
        run_sync(self.start_kernel)(
            extra_arguments=["--HistoryManager.enabled=False"],
            stdin=subprocess.DEVNULL,
            cwd=cwd,
            env=env,
        )

    def client(self, **settings: object) -> AsyncKernelClient:  # type: ignore[override]
        """Kept, because papermill leaves its sockets open on a kernel that it did not start."""
        self._clients.append(super().client(shell_channel_class=_ShellChannel, **settings))
        return self._clients[-1]

    def close_clients(self) -> None:
        """Close the sockets that were opened to it."""
        while self._clients:
            self._clients.pop().stop_channels()

    def reset(self) -> None:
        """Remove all that the last notebook left behind. Raises RuntimeError if that fails."""

        async def run() -> None:
            client = self.client()
            client.start_channels()
            await client.wait_for_ready(timeout=120)
            asking = client.execute(_RESET, silent=True, reply=True, timeout=120)
            asked = asyncio.ensure_future(asking)
            while not (await asyncio.wait([asked], timeout=0.2))[0]:
                if not await self.is_alive():
                    asked.cancel()
                    raise RuntimeError("The kernel died.")
            reply = asked.result()["content"]
            if reply["status"] != "ok":
                raise RuntimeError(f"The kernel could not be reset: {reply.get('evalue')}")

        try:
            run_sync(run)()
        finally:
            self.close_clients()

    def kill(self) -> None:
        """Safe from any thread. Whoever runs a notebook in it then sees a dead kernel."""
        if process := getattr(self.provisioner, "process", None):
            process.kill()

    def close(self) -> None:
        """End the kernel, and remove its files."""
        self.close_clients()
        if self.has_kernel:
            run_sync(self.shutdown_kernel)(now=True)
        self._folder.cleanup()


class Pool:
    """Lends kernels to threads. One that has failed is never lent again."""

    def __init__(self, **environment: str) -> None:
        self._environment, self._lock = environment, threading.Lock()
        self._idle: list[Kernel] = []
        self._lent: set[Kernel] = set()
        self._closed = False
        self._timer: threading.Timer | None = None

    @contextlib.contextmanager
    def kernel(self, reuse: bool = True) -> Iterator[Kernel]:
        """Lend a clean kernel for the length of a `with` block."""
        lent = self._ready()
        try:
            yield lent
        except BaseException:
            reuse = False
            raise
        finally:
            lent.close_clients()
            with self._lock:
                self._lent.discard(lent)
                if kept := reuse and not self._closed:
                    self._idle.append(lent)
                    self._close_later()
            if not kept:
                lent.close()

    def _ready(self) -> Kernel:
        """A kernel that fails here has cost no row yet, so another takes its place."""
        for attempts_left in (2, 1, 0):
            with self._lock:
                if self._closed:
                    raise RuntimeError("The run was stopped.")
                found = self._idle.pop() if self._idle else None
            found = found or Kernel(**self._environment)
            with self._lock:
                self._lent.add(found)
                if self._closed:
                    found.kill()
            try:
                found.reset()
                break
            except (RuntimeError, TimeoutError):
                self._lent.discard(found)
                found.close()
                if not attempts_left:
                    raise
        assert found is not None
        return found

    def _close_later(self) -> None:
        """On a cluster, nobody says when a run has been killed."""
        if self._timer:
            self._timer.cancel()
        self._timer = threading.Timer(_IDLE_SECONDS, self.close_idle)
        self._timer.daemon = True
        self._timer.start()

    def close_idle(self) -> None:
        """End the kernels that are not lent out."""
        with self._lock:
            idle, self._idle = self._idle, []
        for kernel in idle:
            kernel.close()

    def close(self) -> None:
        """End every kernel, and lend no more."""
        with self._lock:
            self._closed = True
            for kernel in self._lent:
                kernel.kill()
            if self._timer:
                self._timer.cancel()
        self.close_idle()
