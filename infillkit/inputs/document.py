"""What a bay and a building share: a name, a file format, and the ways to make and change one."""

import html
from collections.abc import Mapping
from typing import Annotated, Any, Self

from infillkit.core.errors import InputError, input_error
from infillkit.inputs.defaults import entries_of, given
from infillkit.inputs.editing import edited
from infillkit.inputs.fields import Choice, Spec
from infillkit.inputs.hints import nearest_key
from infillkit.inputs.keys import Entries, flatten, is_under, nest, says_none
from infillkit.inputs.reading import read_table
from infillkit.inputs.table import AnyTable, Table, field_specs

FORMAT = 1


class Document(Table):
    """Validated input. Values that were not given hold their defaults, and are marked as such."""

    name: Annotated[str, Spec("Name", "Heads the report.")] = "Unnamed"

    @classmethod
    def from_dict(cls, values: Mapping[str, object]) -> Self:
        """Build one from its inputs. Raises InputError, which lists every fault.

        Args:
            values: Nested tables as in a case file, or dotted keys. Numbers are in mm, MPa, kN,
                kNm and degrees; text may carry another unit, as in "3.2 m".

        >>> values = ik.example("full-size").to_dict()
        >>> ik.Case.from_dict(values | {"name": "East wall"}).name
        'East wall'
        """
        entries: dict[str, Any] = flatten(values)
        return cls(**entries)

    def to_dict(self) -> dict[str, Any]:
        """The given values as nested tables, as a file holds them.

        >>> ik.example("full-size").to_dict()["frame"]
        {'height': 3000.0, 'span': 5000.0}
        """
        return {"format": FORMAT, **nest(given(self))}

    def replace(self, changes: Mapping[str, object]) -> Self:
        """A copy with some inputs changed. Raises InputError.

        Args:
            changes: New values, by dotted key or in nested tables, in the units of `from_dict`.
                None removes a key or a whole table.

        >>> ik.example("full-size").replace({"frame.span": "4.5 m"}).frame.span
        4500.0
        """
        return self.from_dict(edited(given(self), flatten(changes, keep_blank=True)))

    def _repr_html_(self) -> str:
        rows = "".join(
            f"<tr><td>{entry.key}</td><td>{html.escape(entry.text())}</td>"
            f"<td>{html.escape(f'assumed: {entry.source}' if entry.source else 'given')}</td></tr>"
            for entry in entries_of(self)
        )
        return f'<table class="tex2jax_ignore mathjax_ignore">{rows}</table>'


def read_document(model: type[AnyTable], tables: Entries) -> AnyTable:
    """A bay or a building with its given values, and no defaults yet. Raises InputError."""
    entries = flatten(tables)
    version = entries.pop("format", FORMAT)
    if str(version).strip() not in (str(FORMAT), f"{FORMAT}.0"):
        raise input_error("format", version, f"is not known. This release reads format {FORMAT}.")
    specs = field_specs(model)
    for switch, spec in specs.items():
        if isinstance(spec, Choice) and spec.removes and says_none(entries.get(switch, "")):
            # Unknown keys of that table stay, to be reported.
            table = switch.partition(".")[0]
            entries = {k: v for k, v in entries.items() if not (is_under(k, table) and k in specs)}
    try:
        return read_table(model, entries)
    except InputError as error:
        # A misspelt key is reported once, and not again as missing.
        meant = {nearest_key(it.key, model) for it in error.problems if it.key not in specs}
        told = (it for it in error.problems if it.value is not None or it.key not in meant)
        raise InputError(*told) from None


def given_fields(document: Table) -> dict[str, Any]:
    """What pydantic's constructor needs to make the same document."""
    return {name: getattr(document, name) for name in document.model_fields_set}
