"""Pushes a portal from one event to the next.

The frame stays elastic. Each hinge, and the strut, is a *device* that may slip to keep its force at
a limit, and everything is linear in the loads and the slips. Between two events the same devices
slip, so one small system gives all rates, and the next event is found exactly.
"""

import bisect
import math
from collections.abc import Callable
from functools import partial
from itertools import pairwise
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from infillkit.model.section import Real
from infillkit.solvers.frame import Frame, Response
from infillkit.solvers.portal import (
    BEAM,
    BEAM_LOAD,
    COLUMN_LOAD,
    FIRST_HINGE,
    PUSH,
    RESIDUAL,
    STRUT,
    TOP,
    Portal,
)

_MAX_STEPS = 2000
_MAX_STANDING = 40  # steps of no length in a row; more is a cycle
_HARDENING = 1e-9  # of a hinge's elastic stiffness; lets two hinges at one joint yield together
_TINY = 1e-10
UNSTABLE = "No stable state was found beyond this drift: the bay would snap back."


class Happening(NamedTuple):
    step: int
    device: int
    what: str  # "yields", "unloads", "fails"; for the strut also "cracks", "peaks", "is spent"


class Path(NamedTuple):
    states: Real  # (step, variable), from the end of gravity
    happenings: list[Happening]
    stop: str


