"""Random buildings, and the same frames in OpenSeesPy."""

import numpy as np

import infillkit as ik
from infillkit.inputs.building import storeys_of
from support.opensees import opensees


def regular(count, **changes):
    first = ik.example("three-storey")
    return first.replace({"storeys": [first.storeys[0]] * count}).replace(changes)


def random_building(seed):
    rng = np.random.default_rng(seed)
    bays = rng.integers(2500, 7000, rng.integers(1, 5)).tolist()

    def size():
        return {"depth": int(rng.integers(300, 650)), "width": int(rng.integers(250, 500))}

    storeys = [
        {
            "height": int(rng.integers(2700, 4200)),
            "mass": rng.uniform(20, 90),
            "column": [size() for _ in range(len(bays) + 1)],
            "beam": size(),
            "infills": rng.choice(["none", "T1", "T2", "T3"], len(bays)).tolist(),
        }
        for _ in range(rng.integers(1, 9))
    ]
    analysis = {"rigid_joints": bool(seed % 2), "shear_deformation": seed % 4 == 0}
    changes = {"building.bays": bays, "storeys": storeys, "analysis": analysis}
    return ik.example("three-storey").replace(changes)


def peer_analysis(building):
    """The period, and each storey's shear over its sway under forces of the first mode."""
    ops, storeys, options = opensees(), storeys_of(building), building.analysis
    modulus, lines = building.concrete.modulus / 1000, np.cumsum([0.0, *building.building.bays])
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    tags = iter(range(1, 10**6))

    def member(start, end, size, offsets):
        tag, area = next(tags), size.depth * size.width
        inertia = options.stiffness_factor * area * size.depth**2 / 12
        ops.geomTransf("Linear", tag, *(("-jntOffset", *offsets) if options.rigid_joints else ()))
        if options.shear_deformation:
            section = modulus, modulus / 2.4, area, inertia, area * 5 / 6
            ops.element("ElasticTimoshenkoBeam", tag, start, end, *section, tag)
        else:
            ops.element("elasticBeamColumn", tag, start, end, area, modulus, inertia, tag)

    for i, x in enumerate(lines, 1):
        ops.node(i, x, 0.0)
        ops.fix(i, 1, 1, 1)
    level = below = 0.0
    for j, storey in enumerate(storeys, 1):
        level, above = level + storey.level.height, storey.beam.depth / 2
        for i, (x, column) in enumerate(zip(lines, storey.columns, strict=True), 1):
            node = 100 * j + i
            ops.node(node, x, level)
            member(node - 100, node, column, (0.0, below, 0.0, -above))
            if i > 1:
                left = storey.columns[i - 2].depth / 2
                member(node - 1, node, storey.beam, (left, 0.0, -column.depth / 2, 0.0))
                ops.equalDOF(100 * j + 1, node, 1)
        ops.mass(100 * j + 1, storey.level.mass / 1000, 0.0, 0.0)
        below = above
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system("BandSPD")
    # ARPACK needs more masses than modes.
    period = 2 * np.pi / ops.eigen(*["-fullGenLapack"] * (len(storeys) < 3), 1)[0] ** 0.5
    floors = [100 * j + 1 for j in range(1, len(storeys) + 1)]
    forces = [
        it.level.mass * ops.nodeEigenvector(n, 1, 1) for it, n in zip(storeys, floors, strict=True)
    ]
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    for node, force in zip(floors, forces, strict=True):
        ops.load(node, force, 0.0, 0.0)
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    assert ops.analyze(1) == 0
    sways = np.diff([0, *(ops.nodeDisp(node, 1) for node in floors)])
    return period, np.cumsum(forces[::-1])[::-1] / sways
