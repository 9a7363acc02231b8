import numpy as np
import pytest
from support.bays import random_bay
from support.needs import extra
from support.sections import peer_moment, peer_section

from infillkit.core.equation import Sheet
from infillkit.inputs.bay import section
from infillkit.methods.column import bending, shear

ec2 = extra("structuralcodes.codes.ec2_2004")


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("member", ["column", "beam"])
def test_moment_capacity(seed, member):
    ours = section(random_bay(seed), member)
    tension, squash = ours.axial_limits
    axial = np.array([0.5 * tension, 0, 0.15 * squash, 0.35 * squash, 0.6 * squash])
    peer = peer_section(ours)
    # The same model, so only the peer's iteration separates them.
    expected = [peer_moment(peer, force) for force in axial]
    assert bending.moment_capacity(ours, axial) == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("seed", range(20))
def test_shear_resistance(seed):
    factors = {"analysis.gamma_concrete": 1.5, "analysis.gamma_steel": 1.15} if seed % 2 else {}
    ours = section(random_bay(seed, **factors), "column")
    f_ck, b, d, area = (
        ours.concrete_strength,
        ours.width,
        ours.bar_depths[-1],
        ours.width * ours.depth,
    )
    f_cd, axial = f_ck / ours.gamma_concrete, np.array([-40.0, 0, 300, 2500])
    expected = [
        ec2.VRdc(f_ck, d, ours.bar_areas[-1], b, n * 1000, area, f_cd, gamma_c=ours.gamma_concrete)
        for n in axial
    ]
    assert shear.concrete_resistance(Sheet(), ours, axial) * 1000 == pytest.approx(expected)

    def peer_truss(theta):
        bars = ours.stirrup_area, ours.stirrup_spacing, 0.9 * d, theta, ours.yield_strength
        stirrups = ec2.VRds(*bars, gamma_s=ours.gamma_steel)
        return stirrups / 1000, ec2.VRdmax(b, 0.9 * d, f_ck, theta, 0, area, f_cd) / 1000

    assert shear.truss_resistance(Sheet(), ours, 3**0.5) == pytest.approx(peer_truss(30))
    best = max(min(peer_truss(theta)) for theta in np.linspace(21.802, 45, 600))
    found = shear.shear_capacity(Sheet(), ours, 0.0)
    assert found == pytest.approx(max(best, expected[1] / 1000), rel=2e-3)  # the search's step
