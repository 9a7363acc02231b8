"""Commands that write reports, and those around them."""

import signal
from pathlib import Path
from typing import Any

import click

from infillkit.cli.console import check_new, not_over, read_case
from infillkit.cli.options import (
    PATH,
    base_option,
    panel_option,
    scheduler_option,
    set_option,
    simulate_option,
    units_option,
)
from infillkit.files.case_file import load_case, save_case
from infillkit.files.points import fit_table
from infillkit.files.template import write_template
from infillkit.files.text import read_file

_out = click.option(
    "--out", required=True, type=PATH, metavar="DIR", help="The folder to write to."
)
_pdf = click.option("--pdf", is_flag=True, help="Write a PDF too.")
_sections = click.option(
    "--sections", metavar="NAME,...", help="Only these; or short, for a report of two pages."
)
_template = click.option(
    "--template", type=PATH, metavar="IPYNB", help="A notebook of your own, or angles."
)


@click.command()
@click.argument("file", type=PATH)
@_out
@set_option
@panel_option
@simulate_option
@_pdf
@_template
@_sections
@units_option
@click.option("--points", type=PATH, metavar="CSV", help="Add a fit to these load-angle points.")
def report(
    file: Path, out: Path, settings: tuple[str, ...], points: Path | None, **options: Any
) -> None:
    """Write a case's executed notebook and HTML report."""
    case = read_case(file, settings)
    fitted = fit_table(read_file(points), str(points)) if points else None
    from infillkit.reports.run import write_report

    page = write_report(case, out, fit=fitted, **options)
    click.echo(page)
    if options["pdf"]:
        click.echo(page.with_suffix(".pdf"))


@click.command("batch")
@click.argument("source", metavar="TABLE", type=PATH)
@_out
@base_option
@click.option(
    "--jobs", type=click.IntRange(1, 256), help="Reports at once; one for each core, up to 4."
)
@scheduler_option
@panel_option
@simulate_option
@_pdf
@_template
@_sections
@units_option
@click.option(
    "--timeout", type=float, default=300, show_default=True, help="Seconds for each report."
)
@click.option("--fresh-kernels", is_flag=True, help="A new kernel for each report; much slower.")
def batch_command(source: Path, out: Path, **options: Any) -> None:
    """Write a report for each row of a table, or each case file of a folder."""
    from infillkit.reports.batch import batch

    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        table = batch(source, out, **options)
    except KeyboardInterrupt:
        click.echo("Stopped. The same command goes on from here.", err=True)
        raise SystemExit(130) from None
    finally:
        signal.signal(signal.SIGTERM, before)
    raise SystemExit(int((table["status"] != "done").any()))


@click.command()
@click.argument("out", metavar="[XLSX]", type=PATH, default="bays.xlsx")
def template(out: Path) -> None:
    """Write a blank workbook of bays, with units and help."""
    check_new("file", out, ".xlsx")
    write_template(out)
    click.echo(out)


@click.command()
@click.argument("file", metavar="REPORT", type=PATH)
@click.option("--out", required=True, type=PATH, metavar="TOML", help="The case file to write.")
def extract(file: Path, out: Path) -> None:
    """Take the case file back out of a report's HTML or notebook."""
    save_case(load_case(file), not_over(out, file))
    click.echo(out)


COMMANDS = [report, batch_command, template, extract]
