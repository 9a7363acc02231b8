"""Whether a bay is like the one frame that the load-angle curves were fitted to."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import numpy as np

from infillkit.core.notices import Notice, caution
from infillkit.core.types import Mask, Real
from infillkit.inputs.bay import Case, axial_ratio, infill_of, wall_of
from infillkit.inputs.examples import example
from infillkit.inputs.wall import CUTS_THROUGH
from infillkit.methods.bare_frame.assess import bare_capacity
from infillkit.methods.load_angle.curves import has_gap
from infillkit.methods.load_angle.equations import RATIO_RANGE

# Each measure over the studied frame's. Within these, the virtual test's own k changes by less than
# 10%; it was not run at a higher axial load. See docs/methods/own-k.md.
_ALIKE = {"strength": (0.75, 1.25), "shape": (0.72, 1.45), "axial": (0.25, 2.7)}
_SQUARE = 0.06  # likewise, the difference between a column's sides


class _Measures(NamedTuple):
    strength: Real  # of the wall, relative to the frame's
    shape: Real
    axial: Real


def _measures(case: Case, bare: Real) -> _Measures:
    wall = infill_of(case)
    strength = wall.strength * wall.thickness * case.clear_length / 1000 / bare
    return _Measures(strength, case.clear_length / case.clear_height, axial_ratio(case))


@cache
def _studied() -> _Measures:
    osijek = example("osijek-solid")
    return _measures(osijek, bare_capacity(osijek))


def differences(case: Case, bare: Real) -> dict[str, Mask]:
    """Where the bay differs, in each respect. `bare` is its bare frame's capacity in kN."""
    oblong = abs(case.column.width / case.column.depth - 1) > _SQUARE
    found: dict[str, Mask] = {"columns": (case.load.angle > 0) & oblong}
    if case.infill:
        wall = wall_of(case)
        too_open = np.round(wall.opening_ratio, 12) > RATIO_RANGE[1]
        wall_counts = np.logical_not(has_gap(wall) | too_open)
        unusual = (len(wall.openings) > 1) | (wall.open_length > CUTS_THROUGH)
        found["openings"] = wall_counts & unusual
        measures = _measures(case, bare)
        for name, (low, high) in _ALIKE.items():
            own, other = getattr(measures, name), getattr(_studied(), name)
            found[name] = wall_counts & ((own < other * low) | (own > other * high))
    return found


def likeness_notices(case: Case, bare: float) -> Iterator[Notice]:
    """A warning for each respect in which the bay differs."""
    differs = differences(case, bare)
    if differs.pop("columns"):
        outcome = "too high" if case.column.width < case.column.depth else "too low"
        yield caution(
            "extrapolated",
            f"k was fitted to square columns, and these are {case.column.depth:g} x "
            f"{case.column.width:g} mm. Towards 90° the capacity is probably {outcome}.",
        )
    if not differs:
        return
    if differs["openings"]:
        yield caution(
            "extrapolated",
            "k was fitted to walls with one door or window of usual shape. These openings count "
            "only by their area and its centre, and the error of that is unknown.",
        )
    own, studied = _measures(case, bare), _studied()
    relative = own.strength / studied.strength
    if differs["strength"]:
        low, high = _ALIKE["strength"]
        yield caution(
            "extrapolated",
            f"Relative to its frame, this wall is {relative:.2g} times as strong as the one that k "
            f"was fitted to (alike: {low} to {high}). k knows nothing of the wall's "
            f"strength, so the capacity is probably too {'high' if relative < 1 else 'low'}.",
        )
    if differs["shape"]:
        yield caution(
            "extrapolated",
            f"The panel's length over its height is {own.shape:.2f}; k was fitted at "
            f"{studied.shape:.2f} only. The capacity is probably too "
            f"{'high' if own.shape < studied.shape else 'low'}.",
        )
    if differs["axial"]:
        yield caution(
            "extrapolated",
            f"The columns' axial load ratio is {own.axial:.2f}; k was fitted at "
            f"{studied.axial:.2f} only, and its error here is unknown.",
        )
