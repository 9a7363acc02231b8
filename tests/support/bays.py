"""Random valid bays."""

import numpy as np
from hypothesis import strategies as st

import infillkit as ik


def random_bay(seed, **changes):
    rng = np.random.default_rng(seed)
    depth, width = (int(size) for size in rng.integers(250, 550, 2))
    strength = rng.uniform(12, 70)
    bar = rng.choice([12, 14, 16, 20])
    entries = {
        "frame.height": rng.uniform(2400, 4200),
        "frame.span": rng.uniform(1800, 7000),
        "concrete.strength": strength,
        "steel.yield_strength": rng.uniform(250, 600),
        "column.depth": depth,
        "column.width": width,
        "column.bars": rng.choice([f"3x{bar} / 2x{bar} / 3x{bar}", f"2x{bar} / 2x{bar}"]),
        "column.stirrups": f"2x{rng.choice([6, 8, 10])} @ {rng.choice([75, 150, 250])}",
        "beam.depth": int(rng.integers(300, 650)),
        "beam.width": int(rng.integers(220, 400)),
        "beam.bars": f"{rng.integers(2, 5)}x16 / {rng.integers(2, 5)}x16",
        "beam.stirrups": "2x8 @ 120",
        "infill.thickness": rng.uniform(80, 350),
        "infill.strength": np.exp(rng.uniform(np.log(0.3), np.log(12))),
        "infill.friction": rng.uniform(0.2, 1),
        "load.column_axial": rng.uniform(0, 0.4) * depth * width * strength / 1000,
        "load.angle": rng.uniform(0, 90),
        "load.direction": rng.choice(["from_left", "from_right"]),
    }
    case = ik.Case.from_dict(entries)
    if rng.random() < 0.5:
        share = rng.uniform(0.15, 0.7)
        entries |= {
            "opening.kind": rng.choice(["door", "window"]),
            "opening.width": share * case.clear_length,
            "opening.height": rng.uniform(0.3, 0.85) * case.clear_height,
            "opening.offset": round(rng.uniform(-0.45, 0.45) * (1 - share) * case.clear_length, -1),
        }
    return ik.Case.from_dict(entries).replace(changes)


def mirrored(case):
    other = "from_right" if case.load.direction == "from_left" else "from_left"
    offset = {"opening.offset": -case.opening.offset} if case.opening else {}
    return case.replace({"load.direction": other} | offset)


def bays(**changes):
    return st.integers(0, 10**6).map(lambda seed: random_bay(seed, **changes))
