"""The pushover curve of a bay, with its events and each part's share of the load."""

import numbers
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from infillkit.methods.equation import Sheet
from infillkit.methods.shear import shear_capacity
from infillkit.methods.strut import Strut
from infillkit.model.case import Case, section
from infillkit.model.errors import refusal
from infillkit.model.result import Result, detail, output, result_type
from infillkit.model.section import Real
from infillkit.solvers.events import UNSTABLE, Happening, Path, push
from infillkit.solvers.frame import Frame, Response
from infillkit.solvers.portal import BEAM, PUSH, STRUT, TOP, Portal, portal_of

_SHEAR_FAILURES = tuple(
    f"The {name} fails in shear." for name in ("windward column", "leeward column", "beam")
)
_NO_RESISTANCE = "The gravity load, leaning on the bay, has used up its resistance."


@result_type
class Event(Result):
    name: str = output("Event")
    drift: float = output("Drift", "%")
    load: float = output("Load", "kN")


@dataclass(frozen=True)
class History:
    """All that the solver knows, step by step. Between two steps everything is linear."""

    portal: Portal
    frame: Frame
    influence: Response
    states: Real
    happenings: list[Happening]
    axial: Real  # (column, step)
    resistance: Real  # in shear, likewise


@result_type
class Snapshot(Result):
    """The bay at one drift of its pushover."""

    drift: float = output("Drift", "%")
    load: float = output("Load", "kN")
    shares: dict[str, float] = detail()
    hinges: list[str]  # "", "yields" or "fails"
    response: Response
    pushover: "Pushover"


@result_type
class Pushover(Result):
    initial_stiffness: float = output("Initial lateral stiffness", "kN/mm")
    peak: float = output("Peak of the pushover", "kN")
    peak_drift: float = output("Drift at the peak", "%")
    ductility: float = output("Ductility")
    stop: str = output("Why it stopped")
    drift: list[float] = detail()
    load: list[float] = detail()
    shares: dict[str, list[float]] = detail()  # they add up to the load
    events: list[Event] = detail()
    warnings: list[str] = detail()
    history: History
    case: Case

    def at(self, drift: float) -> Snapshot:
        """The state on first reaching a drift, in percent."""
        if not isinstance(drift, numbers.Real) or not 0 <= drift <= self.drift[-1] + 1e-9:
            cure = f"is outside the pushover. Give from 0 to {self.drift[-1]:.4g}%."
            raise refusal("drift", drift, cure)
        history = self.history
        step = first_crossing(np.subtract(self.drift, drift - 1e-12))
        step = len(self.drift) - 1 if step is None else step
        hinges = [""] * (len(history.portal.hinges) + 1)
        for when, device, what in history.happenings:
            if when <= step + 1e-6 and what != "unloads" and hinges[device] != "fails":
                hinges[device] = what
        shares = {name: float(at_step(share, step)) for name, share in self.shares.items()}
        response = history.influence.combined(at_step(history.states, step))
        return Snapshot(drift, float(at_step(self.load, step)), shares, hinges[:-1], response, self)

    @cached_property
    def bare(self) -> "Pushover":
        """The same frame without its wall."""
        return pushover(self.case, None) if self.history.portal.strut else self


def first_crossing(excess: Real) -> float | None:
    """The step, with its fraction, at which `excess` first rises above zero."""
    above = np.flatnonzero(excess > 0)
    if len(above) == 0 or above[0] == 0:
        return 0.0 if len(above) else None
    before, after = excess[above[0] - 1 : above[0] + 1]
    return float(above[0] - after / (after - before))


def at_step(values: Real, step: float) -> Real:
    """Interpolated along the first axis."""
    low = min(int(step), len(values) - 1)
    high = min(low + 1, len(values) - 1)
    return values[low] + (step - low) * (values[high] - values[low])


