"""Anić (2022), section 2.8, in its recovered forms, and EN 1998-1."""

from dataclasses import replace

import numpy as np
import pytest

from infillkit.core.equation import Sheet
from infillkit.core.record import record_of
from infillkit.inputs.site import GROUNDS
from infillkit.methods import seismic
from infillkit.methods.out_of_plane import equations as laws
from infillkit.methods.out_of_plane.arch import rectangular_support
from infillkit.methods.out_of_plane.models import DAMAGE, DISPLACEMENTS, MODELS
from infillkit.methods.out_of_plane.specimens import model_records, specimens

WALLS = {it.id: it.wall for it in specimens()}
CHECK_VALUES = {  # kPa, for IF-ND and Inf_02
    "ricci": (97.10, 6.50),
    "dawe_seah": (51.95, 2.43),
    "flanagan_bennett": (46.84, 2.21),
    "angel": (91.54, 2.29),
    "fema_356": (32.04, 0.81),
    "en_1996": (75.91, 2.25),
    "drysdale_hamid": (24.40, 0.41),
    "morandi": (54.65, 1.62),
    "moghaddam_goudarzi": (61.29, 1.87),
    "klingner": (109.73, 3.00),
}


@pytest.mark.parametrize("name", CHECK_VALUES)
def test_capacities(name):
    walls = WALLS["IF-ND"], WALLS["Inf_02"]
    if name == "angel":  # its values are for a stiff frame, where R2 is 1
        walls = (replace(wall, E=1e9) for wall in walls)
    found = [float(MODELS[name].where_it_applies(wall)) for wall in walls]
    assert found == pytest.approx(CHECK_VALUES[name], abs=0.00501)


def test_top_gap_displacements_and_mays():
    assert MODELS["dawe_seah"].value(WALLS["IF-RC-TG"], Sheet()) == pytest.approx(17.97, abs=0.005)
    found = [model.value(WALLS["IF-ND"], Sheet()) for model in DISPLACEMENTS.values()]
    assert found == pytest.approx([11.39, 11.01, 6.44], abs=0.005)
    assert laws.mays(laws.MAYS["central door"], 0.1738) == pytest.approx(1.24, abs=0.005)


@pytest.mark.parametrize(
    ("drift", "printed"),
    [
        (0.2, [0.997, 0.946, 0.888, 0.829, 0.776, 0.735, 0.716]),
        (0.4, [0.994, 0.894, 0.789, 0.688, 0.602, 0.540, 0.512]),
        (0.19, [1] * 7),
    ],
    ids=["moderate", "severe", "uncracked"],
)
def test_angels_r1(drift, printed):
    wall = replace(WALLS["IF-ND"], h=90.0 * np.arange(5, 36, 5), drift=drift)
    assert DAMAGE["angel"].where_it_applies(wall) == pytest.approx(printed, abs=0.000501)


def test_riccis_damage_factor():
    names = ("2", "3", "19", "Inf_03", "IF-D1", "IF-RC-ID", "IF-D2")
    found = [DAMAGE["ricci"].value(WALLS[name], Sheet()) for name in names]
    assert found == pytest.approx([0.50, 0.73, 0.79, 0.82, 0.96, 0.50, 0.27], abs=0.005)


@pytest.mark.parametrize(
    ("kind", "left"), [("none", [1, 0.6, 0.2, 0]), ("mesh", [1, 0.82, 0.4, 0.4])]
)
def test_morandis_table_2_18(kind, left):
    wall = replace(WALLS["IF-ND"], drift=np.array([0, 0.15, 1, 1.01]), reinforcement=kind)
    assert DAMAGE["morandi"].where_it_applies(wall) == pytest.approx(left)


def test_riccis_record_on_the_13_plain_specimens():
    plain = [it for it in specimens() if it.plain]
    record = record_of(MODELS["ricci"].value(it.wall, Sheet()) / it.capacity for it in plain)
    assert (record.count, record.median, record.scatter) == pytest.approx(
        (13, 1.05, 0.35), abs=0.005
    )
    assert (len(specimens()), model_records()["ricci"].count) == (
        42,
        12,
    )


@pytest.mark.parametrize("gap", ["none", "top", "sides"])
def test_all_of_table_2_21_gives_a_positive_number_or_a_reason(gap):
    ranges = [np.linspace(*ends, 13) for ends in ((5, 35), (0.5, 3), (50, 500), (1, 35), (0, 3))]
    s, shape, size, f_m, drift = np.meshgrid(*ranges, sparse=True)
    member = rectangular_support(size, size)
    changes = {"h": 90 * s, "l": 90 * s * shape, "f_m": f_m, "E_m": 1000 * f_m, "drift": drift}
    wall = replace(WALLS["IF-ND"], column=member, beam=member, gap=gap, **changes)
    for model in (*MODELS.values(), *DISPLACEMENTS.values(), *DAMAGE.values()):
        value, excused = model.value(wall, Sheet()), False
        for fails, _ in model.limits(wall):
            excused = excused | fails
        assert np.all(np.isfinite(value)) and np.isrealobj(value)
        assert np.all(excused | (value > 0) | ((value == 0) & (model is DAMAGE["morandi"])))


def test_en_1998():
    assert seismic.wall_acceleration(0.25, 1.15, 0.875, 1, 0.2, 1) == pytest.approx(0.842, abs=5e-4)
    assert seismic.wall_acceleration(0.25, 1.15, 0, 1, 5, 1) == pytest.approx(0.2875)
    S, *corners = GROUNDS["1"]["C"]
    found = seismic.spectrum(0.25, S, 1, np.array([0.1, 0.4, 1, 3]), *corners)
    assert found == pytest.approx([0.503, 0.719, 0.431, 0.0958], rel=1e-3)
    assert seismic.damping_correction(np.array([5, 40])) == pytest.approx([1, 0.55])
