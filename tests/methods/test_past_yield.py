"""A building's periods and its pushover."""

import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.old_frames import BEAM, COLUMN, new, old

import infillkit as ik
from infillkit.core.equation import Sheet
from infillkit.data import example_files
from infillkit.methods.past_yield import equations
from infillkit.methods.past_yield.target import target_of

WALLS = {"T1": 80, "T2": 240, "T3": 300}


def published(storeys, material):
    return old(storeys, {"material": material, "thickness": WALLS[material]})


@pytest.mark.parametrize(
    ("storeys", "material", "peak", "period"),
    [
        *((3, "T1", 344, 0.369), (3, "T2", 515, 0.287), (3, "T3", 749, 0.209)),
        *((6, "T1", 380, 0.627), (6, "T2", 550, 0.482), (6, "T3", 754, 0.414)),
    ],
)
def test_the_published_frames(storeys, material, peak, period):
    """Akan, O'Reilly and Monteiro (2022), and O'Reilly (2021). Their models differ by up to 15%."""
    building = published(storeys, material)
    assert ik.push(building, "triangular").peak == pytest.approx(peak, rel=0.2)
    assert ik.assess(building).infilled_period == pytest.approx(period, rel=0.15)


@pytest.mark.parametrize(("storeys", "bare", "opened"), [(3, 1.15, 0.71), (6, 1.86, 0.70)])
def test_their_bare_and_open_periods(storeys, bare, opened):
    result = ik.assess(old(storeys, "none"))
    assert result.infilled_period == pytest.approx(result.period) == pytest.approx(bare, rel=0.15)
    found = ik.assess(old(storeys, **{"storeys[0].infills": "none"})).infilled_period
    assert found == pytest.approx(opened, rel=0.15)


def test_modes_of_equal_springs_and_the_codes():
    """Two equal masses on equal springs: ω² = (3 ∓ √5) k / 2m."""
    storey = {"height": 3000, "mass": 100, "stiffness": 40, "infills": "none"}
    result = ik.assess(ik.example("three-storey").replace({"storeys": [storey] * 2}))
    omegas = np.sqrt((3 + np.array([-1, 1]) * 5**0.5) / 2 * 400)
    assert [it.period for it in result.modes] == pytest.approx(2 * np.pi / omegas)
    assert result.modes[0].shape == pytest.approx([0.618, 1], abs=1e-3)
    assert sum(it.mass_share for it in result.modes) == pytest.approx(1)
    assert list(result.code_periods.values()) == pytest.approx([0.2875, 0.1917, 0.1559], abs=1e-4)
    assert result.to_dict()["infilled_period"] == result.infilled_period and result.pushover is None


@pytest.mark.parametrize("wall", ["none", "T1", "T3"])
def test_one_bay_agrees_with_the_bays_pushover(wall):
    found = ik.push(new([5000], [wall], mass=80))
    bay = ik.example("new-bay").replace(
        {
            "frame.span": 5000,
            "column": COLUMN,
            "beam": BEAM,
            "infill": None,
            "load.column_axial": 80 * 9.81 / 2,
            "analysis.p_delta": True,
        }
    )
    curve = ik.assess(bay.replace({"infill.material": wall})).pushover
    drifts = np.linspace(0.1, 1.8, 12)
    ours = np.interp(30 * drifts, found.roof, found.base_shear)
    assert ours == pytest.approx(np.interp(drifts, curve.drift, curve.load), rel=0.03)


def test_an_open_storey_is_four_hinged_columns_less_p_delta():
    """Each column yields at its own load, over the 2500 mm below the beam."""
    building = old(**{"storeys[0].infills": "none"})
    found, weight = ik.push(building), 9.81 * (2 * 40.367 + 37.845)
    bay = ik.example("new-bay").replace(
        {
            "concrete.strength": 19.6,
            "steel.yield_strength": 372,
            "column": building.storeys[0]["column"],
        }
    )
    moments = [
        ik.assess(bay.replace({"load.column_axial": weight * it / 22})).column.moment_capacity
        for it in (4.5, 6.5)
    ]
    at = 0.02 * 2750
    shear = np.interp(at, [it.sways[0] for it in found.run.stages], found.base_shear)
    assert shear == pytest.approx(4 * sum(moments) / 2.5 - weight * 0.02, rel=0.03)
    assert (found.critical_storey, found.verdict, found.target_dolsek_fajfar) == (1, "fails", None)
    assert found.storeys[0].drift > 20 * found.storeys[1].drift


def test_n2_and_dolsek_fajfar_by_hand():
    elastic = 0.75 * 9810 * (0.3 / 2 / np.pi) ** 2
    assert equations.n2_ductility(3, 0.3, 0.5) * elastic / 3 == pytest.approx(24.23, abs=0.01)
    assert equations.n2_ductility(3, 0.8, 0.5) == 3 and equations.n2_ductility(0.5, 0.3, 0.5) == 0.5
    for period, ductility in ((0.3, 8.574), (0.8, 4.189)):
        branch = equations.infilled_branch(3, 2, 0.5, period, 0.5, 2)
        assert equations.infilled_ductility(3, *branch) == pytest.approx(ductility, abs=1e-3)


