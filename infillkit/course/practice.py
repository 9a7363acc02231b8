"""Exercises on buildings, what-if studies, the evidence and report runs."""

import math
import statistics
from random import Random

from infillkit.course.exercise import Exercise, Maker, pick, worked
from infillkit.methods.column_shear import equations as local_shear
from infillkit.methods.storey_drift import equations as storey_drift


def _density_stiffness(rng: Random) -> Exercise:
    length, frame = pick(rng, 8000, 14_000, 500), pick(rng, 15, 40, 1)
    strength = float(storey_drift.wall_strength(1, 0.3, 300, length))
    walls, working = worked(storey_drift.infill_stiffness, strength, 0.3, 3000)
    return Exercise(
        f"A storey 3000 mm high has {length:g} mm of wall, 300 mm thick, with a sliding strength "
        f"of 0.30 MPa and δₘ = 0.3%. Its bare stiffness is {frame:g} kN/mm. Find C.",
        walls / frame,
        "",
        "Find the walls' strength, and then the sway in mm at which they reach it.",
        f"The walls give {strength:g} kN, so their stiffness is {working} = {walls:.4g} kN/mm, and "
        f"C = {walls:.4g} / {frame:g}",
        {
            "That is the walls' stiffness. Divide it by the frame's.": walls,
            "It is the walls over the frame, not the other way.": frame / walls,
        },
    )


def _infilled_drift(rng: Random) -> Exercise:
    C, bare = pick(rng, 2, 5, 0.25), pick(rng, 1.2, 2, 0.05)
    return Exercise(
        f"A storey has C = {C:g} and δₘ = 0.3%. Bare, it drifts {bare:g}%. How far does it drift "
        "with its walls?",
        float(storey_drift.infilled_drift(bare, 0.3, C)),
        "%",
        "Would the first branch leave the drift below δₘ? If not, the walls are damaged.",
        f"The first branch gives {bare / (1 + 0.4 * C):.2f}%, past δₘ, so the second holds: "
        f"{bare:g} − 0.4 × 0.3 × {C:g}",
        {"That is the branch for intact walls, but it puts them past δₘ.": bare / (1 + 0.4 * C)},
    )


def _thickness(rng: Random) -> Exercise:
    frame, wall, target = pick(rng, 120, 200, 5), pick(rng, 80, 140, 5), pick(rng, 380, 460, 10)
    return Exercise(
        f"A frame gives {frame:g} kN, and its 120 mm wall adds {wall:g} kN. The columns could hold "
        f"down any wall. How thick must it be for {target:g} kN in all?",
        120 * (target - frame) / wall,
        "mm",
        "Only the wall's part grows with the thickness.",
        f"120 × ({target:g} − {frame:g}) / {wall:g}",
        {
            "You scaled the frame's part too.": 120 * target / (frame + wall),
            "That is the increase. Add the 120 mm.": 120 * (target - frame) / wall - 120,
        },
    )


def _elasticity(rng: Random) -> Exercise:
    share, weaker, power = pick(rng, 40, 80, 5), pick(rng, 30, 50, 5), 0.5
    lost = 1 - (1 - weaker / 100) ** power
    return Exercise(
        f"A wall gives {share:g}% of a bay's strength, and its part goes as the masonry's strength "
        f"to the power {power}. The masonry is {weaker:g}% weaker than you thought. By what "
        "percentage does the bay's strength fall?",
        share * lost,
        "%",
        "Find the factor on the wall's part first.",
        f"{share:g} × (1 − {1 - weaker / 100:g}^{power})",
        {
            "You left out the power.": share * weaker / 100,
            "That is the fall in the wall's part. The frame's stays.": 100 * lost,
        },
    )


def _scatter(rng: Random) -> Exercise:
    ranges = (0.7, 0.85, 0.05), (0.9, 1.1, 0.05), (1.2, 1.4, 0.05), (1.9, 2.6, 0.1)
    ratios = [pick(rng, *it) for it in ranges]
    logs = [math.log(ratio) for ratio in ratios]
    return Exercise(
        f"On four tests a model predicts {', '.join(f'{it:g}' for it in ratios)} times what was "
        "measured. What is its scatter?",
        statistics.stdev(logs),
        "",
        "Take natural logarithms, and then their sample standard deviation.",
        f"The logarithms are {', '.join(f'{it:.3f}' for it in logs)}, with a mean of "
        f"{statistics.mean(logs):.3f}. √(Σ deviation² / 3)",
        {
            "Take the logarithms first.": statistics.stdev(ratios),
            "Divide by n − 1, for a sample.": statistics.pstdev(logs),
            "Use natural logarithms, not those to base 10.": statistics.stdev(logs) / math.log(10),
        },
    )


