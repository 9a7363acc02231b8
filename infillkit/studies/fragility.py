"""Fragility curves, by incremental dynamic analysis: each record is scaled up until collapse."""

from collections.abc import Generator, Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from infillkit.core.errors import input_error
from infillkit.core.notices import Notice, caution
from infillkit.core.result import Result, WithWarnings, detail, output, result_type
from infillkit.core.types import FilePath, Real
from infillkit.inputs.building import Building, storeys_of
from infillkit.inputs.keys import without
from infillkit.methods.past_yield.damage import WallState, model_notices, state_drifts
from infillkit.methods.past_yield.model import loaded
from infillkit.methods.past_yield.motions import Motion
from infillkit.methods.past_yield.shake import shaken_by
from infillkit.solvers.sway.stepping import End, Stage, stage_of
from infillkit.studies.earthquakes import record_notices
from infillkit.studies.kept import Summary, kept_results

COLLAPSE = "collapse"
_LEVELS = 0.02 * 1.25 ** np.arange(26)  # peak ground accelerations, up to 5.3 g
_HALVINGS = 3  # of the last interval, which leaves 3%
_ENOUGH = 7
# Both are ours. The second stands in where the records are too few or too alike to give their own.
_MODEL_DISPERSION, _LEAST_OF_RECORDS = 0.3, 0.3


@result_type
class StateCurve(Result):
    """The figures are None where too few records reach the state."""

    median: float | None = output(
        "Peak ground acceleration at which half of the records reach it", "g"
    )
    dispersion: float | None = output("Standard deviation of its logarithm, between the records")
    total_dispersion: float | None = output("That with an allowance for the model's own error")
    chance_at_site: float | None = output("Its chance at the site's acceleration")
    capacities: list[float | None] = detail()  # g for each record; None if it was never reached

    def chance(self, pga: Real) -> Real:
        """Of reaching the state at a peak ground acceleration in g, with the total dispersion."""
        from scipy.special import ndtr

        if self.median is None or self.total_dispersion is None:
            cure = "has no curve, for too few records reach it. Give more records."
            raise input_error("state", None, cure)
        return ndtr(np.log(np.maximum(pga, 1e-12) / self.median) / self.total_dispersion)


@result_type
class Fragility(WithWarnings):
    name: str = output("Case")
    site_pga: float | None = output("Site's peak ground acceleration, with its soil factor", "g")
    states: dict[str, StateCurve] = output("Damage states")  # as they are reached; collapse last
    records: list[str] = detail()
    curves: list[list[tuple[float, float]]] = detail()  # of each record: g, and worst drift in %
    case: Building


class _Job(NamedTuple):
    inputs: dict[str, Any]
    motion: Motion


def _uses(building: Building, stage: Stage) -> dict[str, float]:
    """How near each state short of collapse is. At 1 it is reached."""
    walls = [
        100 * drift / state_drifts(wall)
        for storey, drift in zip(storeys_of(building), stage.peak_drifts, strict=True)
        for wall in storey.walls
        if wall
    ]
    names = [f"walls {state}" for state in list(WallState)[1:]]
    found = dict(zip(names, np.max(walls, 0).tolist(), strict=True)) if walls else {}
    uses = stage.hinge_use, stage.shear_use, stage.thrust_use
    fails = max(stage.sheared.any(), *(use.max() for use in uses))
    return found | {"frame yields": float(stage.yield_use.max()), "a member fails": float(fails)}


