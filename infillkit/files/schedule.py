"""Many cases: the rows of a table, or the files of a folder. A bad one costs only itself."""

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from infillkit.core.errors import InputError, Problem, input_error, raise_if_any
from infillkit.core.types import FilePath
from infillkit.files.base import over_base
from infillkit.files.bays import bay_of, read_bays
from infillkit.files.case_file import read_entries
from infillkit.files.grid import MAX_ROWS
from infillkit.files.table import TableRow
from infillkit.files.text import read_file
from infillkit.inputs.bay import Case
from infillkit.inputs.building import Building, case_of
from infillkit.inputs.editing import edited
from infillkit.inputs.hints import unknown_keys
from infillkit.inputs.keys import Entries, changed
from infillkit.studies.assessment import assess

_HOPELESS = 1000  # rows


class Scheduled(NamedTuple):
    place: str  # such as "Row 3", or a file's name
    name: str
    case: Case | Building | None  # None if it is bad
    faults: list[str]


def told(faults: list[str], most: int = 40) -> list[str]:
    """The first of many rows' faults, with the number of the rest."""
    rest = [f"And {len(faults) - most:,} more faults. Mend these first."] if faults[most:] else []
    return [*faults[:most], *rest]


def _checked(place: str, name: str, make: Callable[[], Case | Building]) -> Scheduled:
    try:
        case = assess(make()).case
    except InputError as error:
        faults = [f"{place}: {it}" for it in error.problems]
        return Scheduled(place, " ".join(name.split())[:200], None, faults)
    return Scheduled(place, case.name, case, [])


def _of_rows(rows: list[TableRow], shared: Entries) -> list[Scheduled]:
    """A table that starts with nothing but faults is refused, so that the answer comes quickly."""
    found = []
    for row in rows:
        name = str(row.cells.get("name", row.place))
        found.append(_checked(row.place, name, partial(bay_of, row, shared)))
        if len(found) == _HOPELESS and not any(it.case for it in found):
            cure = f"has faults in each of its first {_HOPELESS:,} rows. The first row's follow."
            first = (Problem(found[0].place, None, it.partition(": ")[2]) for it in found[0].faults)
            raise InputError(Problem("table", None, cure), *first)
    return found


def read_schedule(
    source: FilePath, base: FilePath | None = None, changes: Entries | None = None
) -> list[Scheduled]:
    """`base` is a case file that supplies what is left out, and `changes` override every case."""
    shared = {k: v for k, v in read_entries(base).items() if k != "name"} if base else {}
    changes = dict(changes or {})
    if not Path(source).is_dir():
        keys = {k: v for k, v in (shared | changes).items() if k != "format" and v != ""}
        raise_if_any(unknown_keys(keys, Case))
        rows = read_bays(read_file(source), os.fspath(source))
        return _of_rows([it._replace(cells=changed(it.cells, changes)) for it in rows], shared)

    visible = (it for it in Path(source).iterdir() if not it.name.startswith("."))
    files = sorted(it for it in visible if it.suffix.lower() == ".toml")
    files = [file for file in files if not (base and file.is_file() and file.samefile(base))]
    if not 0 < len(files) <= MAX_ROWS:
        cure = f"has {len(files)} .toml files. Give 1 to {MAX_ROWS:,}."
        raise input_error("folder", os.fspath(source), cure)

    def from_file(file: Path) -> Case | Building:
        own = read_entries(file)
        return case_of(edited({**over_base(shared, own), "name": file.stem, **own}, changes))

    return [_checked(file.name, file.stem, partial(from_file, file)) for file in files]
