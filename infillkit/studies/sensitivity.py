"""How the five mechanisms move when one input does (Sotela, section 3.7)."""

from collections.abc import Iterable

import numpy as np

from infillkit.core.errors import input_error
from infillkit.core.result import WithWarnings, detail, finite, output, result_type
from infillkit.inputs.bay import FIELDS, Case
from infillkit.studies.sweep import evaluate, numbers_for, usual_range
from infillkit.studies.what_if import cautions, check_output

SOTELA_KEYS = ("infill.strength", "infill.residual_friction", "infill.modulus", "concrete.strength")
_POINTS = 25


@result_type
class Sensitivity(WithWarnings):
    key: str = output("Input that varies")
    values: list[float] = output("Its values")
    capacity: list[float] = output("Lowest mechanism", "kN")
    crushing_load: list[float] = detail()
    capacities: list[list[float | None]] = detail()  # a list for each mechanism
    case: Case

    def _unit(self, name: str) -> str:
        return FIELDS[self.key].unit if name == "values" else ""


def sensitivity(case: Case, key: str, values: Iterable[float] | None = None) -> Sensitivity:
    """The five mechanisms' loads in kN, as one input varies.

    Defaults that rest on that input follow it. Impossible values are left out, with a warning.

    Args:
        case: A bay with a wall.
        key: The input that varies, such as "infill.strength".
        values: In that input's unit; by default from half to twice the case's value.

    >>> curves = ik.sensitivity(ik.example("osijek-solid"), "infill.strength", [1, 2])
    >>> curves.capacity[0] < curves.capacity[1]
    True
    """
    check_output(case, "mechanisms.capacity")
    if key.startswith("opening."):
        cure = f"does not enter the mechanisms. Choose one such as {SOTELA_KEYS[0]}."
        raise input_error(key, None, cure)
    if values is None:
        values = np.linspace(*usual_range(case, key), _POINTS)
    points = numbers_for(key, values)
    results, faults, reasons = runs = evaluate(case, {key: points})
    kept = faults == 0
    if not kept.any():
        raise input_error(key, None, f"has no possible value among these: {reasons[faults[0]]}")
    lowest, crushing, *totals = (
        results[f"mechanisms.{name}"][kept].tolist()
        for name in ("capacity", "crushing_load", *(f"capacities[{i}]" for i in range(5)))
    )
    capacities = [[finite(value) for value in total] for total in totals]
    notices = cautions(case, "mechanisms.capacity", runs)
    possible = points[kept].tolist()
    return Sensitivity(key, possible, lowest, crushing, capacities, case, notices=notices)