def _incremental(job: _Job) -> Summary:
    """The acceleration at which one record first reaches each state, and the last that it stood."""
    building = Building.from_dict(job.inputs)
    stood: dict[float, Stage] = {}
    fell, end = None, End.FINISHED

    def run(level: float) -> End:
        found = shaken_by(building, job.motion, level / job.motion.pga).run
        if found.end is End.FINISHED:
            stood[level] = found.stages[-1]
        return found.end

    for level in _LEVELS.tolist():
        if (end := run(level)) is not End.FINISHED:
            fell = level if end is End.COLLAPSE else None
            break
    for _ in range(_HALVINGS):
        if fell and run(level := (max(stood, default=0) + fell) / 2) is End.COLLAPSE:
            fell = level
    levels = [0.0, *sorted(stood)]
    uses = [_uses(building, stood[it]) for it in levels[1:]]
    collapse = (levels[-1] + fell) / 2 if fell else None
    reached: dict[str, float | None] = {}
    for name in _uses(building, stage_of(loaded(building).parts)):
        own = [0.0, *(it[name] for it in uses)]
        first = next((index for index, use in enumerate(own) if use >= 1), None)
        pair = slice(first - 1, first + 1) if first else None
        reached[name] = float(np.interp(1, own[pair], levels[pair])) if pair else collapse
    return {
        "reached": reached | {COLLAPSE: collapse},
        "last": levels[-1],
        "converged": end is not End.NOT_CONVERGED,
        "curve": [(it, 100 * float(stood[it].peak_drifts.max())) for it in levels[1:]],
    }


def lognormal(
    reached: Sequence[float], exceeded: Sequence[float] = ()
) -> tuple[float | None, float | None]:
    """The median and the dispersion.

    `exceeded` are levels that a record stood, and no more is known.
    """
    logs = np.log(reached)
    if not exceeded and len(logs):
        return float(np.exp(logs.mean())), float(logs.std(ddof=1)) if len(logs) > 1 else None
    if len(logs) < max(len(exceeded), 2):
        return None, None
    from scipy.stats import CensoredData, norm

    mean, deviation = norm.fit(CensoredData(logs, right=np.log(exceeded)))
    return float(np.exp(mean)), float(deviation)


def _curve(runs: Sequence[Summary], name: str, site: float | None) -> StateCurve:
    each = [it["reached"][name] for it in runs]
    exceeded = [it["last"] for it in runs if it["last"] and not it["reached"][name]]
    median, dispersion = lognormal(list(filter(None, each)), exceeded)
    total = float(np.hypot(max(dispersion or 0, _LEAST_OF_RECORDS), _MODEL_DISPERSION))
    found = StateCurve(median, dispersion, total if median else None, None, each)
    return replace(found, chance_at_site=float(found.chance(site))) if site and median else found


def _notices(
    building: Building, motions: Sequence[Motion], runs: Sequence[Summary]
) -> Iterator[Notice]:
    if lost := sum(not it["converged"] for it in runs):
        yield caution(
            "not_converged",
            f"With {lost} of the records a step would not converge. They count as standing up to "
            "there, and not as collapses.",
        )
    if len(runs) < _ENOUGH:
        yield caution(
            "few_records",
            f"With only {len(runs)} of them, the records say little about the dispersion. Give "
            f"{_ENOUGH} or more.",
        )
    yield from record_notices(motions)
    yield caution(
        "record_to_record",
        f"The curves take the dispersion between records as at least {_LEAST_OF_RECORDS}, and add "
        f"{_MODEL_DISPERSION} for the model's own error. Both are our judgement, so small chances "
        "are rough.",
    )
    yield from model_notices(building, stage_of(loaded(building).parts))


def fragilities(
    building: Building,
    motions: Sequence[Motion],
    jobs: int | None = None,
    scheduler: str | None = None,
    keep: FilePath | None = None,
) -> Generator[Fragility, None, None]:
    """The curves after each record that ends. The last are whole."""
    inputs, ground = without(building.to_dict(), "name", "project"), building.seismic
    site = ground.ground_acceleration * ground.soil_factor if ground else None
    work = [_Job(inputs, it) for it in motions]
    done: dict[int, Summary] = {}
    with closing(kept_results(_incremental, work, jobs, scheduler, keep)) as results:
        for index, summary in results:
            done[index] = summary
            runs, used = [done[it] for it in sorted(done)], [motions[it] for it in sorted(done)]
            states = {name: _curve(runs, name, site) for name in summary["reached"]}
            order = sorted(states, key=lambda it: (it == COLLAPSE, states[it].median or np.inf))
            yield Fragility(
                name=building.name,
                site_pga=site,
                states={name: states[name] for name in order},
                records=[it.name for it in used],
                curves=[[(level, drift) for level, drift in it["curve"]] for it in runs],
                case=building,
                notices=list(_notices(building, used, runs)),
            )
