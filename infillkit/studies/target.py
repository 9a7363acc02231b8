"""The value of one input at which a result reaches a target."""

import contextlib
from collections.abc import Iterator

import numpy as np

from infillkit.core.errors import InputError
from infillkit.core.notices import Notice, caution, note
from infillkit.core.result import WithWarnings, output, result_type
from infillkit.core.text import figure, quantity
from infillkit.inputs.bay import FIELDS, Case
from infillkit.inputs.fields import Number, checked
from infillkit.inputs.plausible import unusual
from infillkit.studies.closed_form import OUTPUTS
from infillkit.studies.sweep import evaluate, number_spec, value_of
from infillkit.studies.what_if import cautions, check_output


@result_type
class Solution(WithWarnings):
    key: str = output("Input")
    result: str = output("Result")
    target: float = output("Its target")
    value: float | None = output("Value of the input that reaches it")
    others: list[float] = output("Other values that do")
    case: Case

    def _unit(self, name: str) -> str:
        own = FIELDS[self.key].unit
        return {"target": OUTPUTS[self.result].unit, "value": own, "others": own}.get(name, "")


def _unbuildable(case: Case, key: str, value: float) -> Iterator[Notice]:
    """An answer may be right, and still be nothing that anyone would build."""
    with contextlib.suppress(InputError):  # such as a count that is no whole number
        solved = case.replace({key: value})
        frame = min(solved.column.width, solved.beam.width)
        is_width = key in ("infill.thickness", "column.width", "beam.width")
        if is_width and solved.infill and solved.infill.thickness > frame:
            text = (
                f"The wall, {solved.infill.thickness:.0f} mm, is then thicker than its frame, "
                f"{frame:.0f} mm. Only the part within the frame bears."
            )
            yield caution("wall_thicker_than_frame", text)
        if said := unusual(solved).get(key):
            yield caution("unusual_input", f"The answer is unusual. {said}")


def solve_for(case: Case, key: str, result: str, target: float | str) -> Solution:
    """The value of one input, nearest to the case's own, at which a result reaches a target.

    Args:
        case: The bay.
        key: The input to change. The answer, `value`, is in its unit, or None if there is none.
        result: A closed-form result's dotted name.
        target: In that result's unit, or as text with a unit.

    >>> round(ik.solve_for(ik.example("osijek-solid"), "load.angle", "biaxial.k", 1.354).value)
    75
    """
    check_output(case, result)
    spec, unit = number_spec(key), OUTPUTS[result].unit
    target = checked("target", Number("", "", unit, limits=(0, 1e9)), target)
    low, high = spec.limits
    x = np.union1d(np.linspace(low, high, 400), np.geomspace(max(low, high * 1e-5), high, 1200))
    y = evaluate(case, {key: x}).results[result]
    roots: list[float] = []
    jumps: list[float] = []
    for index in np.flatnonzero(np.sign(y[:-1] - target) * np.sign(y[1:] - target) <= 0)[:20]:
        ends = x[index : index + 2]
        for _ in range(5):  # each pass narrows the bracket 64 times
            fine = np.linspace(ends[0], ends[1], 65)
            miss = evaluate(case, {key: fine}).results[result] - target
            at = int(np.argmax(np.sign(miss[:-1]) * np.sign(miss[1:]) <= 0))
            ends = fine[at : at + 2]
        value = float(figure(ends[0], 9))
        if abs(miss[at]) <= 1e-6 * target + 1e-12:
            roots.append(value)
        else:
            jumps.append(value)
    now = value_of(case, key) or 0.0
    roots = sorted(set(roots), key=lambda root: abs(root - now))
    if roots:
        runs = evaluate(case, {key: np.array(roots[:1])})
        notices = [
            *_unbuildable(case, key, roots[0]),
            *cautions(case, result, runs, "At that value"),
        ]
    elif jumps:
        at_jump = quantity(jumps[0], spec.unit)
        text = f"The result jumps past the target at {at_jump}, where the method changes."
        notices = [note("target_in_jump", text)]
    else:
        text = f"No possible value of {key} reaches the target"
        if np.isfinite(y).any():
            lowest, highest = figure(np.nanmin(y)), quantity(np.nanmax(y), unit)
            text += f": the result stays between {lowest} and {highest}"
        notices = [note("target_not_reached", f"{text}.")]
    nearest_root = roots[0] if roots else None
    return Solution(key, result, target, nearest_root, roots[1:4], case, notices=notices)
