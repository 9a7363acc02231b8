"""The dashboards, served by Voila."""

import logging
import os
import socket
import tempfile
import threading
import webbrowser
from typing import Any

from traitlets.config import Config
from voila.app import Voila

from infillkit.data import DASHBOARDS, SERVED_AT, shipped
from infillkit.launch import prefer_own_jupyter_data
from infillkit.model.errors import refusal

HOST = "127.0.0.1"
USUAL_PORT = 8866
IDLE_SECONDS = 300  # after its page has gone without saying so


class _Server(Voila):
    def load_config_file(self, *names: Any, **options: Any) -> None:
        """A voila.json that happens to lie about must not open this server to others."""

    def init_handlers(self) -> list[Any]:
        """A route for each dashboard, ahead of the one that takes everything else."""
        *handlers, (_, handler, settings) = rest = super().init_handlers()
        pages = [
            (f"{self.server_url}{route}()", handler, settings | {"notebook_path": f"{name}.ipynb"})
            for name, route in DASHBOARDS.items()
        ]
        return [*handlers, *pages, rest[-1]]


def serve(port: int | None = None, browser: bool = True) -> None:
    prefer_own_jupyter_data()
    os.environ[SERVED_AT] = "/"
    port = _free_port(port)
    config = Config()
    config.Voila.update(
        ip=HOST,
        port=port,
        port_retries=0,
        open_browser=False,
        log_level=logging.ERROR,
        tornado_settings={"allow_remote_access": False},  # refuses a foreign Host header
    )
    config.VoilaConfiguration.update(
        template="infillkit",
        allow_template_override="NO",
        allow_theme_override="NO",
        file_allowlist=[],
        preheat_kernel=True,
        extension_allowlist=[
            "@jupyter-widgets/jupyterlab-manager",
            "@voila-dashboards/widgets-manager8",
        ],
    )
    config.MappingKernelManager.update(cull_idle_timeout=IDLE_SECONDS, cull_interval=30)
    if os.name == "posix" and len(tempfile.gettempdir()) < 30:  # a socket file's path is short
        config.KernelManager.transport = "ipc"
    logging.getLogger("tornado.general").setLevel(logging.ERROR)
    server = _Server(config=config)
    server.initialize([str(shipped("dashboards") / "bay.ipynb")])
    address = f"http://{HOST}:{port}/"
    print(f"infillkit is at {address}  (Ctrl-C stops it)", flush=True)
    if browser:
        threading.Timer(1, webbrowser.open, [address]).start()
    server.start()


def _free_port(wanted: int | None) -> int:
    for port in [USUAL_PORT, 0] if wanted is None else [wanted]:
        try:
            with socket.create_server((HOST, port)) as probe:
                return int(probe.getsockname()[1])
        except OSError:
            continue
    raise refusal("--port", wanted, "is in use or not allowed. Choose another, or leave it out.")
