"""The pushover curve of a bay, with its events and each part's share of the load."""

import numbers
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from infillkit.core.errors import input_error
from infillkit.core.notices import Notice, caution, danger, note
from infillkit.core.result import Result, detail, output, result_type
from infillkit.core.types import Array
from infillkit.core.verdict import Check, Verdict
from infillkit.inputs.bay import Case, has_factors
from infillkit.methods.method import STRUCTURE, Method, MethodResult, Results
from infillkit.methods.pushover.checks import frame_checks
from infillkit.methods.pushover.loading import (
    MEMBERS,
    Loading,
    failure_in_words,
    loading_of,
    pushed,
)
from infillkit.methods.short_column.assess import SHORT_COLUMN, in_words
from infillkit.methods.strut.assess import EQUIVALENT_STRUT, Strut, why_not_in_plane
from infillkit.solvers.frame.linear import Response
from infillkit.solvers.frame.path import (
    Cause,
    Change,
    LoadPath,
    Stop,
    at_step,
    first_crossing,
    peak_step,
    step_at,
)
from infillkit.solvers.frame.portal import COLUMNS, Portal

_STOPS = {
    Cause.LAST_DRIFT: "It was pushed to {drift:g}% ({key}).",
    Cause.UNSTABLE: "No stable state was found beyond this drift: the bay would snap back.",
    Cause.CRUSHING: "The {member} is crushed by its axial force.",
    Cause.TENSION: "The {member} yields in tension: the bay overturns.",
    Cause.SHEAR: "The {member} fails in shear.",
    Cause.NO_RESISTANCE: "The gravity load, leaning on the bay, has used up its resistance.",
}


@result_type
class CurveEvent(Result):
    name: str = output("Event")
    drift: float = output("Drift", "%")
    load: float = output("Load", "kN")
    change: Change
    in_wall: bool = False


@result_type
class Snapshot(Result):
    """The bay at one drift of its pushover."""

    drift: float = output("Drift", "%")
    load: float = output("Load", "kN")
    shares: dict[str, float] = detail()
    hinges: list[Change]  # the worst that has happened to each
    response: Response
    pushover: "Pushover"


@result_type
class Pushover(MethodResult):
    initial_stiffness: float = output("Initial lateral stiffness", "kN/mm")
    peak: float = output("Peak of the pushover", "kN")
    peak_drift: float = output("Drift at the peak", "%")
    ductility: float = output("Ductility")
    stop: str = output("Why it stopped")
    brittle_failure: str | None = output("Failure in shear, past which nothing is credited")
    failure_drift: float | None = output("Its drift, where the curve shows it", "%")
    drift: list[float] = detail()
    load: list[float] = detail()
    shares: dict[str, list[float]] = detail()  # they add up to the load
    events: list[CurveEvent] = detail()
    portal: Portal
    path: LoadPath
    loading: Loading

    def at(self, drift: float) -> Snapshot:
        """The state on first reaching a drift.

        Args:
            drift: In percent, from 0 to the last of the curve.

        >>> curve = ik.assess(ik.example("polystyrene")).pushover
        >>> round(curve.at(curve.peak_drift).load / curve.peak, 3)
        1.0
        """
        if not isinstance(drift, numbers.Real) or not 0 <= drift <= self.drift[-1] + 1e-9:
            cure = f"is outside the pushover. Give from 0 to {self.drift[-1]:.4g}%."
            raise input_error("drift", drift, cure)
        step = step_at(np.array(self.drift), drift)
        hinges = [Change.NONE] * len(self.portal.hinges)
        for when, device, change in self.path.events:
            counts = when <= step + 1e-6 and device < len(hinges) and change is not Change.UNLOADS
            if counts and hinges[device] is not Change.FAILS:
                hinges[device] = change
        load = float(at_step(np.array(self.load), step))
        shares = {name: float(at_step(np.array(it), step)) for name, it in self.shares.items()}
        response = self.portal.influence.combined(at_step(self.path.states, step))
        return Snapshot(drift, load, shares, hinges, response, self)

    @cached_property
    def bare(self) -> "Pushover":
        """The pushover of the same frame without its wall."""
        return _pushed(self.case, None) if self.portal.strut else self


def _assess(case: Case, results: Results) -> Pushover:
    curve = _pushed(case, results.of(EQUIVALENT_STRUT))
    short = results.of(SHORT_COLUMN)
    if short and short.verdict is Verdict.FAILS:
        # One strut cannot show it, and it comes before the column's hinges.
        loading = curve.loading._replace(short_fails=True)
        curve = replace(curve, ductility=1.0, brittle_failure=in_words(short), loading=loading)
    return replace(curve, notices=[*curve.notices, *earlier_damage(case)])


