"""Pushes a portal from one event to the next.

The frame stays elastic, so everything is linear in the loads and in the devices' slips. Between two
events the same devices slip. One small system then gives all rates, and the next event is found
exactly.
"""

import math
from collections.abc import Callable, Iterator
from functools import partial
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from infillkit.core.types import Array
from infillkit.solvers.frame.devices import (
    NEGATIVE,
    POSITIVE,
    RESIDUAL,
    BySense,
    Interaction,
    Shedding,
    StrutState,
)
from infillkit.solvers.frame.linear import TENSION, X
from infillkit.solvers.frame.path import Cause, Change, Event, LoadPath, Stop
from infillkit.solvers.frame.portal import (
    BEAM,
    BEAM_LOAD,
    COLUMN_LOAD,
    COLUMNS,
    FIRST_HINGE,
    LEEWARD,
    PUSH,
    STRUT,
    WINDWARD_TOP,
    Portal,
)

_MAX_STEPS = 2000
_MAX_STANDING = 40  # steps of no length in a row; more is a cycle
_HARDENING = 1e-9  # of a hinge's elastic stiffness; lets two hinges at one joint yield together
_TINY = 1e-10


class _Readings(NamedTuple):
    """What the push watches, or the rates of that."""

    forces: list[float]  # in each device
    axials: list[float]  # in each column
    sway: float


class _Next(NamedTuple):
    """Something that may happen next."""

    distance: float
    happen: Callable[[], object]


