"""What the commands share: reading their files, and printing their results."""

import contextlib
import json
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import cast

import click

from infillkit.core.errors import input_error
from infillkit.core.result import Result
from infillkit.files.base import over_base
from infillkit.files.case_file import read_entries
from infillkit.inputs.bay import Case
from infillkit.inputs.building import Building, case_of
from infillkit.inputs.editing import edited
from infillkit.inputs.keys import Entries


def pairs(settings: tuple[str, ...], option: str = "--set") -> dict[str, str]:
    """The KEY=VALUE words of a repeated option, as a mapping."""
    found: dict[str, str] = {}
    for setting in settings:
        key, equals, value = setting.partition("=")
        if not equals:
            raise input_error(option, setting, "has no value. Write KEY=VALUE, like load.angle=30.")
        if key.strip().lower() in found:
            raise input_error(option, setting, "repeats a key. Give each once.")
        found[key.strip().lower()] = value
    return found


def read_inputs(file: Path, settings: tuple[str, ...], base: Path | None = None) -> Entries:
    """A case file's entries, over its base and with the changes of --set."""
    own = read_entries(file)
    return edited(over_base(read_entries(base) if base else {}, own) | own, pairs(settings))


def read_case(file: Path, settings: tuple[str, ...], base: Path | None = None) -> Case | Building:
    """The same as a case."""
    return case_of(read_inputs(file, settings, base))


def read_bay(file: Path, settings: tuple[str, ...]) -> Case:
    """For the commands that take only a bay. What they call tells a building why not."""
    return cast(Case, read_case(file, settings))


def not_over(out: Path, source: Path, option: str = "--out") -> Path:
    """The path to write to, unless it is the input file."""
    if out.exists() and out.samefile(source):
        raise input_error(option, str(out), "is the input file itself. Choose another name.")
    return out


def show(result: Result, as_json: bool) -> None:
    """Print a result as its table, or as JSON."""
    click.echo(json_text(result.to_dict()) if as_json else str(result))


def check_new(name: str, path: Path | None, suffix: str) -> None:
    """Raise InputError unless a file may be written there."""
    if path and (path.exists() or path.suffix.lower() != suffix):
        cure = f"is there already, or is no {suffix} name. Choose another."
        raise input_error(name, str(path), cure)


def json_text(values: object) -> str:
    """Strict JSON, which has no NaN."""
    return json.dumps(values, indent=2, allow_nan=False)


@contextlib.contextmanager
def progress_bar(wanted: bool = True) -> Iterator[Callable[[float], None]]:
    """A bar on standard error, and the function that moves it to a share from 0 to 1."""
    from tqdm import tqdm

    look = "{percentage:3.0f}% |{bar}| {elapsed}"
    with tqdm(total=1, bar_format=look, leave=False, delay=1, disable=not wanted) as bar:
        yield lambda share: bar.update(share - bar.n)
