"""The lessons' exercises. A seed gives each student numbers of their own."""

import hashlib
import random
from collections.abc import Iterable
from typing import TYPE_CHECKING

from infillkit.core.errors import not_known
from infillkit.course import capacity, deformation, nonlinear, practice
from infillkit.course.exercise import Exercise, Maker

if TYPE_CHECKING:
    import pandas as pd

_PATH = (
    *("tour", "load-angle", "misprint", "mechanisms", "strut", "pushover", "stresses"),
    *("virtual-test", "own-k", "arching", "verdict", "building", "soft-storey", "fragility"),
    *("what-if", "evidence", "report-runs"),
)
_MAKERS = capacity.LESSONS | deformation.LESSONS | practice.LESSONS | nonlinear.LESSONS
LESSONS = {name: _MAKERS[name] for name in _PATH}


def exercises_of(lesson: str, seed: object) -> list[Exercise]:
    """A lesson's exercises, with the numbers of one student."""
    if lesson not in LESSONS:
        raise not_known("lesson", lesson, LESSONS)
    # A seed is a name or a number as a student types it, so its case and spacing do not count.
    text = " ".join(str(seed).lower().split())
    exercises = []
    for number, make in enumerate(LESSONS[lesson]):
        digest = hashlib.sha256(f"{lesson} {number} {text}".encode()).digest()
        exercises.append(_draw(make, random.Random(digest)))
    return exercises


def _draw(make: Maker, rng: random.Random) -> Exercise:
    """Numbers with which no usual slip happens to give the right answer."""
    while True:
        exercise = make(rng)
        if not any(exercise.check(value).right for value in exercise.slips.values()):
            return exercise


def answers(seeds: Iterable[object], lesson: str | None = None) -> "pd.DataFrame":
    """The lecturer's table: every exercise's question, answer and unit, for each student.

    Args:
        seeds: The students' seeds, such as their names or numbers.
        lesson: Only this lesson, such as "strut"; by default all.

    >>> ik.answers(["1001"], "tour")["unit"].tolist()
    ['kN', '']
    """
    import pandas as pd

    rows = [
        (str(seed), name, number, float(f"{it.answer:.4g}"), it.unit, it.question)
        for seed in ([seeds] if isinstance(seeds, str | int) else seeds)
        for name in ([lesson] if lesson else LESSONS)
        for number, it in enumerate(exercises_of(name, seed), 1)
    ]
    return pd.DataFrame(rows, columns=["seed", "lesson", "exercise", "answer", "unit", "question"])
