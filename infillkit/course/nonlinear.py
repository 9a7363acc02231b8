"""Exercises for the lessons on the nonlinear models."""

import math
from random import Random

from infillkit.core.text import listed
from infillkit.course.exercise import Exercise, Maker, pick


def _sliding_joint(rng: Random) -> Exercise:
    length, cohesion = pick(rng, 2000, 4500, 100), pick(rng, 0.1, 0.4, 0.05)
    load = pick(rng, 40, 200, 5)
    bond = cohesion * length * 200 / 1000
    return Exercise(
        f"A bed joint is {length:g} mm long and 200 mm thick. Its cohesion is {cohesion:g} MPa and "
        f"its friction 0.7, and it carries {load:g} kN from above. What load starts it sliding?",
        bond + 0.7 * load,
        "kN",
        "The cohesion acts on the joint's area, and the friction on the load.",
        f"{cohesion:g} × {length:g} × 200 / 1000 + 0.7 × {load:g}",
        {
            "That is the bond alone. Add the friction.": bond,
            "That is the friction alone, as after it has slid.": 0.7 * load,
        },
    )


def _rocking_pier(rng: Random) -> Exercise:
    width, height = pick(rng, 600, 1400, 50), pick(rng, 1800, 2600, 100)
    load = pick(rng, 30, 150, 5)
    return Exercise(
        f"A rigid pier beside a door is {width:g} mm wide and {height:g} mm high. It carries "
        f"{load:g} kN on its centre line, and its joints have cracked. What load at its top tips "
        "it?",
        load * width / (2 * height),
        "kN",
        "Take moments about the toe.",
        f"{load:g} × {width:g} / (2 × {height:g})",
        {"The load acts at half of the width from the toe.": load * width / height},
    )


def _own_k(rng: Random) -> Exercise:
    along, across, bare = pick(rng, 150, 300, 5), pick(rng, 60, 120, 5), pick(rng, 140, 200, 5)
    return Exercise(
        f"At the peak of a push under an angle, a bay carries {along:g} kN along its wall and "
        f"{across:g} kN across it. Its bare frame carries {bare:g} kN in plane. What is k?",
        (along**2 + across**2) ** 0.5 / bare,
        "",
        "The capacity is the resultant of the two forces.",
        f"({along:g}^2 + {across:g}^2)^0.5 / {bare:g}",
        {"The two forces are at right angles, so they do not add.": (along + across) / bare},
    )


def _loop_damping(rng: Random) -> Exercise:
    load, sway = pick(rng, 150, 400, 10), pick(rng, 10, 30, 1)
    energy = round(load * sway * pick(rng, 0.5, 1.2, 0.05), -1)
    damping = energy / (6.283185 * load * sway)
    return Exercise(
        f"A cycle goes to ±{sway:g} mm and ±{load:g} kN, and its loop has an area of {energy:g} "
        "kN mm. What is the equivalent damping, as a share of the critical one?",
        damping,
        "",
        "It is the loop's area over 4π times the elastic energy at the tip.",
        f"{energy:g} / (4 × 3.1416 × 0.5 × {load:g} × {sway:g})",
        {"The elastic energy is half of the load times the sway.": damping / 2},
    )


def _storey_strength(rng: Random) -> Exercise:
    moment, weight, drift = pick(rng, 60, 140, 5), pick(rng, 900, 2000, 50), pick(rng, 1.5, 3, 0.5)
    hinges = 8 * moment / 2.5
    return Exercise(
        f"An open storey has four columns, each 2.5 m clear and yielding at {moment:g} kNm. They "
        f"carry {weight:g} kN in all. What shear can the storey take at {drift:g}% drift?",
        hinges - weight * drift / 100,
        "kN",
        "Each column has two hinges. The weight leans on the storey as it sways.",
        f"4 × 2 × {moment:g} / 2.5 − {weight:g} × {drift:g} / 100",
        {"P-delta is missing: take off the weight times the drift.": hinges},
    )


def _target(rng: Random) -> Exercise:
    spectrum, period = pick(rng, 0.2, 0.6, 0.02), pick(rng, 0.6, 1.2, 0.05)
    return Exercise(
        f"A building with an open storey sways as one mass, with a period of {period:g} s. The "
        f"spectrum there is {spectrum:g} g. At so long a period, it sways as far as if it stayed "
        "elastic. How far is that?",
        spectrum * 9810 * (period / 6.283185) ** 2,
        "mm",
        "The displacement is the acceleration over ω², with ω = 2π / T.",
        f"{spectrum:g} × 9810 × ({period:g} / 6.2832)^2",
        {"That leaves out 2π.": spectrum * 9810 * period**2},
    )


def _median(rng: Random) -> Exercise:
    levels = pick(rng, 0.1, 0.2, 0.01), pick(rng, 0.25, 0.4, 0.01), pick(rng, 0.6, 0.9, 0.01)
    return Exercise(
        f"Three records collapse a building at {listed([f'{it:g}' for it in levels])} g. What is "
        "the median of the lognormal curve through them?",
        math.prod(levels) ** (1 / 3),
        "g",
        "Take the mean of the logarithms. That is the geometric mean.",
        "({:g} × {:g} × {:g})^(1/3)".format(*levels),
        {"That is the ordinary mean.": sum(levels) / 3},
    )


def _one_in_ten(rng: Random) -> Exercise:
    median, dispersion = pick(rng, 0.25, 0.8, 0.05), pick(rng, 0.35, 0.6, 0.05)
    return Exercise(
        f"A collapse curve has a median of {median:g} g and a dispersion of {dispersion:g}. At "
        "what acceleration is the chance 10%? That lies 1.28 standard deviations below the median.",
        median * math.exp(-1.28 * dispersion),
        "g",
        "The deviations are those of the logarithm.",
        f"{median:g} / 2.71828^(1.28 × {dispersion:g})",
        {"That is the 90% value.": median * math.exp(1.28 * dispersion)},
    )


LESSONS: dict[str, list[Maker]] = {
    "virtual-test": [_sliding_joint, _rocking_pier],
    "own-k": [_own_k, _loop_damping],
    "soft-storey": [_storey_strength, _target],
    "fragility": [_median, _one_in_ten],
}
