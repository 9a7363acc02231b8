"""Random bays with random analysis options."""

import numpy as np

from support.bays import random_bay

RELEASED_LAWS = ("bertoldi", "panagiotakos_fardis", "elastic_plastic")


def varied_bay(seed, **changes):
    rng = np.random.default_rng(seed)
    case = random_bay(seed)
    options = {
        "load.beam_load": rng.choice([0, 0.3, 0.9]) * 4e8 / case.frame.span**2,
        "analysis.rigid_joints": [False, True, None][rng.integers(3)],
        "analysis.p_delta": bool(rng.integers(2)),
        "analysis.stiffness_factor": [0.5, 1, None, None][rng.integers(4)],
        "analysis.strut_width": rng.choice(["bertoldi", "mainstone", "holmes"]),
        "analysis.strut_law": rng.choice(["sassun", "sassun", *RELEASED_LAWS]),
    }
    return case.replace(options).replace(changes)


def as_built(seed, **changes):
    """A random bay with a site, and with any of the ways in which a wall is really built."""
    rng, case = np.random.default_rng(seed), varied_bay(seed)
    length, height = case.clear_length, case.clear_height
    solid = {"opening": None}
    window = {"kind": "window", "width": 0.2 * length, "height": 0.4 * height}
    door = {"kind": "door", "width": 0.2 * length, "height": 0.78 * height, "offset": 0.39 * length}
    ribbon = {"kind": "window", "width": length, "height": 500, "sill": height - 500}
    ways = [
        {},
        {"infill": None, "opening": None},
        {"infill.leaves": 2},
        {"infill.gap": "sides", "infill.gap_width": rng.uniform(1, 40)},
        {"infill.gap": "top"},
        solid | {"infill.height": rng.uniform(0.3, 0.9) * height},
        solid | {"infill.height": 0.4 * height, "infill.gap": "sides"},
        solid | {"frame.clear_height": height - case.beam.depth / 2},
        solid | {"openings": [window | {"offset": -0.2 * length}, door]},
        solid | {"openings": [ribbon]},
    ]
    site = {
        "seismic.ground_acceleration": rng.uniform(0.05, 0.5),
        "load.storey_drift": [None, rng.uniform(0, 2.5)][rng.integers(2)],
        "analysis.detailing": rng.choice(["seismic", "old"]),
    }
    return case.replace(ways[seed % len(ways)] | site).replace(changes)
