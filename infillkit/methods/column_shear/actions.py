"""The shear in each member along a push, against the resistance that fits its shear span."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from infillkit.core.equation import Sheet, cos
from infillkit.core.types import Array, Real, Word
from infillkit.inputs.bay import Case, section
from infillkit.methods.column.cyclic import GAMMA_EL, cyclic_resistance
from infillkit.methods.column.short_span import short_span_resistance
from infillkit.methods.column_shear import equations
from infillkit.methods.frames import Yielding
from infillkit.methods.strut.assess import Strut
from infillkit.solvers.frame.path import at_step, first_crossing, until
from infillkit.solvers.frame.portal import BEAM, FIRST_HINGE, LEEWARD, PUSH, WINDWARD, Portal

SIDES = {"windward": WINDWARD, "leeward": LEEWARD}
# On the wall's thrust: exp(1.645 x 0.32), which 95% of walls should stay under, since the
# pushover's peak scatters by 0.32 against tests.
THRUST_MARGIN = 1.7


class ShearMethod(Word):
    FRAME = "the frame's shear"
    DI_TRAPANI = "Di Trapani et al."


class Action(NamedTuple):
    """One way in which a member may fail in shear. Forces are in kN, with one for each step."""

    member: int
    method: ShearMethod
    demands: Array
    capacities: Array
    from_frame: Array
    axial: Array
    ductility: Array  # of its hinges, as in EN 1998-3 Eq. A.12

    @property
    def margin(self) -> float:
        """The factor within which a demand is too close to the mean resistance."""
        return GAMMA_EL if self.method is ShearMethod.FRAME else THRUST_MARGIN

    @property
    def failure_step(self) -> float | None:
        """The step at which the demand first passes the resistance."""
        return first_crossing(self.demands - self.capacities)

    def utilisations(self, step: float) -> Array:
        """The demand over the resistance, up to a step."""
        return until(self.demands, step) / until(self.capacities, step)

    def closest_step(self, step: float) -> float:
        """Where the demand comes closest to the resistance, up to a step."""
        return min(int(np.argmax(self.utilisations(step))), step)

    def at(self, step: float) -> tuple[float, float]:
        """The demand and the resistance there."""
        closest = self.closest_step(step)
        return float(at_step(self.demands, closest)), float(at_step(self.capacities, closest))


def closest_to_failing(actions: Iterable[Action], step: float) -> Action:
    """Up to a step, and with each one's margin."""
    return max(actions, key=lambda it: it.utilisations(step).max() * it.margin)


def member_action(
    case: Case, portal: Portal, states: Array, member: int, at_yield: Yielding
) -> Action:
    """The frame's own shear over a member's whole length, against EN 1998-3 Eq. A.12."""
    own = [FIRST_HINGE + i for i, hinge in enumerate(portal.hinges) if hinge.member == member]
    ductility = np.maximum.accumulate(np.abs(states[:, own]).max(axis=1)) / at_yield.rotation
    ends = [portal.frame.diagrams(portal.influence, member, at) for at in (0, 1)]
    shear = np.maximum(*(np.abs(states @ end.shear) for end in ends))
    if member == BEAM:
        shape, axial = section(case, "beam"), np.zeros(len(states))
    else:
        shape, axial = section(case, "column"), states @ ends[0].axial
    resistance = cyclic_resistance(Sheet(), shape, axial, at_yield.shear_span, ductility)
    return Action(member, ShearMethod.FRAME, shear, np.asarray(resistance), shear, axial, ductility)


def strut_share(strut: Strut, side: str, sheet: Sheet) -> float:
    """The share of the strut's force that a column's end takes.

    The width is always a third of the diagonal. A narrow one would hide the demand, and the choice
    of a model for the stiffness must not decide this check.
    """
    length, title = strut.case.clear_length, f"Share of the strut's force, {side}"
    contact = equations.contact_share(side, length / strut.case.clear_height)
    values = strut.theta, equations.FRICTION, contact, length, strut.widths["holmes"]
    return max(float(sheet(equations.transfer, *values, title=title)), 0.0)


def end_resistance(sheet: Sheet, case: Case, strut: Strut, axial: Real) -> Real:
    """kN, of the short span between the wall's thrust and the joint."""
    span = sheet(equations.thrust_distance, strut.widths["holmes"], strut.theta, case.clear_height)
    return short_span_resistance(sheet, section(case, "column"), axial, span)


def thrust_action(
    case: Case, portal: Portal, states: Array, strut: Strut, side: str, whole: Action
) -> Action:
    """The shear at the end of a column on which the wall bears. `whole` is that column's own."""
    sway = portal.column_forces(states)[1][whole.member]
    force = portal.wall_load(states) / cos(strut.theta)
    total = equations.total_demand(sway, force, strut_share(strut, side, Sheet()))
    # The wall cannot put more on a column than the bay carries.
    demands = np.maximum(whole.demands, np.minimum(total, states[:, PUSH]))
    resistance = np.asarray(end_resistance(Sheet(), case, strut, whole.axial))
    return whole._replace(method=ShearMethod.DI_TRAPANI, demands=demands, capacities=resistance)
