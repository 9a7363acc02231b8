"""The forces and the stiffness of members and struts, at a trial displacement.

`quickness` is 2 / Δt in an earthquake, and 0 in a push. A member's damping acts on its elastic
part alone, so a hinge never passes on more than its own moment.
"""

from infillkit.core.types import Array
from infillkit.solvers.compiling import law
from infillkit.solvers.records import Record
from infillkit.solvers.sway import laws
from infillkit.solvers.sway.records import Parts

_SOFTEST = 1e-4  # of a spring's stiffness; the least that the iterations reckon with
_NEWTON_TRIES, _MOST_TRIES = 8, 400


@law
def _turn_hinges(
    member: Record, start: Record, end: Record, factor: float, free_start: float, free_end: float
) -> None:
    """Find the two hinges' rotations at which they balance the elastic part between them."""
    near, far, scale = factor * member.near, factor * member.far, member.scale
    start.trial, end.trial = start.deformation, end.deformation
    for tries in range(_MOST_TRIES):
        start.trial_force, start.slope = laws.hinge(start, start.trial)
        end.trial_force, end.slope = laws.hinge(end, end.trial)
        bent_start, bent_end = free_start - start.trial, free_end - end.trial
        short_start = near * bent_start + far * bent_end - scale * start.trial_force
        short_end = far * bent_start + near * bent_end - scale * end.trial_force
        if abs(short_start) + abs(short_end) < 1e-10 * start.strength:
            break
        # Newton's steps may jump between two branches for ever. Elastic steps cannot.
        first, second = near + scale * start.stiffness, near + scale * end.stiffness
        if tries < _NEWTON_TRIES:
            first = max(near + scale * start.slope, 0.6 * near)
            second = max(near + scale * end.slope, 0.6 * near)
        determinant = first * second - far**2
        start.trial += (second * short_start - far * short_end) / determinant
        end.trial += (first * short_end - far * short_start) / determinant


@law
def _set_tangent(member: Record, start: Record, end: Record, factor: float, least: float) -> None:
    """The flexibilities of the elastic part and the hinges add up."""
    determinant = factor * (member.near**2 - member.far**2)
    own, both = member.near / determinant, -member.far / determinant
    first = own + 1 / (member.scale * max(start.slope, least * start.stiffness))
    second = own + 1 / (member.scale * max(end.slope, least * end.stiffness))
    whole = first * second - both**2
    member.tangent_start, member.tangent_end = second / whole, first / whole
    member.tangent_both = -both / whole


@law
def resist(parts: Parts, moved: Array, quickness: float, unbalanced: Array) -> None:
    """Take the forces of all members and struts off the `unbalanced` loads."""
    transforms, equations, basics = parts.transforms, parts.equations, parts.basics
    damping = parts.state[0].stiffness_damping if quickness else 0.0
    factor, count = 1 + damping * quickness, len(parts.members)
    for index in range(count):
        member, start, end = parts.members[index], parts.hinges[index, 0], parts.hinges[index, 1]
        for kind in range(3):
            total = 0.0
            for place in range(6):
                total += transforms[index, kind, place] * moved[equations[index, place]]
            basics[index, kind].trial = total
        along, first, second = basics[index, 0], basics[index, 1], basics[index, 2]
        free = first.trial - first.memory / factor, second.trial - second.memory / factor
        _turn_hinges(member, start, end, factor, *free)
        along.trial_force = member.axial * (factor * along.trial - along.memory)
        first.trial_force = member.scale * start.trial_force
        second.trial_force = member.scale * end.trial_force
        for place in range(6):
            for kind in range(3):
                force = basics[index, kind].trial_force
                unbalanced[equations[index, place]] -= transforms[index, kind, place] * force
    for number in range(len(parts.struts)):
        bar, spring, index = parts.struts[number], parts.walls[number], count + number
        spring.trial = -bar.slack
        for place in range(6):
            spring.trial -= transforms[index, 0, place] * moved[equations[index, place]]
        spring.trial_force, spring.slope = laws.strut(spring, spring.trial)
        rate = quickness * (spring.trial - spring.deformation) - bar.rate
        bar.trial_force = spring.trial_force + damping * bar.last_slope * rate
        for place in range(6):
            unbalanced[equations[index, place]] += transforms[index, 0, place] * bar.trial_force


@law
def stiffen(parts: Parts, quickness: float, caution: float) -> None:
    """Add the members and struts to the band. No spring counts as softer than `caution` of new."""
    transforms, equations, band = parts.transforms, parts.equations, parts.band
    viscous = parts.state[0].stiffness_damping * quickness
    least, count, size = max(caution, _SOFTEST), len(parts.members), len(band)
    for index in range(len(transforms)):
        start = both = end = 0.0
        if index < count:
            member = parts.members[index]
            _set_tangent(member, parts.hinges[index, 0], parts.hinges[index, 1], 1 + viscous, least)
            axial = (1 + viscous) * member.axial
            start, both, end = member.tangent_start, member.tangent_both, member.tangent_end
        else:
            spring, bar = parts.walls[index - count], parts.struts[index - count]
            axial = max(spring.slope + viscous * bar.last_slope, caution * spring.stiffness)
        for one in range(6):
            row = equations[index, one]
            if row == size:
                continue
            pull = axial * transforms[index, 0, one]
            at_start = start * transforms[index, 1, one] + both * transforms[index, 2, one]
            at_end = both * transforms[index, 1, one] + end * transforms[index, 2, one]
            for other in range(6):
                column = equations[index, other]
                if column <= row:
                    band[row, row - column] += (
                        pull * transforms[index, 0, other]
                        + at_start * transforms[index, 1, other]
                        + at_end * transforms[index, 2, other]
                    )


@law
def accept(parts: Parts, quickness: float) -> float:
    """Make the trial the new state, and return the work that members and struts took in it."""
    viscous, work = parts.state[0].stiffness_damping * quickness, 0.0
    for index in range(len(parts.members)):
        for kind in range(3):
            it = parts.basics[index, kind]
            work += (it.force + it.trial_force) / 2 * (it.trial - it.deformation)
            it.deformation, it.force, elastic = it.trial, it.trial_force, it.trial
            if kind:
                laws.remember(parts.hinges[index, kind - 1])
                elastic -= parts.hinges[index, kind - 1].deformation
            it.memory = 2 * viscous * elastic - it.memory  # Newmark's rule for a dashpot
    for number in range(len(parts.struts)):
        bar, spring = parts.struts[number], parts.walls[number]
        step = spring.trial - spring.deformation
        work += (bar.force + bar.trial_force) / 2 * step
        bar.force, bar.last_slope = bar.trial_force, spring.slope
        bar.rate = quickness * step - bar.rate
        laws.remember(spring)
    return work
