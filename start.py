"""Set infillkit up in .venv, then run it. Needs nothing but Python.

python start.py              serve the dashboard
python start.py test [...]   run the tests; with --quick, those that take about a minute
python start.py COMMAND ...  run any other infillkit command
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def make_environment() -> None:
    """See that .venv has Python and pip. It may be the user's own, or left half made."""
    if not PYTHON.exists():
        venv.create(VENV, symlinks=os.name != "nt")
    if subprocess.run([str(PYTHON), "-m", "pip", "--version"], capture_output=True).returncode:
        subprocess.run([str(PYTHON), "-m", "ensurepip"], check=True, stdout=subprocess.DEVNULL)


def set_up(extras: str) -> None:
    """Install, unless this pyproject.toml has been installed already."""
    stamp = VENV / f"installed{extras}"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes()).hexdigest()
    if stamp.exists() and stamp.read_text() == wanted:
        return
    print("Setting up in .venv. The first time, this takes a few minutes.", flush=True)
    try:
        make_environment()
        install = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-e"]
        subprocess.run([str(PYTHON), *install, f".{extras}"], cwd=ROOT, check=True)
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(
            f"The set-up failed: {error}\nIt needs the internet, and on Debian the package "
            "python3-venv. To start afresh, delete the folder .venv."
        )
    stamp.write_text(wanted)


def main(arguments: list) -> None:
    if sys.version_info < (3, 11):  # noqa: UP036 - this file is what an old Python meets first
        sys.exit(f"infillkit needs Python 3.11 or newer, and this is {sys.version.split()[0]}.")
    if arguments[:1] == ["test"]:
        set_up("[test]")
        os.chdir(ROOT)
        command = ["pytest", "--numprocesses=2", "--dist=loadfile", *arguments[1:]]
    else:
        set_up("")
        if any(argument.startswith("--scheduler") for argument in arguments):
            set_up("[cluster]")
        named = arguments and (not arguments[0].startswith("-") or arguments[0] == "--help")
        command = ["infillkit", *([] if named else ["serve"]), *arguments]
    command = [str(PYTHON), "-m", *command]
    if os.name == "nt":
        sys.exit(subprocess.call(command))
    os.execv(PYTHON, command)


if __name__ == "__main__":
    main(sys.argv[1:])
