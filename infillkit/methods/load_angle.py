"""The equations and tables of Anić (2022), chapter 10: capacity under a drift at an angle."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from infillkit.data import read_csv
from infillkit.methods.equation import equation
from infillkit.model.section import Real

THESIS = "Anić (2022)"
RATIO_RANGE = (0.1, 0.3)
# Table 10.3. "Left" is a load that arrives on the side of the wider pier.
COEFFICIENTS = {
    "centric door": (1.29, 0.071),
    "centric window": (1.30, 0.075),
    "eccentric door, left": (1.30, 0.065),
    "eccentric door, right": (1.24, 0.070),
    "eccentric window, left": (1.27, 0.070),
    "eccentric window, right": (1.23, 0.070),
}
FAILED_RUN = "EW(0.2r)"


@equation("Opening ratio", "beta", "", f"{THESIS}, Table 10.1")
def opening_ratio(l_o: Real, h_o: Real, l_w: Real, h_w: Real) -> Real:
    return l_o * h_o / (l_w * h_w)


@equation("Coefficient with an opening", "k_o", "", f"{THESIS}, Eq. 10.10")
def k_opening(a: Real, b: Real, alpha: Real, beta: Real) -> Real:
    return a + b * beta * (1 - np.exp(-0.05 * alpha * (beta - 1)))


@equation("Coefficient of a solid infill", "k_i", "", f"{THESIS}, Eq. 10.11, sign corrected")
def k_solid(alpha: Real) -> Real:
    return 1.53 + 0.0003 * (1 - np.exp(0.085 * alpha))


@equation("Monomolecular curve", "k", "", f"{THESIS}, Eq. 10.8")
def monomolecular(alpha: Real, c_1: Real, c_2: Real, c_3: Real) -> Real:
    return c_1 - c_2 / c_3 * (1 - np.exp(-c_3 * alpha))


@equation("Coefficient of the bare frame", "k_b", "", f"{THESIS}, Eq. 10.8; capped here")
def at_most_one(k: Real) -> Real:
    return np.minimum(k, 1)


@equation("Capacity at the load angle", "V_R", "kN", f"{THESIS}, Eq. 10.3")
def capacity(k: Real, V_bare: Real) -> Real:
    return k * V_bare


@dataclass(frozen=True)
class StudiedModel:
    """One of the 20 finite-element models."""

    name: str
    family: str  # "bare", "solid" or a row of COEFFICIENTS
    opening_ratio: float
    constants: tuple[float, float, float]  # of its fitted curve, Table 10.2
    angles: tuple[float, ...]
    points: tuple[float, ...]  # its k at those angles: recovered, so approximate


def k_bare(alpha: Real) -> Real:
    return at_most_one(monomolecular(alpha, *studied_models()["BF"].constants))


@cache
def studied_models() -> dict[str, StudiedModel]:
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
        points = tuple((k / (1 + error)).tolist())
        constants = float(row["c1"]), float(row["c2"]), float(row["c3"])
        models[name] = StudiedModel(name, family, ratio, constants, tuple(angles.tolist()), points)
    return models


def models_of(family: str) -> list[StudiedModel]:
    """The sound models behind one row of coefficients."""
    models = studied_models().values()
    return [model for model in models if model.family == family and model.name != FAILED_RUN]


def _family(name: str) -> str:
    if name in ("BF", "FI"):
        return "bare" if name == "BF" else "solid"
    kind = "door" if name[1] == "D" else "window"
    if name[0] == "C":
        return f"centric {kind}"
    return f"eccentric {kind}, {'left' if name[-2] == 'l' else 'right'}"
