"""Exercises on the bare frame, the load angle and the five mechanisms."""

import math
from functools import partial
from random import Random

from infillkit.course.exercise import Exercise, Maker, pick, worked
from infillkit.methods.bare_frame import equations as bare_frame
from infillkit.methods.load_angle import equations as load_angle
from infillkit.methods.load_angle.equations import COEFFICIENTS
from infillkit.methods.load_angle.studied import studied_models
from infillkit.methods.mechanisms import equations as mehrabi_shing


def _sway(rng: Random) -> Exercise:
    column, beam, height = pick(rng, 120, 220, 5), pick(rng, 50, 95, 5), pick(rng, 2700, 3600, 100)
    answer, working = worked(bare_frame.sway, column, beam, beam, height)
    return Exercise(
        f"A bare frame is {height:g} mm high. Its columns yield at {column:g} kNm and its beam at "
        f"{beam:g} kNm. What lateral load does it carry?",
        answer,
        "kN",
        "There are four hinges. At each top corner, only the weaker member yields.",
        f"Two hinges at the feet and two in the beam: {working}",
        {
            "You put all four hinges in the columns. At the top, the beam yields first.": (
                4000 * column / height
            ),
            "That is one column's share. The frame has two.": answer / 2,
        },
    )


def _opening_ratio(rng: Random) -> Exercise:
    span = pick(rng, 4000, 6000, 250)
    height = pick(rng, 2800, 3400, 100)
    width = pick(rng, 1200, 2200, 100)
    answer, working = worked(load_angle.opening_ratio, width, 1400, span - 400, height - 250)
    return Exercise(
        f"A bay spans {span:g} mm between centre lines, and is {height:g} mm high from its base to "
        "the beam's centre line. The columns are 400 mm deep and the beam 500. What share of the "
        f"wall does a window of {width:g} × 1400 mm take?",
        answer,
        "",
        "The wall is smaller than the bay: by half a column at each side, and half a beam at the "
        "top.",
        f"The clear panel is {span - 400:g} × {height - 250:g} mm, so β = {working}",
        {
            "You used the centre lines. The wall ends at the members' faces.": (
                width * 1400 / (span * height)
            ),
            "You took off the whole beam. The height is to its centre line.": (
                width * 1400 / ((span - 400) * (height - 500))
            ),
        },
    )


def _k_opening(rng: Random) -> Exercise:
    angle, ratio = pick(rng, 50, 85, 5), pick(rng, 0.12, 0.28, 0.01)
    row = "eccentric door, left"
    a, b = COEFFICIENTS[row]
    answer, working = worked(load_angle.k_opening, a, b, angle, ratio)
    k_opening = partial(load_angle.k_opening, a, b)
    rows = {
        f"Wrong row: that is “{other}”.": load_angle.k_opening(*constants, angle, ratio)
        for other, constants in COEFFICIENTS.items()
        if other != row and "door" in other
    }
    return Exercise(
        f"A door with β = {ratio:g} stands well to the right of the wall's centre. The load comes "
        f"from the left, at {angle:g}°. Find kₒ to three decimals.",
        answer,
        "",
        "Choose the row first: which pier does the load reach? Then note that β − 1 is negative, "
        "so the exponent is positive.",
        f"The wider pier is on the loaded side, so a = {a} and b = {b}: {working}",
        {
            "You put the angle in radians. This fit takes degrees.": k_opening(
                math.radians(angle), ratio
            ),
            "Check the exponent's sign: −0.05 α (β − 1) is positive.": k_opening(-angle, ratio),
            **rows,
        },
        tolerance=0.002,
    )


def _small_opening(rng: Random) -> Exercise:
    angle, bare = pick(rng, 30, 70, 5), pick(rng, 150, 450, 10)
    k, working = worked(load_angle.k_solid, angle)
    return Exercise(
        f"A centric window takes 6% of a wall, and the bare frame carries {bare:g} kN. What does "
        f"the bay carry at {angle:g}°?",
        k * bare,
        "kN",
        "For what range of β was kₒ fitted? Below it the authors disregard the opening.",
        f"β is below 0.1, so the solid wall's kᵢ holds: {bare:g} × ({working})",
        {
            "You extrapolated kₒ. It holds only from β = 0.1.": (
                bare * load_angle.k_opening(*COEFFICIENTS["centric window"], angle, 0.06)
            ),
            "That is k. Multiply it by the bare frame's capacity.": k,
        },
    )


