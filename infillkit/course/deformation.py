"""Exercises on the strut, the pushover, the stress field and arching."""

import math
from random import Random

from infillkit.course.exercise import RADIANS, Exercise, Maker, pick, worked
from infillkit.methods.column_shear import equations as local_shear
from infillkit.methods.out_of_plane import equations as arching_laws
from infillkit.methods.strut import equations as strut_laws


def _mainstone(rng: Random) -> Exercise:
    length, stiffness = pick(rng, 3500, 5500, 100), pick(rng, 2.5, 6, 0.1)
    diagonal = math.hypot(length, 2700)
    answer, working = worked(strut_laws.mainstone, diagonal, stiffness)
    return Exercise(
        f"A clear panel is {length:g} × 2700 mm, and λH = {stiffness:g}. How wide is Mainstone's "
        "strut?",
        answer,
        "mm",
        "d is the diagonal, and the exponent is negative.",
        f"d = {diagonal:.0f} mm, so w = {working}",
        {
            "You used the panel's length. d is its diagonal.": answer * length / diagonal,
            "The exponent is −0.4: a stiffer wall has a narrower strut.": answer * stiffness**0.8,
        },
    )


def _strut_stiffness(rng: Random) -> Exercise:
    width = pick(rng, 500, 1200, 50)
    modulus = pick(rng, 1500, 4000, 100)
    angle = pick(rng, 28, 42, 1)
    answer, working = worked(strut_laws.secant_stiffness, 1, modulus, width, 200, angle, 5000)
    axial = modulus * width * 200 / 5000 / 1000
    return Exercise(
        f"A strut is {width:g} × 200 mm in section and 5000 mm long, with a modulus of {modulus:g} "
        f"MPa. It lies at {angle:g}° to the floor. What lateral stiffness does it give?",
        answer,
        "kN/mm",
        "A sway u shortens it by u cos θ, and only cos θ of its force is horizontal.",
        f"E A / d times cos²θ: {working.removeprefix('1 × ')}",
        {
            RADIANS: axial * math.cos(angle) ** 2,
            "That is its axial stiffness. Turn it to the horizontal.": axial,
            "cos θ enters twice: once for the shortening, and once for the force.": (
                axial * math.cos(math.radians(angle))
            ),
        },
    )


def _column_shear(rng: Random) -> Exercise:
    force, own, width = pick(rng, 150, 400, 10), pick(rng, 20, 60, 5), pick(rng, 1100, 1400, 50)

    def demand(contact: float, angle: float = 45) -> float:
        share = local_shear.transfer(angle, 0.7, contact, 2800, width)
        return float(local_shear.total_demand(own, force, share))

    share, working = worked(local_shear.transfer, 45, 0.7, 0.3, 2800, width)
    return Exercise(
        f"A square panel, 2800 mm a side, has a strut {width:g} mm wide that carries {force:g} kN. "
        f"The frame's own shear is {own:g} kN. What is the shear at the top of the windward "
        "column?",
        demand(0.3),
        "kN",
        "For a square panel a is 0.30 windward and 0.40 leeward.",
        f"The bracket is {working} = {share:.4f}, so V = {own:g} + {force:g} × {share:.4f}",
        {
            RADIANS: demand(0.3, math.degrees(45)),
            "That is the leeward column's row, a = 0.40.": demand(0.4),
            "Add the frame's own shear.": demand(0.3) - own,
            "Friction along the beam takes part of the thrust.": demand(0),
        },
    )


