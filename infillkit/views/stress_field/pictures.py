"""The forces along the columns, and the pressures along the wall's sides."""

from functools import partial

import numpy as np
from matplotlib.axes import Axes

from infillkit.inputs.bay import from_left
from infillkit.methods.stress_field.assess import StressField
from infillkit.methods.stress_field.model import columns_of, sides_of
from infillkit.render.axes import dress, legend, round_up
from infillkit.render.picture import Picture, PlainPicture
from infillkit.render.style import BLUE, CASE, INK, MUTED, ORANGE
from infillkit.solvers.panel.system import Side
from infillkit.views.stress_field.field import Stage

_SIDES = {"windward": CASE, "leeward": BLUE}


def _column_key(stage: Stage, force: str) -> tuple[float, float, float]:
    panel, states = stage.panel, (stage.panel.separated, stage.panel.bonded)
    columns = (panel.system.column(it, side) for it in states for side in (Side.LEFT, Side.RIGHT))
    values = np.array([getattr(column, force) for column in columns])
    reach = round_up(1.05 * np.abs(values).max())
    return reach / 2 * np.floor(2 * min(values.min(), 0) / reach), reach, panel.case.clear_height


def _column_axes(ax: Axes, key: tuple[float, float, float], title: str) -> None:
    dress(ax, title, "Height (mm)")
    left, right, height = key
    ax.set(xlim=(left, right), ylim=(0, height))
    ax.locator_params(nbins=4)
    ax.axvline(0, color=INK, linewidth=1)
    for name, colour in _SIDES.items():
        ax.plot([], [], color=colour, label=name)
    legend(ax, "lower center", (0.5, 0.97), ncols=2, columnspacing=1)


def _column(ax: Axes, stage: Stage, force: str) -> None:
    for name, side in columns_of(stage.panel.case).items():
        column = stage.panel.system.column(stage.state, side)
        ax.plot(getattr(column, force), column.height, color=_SIDES[name])


def _pressure_top(panel: StressField) -> float:
    return round_up(max(it.peak_pressure for it in panel.contact.values()))


def _pressure_axes(ax: Axes, top: float) -> None:
    along = "Share of the side, from its loaded corner"
    dress(ax, along, "Pressure (MPa)", "Contact", ends=(1, top))
    for name, colour in _BEARINGS.items():
        ax.plot([], [], color=colour, label=name)
    legend(ax, "upper right", ncols=2)


_BEARINGS = _SIDES | {"beam": ORANGE, "base": MUTED}


def _pressures(ax: Axes, panel: StressField) -> None:
    from_far_end = ("windward", "base") if from_left(panel.case) else ("windward", "beam")
    for name, side in sides_of(panel.case).items():
        places, _, pressure = panel.system.pressures(panel.separated, side)
        share = places / places[-1]
        ax.plot(1 - share if name in from_far_end else share, pressure, color=_BEARINGS[name])


def _column_picture(force: str, title: str) -> Picture[Stage]:
    key, marks = partial(_column_key, force=force), partial(_column, force=force)
    axes = partial(_column_axes, title=title)
    return PlainPicture(title, key, axes, marks, (310, 330), (56, 16, 24, 40))


SHEAR = _column_picture("shear", "Columns' shear (kN)")
PRESSURES = PlainPicture("Contact pressures", _pressure_top, _pressure_axes, _pressures, (470, 260))

MOMENT = _column_picture("moment", "Columns' moment (kNm)")
