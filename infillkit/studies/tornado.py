"""Which inputs matter most to a result."""

from collections.abc import Iterable

import numpy as np

from infillkit.core.errors import input_error
from infillkit.core.result import Result, WithWarnings, finite, output, result_type
from infillkit.core.text import quantity
from infillkit.core.us_units import figure_in, in_units
from infillkit.inputs.bay import FIELDS, Case
from infillkit.inputs.defaults import entries_of
from infillkit.inputs.fields import Number
from infillkit.inputs.keys import is_under
from infillkit.studies.closed_form import OUTPUTS, method_of
from infillkit.studies.sweep import Runs, evaluate, number_spec, value_of
from infillkit.studies.what_if import BEST, cautions, check_output


@result_type
class Swing(Result):
    key: str = output("Input")
    lowered: float | None = output("Result with it lowered")
    raised: float | None = output("Result with it raised")


@result_type
class Tornado(WithWarnings):
    result: str = output("Result")
    value: float = output("Its value for the case")
    change: float = output("Share by which each input changes")
    swings: list[Swing] = output("Inputs, the most telling first")

    def __repr__(self) -> str:
        unit = OUTPUTS[self.result].unit
        now = in_units(quantity(self.value, unit))
        lines = [f"{self.result} is {now}. With one input changed, it is:", ""]
        lines.append(f"{'':<30}{-self.change:>+10.0%}{self.change:>+10.0%}")
        for it in self.swings:
            ends = it.lowered, it.raised
            texts = ("n/a" if end is None else figure_in(end, unit) for end in ends)
            lines.append(f"{it.key:<30}" + "".join(f"{text:>10}" for text in texts))
        return "\n".join([*lines, *(f"- {in_units(warning)}" for warning in self.warnings)])


def _telling_keys(case: Case, result: str) -> list[str]:
    """The numbers that describe the bay. The site counts only for a method that reads it."""
    return [
        it.key
        for it in entries_of(case)
        if isinstance(it.spec, Number)
        and isinstance(it.value, float)  # and not a grade, which its strength follows
        and it.value
        and not is_under(it.key, "analysis")
        and not it.key.endswith((".rotation_capacity", ".leaves"))
        and it.key in FIELDS  # and not in one of several openings
        and not (it.source and it.key == "frame.clear_height")  # which only follows the height
        and (method_of(result).depends_on(it.key) or not is_under(it.key, "seismic"))
    ]


def _joined(runs: list[Runs]) -> Runs:
    """The rows of all the runs, without the first of each, which is the case itself."""
    texts = [run.reasons[fault] for run in runs for fault in run.faults[1:]]
    reasons, faults = np.unique(["", *texts], return_inverse=True)
    names = runs[0].results
    results = {name: np.concatenate([run.results[name][1:] for run in runs]) for name in names}
    return Runs(results, faults[1:], list(reasons))


def tornado(
    case: Case, result: str = BEST, *, change: float = 0.2, keys: Iterable[str] | None = None
) -> Tornado:
    """How a result moves as each input, alone, is lowered and raised.

    Args:
        case: The bay.
        result: A closed-form result's dotted name. The swings are in its unit.
        change: The share by which each input changes, from 0 to 1.
        keys: The inputs to change; by default every number that describes the bay.

    >>> ik.tornado(ik.example("osijek-solid"), "out_of_plane.capacity").swings[0].key
    'frame.height'
    """
    check_output(case, result)
    if not 0 < change < 1:
        raise input_error("change", change, "is outside 0 to 1. Give a share, such as 0.2.")
    swings, runs = [], []
    for key in _telling_keys(case, result) if keys is None else keys:
        number_spec(key)
        if not (now := value_of(case, key)):
            raise input_error(key, now, "cannot change by a share. Give it a value other than 0.")
        # One run for each, so that assumed values follow the input that they rest on.
        runs.append(evaluate(case, {key: now * np.array([1, 1 - change, 1 + change])}))
        _, lowered, raised = runs[-1].results[result]
        swings.append(Swing(key, finite(lowered), finite(raised)))
    if not runs or (value := finite(runs[0].results[result][0])) is None:
        raise input_error("result", result, "has no value for this case. Choose another.")

    def reach(swing: Swing) -> float:
        return sum(abs(end - value) for end in (swing.lowered, swing.raised) if end is not None)

    telling = [it for it in swings if reach(it) > 1e-9 * abs(value)]
    telling.sort(key=reach, reverse=True)
    return Tornado(result, value, change, telling, notices=cautions(case, result, _joined(runs)))
