"""Predicted against measured."""

from typing import NamedTuple, TypeAlias

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import NullLocator

from infillkit.core.text import figure
from infillkit.methods.out_of_plane.arch import Arch
from infillkit.render.axes import dress, legend, to_scale
from infillkit.render.marks import box, dot, label, lines, polygons
from infillkit.render.picture import Picture, PlainPicture, blank, constant
from infillkit.render.style import BLUE, CASE, CONCRETE, GREEN, MASONRY, MUTED, ORANGE, tint
from infillkit.studies.validation import Specimen, Validation
from infillkit.views.out_of_plane.pictures import hinge_lines

DRIFT = "peak_drift"  # in place of a method's name: the pushover's drift at the peak
_LOOKS = {
    "solid": (BLUE, "o"), "bare": (GREEN, "s"), "perforated": (ORANGE, "^"),
    "plain": (BLUE, "o"), "other": (ORANGE, "^"),
}  # fmt: skip


class Compared(NamedTuple):
    """One method of a validation, or DRIFT, perhaps with one specimen picked out."""

    validation: Validation
    method: str
    picked: Specimen | None = None

    def point(self, specimen: Specimen) -> tuple[float, float] | None:
        """Measured and predicted, if the specimen has both."""
        measured, predicted = specimen.measured, specimen.predicted.get(self.method)
        if self.method == DRIFT and (drift := specimen.peak_drift):
            measured, predicted = drift.measured or 0, drift.pushover
        return (measured, predicted) if measured and predicted else None

    def points(self) -> dict[str, list[tuple[float, float]]]:
        """Those of all specimens, by their kind."""
        found: dict[str, list[tuple[float, float]]] = {}
        for specimen in self.validation.specimens:
            if point := self.point(specimen):
                found.setdefault(specimen.group, []).append(point)
        return found


_Key: TypeAlias = tuple[tuple[float, float], str, tuple[str, ...]]


def _key(compared: Compared) -> _Key:
    found = compared.points()
    values = np.log10([point for points in found.values() for point in points] or [(1.0, 9.0)])
    ends = np.floor(2 * values.min() - 0.1) / 2, np.ceil(2 * values.max() + 0.1) / 2
    unit = "% drift" if compared.method == DRIFT else compared.validation.unit
    return ends, unit, tuple(sorted(found))


def _axes(ax: Axes, key: _Key) -> None:
    (low, high), unit, groups = key
    dress(ax, f"Measured ({unit})", f"Predicted ({unit})")
    ends = 10.0 ** np.array([low, high])
    ticks = [step * 10.0**power for power in range(int(low) - 1, int(high) + 1) for step in (1, 3)]
    ax.set(xscale="log", yscale="log")
    for axis in (ax.xaxis, ax.yaxis):
        axis.set_ticks(ticks, [figure(tick) for tick in ticks])
        axis.set_minor_locator(NullLocator())
    ax.set(xlim=ends, ylim=ends)
    band = ends / 1.5, ends * 1.5
    ax.fill_between(ends, *band, color=tint(MUTED, 0.15), label="within a factor 1.5")
    ax.plot(ends, ends, color=MUTED, linewidth=1)
    for group in groups:
        colour, marker = _LOOKS[group]
        ax.plot([], [], marker, color=colour, label=group)
    legend(ax, "upper left")


def _points(ax: Axes, compared: Compared) -> None:
    for group, points in compared.points().items():
        (colour, marker), (x, y) = _LOOKS[group], np.transpose(points)
        dot(ax, x, y, colour, marker=marker, ms=7, mew=0.6)
    if compared.picked and (point := compared.point(compared.picked)):
        dot(ax, [point[0]], [point[1]], "none", mec=CASE, ms=16, mew=2)


SCATTER = PlainPicture(
    "Predicted against measured", _key, _axes, _points, (470, 420), (56, 14, 12, 40)
)


def _tested_wall(ax: Axes, wall: Arch) -> None:
    """Only the clear size of a test's wall is known."""
    length, height = float(wall.l), float(wall.h)
    rim = 0.08 * height
    to_scale(ax, -rim, -3 * rim, length + rim, height + rim)
    shapes = [box(-rim, -rim, length + rim, height + rim), box(0, 0, length, height)]
    polygons(ax, shapes, [CONCRETE, MASONRY], MUTED)
    lines(ax, hinge_lines(length, height, str(wall.gap)), CASE, 2, zorder=3)
    words = f"{length:g} × {height:g} mm", wall.gap != "none" and f"gap: {wall.gap}", wall.opening
    label(ax, length / 2, -2.2 * rim, ", ".join(word for word in words if word))


TESTED_WALL = Picture("The tested wall", constant, blank, _tested_wall, (270, 150), (2, 2, 2, 2))
