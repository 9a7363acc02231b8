"""The bay's model for other programs: an OpenSeesPy script, and the strut as a table."""

import os
from pathlib import Path
from typing import Any

from infillkit.data import VERSION
from infillkit.files.spreadsheet import csv_text
from infillkit.files.text import write_file
from infillkit.methods.strut import Strut, axial_backbone
from infillkit.model.case import Case, wall_of
from infillkit.model.errors import refusal
from infillkit.solvers.frame import POISSON
from infillkit.solvers.portal import BEAM, WINDWARD, Portal
from infillkit.studies.assessment import Assessment, assess, why_absent

TARGETS = ("opensees", "strut")
_NOTES = (
    "An OpenSees spring has no N-M interaction, so update_hinges sets the columns' moments between "
    "steps. Call it in a dynamic analysis too.",
    "The drop of a failed hinge is not modelled: the push ends when the first hinge reaches its "
    "rotation capacity.",
    "Shear failure and a column's axial failure are not modelled. The push ends at the drift where "
    "infillkit's ended.",
    "There is one strut, for one direction, and no mass. For a dynamic analysis add the other "
    "diagonal and masses, and choose hysteresis rules: those here are not calibrated.",
)


def export(case: Case, path: str | os.PathLike[str], to: str = "opensees") -> None:
    """Write an OpenSeesPy script of the pushover model, or with to="strut" the strut as CSV."""
    if to not in TARGETS:
        raise refusal("to", to, f"is not known. Choose from {', '.join(TARGETS)}.")
    write_file(path, (opensees_script if to == "opensees" else strut_csv)(assess(case)))


def _needed(result: Assessment, part: str) -> Any:
    if not isinstance(result, Assessment):
        raise refusal("case", result.name, "is a building. Export one bay at a time.")
    if (found := getattr(result, part)) is None:
        gap = result.case.infill.gap if result.case.infill else None
        key = "infill.gap" if gap else "infill"
        raise refusal(key, gap, f"leaves nothing to export. {why_absent(result.case, part)}")
    return found


def strut_table(strut: Strut) -> list[tuple[str, float, str]]:
    """Name, value and unit of all that a bar between the frame's joints needs."""
    length, backbone = axial_backbone(strut)
    rows = [
        ("Width", strut.width, "mm"),
        ("Thickness", wall_of(strut.case).thickness, "mm"),
        ("Opening factor", strut.opening_factor, ""),
        ("Area", strut.area, "mm²"),
        ("Modulus", wall_of(strut.case).modulus, "MPa"),
        ("Length between joints", length, "mm"),
    ]
    names = ("Yield",) if len(backbone) == 2 else ("Cracking", "Peak", "Residual")
    for name, (shortening, force) in zip(names, backbone[1:], strict=False):
        rows += [(f"{name}: shortening", shortening, "mm"), (f"{name}: axial force", force, "kN")]
    return rows


def strut_csv(result: Assessment) -> str:
    rows = [
        (name, round(value, 4), unit) for name, value, unit in strut_table(_needed(result, "strut"))
    ]
    return csv_text(("quantity", "value", "unit"), rows)


def opensees_script(result: Assessment) -> str:
    import jinja2

    curve = _needed(result, "pushover")
    portal, case = curve.history.portal, result.case
    modulus = case.concrete.modulus / 1000
    shear_modulus = modulus / (2 + 2 * POISSON)
    column, beam = portal.members[WINDWARD], portal.members[BEAM]
    in_span = [hinge.at for hinge in portal.hinges if 0 < hinge.at < 1]
    numbers = {
        "height": case.frame.height,
        "span": case.frame.span,
        "under": column.rigid_end,
        "beside": beam.rigid_end,
        "modulus": modulus,
        "shear_modulus": shear_modulus,
        "column": (column.EA / modulus, column.EI / modulus, column.GA / shear_modulus),
        "beam": (beam.EA / modulus, beam.EI / modulus, beam.GA / shear_modulus),
        "column_load": case.load.column_axial,
        "beam_load": case.load.beam_load / 1000,
        "weight": portal.weight,
        "span_hinge": curve.history.frame.points(BEAM, in_span[0])[0] if in_span else None,
        "beam_moments": portal.beam_moments,
        "rotations": (case.column.rotation_capacity, case.beam.rotation_capacity),
        "target": curve.drift[-1] / 100 * case.frame.height,
        "interaction": list(zip(portal.column_axials, portal.column_moments, strict=True)),
        "strut": _three_points(portal),
    }
    source = Path(__file__).with_suffix(".py.j2").read_text(encoding="utf-8")
    return jinja2.Template(source, trim_blocks=True, keep_trailing_newline=True).render(
        {name: _rounded(value) for name, value in numbers.items()},
        name=ascii(case.name),
        version=VERSION,
        mirrored=case.load.direction == "from_right",
        notes=_NOTES,
    )


def _three_points(portal: Portal) -> list[tuple[float, float]]:
    """OpenSees's Hysteretic material takes three, and stays level after a falling branch."""
    points = portal.strut[1:]
    if len(points) == 1:
        shortening, force = points[0]
        return [(shortening * far, force * (1 + 1e-5 * (far > 1))) for far in (1, 10, 1000)]
    return points


def _rounded(value: Any) -> Any:
    if isinstance(value, list | tuple):
        return type(value)(map(_rounded, value))
    return None if value is None else float(f"{value:.7g}")
