"""Published tables, example cases, and the notebooks that ship with the package."""

import csv
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

VERSION = "0.3.0"
FOLDER = Path(__file__).parent
# Each notebook's route.
DASHBOARDS = {"bay": "", "building": "building", "what-if": "what-if", "evidence": "evidence"}
SERVED_AT = "INFILLKIT_BASE_URL"  # set for the kernels of `infillkit serve`
TURNS_IN = "INFILLKIT_TURNS"  # likewise: the folder in which their slow runs take turns


@cache
def read_csv(name: str) -> tuple[dict[str, str], ...]:
    """Rows of a shipped table, whose leading # lines name its source."""
    lines = (FOLDER / name).read_text(encoding="utf-8").splitlines()
    return tuple(csv.DictReader(line for line in lines if not line.startswith("#")))


@cache
def read_toml(name: str) -> dict[str, Any]:
    """The content of a shipped TOML file. Do not change it: it is cached."""
    return tomllib.loads((FOLDER / name).read_text(encoding="utf-8"))


def example_files() -> dict[str, Path]:
    """The examples' files, by name."""
    return {path.stem: path for path in sorted((FOLDER / "examples").glob("*.toml"))}


def shipped(folder: str) -> Path:
    """`notebooks` or `dashboards`: inside the package in a wheel, beside it in a checkout."""
    packed = FOLDER / folder
    return packed if packed.is_dir() else FOLDER.parents[1] / folder