def _hinge_drift(rng: Random) -> Exercise:
    height = pick(rng, 2800, 3600, 100)
    yielding = pick(rng, 8, 16, 1)
    rotation = pick(rng, 0.015, 0.035, 0.001)
    return Exercise(
        f"A frame {height:g} mm high becomes a mechanism at a sway of {yielding:g} mm. From there "
        f"its last hinge can turn {rotation:g} rad. At what drift, in percent, does that hinge "
        "fail?",
        100 * (yielding / height + rotation),
        "%",
        "In a sway mechanism the columns turn as rigid bars, so a hinge's rotation is a drift.",
        f"The elastic drift plus the rotation: 100 × ({yielding:g} / {height:g} + {rotation:g})",
        {
            "Add the drift that it had before it yielded.": 100 * rotation,
            "That is the sway in mm. Divide by the height.": yielding + rotation * height,
        },
    )


def _principal(rng: Random) -> Exercise:
    shear, pressure = pick(rng, 0.2, 0.5, 0.02), pick(rng, 0.3, 0.9, 0.05)
    radius = math.hypot(pressure / 2, shear)
    return Exercise(
        f"The middle of a wall has a shear stress of {shear:g} MPa, a vertical compression of "
        f"{pressure:g} MPa, and no horizontal stress. What is the largest tension there?",
        radius - pressure / 2,
        "MPa",
        "Draw Mohr's circle. Its centre is at half of the compression.",
        f"The radius less the centre: √(({pressure:g} / 2)² + {shear:g}²) − {pressure:g} / 2",
        {
            "That is the largest compression.": radius + pressure / 2,
            "That is the circle's radius, the largest shear.": radius,
        },
    )


def _bearing(rng: Random) -> Exercise:
    force, length = pick(rng, 80, 260, 10), pick(rng, 500, 1100, 50)
    mean = 1000 * force / (200 * length)
    return Exercise(
        f"A wall 200 mm thick presses on a column with {force:g} kN, over {length:g} mm. The "
        "pressure falls in a straight line from the corner to nothing. What is it at the corner?",
        2 * mean,
        "MPa",
        "The force is the area of a triangle, times the thickness.",
        f"Twice the mean: 2 × {force:g} × 1000 / (200 × {length:g})",
        {"That is the mean pressure. A triangle's peak is twice its mean.": mean},
    )


def _ricci(rng: Random) -> Exercise:
    strength = pick(rng, 1.5, 5, 0.25)
    t = pick(rng, 100, 200, 10)
    height = pick(rng, 2500, 3200, 100)
    answer, working = worked(arching_laws.ricci, strength, t, height)
    return Exercise(
        f"A wall of {strength:g} MPa is {t:g} mm thick and {height:g} mm high. What pressure does "
        "it resist, by Ricci?",
        answer,
        "kPa",
        "The constant 1.95 wants t and h in metres, and gives MPa.",
        working,
        {
            "You put t and h in mm. This fit takes metres.": answer * 1000**-1.37,
            "You put t and h in mm, and left it in MPa.": answer * 1000**-2.37,
        },
    )


def _damaged(rng: Random) -> Exercise:
    slenderness = pick(rng, 22, 30, 1)
    drift = pick(rng, 0.5, 0.9, 0.05)
    whole = pick(rng, 2, 6, 0.25)
    left, working = worked(arching_laws.ricci_damage, slenderness, drift)
    return Exercise(
        f"A wall with h/t = {slenderness:g} resists {whole:g} kPa. After an in-plane drift d, in "
        "percent, the share (1.21 − 0.05 s) / d⁰·⁸⁹ is left, where s is h/t but at most 20.4. "
        f"What does it resist after {drift:g}%?",
        left * whole,
        "kPa",
        "Cap the slenderness first, and keep the drift in percent.",
        f"{whole:g} × {working}",
        {
            "The drift goes in as a percentage, not as a fraction.": whole,
            "That is the share that is left. Multiply by the capacity.": left,
            "Cap the slenderness at 20.4.": whole * (1.21 - 0.05 * slenderness) * drift**-0.89,
        },
    )


LESSONS: dict[str, list[Maker]] = {
    "strut": [_mainstone, _strut_stiffness],
    "pushover": [_column_shear, _hinge_drift],
    "stresses": [_principal, _bearing],
    "arching": [_ricci, _damaged],
}
