"""A table with a bay to a row."""

from collections.abc import Mapping
from dataclasses import replace

from infillkit.core.errors import InputError, input_error, raise_if_any
from infillkit.files.base import over_base
from infillkit.files.header import NOTES
from infillkit.files.table import TableRow, read_rows
from infillkit.inputs.bay import FIELDS, Case
from infillkit.inputs.fields import Spec
from infillkit.inputs.hints import unknown_keys
from infillkit.inputs.keys import Entries


def read_bays(content: bytes, name: str, extra: Mapping[str, Spec] = {}) -> list[TableRow]:
    """The rows of a table whose headers are a bay's keys, or among `extra`."""
    others = {"format": Spec("Format", ""), **extra}
    keys, rows = read_rows(content, name, FIELDS | others)
    if problems := unknown_keys({key: None for key in keys if key not in others}, Case):
        hint = f" To keep a column of notes, start its header with {NOTES}."
        raise InputError(*(replace(problem, cure=problem.cure + hint) for problem in problems))
    return rows


def bay_of(row: TableRow, base: Entries | None = None) -> Case:
    """`base` supplies what the row leaves out, but for the name."""
    unread, inherited = {fault.key for fault in row.faults}, over_base(base or {}, row.cells)
    if row.cells.keys() == {"name"} and not unread:
        cure = "stands alone in its row. Give an input, or remove the row."
        raise input_error("name", row.cells["name"], cure)
    try:
        case = Case.from_dict({**inherited, "name": row.place, **row.cells})
    except InputError as error:
        others = (
            replace(it, where="from the base") if it.key in inherited else it
            for it in error.problems
            if it.key not in unread
        )
        raise InputError(*row.faults, *others) from None
    raise_if_any(row.faults)
    return case
