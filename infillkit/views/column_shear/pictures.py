"""The shear in each column's end along the pushover."""

from functools import partial

import numpy as np
from matplotlib.axes import Axes

from infillkit.methods.column_shear.assess import ColumnShear, ends_of
from infillkit.render import style
from infillkit.render.picture import Picture
from infillkit.render.style import BLUE, CASE, INK, MUTED, Look, dress, round_up


def _shear_limits(result: ColumnShear) -> tuple[float, float]:
    ends = result.windward, result.leeward
    highest = max(result.code_demand or 0, *(max(end.demands + end.capacities) for end in ends))
    last = max(
        1.0, 1.3 * result.pushover.peak_drift, *(1.3 * (end.failure_drift or 0) for end in ends)
    )
    return round_up(0.999 * min(last, result.drift[-1])), round_up(1.1 * highest)


_SHEAR_LINES: dict[str, Look] = {
    "capacities": {"color": INK, "label": "resistance"},
    "demands": {"color": CASE, "linewidth": 2, "label": "demand"},
    "from_frame": {"color": BLUE, "linestyle": "--", "label": "frame alone"},
}
_CODE_LINE: Look = {
    "color": MUTED,
    "linestyle": "-.",
    "linewidth": 1,
    "label": "EN 1998-1",
}


def _shear_axes(ax: Axes, key: tuple[float, float], title: str) -> None:
    dress(ax, "Drift (%)", "Shear (kN)", title)
    right, top = key
    ax.set(xlim=(0, right), ylim=(0, top))
    for look in (*_SHEAR_LINES.values(), _CODE_LINE):
        ax.plot([], [], **look)
    style.legend(ax, ncols=4, loc="upper center", bbox_to_anchor=(0.47, -0.15), columnspacing=1)


def _shear(ax: Axes, result: ColumnShear, side: str) -> None:
    end, drift = ends_of(result)[side], result.drift
    for name, look in _SHEAR_LINES.items():
        ax.plot(drift, getattr(end, name), **look)
    if result.code_demand:
        ax.plot(ax.get_xlim(), [result.code_demand] * 2, **_CODE_LINE)
    if end.failure_drift is not None:
        shear = float(np.interp(end.failure_drift, drift, end.capacities))
        style.tagged_dot(ax, end.failure_drift, shear, f"fails at {end.failure_drift:.2f}%")


def _picture(side: str, title: str) -> Picture[ColumnShear]:
    axes, marks = partial(_shear_axes, title=title), partial(_shear, side=side)
    return Picture(title, _shear_limits, axes, marks, (470, 300), (52, 14, 26, 62), plain=True)


WINDWARD_SHEAR = _picture("windward", "Windward column's top")
LEEWARD_SHEAR = _picture("leeward", "Leeward column's foot")
