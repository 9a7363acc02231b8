"""The bay's model for other programs: an OpenSeesPy script, and the strut as a table."""

from pathlib import Path

from infillkit.core.errors import input_error, not_known
from infillkit.core.types import FilePath
from infillkit.data import VERSION
from infillkit.files.brace import brace_csv, nothing_to_give
from infillkit.files.opensees_building import building_script
from infillkit.files.text import write_file
from infillkit.inputs.bay import Case, from_left
from infillkit.inputs.building import Building
from infillkit.methods.method import AnyResult, Method
from infillkit.methods.pushover.assess import PUSHOVER
from infillkit.methods.strut.assess import EQUIVALENT_STRUT
from infillkit.solvers.frame.builder import shear_modulus_of
from infillkit.solvers.frame.linear import X
from infillkit.solvers.frame.portal import BEAM, WINDWARD, Portal
from infillkit.studies.assessment import Assessment, assess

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


def export(case: Case | Building, path: FilePath, to: str = "opensees") -> None:
    """Write a bay's or a building's model for another program, in kN and mm.

    Args:
        case: The bay, or a building with the bars of every member.
        path: The file to write.
        to: "opensees" for an OpenSeesPy script, or "strut" for a bay's strut as CSV.

    >>> ik.export(ik.example("full-size"), "strut.csv", to="strut")
    """
    if to not in TARGETS:
        raise not_known("to", to, TARGETS)
    if isinstance(case, Building):
        if to == "strut":
            cure = "is a building. Export the strut of one bay at a time."
            raise input_error("case", case.name, cure)
        write_file(path, building_script(case))
    else:
        write_file(path, (opensees_script if to == "opensees" else strut_csv)(assess(case)))


def _exported(result: Assessment, method: Method[AnyResult]) -> AnyResult:
    if (found := result.of(method)) is None:
        raise nothing_to_give(result.case, method.why_not(result.case) or "")
    return found


def strut_csv(result: Assessment) -> str:
    """The strut's table as CSV."""
    return brace_csv(_exported(result, EQUIVALENT_STRUT))


def opensees_script(result: Assessment) -> str:
    """The pushover's model as a script for OpenSeesPy."""
    import jinja2

    curve = _exported(result, PUSHOVER)
    portal, case = curve.portal, result.case
    modulus = case.concrete.modulus / 1000
    shear_modulus = shear_modulus_of(modulus)
    column, beam = portal.frame.members[WINDWARD], portal.frame.members[BEAM]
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
        "span_hinge": portal.frame.points(BEAM, in_span[0])[X] if in_span else None,
        "beam_moments": portal.beam_moments,
        "rotations": (case.column.rotation_capacity, case.beam.rotation_capacity),
        "target": curve.drift[-1] / 100 * case.frame.height,
        "interaction": list(zip(portal.column_axials, portal.column_moments, strict=True)),
        "strut": _points(portal),
        "slack": portal.slack,
    }
    source = Path(__file__).with_suffix(".py.j2").read_text(encoding="utf-8")
    return jinja2.Template(source, trim_blocks=True, keep_trailing_newline=True).render(
        {name: _rounded(value) for name, value in numbers.items()},
        name=ascii(case.name),
        version=VERSION,
        mirrored=not from_left(case),
        notes=_NOTES,
    )


def _points(portal: Portal) -> list[tuple[float, float]]:
    """OpenSees's hysteretic materials take three or more, and stay level after a falling branch."""
    points = portal.strut[1:]
    if len(points) == 1:
        shortening, force = points[0]
        level = force * (1 + 1e-5)
        return [(shortening, force), (10 * shortening, level), (1000 * shortening, level)]
    return points


def _rounded(value: object) -> object:
    if isinstance(value, list | tuple):
        return type(value)(map(_rounded, value))
    return None if value is None else float(f"{value:.7g}")