def _from_the_fit(rng: Random) -> Exercise:
    angle, constants = pick(rng, 76, 90, 1), studied_models()["FI"].constants
    answer, working = worked(load_angle.monomolecular, angle, *constants)
    c1, c2, c3 = constants
    return Exercise(
        f"The solid wall's own fit is k = c₁ − (c₂/c₃)(1 − exp(−c₃ α)), with c₁ = {c1}, "
        f"c₂ = {c2:.6f} and c₃ = {c3}. What is k at {angle:g}°?",
        answer,
        "",
        "c₃ is negative, and there is a minus before it. What is the sign of the exponent?",
        working,
        {"Either the angle is in radians, or you made the misprint: −c₃ α is positive.": c1},
    )


def _overstated(rng: Random) -> Exercise:
    angle, bare = pick(rng, 80, 90, 1), pick(rng, 150, 450, 10)
    printed, right = float(load_angle.k_solid(-angle)), float(load_angle.k_solid(angle))
    return Exercise(
        f"An engineer uses kᵢ as printed, at {angle:g}°, on a frame that carries {bare:g} kN bare. "
        "By how many kN is the capacity overstated?",
        (printed - right) * bare,
        "kN",
        "Work out kᵢ with each sign. The difference multiplies the bare frame's capacity.",
        f"Printed, kᵢ = {printed:.4f}; corrected, {right:.4f}. The excess is ({printed:.4f} − "
        f"{right:.4f}) × {bare:g}",
        {
            "That is the true capacity. The question asks for the excess.": right * bare,
            "That is the capacity as printed. Take off the true one.": printed * bare,
        },
    )


def _crushing(rng: Random) -> Exercise:
    moment, strength, t = pick(rng, 60, 180, 5), pick(rng, 2, 6, 0.25), pick(rng, 120, 300, 20)
    y = float(mehrabi_shing.crushed_length(moment, strength, t))
    answer, working = worked(mehrabi_shing.mechanism_3, y, strength, t)
    return Exercise(
        f"A wall of {strength:g} MPa is {t:g} mm thick and 2800 mm high, between columns of "
        f"{moment:g} kNm. At what load does mechanism 3 form?",
        answer,
        "kN",
        "Find y first, in N and mm: 1 kNm is 10⁶ Nmm.",
        f"y = √(4 × {moment:g}×10⁶ / ({strength:g} × {t:g})) = {y:.1f} mm, within the wall's "
        f"height. Then {working}",
        {
            "Under the root, the moment must be in Nmm: 10⁶ times the kNm.": (
                answer / math.sqrt(1000)
            ),
            "That is y, in mm. Multiply it by the strength and the thickness.": y,
            "The wall crushes only over y, not its whole height.": 2.8 * strength * t,
        },
    )


def _sliding(rng: Random) -> Exercise:
    weight = pick(rng, 60, 240, 10)
    friction = pick(rng, 0.5, 0.8, 0.05)
    span = pick(rng, 4000, 6000, 250)
    answer, working = worked(mehrabi_shing.residual, friction, weight, 3000, span)
    return Exercise(
        f"A cracked wall in a bay 3000 mm high and {span:g} mm long carries {weight:g} kN from "
        f"above. Its friction is {friction:g}. The lateral load V presses it down by a further V "
        "h/L. At what V does it slide?",
        answer,
        "kN",
        "Write V = μ (P + V h/L), and solve for V.",
        f"V = μ P / (1 − μ h/L) = {working}",
        {
            "You left out the pressure that V itself adds.": friction * weight,
            "The extra pressure helps the wall, so the denominator is below 1.": (
                friction * weight / (1 + friction * 3000 / span)
            ),
        },
    )


LESSONS: dict[str, list[Maker]] = {
    "tour": [_sway, _opening_ratio],
    "load-angle": [_k_opening, _small_opening],
    "misprint": [_from_the_fit, _overstated],
    "mechanisms": [_crushing, _sliding],
}
