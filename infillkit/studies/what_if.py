"""Questions put to a sweep: what matters most, what reaches a target, and how sure is it."""

import numbers
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from infillkit.model.case import FIELDS, Case
from infillkit.model.document import entries_of
from infillkit.model.errors import refusal
from infillkit.model.result import Result, detail, finite, output, result_type
from infillkit.model.section import Real
from infillkit.model.spec import Number
from infillkit.model.text import figure, nearest, quantity
from infillkit.studies.assessment import Assessment, why_absent
from infillkit.studies.closed_form import OUTPUTS
from infillkit.studies.sweep import MAX_CASES, Progress, evaluate, notes_on, number_spec, value_of

BEST = "strength.best_estimate"
# Coefficients of variation: usual orders of size, not taken from a publication.
USUAL_SCATTER = {
    "concrete.strength": 0.15,
    "steel.yield_strength": 0.07,
    "infill.strength": 0.25,
    "infill.cohesion": 0.30,
    "infill.residual_friction": 0.15,
}


def checked_output(case: Case, name: str) -> str:
    if name not in OUTPUTS:
        guess = nearest(str(name), OUTPUTS)
        cure = f"Did you mean {guess}?" if guess else f"Choose from {', '.join(OUTPUTS)}."
        raise refusal("result", name, f"is no closed-form result. {cure}")
    if not isinstance(case, Case):
        raise refusal(
            "case", getattr(case, "name", None), "is no bay. These studies are for one bay."
        )
    if reason := why_absent(case, name.partition(".")[0]):
        raise refusal("result", name, f"does not apply. {reason} Choose another.")
    if name.endswith(("demand", "utilisation")) and case.seismic is None:
        raise refusal("result", name, "needs a site. Give seismic.ground_acceleration.")
    return name


def cautions(
    case: Case, name: str, results: Mapping[str, Real], faults: Real, reasons: list[str]
) -> list[str]:
    """What a reader of one result over many rows must know."""
    part, valid = name.partition(".")[0], faults == 0
    found = notes_on(case) if part == "mechanisms" else []
    if not valid.all():
        commonest = reasons[np.bincount(faults[~valid]).argmax()]
        found.append(
            f"{(~valid).sum()} of {len(valid)} cases are impossible and left out, mostly because "
            f"{commonest}"
        )
    if (outside := valid & ~results.get(f"{part}.in_range", valid)).any():
        found.append(
            f"In {outside.sum()} of {valid.sum()} cases this method is outside the range of its "
            "data."
        )
        own = getattr(Assessment(case), part)
        found += (
            [] if own.in_range else [f"For the case itself: {text}" for text in own.warnings[:2]]
        )
    return found


@result_type
class Swing(Result):
    key: str = output("Input")
    lowered: float | None = output("Result with it lowered")
    raised: float | None = output("Result with it raised")


@result_type
class Tornado(Result):
    result: str = output("Result")
    value: float = output("Its value for the case")
    change: float = output("Share by which each input changes")
    swings: list[Swing] = output("Inputs, the most telling first")
    warnings: list[str] = detail()

    def __repr__(self) -> str:
        now = quantity(self.value, OUTPUTS[self.result].unit)
        lines = [f"{self.result} is {now}. With one input changed, it is:", ""]
        lines.append(f"{'':<30}{-self.change:>+10.0%}{self.change:>+10.0%}")
        for it in self.swings:
            ends = ("n/a" if end is None else figure(end) for end in (it.lowered, it.raised))
            lines.append(f"{it.key:<30}" + "".join(f"{end:>10}" for end in ends))
        return "\n".join([*lines, *(f"- {warning}" for warning in self.warnings)])


def tornado(
    case: Case, result: str = BEST, *, change: float = 0.2, keys: Iterable[str] | None = None
) -> Tornado:
    """How a result moves as each input, alone, is lowered and raised by the share `change`."""
    checked_output(case, result)
    if not 0 < change < 1:
        raise refusal("change", change, "is outside 0 to 1. Give a share, such as 0.2.")
    if keys is None:
        keys = [
            it.key
            for it in entries_of(case)
            if isinstance(it.spec, Number)
            and it.value
            and not it.key.startswith("analysis.")
            and "rotation" not in it.key
            and (result.startswith("out_of_plane") or not it.key.startswith("seismic."))
        ]
    swings, runs = [], []
    for key in keys:
        number_spec(key)
        if not (now := value_of(case, key)):
            raise refusal(key, now, "cannot change by a share. Give it a value other than 0.")
        # One run for each, so that assumed values follow the input that they rest on.
        results, faults, reasons = evaluate(
            case, {key: now * np.array([1, 1 - change, 1 + change])}
        )
        runs.append((results, [reasons[fault] for fault in faults]))
        swings.append(Swing(key, finite(results[result][1]), finite(results[result][2])))
    if not runs or (value := finite(runs[0][0][result][0])) is None:
        raise refusal("result", result, "has no value for this case. Choose another.")

    def reach(swing: Swing) -> float:
        return sum(abs(end - value) for end in (swing.lowered, swing.raised) if end is not None)

    known, faults = np.unique(
        ["", *(text for _, texts in runs for text in texts[1:])], return_inverse=True
    )
    every = {name: np.concatenate([run[name][1:] for run, _ in runs]) for name in runs[0][0]}
    telling = sorted(
        (it for it in swings if reach(it) > 1e-9 * abs(value)), key=reach, reverse=True
    )
    return Tornado(
        result, value, change, telling, cautions(case, result, every, faults[1:], list(known))
    )


