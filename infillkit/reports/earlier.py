"""A report that is in the way of a new one is kept, unless it is just the same."""

import json
from itertools import count
from pathlib import Path

from infillkit.files.text import bad_file, cannot_write, remark

_MARKS = (b'<meta name="generator" content="infillkit', b'"infillkit": {', b"(infillkit report)")
_SUFFIXES = (".ipynb", ".html", ".pdf")


def check_way(paths: list[Path]) -> None:
    """Raise InputError if one of these is there, and is no report."""
    for path in filter(Path.exists, paths):
        if not _is_a_report(path):
            cure = "is in the way, and is no report. Move it, or choose another folder."
            raise bad_file(path, cure)


def _is_a_report(path: Path) -> bool:
    return path.is_file() and any(mark in path.read_bytes() for mark in _MARKS)


def _sources(notebook: bytes) -> list[str] | None:
    """What its cells say. The case is in one of them."""
    try:
        return ["".join(cell["source"]) for cell in json.loads(notebook)["cells"]]
    except (ValueError, LookupError, TypeError):
        return None


def set_aside(target: Path, notebook: bytes) -> None:
    """Rename the report at `target` if it is another case's, or if its notebook was edited."""
    there = [path for it in _SUFFIXES if _is_a_report(path := target.with_suffix(it))]
    earlier = target.with_suffix(".ipynb")
    if not there or (earlier in there and _sources(earlier.read_bytes()) == _sources(notebook)):
        return
    stems = (f"{target.stem}_earlier-{number}" for number in count(1))
    stem = next(it for it in stems if not any(target.parent.glob(f"{it}.*")))
    for path in there:
        try:
            path.rename(path.with_stem(stem))
        except OSError as error:
            raise cannot_write(path, error) from None
    remark(f"Another report had this name. It is kept as {there[-1].with_stem(stem)}.")
