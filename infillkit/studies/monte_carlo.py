"""How a result scatters when its inputs do."""

import numbers
from collections.abc import Mapping

import numpy as np

from infillkit.core.errors import input_error
from infillkit.core.notices import caution, note
from infillkit.core.result import WithWarnings, detail, output, result_type
from infillkit.core.types import Array
from infillkit.inputs.bay import FIELDS, Case
from infillkit.inputs.fields import Number
from infillkit.studies.assessment import Assessment
from infillkit.studies.closed_form import OUTPUTS
from infillkit.studies.recommended import NINETY, likely_range
from infillkit.studies.sweep import MAX_CASES, Progress, evaluate, number_spec, value_of
from infillkit.studies.what_if import BEST, cautions, check_output

# Coefficients of variation: usual orders of size, not taken from a publication.
USUAL_SCATTER = {
    "concrete.strength": 0.15,
    "steel.yield_strength": 0.07,
    "infill.strength": 0.25,
    "infill.cohesion": 0.30,
    "infill.residual_friction": 0.15,
}


_MODEL_TOO = (
    "The range holds the method's own error against tests, as well as the inputs' scatter. The "
    "tests scatter partly by their materials too, so it is a little wide."
)
_INPUTS_ALONE = (
    "This is the inputs' scatter alone. The method's own error comes on top, and is often larger."
)


@result_type
class MonteCarlo(WithWarnings):
    result: str = output("Result")
    samples: int = output("Possible samples")
    seed: int = output("Seed")
    mean: float = output("Mean")
    low: float = output("5% value")
    median: float = output("Median")
    high: float = output("95% value")
    inputs_range: list[float] = output("90% range from the inputs' scatter alone")
    model_range: list[float] | None = output("That from the method's own error alone")
    mechanism_probabilities: list[float] | None = output("Probability of mechanisms 1 to 5")
    scatter: dict[str, float] = detail()
    values: Array
    without_error: Array  # the same samples, without the method's own error
    inputs: dict[str, Array]

    def _unit(self, name: str) -> str:
        in_its_unit = ("mean", "low", "median", "high", "inputs_range", "model_range")
        return OUTPUTS[self.result].unit if name in in_its_unit else ""


def _error_range(case: Case, name: str) -> tuple[float, float] | None:
    """The factors on a result between which nine tests in ten lie, where tests tell that."""
    result = Assessment(case)
    if name == BEST and (best := result.strength):
        return best.low / best.best_estimate, best.high / best.best_estimate
    if name == "out_of_plane.capacity" and result.out_of_plane:
        return likely_range(1, result.out_of_plane.record)
    in_plane = ["mechanisms.capacity", "bare_frame.capacity"]
    if not case.load.angle:
        in_plane.append("biaxial.capacity")
    record = result.records.get(name.partition(".")[0]) if name in in_plane else None
    return likely_range(1, record) if record else None


def monte_carlo(
    case: Case,
    scatter: Mapping[str, float | str] | None = None,
    result: str = BEST,
    *,
    samples: int = 10_000,
    seed: int = 0,
    model_error: bool = True,
    progress: Progress | None = None,
) -> MonteCarlo:
    """A result's distribution when inputs are independent and lognormal about the case's values.

    Args:
        case: The bay, whose values are the means.
        scatter: Coefficients of variation from 0 to 1, by key; by default usual ones for materials.
        result: A closed-form result's dotted name. The distribution is in its unit.
        samples: How many cases to draw.
        seed: The same seed gives the same samples.
        model_error: Add the method's own error against tests, for a result that has a record.
        progress: Called now and then with the share that is done, from 0 to 1.

    >>> spread = ik.monte_carlo(ik.example(), {"infill.strength": 0.25}, samples=1000)
    >>> spread.low < spread.median < spread.high
    True
    """
    check_output(case, result)
    for name, value, least, most in (("samples", samples, 10, MAX_CASES), ("seed", seed, 0, 2**63)):
        if not isinstance(value, numbers.Real) or not least <= float(value) <= most or value % 1:
            raise input_error(name, value, f"is no whole number from {least} to {most}. Give one.")
    samples, seed, assumed = int(samples), int(seed), scatter is None
    if not isinstance(scatter, Mapping | None):
        scatter = {}
    if scatter is None:
        scatter = {key: share for key, share in USUAL_SCATTER.items() if value_of(case, key)}
    shares: dict[str, float] = {}
    rng, inputs = np.random.default_rng(seed), {}
    for key, share in sorted(scatter.items()):
        number_spec(key)
        if not (mean := value_of(case, key)):
            raise input_error(key, mean, "cannot scatter about that. Give it a value other than 0.")
        try:
            share = shares[key] = Number("", "", limits=(0, 1)).parse(share)
        except ValueError:
            cure = "is not from 0 to 1. Write 15% as 0.15."
            raise input_error(f"scatter of {key}", share, cure) from None
        variance = np.log1p(share**2)
        inputs[key] = mean * rng.lognormal(-variance / 2, np.sqrt(variance), samples)
    if not inputs:
        raise input_error("scatter", None, 'is empty. Give one, like {"infill.strength": 0.25}.')
    runs = evaluate(case, inputs, progress)
    kept = np.isfinite(runs.results[result])
    if not kept.any():
        raise input_error("result", result, "has no value in any sample. Choose another.")
    values, governing = runs.results[result][kept], runs.results["mechanisms.governing"][kept]
    alone, model_range = values, None
    said = caution("model_error_left_out", _INPUTS_ALONE)
    if model_error and (factors := _error_range(case, result)):
        logs, said = np.log(factors), note("model_error_included", _MODEL_TOO)
        values = alone * rng.lognormal(logs.mean(), np.ptp(logs) / (2 * NINETY), len(alone))
        model_range = [float(np.median(alone)) * it for it in factors]
    notices = [*cautions(case, result, runs), said]
    if assumed:
        listed = ", ".join(f"{FIELDS[key].label.lower()} {it:.0%}" for key, it in scatter.items())
        text = f"The coefficients of variation are assumed: {listed}."
        notices.append(note("assumed_scatter", text))
    low, median, high = np.percentile(values, (5, 50, 95)).tolist()
    chances = [float(np.mean(governing == number)) for number in range(1, 6)]
    return MonteCarlo(
        result=result,
        samples=len(values),
        seed=seed,
        mean=float(values.mean()),
        low=low,
        median=median,
        high=high,
        inputs_range=np.percentile(alone, (5, 95)).tolist(),
        model_range=model_range,
        without_error=alone,
        mechanism_probabilities=chances if case.infill else None,
        scatter=shares,
        values=values,
        inputs={key: array[kept] for key, array in inputs.items()},
        notices=notices,
    )
