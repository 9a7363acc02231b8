"""Commands for the nonlinear models."""

from pathlib import Path
from typing import Any

import click

from infillkit.cli.options import (
    PATH,
    jobs_option,
    json_option,
    not_over,
    progress_bar,
    read_bay,
    scheduler_option,
    set_option,
    show,
    shown_units_option,
)
from infillkit.core.errors import input_error
from infillkit.files.text import write_file
from infillkit.methods.simulation.assess import Simulation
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
@json_option
@set_option
@shown_units_option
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
        raise input_error(
            "--animation", str(animation), "is for one run, and its name must end in .gif."
        )
    with progress_bar() as progress:
        found = simulate(
            read_bay(file, settings), cyclic=cycles or cyclic, progress=progress, **options
        )
    if animation and isinstance(found, Simulation):
        from infillkit.views.simulation.view import film

        write_file(not_over(animation, file, "--animation"), film(found))
    show(found, as_json)


COMMANDS = [simulate_command]
