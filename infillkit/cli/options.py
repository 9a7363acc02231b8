"""What several commands take, and how they print."""

import json
from pathlib import Path
from typing import Any

import click

from infillkit.files.case_file import read_entries
from infillkit.model.building import case_of, edited
from infillkit.model.document import over_base
from infillkit.model.errors import refusal

PATH = click.Path(path_type=Path)
json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON.")
set_option = click.option(
    "--set", "settings", multiple=True, metavar="KEY=VALUE", help="Change an input: load.angle=30."
)


panel_option = click.option("--panel", is_flag=True, help="Add the wall's stress field.")
base_option = click.option(
    "--base", type=PATH, metavar="FILE", help="A case that supplies what is left out."
)


def pairs(settings: tuple[str, ...], option: str = "--set") -> dict[str, str]:
    found: dict[str, str] = {}
    for setting in settings:
        key, equals, value = setting.partition("=")
        if not equals:
            raise refusal(option, setting, "has no value. Write KEY=VALUE, like load.angle=30.")
        if key.strip().lower() in found:
            raise refusal(option, setting, "repeats a key. Give each once.")
        found[key.strip().lower()] = value
    return found


def read_case(file: Path, settings: tuple[str, ...], base: Path | None = None) -> Any:
    own = read_entries(file)
    return case_of(
        edited(over_base(read_entries(base) if base else {}, own) | own, pairs(settings))
    )


def not_over(out: Path, source: Path, option: str = "--out") -> Path:
    if out.exists() and out.samefile(source):
        raise refusal(option, str(out), "is the input file itself. Choose another name.")
    return out


def show(result: Any, as_json: bool) -> None:
    plain = result.to_dict() if as_json and not isinstance(result, list) else result
    click.echo(json.dumps(plain, indent=2, allow_nan=False) if as_json else str(plain))
