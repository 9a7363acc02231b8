"""The ten arching models applied to a wall, each within its limits. Any number may be an array."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple, TypeAlias

import numpy as np

from infillkit.core.equation import Sheet
from infillkit.core.types import Mask, Real
from infillkit.methods.out_of_plane import equations as laws
from infillkit.methods.out_of_plane.arch import Arch, Support

_LIGHTEST = 0.01  # kN/m³; a wall that is given no weight must still have a capacity
Limits: TypeAlias = list[tuple[Mask, str]]  # where a model fails to apply, and why


def _two_way(
    wall: Arch, sheet: Sheet, title: str, c: float, t: Real, torsion: bool, cap: Real
) -> Real:
    def restraint(support: Support, length: Real, title: str, symbol: str) -> Real:
        I, J = support.second_moment, support.torsion_constant if torsion else 0.0
        return sheet(laws.restraint, wall.E, I, J, t, length, cap, title=title, symbol=symbol)

    A = restraint(wall.column, wall.h, "Columns' restraint", "A")
    B = restraint(wall.beam, wall.l, "Beams' restraint", "B")
    A, B = np.where(wall.free_sides, 0.0, A)[()], np.where(wall.free_top, 0.0, B)[()]
    return sheet(laws.two_way, c, wall.f_m, t, A, B, wall.l, wall.h, title=title)


def _dawe_seah(wall: Arch, sheet: Sheet) -> Real:
    cap = np.where(wall.free_top, 75.0, 50.0)[()]
    return _two_way(wall, sheet, "Dawe and Seah", 0.8, wall.t, torsion=True, cap=cap)


def _flanagan_bennett(wall: Arch, sheet: Sheet) -> Real:
    t = np.minimum(wall.t, wall.h / 8)
    return _two_way(wall, sheet, "Flanagan and Bennett", 0.73, t, torsion=False, cap=50)


def _tabulated(table: dict[int, float], s: Real) -> Real:
    return np.interp(s, list(table), list(table.values()))


def _angel(wall: Arch, sheet: Sheet) -> Real:
    least = np.minimum(wall.column.second_moment, wall.beam.second_moment)
    R_2 = sheet(laws.frame_factor, wall.E, least)
    return sheet(laws.angel, wall.f_m, _tabulated(laws.ANGEL_LAMBDA, wall.s), R_2, wall.s)


def _steel(wall: Arch, sheet: Sheet) -> Real:
    area = np.where(wall.free_top, 0.0, wall.bar_area)[()]
    if not np.count_nonzero(area):
        return 0.0
    return sheet(laws.reinforcement, wall.t, area, wall.bar_strength, wall.l, wall.h)


def _moghaddam(wall: Arch, sheet: Sheet) -> Real:
    I_b = wall.beam.second_moment
    k = sheet(laws.support_flexibility, wall.E_m, wall.t, wall.l, wall.E, I_b, wall.h)
    crushes = k * wall.f_m * wall.s**2 / wall.E_m <= 0.425
    crushing = sheet(laws.arch_crushing, wall.f_m, wall.s, k, wall.E_m) if np.any(crushes) else 0
    snapping = sheet(laws.arch_instability, wall.E_m, k, wall.s) if not np.all(crushes) else 0
    return np.where(crushes, crushing, snapping)


def _crushing_displacement(wall: Arch) -> Real:
    return laws.crushing_displacement(wall.t, wall.f_m, wall.E_m, wall.h)


def _klingner(wall: Arch, sheet: Sheet) -> Real:
    x_v = sheet(laws.crushing_displacement, wall.t, wall.f_m, wall.E_m, wall.h, symbol="x_v")
    x_h = sheet(laws.crushing_displacement, wall.t, wall.f_m, wall.E_m, wall.l, symbol="x_h")
    M_v = sheet(laws.strip_moment, wall.f_m, wall.t, x_v, symbol="M_v")
    M_h = sheet(laws.strip_moment, wall.f_m, wall.t, x_h, symbol="M_h")
    return sheet(laws.klingner, M_v, M_h, x_v, x_h, wall.h, np.maximum(wall.l, wall.h))


def _arches(wall: Arch) -> Limits:
    return [(wall.gap == "both", "needs two opposite supports")]


def _bounded(wall: Arch) -> Limits:
    return [(wall.gap != "none", "needs contact on four sides")]


def _wide(wall: Arch) -> Limits:
    return [*_bounded(wall), (wall.l < wall.h, "needs a panel at least as long as high")]


def _vertical(wall: Arch, low: float = 0, high: float = np.inf) -> Limits:
    return [
        (wall.free_top, "needs contact at the top"),
        (wall.s < low, f"needs h/t of at least {low:g}"),
        (wall.s > high, f"needs h/t of at most {high:g}"),
    ]


def _snaps(wall: Arch) -> Limits:
    return [(_crushing_displacement(wall) >= wall.t, "the arch snaps before it crushes")]


class Model(NamedTuple):
    title: str
    verification: str  # how far its formula was checked
    value: Callable[[Arch, Sheet], Real]
    limits: Callable[[Arch], Limits]

    def reason(self, wall: Arch) -> str | None:
        """Why it does not apply to a single wall."""
        return next((why for fails, why in self.limits(wall) if fails), None)

    def where_it_applies(self, wall: Arch) -> Real:
        """Its value, and NaN outside its limits."""
        value = self.value(wall, Sheet())
        for fails, _ in self.limits(wall):
            value = np.where(fails, np.nan, value)
        return value


# fmt: off
MODELS = {
    "ricci": Model("Ricci", "checked", lambda w, sheet: sheet(laws.ricci, w.f_m, w.t, w.h), _wide),
    "dawe_seah": Model("Dawe and Seah", "checked", _dawe_seah,
                       lambda w: [(w.free_sides, "needs contact at the sides")]),
    "flanagan_bennett": Model("Flanagan and Bennett", "checked", _flanagan_bennett, _arches),
    "angel": Model("Angel", "partly checked", _angel, lambda w: _vertical(w, 5, 35)),
    "fema_356": Model(
        "FEMA 356", "checked",
        lambda w, sheet: sheet(laws.fema_356, w.f_m, _tabulated(laws.FEMA_LAMBDA, w.s), w.s),
        lambda w: _vertical(w, 5, 25)),
    "en_1996": Model(
        "EN 1996-1-1", "checked", lambda w, sheet: sheet(laws.en_1996, w.f_m, w.t, w.span),
        lambda w: [*_arches(w), (w.span > 20 * w.t, "needs a span of at most 20 t")]),
    "drysdale_hamid": Model(
        "Drysdale and Hamid", "checked",
        lambda w, sheet: sheet(laws.drysdale_hamid, w.f_m, w.t, w.h, w.l), _bounded),
    "morandi": Model(
        "Morandi", "checked",
        lambda w, sheet: sheet(laws.morandi, w.f_m, w.s, _steel(w, sheet)), _vertical),
    "moghaddam_goudarzi": Model("Moghaddam, Goudarzi", "doubtful", _moghaddam, _vertical),
    "klingner": Model("Klingner", "doubtful", _klingner, lambda w: _wide(w) + _snaps(w)),
}
DISPLACEMENTS = {
    "fema_273": Model(
        "FEMA 273", "checked",
        lambda w, sheet: sheet(laws.peak_displacement, w.h, np.minimum(w.s, 22.3), 0.002,
                               title="Displacement at the peak, FEMA 273"),
        lambda w: _vertical(w, high=22.3)),
    "flanagan_bennett": Model(
        "Flanagan and Bennett", "checked",
        lambda w, sheet: sheet(laws.peak_displacement, w.h, np.minimum(w.s, 31.6), 0.001,
                               title="Displacement at the peak, Flanagan"),
        lambda w: _vertical(w, high=31.6)),
    "klingner": Model("Klingner", "doubtful", lambda w, _: _crushing_displacement(w),
                      lambda w: _vertical(w) + _snaps(w)),
}
# fmt: on


def _drift(wall: Arch) -> Real:
    return np.maximum(wall.drift, 1e-9)  # the power laws have no value at zero


def _angel_damage(wall: Arch, sheet: Sheet) -> Real:
    cracking = wall.drift_limits.operational
    drift = np.where(wall.drift >= cracking, wall.drift, 0.0)[()]
    return sheet(laws.angel_damage, np.clip(wall.s, 5, 35), drift, cracking)


def _morandi_damage(wall: Arch, sheet: Sheet) -> Real:
    damaged, lost, left = laws.MORANDI[wall.reinforcement]
    if np.all(wall.drift > lost):
        source = "past d_u of Table 2.18"
        return sheet.note("Damage factor, Morandi", "R", 0 * wall.drift, "", source)
    return np.where(wall.drift <= lost, sheet(laws.morandi_damage, wall.drift, damaged, left), 0.0)


def _di_domenico_damage(wall: Arch, sheet: Sheet) -> Real:
    return sheet(laws.di_domenico_damage, wall.l, wall.h, wall.s, _drift(wall))


# fmt: off
DAMAGE = {
    "ricci": Model("Ricci", "unchecked",
                   lambda w, sheet: sheet(laws.ricci_damage, w.height / w.t, _drift(w)),
                   lambda w: []),
    "di_domenico": Model(
        "Di Domenico", "unchecked", _di_domenico_damage,
        lambda w: [(laws.di_domenico_damage(w.l, w.h, w.s, 1.0) <= 0, "the panel is too long")]),
    "angel": Model("Angel", "checked", _angel_damage,
                   lambda w: _vertical(replace(w, gap="none"), 5, 35)),
    "morandi": Model("Morandi", "partly checked", _morandi_damage, lambda w: []),
}
# fmt: on


class Recommended(NamedTuple):
    capacity: Real
    gap: Real  # the factors in it
    opening: Real
    damage: Real
    bias: Real


def recommended(wall: Arch, sheet: Sheet) -> Recommended:
    """Ricci's value, times factors of at most 1 for a gap, an opening and damage.

    A wall that cannot arch either way has only its own weight to hold it.
    """
    stands_free, weight = wall.gap == "both", np.maximum(wall.unit_weight, _LIGHTEST)
    if isinstance(wall.gap, str) and stands_free:
        return Recommended(sheet(laws.overturning, weight, wall.t, wall.height), 1.0, 1.0, 1.0, 1.0)
    plain = sheet(laws.ricci, wall.f_m, wall.t, wall.h, title="Ricci, with t and h in metres")
    gap: Real = 1.0
    opening: Real = 1.0
    damage: Real = 1.0
    bias: Real = 1.0
    if np.count_nonzero(has_gap := wall.gap != "none"):
        full = _dawe_seah(replace(wall, gap="none"), Sheet())
        gap = sheet(laws.gap_factor, _dawe_seah(wall, Sheet()), full)
    if wall.opening:
        windows = wall.opening_ratio - wall.door_ratio
        opening = sheet(laws.opening_factor, windows, wall.door_ratio)
    if np.count_nonzero(wall.drift):
        damage = DAMAGE["ricci"].value(wall, sheet)
    # Damage counts in full once the wall has cracked, so that a slight drift makes no jump.
    cracked = np.minimum(wall.drift / wall.drift_limits.operational, 1)
    if np.count_nonzero(impaired := np.where(has_gap | bool(wall.opening), 1.0, cracked)[()]):
        bias = sheet(laws.bias_factor, impaired)
    capacity = sheet(laws.recommended, plain, _steel(wall, sheet), gap, opening, damage, bias)
    if np.count_nonzero(wall.free_top):  # a low wall's weight may hold more than its arch
        by_weight = sheet(laws.overturning, weight, wall.t, wall.height)
        with_arch = np.where(wall.free_top, np.maximum(capacity, by_weight), capacity)
        capacity = np.where(stands_free, by_weight, with_arch)[()]
    return Recommended(capacity, gap, opening, damage, bias)
