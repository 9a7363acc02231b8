"""The stress field against an independent model: an even mesh, and penalty contact."""

from itertools import pairwise

import numpy as np
import pytest
from support.opensees import opensees

import infillkit as ik

STEPS = 10


def peer_stiffness(case, size):
    ops, tags = opensees(), iter(range(2, 10**6))
    length, height, wall, hole = case.clear_length, case.clear_height, case.infill, case.opening
    xs, ys = (np.linspace(0, side, round(side / size) + 1) for side in (length, height))
    half, modulus = case.column.depth / 2, case.concrete.modulus / 1000
    ops.wipe()

    def node(x, y, freedoms):
        ops.model("basic", "-ndm", 2, "-ndf", freedoms)
        ops.node(tag := next(tags), float(x), float(y))
        return tag

    def member(start, end, it, stiffer=1):
        area, E = it.depth * it.width, stiffer * modulus
        ops.element(
            "ElasticTimoshenkoBeam",
            next(tags),
            start,
            end,
            E,
            E / 2.4,
            area,
            area * it.depth**2 / 12,
            area / 1.2,
            1,
        )

    left, right = (
        [node(x, y, 3) for y in (*ys, case.frame.height)] for x in (-half, length + half)
    )
    beam = [node(x, case.frame.height, 3) for x in xs]
    ops.geomTransf("Linear", 1)
    for chain, it in (
        (left, case.column),
        (right, case.column),
        ([left[-1], *beam, right[-1]], case.beam),
    ):
        for pair in pairwise(chain):
            member(*pair, it)
    ops.fix(left[0], 1, 1, 1)
    ops.fix(right[0], 1, 1, 1)

    ops.nDMaterial("ElasticIsotropic", 1, wall.modulus / 1000, 0.25)
    nodes = {}
    for i, j in np.ndindex(len(xs) - 1, len(ys) - 1):
        x, y = xs[i] + size / 2 - length / 2, ys[j] + size / 2
        if hole and abs(x - hole.offset) < hole.width / 2 and 0 < y - hole.sill < hole.height:
            continue
        corners = (i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)
        nodes |= {at: node(xs[at[0]], ys[at[1]], 2) for at in corners if at not in nodes}
        ops.model("basic", "-ndm", 2, "-ndf", 2)
        ops.element(
            "quad", next(tags), *(nodes[at] for at in corners), wall.thickness, "PlaneStress", 1
        )

    # A link is stiff in compression, slack in tension, and elastic-plastic across.
    penalty, links = 5 * wall.modulus / 1000 * wall.thickness, {}
    ops.uniaxialMaterial("ENT", 1, penalty)
    for (i, j), own in nodes.items():
        sides = [
            (i == 0, left[j], (1, 0)),
            (i == len(xs) - 1, right[j], (-1, 0)),
            (j == len(ys) - 1, beam[i], (0, -1)),
            (j == 0, None, (0, 1)),
        ]
        for _, centre, normal in (side for side in sides if side[0]):
            face = node(xs[i], ys[j], 2)
            if centre:
                member(centre, arm := node(xs[i], ys[j], 3), case.column, 100)
                ops.equalDOF(arm, face, 1, 2)
            else:
                ops.model("basic", "-ndm", 2, "-ndf", 2)
                ops.fix(face, 1, 1)
            links[tag := next(tags)] = 0.0
            ops.uniaxialMaterial("ElasticPP", tag, penalty, 1e-5)
            axes = *map(float, normal), 0.0, float(-normal[1]), float(normal[0]), 0.0
            ops.element(
                "zeroLength", tag, face, own, "-mat", 1, tag, "-dir", 1, 2, "-orient", *axes
            )

    def next_step():
        """Each link may slip at μ times the pressure that the next step should bring."""
        for tag, before in links.items():
            links[tag] = max(-ops.eleResponse(tag, "basicForce")[0], 0)
            most = wall.friction * max(2 * links[tag] - before, 1e-4)
            ops.setParameter("-val", most, "-ele", tag, "material", "2", "Fy")
        assert ops.analyze(1) == 0

    ops.system("ProfileSPD")
    ops.numberer("RCM")
    ops.constraints("Transformation")
    ops.test("NormDispIncr", 3e-6, 3000)
    ops.algorithm("KrylovNewton", "-maxDim", 30, "-iterate", "noTangent", "-increment", "initial")
    ops.integrator("LoadControl", 1 / STEPS)
    ops.analysis("Static")
    ops.timeSeries("Linear", 1)
    sways = []
    gravity = dict.fromkeys((left[-1], right[-1]), (0.0, -case.load.column_axial, 0.0))
    for pattern, loads in enumerate((gravity, {left[-1]: (case.load.lateral, 0.0, 0.0)}), 1):
        ops.pattern("Plain", pattern, 1)
        for at, load in loads.items():
            ops.load(at, *load)
        for _ in range(STEPS):
            next_step()
        ops.loadConst("-time", 0.0)
        sways.append(ops.nodeDisp(left[-1], 1))
    return case.load.lateral / (sways[1] - sways[0])


@pytest.mark.parametrize(
    "opening",
    [
        None,
        {"kind": "door", "width": 400, "height": 900, "offset": 300},
    ],
    ids=["solid", "door"],
)
def test_stiffness_within_5_percent(opening):
    # Stiff masonry, so that the wall, not the frame, decides the answer.
    changes = {
        "infill": {"modulus": 5000, "unit_weight": 0},
        "load.lateral": 150,
        "opening": opening,
    }
    case = ik.example("osijek-solid").replace(changes)
    assert ik.assess(case, panel=True).panel.stiffness == pytest.approx(
        peer_stiffness(case, 50), rel=0.05
    )