class _Pusher:
    def __init__(self, portal: Portal, frame: Frame, influence: Response) -> None:
        from scipy.linalg.lapack import dgesv

        self._solve = dgesv  # NumPy's own takes longer to call than to solve
        self.portal, self.strut = portal, len(portal.hinges)  # the strut is the last device
        rows = [frame.diagrams(influence, hinge.member, hinge.at)[2] for hinge in portal.hinges]
        if portal.strut:
            rows.append(-influence.forces[:, STRUT, 0])
        self.devices = len(rows)
        # After the devices' forces come the two columns' axial forces, and the sway.
        self.rows = np.array(
            [*rows, *-influence.forces[:, :2, 0].T, influence.displacements[:, TOP, 0]]
        )
        self._hinge_hardening = (-_HARDENING * self.rows.diagonal(FIRST_HINGE)).tolist()
        self.state = np.zeros(self.rows.shape[1])
        self.state[COLUMN_LOAD] = 1
        if portal.strut:  # the wall is built into the loaded frame, so it starts free of force
            self.state[-1] = -self.rows[self.strut, COLUMN_LOAD] / self.rows[self.strut, -1]
        self.now = (self.rows @ self.state).tolist()

        axials, moments = portal.column_axials, portal.column_moments
        self.slopes = [
            (m2 - m1) / (n2 - n1)
            for (n1, m1), (n2, m2) in pairwise(zip(axials, moments, strict=True))
        ]
        first = min(max(bisect.bisect(axials, self.now[-2]) - 1, 0), len(self.slopes) - 1)
        self.facets = [first, first]
        moment = float(np.interp(self.now[-2], axials, moments))
        # Each device's limits, for a positive and for a negative force.
        self.limits = [
            list(portal.beam_moments) if h.member == BEAM else [moment] * 2 for h in portal.hinges
        ]
        self.columns = {i: h.member for i, h in enumerate(portal.hinges) if h.member != BEAM}
        self.slipping: dict[int, int] = {}  # device: its sense
        self.shedding: dict[int, list[float]] = {}  # device: both limits' rates, and the time left
        self.failed: set[int] = set()
        self.branch, self.crushed, self.corners = 0, 0.0, []
        if portal.strut:
            stiffness = portal.strut[1][1] / portal.strut[1][0]
            self.corners = [(short - force / stiffness, force) for short, force in portal.strut[1:]]
            self.limits.append([portal.strut[1][1], 0.0])
        self.gravity, self.target, self.stop = True, math.inf, ""
        self.states: list[Real] = []
        self.happenings: list[Happening] = []

    def run(self) -> Path:
        if self.portal.strut:
            self.slipping[self.strut] = -1
        if not self.portal.case.load.beam_load:
            self._start_pushing()
        standing = 0
        for _ in range(_MAX_STEPS):
            standing = 0 if self._step() else standing + 1
            if standing > _MAX_STANDING and not self.stop:
                standing = 0
                self._snap()
            if self.stop:
                break
        return Path(np.array(self.states or [self.state]), self.happenings, self.stop or UNSTABLE)

    def _step(self) -> bool:
        """Go to the next event and let it happen. False if that took no distance."""
        try:
            change = self._rates()
        except np.linalg.LinAlgError:
            self.stop = UNSTABLE
            return False
        slips = change[FIRST_HINGE:].tolist()
        for device, sense in sorted(self.slipping.items()):
            if sense * slips[device] < -_TINY and not self._is_gaping(device):
                del self.slipping[device]
                self._record(device, "unloads")
                return False
        rates = (self.rows @ change).tolist()
        growth = self._limit_rates(rates, slips)
        length, event = min(self._events(rates, slips, growth), key=itemgetter(0))
        if length > 0:
            self.state = self.state + length * change
            self.now = (self.rows @ self.state).tolist()
            for device, (up, down) in growth.items():
                self.limits[device][0] += length * up
                self.limits[device][1] += length * down
            for shed in self.shedding.values():
                shed[2] -= length
            if self.slipping.get(self.strut) == 1:
                self.crushed += length * slips[self.strut]
        moved = length > 1e-9
        if moved and not self.gravity:
            self.states.append(self.state)
        event()
        return moved

    def _rates(self) -> Real:
        """Per unit of the beam's load, or of the sway, or of a drop at constant sway.

        Each slipping device gives an equation: its force changes as its limit does.
        """
        count = len(self.slipping)
        mixing, right = np.zeros((count + 1, len(self.rows))), np.zeros(count + 1)
        hardening, unknown = [], []
        for index, (device, sense) in enumerate(self.slipping.items()):
            mixing[index, device] = sense
            if device in self.columns:
                column = self.columns[device]
                mixing[index, self.devices + column] = -self.slopes[self.facets[column]]
            if device in self.shedding:
                right[index] = self.shedding[device][sense < 0]
            hardening.append(sense * self._hardening(device))
            unknown.append(FIRST_HINGE + device)
        mixing[count, -1] = not self.gravity
        equations = mixing @ self.rows
        change = np.zeros(len(self.state))
        if self.gravity:
            equations[count, PUSH] = 1  # which stays at zero
            change[BEAM_LOAD] = not self.shedding
            right -= equations[:, BEAM_LOAD] * change[BEAM_LOAD]
        else:
            right[count] = not self.shedding
        matrix = equations.take([*unknown, PUSH], 1)
        for index, value in enumerate(hardening):
            matrix[index, index] -= value
        *_, solution, singular = self._solve(matrix, right)
        if singular:
            raise np.linalg.LinAlgError
        change.put([*unknown, PUSH], solution)
        return change

    def _hardening(self, device: int) -> float:
        if device != self.strut:
            return self._hinge_hardening[device]
        if self.slipping.get(device) != 1 or self.branch + 1 >= len(self.corners):
            return 0.0
        (start, low), (end, high) = self.corners[self.branch : self.branch + 2]
        return (high - low) / (end - start)

    def _limit_rates(
        self, rates: list[float], slips: list[float]
    ) -> dict[int, tuple[float, float]]:
        by_column = [self.slopes[self.facets[c]] * rates[self.devices + c] for c in (0, 1)]
        growth = {device: (by_column[c], by_column[c]) for device, c in self.columns.items()}
        if self.portal.strut:
            growth[self.strut] = self._hardening(self.strut) * slips[self.strut], 0.0
        return growth | {device: (shed[0], shed[1]) for device, shed in self.shedding.items()}

    def _is_gaping(self, device: int) -> bool:
        slack = device == self.strut and self.slipping[device] == -1
        return slack and (self.gravity or self.state[-1] < self.crushed - _TINY)

    def _events(
        self, rates: list[float], slips: list[float], growth: dict[int, tuple[float, float]]
    ) -> list[tuple[float, Callable[[], object]]]:
        """Each thing that may happen next, with how far away it is."""
        found: list[tuple[float, Callable[[], object]]] = []
        for device, shed in self.shedding.items():
            found.append((shed[2], partial(self.shedding.pop, device)))
        if self.gravity and not self.shedding:
            found.append((1 - self.state[BEAM_LOAD], self._start_pushing))
        elif not self.shedding:
            found.append((self.target - self.now[-1], self._reach_target))
        for device in range(self.devices):
            if device in self.slipping:
                found += self._while_slipping(device, slips[device])
                continue
            for side, sense in enumerate((1, -1)):
                limit = self.limits[device][side]
                closing = sense * rates[device] - growth.get(device, (0, 0))[side]
                if closing > 10 * _TINY * (limit + 1):
                    room = max(limit - sense * self.now[device], 0)
                    found.append((room / closing, partial(self._slip, device, sense)))
        for column in (0, 1):
            rate = rates[self.devices + column]
            if abs(rate) > 100 * _TINY:
                corner = self.portal.column_axials[self.facets[column] + (rate > 0)]
                distance = max((corner - self.now[self.devices + column]) / rate, 0)
                found.append((distance, partial(self._next_facet, column, 1 if rate > 0 else -1)))
        return found

    def _while_slipping(self, device: int, rate: float) -> list[tuple[float, Callable[[], object]]]:
        slip = self.state[FIRST_HINGE + device]
        if abs(rate) <= _TINY or device in self.failed:
            return []
        if device != self.strut:
            most = math.copysign(self.portal.hinges[device].rotation_capacity, rate)
            return [(max((most - slip) / rate, 0), partial(self._fail, device))]
        if rate < 0 or self.gravity:
            return []
        if self.slipping[device] == -1:
            return [((self.crushed - slip) / rate, partial(self.slipping.pop, device))]
        if self.branch + 1 < len(self.corners):
            left = self.corners[self.branch + 1][0] - (self.crushed - self._built_in)
            return [(max(left / rate, 0), self._next_branch)]
        return []

    def _record(self, device: int, what: str) -> None:
        self.happenings.append(Happening(max(len(self.states) - 1, 0), device, what))

    def _start_pushing(self) -> None:
        self.gravity = False
        case = self.portal.case
        self.target = self.now[-1] + case.analysis.max_drift / 100 * case.frame.height
        self.crushed = self._built_in = self.state[-1]
        self.slipping.pop(self.strut, None)
        self.states.append(self.state)

    def _reach_target(self) -> None:
        self.stop = (
            f"It was pushed to {self.portal.case.analysis.max_drift:g}% (analysis.max_drift)."
        )

    def _slip(self, device: int, sense: int) -> None:
        self.slipping[device] = sense
        if sense == 1 or device != self.strut:
            self._record(
                device, "cracks" if device == self.strut and len(self.corners) > 1 else "yields"
            )

    def _next_branch(self) -> None:
        self.branch += 1
        self._record(self.strut, "peaks" if self.branch == 1 else "is spent")

    def _next_facet(self, column: int, step: int) -> None:
        if 0 <= self.facets[column] + step < len(self.slopes):
            self.facets[column] += step
        else:
            how = (
                "is crushed by its axial force"
                if step > 0
                else "yields in tension: the bay overturns"
            )
            self.stop = f"The {('windward', 'leeward')[column]} column {how}."

    def _fail(self, device: int) -> None:
        self.failed.add(device)
        self.columns.pop(device, None)
        self.shedding[device] = [*((RESIDUAL - 1) * limit for limit in self.limits[device]), 1.0]
        self._record(device, "fails")

    def _snap(self) -> None:
        """A strut that softens faster than the frame can follow loses its strength at once."""
        if self.branch == 1 and len(self.corners) == 3:
            self.shedding[self.strut] = [self.corners[2][1] - self.limits[self.strut][0], 0.0, 1.0]
            self._next_branch()
        else:
            self.stop = UNSTABLE


def push(portal: Portal, frame: Frame, influence: Response) -> Path:
    return _Pusher(portal, frame, influence).run()
