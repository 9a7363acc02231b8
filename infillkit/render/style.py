"""Colours and the look that all pictures share. The hues are Okabe and Ito's colour-blind set."""

from typing import Any, TypeAlias

from matplotlib import colormaps
from matplotlib.colors import ListedColormap, to_rgb

Look: TypeAlias = dict[str, Any]  # keyword arguments for matplotlib

INK, MUTED, FAINT, GRID = "#1f2933", "#616e7c", "#9aa5b1", "#e4e7eb"
ORANGE, SKY, GREEN = "#E69F00", "#56B4E9", "#009E73"
PINK, BLUE, RED = "#CC79A7", "#0072B2", "#D55E00"
MECHANISM_COLOURS = (ORANGE, SKY, GREEN, PINK, BLUE)
BLUES = ListedColormap([colormaps["Blues"](0.03 + step / 120) for step in range(64)])
CASE = RED  # the user's own case, in every picture
CONCRETE, MASONRY, MORTAR, FOOTING = "#b8c0c8", "#f1d3b8", "#dcb08c", "#dde1e6"
SMALL, NORMAL = 10, 11
TAG = {"boxstyle": "round,pad=0.25", "facecolor": "white", "edgecolor": "none", "alpha": 0.9}


def tint(colour: str, strength: float) -> tuple[float, float, float]:
    """The colour mixed with white. A strength of 1 is the colour itself."""
    red, green, blue = (1 - strength * (1 - part) for part in to_rgb(colour))
    return red, green, blue


Point = tuple[float, float]