def _lower_value(rng: Random) -> Exercise:
    predicted = pick(rng, 4, 20, 0.5)
    median = pick(rng, 1.15, 1.4, 0.05)
    scatter = pick(rng, 0.3, 0.5, 0.02)
    low = math.exp(-1.645 * scatter)
    return Exercise(
        f"A model predicts {predicted:g} kPa. Against tests, predicted over measured has a median "
        f"of {median:g} and a scatter of {scatter:g}. What value should 95% of such walls exceed?",
        predicted / median * low,
        "kPa",
        "Remove the bias, and then go down by 1.645 scatters in the logarithm.",
        f"{predicted:g} / {median:g} × exp(−1.645 × {scatter:g})",
        {
            "The model runs high, so divide by its median.": predicted * median * low,
            "Remove the bias too.": predicted * low,
            "The scatter is that of a logarithm, so it acts as a factor.": (
                predicted / median * (1 - 1.645 * scatter)
            ),
        },
    )


def _spot_check(rng: Random) -> Exercise:
    span = pick(rng, 4.5, 6, 0.25)
    cohesion = pick(rng, 0.3, 0.4, 0.01)
    moment = pick(rng, 90, 150, 5)
    panel = float(local_shear.panel_strength(cohesion, 300, 1000 * span - 350))
    hinges = float(local_shear.hinge_shear(1.1, moment, 1200))
    return Exercise(
        f"Check one row by hand. Its span is {span:g} m, between columns 350 mm deep that yield at "
        f"{moment:g} kNm. The wall is 300 mm thick, with a sliding strength of {cohesion:g} MPa, "
        "and loads 1200 mm of the column. With γ = 1.1, what is the local shear demand?",
        min(panel, hinges),
        "kN",
        "Work out both limits. The column cannot be given more than either.",
        f"The wall can deliver {panel:.1f} kN, but the column hinges first, at 2 × 1.1 × "
        f"{moment:g} / 1.2",
        {
            "That is the wall's limit. The smaller of the two counts.": panel,
            "You left out γ.": hinges / 1.1,
        },
    )


def _inches(rng: Random) -> Exercise:
    feet, inches = pick(rng, 14, 22, 1), pick(rng, 12, 18, 1)
    return Exercise(
        f"A table has {feet:g} under the header “frame.span [ft]”, and “{inches:g} in” under "
        "“column.depth”. What clear length of wall will the report show?",
        304.8 * feet - 25.4 * inches,
        "mm",
        "An inch is 25.4 mm. The span is between centre lines.",
        f"{feet:g} × 304.8 − {inches:g} × 25.4",
        {
            "That is the span. Take off half a column at each end.": 304.8 * feet,
            "Only half of each column lies within the span.": 304.8 * feet - 50.8 * inches,
        },
    )


def _short_column(rng: Random) -> Exercise:
    moment, wall = pick(rng, 120, 300, 10), pick(rng, 1800, 2300, 50)
    answer, working = worked(local_shear.hinge_shear, 1.1, moment, 2800 - wall)
    return Exercise(
        f"A column is 2800 mm clear, and yields at {moment:g} kNm. A strong wall holds it up to "
        f"{wall:g} mm. With an overstrength of 1.1, what shear must it resist?",
        answer,
        "kN",
        "Both hinges form at the ends of the length that is free.",
        working,
        {
            "That is the whole column. The wall holds part of it.": 2200 * moment / 2800,
            "That is one hinge. There is one at each end.": answer / 2,
        },
    )


def _two_leaves(rng: Random) -> Exercise:
    whole = pick(rng, 8, 30, 0.5)
    return Exercise(
        f"As one leaf, a wall would resist {whole:g} kPa out of plane. It was built as two equal, "
        "untied leaves. Ricci's capacity goes as the thickness to the power 1.59. What does one "
        "leaf resist?",
        whole * 0.5**1.59,
        "kPa",
        "Each leaf arches alone, with half the thickness.",
        f"{whole:g} × 0.5^1.59",
        {"The capacity falls faster than the thickness.": whole / 2},
    )


LESSONS: dict[str, list[Maker]] = {
    "building": [_density_stiffness, _infilled_drift],
    "what-if": [_thickness, _elasticity],
    "evidence": [_scatter, _lower_value],
    "report-runs": [_spot_check, _inches],
    "verdict": [_short_column, _two_leaves],
}
