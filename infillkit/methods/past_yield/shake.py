"""A building under one ground motion."""

from dataclasses import field

import numpy as np

from infillkit.core.equation import Sheet
from infillkit.core.errors import input_error
from infillkit.core.result import Result, detail, output, result_type
from infillkit.core.types import Array, Word
from infillkit.core.verdict import Verdict
from infillkit.inputs.building import Building
from infillkit.methods import seismic
from infillkit.methods.out_of_plane.check import check_arch, verdict_of
from infillkit.methods.past_yield.damage import WallState, wall_states
from infillkit.methods.past_yield.model import Loaded, loaded
from infillkit.methods.past_yield.motions import Motion, peak_response
from infillkit.methods.storey_drift.walls import arch_in
from infillkit.solvers.sway import stepping
from infillkit.solvers.sway.stepping import End, Shaken

MOST_STEPS, MOST_WORK = 400_000, 10**8  # the work is the steps times the members
_LONGEST_STEP, _STEPS_IN_PERIOD = 0.005, 125
_AFTERWARDS = 5.0  # s of rest at least, in which the building settles
_USUAL_DAMPING, _USUAL_Q = 5.0, 2.0  # for a building without a site


class RunOutcome(Word):
    STANDS = "stands"
    COLLAPSED = "collapsed"
    NOT_CONVERGED = "did not converge"


_OUTCOMES = {End.FINISHED: RunOutcome.STANDS, End.COLLAPSE: RunOutcome.COLLAPSED}


@result_type
class ShakenWall(Result):
    state: WallState = output("Its damage in plane")
    demand: float = output("Out-of-plane demand, from its floors' motion", "kPa")
    capacity: float = output("Out-of-plane capacity after its peak drift", "kPa")
    verdict: Verdict | None = output("Its verdict out of plane")


@result_type
class TimeHistory(Result):
    """Where a run ends early, its peaks are those up to then, and nothing is residual."""

    record: str = output("Record")
    artificial: bool = detail()
    pga: float = output("Its peak acceleration, as scaled", "g")
    outcome: RunOutcome = output("Outcome")
    collapsed: bool = detail()
    converged: bool = detail()
    peak_drifts: list[float] = output("Peak drifts, from the ground up", "%")
    residual_drifts: list[float] | None = output("Drifts that stay", "%")
    floor_accelerations: list[float] = output("Floors' peak accelerations", "g")
    shear_failure: bool = output("Whether a member fails in shear")
    walls: list[list[ShakenWall | None]] = detail()  # by storey and then by bay
    energy_error: float = detail()
    time_step: float = detail()  # s
    time: list[float] = detail()  # s
    roof: list[float] = detail()  # mm, at those times
    shaken: Shaken = field(compare=False)
    case: Building


def walls_of(run: TimeHistory) -> list[ShakenWall]:
    """All of them, without the open bays."""
    return [wall for row in run.walls for wall in row if wall]


def rayleigh(building: Building) -> tuple[float, float]:
    """The factors on mass and stiffness that give the site's damping at both periods.

    Those are the bare and the infilled one; or without walls, the frame's own and a third of that.
    """
    frame = loaded(building)
    ratio = (building.seismic.damping if building.seismic else _USUAL_DAMPING) / 100
    slow, fast = 2 * np.pi / frame.bare_period, 2 * np.pi / min(frame.period, frame.bare_period / 3)
    return 2 * ratio * slow * fast / (slow + fast), 2 * ratio / (slow + fast)


def usual_step(frame: Loaded) -> float:
    """The longest time step, in s."""
    return min(_LONGEST_STEP, frame.period / _STEPS_IN_PERIOD)


def ground_steps(
    frame: Loaded, motion: Motion, longest: float | None = None
) -> tuple[float, Array]:
    """The time step in s, and the ground's acceleration in g after each. Raises InputError."""
    longest = longest or usual_step(frame)
    step = motion.step / np.ceil(motion.step / longest - 1e-9)
    times = motion.step * np.arange(len(motion.accelerations))
    count = int((times[-1] + max(_AFTERWARDS, 4 * frame.bare_period)) / step)
    if count > (most := min(MOST_STEPS, MOST_WORK // len(frame.model.capacities))):
        cure = (
            f"needs {count:,} steps of {step:.2g} s, and this building takes {most:,}. Cut it to "
            "its strong part."
        )
        raise input_error("record", motion.name, cure)
    ends = step * np.arange(1, count + 1)
    return float(step), np.interp(ends, times, motion.accelerations, right=0)


def shaken_by(
    building: Building, motion: Motion, scale: float, time_step: float | None = None
) -> Shaken:
    """The solver's run."""
    frame = loaded(building)
    step, grounds = ground_steps(frame, motion, time_step)
    return stepping.shake(frame.parts, scale * grounds, step, rayleigh(building))


def _wall(building: Building, shaken: Shaken, index: int, bay: int, state: WallState) -> ShakenWall:
    """Its floors are taken to shake as hard across the frame as they do along it."""
    arch = arch_in(building, index, bay, 100 * float(shaken.run.stages[-1].peak_drifts[index]))
    support = np.append(shaken.accelerations[:, index : index + 2].mean(1), 0)
    period = float(seismic.wall_period(arch.span, arch.t, max(arch.unit_weight, 1e-3), arch.E_m))
    q_a = building.seismic.wall_behaviour_factor if building.seismic else _USUAL_Q
    # Our own rule: the behaviour factor never takes a wall below its supports' own acceleration.
    acceleration = max(peak_response(support, shaken.step, period) / q_a, np.abs(support).max())
    demand = float(seismic.wall_pressure(acceleration, arch.unit_weight, arch.t, 1.0))
    check = check_arch(arch, None, Sheet())._replace(demand=demand)
    return ShakenWall(state, demand, float(check.recommended.capacity), verdict_of(arch, check))


def time_history(
    building: Building, motion: Motion, scale: float = 1.0, time_step: float | None = None
) -> TimeHistory:
    """Under a motion times `scale`, with steps of at most `time_step` seconds."""
    frame, shaken = loaded(building), shaken_by(building, motion, scale, time_step)
    stages, end, step = shaken.run.stages, shaken.run.end, shaken.step

    # What is left of the free vibration cancels in a mean over the last periods.
    start = np.searchsorted(shaken.times, shaken.times[-1] - 2 * frame.bare_period)
    settling = [it.drifts for it in stages[start:]]
    residual = 100 * np.abs(np.mean(settling, 0) - stages[0].drifts)
    return TimeHistory(
        record=motion.name,
        artificial=motion.artificial,
        pga=abs(scale) * motion.pga,
        outcome=_OUTCOMES.get(end, RunOutcome.NOT_CONVERGED),
        collapsed=end is End.COLLAPSE,
        converged=end is not End.NOT_CONVERGED,
        peak_drifts=(100 * stages[-1].peak_drifts).tolist(),
        residual_drifts=residual.tolist() if end is End.FINISHED else None,
        floor_accelerations=np.abs(shaken.accelerations[:, 1:]).max(0, initial=0).tolist(),
        shear_failure=bool(stages[-1].sheared.any()),
        walls=[
            [_wall(building, shaken, index, bay, it) if it else None for bay, it in enumerate(row)]
            for index, row in enumerate(wall_states(building, stages[-1]))
        ],
        energy_error=shaken.run.energy_error,
        time_step=step,
        time=shaken.times.tolist(),
        roof=[float(it.sways[-1]) for it in stages],
        shaken=shaken._replace(accelerations=shaken.accelerations[:, :1].copy()),
        case=building,
    )
