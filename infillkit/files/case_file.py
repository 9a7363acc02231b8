"""Case files: TOML, format 1."""

import os
import re
import tomllib
from collections.abc import Mapping
from typing import Any

import tomli_w

from infillkit.files.text import read_text, write_text
from infillkit.model.building import case_of
from infillkit.model.document import FORMAT, Document, flatten, given, nest
from infillkit.model.errors import refusal


def load_case(path: str | os.PathLike[str]) -> Any:
    """Read a bay or a building. Raises InputError, which lists every fault."""
    return case_of(parse_entries(read_text(path), os.fspath(path)))


def save_case(case: Document, path: str | os.PathLike[str]) -> None:
    """Write the values that were given. Assumed ones stay out, so they stay marked as assumed."""
    write_text(path, to_toml(given(case)))


def parse_entries(text: str, name: str) -> dict[str, Any]:
    """The file's values by dotted key, not yet validated."""
    try:
        entries = flatten(tomllib.loads(text))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        place = re.search(r"line (\d+)", str(error))
        line = f" The line reads: {text.split(chr(10))[int(place[1]) - 1][:80]}" if place else ""
        cure = (
            f"is not valid TOML: {error}. Write key = value, with a decimal point in numbers, and "
            f'with straight quotes around text and units ("3.2 m").{line}'
        )
        raise refusal("file", name, cure) from None
    except ValueError as error:
        if type(error) is not ValueError:
            raise
        raise refusal("file", name, "holds a number that is too long. Shorten it.") from None
    if not entries:
        raise refusal("file", name, "is empty. Start from an example: infillkit lab --copy-only.")
    return entries


def to_toml(entries: Mapping[str, Any]) -> str:
    tidy = {
        key: int(value) if isinstance(value, float) and value.is_integer() else value
        for key, value in entries.items()
    }
    return tomli_w.dumps({"format": FORMAT} | nest(tidy))
