"""Commands on a case file or a table of cases."""

import sys
from pathlib import Path
from typing import cast

import click

from infillkit.cli.console import json_text, not_over, pairs, read_case, read_inputs, show
from infillkit.cli.options import (
    PATH,
    base_option,
    json_option,
    panel_option,
    result_options,
    set_option,
    shown_units_option,
    simulate_option,
)
from infillkit.core.errors import InputError
from infillkit.core.result import Result
from infillkit.files.brace import brace_csv, brace_text, strut
from infillkit.files.opensees import TARGETS, export
from infillkit.files.points import fit_table
from infillkit.files.schedule import read_schedule, told
from infillkit.files.table import SUFFIXES
from infillkit.files.text import read_file, write_file
from infillkit.inputs.bay import Case
from infillkit.inputs.building import Building
from infillkit.studies.assessment import assess
from infillkit.studies.sensitivity import sensitivity


@click.command("assess")
@click.argument("file", type=PATH)
@json_option
@set_option
@click.option("--sensitivity", "key", metavar="KEY", help="Vary this input in the five mechanisms.")
@base_option
@panel_option
@simulate_option
@shown_units_option
def assess_command(
    file: Path,
    as_json: bool,
    settings: tuple[str, ...],
    key: str | None,
    base: Path | None,
    panel: bool,
    simulate: bool,
) -> None:
    """Print the results for a case file, or for each row of a table."""

    def run(case: Case | Building) -> Result:
        if key is not None:
            return sensitivity(cast(Case, case), key)
        return assess(case, panel=panel, simulate=simulate)

    if file.suffix.lower() not in SUFFIXES and not file.is_dir():
        show(run(read_case(file, settings, base)), as_json)
        return
    results, found = [], list[str]()
    for place, name, case, faults in read_schedule(file, base, pairs(settings)):
        try:
            result = None if case is None else run(case)
        except InputError as error:
            result, faults = None, [f"{place}: {problem}" for problem in error.problems]
        if result is None:
            found += faults
        elif not as_json:
            click.echo(f"{result}\n")
        results.append({"name": name, "errors": faults} if result is None else result.to_dict())
    if as_json:
        click.echo(json_text(results))
    for fault in told(found):
        click.echo(fault, err=True)
    sys.exit(int(bool(found)))


@click.command("strut")
@click.argument("file", type=PATH)
@result_options
@click.option("--out", type=PATH, metavar="CSV", help="Write the brace's table here too.")
def strut_command(file: Path, as_json: bool, settings: tuple[str, ...], out: Path | None) -> None:
    """A wall's brace for ETABS, SAP2000 or OpenSees. It needs no bars or steel."""
    found = strut(read_inputs(file, settings))
    if out:
        write_file(not_over(out, file), brace_csv(found))
    if not as_json:
        click.echo(brace_text(found))
    show(found, as_json)


@click.command("export")
@click.argument("file", type=PATH)
@click.option("--to", type=click.Choice(TARGETS), default=TARGETS[0], show_default=True)
@click.option("--out", required=True, type=PATH, metavar="FILE", help="The file to write.")
@set_option
@shown_units_option
def export_command(file: Path, to: str, out: Path, settings: tuple[str, ...]) -> None:
    """Write a bay or a building as an OpenSeesPy script, or a bay's strut as a CSV table."""
    export(read_case(file, settings), not_over(out, file), to)
    click.echo(out)


@click.command()
@click.argument("points", type=PATH)
@json_option
def fit(points: Path, as_json: bool) -> None:
    """Fit the load-angle curve to a table of angle and k.

    With a column opening_ratio as well, fit a and b of k_o.
    """
    show(fit_table(read_file(points), str(points)), as_json)


COMMANDS = [assess_command, strut_command, export_command, fit]
