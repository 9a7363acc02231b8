"""What is said of each what-if study, and the report's section on them."""

from collections.abc import Iterator

from infillkit.core.text import figure, quantity
from infillkit.inputs.bay import FIELDS
from infillkit.render.blocks import Block, figures, notes, paragraph
from infillkit.studies.assessment import Assessment
from infillkit.studies.closed_form import OUTPUTS
from infillkit.studies.monte_carlo import MonteCarlo, monte_carlo
from infillkit.studies.target import Solution
from infillkit.studies.tornado import Tornado, tornado
from infillkit.studies.what_if import BEST
from infillkit.views.what_if.pictures import CHANCES, HISTOGRAM, TORNADO
from infillkit.views.what_if.sweeps import GOVERNING, SweptResult


def what_if_blocks(result: Assessment, with_pictures: bool) -> Iterator[Block]:
    """A tornado and a Monte Carlo study of the best estimate, or else of the bare frame."""
    name = BEST if result.strength else "bare_frame.capacity"
    swings, spread = tornado(result.case, name), monte_carlo(result.case, result=name, samples=4000)
    yield paragraph(tornado_summary(swings))
    yield figures(swings, TORNADO)
    yield paragraph(monte_carlo_summary(spread))
    yield figures(spread, HISTOGRAM, CHANCES)
    yield notes(spread.warnings, warning=False)


def tornado_summary(found: Tornado) -> str:
    """The input that matters most, with its swing."""
    if not found.swings:
        return "No input moves this result."
    first, unit = found.swings[0], OUTPUTS[found.result].unit
    ends = (
        "no value" if it is None else quantity(it, unit) for it in (first.lowered, first.raised)
    )
    return (
        f"“{FIELDS[first.key].label}” matters most: {found.change:.0%} less and more of it give "
        f"{' and '.join(ends)}, against {quantity(found.value, unit)}."
    )


def solution_summary(found: Solution) -> str:
    """The value that reaches the target, or why none does."""
    if found.value is None:
        return found.warnings[0]
    spec, output = FIELDS[found.key], OUTPUTS[found.result]
    target, value = quantity(found.target, output.unit), quantity(found.value, spec.unit)
    said = f"“{output.label}” reaches {target} when “{spec.label}” is {value}."
    if found.others:
        said += (
            f" It also does at {' and at '.join(quantity(it, spec.unit) for it in found.others)}."
        )
    too_thick = [it.text for it in found.notices if it.code == "wall_thicker_than_frame"]
    return " ".join([said, *too_thick])


def monte_carlo_summary(found: MonteCarlo) -> str:
    """The median and the 90% interval, with its two parts."""
    output = OUTPUTS[found.result]

    def between(low: float, high: float) -> str:
        return f"{figure(low, 3)} to {quantity(high, output.unit, 3)}"

    said = (
        f"In {found.samples:,} samples (seed {found.seed}), “{output.label}” has a median of "
        f"{quantity(found.median, output.unit, 3)}, and 90% lie from "
        f"{between(found.low, found.high)}."
    )
    if found.model_range is None:
        return said
    return (
        f"{said} The inputs alone give {between(*found.inputs_range)}, and the method's own error "
        f"alone {between(*found.model_range)}."
    )


def sweep_summary(swept: SweptResult) -> str:
    """The range of the result, or the share of each mechanism."""
    values, output = swept.table[swept.result].dropna(), OUTPUTS[swept.result]
    if not len(values):
        return "No case in this range has a value."
    if swept.result == GOVERNING:
        shares = values.value_counts(normalize=True).items()
        listed = ", ".join(f"mechanism {number:.0f} in {share:.0%}" for number, share in shares)
        return f"Governing here: {listed}."
    ends = f"{figure(values.min())} to {quantity(values.max(), output.unit)}"
    return f"Over this range “{output.label}” runs from {ends}."


# The results by which pinned cases are compared, with their labels.
COMPARED_RESULTS = {name: it.text() for name, it in OUTPUTS.items() if "[" not in name} | {
    "pushover.peak": "Pushover peak (kN)",
    "pushover.initial_stiffness": "Initial stiffness (kN/mm)",
}
