"""What the package keeps of the in-plane tests: the fit, its range, and each method's record."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from infillkit.core.equation import Sheet
from infillkit.core.record import Record
from infillkit.core.types import Mask, Real, Word
from infillkit.data import read_toml
from infillkit.inputs.bay import Case, axial_ratio, openings_of, wall_of
from infillkit.inputs.wall import Wall
from infillkit.methods.bare_frame.assess import frame_values

CLOSES_IN_TIME = 0.5  # drift in percent; our own rule, at about half of a frame's yield drift
MEASURES = {
    "diagonal_strength": "masonry's diagonal strength in MPa",
    "closing_drift": "drift in percent at which the gaps close",
    "open_length": "openings' share of the wall's length",
    "wall_strength": "masonry's strength in MPa",
    "shape": "panel's length over its height",
    "axial_ratio": "columns' axial load ratio",
    "concrete_strength": "concrete's strength in MPa",
    "wall_height": "wall's clear height in mm",
    "opening_ratio": "opening ratio",
    "beam_strength": "beam's moment capacity over the column's, up to 1",
}


class BayKind(Word):
    BARE = "bare"
    SOLID = "solid"
    PERFORATED = "perforated"


def fitted() -> dict[str, Any]:
    """The file that `infillkit validate --refit` writes."""
    return read_toml("in_plane_fit.toml")


def kind_of(case: Case) -> BayKind:
    """The kind of test that a bay is compared with."""
    if case.infill is None:
        return BayKind.BARE
    return BayKind.PERFORATED if openings_of(case) else BayKind.SOLID


def bears_in_time(wall: Wall) -> Mask:
    """Whether any gaps at its sides close soon enough for the wall to add to the frame's peak."""
    return wall.closing_drift <= CLOSES_IN_TIME


def records_for(case: Case) -> dict[str, Record]:
    """Each in-plane method's record on tests of this kind of bay, where there are any."""
    kind = kind_of(case)
    # These two answer for another bay than the case: one without its wall, one without its opening.
    stand_ins = {"bare_frame": BayKind.BARE}
    if kind is BayKind.PERFORATED:
        stand_ins["mechanisms"] = BayKind.SOLID
    every = fitted()["records"]
    found = {name: kinds.get(stand_ins.get(name, kind)) for name, kinds in every.items()}
    return {name: Record(**record) for name, record in found.items() if record}


def measures_of(case: Case) -> dict[str, Real]:
    """The numbers by which a bay is within the range of the tests, or not. See MEASURES."""
    frame = frame_values(case, Sheet())
    found: dict[str, Real] = {
        "shape": case.clear_length / case.clear_height,
        "axial_ratio": axial_ratio(case),
        "concrete_strength": case.concrete.strength,
        "beam_strength": np.minimum((frame.sagging + frame.hogging) / (2 * frame.column), 1),
    }
    if case.infill:
        wall = wall_of(case)
        found |= {
            "wall_strength": wall.infill.strength,
            "diagonal_strength": wall.infill.diagonal_strength,
            "wall_height": wall.clear_height,
            "opening_ratio": wall.opening_ratio,
            "open_length": wall.open_length,
            "closing_drift": wall.closing_drift,
        }
    return found


def outside_range(measures: Mapping[str, Real]) -> dict[str, Mask]:
    """Where each measure lies outside the tests."""
    found = {}
    for name, value in measures.items():
        low, high = fitted()["ranges"][name]
        found[name] = (value < low) | (value > high)
    return found


def drift_record_for(case: Case) -> Record | None:
    """The record of the pushover's drift at the peak, on tests of this kind of bay."""
    record = fitted()["drift_records"].get(kind_of(case))
    return Record(**record) if record else None
