from xml.etree import ElementTree

import matplotlib
import pytest
from hypothesis import given, settings
from matplotlib import pyplot
from support.bays import bays

import infillkit as ik
from infillkit.data import example_files
from infillkit.render.picture import layers, svg
from infillkit.studies.assessment import METHODS
from infillkit.views.load_angle import pictures as load_angle
from infillkit.views.plot import KINDS


def check_all_pictures(case):
    result = ik.assess(case)
    for subject in (case, result, *(getattr(result, name, None) for name in METHODS)):
        for picture in KINDS.get(type(subject), {}).values():
            drawn = svg(picture, subject)
            assert ElementTree.fromstring(drawn).get("aria-label") == picture.title
            assert " nan" not in drawn and ">nan" not in drawn


@pytest.mark.parametrize("name", example_files())
def test_every_picture_of_every_example(name):
    check_all_pictures(ik.example(name))


@settings(max_examples=8)
@given(bays())
@pytest.mark.slow
def test_every_picture_of_random_bays(case):
    check_all_pictures(case)


def test_the_crosshair_is_at_the_case_on_the_given_axes():
    _, ax = pyplot.subplots()
    assert ik.plot(ik.assess(ik.example()).biaxial, ax) is ax
    assert tuple(ax.lines[-1].get_xydata()[0]) == pytest.approx((45, 350 * 900 / (1800 * 1300)))
    with pytest.raises(ik.InputError, match="projection='polar'"):
        ik.plot(ik.assess(ik.example()).biaxial, ax, kind="polar")
    pyplot.close()


def test_a_new_angle_redraws_the_marks_alone_and_leaves_matplotlib_as_it_was():
    before = dict(matplotlib.rcParams)
    results = (ik.assess(ik.example().replace({"load.angle": a})).biaxial for a in (0, 60))
    first, second = (layers(load_angle.CONTOUR, result) for result in results)
    assert first[0] is second[0]
    assert "k = 1.290" in first[1] and "k = 1.290" not in second[1]
    assert dict(matplotlib.rcParams) == before