def _pushed(case: Case, strut: Strut | None) -> Pushover:
    loading = loading_of(case, strut)
    found = pushed(case, strut, loading.members) if has_factors(case) else loading.push
    if (breaks := loading.breaks) and breaks.drift <= found.drift[-1] + 1e-9:
        step = breaks.step if found is loading.push else step_at(found.drift, breaks.drift)
        found = found.cut(step, Stop(Cause.SHEAR, breaks.action.member))
    portal, path, drift, load = found
    failure = loading.first_failure(loading.actions)
    if failure and failure.drift > drift[-1] + 1e-9:
        failure = None
    _, (windward, leeward) = portal.column_forces(path.states)
    shares = {
        "wall": portal.wall_load(path.states),
        "windward": windward,
        "leeward": leeward,
        "p_delta": -portal.weight * drift / 100 + 0.0,
    }
    ductility, exhausted = _ductility(drift, load, failure.drift if failure else np.inf)
    has_slope = len(load) > 1 and drift[1] > 0
    return Pushover(
        initial_stiffness=float(100 * load[1] / drift[1] / case.frame.height) if has_slope else 0.0,
        peak=float(load.max()),
        peak_drift=float(drift[peak_step(load)]),
        ductility=ductility,
        stop=_in_words(case, path.stop),
        brittle_failure=failure_in_words(failure) if failure else None,
        failure_drift=failure.drift if failure else None,
        drift=drift.tolist(),
        load=np.maximum(load, 0).tolist(),
        shares={name: share.tolist() for name, share in shares.items()},
        events=_events(portal, path, drift, load),
        portal=portal,
        path=path,
        loading=loading,
        notices=list(_notices(case, path.stop, float(drift[-1]), exhausted)),
        case=case,
    )


def _events(portal: Portal, path: LoadPath, drift: Array, load: Array) -> list[CurveEvent]:
    """The first time that each thing happens. A hinge that unloads and yields again is no news."""
    first: dict[tuple[int, Change], CurveEvent] = {}
    for step, device, change in path.events:
        if change is not Change.UNLOADS and (device, change) not in first:
            in_wall = device == len(portal.hinges)
            name = f"{'Wall' if in_wall else portal.hinges[device].name} {change}"
            at = float(drift[step]), max(float(load[step]), 0.0)
            first[device, change] = CurveEvent(name, *at, change, in_wall)
    events = list(first.values())
    if path.stop.cause is Cause.SHEAR:
        name = f"{MEMBERS[path.stop.member].capitalize()} {Change.FAILS_IN_SHEAR}"
        events.append(CurveEvent(name, float(drift[-1]), float(load[-1]), Change.FAILS_IN_SHEAR))
    return events


def _ductility(drift: Array, load: Array, brittle: float) -> tuple[float, bool]:
    """The drift at 80% of the peak on the way down, over the yield drift of the 75% secant.

    Nothing counts past the drift `brittle`. The flag says whether the curve shows such an end.
    """
    peak = peak_step(load)
    if load[peak] <= 0 or brittle <= drift[peak] + 1e-9:
        return 1.0, True
    yields = at_step(drift, first_crossing(load - 0.75 * load[peak]) or 0) / 0.75
    fall = first_crossing(0.8 * load[peak] - load[peak:])
    ultimate = min(drift[-1] if fall is None else float(at_step(drift, peak + fall)), brittle)
    return max(float(ultimate / yields), 1.0), fall is not None or brittle < np.inf


def _in_words(case: Case, stop: Stop) -> str:
    key, drift = "analysis.max_drift", case.analysis.max_drift
    if (case.load.storey_drift or 0) > drift:
        key, drift = "load.storey_drift", case.load.storey_drift or 0
    return _STOPS[stop.cause].format(member=MEMBERS[stop.member], drift=drift, key=key)


def _notices(case: Case, stop: Stop, drift: float, exhausted: bool) -> Iterator[Notice]:
    if stop.cause is not Cause.LAST_DRIFT:
        text = f"The pushover ends at {drift:.2f}% drift. {_in_words(case, stop)}"
        if stop.cause is Cause.SHEAR and stop.member in COLUMNS and not case.column.stirrups:
            text += " No stirrups were given for it."
        yield danger("pushover_ends_early", text)
    if not exhausted and stop.cause in (Cause.LAST_DRIFT, Cause.UNSTABLE):
        text = "The load never fell to 80% of the peak, so the ductility is a lower bound."
        yield note("ductility_is_lower_bound", text)
    if "stirrups" not in case.beam.model_fields_set:
        text = "The beam's shear is not checked, for beam.stirrups was not given."
        yield caution("beam_shear_unchecked", text)
    if case.frame.capacity is not None:
        text = "The pushover rests on the sections, and does not use frame.capacity."
        yield note("capacity_unused", text)


def earlier_damage(case: Case) -> Iterator[Notice]:
    """The warning that in-plane results leave out a wall's earlier drift, if it has any."""
    if case.infill and case.infill.prior_drift:
        yield caution(
            "damage_ignored",
            "The in-plane results are for an undamaged wall. They leave out its earlier drift of "
            f"{case.infill.prior_drift:g}%, and may be too high.",
        )


def _checks(results: Results) -> list[Check]:
    curve = results.of(PUSHOVER)
    return frame_checks(results.case, curve.loading if curve else None)


PUSHOVER = Method(
    "pushover", "Pushover", _assess, why_not=why_not_in_plane, reads=STRUCTURE, checks=_checks
)
