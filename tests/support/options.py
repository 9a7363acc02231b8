"""Random bays with random analysis options."""

import numpy as np

from support.bays import random_bay


def varied_bay(seed, **changes):
    rng = np.random.default_rng(seed)
    case = random_bay(seed)
    options = {
        "load.beam_load": rng.choice([0, 0.3, 0.9]) * 4e8 / case.frame.span**2,
        "analysis.rigid_joints": bool(rng.integers(2)),
        "analysis.p_delta": bool(rng.integers(2)),
        "analysis.stiffness_factor": rng.choice([0.5, 1]),
        "analysis.strut_width": rng.choice(["bertoldi", "mainstone", "holmes"]),
        "analysis.strut_law": rng.choice(["bertoldi", "panagiotakos_fardis", "elastic_plastic"]),
    }
    return case.replace(options).replace(changes)
