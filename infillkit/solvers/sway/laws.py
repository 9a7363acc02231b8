"""The laws of hinges and struts.

Each takes a spring and a deformation, and gives the force and its slope without changing the
spring. `remember` then makes a trial part of the spring's history.
"""

import math

from infillkit.solvers.compiling import law
from infillkit.solvers.records import Record


@law
def backbone(spring: Record, strength: float, deformation: float) -> tuple[float, float]:
    """Under a deformation that has only ever grown."""
    past = deformation - strength / spring.stiffness
    if past <= 0:
        return spring.stiffness * deformation, spring.stiffness
    if past >= spring.last_at:
        return strength * spring.last, 0.0
    start, share, end, next_share = 0.0, 1.0, spring.second_at, spring.second
    if past > spring.third_at:
        start, share, end, next_share = spring.third_at, spring.third, spring.last_at, spring.last
    elif past > spring.second_at:
        start, share, end, next_share = end, next_share, spring.third_at, spring.third
    slope = strength * (next_share - share) / (end - start)
    return strength * share + slope * (past - start), slope


@law
def hinge(spring: Record, rotation: float) -> tuple[float, float]:
    """Clough's rule: it unloads elastically, and reloads towards the furthest point so far."""
    step, stiffness = rotation - spring.deformation, spring.stiffness
    sense, strength, furthest, origin = 1.0, spring.strength, spring.furthest, spring.origin
    if step < 0:
        sense, strength = -1.0, spring.strength_back
        furthest, origin = spring.furthest_back, spring.origin_back
    turned, before = sense * rotation, sense * spring.force
    if before <= 0:
        origin = sense * spring.deformation - before / stiffness
    elastic, target = before + stiffness * abs(step), max(furthest, strength / stiffness)
    if step == 0 or turned <= origin:
        return sense * elastic, stiffness
    limit, slope = backbone(spring, strength, max(turned, target))
    if turned < target:
        slope = limit / (target - origin)
        limit = slope * (turned - origin)
    return (sense * elastic, stiffness) if elastic <= limit else (sense * limit, slope)


@law
def strut(spring: Record, shortening: float) -> tuple[float, float]:
    """It only pushes. What it has crushed stays as a gap, which pinches its loops.

    It unloads and reloads more softly the further it has gone, as in Takeda's rule.
    """
    force, slope = backbone(spring, spring.strength, max(shortening, spring.furthest))
    if shortening < spring.furthest:
        ductility = max(spring.furthest * spring.stiffness / spring.strength, 1.0)
        slope = spring.stiffness / math.sqrt(ductility)
        force -= slope * (spring.furthest - shortening)
    return (force, slope) if force >= 0 else (0.0, 0.0)


@law
def remember(spring: Record) -> None:
    """Accept the spring's trial."""
    at_zero = spring.deformation - spring.force / spring.stiffness
    if spring.trial > spring.deformation and spring.force <= 0:
        spring.origin = at_zero
    if spring.trial < spring.deformation and spring.force >= 0:
        spring.origin_back = -at_zero
    spring.deformation, spring.force = spring.trial, spring.trial_force
    spring.furthest = max(spring.furthest, spring.trial)
    spring.furthest_back = max(spring.furthest_back, -spring.trial)


@law
def plastic_rotation(spring: Record) -> float:
    """The most that a hinge has turned past its yield, either way."""
    forth = spring.furthest - spring.strength / spring.stiffness
    return max(forth, spring.furthest_back - spring.strength_back / spring.stiffness, 0.0)
