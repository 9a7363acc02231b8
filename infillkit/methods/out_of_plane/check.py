"""The out-of-plane check of one wall, the same in a bay and in a building."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from infillkit.core.equation import Sheet
from infillkit.core.notices import Notice, caution, danger, note
from infillkit.core.text import figure
from infillkit.core.types import Mask, Real, any_of
from infillkit.core.verdict import Check, Verdict, not_checked
from infillkit.inputs.site import Site
from infillkit.methods import seismic
from infillkit.methods.out_of_plane import equations
from infillkit.methods.out_of_plane.arch import Arch
from infillkit.methods.out_of_plane.models import Recommended, recommended
from infillkit.methods.out_of_plane.specimens import recommended_record, tested_range

OUT_OF_PLANE_CHECK = "out of plane"
_LARGEST_Q = 2  # EN 1998-1 Table 4.4
SLENDER = 15  # h/t above which EN 1998-1 asks for special measures
_MEASURES = {"s": "slenderness", "f_m": "strength", "opening_ratio": "opening ratio"}


class Shaking(NamedTuple):
    """Where a wall stands, in mm and s."""

    site: Site
    level: float  # of the wall's centre
    building_height: float
    building_period: float  # across the wall
    wall_period: float | None = None  # by default that of a pinned strip


class ArchCheck(NamedTuple):
    """In kPa."""

    recommended: Recommended
    low: Real  # that 95% of such walls should exceed
    demand: Real | None


def check_arch(wall: Arch, shaking: Shaking | None, sheet: Sheet) -> ArchCheck:
    """The capacity of one leaf, and the demand on it."""
    found = recommended(wall, sheet)
    low = sheet(equations.lower_value, found.capacity, *_record(is_plain(wall)))
    return ArchCheck(found, low, _demand(wall, shaking, sheet) if shaking else None)


def _record(plain: Mask) -> tuple[Real, Real]:
    """The recommended rule's median and scatter on tests of such walls."""
    if not isinstance(plain, np.ndarray):
        record = recommended_record(bool(plain))
        return record.median, record.scatter
    on_plain, on_others = _record(True), _record(False)
    median, scatter = (np.where(plain, *pair) for pair in zip(on_plain, on_others, strict=True))
    return median, scatter


def _demand(wall: Arch, shaking: Shaking, sheet: Sheet) -> Real:
    site, weight = shaking.site, wall.unit_weight
    T_a: Real | None = shaking.wall_period
    if T_a is None:
        T_a = sheet(seismic.wall_period, wall.span, wall.t, weight, wall.E_m)
        # A wall that rocks has no one period, so it is taken in resonance.
        T_a = np.where(wall.gap == "both", shaking.building_period, T_a)[()]
    place = shaking.level, shaking.building_height, T_a, shaking.building_period
    S_a = sheet(seismic.wall_acceleration, site.ground_acceleration, site.soil_factor, *place)
    return sheet(seismic.wall_pressure, S_a, weight, wall.t, site.wall_behaviour_factor)


def verdict_of(wall: Arch, check: ArchCheck) -> Verdict | None:
    """A wall past its ultimate drift fails, whatever the demand. Else None without a demand."""
    if wall.drift > wall.drift_limits.ultimate:
        return Verdict.FAILS
    if check.demand is None:
        return None
    if check.demand > check.recommended.capacity:
        return Verdict.FAILS
    return Verdict.MARGINAL if check.demand > check.low else Verdict.PASSES


def is_plain(wall: Arch) -> Mask:
    """Whether the wall has no gap, opening, damage or bars."""
    return (wall.gap == "none") & (not wall.opening) & (wall.drift == 0) & (wall.bar_area == 0)


def _is_outside(wall: Arch, measure: str) -> Mask:
    value, (low, high) = getattr(wall, measure), tested_range(measure)
    return (value < low) | (value > high)


def is_untested(wall: Arch) -> Mask:
    """Whether the wall lies outside the range of the tests."""
    outside = any_of(_is_outside(wall, measure) for measure in _MEASURES)
    return outside | (wall.bar_area > 0) | (wall.gap == "both") | (wall.height < wall.h - 1)


