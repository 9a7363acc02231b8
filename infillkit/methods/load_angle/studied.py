"""The 20 finite-element models of Anić (2022), to which the equations were fitted."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from infillkit.data import read_csv
from infillkit.methods.load_angle.equations import (
    COEFFICIENTS,
    k_opening,
    k_solid,
)

FAILED_RUN = "EW(0.2r)"


@dataclass(frozen=True)
class StudiedModel:
    """One of the 20 finite-element models."""

    name: str
    family: str  # "bare", "solid" or a row of COEFFICIENTS
    opening_ratio: float
    constants: tuple[float, float, float]  # of its fitted curve, Table 10.2
    angles: tuple[float, ...]
    points: tuple[float, ...]  # its k at those angles: recovered, so approximate


@cache
def studied_models() -> dict[str, StudiedModel]:
    """The models by name: BF is the bare frame, FI the solid wall, CD(0.2) a centric door."""
    errors = {row["model"]: row for row in read_csv("anic_equation_errors.csv")}
    models = {}
    for row in read_csv("anic_fitted_curves.csv"):
        name, family = row["model"], _family(row["model"])
        listed = errors.get(name, {})
        ratio = float(listed.get("opening_ratio", 0))
        angles = np.array([float(key) for key in listed if key.isdigit()])
        error = np.array([float(listed[key]) for key in listed if key.isdigit()]) / 100
        row_of = COEFFICIENTS.get(family)
        k = k_opening(*row_of, angles, ratio) if row_of else k_solid(angles)
        # Table 10.4 has the opposite sign to Eq. 10.12; see docs/corrections.md.
        points = tuple(np.divide(k, 1 + error).tolist())
        constants = float(row["c1"]), float(row["c2"]), float(row["c3"])
        models[name] = StudiedModel(name, family, ratio, constants, tuple(angles.tolist()), points)
    return models


def models_of(family: str) -> list[StudiedModel]:
    """The sound models behind one row of coefficients."""
    models = studied_models().values()
    return [model for model in models if model.family == family and model.name != FAILED_RUN]


def _family(name: str) -> str:
    """A name starts with C or E for the place and D or W for the kind, and ends with the side."""
    if name in ("BF", "FI"):
        return "bare" if name == "BF" else "solid"
    kind = "door" if name[1] == "D" else "window"
    if name[0] == "C":
        return f"centric {kind}"
    return f"eccentric {kind}, {'left' if name[-2] == 'l' else 'right'}"
