"""Predicted against measured."""

from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import NullLocator

from infillkit.model.text import figure
from infillkit.plots import style
from infillkit.plots.picture import Picture
from infillkit.plots.style import BLUE, CASE, GREEN, MUTED, ORANGE, dress, tint
from infillkit.studies.validation import Specimen, Validation

_LOOKS = {
    "solid": (BLUE, "o"), "bare": (GREEN, "s"), "perforated": (ORANGE, "^"),
    "plain": (BLUE, "o"), "other": (ORANGE, "^"),
}  # fmt: skip


class Compared(NamedTuple):
    validation: Validation
    method: str
    picked: Specimen | None = None

    def specimens(self) -> list[Specimen]:
        return [it for it in self.validation.specimens if it.predicted.get(self.method)]


def summary(compared: Compared) -> str:
    title = compared.validation.titles[compared.method]
    records = compared.validation.records.get(compared.method, {})
    said = " ".join(f"On {group} specimens: {it.text()}." for group, it in records.items())
    return f"{title}. {said or 'Too few tests for a record.'}"


def _key(compared: Compared) -> tuple[Any, ...]:
    found = compared.specimens()
    values = np.log10(
        [value or 1 for it in found for value in (it.measured, it.predicted[compared.method])]
        or [1, 9]
    )
    ends = np.floor(2 * values.min() - 0.1) / 2, np.ceil(2 * values.max() + 0.1) / 2
    return ends, compared.validation.unit, tuple(sorted({it.group for it in found}))


def _axes(ax: Axes, key: tuple[Any, ...]) -> None:
    (low, high), unit, groups = key
    dress(ax, f"Measured ({unit})", f"Predicted ({unit})")
    ends = 10.0 ** np.array([low, high])
    ticks = [step * 10.0**power for power in range(int(low) - 1, int(high) + 1) for step in (1, 3)]
    ax.set(xscale="log", yscale="log")
    for axis in (ax.xaxis, ax.yaxis):
        axis.set_ticks(ticks, [figure(tick) for tick in ticks])
        axis.set_minor_locator(NullLocator())
    ax.set(xlim=ends, ylim=ends)
    ax.fill_between(
        ends, ends / 1.5, ends * 1.5, color=tint(MUTED, 0.15), label="within a factor 1.5"
    )
    ax.plot(ends, ends, color=MUTED, linewidth=1)
    for group in groups:
        ax.plot([], [], _LOOKS[group][1], color=_LOOKS[group][0], label=group)
    style.legend(ax, loc="upper left")


def _points(ax: Axes, compared: Compared) -> None:
    for group, (colour, marker) in _LOOKS.items():
        if own := [it for it in compared.specimens() if it.group == group]:
            predicted = [it.predicted[compared.method] for it in own]
            style.dot(
                ax, [it.measured for it in own], predicted, colour, marker=marker, ms=7, mew=0.6
            )
    if (picked := compared.picked) and (value := picked.predicted.get(compared.method)):
        style.dot(ax, [picked.measured], [value], "none", mec=CASE, ms=16, mew=2)


SCATTER = Picture("Predicted against measured", _key, _axes, _points, (470, 420), (56, 14, 12, 40))
