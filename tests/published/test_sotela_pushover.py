"""Sotela, chapter 4."""

import numpy as np
import pytest

import infillkit as ik
from infillkit.solvers.frame.builder import rectangle
from infillkit.solvers.frame.linear import Frame, Member

MILAN = ik.example("polystyrene").replace({"analysis.stiffness_factor": 1})  # gross, as there
NODES = [(0, 0), (2650, 0), (0, 3075), (2650, 3075)]
# Table 4-6. The top's displacement; M, V and N at A (the windward base), then at F (the leeward
# base); and M at B and D, the beam's ends.
TABLE_4_6 = {
    (0, False): (13.83, 94.2, 50.11, 45.14, 93.69, 49.89, -45.14, 59.9, 59.71),
    (1, False): (23.06, 0, 21.99, 59.06, 150.99, 78.01, -59.06, 67.63, 88.87),
    (2, False): (60.67, 0, 50.02, 116.04, 0, 49.98, -116.04, 153.81, 153.69),
    (3, False): (173.58, 0, 100, 116.04, 0, 0, -116.04, 307.5, 0),
    (0, True): (13.64, 92.89, 49.41, 46.12, 92.39, 49.19, -44.5, 59.06, 58.87),
    (1, True): (22.53, 0, 21.49, 60.37, 147.52, 76.21, -57.69, 66.07, 86.82),
    (2, True): (57.13, 0, 47.09, 116.04, 0, 47.05, -109.24, 144.8, 144.69),
    (3, True): (147.33, 0, 84.86, 116.04, 0, 0, -98.47, 260.93, 0),
}


@pytest.mark.parametrize(("hinges", "strut"), TABLE_4_6)
def test_table_4_6(hinges, strut):
    column, beam = rectangle(30, 310, 200), rectangle(30, 250, 200)
    members = [
        Member(0, 2, *column, hinged_start=hinges >= 1),
        Member(1, 3, *column, hinged_start=hinges >= 2),
        Member(2, 3, *beam, hinged_end=hinges >= 3),
        *[Member(2, 1, 4.35e-3 * 200 * 1127)] * strut,
    ]
    frame = Frame(NODES, members, {0: (0, 1, 2), 1: (0, 1, 2)})
    response = frame.solve([(0, 0, 0), (0, 0, 0), (100, 0, 0), (0, 0, 0)])
    found = [response.displacements[2, 0]]
    for member in (0, 1):
        axial, shear, moment = frame.diagrams(response, member, 0)
        found += [abs(moment) / 1000, shear, -axial]  # the table has tension positive
    found += list(np.abs(frame.diagrams(response, 2, np.array([0, 1]))[2]) / 1000)
    assert found == pytest.approx(TABLE_4_6[hinges, strut], abs=0.00501)


@pytest.mark.parametrize("changes", [{"infill": None}, {}], ids=["table 4-1", "table 4-3"])
def test_order_of_hinges(changes):
    curve = ik.assess(MILAN.replace(changes)).pushover
    order = [
        "Windward column's base",
        "Leeward column's base",
        "Beam's leeward end",
        "Beam's windward end",
    ]
    assert [event.name for event in curve.events] == [
        f"{hinge} {what}" for what in ("yields", "fails") for hinge in order
    ]
    assert curve.peak == pytest.approx(curve.events[4].load)  # the peak lasts until one fails


def test_loads_with_the_moments_of_the_hand_check():
    moments = {"infill": None, "column.plastic_moment": 50, "beam.plastic_moment": 38.8}
    curve = ik.assess(MILAN.replace(moments)).pushover
    assert curve.initial_stiffness == pytest.approx(100 / 13.83, rel=5e-4)
    assert curve.events[0].load == pytest.approx(100 * 50 / 94.2, rel=5e-4)
    assert curve.peak == pytest.approx(57.76, abs=0.005)
    # Once both bases have failed, they keep a fifth of their moment.
    assert curve.events[6].load == pytest.approx((2 * 0.2 * 50 + 2 * 38.8) / 3.075)
