"""Starts Voila and JupyterLab."""

import os
from pathlib import Path

JUPYTER_DATA = Path(__file__).parent / "jupyter"


def prefer_own_jupyter_data() -> None:
    """Put our page template and kernel first, ahead of a user's own "python3" kernel.

    Jupyter replaces the kernel's bare "python" with the Python that it runs in.
    """
    others = os.environ.get("JUPYTER_PATH")
    os.environ["JUPYTER_PATH"] = os.pathsep.join(filter(None, [str(JUPYTER_DATA), others]))
