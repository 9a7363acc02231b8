"""The nonlinear frame's speed: against its exported script, and with its size."""

import time
import tracemalloc

import numpy as np
from support.old_frames import new, old, short_motion
from support.opensees import exported
from support.timing import compare, seconds

import infillkit as ik
from infillkit.methods.past_yield import model
from infillkit.methods.past_yield.motions import Motion
from infillkit.solvers.sway.stepping import End, shake


def whole_run(building, motion, **options):
    model._loaded.cache_clear()  # so that building the model counts too
    return ik.shake(building, motion, **options)


def cost(building, motion):
    """For the record alone.

    A tall frame also needs longer to settle after it, which is left out.
    """

    def work():
        model._loaded.cache_clear()
        run = shake(
            model.loaded(building).parts, 0.3 * motion.accelerations, motion.step, (0.2, 0.002)
        )
        assert run.run.end is End.FINISHED

    taken = seconds(work, 3)
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return np.array([taken, peak])


def main():
    building, motion = old(6), short_motion(20)
    script, ours = exported(building), seconds(lambda: whole_run(building, motion, scale=0.6), 5)
    rest = whole_run(building, motion, scale=0.6).runs[0].time[-1] - 20
    for what, target in (("the exported script", 10), ("the same without update()", None)):
        start = time.perf_counter()
        assert script["shake"](0.6 * motion.accelerations, motion.step, rest)[1] == "stands"
        compare(
            f"A record on six storeys, against {what}", ours, time.perf_counter() - start, target
        )
        script["shake"].__globals__["update"] = lambda: True
    big = {"depth": 900, "width": 900, "bars": "6x28 / 2x28 / 6x28", "stirrups": "4x12 @ 100"}
    low, high = (new([6000] * 3, ["T3"] * it, 20, big) for it in (6, 60))
    long = Motion("long", motion.step, np.tile(motion.accelerations, 10))
    for what, more in (("storeys", cost(high, motion)), ("record's length", cost(low, long))):
        print(
            "Ten times the {}: {:.1f} times the time, {:.1f} times the memory".format(
                what, *more / cost(low, motion)
            )
        )
