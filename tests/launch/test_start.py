"""start.py gets to a working .venv from whatever it finds there."""

import runpy
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

START = Path(__file__).resolve().parents[2] / "start.py"


@pytest.mark.parametrize(
    "found", [None, [], ["--without-pip"]], ids=["nothing", "the user's own", "half made"]
)
def test_the_environment_ends_up_with_pip(tmp_path, found):
    folder = tmp_path / ".venv"
    if found is not None:
        subprocess.run([sys.executable, "-m", "venv", *found, folder], check=True)
        (folder / "mine.txt").write_text("kept")
    start = runpy.run_path(shutil.copy(START, tmp_path))

    start["make_environment"]()

    pip = subprocess.check_output([start["PYTHON"], "-m", "pip", "--version"], text=True)
    assert str(folder) in pip
    assert found is None or (folder / "mine.txt").read_text() == "kept"
