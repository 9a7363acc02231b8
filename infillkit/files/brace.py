"""The strut alone, as a brace for another program."""

import os
import textwrap
from collections.abc import Mapping
from dataclasses import replace

from infillkit.core.errors import InputError, input_error
from infillkit.core.result import lookup
from infillkit.core.text import figure
from infillkit.core.types import FilePath
from infillkit.core.us_units import counterpart
from infillkit.files.case_file import read_entries
from infillkit.files.spreadsheet import csv_text
from infillkit.inputs.bay import Case, infill_of
from infillkit.inputs.building import Building, is_building
from infillkit.inputs.keys import flatten
from infillkit.inputs.outline import outline_of
from infillkit.inputs.plausible import unusual_notices
from infillkit.methods.strut.assess import (
    Strut,
    assess_strut,
    axial_backbone,
    axial_slack,
    why_no_strut,
)

HOW_TO_ENTER = (
    "Enter one brace with pinned ends, between the joints of the compressed diagonal, with this "
    "area and modulus and no weight. For loads both ways enter an X: two compression-only braces, "
    "each with the whole area. In a linear analysis both take tension too, so give each half of it."
)
_CORNERS = {
    1: ("Yield",),
    3: ("Cracking", "Peak", "Residual"),
    4: ("Cracking", "Peak", "Crushing", "Residual"),
}


def strut(case: Case | Mapping[str, object] | FilePath) -> Strut:
    """A wall's equivalent strut, as in `assess(case).strut`, in mm, kN and kN/mm.

    Args:
        case: A bay; or its file or its inputs, which may lack the bars, the steel and the beam's
            width. The concrete's modulus may stand in for its strength.

    >>> frame = {"frame": {"height": 3200, "span": 4300}, "concrete": {"modulus": 25_000}}
    >>> members = {"column": {"depth": 300, "width": 300}, "beam": {"depth": 400}}
    >>> wall = {"infill": {"thickness": 230, "strength": 5}, "analysis.strut_width": "is_1893"}
    >>> round(ik.strut(frame | members | wall).stiffness, 1)
    40.9
    """
    if not isinstance(case, Case):
        given = case.to_dict() if isinstance(case, Building) else case
        entries = read_entries(given) if isinstance(given, str | os.PathLike) else flatten(given)
        if is_building(entries):
            raise input_error("case", None, "is a building. Give one bay at a time.")
        case = outline_of(entries)
    if reason := why_no_strut(case):
        raise nothing_to_give(case, reason)
    found = assess_strut(case)
    return replace(found, notices=[*unusual_notices(case), *found.notices])


def nothing_to_give(case: Case, reason: str) -> InputError:
    """The error for a bay whose wall is missing, or stops short of the beam."""
    wall = case.infill
    key = "infill" if wall is None else "infill.gap" if wall.gap == "top" else "infill.height"
    return input_error(key, lookup(case, key), f"leaves nothing to export. {reason}")


def brace_table(found: Strut) -> list[tuple[str, float, str]]:
    """Name, value and unit of all that a bar between the frame's joints needs, as it is shown."""
    (length, backbone), wall = axial_backbone(found), infill_of(found.case)
    rows = [
        ("Width", found.width, "mm"),
        ("Thickness", wall.thickness, "mm"),
        ("Opening factor", found.opening_factor, ""),
        ("Area", found.area, "mm²"),
        ("Modulus", wall.modulus, "MPa"),
        ("Length between joints", length, "mm"),
    ]
    if found.closing_drift:
        rows.append(("Shortening before it bears", axial_slack(found), "mm"))
    names = _CORNERS.get(len(backbone) - 1, ())
    for name, (shortening, force) in zip(names, backbone[1:], strict=False):
        rows += [(f"{name}: shortening", shortening, "mm"), (f"{name}: axial force", force, "kN")]
    between_joints = found.area * wall.modulus * found.case.frame.span**2 / length**3 / 1000
    rows += [
        ("Sideways stiffness, on the wall's own diagonal", found.stiffness, "kN/mm"),
        ("Sideways stiffness of one brace between the joints", between_joints, "kN/mm"),
        ("Area of one brace, or of each in a compression-only X", found.area, "mm²"),
        ("Area of each brace in an X that takes tension too", found.area / 2, "mm²"),
    ]
    converted = []
    for name, value, unit in rows:
        shown, size = counterpart(unit)
        converted.append((name, value / size, shown))
    return converted


def brace_csv(found: Strut) -> str:
    """The table as CSV, after the byte-order mark by which Excel knows UTF-8."""
    rows = [(name, round(value, 4), unit) for name, value, unit in brace_table(found)]
    return "\ufeff" + csv_text(("quantity", "value", "unit"), rows)


def brace_text(found: Strut) -> str:
    """The table for the terminal, with how to enter it."""
    rows = [f"{name:<54}{figure(it):>9} {unit}".rstrip() for name, it, unit in brace_table(found)]
    return "\n".join([*rows, "", textwrap.fill(HOW_TO_ENTER, 90), ""])
