"""The commands. They parse and hand over. Exit status: 0 done, 1 some rows failed, 2 bad input."""

import json
import sys
from pathlib import Path
from typing import Any

import click

from infillkit.data import VERSION
from infillkit.files.case_file import parse_entries
from infillkit.files.opensees import TARGETS, export
from infillkit.files.table import bay_of, fit_table, read_bays
from infillkit.files.text import read_text
from infillkit.model.building import case_of, edited
from infillkit.model.case import Case
from infillkit.model.document import changed
from infillkit.model.errors import InputError, refusal
from infillkit.studies.assessment import assess
from infillkit.studies.sensitivity import sensitivity

_PATH = click.Path(path_type=Path)
_json = click.option("--json", "as_json", is_flag=True, help="Print JSON.")
_set = click.option(
    "--set", "settings", multiple=True, metavar="KEY=VALUE", help="Change an input: load.angle=30."
)
_no_browser = click.option("--no-browser", is_flag=True, help="Only print the address.")


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        for stream in (sys.stdout, sys.stderr):  # a console may lack β or √
            getattr(stream, "reconfigure", lambda **_: None)(errors="replace")
        try:
            return super().invoke(ctx)
        except InputError as error:
            click.echo(str(error), err=True)
            sys.exit(2)


@click.group(cls=_Commands)
@click.version_option(VERSION, prog_name="infillkit")
def main() -> None:
    """Masonry-infilled reinforced-concrete frames in earthquakes."""


@main.command()
@click.option("--port", type=click.IntRange(0, 65535), help="8866 by default, or else a free one.")
@_no_browser
def serve(port: int | None, no_browser: bool) -> None:
    """Serve the dashboard on this machine."""
    from infillkit.launch import serve

    serve.serve(port, not no_browser)


@main.command()
@click.argument("folder", metavar="[DIR]", type=_PATH, default="infillkit-workbook")
@click.option("--copy-only", is_flag=True, help="Do not start JupyterLab.")
@_no_browser
def lab(folder: Path, copy_only: bool, no_browser: bool) -> None:
    """Copy the lessons and examples into DIR, and open JupyterLab."""
    from infillkit.launch.lab import copy_workbook, open_lab

    copied, kept = copy_workbook(folder)
    click.echo(f"{folder}: {copied} files copied, {kept} of yours left as they are.")
    if not copy_only:
        open_lab(folder, not no_browser)


@main.command("assess")
@click.argument("file", type=_PATH)
@_json
@_set
@click.option("--sensitivity", "key", metavar="KEY", help="Vary this input in the five mechanisms.")
def assess_command(file: Path, as_json: bool, settings: tuple[str, ...], key: str | None) -> None:
    """Print the results for a case file, or for each row of a table."""

    def run(case: Case) -> Any:
        return assess(case) if key is None else sensitivity(case, key)

    if file.suffix.lower() not in (".csv", ".tsv"):
        _print(run(_case(file, settings)), as_json)
        return
    results, failed = [], False
    for row in read_bays(read_text(file), str(file)):
        try:
            result = run(bay_of(row._replace(cells=changed(row.cells, _changes(settings)))))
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
        _print(results, as_json)
    sys.exit(int(failed))


@main.command()
@click.argument("file", type=_PATH)
@click.option("--out", required=True, type=_PATH, metavar="DIR", help="The folder to write to.")
@_set
@click.option("--points", type=_PATH, metavar="CSV", help="Add a fit to these load-angle points.")
def report(file: Path, out: Path, settings: tuple[str, ...], points: Path | None) -> None:
    """Write a case's executed notebook and HTML report."""
    case = _case(file, settings)
    fitted = fit_table(read_text(points), str(points)) if points else None
    from infillkit.reports.run import write_report

    click.echo(write_report(case, out, fit=fitted))


@main.command("export")
@click.argument("file", type=_PATH)
@click.option("--to", type=click.Choice(TARGETS), default=TARGETS[0], show_default=True)
@click.option("--out", required=True, type=_PATH, metavar="FILE", help="The file to write.")
@_set
def export_command(file: Path, to: str, out: Path, settings: tuple[str, ...]) -> None:
    """Write a bay as an OpenSeesPy script, or its strut as a CSV table."""
    case = _case(file, settings)
    if out.exists() and out.samefile(file):
        raise refusal("--out", str(out), "is the case file itself. Choose another name.")
    export(case, out, to)
    click.echo(out)


@main.command()
@click.argument("points", type=_PATH)
@_json
def fit(points: Path, as_json: bool) -> None:
    """Fit the load-angle curve to a table of angle and k.

    With a column opening_ratio as well, fit a and b of k_o.
    """
    _print(fit_table(read_text(points), str(points)), as_json)


def _changes(settings: tuple[str, ...]) -> dict[str, str]:
    for setting in settings:
        if "=" not in setting:
            raise refusal("--set", setting, "has no value. Write KEY=VALUE, like load.angle=30.")
    return dict(setting.split("=", 1) for setting in settings)


def _case(file: Path, settings: tuple[str, ...]) -> Any:
    return case_of(edited(parse_entries(read_text(file), str(file)), _changes(settings)))


def _print(result: Any, as_json: bool) -> None:
    plain = result.to_dict() if as_json and not isinstance(result, list) else result
    click.echo(json.dumps(plain, indent=2, allow_nan=False) if as_json else str(plain))
