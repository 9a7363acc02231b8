"""How the five mechanisms move when one input does (Sotela, section 3.7)."""

from collections.abc import Iterable
from operator import attrgetter

import numpy as np

from infillkit.methods.bare_frame import assess_bare_frame
from infillkit.methods.equation import Sheet
from infillkit.methods.mechanism_loads import mechanism_loads
from infillkit.methods.mechanisms import NO_WALL, REFERENCE_ONLY
from infillkit.model.case import FIELDS, Case, wall_of
from infillkit.model.document import unknown_keys, with_arrays
from infillkit.model.errors import InputError, Problem, refusal
from infillkit.model.result import Result, detail, finite, output, result_type
from infillkit.model.spec import Number
from infillkit.model.text import figure

SOTELA_KEYS = ("infill.strength", "infill.residual_friction", "infill.modulus", "concrete.strength")
_POINTS = 25


@result_type
class Sensitivity(Result):
    key: str = output("Input that varies")
    values: list[float] = output("Its values")
    capacity: list[float] = output("Lowest mechanism", "kN")
    crushing_load: list[float] = detail()
    capacities: list[list[float | None]] = detail()  # a list for each mechanism
    warnings: list[str] = detail()
    case: Case


def sensitivity(case: Case, key: str, values: Iterable[float] | None = None) -> Sensitivity:
    """The five mechanisms as the input `key` varies; by default from half to twice its value.

    Defaults that rest on that input follow it. Impossible values are left out, with a warning.
    """
    if not isinstance(case, Case):
        raise refusal("case", case.name, "is a building. The five mechanisms are for one bay.")
    if case.infill is None:
        raise refusal("infill", None, f"is missing. {NO_WALL} Give one.")
    if problems := unknown_keys({key: None}, Case):
        raise InputError(*problems)
    spec = FIELDS[key]
    if not isinstance(spec, Number) or key.startswith("opening."):
        cure = f"is no number that the mechanisms use. Choose one such as {SOTELA_KEYS[0]}."
        raise refusal(key, None, cure)
    kept: list[float] = []
    faults: list[Problem] = []
    for value in _usual_range(case, key, spec) if values is None else values:
        try:
            varied = case.replace({key: value})
            if varied.load.beam_load:
                assess_bare_frame(varied)
            kept.append(attrgetter(key)(varied))
        except InputError as error:
            faults += error.problems[:1]
    if not kept:
        raise InputError(*faults[:1]) if faults else refusal(key, None, "has no values. Give some.")

    points = np.array(kept)
    loads = mechanism_loads(with_arrays(case, {key: points}), Sheet())
    *totals, lowest, crushing = np.broadcast_arrays(
        *loads.totals, loads.lowest, loads.crushing, points
    )[:-1]
    warnings = [f"{len(faults)} of the values are left out. {faults[0]}"] if faults else []
    if case.opening is not None or wall_of(case).gap != "none":
        warnings.append(REFERENCE_ONLY)
    capacities = [[finite(value) for value in total] for total in totals]
    return Sensitivity(key, kept, lowest.tolist(), crushing.tolist(), capacities, warnings, case)


def _usual_range(case: Case, key: str, spec: Number) -> list[float]:
    now = attrgetter(key)(case)
    if now is None:
        raise refusal(key, None, "has no value to vary. Give it one in the case.")
    if key == "infill.residual_friction" and wall_of(case).friction > 0:
        ends = [0, max(now, wall_of(case).friction)]
    elif now == 0 and spec.slider:
        ends = [0, spec.slider[1] / 2]
    else:
        ends = sorted([now / 2, now * 2])
    low, high = np.clip(ends, *spec.limits)
    return [float(figure(x, 9)) for x in np.linspace(low, high, _POINTS)]