def test_the_target_of_an_ideal_curve():
    """One mass with T = 0.3 s and R = 3, which falls to half from a ductility of 2."""
    site = old().seismic  # 0.75 g on its plateau
    strength, at_yield = 0.25 * 9.81 * 100, 0.25 * 9810 * (0.3 / 2 / np.pi) ** 2
    roof, shear = at_yield * np.array([0, 1, 2, 5]), strength * np.array([0, 1, 1, 0.5])
    found = target_of(Sheet(), site, np.array([100.0]), np.ones(1), roof, shear, 3)
    assert (found.n2, found.infilled) == pytest.approx((24.23, 8.574 * at_yield), rel=1e-3)


def test_elwood_and_moehle_by_hand():
    slope, load = np.tan(np.radians(65)), 400e3 * 100 / (56.5 * 372 * 210)
    expected = 4 * (1 + slope**2) / (slope + load / slope)
    assert equations.axial_failure_drift(400, 100, 56.5, 372, 210) == pytest.approx(
        expected, rel=1e-3
    )


def test_the_curve_is_followed_down_as_a_storey_loses_its_walls():
    found = ik.push(old())
    names = [it.name for it in found.events if it.storey == 1]
    assert names[0] == "walls crack" and names[-1] == "collapse" and "walls are lost" in names
    assert found.base_shear[-1] < 0.3 * found.peak and np.all(np.diff(found.roof) >= 0)
    assert found.target_roof == found.target_dolsek_fajfar > found.target_n2
    heights = np.array([2750, 3000, 3000]) / 100
    assert heights @ [it.drift for it in found.storeys] == pytest.approx(
        found.target_roof, rel=0.01
    )


def test_the_reserve_against_collapse_is_on_the_earthquake():
    def verdict(ground):
        checks = ik.push(old(**{"seismic.ground_acceleration": ground})).checks
        return next(it.verdict for it in checks if it.name == "collapse")

    assert [verdict(it) for it in (0.1, 0.33, 0.6)] == ["passes", "marginal", "fails"]


@pytest.mark.parametrize(
    ("wall", "cause"),
    [("T3", "by a wall's thrust"), ({"material": "T3", "height": 2000}, "as a short column")],
)
def test_old_columns_fail_in_shear(wall, cause):
    found = ik.push(old(walls=wall, **{"seismic.ground_acceleration": 0.4}))
    first = next(it for it in found.events if it.name == "a column fails in shear")
    assert first.cause == cause and found.verdict == "fails"
    assert "fails" in [it.verdict for storey in found.storeys for it in storey.columns]


def test_a_column_without_stirrups_shears_by_its_own_sway_and_falls():
    column = {"depth": 500, "width": 250, "bars": "4x25 / 4x25", "stirrups": "none"}
    found = ik.push(
        new(
            [5000],
            ["none"],
            column=column,
            beam=BEAM | {"depth": 900, "bars": "6x25 / 6x25", "stirrups": "4x12 @ 80"},
        )
    )
    assert [it.cause for it in found.events] == [
        "by the frame's sway",
        "as a sheared column loses its load",
    ]


def test_the_checks_join_the_verdict_and_a_good_frame_passes():
    assert "walls at the target" in [
        it.name for it in ik.assess(old()).checks if it.verdict == "fails"
    ]
    mild = new([5000, 5000], ["T1"] * 2, mass=30).replace({"seismic.ground_acceleration": 0.1})
    assert ik.push(mild).verdict == "passes"


@settings(max_examples=12)
@given(
    st.lists(
        st.lists(st.sampled_from(["none", "T1", "T3"]), min_size=2, max_size=2),
        min_size=1,
        max_size=4,
    ),
    st.sampled_from(["modal", "uniform"]),
)
def test_a_mirror_image_is_pushed_alike(walls, pattern):
    one = ik.push(new([3000, 6000], walls), pattern)
    other = ik.push(new([6000, 3000], [it[::-1] for it in walls]), pattern, direction="from_right")
    assert (one.peak, one.target_n2) == pytest.approx((other.peak, other.target_n2), rel=0.01)
    assert one.run.end.name != "NOT_CONVERGED" and one.run.energy_error < 1e-4
    json.dumps(one.to_dict(), allow_nan=False)


@pytest.mark.parametrize(
    ("building", "words"),
    [
        (lambda: ik.example("three-storey"), r"storeys\[0\].column.bars"),
        (ik.example, "is no building"),
        (lambda: old(**{"storeys[2].mass": 2000}), "cannot carry"),
        (lambda: new([5000] * 10, ["T1"] * 50), "takes 1000"),
    ],
)
def test_refusals(building, words):
    with pytest.raises(ik.InputError, match=words):
        ik.push(building())


def test_the_command_and_the_report(run):
    found = json.loads(
        run("push", example_files()["old-3-storey"], "--json", "--pattern", "uniform").stdout
    )
    assert found["peak"] == max(found["base_shear"]) and len(found["storeys"]) == 3
    assert "Storey 1: walls are lost" in run("push", example_files()["old-3-storey"]).stdout
    report = "".join(it.html() for it in ik.report_sections(ik.assess(old())))
    assert all(it in report for it in ("Target by N2", "Open ground storey", "IS 1893"))
