"""One moment capacity, against structuralcodes. Both sections are built beforehand."""

from functools import partial

from support.sections import peer_moment, peer_section
from support.timing import compare, seconds

import infillkit as ik
from infillkit.inputs.bay import section
from infillkit.methods.column.bending import moment_capacity


def main():
    column = section(ik.example("full-size"), "column")
    peers = {
        name: seconds(partial(peer_moment, peer_section(column, name), 420.0))
        for name in ("marin", "fiber")
    }
    fastest = min(peers, key=peers.get)
    ours = seconds(lambda: moment_capacity(column, 420.0), 500)
    compare(f"Moment capacity, against the {fastest} integrator", ours, peers[fastest], 30)
