"""The strut's models side by side."""

import numpy as np
from matplotlib.axes import Axes

from infillkit.inputs.bay import FIELDS, from_left
from infillkit.inputs.fields import Choice
from infillkit.methods.strut.assess import LAW_NAMES, Strut, law_of
from infillkit.render.axes import dress, legend, right_end, round_up
from infillkit.render.bars import Bar, bar_picture
from infillkit.render.marks import polygons
from infillkit.render.picture import Picture, PlainPicture, drawing
from infillkit.render.style import BLUE, GREEN, ORANGE, PINK
from infillkit.views.bay.pictures import BAY

_COLOURS = dict(zip(LAW_NAMES, (BLUE, PINK, ORANGE, GREEN), strict=True))


def model_bars(values: dict[str, float], chosen: str = "") -> list[Bar]:
    """A bar for each model, from its values by the names that a case file uses."""
    return [Bar(law_of(k).title, v, k == chosen) for k, v in values.items()]


def _factors(strut: Strut) -> list[Bar]:
    if strut.opening_factors:
        return model_bars(strut.opening_factors, strut.case.analysis.opening_factor)
    spec = FIELDS["analysis.opening_factor"]
    assert isinstance(spec, Choice)
    return [Bar(law_of(name).title, None, missing="no opening") for name in sorted(spec.options)]


def _backbone_limits(strut: Strut) -> tuple[float, float, str]:
    highest = max(load for points in strut.backbones.values() for _, load in points)
    last = max(sway for sway, _ in strut.backbone) or strut.case.frame.height / 100
    return round_up(1.1 * last), round_up(1.05 * highest), strut.law


def _backbone_axes(ax: Axes, key: tuple[float, float, str]) -> None:
    right, top, used = key
    dress(ax, "Displacement (mm)", "Wall's load (kN)", "Backbone", ends=(right, top))
    ax.locator_params(nbins=5)
    for law, name in LAW_NAMES.items():
        ax.plot([], [], color=_COLOURS[law], label=f"{name} (used)" if law == used else name)
    legend(ax, "upper left", (1, 1))


def _backbones(ax: Axes, strut: Strut) -> None:
    for law, points in strut.backbones.items():
        last, level = points[-1]
        x, y = np.transpose([*points, (max(right_end(ax), last), level)])
        ax.plot(x, y, color=_COLOURS[law], linewidth=3 if law == strut.law else 1.2)


def _on_the_bay(ax: Axes, strut: Strut) -> None:
    case = strut.case
    BAY.marks(ax, case)
    length, height = case.clear_length, case.clear_height
    down, along = (strut.width / 2 * np.hypot(length, height) / side for side in (length, height))
    band = np.array([(0, height), (along, height), (length, down), (length, 0)])
    band = np.vstack([band, [(length - along, 0), (0, height - down)]])
    if not from_left(case):
        band[:, 0] = length - band[:, 0]
    polygons(ax, [np.add(band, (case.column.depth / 2, 0))], BLUE, alpha=0.35, zorder=3.5)


WIDTHS: Picture[Strut] = bar_picture(
    "Width", "mm", lambda it: model_bars(it.widths, it.model), (313, 180)
)
STRESSES: Picture[Strut] = bar_picture(
    "Failure stress (Bertoldi)", "MPa", lambda it: model_bars(it.stresses, it.mode), (313, 180)
)
FACTORS = bar_picture("Opening factor", "of the solid wall", _factors, (313, 180))
BACKBONES = PlainPicture(
    "The strut's backbones",
    _backbone_limits,
    _backbone_axes,
    _backbones,
    (640, 170),
    (56, 260, 22, 36),
)
ON_THE_BAY = drawing("The strut on the bay", _on_the_bay, (300, 170))
