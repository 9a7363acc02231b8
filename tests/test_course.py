import csv
import io
import math
import re

import nbformat
import pytest
from support.needs import ROOT
from support.reckoning import by_hand

import infillkit as ik
from infillkit.course import LESSONS, exercises_of

SEEDS = range(40)


@pytest.mark.parametrize("lesson", LESSONS)
def test_answers_slips_and_solutions(lesson):
    for number in range(len(LESSONS[lesson])):
        versions = [exercises_of(lesson, seed)[number] for seed in SEEDS]
        assert len({it.question for it in versions}) > 10
        for it in versions:
            assert it.answer > 0 and it.check(f"{it.answer:.4g}").right
            assert not it.check(1.1 * it.answer).right
            assert "units" in it.check(1000 * it.answer).text
            assert not any(it.check(value).right for value in it.slips.values()), it
            assert all(it.check(value).text in it.slips for value in it.slips.values())
            # The worked solution's last line of numbers, on a calculator, gives the answer.
            line = re.split(r"= |: |Then |is |, at ", it.working)[-1]
            if "Σ" not in line:
                assert by_hand(line) == pytest.approx(it.answer, rel=2e-3), it.working


def test_the_usual_slips_on_k_o_are_recognised():
    question = exercises_of("load-angle", "ada")[0].question
    beta, angle = map(float, re.search(r"β = ([\d.]+).* at (\d+)°", question).groups())
    sheet = ik.exercises("load-angle", " Ada ")

    def k(a, b, alpha):
        return a + b * beta * (1 - math.exp(0.05 * alpha * (1 - beta)))

    assert sheet.check(1, round(k(1.30, 0.065, angle), 3)).startswith("Right")
    assert "radians" in sheet.check(1, k(1.30, 0.065, math.radians(angle)))
    assert "eccentric door, right" in sheet.check(1, k(1.24, 0.070, angle))
    assert "not a number" in sheet.check(1, "no idea")


def test_a_share_may_be_given_in_percent():
    share = exercises_of("tour", 0)[1]
    assert share.check(f"{100 * share.answer:.1f} %").right


def test_the_hint_comes_before_the_solution():
    _, first, *_ = ik.exercises("tour").widget.children
    helper, shown = first.children[1].children[2], first.children[3]
    helper.click()
    assert "Hint" in shown.value and "Solution" not in shown.value
    helper.click()
    assert "Solution" in shown.value


def test_the_lecturers_table_marks_each_student_right(run):
    rows = list(csv.DictReader(io.StringIO(run("answers", "1001", "1002").stdout)))
    assert len(rows) == 2 * 2 * len(LESSONS)
    for row in rows:
        assert (
            exercises_of(row["lesson"], int(row["seed"]))[int(row["exercise"]) - 1]
            .check(row["answer"])
            .right
        )


def test_every_lesson_is_in_the_index_and_goes_the_same_way():
    index, *lessons = sorted((ROOT / "notebooks").glob("[0-9]*.ipynb"))
    assert [path.stem[3:] for path in lessons] == list(LESSONS)
    for path in lessons:
        text = "\n".join(cell.source for cell in nbformat.read(path, as_version=4).cells)
        assert re.match(r"# .*## The idea.*## The equation.*## Predict.*## Exercises", text, re.S)
        assert f'ik.exercises("{path.stem[3:]}"' in text and f"]({path.name})" in index.read_text(
            encoding="utf-8"
        )
