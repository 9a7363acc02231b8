import json
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from matplotlib import pyplot
from support.bays import mirrored
from support.options import varied_bay

import infillkit as ik
from infillkit.methods.stress_field.assess import StressField, stress_field
from infillkit.methods.stress_field.limits import wall_limits
from infillkit.methods.stress_field.model import grid_of
from infillkit.solvers.frame.builder import rectangle
from infillkit.solvers.frame.linear import Frame, Member
from infillkit.solvers.panel.contact import Interface, settle
from infillkit.solvers.panel.plate import Plate
from infillkit.solvers.panel.system import Side
from infillkit.views.plot import KINDS

GAPS = ("none", "none", "top", "sides")


def any_bay(seed):
    return varied_bay(seed, **{"infill.gap": GAPS[seed % 4], "infill.gap_width": 1 + seed % 20})


def test_patch():
    grid = grid_of(ik.example("osijek-solid"))
    wall = Plate(grid, modulus=3.0, thickness=100, unit_weight=0)
    gradient = np.array([[2e-4, 3e-4], [1e-4, -5e-4]])
    rim = np.column_stack([grid.x[wall.rim[:, 1]], grid.y[wall.rim[:, 0]]])
    stresses = wall.stresses(wall.displacements((rim @ gradient.T).ravel()))
    # Hooke's law in plane stress, with E = 3000 MPa and ν = 0.25.
    expected = 3200 * (2e-4 - 0.25 * 5e-4), 3200 * (0.25 * 2e-4 - 5e-4), 1200 * 4e-4
    assert pytest.approx(np.tile(expected, (grid.solid.size, 1))) == stresses.reshape(3, -1).T
    forces = (wall.stiffness @ (rim @ gradient.T).ravel()).reshape(-1, 2)
    top = (wall.rim[:, 0] == len(grid.y) - 1) & (rim[:, 0] > 0) & (rim[:, 0] < 1800)
    assert forces[top, 1].sum() == pytest.approx(expected[1] * 0.1 * (1800 - grid.x[1]))


@pytest.mark.parametrize(
    ("free", "forces"), [((10, -3), (10, -3)), ((10, -8), (10, -5)), ((-1, -3), (0, 0))]
)
def test_one_point_sticks_slides_or_opens(free, forces):
    face = Interface(np.array([0]), np.array([1]), np.array([0]), np.zeros(2), 0.5)
    assert settle(np.eye(2), np.array(free, float), face, np.zeros(2))[0].forces == pytest.approx(
        forces
    )


@settings(max_examples=12)
@given(st.integers(0, 10**6))
def test_equilibrium_the_interfaces_laws_and_mirror_symmetry(seed):
    case = any_bay(seed)
    panel = stress_field(case)
    json.dumps(panel.to_dict(), allow_nan=False)
    system, (moves, forces, _) = panel.system, panel.separated.contact
    face, tiny = system.interface, 1e-6 * panel.load
    assert forces[face.normals].min() > -tiny and (moves + face.gaps)[face.normals].min() > -1e-6
    assert np.abs(forces * (moves + face.gaps))[face.normals].max() < tiny
    assert np.all(np.abs(forces[face.tangents]) <= face.friction * forces[face.partners] + tiny)

    # What reaches the ground: through the columns' feet, and through the wall's base.
    feet = [0, -1]
    axial = -panel.separated.frame.forces[feet, 0].sum()
    shear = sum(panel.columns[side]["shear"][0] for side in ("windward", "leeward"))
    on_base = system.side == Side.BASE
    on_feet = (system.side < Side.BASE) & (
        system.place == 0
    )  # the wall's corners press on the supports
    across = np.arange(len(forces)) % 2 == 0
    pushes = forces * system._signs
    assert shear - system.sense * pushes[(on_base | on_feet) & across].sum() == pytest.approx(
        panel.load, rel=1e-4
    )
    wall = (
        case.infill.unit_weight
        * case.infill.thickness
        * case.clear_length
        * case.clear_height
        / 1e9
    )
    weight = (
        2 * case.load.column_axial
        + case.load.beam_load * case.frame.span / 1000
        + wall * (1 - case.opening_ratio)
    )
    assert axial + pushes[on_base & ~across].sum() == pytest.approx(weight, rel=1e-4)

    other = stress_field(mirrored(case))
    assert other.stiffness == pytest.approx(panel.stiffness, rel=1e-4)
    assert other.column_shear == pytest.approx(panel.column_shear, rel=1e-3, abs=0.01)


