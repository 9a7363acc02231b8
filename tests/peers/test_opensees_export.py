import numpy as np
import pytest
from support.opensees import exported
from support.options import varied_bay

import infillkit as ik

CASES = {
    name: ik.example(name) for name in ("polystyrene", "full-size", "osijek-solid", "osijek-bare")
}
CASES |= {f"random {seed}": varied_bay(seed) for seed in range(8)}
CASES["gaps"] = CASES["full-size"].replace({"infill.gap": "sides", "infill.gap_width": 15})
CASES["hinge in the span"] = CASES["full-size"].replace({"load.beam_load": 45})


@pytest.mark.parametrize("name", CASES)
def test_the_script_gives_the_same_curve_up_to_the_peak(name):
    case = CASES[name]
    ours = ik.assess(case).pushover
    sway, load = np.transpose(exported(case)["pushover"]()[1:])
    drift = 100 * sway / case.frame.height
    rising = drift <= ours.peak_drift
    assert load[rising] == pytest.approx(np.interp(drift[rising], ours.drift, ours.load), rel=0.02)
    assert load.max() == pytest.approx(ours.peak, rel=0.02)


def test_the_name_stays_text_and_the_limits_are_stated():
    name = '"""\\ {{ 1 + 1 }} \'); raise SystemExit # 東京'
    script = exported(ik.example().replace({"name": name}))
    assert script["NAME"] == name
    assert "Shear failure" in script["__doc__"]
