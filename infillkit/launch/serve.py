"""The dashboards, served by Voila: to this machine, or with a token to a class."""

import ipaddress
import logging
import os
import secrets
import socket
import tempfile
import threading
import webbrowser

from jupyter_client.provisioning import KernelProvisionerFactory
from traitlets.config import Config
from voila.app import Voila

from infillkit.core.errors import input_error
from infillkit.data import DASHBOARDS, SERVED_AT, TURNS_IN, shipped
from infillkit.launch import forking, prefer_own_jupyter_data
from infillkit.launch.seats import SeatedHandler, Seats

USUAL_PORT = 8866
EXTENSIONS = (
    "anywidget",
    "@jupyter-widgets/jupyterlab-manager",
    "@voila-dashboards/widgets-manager8",
)


class _Server(Voila):
    seats: Seats

    def load_config_file(self, *names: object, **options: object) -> None:
        """A voila.json that happens to lie about must not open this server to others."""

    def init_handlers(self) -> list[tuple[str, type, dict[str, object]]]:
        """A route for each dashboard, in place of the ones that would serve files."""
        *handlers, (_, _, settings) = super().init_handlers()
        pages = []
        for name, route in DASHBOARDS.items():
            own = settings | {"notebook_path": f"{name}.ipynb", "seats": self.seats}
            pages.append((f"{self.server_url}{route}()", SeatedHandler, own))
        # The page that asks for the token is ours too, and needs no files.
        self.app.settings["jinja2_env"] = self.app.settings["voila_jinja2_env"]
        self.seats.watch(self.kernel_manager)
        return [*(it for it in handlers if "/voila/files/" not in it[0]), *pages]


def _is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def _is_sound(token: str) -> bool:
    return len(token) >= 8 and token.isascii() and token.replace("-", "").isalnum()


def token_for(host: str, token: str | None) -> str:
    """Away from loopback there is always one."""
    if token is not None and not _is_sound(token):
        cure = "is too weak or odd. Give 8 or more letters, digits and hyphens."
        raise input_error("--token", None, cure)
    return token or ("" if _is_loopback(host) else secrets.token_hex(12))


def link_to(host: str, port: int, token: str) -> str:
    """The address to give to users."""
    name = f"[{host}]" if ":" in host else host
    if host in ("0.0.0.0", "::"):
        name = socket.gethostname()
    return f"http://{name}:{port}/?token={token}" if token else f"http://{name}:{port}/"


def serve(
    host: str,
    port: int | None,
    token: str | None,
    max_users: int,
    idle_minutes: float,
    browser: bool,
    warm: int = 1,
) -> None:
    """Serve the dashboards until stopped. The arguments are those of the command."""
    prefer_own_jupyter_data()
    token, port = token_for(host, token), _free_port(host, port)
    # Many kernels share the cores, and one thread each is quicker at these sizes anyway.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ[SERVED_AT] = "/"
    turns = tempfile.TemporaryDirectory(prefix="ik")
    os.environ[TURNS_IN] = turns.name
    config = Config()
    config.Voila.update(
        ip=host,
        port=port,
        port_retries=0,
        token=token,
        open_browser=False,
        log_level=logging.ERROR,
        # Without a token, refusing a foreign Host header is what keeps other sites' scripts out.
        tornado_settings={"allow_remote_access": bool(token)},
    )
    config.VoilaConfiguration.update(
        template="infillkit",
        allow_template_override="NO",
        allow_theme_override="NO",
        file_allowlist=[],
        preheat_kernel=True,
        extension_allowlist=list(EXTENSIONS),
    )
    # When a class arrives at once, the usual 4 s for a cell's output pass and leave a blank page.
    config.VoilaExecutor.update(iopub_timeout=120, startup_timeout=180)
    if os.name == "posix" and len(tempfile.gettempdir()) < 30:  # a socket file's path is short
        config.KernelManager.transport = "ipc"
    for name in ("tornado.general", "tornado.access"):  # the second would log links, with the token
        logging.getLogger(name).setLevel(logging.CRITICAL)
    if forking.is_available():
        KernelProvisionerFactory.instance().default_provisioner_name = forking.NAME
    server = _Server(config=config)
    server.seats = Seats(max_users, 60 * idle_minutes, min(warm, max_users))
    server.initialize([str(shipped("dashboards") / "bay.ipynb")])
    link = link_to(host, port, token)
    shared = f"Share this link with up to {max_users} users:"
    said = "infillkit is at" if _is_loopback(host) else shared
    print(f"{said} {link}  (Ctrl-C stops it)", flush=True)
    if browser:
        threading.Timer(1, webbrowser.open, [link]).start()
    with turns:
        server.start()


def _free_port(host: str, wanted: int | None) -> int:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for port in [USUAL_PORT, 0] if wanted is None else [wanted]:
        try:
            with socket.create_server((host, port), family=family) as probe:
                return int(probe.getsockname()[1])
        except OSError as error:
            why = error.strerror or error
    cure = f"cannot be listened on ({why}). Choose another port, or an address of this machine."
    raise input_error("--host, --port", f"{host}:{wanted or USUAL_PORT}", cure)
