"""A building's exported script in real OpenSeesPy.

The benchmark `sway_accuracy` has whole records.
"""

import numpy as np
import pytest
from support.old_frames import short_motion, varied
from support.opensees import exported

import infillkit as ik


@pytest.mark.parametrize("name", varied())
def test_the_same_pushover_and_the_same_drifts(name):
    building = varied()[name].replace({"name": '"""\nraise SystemExit #'})
    script, ours = exported(building), ik.push(building)
    rising = np.array(ours.roof) <= ours.peak_roof
    last = 1.05 * ours.peak_roof / building.height
    theirs = np.interp(
        np.array(ours.roof)[rising], *np.transpose(script["pushover"](last_drift=last, steps=150))
    )
    assert theirs == pytest.approx(np.array(ours.base_shear)[rising], abs=0.03 * ours.peak)
    motion = short_motion(4)
    drifts, outcome = script["shake"](2 * motion.accelerations, motion.step, rest=1)
    run = ik.shake(building, motion, scale=2).runs[0]
    assert outcome == run.outcome != "did not converge"  # the six old storeys collapse in both
    assert drifts == pytest.approx(run.peak_drifts, rel=0.1)
