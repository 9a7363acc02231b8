"""Many variants of one bay at once."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

import numpy as np

from infillkit.core.equation import Sheet
from infillkit.core.errors import InputError, input_error
from infillkit.core.numbers import to_number
from infillkit.core.types import Array, Indices, Mask
from infillkit.inputs.bay import FIELDS, Case, rules_of
from infillkit.inputs.defaults import with_arrays
from infillkit.inputs.fields import Number
from infillkit.inputs.hints import unknown_keys
from infillkit.methods.bare_frame.assess import frame_values, gravity_rules
from infillkit.studies.assessment import METHODS
from infillkit.studies.closed_form import FLAGS, OUTPUTS, closed_form

if TYPE_CHECKING:
    import pandas as pd

MAX_CASES = 3_000_000
_CHUNK = 16_384  # small enough for the processor's cache
Progress: TypeAlias = Callable[[float], object]


class Runs(NamedTuple):
    """Many variants of a case, with a row for each."""

    results: dict[str, Array]  # by dotted name; NaN where there is no value
    faults: Indices  # into `reasons`; 0 for a row that is possible
    reasons: list[str]


def number_spec(key: str) -> Number:
    """The declaration of an input that can vary. Raises InputError for any other key."""
    if problems := unknown_keys({key: None}, Case):
        raise InputError(*problems)
    spec = FIELDS[key]
    if not isinstance(spec, Number):
        raise input_error(key, None, "is no number. Choose an input such as infill.thickness.")
    return spec


def value_of(case: Case, key: str) -> float | None:
    """The case's value at a dotted key; None if it has none."""
    return getattr(getattr(case, key.partition(".")[0]), key.partition(".")[2], None)


def numbers_for(key: str, values: Iterable[float | str] | float) -> Array:
    """A user's values for an input, as an array in its unit."""
    spec = number_spec(key)
    if isinstance(values, list | tuple | range):
        _check_size(len(values))
    array = np.atleast_1d(np.asarray(list(values) if isinstance(values, Iterator) else values))
    if array.ndim != 1 or not len(array):
        cure = "needs a flat list of values. For all combinations use grid=True."
        raise input_error(key, None, cure)
    _check_size(len(array))
    if array.dtype.kind in "iuf":
        return array.astype(float)
    try:
        return np.array([_number(spec, value) for value in array.tolist()])
    except ValueError as error:
        raise input_error(key, None, f"has a value that {error}") from None


def _number(spec: Number, raw: object) -> float:
    """Not held to the field's limits: a sweep marks a value outside them in its row."""
    graded = spec.grade(raw) if spec.grade and isinstance(raw, str) else None
    return graded or to_number(raw, spec.unit)


def _check_size(count: int) -> None:
    if count > MAX_CASES:
        cure = f"has {count:,} cases, and the most is {MAX_CASES:,}. Use fewer values."
        raise input_error("sweep", None, cure)


def _inputs(inputs: Mapping[str, Iterable[float | str]], grid: bool) -> dict[str, Array]:
    if not isinstance(inputs, Mapping):
        inputs = {}
    arrays = {key: numbers_for(key, values) for key, values in inputs.items()}
    if not arrays:
        cure = 'has no inputs. Give some, like {"load.angle": [0, 45, 90]}.'
        raise input_error("sweep", None, cure)
    lengths = [len(array) for array in arrays.values()]
    if grid:
        _check_size(math.prod(lengths))
        spread = np.meshgrid(*arrays.values(), indexing="ij")
    elif len(set(lengths) - {1}) > 1:
        cure = f"have {lengths} values. Give as many of each, or use grid=True."
        raise input_error(", ".join(arrays), None, cure)
    else:
        spread = np.broadcast_arrays(*arrays.values())
    return {key: array.ravel() for key, array in zip(arrays, spread, strict=True)}


