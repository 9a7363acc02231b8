"""The forces along the columns, and the pressures along the wall's sides."""

from functools import partial

import numpy as np
from matplotlib.axes import Axes

from infillkit.methods.stress_field.assess import StressField
from infillkit.methods.stress_field.model import columns_of, sides_of
from infillkit.render import style
from infillkit.render.picture import Picture
from infillkit.render.style import BLUE, CASE, INK, MUTED, ORANGE, dress, round_up
from infillkit.solvers.panel.system import Side
from infillkit.views.stress_field.field import Stage

_SIDES = {"windward": CASE, "leeward": BLUE}


def _column_key(stage: Stage, force: str) -> tuple[float, float, float]:
    panel, sides = stage.panel, (Side.LEFT, Side.RIGHT)
    columns = (
        panel.system.column(it, side) for it in (panel.separated, panel.bonded) for side in sides
    )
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
    style.legend(ax, ncols=2, loc="lower center", bbox_to_anchor=(0.5, 0.97), columnspacing=1)


def _column(ax: Axes, stage: Stage, force: str) -> None:
    for name, side in columns_of(stage.panel.case).items():
        column = stage.panel.system.column(stage.state, side)
        ax.plot(getattr(column, force), column.height, color=_SIDES[name])


def _pressure_axes(ax: Axes, top: float) -> None:
    dress(ax, "Share of the side, from its loaded corner", "Pressure (MPa)", "Contact")
    ax.set(xlim=(0, 1), ylim=(0, top))
    for name, colour in _BEARINGS.items():
        ax.plot([], [], color=colour, label=name)
    style.legend(ax, ncols=2, loc="upper right")


_BEARINGS = _SIDES | {"beam": ORANGE, "base": MUTED}


def _pressures(ax: Axes, panel: StressField) -> None:
    for name, side in sides_of(panel.case).items():
        places, _, pressure = panel.system.pressures(panel.separated, side)
        from_far_end = {
            "windward": True,
            "leeward": False,
            "beam": panel.system.sense < 0,
            "base": panel.system.sense > 0,
        }
        share = places / places[-1]
        ax.plot(1 - share if from_far_end[name] else share, pressure, color=_BEARINGS[name])


def _column_picture(force: str, title: str) -> Picture[Stage]:
    key, marks = partial(_column_key, force=force), partial(_column, force=force)
    return Picture(
        title,
        key,
        partial(_column_axes, title=title),
        marks,
        (310, 330),
        (56, 16, 24, 40),
        plain=True,
    )


SHEAR = _column_picture("shear", "Columns' shear (kN)")
PRESSURES: Picture[StressField] = Picture(
    "Contact pressures",
    lambda panel: round_up(max(it.peak_pressure for it in panel.contact.values())),
    _pressure_axes,
    _pressures,
    (470, 260),
    plain=True,
)

MOMENT = _column_picture("moment", "Columns' moment (kNm)")
