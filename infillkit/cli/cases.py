"""Commands on a case file or a table of cases."""

import sys
from pathlib import Path
from typing import Any

import click

from infillkit.cli.options import PATH, json_option, not_over, pairs, read_case, set_option, show
from infillkit.files.opensees import TARGETS, export
from infillkit.files.table import bay_of, fit_table, read_bays
from infillkit.files.text import read_text
from infillkit.model.case import Case
from infillkit.model.document import changed
from infillkit.model.errors import InputError
from infillkit.studies.assessment import assess
from infillkit.studies.sensitivity import sensitivity


@click.command("assess")
@click.argument("file", type=PATH)
@json_option
@set_option
@click.option("--sensitivity", "key", metavar="KEY", help="Vary this input in the five mechanisms.")
def assess_command(file: Path, as_json: bool, settings: tuple[str, ...], key: str | None) -> None:
    """Print the results for a case file, or for each row of a table."""

    def run(case: Case) -> Any:
        return assess(case) if key is None else sensitivity(case, key)

    if file.suffix.lower() not in (".csv", ".tsv"):
        show(run(read_case(file, settings)), as_json)
        return
    results, failed = [], False
    for row in read_bays(read_text(file), str(file)):
        try:
            result = run(bay_of(row._replace(cells=changed(row.cells, pairs(settings)))))
        except InputError as error:
            failed = True
            faults = [f"Row {row.line}: {problem}" for problem in error.problems]
            click.echo("\n".join(faults), err=True)
            results.append({"name": row.cells.get("name", f"Row {row.line}"), "errors": faults})
            continue
        results.append(result.to_dict())
        if not as_json:
            click.echo(f"{result}\n")
    if as_json:
        show(results, as_json)
    sys.exit(int(failed))


@click.command()
@click.argument("file", type=PATH)
@click.option("--out", required=True, type=PATH, metavar="DIR", help="The folder to write to.")
@set_option
@click.option("--points", type=PATH, metavar="CSV", help="Add a fit to these load-angle points.")
def report(file: Path, out: Path, settings: tuple[str, ...], points: Path | None) -> None:
    """Write a case's executed notebook and HTML report."""
    case = read_case(file, settings)
    fitted = fit_table(read_text(points), str(points)) if points else None
    from infillkit.reports.run import write_report

    click.echo(write_report(case, out, fit=fitted))


@click.command("export")
@click.argument("file", type=PATH)
@click.option("--to", type=click.Choice(TARGETS), default=TARGETS[0], show_default=True)
@click.option("--out", required=True, type=PATH, metavar="FILE", help="The file to write.")
@set_option
def export_command(file: Path, to: str, out: Path, settings: tuple[str, ...]) -> None:
    """Write a bay as an OpenSeesPy script, or its strut as a CSV table."""
    case = read_case(file, settings)
    export(case, not_over(out, file), to)
    click.echo(out)


@click.command()
@click.argument("points", type=PATH)
@json_option
def fit(points: Path, as_json: bool) -> None:
    """Fit the load-angle curve to a table of angle and k.

    With a column opening_ratio as well, fit a and b of k_o.
    """
    show(fit_table(read_text(points), str(points)), as_json)


COMMANDS = [assess_command, report, export_command, fit]
