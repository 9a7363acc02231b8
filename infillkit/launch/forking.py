"""Kernels for the dashboards that are forked from one warm process, on Linux.

A kernel that starts by itself spends seconds on its imports, and keeps its own copy of them. A
forked one starts at once, and shares them with all the others.
"""

import multiprocessing
import os
import sys
import threading
from importlib.metadata import entry_points
from multiprocessing.connection import wait
from multiprocessing.process import BaseProcess
from typing import Any

from jupyter_client.connect import KernelConnectionInfo
from jupyter_client.provisioning import LocalProvisioner

NAME = "infillkit-forking"  # of its entry point


def is_available() -> bool:
    """Other systems cannot fork, or cannot do so safely."""
    installed = entry_points(group="jupyter_client.kernel_provisioners").names
    return sys.platform == "linux" and NAME in installed


def _end_with_the_server() -> None:
    if server := multiprocessing.parent_process():
        wait([server.sentinel])
        os._exit(1)


def _kernel(arguments: list[str], environment: dict[str, str], folder: str | None) -> None:
    import ipywidgets
    from ipykernel.kernelapp import IPKernelApp

    os.setsid()  # so that Ctrl-C reaches the server alone
    os.environ.update(environment)
    os.chdir(folder or ".")
    threading.Thread(target=_end_with_the_server, daemon=True).start()
    # With a parent's handle, a kernel does not print how to connect to it.
    kernel = IPKernelApp.instance(parent_handle=1)
    kernel.initialize([*arguments, "--HistoryManager.enabled=False"])
    ipywidgets.register_comm_target()  # its import did that before there was a kernel
    kernel.start()


class _Forked:
    """A forked process, with what Jupyter uses of a `subprocess.Popen`."""

    stdin = stdout = stderr = None

    def __init__(self, process: BaseProcess) -> None:
        process.start()
        self._process, self.pid = process, process.pid
        self.kill, self.terminate = process.kill, process.terminate

    def poll(self) -> int | None:
        return self._process.exitcode

    def wait(self) -> int | None:
        self._process.join()
        return self.poll()

    def send_signal(self, number: int) -> None:
        if self.pid and self.poll() is None:
            os.kill(self.pid, number)


class ForkingProvisioner(LocalProvisioner):
    """Jupyter's own way to run a local kernel, but for how it starts."""

    async def launch_kernel(self, cmd: list[str], **options: Any) -> KernelConnectionInfo:
        """`cmd` is that of ipykernel, of which only the connection file counts."""
        context = multiprocessing.get_context("forkserver")
        context.set_forkserver_preload(["infillkit.launch.warm"])
        # Voila's keys are enums of its own, and each kernel would import all of Voila to read them.
        environment = {getattr(key, "value", key): it for key, it in options.get("env", {}).items()}
        arguments = cmd[cmd.index("-f") :], environment, options.get("cwd")
        forked = _Forked(context.Process(target=_kernel, args=arguments, daemon=True))
        self.process, self.pid = forked, forked.pid  # type: ignore[assignment]
        return self.connection_info
