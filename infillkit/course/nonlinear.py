"""Exercises for the lessons on the nonlinear models."""

from random import Random

from infillkit.course.exercise import Exercise, Maker, pick


def _sliding_joint(rng: Random) -> Exercise:
    length, cohesion, load = (
        pick(rng, 2000, 4500, 100),
        pick(rng, 0.1, 0.4, 0.05),
        pick(rng, 40, 200, 5),
    )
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
    width, height, load = (
        pick(rng, 600, 1400, 50),
        pick(rng, 1800, 2600, 100),
        pick(rng, 30, 150, 5),
    )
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
    return Exercise(
        f"A cycle goes to ±{sway:g} mm and ±{load:g} kN, and its loop has an area of {energy:g} "
        "kN mm. What is the equivalent damping, as a share of the critical one?",
        energy / (6.283185 * load * sway),
        "",
        "It is the loop's area over 4π times the elastic energy at the tip.",
        f"{energy:g} / (4 × 3.1416 × 0.5 × {load:g} × {sway:g})",
        {
            "The elastic energy is half of the load times the sway.": energy
            / (12.56637 * load * sway)
        },
    )


LESSONS: dict[str, list[Maker]] = {
    "virtual-test": [_sliding_joint, _rocking_pier],
    "own-k": [_own_k, _loop_damping],
}
