"""The time steps, compiled: central differences with fictitious masses and a step of 1.

Each body is carried along with a plain sway of the whole bay. Inertia and damping act only on its
movement beyond that, so the speed of the push hardly enters the forces.
"""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import TypeAlias

from infillkit.core.types import Array
from infillkit.solvers.blocks import laws
from infillkit.solvers.blocks.model import SMOOTHING, Parts
from infillkit.solvers.blocks.records import Y
from infillkit.solvers.compiling import cached, law, source_stamp
from infillkit.solvers.records import Record

Six: TypeAlias = tuple[float, float, float, float, float, float]


@law
def relative(link: Record, first: Record, second: Record, solid: bool) -> Six:
    """A face's opening, slip, bend, slip across the wall, tilt and twist."""
    x = second.x - second.turn * link.second_y - first.x + first.turn * link.first_y
    y = second.y + second.turn * link.second_x - first.y - first.turn * link.first_x
    turn, z, roll, yaw = second.turn - first.turn, 0.0, 0.0, 0.0
    if solid:
        z = second.z + second.roll * link.second_y - second.yaw * link.second_x
        z -= first.z + first.roll * link.first_y - first.yaw * link.first_x
        roll, yaw = second.roll - first.roll, second.yaw - first.yaw
    return (x, y, -turn, z, yaw, -roll) if link.upright else (y, x, turn, z, -roll, yaw)


@law
def spread(link: Record, first: Record, second: Record, solid: bool, forces: Six) -> None:
    """Put a face's forces, which answer the movements of `relative`, on its two bodies."""
    pull, shear, bend, z, tilt, twist = forces
    link.pull += pull
    link.shear += shear
    x, y, turn = (pull, shear, -bend) if link.upright else (shear, pull, bend)
    first.x += x
    first.y += y
    first.turn += turn + y * link.first_x - x * link.first_y
    second.x -= x
    second.y -= y
    second.turn -= turn + y * link.second_x - x * link.second_y
    if solid:
        link.shear_z += z
        roll, yaw = (-twist, tilt) if link.upright else (-tilt, twist)
        first.z += z
        first.roll += roll + z * link.first_y
        first.yaw += yaw - z * link.first_x
        second.z -= z
        second.roll -= roll + z * link.second_y
        second.yaw -= yaw - z * link.second_x


@law
def _joints(parts: Parts, solid: bool) -> None:
    joints, points, mortars = parts.joints, parts.points, parts.mortars
    places, forces = parts.places, parts.forces
    for j in range(len(joints)):
        joint = joints[j]
        mortar = mortars[joint.law]
        moved = relative(joint, places[joint.first], places[joint.second], solid)
        opening, slip, bend, slip_z, tilt, twist = moved
        pull = shear = moment = shear_z = moment_z = torque = 0.0
        for p in range(9 if solid else 3):
            point = points[j, p]
            s, z, area = point.along, point.across, point.area
            at = opening + bend * s, slip, 0.0
            if solid:
                at = at[0] + tilt * z, slip + twist * z, slip_z - twist * s
            normal, along, across = laws.joint_stresses(point, mortar, joint, at[0], at[1], at[2])
            pull += area * normal
            shear += area * along
            moment += area * normal * s
            if solid:
                shear_z += area * across
                moment_z += area * normal * z
                torque += area * (along * z - across * s)
        summed = pull, shear, moment, shear_z, moment_z, torque
        spread(joint, forces[joint.first], forces[joint.second], solid, summed)


