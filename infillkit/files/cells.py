"""What a table's cell means, given its column's field and unit and the table's decimal mark."""

import re
from collections.abc import Iterable

from infillkit.core.numbers import split_unit, to_number
from infillkit.core.units import is_unit
from infillkit.files.grid import Stored
from infillkit.files.workbook import NO_VALUE
from infillkit.inputs.fields import Notation, Number, Spec
from infillkit.inputs.opening import Openings
from infillkit.inputs.stirrups import read_stirrups

# A mark that cannot group thousands: 1,5 and 1,2345 and 0,955 and 1234,567.
_DECIMAL = re.compile(r"-?(?:\d+([.,])(?:\d{1,2}|\d{4,})|(?:0|\d{4,})([.,])\d{3})(?![\d.,])")
_POINT_AND_THREE = re.compile(r"[-+]?[1-9]\d{0,2}\.\d{3}(?![\d.,])")


def decimal_marks(cells: Iterable[str]) -> set[str]:
    """The decimal marks that typed numbers show beyond doubt."""
    found = (_DECIMAL.match(cell) for cell in {it for it in cells if type(it) is not Stored})
    return {match[1] or match[2] for match in found if match}


def entry_of(cell: str, unit: str, spec: Spec, commas: bool) -> object:
    """The value as a case file would give it. A ValueError carries the cure.

    `unit` is the header's, and `commas` says that a point may group thousands.
    """
    if cell == NO_VALUE:
        raise ValueError("is a formula with no saved value. Open the file in Excel and save it.")
    text = str(cell)
    if isinstance(spec, Number):
        if unit not in ("", "-", spec.unit) and (parts := split_unit(text)) and not parts[1]:
            text = f"{text} {unit}"
        if commas and type(cell) is not Stored and _POINT_AND_THREE.match(text):
            return to_number(text, spec.unit, spec.limits, point_may_group=True)
    elif isinstance(spec, Notation) and spec.read is read_stirrups:
        if is_unit(unit) and re.search(r"\d$", bare := re.sub(r"(?i) ?(c/c|o\.?c\.?)$", "", text)):
            return f"{bare} {unit}"
    elif isinstance(spec, Notation | Openings) and is_unit(unit) and unit.lower() != "mm":
        raise ValueError(
            f'stands under the unit "{unit}". Write its sizes in mm, or each with its unit.'
        )
    elif type(cell) is Stored:
        return text.partition(" ")[0]
    return text
