"""Plain Voila on a notebook of one cell, as a baseline."""

import contextlib
import os
import socket
import sys
import tempfile
from pathlib import Path

import nbformat

from infillkit.launch import JUPYTER_DATA
from support.web import serving


@contextlib.contextmanager
def plain_voila(code, *options):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "baseline.ipynb"
        kernel = {
            "kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}
        }
        nbformat.write(
            nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)], metadata=kernel), path
        )
        # Our template, only because Voila's own waits for sheets from the internet.
        command = [
            sys.executable,
            "-m",
            "voila",
            path,
            "--no-browser",
            f"--port={port}",
            "--template=infillkit",
        ]
        with serving(
            [*command, *options], env=os.environ | {"JUPYTER_PATH": str(JUPYTER_DATA)}
        ) as server:
            yield server
