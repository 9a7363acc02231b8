"""A swept case with all its closed-form results, against one moment capacity in structuralcodes."""

import subprocess
import sys
from functools import partial

import numpy as np
from support.sections import peer_moment, peer_section
from support.timing import compare, seconds

import infillkit as ik
from infillkit.inputs.bay import section

RANGES = {
    "infill.thickness": (80, 400),
    "infill.strength": (0.5, 12),
    "concrete.strength": (15, 60),
    "frame.span": (2400, 7000),
    "column.depth": (250, 550),
    "load.column_axial": (0, 900),
    "load.angle": (0, 90),
}
MEMORY = """
import resource, sys
sys.path.insert(0, {tests!r})
from benchmarks.sweep import swept
swept(1_000_000)
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
print(peak / (1e9 if sys.platform == "darwin" else 1e6))
"""


def swept(count):
    rng = np.random.default_rng(0)
    return ik.sweep(
        ik.example("full-size"), {key: rng.uniform(*ends, count) for key, ends in RANGES.items()}
    )


def main():
    peer = peer_section(section(ik.example("full-size"), "column"), "fiber")
    small, large = (seconds(partial(swept, count), 2) for count in (100_000, 1_000_000))
    compare("One swept case", large / 1e6, seconds(partial(peer_moment, peer, 420.0)), 500)
    peak = float(subprocess.check_output([sys.executable, "-c", MEMORY.format(tests=sys.path[0])]))
    print(
        f"A million cases: {large:.1f} s, {large / small:.1f} times 100,000; peak memory "
        f"{peak:.2f} GB"
    )
