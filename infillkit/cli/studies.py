"""Commands for sweeps, what-if questions and the evidence."""

from pathlib import Path
from typing import Any

import click
import numpy as np

from infillkit.cli.console import not_over, pairs, progress_bar, read_bay, show
from infillkit.cli.options import (
    PATH,
    jobs_option,
    json_option,
    result_options,
    set_option,
    simulate_option,
)
from infillkit.core.errors import input_error
from infillkit.core.types import Array
from infillkit.files.evidence import validate, write_fit
from infillkit.files.spreadsheet import frame_csv
from infillkit.files.text import write_file
from infillkit.studies.monte_carlo import monte_carlo
from infillkit.studies.sweep import MAX_CASES, numbers_for, sweep
from infillkit.studies.target import solve_for
from infillkit.studies.tornado import tornado
from infillkit.studies.what_if import BEST


def _values(key: str, text: str) -> Array | list[str]:
    if ":" not in text:
        return text.split(",")
    *ends, count = text.split(":")
    if len(ends) != 2 or not count.strip().isdecimal() or not 1 <= int(count[:20]) <= MAX_CASES:
        cure = f"is no range. Write FROM:TO:COUNT, with a count up to {MAX_CASES}."
        raise input_error(key, text, cure)
    low, high = numbers_for(key, ends)
    return np.linspace(low, high, int(count))


@click.command("sweep")
@click.argument("file", type=PATH)
@click.option(
    "--vary",
    multiple=True,
    required=True,
    metavar="KEY=VALUES",
    help="100,150,200 or FROM:TO:COUNT.",
)
@click.option("--grid", is_flag=True, help="Take every combination.")
@click.option("--out", type=PATH, metavar="CSV", help="Write here, and not to the terminal.")
@set_option
def sweep_command(
    file: Path, vary: tuple[str, ...], grid: bool, out: Path | None, settings: tuple[str, ...]
) -> None:
    """The closed-form results of many variants of a bay, as CSV."""
    inputs = {key: _values(key, text) for key, text in pairs(vary, "--vary").items()}
    table = sweep(read_bay(file, settings), inputs, grid=grid)
    if out:
        write_file(not_over(out, file), frame_csv(table))
    else:
        click.echo(frame_csv(table), nl=False)
    failed = int((table["error"] != "").sum())
    for note in table.attrs["notes"]:
        click.echo(note, err=True)
    if failed:
        click.echo(f"{failed} rows are impossible: see error.", err=True)
    raise SystemExit(int(failed > 0))


@click.command("what-if")
@click.argument("file", type=PATH)
@click.option("--result", default=BEST, show_default=True, help="The result to study.")
@click.option("--target", metavar="VALUE", help="Find the value of --by that reaches this.")
@click.option("--by", metavar="KEY", help="The input to change.")
@click.option("--samples", type=int, help="Run a Monte Carlo study of this size.")
@click.option("--scatter", multiple=True, metavar="KEY=COV", help="Such as infill.strength=0.25.")
@click.option("--seed", type=int, default=0, show_default=True)
@click.option(
    "--inputs-only", is_flag=True, help="Leave the method's own error out of Monte Carlo."
)
@result_options
def what_if_command(
    file: Path,
    result: str,
    target: str | None,
    by: str | None,
    samples: int | None,
    scatter: tuple[str, ...],
    seed: int,
    inputs_only: bool,
    as_json: bool,
    settings: tuple[str, ...],
) -> None:
    """Which inputs matter most; or what reaches a target; or a Monte Carlo study."""
    case = read_bay(file, settings)
    if target or by:
        if not (target and by) or samples or scatter:
            cure = "goes with --by, and not with a Monte Carlo study."
            raise input_error("--target", target, cure)
        show(solve_for(case, by, result, target), as_json)
    elif samples is not None or scatter:
        shares = pairs(scatter, "--scatter") or None
        count = 10_000 if samples is None else samples
        found = monte_carlo(
            case, shares, result, samples=count, seed=seed, model_error=not inputs_only
        )
        show(found, as_json)
    else:
        show(tornado(case, result), as_json)


@click.command("validate")
@click.argument("tests", metavar="[FRESCO_CSV]", type=PATH, required=False)
@click.option(
    "--screening",
    type=PATH,
    metavar="CSV",
    help="Also leave out the entries that it marks as suspect.",
)
@click.option(
    "--refit", type=PATH, metavar="TOML", help="Fit the best estimate, and write it here."
)
@simulate_option
@jobs_option
@json_option
def validate_command(tests: Path | None, refit: Path | None, as_json: bool, **options: Any) -> None:
    """Run every method against laboratory tests.

    Give FRESCO's file, or a table of bays with a column `measured`. Without a file, the shipped
    out-of-plane tests are used.
    """
    with progress_bar(options["simulate"]) as progress:
        found = validate(tests, progress=progress, **options)
    if refit:
        write_fit(found, not_over(refit, tests, "--refit") if tests else refit)
    show(found, as_json)


COMMANDS = [sweep_command, what_if_command, validate_command]
