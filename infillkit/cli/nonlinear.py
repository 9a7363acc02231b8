"""Commands for the nonlinear models."""

from pathlib import Path
from typing import Any, cast

import click

from infillkit.cli.console import check_new, not_over, progress_bar, read_bay, read_case, show
from infillkit.cli.options import (
    PATH,
    jobs_option,
    result_options,
    scheduler_option,
)
from infillkit.core.errors import input_error
from infillkit.core.text import figure
from infillkit.core.us_units import in_units
from infillkit.files.earthquakes import fragility, shake
from infillkit.files.text import write_file
from infillkit.inputs.building import Building
from infillkit.methods.past_yield.push import PATTERNS, push
from infillkit.methods.simulation.assess import Simulation
from infillkit.studies.assessment import assess
from infillkit.studies.earthquakes import Earthquakes
from infillkit.studies.fragility import Fragility
from infillkit.studies.virtual_test import simulate


@click.command("simulate")
@click.argument("file", type=PATH)
@click.option(
    "--drift", metavar="PCT", help="Where the push ends; 2%, or 4% where the frame decides."
)
@click.option("--angle", metavar="DEG", help="Push at this angle to the wall, in 3D.")
@click.option("--cyclic", is_flag=True, help="Two cycles at each of ten growing drifts.")
@click.option("--cycles", metavar="PCT,...", help="Your own drift for each cycle.")
@click.option(
    "--then-out-of-plane", metavar="PCT", help="After the cycles, push out of plane to this drift."
)
@click.option("--angles", metavar="DEG,...", help="Push at each, and give the bay's own k.")
@click.option(
    "--opening-ratios",
    metavar="RATIO,...",
    help="With --angles: its own contour, such as 0.1,0.2,0.3.",
)
@click.option("--courses", type=int, help="Blocks over the wall's height.  [default: 12]")
@click.option("--steps", type=int, help="Time steps of a push.")
@jobs_option
@scheduler_option
@click.option(
    "--keep", type=PATH, metavar="DIR", help="With --angles: where finished runs are kept."
)
@click.option("--animation", type=PATH, metavar="GIF", help="Write the run as an animation.")
@result_options
def simulate_command(
    file: Path,
    cyclic: bool,
    cycles: str | None,
    animation: Path | None,
    as_json: bool,
    settings: tuple[str, ...],
    **options: Any,
) -> None:
    """The virtual test: push a bay of blocks and joints until it breaks."""
    if animation and (options["angles"] or animation.suffix.lower() != ".gif"):
        cure = "is for one run, and its name must end in .gif."
        raise input_error("--animation", str(animation), cure)
    case = read_bay(file, settings)
    with progress_bar() as progress:
        found = simulate(case, cyclic=cycles or cyclic, progress=progress, **options)
    if animation and isinstance(found, Simulation):
        from infillkit.views.simulation.view import film

        write_file(not_over(animation, file, "--animation"), film(found))
    show(found, as_json)


_building = click.argument("file", metavar="BUILDING", type=PATH)
_records = click.argument("records", metavar="[RECORD]...", type=PATH, nargs=-1)
_unit = click.option(
    "--unit", help="Of the accelerations, for files that state none: g, m/s2 or cm/s2."
)
_step = click.option(
    "--step", metavar="S", help="Seconds between points, for files that state none."
)
_seed = click.option("--seed", type=int, default=0, help="Of the artificial records.")
_report = click.option(
    "--report",
    type=PATH,
    metavar="HTML",
    help="Write the building's report, with this result in it.",
)


def _read_building(file: Path, settings: tuple[str, ...]) -> Building:
    """What it is given to tells a bay why not."""
    return cast(Building, read_case(file, settings))


def _hand_over(found: Earthquakes | Fragility, report: Path | None, as_json: bool) -> None:
    if report:
        from infillkit.reports.page import result_page
        from infillkit.views.standalone import standalone_section

        write_file(report, result_page(assess(found.case), [standalone_section(found)]))
    show(found, as_json)


@click.command("push")
@_building
@click.option(
    "--pattern",
    type=click.Choice(PATTERNS, case_sensitive=False),
    default=PATTERNS[0],
    show_default=True,
)
@click.option("--direction", default="from_left", show_default=True, help="Or from_right.")
@result_options
def push_command(
    file: Path, pattern: str, direction: str, as_json: bool, settings: tuple[str, ...]
) -> None:
    """Push a building until it collapses, and judge it at the site's target displacement."""
    found = push(_read_building(file, settings), pattern, direction=direction)
    show(found, as_json)
    if not as_json:
        click.echo("\nEvents:")
        for event in found.events:
            at = f"{figure(event.roof, 3)} mm and {figure(event.base_shear, 3)} kN"
            click.echo(in_units(f"- {event.text()}, at {at}"))


@click.command("shake")
@_building
@_records
@click.option("--scale", default="1", metavar="X", help="A factor on every record.")
@_unit
@_step
@_seed
@click.option("--time-step", metavar="S", help="The longest step of the analysis.")
@jobs_option
@_report
@result_options
def shake_command(
    file: Path, report: Path | None, as_json: bool, settings: tuple[str, ...], **options: Any
) -> None:
    """Shake a building with each record, or with artificial ones for its site."""
    check_new("--report", report, ".html")
    with progress_bar() as progress:
        found = shake(_read_building(file, settings), progress=progress, **options)
    _hand_over(found, report, as_json)


@click.command("fragility")
@_building
@_records
@_unit
@_step
@_seed
@jobs_option
@scheduler_option
@click.option("--keep", type=PATH, metavar="DIR", help="Where finished records are kept.")
@_report
@result_options
def fragility_command(
    file: Path, report: Path | None, as_json: bool, settings: tuple[str, ...], **options: Any
) -> None:
    """The chance of each damage state, against the peak ground acceleration."""
    check_new("--report", report, ".html")
    with progress_bar() as progress:
        found = fragility(_read_building(file, settings), progress=progress, **options)
    _hand_over(found, report, as_json)


COMMANDS = [simulate_command, push_command, shake_command, fragility_command]
