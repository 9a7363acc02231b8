"""Buildings with bars, for the nonlinear model."""

from functools import cache

import numpy as np

import infillkit as ik
from infillkit.methods.past_yield.motions import Motion, artificial_motions

COLUMN = {"depth": 400, "width": 400, "bars": "3x20 / 2x20 / 3x20", "stirrups": "2x10 @ 100"}
BEAM = {"depth": 500, "width": 300, "bars": "4x20 / 3x20", "stirrups": "2x8 @ 150"}


def old(storeys=3, walls=None, **changes):
    building = ik.example(f"old-{storeys}-storey")
    if walls:
        building = building.replace({f"storeys[{it}].infills": walls for it in range(storeys)})
    return building.replace(changes)


def new(bays, walls, mass=50, column=COLUMN, beam=BEAM):
    """`walls` has an entry for each storey."""
    storeys = [
        {"height": 3000, "mass": mass, "column": column, "beam": beam, "infills": it}
        for it in walls
    ]
    return ik.Building.from_dict(
        {
            "building.bays": bays,
            "concrete.strength": 25,
            "steel.yield_strength": 500,
            "seismic.ground_acceleration": 0.25,
            "storeys": storeys,
        }
    )


@cache
def varied():
    window = {"material": "T3", "opening": {"kind": "window", "width": 1200, "height": 1000}}
    return {
        "old": old(),
        "open ground storey": old(**{"storeys[0].infills": "none"}),
        "strong walls that shear the columns": old(walls="T3"),
        "six storeys": old(6),
        "new, with mixed walls": new(
            [5000, 4000],
            [
                ["T1", window],
                ["T3", "none"],
                [{"material": "T1", "gap": "sides", "gap_width": 5}, "T1"],
            ],
        ),
    }


def short_motion(seconds=6, number=0):
    """The start of an artificial record of 0.3 g."""
    whole = artificial_motions(old().seismic, count=number + 1)[number]
    count = round(seconds / whole.step)
    return Motion(
        "short",
        whole.step,
        whole.accelerations[:count] * np.minimum(np.arange(count)[::-1] / 50, 1),
    )
