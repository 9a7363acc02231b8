"""A kernel of this very Python, for papermill to run notebooks in."""

import os
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from jupyter_core.utils import run_sync


class _Kernel(AsyncKernelManager):
    """Keeps its clients: papermill leaves their sockets open on a kernel that it did not start."""

    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)
        self.clients: list[Any] = []

    def client(self, **settings: Any) -> Any:
        self.clients.append(super().client(**settings))
        return self.clients[-1]

    def close_clients(self) -> None:
        while self.clients:
            self.clients.pop().stop_channels()


@contextmanager
def kernel(cwd: os.PathLike[str] | None = None) -> Iterator[_Kernel]:
    with tempfile.TemporaryDirectory(prefix="ik") as folder:
        manager = _Kernel(
            # With no folders to search, a user's own "python3" cannot take this one's place.
            kernel_spec_manager=KernelSpecManager(kernel_dirs=[]),
            connection_file=os.path.join(folder, "kernel.json"),
        )
        # Socket files cannot clash as ports do. Their paths are limited to about 100 bytes.
        if os.name == "posix" and len(os.fsencode(folder)) < 90:
            manager.transport, manager.ip = "ipc", os.path.join(folder, "s")
        run_sync(manager.start_kernel)(
            extra_arguments=["--HistoryManager.enabled=False"], stdin=subprocess.DEVNULL, cwd=cwd
        )
        try:
            yield manager
        finally:
            manager.close_clients()
            if manager.has_kernel:
                run_sync(manager.shutdown_kernel)(now=True)
