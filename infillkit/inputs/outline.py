"""A bay without its reinforcement, which is all that the strut needs."""

from typing import Annotated

from infillkit.core.errors import input_error, raise_if_any
from infillkit.inputs.bay import FIELDS, Case, read_bay, room_rules, wall_of
from infillkit.inputs.defaults import completed
from infillkit.inputs.document import Document, given_fields
from infillkit.inputs.keys import Entries
from infillkit.inputs.member import Concrete, Size
from infillkit.inputs.rules import broken
from infillkit.inputs.table import UNSET, Table, field_specs, own_specs
from infillkit.inputs.wall import metre_rules, wall_rules


class Stiffness(Table):
    """Concrete of which only the modulus may be known."""

    strength: Annotated[float | None, own_specs(Concrete)["strength"]] = None
    modulus: Annotated[float, own_specs(Concrete)["modulus"]] = UNSET


class Depth(Table):
    depth: Annotated[float, FIELDS["beam.depth"]]


class Outline(Case):
    """It stands in for a case in the strut's method and its pictures, and nowhere else."""

    concrete: Stiffness  # type: ignore[assignment]
    steel: None = None  # type: ignore[assignment]
    column: Size  # type: ignore[assignment]
    beam: Depth  # type: ignore[assignment]

    def __init__(self, /, **tables: object) -> None:
        draft = read_bay(type(self), tables)
        if not draft.concrete.model_fields_set:
            cure = "is missing. Give it, or concrete.modulus."
            raise input_error("concrete.strength", None, cure)
        Document.__init__(self, **given_fields(completed(draft)))
        raise_if_any(broken(self, room_rules(self)))
        if self.infill:
            raise_if_any(broken(self, [*wall_rules(wall_of(self)), *metre_rules(wall_of(self))]))


def outline_of(entries: Entries) -> Outline:
    """From a bay's entries. Those that the strut does not need are left out."""
    unused = FIELDS.keys() - field_specs(Outline).keys()
    return Outline.from_dict({key: value for key, value in entries.items() if key not in unused})
