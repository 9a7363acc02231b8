"""The materials. Each law takes a movement or a strain, updates its record and returns stresses.

Opening and tension are positive. All unload and reload, so that a load may reverse.
"""

import math

from infillkit.solvers.compiling import law
from infillkit.solvers.records import Record

CAP_SHEAR = 4.0  # the cap is sqrt(σ² + 4 τ²): the masonry takes half its strength in pure shear
CONCRETE_RESIDUAL = 0.2  # Kent and Park
CONCRETE_CRACKED = 10.0  # the strain at which no tension is left, over that at cracking; ours
HARDENING = 0.015  # of the bars' modulus; ours
# After yielding, a bar's elastic range shrinks by this share, over this plastic strain. Ours.
BAUSCHINGER, BAUSCHINGER_STRAIN = 0.4, 0.005
SHEAR_RESIDUAL = 0.4  # of a member's resistance; ours


@law
def pulled(point: Record, mortar: Record, stiffness: float, opening: float) -> float:
    """The stress in an open joint. It softens in a straight line, and closes without a gap."""
    if opening > point.widest:
        point.widest = opening
        if stiffness * opening > mortar.tension:
            lost = (opening - mortar.tension / stiffness) / mortar.crack_width
            point.damage = min(max(point.damage, lost), 1.0)
    left = (1 - point.damage) * mortar.tension
    if stiffness * point.widest <= left:
        return stiffness * opening
    return left * opening / point.widest


@law
def slid(point: Record, mortar: Record, stiffness: float, normal: float, shear: float) -> float:
    """The share of a trial shear stress that Coulomb's friction holds. Slip wears the bond away."""
    friction = mortar.friction + point.damage * (mortar.residual_friction - mortar.friction)
    limit = max((1 - point.damage) * mortar.cohesion - friction * normal, 0.0)
    if shear <= limit:
        return 1.0
    slip = (shear - limit) / stiffness
    point.damage = min(point.damage + slip / mortar.slip_length, 1.0)
    point.sliding_work += limit * slip
    return limit / shear


@law
def cap_after(mortar: Record, hardening: float, crushing: float) -> float:
    """The stress at which masonry crushes. It hardens on a parabola, and then falls."""
    if crushing < hardening:
        return mortar.strength * (1 - (1 - mortar.first_yield) * (1 - crushing / hardening) ** 2)
    return mortar.strength * max(1 - (crushing - hardening) / mortar.crush_length, mortar.residual)


@law
def crushed(point: Record, mortar: Record, joint: Record, pressure: float, shear: float) -> float:
    """The share of a trial pressure and shear stress that stays within the cap."""
    squared = pressure**2 + CAP_SHEAR * shear**2
    if squared <= point.cap**2:
        return 1.0
    kept = point.cap / math.sqrt(squared)
    closing = (1 - kept) * pressure / joint.stiffness
    slip = (1 - kept) * shear / joint.shear_stiffness
    point.crushed += closing
    point.crushing += math.sqrt(closing**2 + slip**2)
    point.crushing_work += kept * (pressure * closing + shear * slip)
    point.cap = cap_after(mortar, joint.hardening, point.crushing)
    return kept


@law
def joint_stresses(
    point: Record, mortar: Record, joint: Record, opening: float, slip: float, slip_z: float
) -> tuple[float, float, float]:
    """The normal stress at a point of a joint, and its shear stresses along and across the wall."""
    opening += joint.gap + point.crushed
    if opening > 0 and point.damage == 1:  # the commonest state, in a cracked wall
        point.slip, point.slip_z = slip, slip_z
        return 0.0, 0.0, 0.0
    stiffness = joint.shear_stiffness
    normal = joint.stiffness * opening
    if opening > 0:
        normal = pulled(point, mortar, joint.stiffness, opening)
    along, across = slip - point.slip, slip_z - point.slip_z
    trial = stiffness * (abs(along) if across == 0 else math.sqrt(along**2 + across**2))
    held = slid(point, mortar, stiffness, normal, trial)
    kept = crushed(point, mortar, joint, max(-normal, 0.0), held * trial)
    if held * kept < 1:
        along, across = held * kept * along, held * kept * across
        point.slip, point.slip_z = slip - along, slip_z - across
    return kept * normal if normal < 0 else normal, stiffness * along, stiffness * across


@law
def concrete_stress(fibre: Record, section: Record, strain: float) -> float:
    """A parabola to the strength and a straight fall; tension that softens; cracks that close."""
    modulus = section.modulus
    if strain < fibre.shortest:
        fibre.shortest, at_peak = strain, 2 * section.strength / modulus
        share = 1 - (1 + strain / at_peak) ** 2
        if -strain > at_peak:
            share = max(1 + section.softening * (strain + at_peak), CONCRETE_RESIDUAL)
        fibre.plastic = strain + share * section.strength / modulus
    elastic = strain - fibre.plastic
    if elastic <= 0:
        return modulus * elastic
    fibre.longest = max(fibre.longest, elastic)
    most = modulus * fibre.longest  # the stress that it would have reached, uncracked
    if most <= section.tension:
        return modulus * elastic
    if most >= CONCRETE_CRACKED * section.tension:
        return 0.0
    left = (CONCRETE_CRACKED * section.tension - most) / (CONCRETE_CRACKED - 1)
    return left * elastic / fibre.longest


@law
def bar_stress(bar: Record, section: Record, strain: float) -> float:
    """Bilinear at first. After yielding, it rounds off early in the other sense (Bauschinger).

    The elastic range shrinks just as fast as its centre moves on (Armstrong and Frederick's rule),
    so a bar that is only ever pulled stays on the two straight lines.
    """
    modulus, strength = section.steel_modulus, section.yield_strength
    stress = modulus * (strain - bar.plastic)
    slope = HARDENING / (1 - HARDENING) * modulus
    relative = stress - slope * bar.plastic - bar.centre
    excess = abs(relative) - (strength - bar.softened)
    if excess <= 0:
        return stress
    sense, reach = math.copysign(1.0, relative), BAUSCHINGER * strength
    moving = (reach - sense * bar.centre) / BAUSCHINGER_STRAIN
    shrinking = (reach - bar.softened) / BAUSCHINGER_STRAIN
    flow = excess / (modulus + slope + moving - shrinking)
    within = min(flow, BAUSCHINGER_STRAIN)
    bar.plastic += sense * flow
    bar.centre += sense * moving * within
    bar.softened += shrinking * within
    bar.flowed += flow
    return stress - sense * modulus * flow


@law
def member_shears(section: Record, slip: float, slip_z: float) -> tuple[float, float]:
    """A section's shear forces along and across the wall.

    Past its resistance it slips and fades.
    """
    along, across = slip - section.slip, slip_z - section.slip_z
    left = max(1 - (1 - SHEAR_RESIDUAL) * section.slipped / section.slip_length, SHEAR_RESIDUAL)
    stiffness = section.shear_stiffness
    used = stiffness**2 * ((along / section.resistance) ** 2 + (across / section.resistance_z) ** 2)
    if used > left**2:
        kept = left / math.sqrt(used)
        section.slipped += (1 - kept) * math.sqrt(along**2 + across**2)
        along, across = kept * along, kept * across
        section.slip, section.slip_z = slip - along, slip_z - across
    return stiffness * along, stiffness * across


@law
def member_torque(section: Record, twist: float) -> float:
    """Elastic, and then plastic."""
    elastic = min(max(twist - section.twisted, -section.most_twist), section.most_twist)
    section.twisted = twist - elastic
    return section.twist_stiffness * elastic
