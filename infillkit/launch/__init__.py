"""Starts Voila and JupyterLab."""

import os
from pathlib import Path

JUPYTER_DATA = Path(__file__).parent / "jupyter"


def prefer_own_jupyter_data() -> None:
    """Put our template, settings and kernel first, ahead of a user's own "python3" kernel.

    Jupyter replaces the kernel's bare "python" with the Python that it runs in.
    """
    for name in ("JUPYTER_PATH", "JUPYTER_CONFIG_PATH"):
        os.environ[name] = os.pathsep.join(filter(None, [str(JUPYTER_DATA), os.environ.get(name)]))
