from hypothesis import given, settings
from hypothesis import strategies as st
from support.bays import bays

import infillkit as ik
from infillkit.plots.load_angle import CONTOUR, POLAR
from infillkit.widgets.flipbook import Flipbook
from infillkit.widgets.parts import Messages


@settings(max_examples=15)
@given(bays(), st.integers(0, 90), st.sampled_from([CONTOUR, POLAR]))
def test_a_page_drawn_ahead_is_the_picture_of_the_case_at_that_angle(case, angle, picture):
    canvas = Flipbook(picture, Messages())
    _, marks, script = canvas.widget.children
    for shown in (ik.example(), case):
        canvas.show(ik.assess(shown).biaxial)
    pages = script.value.partition(">")[2].removesuffix("</script>").split("\n")
    canvas.show(ik.assess(case.replace({"load.angle": angle})).biaxial)
    assert len(pages) == 91 and pages[angle] == marks.value