def evaluate(case: Case, arrays: Mapping[str, Array], progress: Progress | None = None) -> Runs:
    """The closed-form results of the case, with these values at some of its keys."""
    if not isinstance(case, Case):
        raise input_error("case", getattr(case, "name", None), "is no bay. Sweeps are for one bay.")
    if case.seismic is None and "seismic.ground_acceleration" in arrays:
        case = case.replace({"seismic.ground_acceleration": 0})
    for key in arrays:
        if getattr(case, table := key.partition(".")[0]) is None:
            raise input_error(key, None, f"cannot vary, for the case has no {table}. Give it one.")
    count = len(next(iter(arrays.values())))
    results = {name: np.full(count, np.nan) for name in OUTPUTS}
    results |= {name: np.zeros(count, dtype=bool) for name in FLAGS}
    faults, reasons = np.zeros(count, dtype=np.intp), {"": 0}

    def mark(rows: Indices, fails: Mask, reason: str) -> None:
        """A row keeps the first reason that it is impossible."""
        if np.any(fails):
            faults[rows[fails & (faults[rows] == 0)]] = reasons.setdefault(reason, len(reasons))

    def variant(rows: Indices) -> Case:
        return with_arrays(case, {key: values[rows] for key, values in arrays.items()})

    for start in range(0, count, _CHUNK):
        rows = np.arange(start, min(start + _CHUNK, count))
        for key, values in arrays.items():
            spec = number_spec(key)
            low, high = spec.limits
            within = (values[rows] >= low) & (values[rows] <= high)
            mark(rows, ~within, f"{key} is outside {spec.accepts()}.")
            rows = rows[faults[rows] == 0]
        # The frame's strength can be worked out only for the rows that can be built.
        for rules in (rules_of, lambda it: gravity_rules(it, frame_values(it, Sheet()))):
            for rule in rules(variant(rows)):
                mark(rows, rule.fails, f"{rule.key} {rule.fault}")
            rows = rows[faults[rows] == 0]
        if len(rows):
            for name, found in closed_form(variant(rows)).items():
                results[name][rows] = found
        if progress:
            progress(min(start + _CHUNK, count) / count)
    return Runs(results, faults, list(reasons))


def sweep(
    case: Case,
    inputs: Mapping[str, Iterable[float | str]],
    *,
    grid: bool = False,
    progress: Progress | None = None,
) -> "pd.DataFrame":
    """The closed-form results of many variants of a bay, with a row for each.

    An impossible row has its reason in the column `error`.

    Args:
        case: The bay that supplies every other input.
        inputs: Lists of equal length, by dotted key, in that key's unit or as text with a unit.
        grid: Take every combination of the lists, which may then differ in length.
        progress: Called now and then with the share that is done, from 0 to 1.

    >>> table = ik.sweep(ik.example("osijek-solid"), {"load.angle": [0, 90]})
    >>> table["biaxial.k"].round(2).tolist()
    [1.53, 0.9]
    """
    import pandas as pd

    arrays = _inputs(inputs, grid)
    runs = evaluate(case, arrays, progress)
    error = pd.Categorical.from_codes(runs.faults, runs.reasons)
    table = pd.DataFrame({**arrays, **runs.results, "error": error}, copy=False)
    notes = [note for method in METHODS.values() for note in method.sweep_notes(case)]
    table.attrs = {"inputs": list(arrays), "notes": notes}
    return table


def usual_range(case: Case, key: str) -> tuple[float, float]:
    """From half to twice the case's value; where that makes no sense, the slider's range."""
    spec, now = number_spec(key), value_of(case, key)
    if key == "infill.residual_friction" and case.infill and case.infill.friction > 0:
        return 0.0, max(case.infill.residual_friction, case.infill.friction)
    if spec.slider and (not now or key in ("load.angle", "opening.offset")):
        start, end, _ = spec.slider
        return start, end
    if not now:
        raise input_error(key, None, "has no value to vary. Give it one in the case.")
    low, high = np.clip(sorted([now / 2, now * 2]), *spec.limits)
    return float(low), float(high)