@result_type
class Solution(Result):
    key: str = output("Input")
    result: str = output("Result")
    target: float = output("Its target")
    value: float | None = output("Value of the input that reaches it")
    others: list[float] = output("Other values that do")
    warnings: list[str] = detail()
    case: Case


def solve_for(case: Case, key: str, result: str, target: float) -> Solution:
    """The value of one input, nearest to the case's own, at which a result reaches a target."""
    checked_output(case, result)
    spec, unit = number_spec(key), OUTPUTS[result].unit
    try:
        target = Number("", "", unit, limits=(0, 1e9)).parse(target)
    except ValueError as error:
        raise refusal("target", target, str(error)) from None
    low, high = spec.limits
    x = np.union1d(np.linspace(low, high, 400), np.geomspace(max(low, high * 1e-5), high, 1200))
    y = evaluate(case, {key: x})[0][result]
    roots: list[float] = []
    jumps: list[float] = []
    for index in np.flatnonzero(np.sign(y[:-1] - target) * np.sign(y[1:] - target) <= 0)[:20]:
        ends = x[index : index + 2]
        for _ in range(5):  # each pass narrows the bracket 64 times
            fine = np.linspace(ends[0], ends[1], 65)
            miss = evaluate(case, {key: fine})[0][result] - target
            at = int(np.argmax(np.sign(miss[:-1]) * np.sign(miss[1:]) <= 0))
            ends = fine[at : at + 2]
        (roots if abs(miss[at]) <= 1e-6 * target + 1e-12 else jumps).append(
            float(figure(ends[0], 9))
        )
    now = value_of(case, key) or 0.0
    roots = sorted(set(roots), key=lambda root: abs(root - now))
    if roots:
        warnings = cautions(case, result, *evaluate(case, {key: np.array(roots[:1])}))
        warnings = [text.replace("In 1 of 1 cases", "At that value") for text in warnings]
    elif jumps:
        warnings = [
            f"The result jumps past the target at {quantity(jumps[0], spec.unit)}, where the "
            "method changes."
        ]
    else:
        reached = (
            f": the result stays between {figure(np.nanmin(y))} and {quantity(np.nanmax(y), unit)}"
            if np.isfinite(y).any()
            else ""
        )
        warnings = [f"No possible value of {key} reaches the target{reached}."]
    return Solution(key, result, target, roots[0] if roots else None, roots[1:4], warnings, case)


@result_type
class MonteCarlo(Result):
    result: str = output("Result")
    samples: int = output("Possible samples")
    seed: int = output("Seed")
    mean: float = output("Mean")
    low: float = output("5% value")
    median: float = output("Median")
    high: float = output("95% value")
    mechanism_probabilities: list[float] | None = output("Probability of mechanisms 1 to 5")
    scatter: dict[str, float] = detail()
    warnings: list[str] = detail()
    values: Real
    inputs: dict[str, Real]


def monte_carlo(
    case: Case,
    scatter: Mapping[str, float] | None = None,
    result: str = BEST,
    *,
    samples: int = 10_000,
    seed: int = 0,
    progress: Progress | None = None,
) -> MonteCarlo:
    """A result's distribution when inputs are independent and lognormal about the case's values.

    `scatter` maps keys to coefficients of variation; by default, usual ones for the materials.
    """
    checked_output(case, result)
    for name, value, least, most in (("samples", samples, 10, MAX_CASES), ("seed", seed, 0, 2**63)):
        if not isinstance(value, numbers.Real) or not least <= float(value) <= most or value % 1:
            raise refusal(name, value, f"is no whole number from {least} to {most}. Give one.")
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
            raise refusal(key, mean, "cannot scatter about that. Give it a value other than 0.")
        try:
            share = shares[key] = Number("", "", limits=(0, 1)).parse(share)
        except ValueError:
            raise refusal(
                f"scatter of {key}", share, "is not from 0 to 1. Write 15% as 0.15."
            ) from None
        variance = np.log1p(share**2)
        inputs[key] = mean * rng.lognormal(-variance / 2, np.sqrt(variance), samples)
    if not inputs:
        raise refusal("scatter", None, 'is empty. Give one, like {"infill.strength": 0.25}.')
    results, faults, reasons = evaluate(case, inputs, progress)
    kept = np.isfinite(results[result])
    if not kept.any():
        raise refusal("result", result, "has no value in any sample. Choose another.")
    values, governing = results[result][kept], results["mechanisms.governing"][kept]
    warnings = cautions(case, result, results, faults, reasons)
    warnings.append(
        "This is the inputs' scatter alone. The method's own error comes on top, and is often "
        "larger."
    )
    if assumed:
        listed = ", ".join(
            f"{FIELDS[key].label.lower()} {share:.0%}" for key, share in scatter.items()
        )
        warnings.append(f"The coefficients of variation are assumed: {listed}.")
    low, median, high = np.percentile(values, (5, 50, 95)).tolist()
    chances: Any = [float(np.mean(governing == n)) for n in range(1, 6)] if case.infill else None
    inputs = {key: array[kept] for key, array in inputs.items()}
    return MonteCarlo(
        result,
        len(values),
        int(seed),
        float(values.mean()),
        low,
        median,
        high,
        chances,
        shares,
        warnings,
        values,
        inputs,
    )
