"""Many variants of one bay at once."""

import math
from collections.abc import Callable, Mapping
from operator import attrgetter
from typing import Any

import numpy as np

from infillkit.methods.mechanisms import REFERENCE_ONLY
from infillkit.model.case import FIELDS, Case, rules_of
from infillkit.model.document import unknown_keys, with_arrays
from infillkit.model.errors import InputError, refusal
from infillkit.model.section import Real
from infillkit.model.spec import Number
from infillkit.model.units import to_number
from infillkit.studies.closed_form import FLAGS, OUTPUTS, closed_form, collapses

MAX_CASES = 3_000_000
_CHUNK = 16_384  # small enough for the processor's cache
Progress = Callable[[float], object]


def number_spec(key: str) -> Number:
    if problems := unknown_keys({key: None}, Case):
        raise InputError(*problems)
    spec = FIELDS[key]
    if not isinstance(spec, Number):
        raise refusal(key, None, "is no number. Choose an input such as infill.thickness.")
    return spec


def value_of(case: Case, key: str) -> float | None:
    return getattr(getattr(case, key.partition(".")[0]), key.partition(".")[2], None)


def numbers_for(key: str, values: Any) -> Real:
    unit = number_spec(key).unit
    if isinstance(values, list | tuple | range):
        _check_size(len(values))
    array = np.atleast_1d(values if not hasattr(values, "__next__") else list(values))
    if array.ndim != 1 or not len(array):
        raise refusal(key, None, "needs a flat list of values. For all combinations use grid=True.")
    _check_size(len(array))
    if array.dtype.kind in "iuf":
        return array.astype(float)
    try:
        return np.array([to_number(value, unit) for value in array.tolist()])
    except ValueError as error:
        raise refusal(key, None, f"has a value that {error}") from None


def _check_size(count: int) -> None:
    if count > MAX_CASES:
        cure = f"has {count:,} cases, and the most is {MAX_CASES:,}. Use fewer values."
        raise refusal("sweep", None, cure)


def _inputs(inputs: Mapping[str, Any], grid: bool) -> dict[str, Real]:
    if not isinstance(inputs, Mapping):
        inputs = {}
    arrays = {key: numbers_for(key, values) for key, values in inputs.items()}
    if not arrays:
        raise refusal("sweep", None, 'has no inputs. Give some, like {"load.angle": [0, 45, 90]}.')
    lengths = [len(array) for array in arrays.values()]
    if grid:
        _check_size(math.prod(lengths))
        spread = np.meshgrid(*arrays.values(), indexing="ij")
    elif len(set(lengths) - {1}) > 1:
        cure = f"have {lengths} values. Give as many of each, or use grid=True."
        raise refusal(", ".join(arrays), None, cure)
    else:
        spread = np.broadcast_arrays(*arrays.values())
    return {key: array.ravel() for key, array in zip(arrays, spread, strict=True)}


def evaluate(
    case: Case, arrays: Mapping[str, Real], progress: Progress | None = None
) -> tuple[dict[str, Real], Real, list[str]]:
    """Each result as an array, and each row's fault as an index into the reasons; 0 is none."""
    if not isinstance(case, Case):
        raise refusal("case", getattr(case, "name", None), "is no bay. Sweeps are for one bay.")
    if case.seismic is None and "seismic.ground_acceleration" in arrays:
        case = case.replace({"seismic.ground_acceleration": 0})
    for key in arrays:
        if getattr(case, table := key.partition(".")[0]) is None:
            raise refusal(key, None, f"cannot vary, for the case has no {table}. Give it one.")
    count = len(next(iter(arrays.values())))
    results = {name: np.full(count, np.nan) for name in OUTPUTS}
    results |= {name: np.zeros(count, dtype=bool) for name in FLAGS}
    faults, reasons = np.zeros(count, dtype=np.int16), {"": 0}

    def keep(rows: Real, fails: Real, reason: str) -> Real:
        if not np.any(fails):
            return rows
        fails = np.broadcast_to(fails, rows.shape)
        faults[rows[fails & (faults[rows] == 0)]] = reasons.setdefault(reason, len(reasons))
        return rows[~fails]

    def variant(rows: Real) -> Any:
        return with_arrays(case, {key: values[rows] for key, values in arrays.items()})

    for start in range(0, count, _CHUNK):
        rows = np.arange(start, min(start + _CHUNK, count))
        for key, values in arrays.items():
            spec = number_spec(key)
            within = (values[rows] >= spec.limits[0]) & (values[rows] <= spec.limits[1])
            rows = keep(rows, ~within, f"{key} is outside {spec.accepts()}.")
        for rule in rules_of(variant(rows)):
            keep(rows, rule.fails, f"{rule.key} {rule.fault}")
        rows = rows[faults[rows] == 0]
        for reason, fails in collapses(variant(rows)).items():
            keep(rows, fails, reason)
        rows = rows[faults[rows] == 0]
        for name, values in closed_form(variant(rows)).items() if len(rows) else ():
            results[name][rows] = values
        if progress:
            progress(min(start + _CHUNK, count) / count)
    return results, faults, list(reasons)


def sweep(
    case: Case, inputs: Mapping[str, Any], *, grid: bool = False, progress: Progress | None = None
) -> Any:
    """A DataFrame of the closed-form results, with a row for each variant of the case.

    `inputs` maps dotted keys to lists of equal length; with `grid`, every combination is taken. An
    impossible row has its reason in `error`. `progress` is called with the share that is done.
    """
    import pandas as pd

    arrays = _inputs(inputs, grid)
    results, faults, reasons = evaluate(case, arrays, progress)
    error = pd.Categorical.from_codes(faults, reasons)
    table = pd.DataFrame({**arrays, **results, "error": error}, copy=False)
    table.attrs = {"inputs": list(arrays), "notes": notes_on(case)}
    return table


def notes_on(case: Case) -> list[str]:
    if case.infill and (case.opening or case.infill.gap != "none"):
        return [REFERENCE_ONLY]
    return []


def usual_range(case: Case, key: str) -> tuple[float, float]:
    """From half to twice the case's value; where that makes no sense, the slider's range."""
    spec, now = number_spec(key), value_of(case, key)
    if key == "infill.residual_friction" and case.infill and case.infill.friction > 0:
        return 0.0, max(attrgetter(key)(case), case.infill.friction)
    if spec.slider and (not now or key in ("load.angle", "opening.offset")):
        return spec.slider[0], spec.slider[1]
    if not now:
        raise refusal(key, None, "has no value to vary. Give it one in the case.")
    low, high = np.clip(sorted([now / 2, now * 2]), *spec.limits)
    return float(low), float(high)