def is_slender(wall: Arch) -> Mask:
    """Whether EN 1998-1 asks for special measures against falling out."""
    return wall.height > SLENDER * wall.t


def arch_notices(wall: Arch) -> Iterator[Notice]:
    """The limits of the recommended rule that this wall meets."""
    if is_slender(wall):
        yield danger(
            "slender_wall",
            f"The wall's height over its thickness is {wall.height / wall.t:.1f}. Above {SLENDER}, "
            "EN 1998-1 asks for special measures against falling out, such as mesh or posts.",
        )
    if wall.drift > (lost := wall.drift_limits.ultimate):
        yield danger(
            "wall_lost",
            f"The in-plane drift, {wall.drift:.2f}%, is past the wall's ultimate {lost:g}%. It may "
            "have no out-of-plane capacity left, whatever the formula gives.",
        )
    if wall.gap == "both":
        yield caution(
            "stands_free",
            "The wall can arch neither to the beam nor between the columns. Only its weight is "
            "counted, and no test stands behind that.",
        )
    else:
        yield from _rule_notices(wall)


def _rule_notices(wall: Arch) -> Iterator[Notice]:
    if wall.bar_area > 0:
        yield caution(
            "untested_bars",
            "No test here stands behind the share of the wall's bars. It presumes that they are "
            "anchored and yield.",
        )
    for measure, words in _MEASURES.items():
        if _is_outside(wall, measure):
            low, high = (figure(end, 2) for end in tested_range(measure))
            yield caution(
                "extrapolated",
                f"The wall's {words}, {figure(getattr(wall, measure), 3)}, is outside the {low} to "
                f"{high} of the out-of-plane tests, so its capacity is extrapolated.",
            )
    if wall.l < wall.h:
        yield note(
            "narrow_wall",
            "Ricci's formula is for panels at least as long as high. This one is narrower, and "
            "its shorter arch between the columns is not credited, so the value is probably low.",
        )
    if wall.gap != "none":
        yield caution(
            "few_tests",
            f"Nothing holds the wall at its {wall.gap}. The out-of-plane factor for that is our "
            "own rule, and rests on three tests of walls with a gap.",
        )
    if wall.opening == "door":
        text = "The out-of-plane factor for a door is our own rule, and rests on one test."
        yield caution("few_tests", text)


def site_notices(site: Site | None) -> Iterator[Notice]:
    """The warning that the demand is below the code's, if it is."""
    if site and site.wall_behaviour_factor > _LARGEST_Q:
        yield caution(
            "high_behaviour_factor",
            f"seismic.wall_behaviour_factor is {site.wall_behaviour_factor:g}, above the "
            f"{_LARGEST_Q} that EN 1998-1 allows. The out-of-plane demand is too low.",
        )


def as_check(wall: Arch, found: ArchCheck, site: Site | None) -> Check:
    """The wall's part of the verdict."""
    verdict, capacity = verdict_of(wall, found), figure(found.recommended.capacity, 3)
    state = f"After {wall.drift:.2f}% drift" if wall.drift else "Undamaged"
    if wall.drift > wall.drift_limits.ultimate:
        reason = f"{state} in its plane, the wall may fall out at any shaking."
        return Check(OUT_OF_PLANE_CHECK, Verdict.FAILS, reason)
    if verdict is None or found.demand is None:
        return not_checked(OUT_OF_PLANE_CHECK, "Give the site's seismic.ground_acceleration.")

    said = [
        f"{state}, the wall takes {figure(found.demand, 3)} kPa out of plane. It resists about "
        f"{capacity} kPa, and 95% of such walls at least {figure(found.low, 3)} kPa.",
        *(notice.text for notice in site_notices(site)),
    ]
    if is_slender(wall):
        said.append("It is so slender that EN 1998-1 asks for special measures.")
    if is_untested(wall):
        said.append("It lies outside the range of the tests.")
    return Check(OUT_OF_PLANE_CHECK, verdict, " ".join(said))
