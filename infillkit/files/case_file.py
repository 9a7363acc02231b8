"""Case files: TOML, format 1."""

import html
import json
import os
import re
import tomllib

import tomli_w

from infillkit.core.errors import input_error
from infillkit.core.types import FilePath
from infillkit.files.text import bad_file, read_text, write_file
from infillkit.inputs.bay import Case
from infillkit.inputs.building import Building, case_of
from infillkit.inputs.defaults import given
from infillkit.inputs.document import FORMAT, Document
from infillkit.inputs.keys import Entries, flatten, nest

# Past these, TOML's parser would take minutes or gigabytes.
_MOST_MARKS = 250_000
_DEEP_KEY = re.compile(r"""\.(?:[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+\.){16}""")


def load_case(path: FilePath) -> Case | Building:
    """Read a bay or a building. Raises InputError, which lists every fault.

    Args:
        path: A case file in TOML, or a report's HTML or notebook, which carries its case.

    >>> ik.save_case(ik.example("full-size"), "bay.toml")
    >>> ik.load_case("bay.toml").frame.span
    5000.0
    """
    return case_of(read_entries(path))


def save_case(case: Document, path: FilePath) -> None:
    """Write a case file. Assumed values stay out of it, so they stay marked as assumed.

    Args:
        case: A bay or a building.
        path: The TOML file to write. One that is there is replaced.

    >>> ik.save_case(ik.example("three-storey"), "building.toml")
    """
    if not isinstance(case, Document):
        raise input_error("case", case, "is no case. Give the case first, and then the path.")
    write_file(path, case_text(case))


def case_text(case: Document) -> str:
    """The content of a case's file."""
    return to_toml(given(case))


def read_entries(path: FilePath) -> dict[str, object]:
    """A file's values by dotted key, not yet validated."""
    return parse_entries(read_text(path), os.fspath(path))


def _in_report(text: str, name: str) -> str:
    """The case file that a report's HTML or notebook carries; any other text as it is."""
    try:
        if text.lstrip().startswith("<"):
            rest = text.rsplit('<pre id="infillkit-case">', 1)[1]
            return html.unescape(rest.partition("</pre>")[0])
        if text.lstrip().startswith("{"):
            return str(json.loads(text)["metadata"]["infillkit"]["case"])
    except (LookupError, ValueError, TypeError, RecursionError):
        raise bad_file(name, "is neither a case file nor a report. Give a TOML file.") from None
    return text


def parse_entries(text: str, name: str) -> dict[str, object]:
    """The file's values by dotted key, not yet validated."""
    if name.lower().endswith((".csv", ".tsv")):
        raise bad_file(name, "is a table of bays. Run it with infillkit assess or batch.")
    text = _in_report(text, name)
    if sum(map(text.count, "\n=,.[{\\")) > _MOST_MARKS or _DEEP_KEY.search(text):
        fault = "has far more values, or deeper keys, than a case has."
        raise bad_file(name, f"{fault} Check that it is the right file.")
    try:
        entries = flatten(tomllib.loads(text))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        place = re.search(r"line (\d+)", str(error))
        line = f" The line reads: {text.split(chr(10))[int(place[1]) - 1][:80]}" if place else ""
        cure = (
            f"is not valid TOML: {error}. Write key = value, with a decimal point in numbers, and "
            f'with straight quotes around text and units ("3.2 m").{line}'
        )
        raise bad_file(name, cure) from None
    except ValueError as error:
        if type(error) is not ValueError:
            raise
        raise bad_file(name, "holds a number that is too long. Shorten it.") from None
    if not entries:
        raise bad_file(name, "is empty. Start from an example: infillkit lab --copy-only.")
    return entries


def to_toml(entries: Entries) -> str:
    """Entries, valid or not, as the content of a case file."""
    tidy = {
        key: int(value) if isinstance(value, float) and value.is_integer() else value
        for key, value in entries.items()
    }
    return tomli_w.dumps({"format": FORMAT} | nest(tidy))
