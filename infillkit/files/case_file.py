"""Case files: TOML, format 1."""

import html
import json
import os
import re
import tomllib
from collections.abc import Mapping
from typing import Any

import tomli_w

from infillkit.files.text import read_text, write_file
from infillkit.model.building import case_of
from infillkit.model.document import FORMAT, Document, flatten, given, nest
from infillkit.model.errors import refusal


def load_case(path: str | os.PathLike[str]) -> Any:
    """Read a bay or a building, from its file or its report. InputError lists every fault."""
    return case_of(read_entries(path))


def save_case(case: Document, path: str | os.PathLike[str]) -> None:
    """Write the values that were given. Assumed ones stay out, so they stay marked as assumed."""
    if not isinstance(case, Document):
        raise refusal("case", case, "is no case. Give the case first, and then the path.")
    write_file(path, case_text(case))


def case_text(case: Document) -> str:
    return to_toml(given(case))


def read_entries(path: str | os.PathLike[str]) -> dict[str, Any]:
    return parse_entries(read_text(path), os.fspath(path))


def _in_report(text: str, name: str) -> str:
    """The case file that a report's HTML or notebook carries; any other text as it is."""
    try:
        if text.lstrip().startswith("<"):
            return html.unescape(
                re.findall(r'<pre id="infillkit-case">(.*?)</pre>', text, re.S)[-1]
            )
        if text.lstrip().startswith("{"):
            return str(json.loads(text)["metadata"]["infillkit"]["case"])
    except (LookupError, ValueError, TypeError, RecursionError):
        raise refusal(
            "file", name, "is neither a case file nor a report. Give a TOML file."
        ) from None
    return text


def parse_entries(text: str, name: str) -> dict[str, Any]:
    """The file's values by dotted key, not yet validated."""
    if name.lower().endswith((".csv", ".tsv")):
        raise refusal("file", name, "is a table of bays. Run it with infillkit assess or batch.")
    text = _in_report(text, name)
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