class _Pusher:
    def __init__(self, portal: Portal) -> None:
        from scipy.linalg.lapack import dgesv

        self._solve = dgesv  # NumPy's own takes longer to call than to solve
        self.portal, influence = portal, portal.influence
        self.strut = len(portal.hinges)  # the last device, if there is a strut
        rows = [portal.frame.diagrams(influence, it.member, it.at).moment for it in portal.hinges]
        if portal.strut:
            rows.append(-influence.forces[:, STRUT, TENSION])
        self.devices = len(rows)
        axials = -influence.forces[:, COLUMNS, TENSION].T
        # A row for each of the readings, and a column for each variable.
        self.rows = np.array([*rows, *axials, influence.displacements[:, WINDWARD_TOP, X]])
        self._hinge_hardening = (-_HARDENING * self.rows.diagonal(FIRST_HINGE)).tolist()
        self.state = np.zeros(self.rows.shape[1])
        self.state[COLUMN_LOAD] = 1
        if portal.strut:  # the wall is built into the loaded frame, so it starts free of force
            self.state[-1] = -self.rows[self.strut, COLUMN_LOAD] / self.rows[self.strut, -1]
        self.now = self._read(self.state)

        axial, diagram = self.now.axials[LEEWARD], (portal.column_axials, portal.column_moments)
        self.interaction, self.wall = Interaction(*diagram, axial), StrutState(portal.strut)
        moment = float(np.interp(axial, *diagram))
        column = moment, moment
        pairs = [portal.beam_moments if it.member == BEAM else column for it in portal.hinges]
        if portal.strut:
            pairs.append((self.wall.corners[0].force, 0.0))
        self.limits = [{POSITIVE: positive, NEGATIVE: negative} for positive, negative in pairs]
        # The hinges whose limits follow a column's axial force, with that column.
        self.in_column = {i: h.member for i, h in enumerate(portal.hinges) if h.member != BEAM}
        self.slipping: dict[int, int] = {}  # the devices that slip, with their sense
        self.shedding: dict[int, Shedding] = {}
        self.failed: set[int] = set()
        self.under_gravity, self.target = True, math.inf
        self.stop: Stop | None = None
        self.states: list[Array] = []
        self.events: list[Event] = []

    def run(self) -> LoadPath:
        if self.portal.strut:
            self.slipping[self.strut] = NEGATIVE
        if not self.portal.beam_load:
            self._start_pushing()
        standing = 0
        for _ in range(_MAX_STEPS):
            standing = 0 if self._step() else standing + 1
            if standing > _MAX_STANDING and not self.stop:
                standing = 0
                self._snap()
            if self.stop:
                break
        states = np.array(self.states or [self.state])
        return LoadPath(states, self.events, self.stop or Stop(Cause.UNSTABLE))

    def _read(self, variables: Array) -> _Readings:
        *forces, windward, leeward, sway = (self.rows @ variables).tolist()
        return _Readings(forces, [windward, leeward], sway)

    def _step(self) -> bool:
        """Go to the next event and let it happen. False if that took no distance."""
        change = self._variables_rates()
        if change is None:
            self._end(Cause.UNSTABLE)
            return False
        slips = change[FIRST_HINGE:].tolist()
        for device, sense in sorted(self.slipping.items()):
            if sense * slips[device] < -_TINY and not self._is_open(device):
                del self.slipping[device]
                self._record(device, Change.UNLOADS)
                return False
        rates = self._read(change)
        growth = self._limits_rates(rates, slips)
        distance, happen = min(self._candidates(rates, slips, growth), key=attrgetter("distance"))
        if distance > 0:
            self.state = self.state + distance * change
            self.now = self._read(self.state)
            for device, by_sense in growth.items():
                for sense, rate in by_sense.items():
                    self.limits[device][sense] += distance * rate
            for shedding in self.shedding.values():
                shedding.left -= distance
            if self.slipping.get(self.strut) == POSITIVE:
                self.wall.crushed += distance * slips[self.strut]
        moved = distance > 1e-9
        if moved and not self.under_gravity:
            self.states.append(self.state)
        happen()
        return moved

    def _variables_rates(self) -> Array | None:
        """Per unit of the beam's load, or of the sway, or of a fall at constant sway.

        Each slipping device gives an equation: its force changes as its limit does. The last
        equation drives the push. None if they have no solution.
        """
        last = len(self.slipping)
        mixing, right = np.zeros((last + 1, len(self.rows))), np.zeros(last + 1)
        for row, (device, sense) in enumerate(self.slipping.items()):
            mixing[row, device] = sense
            if (column := self.in_column.get(device)) is not None:
                mixing[row, self.devices + column] = -self.interaction.slope(column)
            if device in self.shedding:
                right[row] = self.shedding[device].rates[sense]
        equations, change = mixing @ self.rows, np.zeros(len(self.state))
        drive = 0.0 if self.shedding else 1.0
        if self.under_gravity:
            equations[last, PUSH] = 1  # which stays at zero
            change[BEAM_LOAD] = drive
            right -= equations[:, BEAM_LOAD] * drive
        else:
            equations[last], right[last] = self.rows[-1], drive  # the sway
        unknowns = [*(FIRST_HINGE + device for device in self.slipping), PUSH]
        matrix = equations.take(unknowns, 1)
        for row, (device, sense) in enumerate(self.slipping.items()):
            matrix[row, row] -= sense * self._hardening(device)
        *_, solution, singular = self._solve(matrix, right)
        change.put(unknowns, solution)
        return None if singular else change

    def _hardening(self, device: int) -> float:
        if device != self.strut:
            return self._hinge_hardening[device]
        return self.wall.slope() if self.slipping.get(device) == POSITIVE else 0.0

    def _limits_rates(self, rates: _Readings, slips: list[float]) -> dict[int, BySense]:
        """For the devices whose limits change."""
        growth = {}
        for device, column in self.in_column.items():
            rate = self.interaction.slope(column) * rates.axials[column]
            growth[device] = {POSITIVE: rate, NEGATIVE: rate}
        if self.portal.strut:
            rate = self._hardening(self.strut) * slips[self.strut]
            growth[self.strut] = {POSITIVE: rate, NEGATIVE: 0.0}
        return growth | {device: shedding.rates for device, shedding in self.shedding.items()}

    def _is_open(self, device: int) -> bool:
        """Whether the device is the strut, and stands clear of the frame."""
        slack = device == self.strut and self.slipping[device] == NEGATIVE
        return slack and (self.under_gravity or self.state[-1] < self.wall.crushed - _TINY)

    def _candidates(
        self, rates: _Readings, slips: list[float], growth: dict[int, BySense]
    ) -> Iterator[_Next]:
        for device, shedding in self.shedding.items():
            yield _Next(shedding.left, partial(self.shedding.pop, device))
        if self.under_gravity and not self.shedding:
            yield _Next(1 - self.state[BEAM_LOAD], self._start_pushing)
        elif not self.shedding:
            yield _Next(self.target - self.now.sway, partial(self._end, Cause.LAST_DRIFT))
        for device, limits in enumerate(self.limits):
            if device in self.slipping:
                yield from self._while_slipping(device, slips[device])
                continue
            for sense, limit in limits.items():
                closing = sense * rates.forces[device] - growth.get(device, {}).get(sense, 0)
                if closing > 10 * _TINY * (limit + 1):
                    room = max(limit - sense * self.now.forces[device], 0)
                    yield _Next(room / closing, partial(self._slip, device, sense))
        for column, rate in enumerate(rates.axials):
            if abs(rate) > 100 * _TINY:
                room = self.interaction.next_corner(column, rate > 0) - self.now.axials[column]
                yield _Next(max(room / rate, 0), partial(self._next_facet, column, rate > 0))

    def _while_slipping(self, device: int, rate: float) -> Iterator[_Next]:
        slip = self.state[FIRST_HINGE + device]
        if abs(rate) <= _TINY or device in self.failed:
            return
        if device != self.strut:
            most = math.copysign(self.portal.hinges[device].rotation_capacity, rate)
            yield _Next(max((most - slip) / rate, 0), partial(self._fail, device))
        elif rate > 0 and not self.under_gravity:
            if self.slipping[device] == NEGATIVE:  # it closes
                yield _Next((self.wall.crushed - slip) / rate, self._close)
            elif not self.wall.on_last_branch:
                yield _Next(max(self.wall.slip_to_next_corner() / rate, 0), self._next_branch)

    def _record(self, device: int, change: Change) -> None:
        self.events.append(Event(max(len(self.states) - 1, 0), device, change))

    def _start_pushing(self) -> None:
        self.under_gravity = False
        self.target = self.now.sway + self.portal.last_sway
        self.wall.crushed = self.wall.built_in = self.state[-1] + self.portal.slack
        if not self.portal.slack:
            self.slipping.pop(self.strut, None)
        self.states.append(self.state)

    def _end(self, cause: Cause, member: int | None = None) -> None:
        self.stop = Stop(cause, member)

    def _slip(self, device: int, sense: int) -> None:
        self.slipping[device] = sense
        if device != self.strut:
            self._record(device, Change.YIELDS)
        elif sense == POSITIVE:
            self._record(device, Change.CRACKS if len(self.wall.corners) > 1 else Change.YIELDS)

    def _close(self) -> None:
        del self.slipping[self.strut]
        if self.portal.slack:
            self._record(self.strut, Change.BEARS)

    def _next_branch(self) -> None:
        self.wall.branch += 1
        change = Change.IS_SPENT if self.wall.on_last_branch else Change.CRUSHES
        self._record(self.strut, Change.PEAKS if self.wall.branch == 1 else change)

    def _next_facet(self, column: int, rising: bool) -> None:
        if not self.interaction.move_on(column, rising):
            self._end(Cause.CRUSHING if rising else Cause.TENSION, column)

    def _fail(self, device: int) -> None:
        self.failed.add(device)
        self.in_column.pop(device, None)
        limits = self.limits[device].items()
        self.shedding[device] = Shedding({sense: (RESIDUAL - 1) * limit for sense, limit in limits})
        self._record(device, Change.FAILS)

    def _snap(self) -> None:
        """A strut that softens faster than the frame can follow loses its strength at once."""
        if self.wall.branch >= 1 and not self.wall.on_last_branch:
            fall = self.wall.corners[self.wall.branch + 1].force - self.limits[self.strut][POSITIVE]
            self.shedding[self.strut] = Shedding({POSITIVE: fall, NEGATIVE: 0.0})
            self._next_branch()
        else:
            self._end(Cause.UNSTABLE)


def push(portal: Portal) -> LoadPath:
    """Load the portal by gravity, and then push it to its last sway, or as far as it stands."""
    return _Pusher(portal).run()
