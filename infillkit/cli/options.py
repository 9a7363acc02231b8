"""What several commands take, and how they print."""

import contextlib
import json
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, cast

import click

from infillkit.core.errors import input_error
from infillkit.core.result import Result
from infillkit.core.us_units import Units, shown_in
from infillkit.files.base import over_base
from infillkit.files.case_file import read_entries
from infillkit.inputs.bay import Case
from infillkit.inputs.building import Building, case_of
from infillkit.inputs.editing import edited
from infillkit.inputs.keys import Entries

PATH = click.Path(path_type=Path)
json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON.")
set_option = click.option(
    "--set", "settings", multiple=True, metavar="KEY=VALUE", help="Change an input: load.angle=30."
)


def _show_in(context: click.Context, _: click.Parameter, units: str) -> None:
    context.with_resource(shown_in(units))


_UNITS: dict[str, Any] = {
    "type": click.Choice([it.value for it in Units], case_sensitive=False),
    "default": "si",
    "help": "us shows kip, in and psi. JSON and case files stay in SI.",
}
units_option = click.option("--units", **_UNITS)
# For a command that only prints: all that it writes for a reader is converted.
shown_units_option = click.option("--units", expose_value=False, callback=_show_in, **_UNITS)
panel_option = click.option("--panel", is_flag=True, help="Add the wall's stress field.")
simulate_option = click.option("--simulate", is_flag=True, help="Add the virtual test.")
jobs_option = click.option(
    "--jobs", type=click.IntRange(1, 256), help="Runs at once; one for each core."
)
scheduler_option = click.option(
    "--scheduler", metavar="ADDRESS", help="Run on this Dask cluster (needs the extra `cluster`)."
)
base_option = click.option(
    "--base", type=PATH, metavar="FILE", help="A case that supplies what is left out."
)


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


def not_over(out: Path, source: Path, option: str = "--out") -> Path:
    """The path to write to, unless it is the input file."""
    if out.exists() and out.samefile(source):
        raise input_error(option, str(out), "is the input file itself. Choose another name.")
    return out


def show(result: Result, as_json: bool) -> None:
    """Print a result as its table, or as JSON."""
    click.echo(json_text(result.to_dict()) if as_json else str(result))


def json_text(values: object) -> str:
    """Strict JSON, which has no NaN."""
    return json.dumps(values, indent=2, allow_nan=False)


def read_bay(file: Path, settings: tuple[str, ...]) -> Case:
    """For the commands that take only a bay. What they call tells a building why not."""
    return cast(Case, read_case(file, settings))


@contextlib.contextmanager
def progress_bar(wanted: bool = True) -> Iterator[Callable[[float], None]]:
    """A bar on standard error, and the function that moves it to a share from 0 to 1."""
    from tqdm import tqdm

    look = "{percentage:3.0f}% |{bar}| {elapsed}"
    with tqdm(total=1, bar_format=look, leave=False, delay=1, disable=not wanted) as bar:
        yield lambda share: bar.update(share - bar.n)