def pushover(case: Case, strut: Strut | None) -> Pushover:
    portal = portal_of(case, strut)
    frame = portal.frame()
    influence = portal.influence(frame)
    states, happenings, stop = _until_brittle(
        portal, frame, influence, push(portal, frame, influence)
    )
    sway, load = _curve(portal, influence, states)
    axial, shear = _column_forces(frame, influence, states)
    wall = 0 * load
    if portal.strut:
        wall = np.maximum(states @ -influence.forces[:, STRUT, 0] * frame.direction[STRUT, 0], 0)
    shares = {
        "wall": wall,
        "windward": shear[0],
        "leeward": shear[1],
        "p_delta": load - states[:, PUSH],
    }
    drift = 100 * sway / case.frame.height
    peak = int(np.argmax(load >= load.max() * (1 - 1e-6)))
    ductility, exhausted = _ductility(drift, load, peak)
    events = _events(portal, happenings, drift, load)
    if stop in _SHEAR_FAILURES:
        events.append(Event(stop[4:-1].capitalize(), float(drift[-1]), float(load[-1])))
    resistance = shear_capacity(Sheet(), section(case, "column"), axial)
    return Pushover(
        initial_stiffness=float(load[1] / sway[1]) if len(load) > 1 and sway[1] > 0 else 0.0,
        peak=float(load.max()),
        peak_drift=float(drift[peak]),
        ductility=ductility,
        stop=stop,
        drift=drift.tolist(),
        load=np.maximum(load, 0).tolist(),
        shares={name: share.tolist() for name, share in shares.items()},
        events=events,
        warnings=_warnings(case, stop, float(drift[-1]), exhausted),
        history=History(portal, frame, influence, states, happenings, axial, resistance),
        case=case,
    )


def _curve(portal: Portal, influence: Response, states: Real) -> tuple[Real, Real]:
    sway = states @ influence.displacements[:, TOP, 0]
    sway = np.maximum.accumulate(sway - sway[0])  # a drop must not lean back by round-off
    return sway, states[:, PUSH] - portal.weight * sway / portal.case.frame.height


def _column_forces(frame: Frame, influence: Response, states: Real) -> tuple[Real, Real]:
    forces = influence.forces[:, :2]
    return -forces[..., 0].T @ states.T, (forces[..., 1:].sum(-1) / frame.length[:2]).T @ states.T


def _until_brittle(portal: Portal, frame: Frame, influence: Response, path: Path) -> Path:
    """Cut the path where a member fails in shear, or nothing is left to resist."""
    axial, shear = _column_forces(frame, influence, path.states)
    columns = np.abs(shear) - shear_capacity(Sheet(), section(portal.case, "column"), axial)
    ends = [np.abs(path.states @ frame.diagrams(influence, BEAM, at)[1]) for at in (0, 1)]
    beam = np.maximum(*ends) - shear_capacity(Sheet(), section(portal.case, "beam"), 0.0)
    if not portal.case.beam.stirrups:  # few give them, and none builds a beam without
        beam = 0 * beam
    excesses = (*columns, beam, -_curve(portal, influence, path.states)[1])
    found = [
        (step, reason)
        for excess, reason in zip(excesses, (*_SHEAR_FAILURES, _NO_RESISTANCE), strict=True)
        if (step := first_crossing(excess)) is not None
    ]
    if not found:
        return path
    step, reason = min(found)
    states = np.vstack([path.states[: int(np.ceil(step))], at_step(path.states, step)])
    return Path(states, [it for it in path.happenings if it.step <= step], reason)


def _events(portal: Portal, happenings: list[Happening], drift: Real, load: Real) -> list[Event]:
    """The first time that each thing happens. A hinge that unloads and yields again is no news."""
    names = [*(hinge.name for hinge in portal.hinges), "Wall"]
    first: dict[str, Event] = {}
    for step, device, what in happenings:
        name = f"{names[device]} {what}"
        if what != "unloads" and name not in first:
            first[name] = Event(name, float(drift[step]), max(float(load[step]), 0.0))
    return list(first.values())


def _ductility(drift: Real, load: Real, peak: int) -> tuple[float, bool]:
    """The drift at 80% of the peak on the way down, over the yield drift of the 75% secant.

    The flag says whether the load did fall that far.
    """
    if load[peak] <= 0:
        return 1.0, True
    yielding = at_step(drift, first_crossing(load - 0.75 * load[peak]) or 0) / 0.75
    fall = first_crossing(0.8 * load[peak] - load[peak:])
    ultimate = drift[-1] if fall is None else at_step(drift, peak + fall)
    return max(float(ultimate / yielding), 1.0), fall is not None


def _warnings(case: Case, stop: str, drift: float, exhausted: bool) -> list[str]:
    warnings = []
    if "max_drift" not in stop:
        hint = " No stirrups were given for it." * (
            stop in _SHEAR_FAILURES and not case.column.stirrups and "column" in stop
        )
        warnings.append(f"The pushover ends at {drift:.2f}% drift. {stop}{hint}")
    if not exhausted and ("max_drift" in stop or stop == UNSTABLE):
        warnings.append(
            "The load never fell to 80% of the peak, so the ductility is a lower bound."
        )
    if not case.beam.stirrups:
        warnings.append("The beam's shear is not checked, for beam.stirrups was not given.")
    if case.frame.capacity is not None:
        warnings.append("The pushover rests on the sections, and does not use frame.capacity.")
    return warnings
