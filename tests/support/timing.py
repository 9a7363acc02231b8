"""For the benchmarks, which print ratios to a baseline of the same run."""

import re
import statistics
import time
from pathlib import Path


def seconds(work, repeats=15):
    """The median time of one call, after one to warm up."""
    work()
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def compare(what, ours, baseline, target):
    """`target` is how many times faster than the baseline ours should be."""
    ratio = baseline / ours
    verdict = "no target"
    if target is not None:
        verdict = f"target {target:.3g}: {'met' if ratio >= target else 'MISSED'}"
    print(
        f"{what}: {ours * 1000:.4g} ms against {baseline * 1000:.4g} ms, "
        f"{ratio:.3g} times as fast ({verdict})",
        flush=True,
    )


def peak_megabytes():
    """Of this process, on Linux. `resource` would count the memory of the one that started it."""
    return int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1]) // 1024
