from hypothesis import given, settings
from hypothesis import strategies as st
from support.bays import bays

import infillkit as ik
from infillkit.pages.canvas import AheadCanvas
from infillkit.pages.messages import Messages
from infillkit.views.registry import VIEWS


@settings(max_examples=6)
@given(bays(), st.integers(0, 90))
def test_marks_drawn_ahead_are_those_of_the_case_at_that_angle(case, angle):
    pane = VIEWS["biaxial"].tab.panes["Contour"]
    for picture in pane.pictures[0]:
        canvas = AheadCanvas(picture, pane.ahead, Messages())
        for shown in (ik.example(), case):
            canvas.show(ik.assess(shown).biaxial)
        ahead = canvas.widget.ahead
        canvas.show(ik.assess(case.replace({"load.angle": angle})).biaxial)
        assert len(ahead) == 91 and ahead[str(angle)] == canvas.widget.marks