@law
def _sections(parts: Parts, solid: bool) -> None:
    sections, fibres, bars = parts.sections, parts.fibres, parts.bars
    places, forces = parts.places, parts.forces
    for j in range(len(sections)):
        section = sections[j]
        moved = relative(section, places[section.first], places[section.second], solid)
        opening, slip, section.bend, slip_z, section.tilt, twist = moved
        scale = 1 / section.gauge
        strain, bend, tilt = opening * scale, section.bend * scale, section.tilt * scale
        pull = moment = moment_z = 0.0
        for f in range(fibres.shape[1]):
            fibre = fibres[j, f]
            own = strain + bend * fibre.along + tilt * fibre.across
            force = fibre.area * laws.concrete_stress(fibre, section, own)
            pull += force
            moment += force * fibre.along
            moment_z += force * fibre.across
        for b in range(section.bars):
            bar = bars[j, b]
            own = strain + bend * bar.along + tilt * bar.across
            force = bar.area * laws.bar_stress(bar, section, own)
            pull += force
            moment += force * bar.along
            moment_z += force * bar.across
        shear, shear_z = laws.member_shears(section, slip, slip_z)
        summed = pull, shear, moment, shear_z, moment_z, laws.member_torque(section, twist)
        spread(section, forces[section.first], forces[section.second], solid, summed)


@law
def _outer_forces(parts: Parts, sway: Array, gravity: float) -> None:
    outer, moved = parts.outer, parts.moved
    for body in range(len(outer)):
        outer[body, Y] = -gravity * parts.weights[body]
    for spring in parts.springs:
        if spring.movement != Y:
            outer[spring.first, spring.movement] = outer[spring.second, spring.movement] = 0.0
    for spring in parts.springs:
        mean = (moved[spring.first, spring.movement] + moved[spring.second, spring.movement]) / 2
        target = sway[spring.movement // 3] if spring.follows else spring.anchor
        outer[spring.first, spring.movement] += spring.stiffness * (target - mean) / 2
        outer[spring.second, spring.movement] += spring.stiffness * (target - mean) / 2


@law
def _move(parts: Parts, count: int, swayed: tuple[float, float], damping: float) -> None:
    """One step of each of a body's first `count` movements. The ground, body 0, stays."""
    inner, outer, before, speeds = parts.inner, parts.outer, parts.before, parts.speeds
    moved, lightness, carried = parts.moved, parts.lightness, parts.carried
    absorbed = damped = by_gravity = 0.0
    for body in range(1, len(moved)):
        for k in range(count):
            force, speed = inner[body, k] + outer[body, k], speeds[body, k]
            # Looking a little ahead damps the ringing after a crack, and leaves slow motion alone.
            resisting = damping * speed * parts.masses[body, k]
            resisting -= SMOOTHING * (force - before[body, k])
            speeds[body, k] = after = speed + (force - resisting) * lightness[body, k]
            along = carried[body, k] * swayed[k // 3]
            moved[body, k] += after + along
            mean = (speed + after) / 2
            absorbed -= inner[body, k] * (mean + along)
            damped += resisting * mean
            if k == Y:
                by_gravity += outer[body, k] * mean
            before[body, k], inner[body, k] = force, 0.0
    energy = parts.energy[0]
    ground = inner[0]
    energy.put_in += ground[0] * swayed[0] + ground[3] * swayed[1]
    energy.absorbed += absorbed
    energy.damped += damped
    energy.by_gravity += by_gravity
    for k in range(6):
        ground[k] = 0.0


@law
def _step(
    parts: Parts, sways: Array, step: int, gravity: float, damping: float, solid: bool
) -> None:
    _joints(parts, solid)
    _sections(parts, solid)
    _outer_forces(parts, sways[step], gravity)
    swayed = sways[step + 1, 0] - sways[step, 0], sways[step + 1, 1] - sways[step, 1]
    _move(parts, 6 if solid else 3, swayed, damping)


Advance: TypeAlias = Callable[[Parts, Array, Array, float, bool], int]


@cache
def compiled() -> Advance:
    """The function that takes the steps. At its first call it is compiled, or read from disk."""
    stamp = source_stamp(Path(__file__).parent, "kernel", "laws", "model", "records")

    def advance(parts: Parts, sways: Array, gravity: Array, damping: float, solid: bool) -> int:
        """`sways` has the imposed x and z before each step and after the last."""
        for step in range(len(gravity)):
            if solid:  # said twice, so that the compiler leaves the third dimension out of one
                _step(parts, sways, step, gravity[step], damping, True)
            else:
                _step(parts, sways, step, gravity[step], damping, False)
        return stamp

    return cached(advance)