@pytest.mark.parametrize("name", ["osijek-solid", "osijek-eccentric-door", "full-size"])
@pytest.mark.slow
def test_the_default_mesh_is_within_3_percent_of_one_four_times_finer(name):
    assert stress_field(ik.example(name)).stiffness == pytest.approx(
        stress_field(ik.example(name), 4).stiffness, rel=0.03
    )


@pytest.mark.parametrize(
    "changes", [{"infill.modulus": 0.5}, {"infill.gap": "sides", "infill.gap_width": 50}]
)
def test_a_wall_that_does_nothing_leaves_sotelas_bare_frame(changes):
    panel = stress_field(ik.example("polystyrene").replace(changes | {"infill.friction": 0}))
    assert panel.stiffness == pytest.approx(100 / 13.83, rel=0.005)  # Table 4-6


def test_a_gap_closes_under_enough_load():
    case = ik.example("osijek-solid").replace(
        {"infill": {"gap": "sides", "gap_width": 1, "friction": 0}}
    )
    light, heavy = (stress_field(case.replace({"load.lateral": load})) for load in (10, 150))
    assert (light.contact["windward"].force, heavy.contact["windward"].force > 10) == (0, True)


def test_the_equivalent_strut_has_the_same_stiffness_and_the_limit_is_reached_at_its_load():

    case = ik.example("osijek-solid").replace({"load.column_axial": 0, "infill.unit_weight": 0})
    panel = stress_field(case)
    column, beam = rectangle(41, 200, 200), rectangle(41, 200, 120)
    members = [
        Member(0, 2, *column),
        Member(1, 3, *column),
        Member(2, 3, *beam),
        Member(2, 1, 0.882 * 120 * panel.strut_width),
    ]
    frame = Frame(
        [(0, 0), (2000, 0), (0, 1400), (2000, 1400)], members, {0: (0, 1, 2), 1: (0, 1, 2)}
    )
    assert 1 / frame.solve([(0, 0, 0), (0, 0, 0), (1, 0, 0), (0, 0, 0)]).displacements[
        2, 0
    ] == pytest.approx(panel.stiffness)
    # Without gravity all stresses grow in step with the load.
    weaker = stress_field(
        case.replace({"infill.diagonal_strength": case.infill.diagonal_strength / 2})
    )
    assert weaker.limits["tension"].load == pytest.approx(
        panel.limits["tension"].load / 2, rel=1e-3
    )
    crushed = panel.limits["crushing"]
    assert min(np.hypot(crushed.x, crushed.y - 1300), np.hypot(crushed.x - 1800, crushed.y)) < 150


@pytest.mark.slow
def test_200_random_bays_converge_or_say_so():
    panels = [
        (it.converged, it.warnings, it.stiffness)
        for it in (stress_field(any_bay(seed)) for seed in range(200))
    ]
    assert all(
        stiffness > 0 if converged else "did not converge" in said[0]
        for converged, said, stiffness in panels
    )
    assert sum(converged for converged, _, _ in panels) >= 196


@pytest.mark.parametrize(
    "opening", [{"offset": 725}, {"height": 1300}, {"kind": "window", "width": 20, "height": 20}]
)
def test_awkward_openings_are_drawn(opening):
    panel = stress_field(ik.example().replace({"opening": opening}))
    assert panel.converged and all(ik.plot(panel, kind=kind) for kind in KINDS[StressField])
    pyplot.close("all")


@pytest.mark.slow
def test_it_is_computed_only_when_asked_for(run, door, tmp_path):
    plain, asked = (
        json.loads(run("assess", door, "--json", *flag).stdout) for flag in ((), ("--panel",))
    )
    assert plain["panel"] is None and asked["panel"]["strut_width"] > 0
    page = ik.write_report(ik.example(), tmp_path, panel=True).read_text(encoding="utf-8")
    assert f"has {asked['panel']['stiffness']:.3g} kN/mm" in page


def test_friction_raises_the_load_at_which_a_compressed_wall_slides():
    """A made-up uniform state: 1 MPa of compression, and 1 MPa of shear for each 100 kN."""
    case = ik.example("osijek-solid").replace({"infill": {"cohesion": 0.3, "friction": 0.5}})
    grid = grid_of(case)
    states = [
        SimpleNamespace(load=load, stresses=np.multiply.outer([0, -1, load / 100], grid.solid))
        for load in (0, 200)
    ]
    assert wall_limits(case, grid, states)["sliding"].load == pytest.approx(100 * (0.3 + 0.5 * 1))
