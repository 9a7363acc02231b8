"""A building under several ground motions."""

from collections.abc import Generator, Iterator, Sequence
from contextlib import closing
from functools import partial
from typing import cast

import numpy as np

from infillkit.core.equation import Sheet
from infillkit.core.errors import input_error
from infillkit.core.notices import Notice, caution, danger, note
from infillkit.core.result import WithWarnings, output, result_type
from infillkit.core.text import listed
from infillkit.core.verdict import Verdict
from infillkit.inputs.building import Building
from infillkit.inputs.fields import Number, checked
from infillkit.inputs.site import Site
from infillkit.methods.past_yield.damage import COLLAPSES, model_notices
from infillkit.methods.past_yield.model import loaded
from infillkit.methods.past_yield.motions import Motion, artificial_motions
from infillkit.methods.past_yield.shake import TimeHistory, ground_steps, time_history, walls_of
from infillkit.methods.storey_drift.drifts import demand_on, storey_drifts
from infillkit.studies.workers import each_result

MOST_RECORDS = 100
_SCALE = Number("", "", limits=(0.001, 10_000))
_TIME_STEP = Number("", "", "s", limits=(1e-5, 0.02))
_SEED = Number("", "", limits=(0, 2**32), whole=True)
_STRONGEST = 10.0  # g


@result_type
class Earthquakes(WithWarnings):
    name: str = output("Case")
    runs: list[TimeHistory] = output("Runs")
    mean_drifts: list[float] | None = output("Mean of the peak drifts, if every run stands", "%")
    hak_drifts: list[float] | None = output("Hak's estimate of them, for the site's spectrum", "%")
    case: Building


def motions_for(building: Building, given: Sequence[Motion], seed: object = 0) -> list[Motion]:
    """The user's own, or else artificial ones. Raises InputError before anything is run."""
    frame, site = loaded(building), building.seismic
    if not given and not (site and site.ground_acceleration):
        cure = "is needed for artificial records. Give it, or give records of your own."
        raise input_error("seismic.ground_acceleration", site and site.ground_acceleration, cure)
    found = list(given) or artificial_motions(cast(Site, site), int(checked("seed", _SEED, seed)))
    for motion in found:
        ground_steps(frame, motion)
    return found


def record_notices(motions: Sequence[Motion]) -> Iterator[Notice]:
    """What a reader must know of the records."""
    if any(it.artificial for it in motions):
        yield caution(
            "artificial_records",
            "The records are artificial: seeded noise, matched to the site's spectrum. They have "
            "more strong cycles than real ones, and differ less from one another.",
        )


def _notices(building: Building, runs: Sequence[TimeHistory]) -> Iterator[Notice]:
    def under(hit: Sequence[TimeHistory]) -> str:
        many = f"{len(hit)} of {len(runs)} records"
        return f"Under {hit[0].record if len(hit) == 1 else many}"

    if fallen := [it for it in runs if it.collapsed]:
        causes = listed(list(dict.fromkeys(COLLAPSES[it.shaken.run.collapse] for it in fallen)))
        yield danger("collapse", f"{under(fallen)} the building collapses: {causes}.")
    if sheared := [it for it in runs if it.shear_failure]:
        yield danger("simulated_shear_failure", f"{under(sheared)} a member fails in shear.")
    if falling := [it for it in runs if Verdict.FAILS in (wall.verdict for wall in walls_of(it))]:
        yield danger("wall_may_fall_out", f"{under(falling)} a wall may fall out of its frame.")
    for run in runs:
        if not run.converged:
            yield caution(
                "not_converged",
                f"Under {run.record} a step would not converge, at {run.time[-1]:.2f} s. That is "
                "no collapse, and no proof against one. Try a shorter time step.",
            )
    if weak := [it for it in runs if it.pga < 0.005]:
        text = f"{under(weak)} the ground hardly moves. Check the unit and the scale."
        yield caution("weak_record", text)
    if walls_of(runs[0]):
        yield note(
            "floors_shake_both_ways",
            "For the walls' check out of plane, the floors are taken to shake as hard across the "
            "frame as along it.",
        )
    worst = max((it.shaken.run.stages[-1] for it in runs), key=lambda stage: stage.pull_use.max())
    yield from model_notices(building, worst)


def _hak_drifts(building: Building) -> list[float] | None:
    if building.seismic is None:
        return None
    demand, storeys = demand_on(building, Sheet()), range(len(building.storeys))
    return [storey_drifts(building, index, demand).drift_uls for index in storeys]


def shaking(
    building: Building,
    motions: Sequence[Motion],
    scale: object = 1.0,
    time_step: object = None,
    jobs: int | None = None,
) -> Generator[Earthquakes, None, None]:
    """The result after each run that ends. The last is whole."""
    factor = checked("scale", _SCALE, scale)
    longest = None if time_step is None else checked("time_step", _TIME_STEP, time_step)
    if (most := factor * max(it.pga for it in motions)) > _STRONGEST:
        cure = f"makes a peak of {most:.3g} g. Give one that stays under {_STRONGEST:g} g."
        raise input_error("scale", scale, cure)
    done: dict[int, TimeHistory] = {}
    work = partial(time_history, building, scale=factor, time_step=longest)
    hak = _hak_drifts(building)
    with closing(each_result(work, dict(enumerate(motions)), jobs, None)) as results:
        for index, run in results:
            done[index] = run
            runs = [done[it] for it in sorted(done)]
            stand = all(it.residual_drifts is not None for it in runs)
            mean = np.mean([it.peak_drifts for it in runs], 0).tolist() if stand else None
            notices = [*_notices(building, runs), *record_notices(motions)]
            yield Earthquakes(building.name, runs, mean, hak, building, notices=notices)
