"""The options that several commands take."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from infillkit.core.us_units import Units, shown_in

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


def result_options(command: Callable[..., None]) -> Callable[..., None]:
    """Those of a command that prints one case's result: --json, --set and --units."""
    return json_option(set_option(shown_units_option(command)))
