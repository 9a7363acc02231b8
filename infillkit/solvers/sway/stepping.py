"""Running the nonlinear frame: gravity, and then a push or an earthquake."""

from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from infillkit.core.progress import announce_compiling
from infillkit.core.types import Array, Indices
from infillkit.solvers.sway.model import GRAVITY, Model, parts_of
from infillkit.solvers.sway.records import Collapse, Parts

_STILL = np.zeros(1)
_MOST_STEPS, _FRAMES = 4000, 400


class End(Enum):
    """Why a run ended."""

    FINISHED = auto()  # the record has
    COLLAPSE = auto()
    NO_RESISTANCE = auto()
    NOT_CONVERGED = auto()


class Stage(NamedTuple):
    """The frame after a step. A "use" is a demand over its capacity, at the worst so far."""

    sways: Array  # of the floors
    drifts: Array  # of the storeys, as ratios
    peak_drifts: Array
    load: float  # the base shear of a push
    yield_use: Array  # (member, end): a hinge's rotation, over that at which it yields
    hinge_use: Array  # its plastic rotation, over its capacity
    shear_use: Array
    thrust_use: Array
    pull_use: Array  # a column's tension, over what its bars carry
    sheared: Indices  # each member's `Sheared`


class Run(NamedTuple):
    stages: list[Stage]
    end: End
    collapse: Collapse
    energy_error: float  # the work put in that is not accounted for, over that work


class Shaken(NamedTuple):
    run: Run
    step: float  # s
    times: Array  # of its stages
    accelerations: Array  # in g, at each step: of the ground, and then of each floor


def plain(parts: Parts) -> Parts:
    """A copy of plain arrays, for a recarray's attributes are slow."""
    return Parts._make(np.array(it) for it in parts)


def _advance(
    parts: Parts,
    quickness: float,
    grounds: Array,
    felt: Array,
    control: int = -1,
    drift: float = 0.0,
) -> int:
    from infillkit.solvers.sway.kernel import compiled

    return compiled()(parts, quickness, grounds, control, drift, felt)


def _static_step(parts: Parts, control: int = -1, drift: float = 0.0) -> bool:
    return bool(_advance(parts, 0.0, _STILL, np.zeros((1, len(parts.storeys))), control, drift))


def under_gravity(model: Model) -> Parts | None:
    """The frame under its weight, with its walls then built in. None if it cannot stand."""
    from infillkit.solvers.compiling import announcing

    parts = plain(parts_of(model))
    with announcing(announce_compiling):
        _advance(parts, 0.0, np.zeros(0), np.zeros((0, len(parts.storeys))))
    if not (_static_step(parts) and _static_step(parts)) or parts.state["collapse"][0]:
        return None
    gaps = np.repeat([it.gap for it in model.walls], 2) * parts.struts["sideways"]
    shortening = parts.walls["deformation"] + parts.struts["slack"]
    parts.struts["slack"], parts.walls["deformation"] = shortening + gaps, -gaps
    parts.walls["furthest_back"] = parts.storeys["peak_drift"] = 0
    parts.state["absorbed"] = 0
    return parts


def stage_of(parts: Parts) -> Stage:
    """The frame as it stands."""
    hinges, members, storeys = parts.hinges, parts.members, parts.storeys
    turned = np.array([hinges["furthest"], hinges["furthest_back"]])
    at_yield = np.array([hinges["strength"], hinges["strength_back"]]) / hinges["stiffness"]
    plastic = np.maximum((turned - at_yield).max(0), 0)
    return Stage(
        sways=storeys["sway"].copy(),
        drifts=storeys["drift"].copy(),
        peak_drifts=storeys["peak_drift"].copy(),
        load=float(parts.state["load"][0]),
        yield_use=(turned / at_yield).max(0).astype(np.float32),
        hinge_use=(plastic / hinges["second_at"]).astype(np.float32),
        shear_use=members["shear_use"].astype(np.float32),
        thrust_use=members["thrust_use"].astype(np.float32),
        pull_use=members["pull_use"].astype(np.float32),
        sheared=members["sheared"].astype(np.uint8),
    )


def _ended(parts: Parts, stages: list[Stage], end: End) -> Run:
    state, storeys = parts.state[0], parts.storeys
    kinetic = storeys["mass"] @ storeys["velocity"] ** 2 / 2
    missing = state["put_in"] - state["absorbed"] - state["damped"] - kinetic
    error = abs(missing) / max(abs(state["put_in"]), kinetic, 1e-9)
    collapse = Collapse(state["collapse"])
    return Run(stages, End.COLLAPSE if collapse else end, collapse, float(min(error, 1)))


def _push_on(parts: Parts, order: Indices, sense: float) -> bool:
    """One more step, in the drift of the first storey in `order` that can take one."""
    drifts = sense * parts.storeys["drift"]
    usual = min(max(0.03 * drifts.max(), 5e-5), 4e-4)
    for step in (usual, usual / 4, 4 * usual):
        for storey in order[:6]:
            if _static_step(parts, int(storey), sense * (drifts[storey] + step)):
                return True
    return False


def push(loaded: Parts, pattern: Array) -> Run:
    """Push with floor loads in these shares, until the frame collapses or has nothing left.

    Each step moves the storey that moved most in the last. So a storey that softens is followed
    down, even where the roof goes back meanwhile.
    """
    parts, sense = plain(loaded), float(np.sign(pattern.sum()))
    parts.storeys["pattern"] = pattern / abs(pattern.sum())
    stages, end = [stage_of(parts)], End.NOT_CONVERGED
    growth = -np.arange(len(pattern), dtype=float)
    while len(stages) < _MOST_STEPS and not parts.state["collapse"][0]:
        if not _push_on(parts, np.argsort(-growth), sense):
            break
        stages.append(stage_of(parts))
        growth = sense * (stages[-1].drifts - stages[-2].drifts)
        if stages[-1].load <= 0:
            end = End.NO_RESISTANCE
            break
    return _ended(parts, stages, end)


def shake(loaded: Parts, grounds: Array, step: float, rayleigh: tuple[float, float]) -> Shaken:
    """Shake with ground accelerations in g, one for the end of each time step."""
    parts, quickness = plain(loaded), 2 / step
    parts.state["mass_damping"], parts.state["stiffness_damping"] = rayleigh
    elastic = parts.basics["deformation"].copy()
    elastic[:, 1:] -= parts.hinges["deformation"]
    parts.basics["memory"] = rayleigh[1] * quickness * elastic  # at rest
    felt, stride = np.zeros((len(grounds), len(parts.storeys))), -(-len(grounds) // _FRAMES)
    stages, steps, end = [stage_of(parts)], [0], End.FINISHED
    while (done := steps[-1]) < len(grounds) and not parts.state["collapse"][0]:
        some = GRAVITY * grounds[done : done + stride]
        taken = _advance(parts, quickness, some, felt[done : done + stride])
        stages.append(stage_of(parts))
        steps.append(done + taken)
        if taken < len(some):
            end = End.NOT_CONVERGED
            break
    accelerations = np.column_stack([grounds, felt / GRAVITY])[: steps[-1]]
    return Shaken(_ended(parts, stages, end), step, step * np.array(steps), accelerations)
