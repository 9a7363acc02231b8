"""A lesson's exercises, with a box for each answer."""

import html

import ipywidgets as w

from infillkit.core.errors import input_error
from infillkit.course import exercises_of
from infillkit.course.exercise import Exercise
from infillkit.pages.messages import Messages
from infillkit.pages.page import Shown
from infillkit.pages.parts import box, entry_box, page_box, text


def _asked(number: int, exercise: Exercise, messages: Messages) -> w.Widget:
    label = f"Answer ({exercise.unit})" if exercise.unit else "Answer"
    answer, verdict, help_given = entry_box(label), text(), text()

    def check() -> None:
        right, said = exercise.check(answer.value)
        look, sign = ("ik-right", "✓") if right else ("ik-wrong", "✗")
        verdict.value = f'<div class="{look}" role="status">{sign} {html.escape(said)}</div>'

    def assist() -> None:
        """The hint comes first, and only then the solution."""
        notes = {"Hint": exercise.hint}
        if help_given.value:
            notes["Solution"] = exercise.solution
        help_given.value = "".join(
            f'<div class="ik-note" role="status"><b>{title}.</b> {html.escape(said)}</div>'
            for title, said in notes.items()
        )
        helper.description = "Solution"

    helper = messages.button("Hint", assist)
    messages.watch(answer, lambda _: check())
    question = text(value=f"<b>{number}.</b> {html.escape(exercise.question)}")
    controls = box([answer, messages.button("Check", check), helper], "ik-controls")
    return box([question, controls, verdict, help_given], "ik-column", "ik-exercise")


class Exercises(Shown):
    def __init__(self, lesson: str, seed: object) -> None:
        self._exercises, messages = exercises_of(lesson, seed), Messages()
        asked = [_asked(number, it, messages) for number, it in enumerate(self._exercises, 1)]
        self.widget = page_box([*asked, messages.widget], "ik-panel")

    def check(self, number: int, answer: object) -> str:
        """What the Check button would say."""
        if number not in range(1, len(self._exercises) + 1):
            cure = f"is no exercise. Give 1 to {len(self._exercises)}."
            raise input_error("number", number, cure)
        return self._exercises[number - 1].check(answer).text


def exercises(lesson: str, seed: object = 0) -> Exercises:
    """A lesson's exercises, with a box for each answer, for a notebook.

    Args:
        lesson: Such as "strut". A wrong name lists them all.
        seed: A student's name or number. Each seed gives other numbers.

    >>> ik.exercises("strut", seed="1001").check(1, "no idea")
    'That is not a number. Give a number in mm.'
    """
    return Exercises(lesson, seed)
