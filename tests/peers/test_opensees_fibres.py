"""The virtual test's bare frame, against force-based fibre members in OpenSeesPy."""

import numpy as np
import pytest
from support.opensees import opensees

import infillkit as ik
from infillkit.methods.simulation.materials import member_of


def fibre_section(ops, tag, member):
    """Kent and Park's concrete, with the same confined strength, and bilinear bars."""
    strength, depth, width = member.strength, member.depth, member.width
    at_peak = 2 * strength / member.modulus
    ops.uniaxialMaterial(
        "Concrete01",
        tag,
        -strength,
        -at_peak,
        -0.2 * strength,
        -at_peak - 0.8 * member.crush_length / depth,
    )
    ops.uniaxialMaterial("Steel01", 10 + tag, member.yield_strength, member.steel_modulus, 0.015)
    ops.section("Fiber", tag, "-GJ", member.modulus / 2.4 * depth * width**3 / 10)
    ops.patch("rect", tag, 20, 20, -depth / 2, -width / 2, depth / 2, width / 2)
    for along, across, area in member.bars:
        ops.fiber(along, across, area, 10 + tag)
    ops.beamIntegration("Lobatto", tag, tag, 4)


def set_up(ops, step):
    ops.constraints("Penalty", 1e15, 1e15)
    ops.system("FullGeneral")
    ops.numberer("Plain")
    ops.test("NormDispIncr", 1e-6, 100)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", step)
    ops.analysis("Static")


def advanced(ops):
    for algorithm in ("Newton", "NewtonLineSearch", "KrylovNewton"):
        ops.algorithm(algorithm)
        if ops.analyze(1) == 0:
            return True
    return False


def peer_peak(case, angle):
    """kN, of the resultant, up to 4% drift. Joints are rigid; the tops are free to turn."""
    ops, height, span = opensees(), case.frame.height, case.frame.span
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    for node, place in enumerate([(0, 0), (span, 0), (0, height), (span, height)], 1):
        ops.node(node, *map(float, place), 0.0)
    for tag, name in enumerate(("column", "beam"), 1):
        fibre_section(ops, tag, member_of(case, name))
    half = case.column.depth / 2
    ops.geomTransf("Linear", 1, 0, 0, 1, "-jntOffset", 0, 0, 0, 0, -case.beam.depth / 2, 0)
    ops.geomTransf("Linear", 2, 0, 0, 1, "-jntOffset", half, 0, 0, -half, 0, 0)
    for element, (first, second, kind) in enumerate([(1, 3, 1), (2, 4, 1), (3, 4, 2)], 1):
        ops.element("forceBeamColumn", element, first, second, kind, kind, "-iter", 50, 1e-8)
    weight = 1000 * case.load.column_axial
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for base in (1, 2):
        ops.fix(base, *[1] * 6)
        ops.load(base + 2, 0, -weight, 0, 0, 0, 0)
    set_up(ops, 0.1)
    assert ops.analyze(10) == 0
    ops.loadConst("-time", 0.0)
    ops.wipeAnalysis()
    heading = np.array([np.cos(np.radians(angle)), np.sin(np.radians(angle))])
    ops.pattern("Plain", 2, 1)
    ops.sp(3, 1, float(heading[0]))
    for top in (3, 4):
        ops.sp(top, 3, float(heading[1]))
    set_up(ops, 0.04 * height / 400)
    peak = 0
    while ops.getTime() < 0.04 * height and advanced(ops):
        shear = -np.array([ops.eleForce(1, it) + ops.eleForce(2, it) for it in (1, 3)])
        peak = max(peak, np.hypot(*(shear - 2 * weight * ops.getTime() / height * heading)))
    assert ops.getTime() > 0.02 * height
    return peak / 1000


@pytest.mark.parametrize("angle", [None, 0, 45, 90])
@pytest.mark.parametrize("name", ["osijek-bare", "new-bay"])
def test_a_bare_frames_peak(name, angle):
    case = ik.example(name).replace({"infill": None})
    ours, theirs = ik.simulate(case, angle=angle).peak, peer_peak(case, angle or 0)
    print(f"{name} at {angle}: {ours:.1f} against {theirs:.1f} kN")
    assert ours == pytest.approx(theirs, rel=0.1)
