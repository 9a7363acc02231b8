"""The one strength that leads, and the picture beside it."""

import math
import re

import pytest
from support.faults import faulty
from support.needs import ROOT

import infillkit as ik
from infillkit.render.picture import svg
from infillkit.views.bay.answer import STRENGTHS, recommended_card
from infillkit.views.evidence.sections import published_records


def test_a_sound_bay_gets_the_best_estimate_to_two_digits():
    result = ik.assess(ik.example("new-bay"))
    advice, best = result.recommended, result.strength
    assert (advice.strength, advice.low, advice.high) == (best.best_estimate, best.low, best.high)
    card = recommended_card(result)
    assert (
        card.value == f"about {round(best.best_estimate, -1):.0f} kN"
        and "extrapolated" in card.note
    )
    assert result.to_dict()["recommended"]["reason"] == advice.reason


def test_a_column_that_shears_first_sets_the_strength_and_greys_what_is_above():
    result = ik.assess(faulty("old-frame-solid-brick"))
    advice = result.recommended
    assert (
        advice.strength == pytest.approx(result.column_shear.failure_load)
        and "shear" in advice.reason
    )
    assert advice.low == pytest.approx(advice.strength * math.exp(-1.645 * 0.4))
    assert svg(STRENGTHS, result).count("a member shears first") == 3


def test_a_parapet_gets_no_number():
    result = ik.assess(ik.example("new-bay").replace({"infill.height": 2000}))
    assert (
        result.recommended.strength is None and recommended_card(result).value == "No number holds"
    )
    assert svg(STRENGTHS, result).count("does not apply") >= 3


def test_a_weak_beam_sets_a_bare_frames_strength():
    result = ik.assess(ik.example("new-bay").replace({"infill": None, "beam.bars": "2x12 / 2x12"}))
    assert result.recommended.strength == result.pushover.peak < result.strength.best_estimate


@pytest.mark.parametrize("material", ["concrete block", "solid_brick", "Aerated-concrete"])
def test_typical_masonries_are_marked_as_such(material):
    case = ik.example("new-bay").replace({"infill": None}).replace({"infill.material": material})
    assert any(re.match("infill.strength = .*typical", it) for it in ik.assess(case).assumed)


def test_the_evidence_page_and_the_readme_agree():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    solid = [row for row in published_records()[-1]["rows"] if row[1] == "solid"]
    for title, *_, median, scatter in solid[:2]:
        assert f"| {title} | {median} | {scatter} |" in readme
