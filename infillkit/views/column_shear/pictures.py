"""The shear in each column's end along the pushover."""

from functools import partial

import numpy as np
from matplotlib.axes import Axes

from infillkit.methods.column_shear.assess import ColumnShear, ends_of
from infillkit.render.axes import dress, legend, round_up
from infillkit.render.marks import tagged_dot
from infillkit.render.picture import Picture, PlainPicture
from infillkit.render.style import BLUE, CASE, INK, MUTED, Look


def _shear_limits(result: ColumnShear) -> tuple[float, float]:
    ends = result.windward, result.leeward
    highest = max(result.code_demand or 0, *(max(end.demands + end.capacities) for end in ends))
    last = max(1.0, 1.3 * max(result.pushover.peak_drift, *(it.failure_drift or 0 for it in ends)))
    return round_up(0.999 * min(last, result.drift[-1])), round_up(1.1 * highest)


_SHEAR_LINES: dict[str, Look] = {
    "capacities": {"color": INK, "label": "resistance"},
    "demands": {"color": CASE, "linewidth": 2, "label": "demand"},
    "from_frame": {"color": BLUE, "linestyle": "--", "label": "frame alone"},
}
_CODE_LINE: Look = {"color": MUTED, "linestyle": "-.", "linewidth": 1, "label": "EN 1998-1"}


def _shear_axes(ax: Axes, key: tuple[float, float], title: str) -> None:
    dress(ax, "Drift (%)", "Shear (kN)", title, ends=key)
    for look in (*_SHEAR_LINES.values(), _CODE_LINE):
        ax.plot([], [], **look)
    legend(ax, "upper center", (0.47, -0.15), ncols=4, columnspacing=1)


def _shear(ax: Axes, result: ColumnShear, side: str) -> None:
    end, drift = ends_of(result)[side], result.drift
    for name, look in _SHEAR_LINES.items():
        ax.plot(drift, getattr(end, name), **look)
    if result.code_demand:
        ax.plot(ax.get_xlim(), [result.code_demand] * 2, **_CODE_LINE)
    if end.failure_drift is not None:
        shear = float(np.interp(end.failure_drift, drift, end.capacities))
        tagged_dot(ax, end.failure_drift, shear, f"fails at {end.failure_drift:.2f}%")


def _picture(side: str, title: str) -> Picture[ColumnShear]:
    axes, marks = partial(_shear_axes, title=title), partial(_shear, side=side)
    return PlainPicture(title, _shear_limits, axes, marks, (470, 300), (52, 14, 26, 62))


WINDWARD_SHEAR = _picture("windward", "Windward column's top")
LEEWARD_SHEAR = _picture("leeward", "Leeward column's foot")
