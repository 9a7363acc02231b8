"""The strut's models side by side."""

import numpy as np
from matplotlib.axes import Axes

from infillkit.methods.strut import Strut, law_of
from infillkit.model.case import FIELDS
from infillkit.model.spec import Choice
from infillkit.model.text import figure
from infillkit.plots import style
from infillkit.plots.bars import Bar, bar_picture
from infillkit.plots.bay import BAY
from infillkit.plots.picture import Picture, blank, constant
from infillkit.plots.shapes import polygons
from infillkit.plots.style import BLUE, GREEN, ORANGE, dress, round_up

_LAWS = {
    "bertoldi": ("Bertoldi's strength", BLUE),
    "panagiotakos_fardis": ("Panagiotakos-Fardis", ORANGE),
    "elastic_plastic": ("elastic-plastic", GREEN),
}


def summary(strut: Strut) -> str:
    widths = strut.widths.values()
    return (
        f"The wall acts as a strut {strut.width:.0f} mm wide ({law_of(strut.model).title}; the six "
        f"models give {min(widths):.0f} to {max(widths):.0f} mm), and carries up to "
        f"{figure(strut.strength)} kN ({_LAWS[strut.law][0]})."
    )


def _bars(values: dict[str, float], chosen: str) -> list[Bar]:
    return [Bar(law_of(k).title.partition(",")[0], v, k == chosen) for k, v in values.items()]


def _factors(strut: Strut) -> list[Bar]:
    if strut.opening_factors:
        return _bars(strut.opening_factors, strut.case.analysis.opening_factor)
    spec = FIELDS["analysis.opening_factor"]
    assert isinstance(spec, Choice)
    return [Bar(law_of(name).title, None, missing="no opening") for name in sorted(spec.options)]


def _backbone_limits(strut: Strut) -> tuple[float, float, str]:
    highest = max(load for points in strut.backbones.values() for _, load in points)
    last = strut.backbone[-1][0] or strut.case.frame.height / 100
    return round_up(1.1 * last), round_up(1.05 * highest), strut.law


def _backbone_axes(ax: Axes, key: tuple[float, float, str]) -> None:
    dress(ax, "Displacement (mm)", "Wall's load (kN)", "Backbone")
    ax.set(xlim=(0, key[0]), ylim=(0, key[1]))
    ax.locator_params(nbins=5)
    for law, (name, colour) in _LAWS.items():
        ax.plot([], [], color=colour, label=name + " (used)" * (law == key[2]))
    style.legend(ax, loc="upper left", bbox_to_anchor=(1, 1))


def _backbones(ax: Axes, strut: Strut) -> None:
    for law, points in strut.backbones.items():
        x, y = np.transpose([*points, (max(ax.get_xlim()[1], points[-1][0]), points[-1][1])])
        ax.plot(x, y, color=_LAWS[law][1], linewidth=3 if law == strut.law else 1.2)


def _on_the_bay(ax: Axes, strut: Strut) -> None:
    case = strut.case
    BAY.marks(ax, case)
    length, height = case.clear_length, case.clear_height
    down, along = (strut.width / 2 * np.hypot(length, height) / side for side in (length, height))
    band = np.array([(0, height), (along, height), (length, down), (length, 0)])
    band = np.vstack([band, [(length - along, 0), (0, height - down)]])
    if case.load.direction == "from_right":
        band[:, 0] = length - band[:, 0]
    polygons(ax, [np.add(band, (case.column.depth / 2, 0))], BLUE, alpha=0.35, zorder=3.5)


WIDTHS = bar_picture("Width", "mm", lambda it: _bars(it.widths, it.model), (313, 165))
STRESSES = bar_picture(
    "Failure stress (Bertoldi)", "MPa", lambda it: _bars(it.stresses, it.mode), (313, 165)
)
FACTORS = bar_picture("Opening factor", "of the solid wall", _factors, (313, 165))
BACKBONES = Picture(
    "The strut's backbones",
    _backbone_limits,
    _backbone_axes,
    _backbones,
    (640, 170),
    (56, 190, 22, 36),
    plain=True,
)
ON_THE_BAY = Picture(
    "The strut on the bay", constant, blank, _on_the_bay, (300, 170), (2, 2, 2, 2), plain=True
)
