"""One whole pushover from the case, against 200 steps of the exported model in OpenSeesPy."""

import statistics
import time

from support.opensees import exported, opensees
from support.timing import compare, seconds

import infillkit as ik


def peer_seconds(case, as_exported):
    """With the script's own loop; or OpenSees's steps alone, with hinges that ignore N."""
    ops, script, times = opensees(), exported(case), []
    step = script["TARGET"] / 200
    for _ in range(15):
        start = time.perf_counter()
        script["build"]()
        if as_exported:
            for _ in range(200):
                script["update_hinges"]()
                assert script["advance"](step)
        else:
            ops.integrator("DisplacementControl", script["LEFT_TOP"], 1, step)
            for _ in range(200):
                if ops.analyze(1):  # a step across a kink may need halving
                    assert script["advance"](step)
                    ops.integrator("DisplacementControl", script["LEFT_TOP"], 1, step)
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def main():
    for name in ("polystyrene", "osijek-solid"):
        case = ik.example(name)
        ours = seconds(lambda case=case: ik.assess(case).pushover, 100)
        compare(f"{name}, against the exported script", ours, peer_seconds(case, True), 1)
        compare(
            f"{name}, against steps without N-M interaction", ours, peer_seconds(case, False), 1
        )
