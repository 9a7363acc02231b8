"""Commands for the dashboards and the course."""

from pathlib import Path
from typing import Any

import click

from infillkit.cli.options import PATH
from infillkit.course import answers
from infillkit.files.spreadsheet import csv_text

_no_browser = click.option("--no-browser", is_flag=True, help="Only print the address.")


@click.command()
@click.option("--port", type=click.IntRange(0, 65535), help="8866 by default, or else a free one.")
@click.option(
    "--host", default="127.0.0.1", show_default=True, help="0.0.0.0 shares it, with a token."
)
@click.option("--token", envvar="INFILLKIT_TOKEN", help="By default a new one, if one is needed.")
@click.option(
    "--max-users", type=click.IntRange(1), default=30, show_default=True, help="Pages open at once."
)
@click.option(
    "--idle-minutes",
    type=click.FloatRange(0.05),
    default=60,
    show_default=True,
    help="Until an untouched page's kernel ends.",
)
@click.option(
    "--warm",
    type=click.IntRange(1),
    default=1,
    metavar="N",
    help="Get this many pages ready, for a class.",
)
@_no_browser
def serve(no_browser: bool, **options: Any) -> None:
    """Serve the dashboards, to this machine or to a class."""
    from infillkit.launch import serve

    serve.serve(browser=not no_browser, **options)


@click.command()
@click.argument("folder", metavar="[DIR]", type=PATH, default="infillkit-workbook")
@click.option("--copy-only", is_flag=True, help="Do not start JupyterLab.")
@click.option("--port", type=click.IntRange(0, 65535), help="8888 by default, or else a free one.")
@_no_browser
def lab(folder: Path, copy_only: bool, port: int | None, no_browser: bool) -> None:
    """Copy the lessons and examples into DIR, and open JupyterLab."""
    from infillkit.launch.lab import copy_workbook, open_lab

    copied, kept = copy_workbook(folder)
    click.echo(f"{folder}: {copied} files copied, {kept} of yours left as they are.")
    if not copy_only:
        open_lab(folder, port, not no_browser)


@click.command("answers")
@click.argument("seeds", metavar="SEED...", nargs=-1, required=True)
@click.option("--lesson", help="Only this one, such as load-angle.")
def answers_command(seeds: tuple[str, ...], lesson: str | None) -> None:
    """Print the exercises' answers for each student's seed, as CSV."""
    table = answers(seeds, lesson)
    click.echo(csv_text(list(table), table.to_numpy().tolist()), nl=False)


COMMANDS = [serve, lab, answers_command]
