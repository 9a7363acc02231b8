"""The push from which every member is judged.

It has no partial factors, for a factor on one part must not ease the load on another. It also goes
on past any failure in shear, so that one failure does not hide the next.
"""

from collections.abc import Iterable
from operator import itemgetter
from typing import NamedTuple

from infillkit.core.equation import Sheet
from infillkit.core.text import figure
from infillkit.core.types import Array
from infillkit.inputs.bay import Case, unfactored
from infillkit.methods.column_shear.actions import (
    SIDES,
    Action,
    ShearMethod,
    member_action,
    thrust_action,
)
from infillkit.methods.frames import Yielding, yielding
from infillkit.methods.pushover.model import portal_of
from infillkit.methods.strut.assess import Strut, assess_strut
from infillkit.solvers.frame.events import push
from infillkit.solvers.frame.path import (
    Cause,
    LoadPath,
    Stop,
    at_step,
    first_crossing,
    peak_step,
    step_at,
    until,
)
from infillkit.solvers.frame.portal import BEAM, LEEWARD, WINDWARD, Portal


class Push(NamedTuple):
    """A portal's path, with its drift in percent and its load in kN at each step."""

    portal: Portal
    path: LoadPath
    drift: Array
    load: Array

    def cut(self, step: float, stop: Stop) -> "Push":
        """The same push, ended at that step."""
        drift, load = until(self.drift, step), until(self.load, step)
        return Push(self.portal, self.path.cut(step, stop), drift, load)


class Failure(NamedTuple):
    """A member's failure in shear."""

    action: Action
    step: float
    drift: float
    load: float


class Loading(NamedTuple):
    push: Push
    strut: Strut | None  # if one is pushed
    members: tuple[Yielding, Yielding]  # the column and the beam
    actions: list[Action]
    judged_step: float  # at the storey's drift, or else at the peak
    short_fails: bool = False  # a short column fails, which a model with one strut cannot follow

    def first_failure(self, actions: Iterable[Action]) -> Failure | None:
        """The earliest failure among some of the actions."""
        steps = [(step, it) for it in actions if (step := it.failure_step) is not None]
        if not steps:
            return None
        step, action = min(steps, key=itemgetter(0))
        drift, load = (float(at_step(it, step)) for it in (self.push.drift, self.push.load))
        return Failure(action, step, drift, max(load, 0.0))

    @property
    def breaks(self) -> Failure | None:
        """The first failure of a whole member. The curve that users see ends there."""
        return self.first_failure(it for it in self.actions if it.method is ShearMethod.FRAME)


def pushed(case: Case, strut: Strut | None, members: tuple[Yielding, Yielding]) -> Push:
    """Up to the last drift, or until nothing is left to resist."""
    portal = portal_of(case, strut, members)
    path = push(portal)
    sway, load = portal.curve(path.states)
    whole = Push(portal, path, 100 * sway / case.frame.height, load)
    spent = first_crossing(-load)
    return whole if spent is None else whole.cut(spent, Stop(Cause.NO_RESISTANCE))


def loading_of(case: Case, strut: Strut | None) -> Loading:
    """The push without partial factors, against resistances that have them."""
    mean = unfactored(case)
    if strut and mean is not case:
        strut = assess_strut(mean)
    column, beam = members = yielding(Sheet(), mean, "column"), yielding(Sheet(), mean, "beam")
    found = pushed(mean, strut, members)
    portal, states, actions = found.portal, found.path.states, []
    strut = strut if portal.strut else None
    for side, member in SIDES.items():
        actions.append(member_action(case, portal, states, member, column))
        if strut:
            actions.append(thrust_action(case, portal, states, strut, side, actions[-1]))
    if "stirrups" in case.beam.model_fields_set:  # few give them, and none builds a beam without
        actions.append(member_action(case, portal, states, BEAM, beam))
    demand = case.load.storey_drift
    step = peak_step(found.load) if demand is None else step_at(found.drift, demand)
    return Loading(found, strut, members, actions, step)


MEMBERS = {WINDWARD: "windward column", LEEWARD: "leeward column", BEAM: "beam", None: ""}


def failure_in_words(failure: Failure) -> str:
    """Which member fails, and when."""
    by_wall = failure.action.method is ShearMethod.DI_TRAPANI
    where = " where the wall bears on it," if by_wall else ""
    return (
        f"The {MEMBERS[failure.action.member]} fails in shear{where} at {failure.drift:.2f}% drift "
        f"and {figure(failure.load, 3)} kN."
    )
