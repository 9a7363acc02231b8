"""What the package keeps of the in-plane tests: the fit, its range, and each method's record."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from infillkit.core.equation import Sheet
from infillkit.core.record import Record
from infillkit.core.types import Mask, Real, Word
from infillkit.data import read_toml
from infillkit.inputs.bay import Case, axial_ratio
from infillkit.methods.bare_frame.assess import frame_values

MEASURES = {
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
    if case.infill is None or case.infill.gap == "sides":
        return BayKind.BARE
    return BayKind.PERFORATED if case.opening else BayKind.SOLID


def records_for(case: Case) -> dict[str, Record]:
    """Each in-plane method's record on tests of this kind of bay, where there are any."""
    kind = kind_of(case)
    # These two answer for another bay than the case: one without its wall, one without its opening.
    stand_ins = {"bare_frame": BayKind.BARE}
    if kind is BayKind.PERFORATED:
        stand_ins["mechanisms"] = BayKind.SOLID
    found = {
        name: kinds.get(stand_ins.get(name, kind)) for name, kinds in fitted()["records"].items()
    }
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
    if case.infill and kind_of(case) is not BayKind.BARE:
        found |= {"wall_strength": case.infill.strength, "wall_height": case.clear_height}
        found["opening_ratio"] = case.opening_ratio
    return found


def outside_range(measures: Mapping[str, Real]) -> dict[str, Mask]:
    """Where each measure lies outside the tests."""
    found = {}
    for name, value in measures.items():
        low, high = fitted()["ranges"][name]
        found[name] = (value < low) | (value > high)
    return found
