"""The shipped out-of-plane specimens, and each model's record on them.

A row counts when its quality is "ok": doubtful rows and lower bounds are left out. The ten models
are judged on the plain walls, and the recommended rule on those and, separately, on the others.
"""

from functools import cache
from typing import NamedTuple

from infillkit.core.equation import Sheet
from infillkit.core.record import Record, record_of
from infillkit.data import read_csv
from infillkit.methods.out_of_plane.arch import Arch, Support, rectangular_support
from infillkit.methods.out_of_plane.models import DISPLACEMENTS, MODELS, Model, recommended

_GAPS = {"4_sides": "none", "top_gap": "top", "side_gaps": "sides"}


class Specimen(NamedTuple):
    id: str
    campaign: str
    wall: Arch
    capacity: float
    displacement: float | None
    plain: bool
    quality: str
    note: str


def _section(name: str) -> Support:
    for row in read_csv("steel_sections.csv"):
        if row["section"] == name:
            return Support(float(row["second_moment"]), float(row["torsion_constant"]))
    width, depth = map(float, name.split("x"))
    return rectangular_support(depth, width)


def _specimen(row: dict[str, str]) -> Specimen:
    opening, ratio = row["opening_type"], float(row["opening_ratio"])
    wall = Arch(
        t=float(row["t_mm"]),
        h=float(row["h_mm"]),
        l=float(row["l_mm"]),
        f_m=float(row["f_m_MPa"]),
        E_m=float(row["E_m_MPa"]),
        E=float(row["E_frame_MPa"]),
        column=_section(row["column"]),
        beam=_section(row["beam"]),
        gap=_GAPS[row["boundary"]],
        opening=None if opening == "none" else opening,
        opening_ratio=ratio,
        door_ratio=ratio if opening == "door" else 0.0,
        drift=float(row["prior_drift_pct"]),
    )
    return Specimen(
        id=row["id"],
        campaign=row["campaign"],
        wall=wall,
        capacity=float(row["capacity_kPa"]),
        displacement=float(row["displacement_mm"]) if row["displacement_mm"] else None,
        plain=row["plain"] == "1",
        quality=row["quality"],
        note=row["note"],
    )


@cache
def specimens() -> list[Specimen]:
    """Every row of Anić (2022), Table 2.16, with its capacity in kPa and its displacement in mm."""
    return list(map(_specimen, read_csv("out_of_plane_specimens.csv")))


def sound(plain_only: bool) -> list[Specimen]:
    """The specimens that count. A plain wall has no gap, opening, damage or bars."""
    return [it for it in specimens() if it.quality == "ok" and (it.plain or not plain_only)]


def _record(model: Model, measured: str) -> Record | None:
    tests = [it for it in sound(True) if getattr(it, measured) and not model.reason(it.wall)]
    return record_of(float(model.value(it.wall, Sheet())) / getattr(it, measured) for it in tests)


@cache
def model_records() -> dict[str, Record | None]:
    """Each model's record on the capacity."""
    return {name: _record(model, "capacity") for name, model in MODELS.items()}


@cache
def displacement_records() -> dict[str, Record | None]:
    """Each model's record on the displacement at the peak."""
    return {name: _record(model, "displacement") for name, model in DISPLACEMENTS.items()}


@cache
def recommended_record(plain: bool) -> Record:
    """The recommended rule's record on the plain walls, or on the others."""
    tests = [it for it in sound(False) if it.plain == plain]
    record = record_of(float(recommended(it.wall, Sheet()).capacity) / it.capacity for it in tests)
    assert record is not None
    return record


@cache
def tested_range(name: str) -> tuple[float, float]:
    """The least and the most that the specimens have of one of an arch's numbers."""
    values = [getattr(it.wall, name) for it in sound(False)]
    return min(values), max(values)
