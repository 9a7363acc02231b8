"""The lessons in a folder of the user's own, opened in JupyterLab."""

import shutil
from pathlib import Path

from infillkit.core.errors import input_error
from infillkit.data import FOLDER, shipped
from infillkit.launch import prefer_own_jupyter_data


def copy_workbook(target: Path) -> tuple[int, int]:
    """Copy what is not there yet. Returns how many files were copied, and how many kept."""
    copied = kept = 0
    examples = FOLDER / "examples"
    sources = {"": shipped("notebooks"), "dashboards": shipped("dashboards"), "examples": examples}
    try:
        for name, source in sources.items():
            for file in sorted(source.rglob("*")):
                inside = file.relative_to(source)
                if not file.is_file() or any(part.startswith((".", "_")) for part in inside.parts):
                    continue
                copy = target / name / inside
                if copy.exists() or copy.is_symlink():
                    kept += 1
                else:
                    copy.parent.mkdir(parents=True, exist_ok=True)
                    shutil.copyfile(file, copy)
                    copied += 1
    except OSError as error:
        cure = f"cannot be written ({error.strerror}). Choose another."
        raise input_error("folder", str(target), cure) from None
    return copied, kept


def open_lab(folder: Path, port: int | None, browser: bool) -> None:
    """Run JupyterLab on the folder, at the index of the lessons, until it is stopped."""
    prefer_own_jupyter_data()
    from jupyterlab.labapp import LabApp

    first = min(shipped("notebooks").glob("*.ipynb")).name
    LabApp.launch_instance(
        [
            f"--ServerApp.root_dir={folder.resolve()}",
            f"--LabApp.default_url=/lab/tree/{first}",
            f"--ServerApp.open_browser={browser}",
            "--ServerApp.allow_root=True",  # as in containers; the server is loopback with a token
            # These two would ask the internet for news and updates.
            "--LabApp.news_url=None",
            "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
            "--LabApp.extension_manager=readonly",
            *([] if port is None else [f"--ServerApp.port={port}"]),
        ]
    )
