"""The terms that the pages use, and a sketch that labels them. The manual's glossary is these."""

import numpy as np
from matplotlib.axes import Axes

from infillkit.render.axes import to_scale
from infillkit.render.marks import arrow, box, label, lines, polygons
from infillkit.render.picture import drawing
from infillkit.render.style import (
    BLUE,
    CASE,
    CONCRETE,
    FOOTING,
    INK,
    MASONRY,
    MORTAR,
    MUTED,
    Point,
    tint,
)

TERMS = {
    "Bay": "Two columns, the beam on them, and the wall between.",
    "Infill": (
        "A wall that is built into a frame afterwards. It is not meant to carry load, but in an "
        "earthquake it does."
    ),
    "Drift": "A storey's sway over its height, in percent.",
    "In plane, out of plane": "Along the wall, and across it.",
    "Load angle, α": "The direction of the drift: 0° is in plane, and 90° is out of plane.",
    "k": (
        "A bay's capacity at a load angle, over its bare frame's capacity in plane. kₒ is k for "
        "a wall with an opening."
    ),
    "Opening ratio, β": "The area of a wall's openings, over that of the clear panel.",
    "Windward, leeward": "The column on the side that the load comes from, and the other one.",
    "Strut": "One diagonal bar that stands for the wall. It only pushes, at the slope θ.",
    "Hinge": "A place where a member's bars have yielded. It turns under a nearly constant moment.",
    "Mechanism": "A set of hinges and cracks that lets the bay move without any more load.",
    "Pushover": "A calculation that pushes a frame sideways, step by step, until it fails.",
    "Brittle": "Failing suddenly, as a column does in shear. The opposite is ductile.",
    "Short column": (
        "A length of column that a low wall or a window leaves free. It takes much more shear."
    ),
    "Soft storey": "One that is much weaker than the others, so that the sway gathers there.",
    "Target displacement": "How far the site's earthquake moves a building's roof.",
    "Utilisation": "A demand over its resistance. Above 1 it fails.",
    "Marginal": "Below the mean resistance, but so close that it may well fail.",
    "Extrapolated": "Outside the range of the tests or models that a method was made from.",
    "Scatter": (
        "The standard deviation of the logarithm of predicted over measured. 0.3 is about 30%."
    ),
    "Assumed": "Not given by you. Such values are grey in the form, and listed in the report.",
}


def dimension(ax: Axes, start: Point, end: Point, text: str, away: float = 0.2) -> None:
    """A line with a tick at each end, and its name beside it."""
    along = np.subtract(end, start) / np.hypot(*np.subtract(end, start))
    across = np.array([-along[1], along[0]])
    ticks = [[it - 0.07 * across, it + 0.07 * across] for it in np.array([start, end])]
    lines(ax, [[start, end], *ticks], MUTED, 0.8, zorder=6)
    x, y = np.add(start, end) / 2 + away * across
    label(ax, x, y, text, rotation=90 if len(text) > 1 and not along[0] else 0)


def draw_frame(ax: Axes, wall: bool = True) -> None:
    """A bay for sketches, 5 wide and 3 high between its centre lines."""
    if wall:
        polygons(ax, [box(0.2, 0, 4.8, 2.8)], MASONRY, MORTAR, zorder=1)
    outer = [(-0.2, 0), (-0.2, 3.2), (5.2, 3.2), (5.2, 0)]
    inner = [(4.8, 0), (4.8, 2.8), (0.2, 2.8), (0.2, 0)]
    polygons(ax, [outer + inner, box(-0.6, -0.15, 5.6, 0)], [CONCRETE, FOOTING], MUTED, zorder=3)


def draw_strut(ax: Axes) -> None:
    """In that bay."""
    band = [(0.2, 2.8), (1.1, 2.8), (4.8, 0.55), (4.8, 0), (3.9, 0), (0.2, 2.25)]
    polygons(ax, [band], [tint(BLUE, 0.35)], zorder=2)


def _sketch(ax: Axes, _: object) -> None:
    to_scale(ax, -1.8, -1.15, 6.9, 3.75)
    draw_frame(ax)
    draw_strut(ax)
    polygons(ax, [arrow((-1.4, 3), (-0.2, 3), 0.4)], CASE, zorder=5)
    lines(ax, [[(0.2, 2.8), (4.8, 0)]], BLUE, 0.8, linestyles="--", zorder=4)
    dimension(ax, (0, -0.7), (5, -0.7), "span L, between centre lines", -0.22)
    dimension(ax, (0.2, 3.4), (4.8, 3.4), "clear length l")
    dimension(ax, (5.6, 0), (5.6, 2.8), "clear height h", -0.2)
    dimension(ax, (6.3, 0), (6.3, 3), "height H", -0.2)
    label(ax, -0.95, 3.35, "load V", color=CASE, fontweight="bold")
    label(ax, 0, -0.38, "windward column")
    label(ax, 5, -0.38, "leeward column")
    label(ax, 2.2, 1.8, "strut", color=INK, fontweight="bold")
    label(ax, 4.05, 0.2, "θ", fontweight="bold")
    label(ax, 1.2, 0.6, "infill")


SKETCH = drawing("A bay, with the names of its parts", _sketch, (470, 270))
