"""Commands that start a server."""

from pathlib import Path

import click

from infillkit.cli.options import PATH

_no_browser = click.option("--no-browser", is_flag=True, help="Only print the address.")


@click.command()
@click.option("--port", type=click.IntRange(0, 65535), help="8866 by default, or else a free one.")
@_no_browser
def serve(port: int | None, no_browser: bool) -> None:
    """Serve the dashboard on this machine."""
    from infillkit.launch import serve

    serve.serve(port, not no_browser)


@click.command()
@click.argument("folder", metavar="[DIR]", type=PATH, default="infillkit-workbook")
@click.option("--copy-only", is_flag=True, help="Do not start JupyterLab.")
@_no_browser
def lab(folder: Path, copy_only: bool, no_browser: bool) -> None:
    """Copy the lessons and examples into DIR, and open JupyterLab."""
    from infillkit.launch.lab import copy_workbook, open_lab

    copied, kept = copy_workbook(folder)
    click.echo(f"{folder}: {copied} files copied, {kept} of yours left as they are.")
    if not copy_only:
        open_lab(folder, not no_browser)


COMMANDS = [serve, lab]
