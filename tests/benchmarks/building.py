"""A building's whole assessment, against its period and stiffnesses in OpenSeesPy."""

import tracemalloc
from functools import partial

from support.buildings import peer_analysis, regular
from support.timing import compare, seconds

import infillkit as ik


def main():
    cost = {}
    for count in (9, 90):
        building = regular(count)
        time = seconds(partial(ik.assess, building), 60)
        tracemalloc.start()
        ik.assess(building)
        cost[count] = time, tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
    compare("9 storeys, 3 bays", cost[9][0], seconds(partial(peer_analysis, regular(9)), 60), 0.5)
    time, memory = (large / small for large, small in zip(cost[90], cost[9], strict=True))
    print(f"10 times the storeys: {time:.1f} times the time, {memory:.1f} times the memory")
