"""Every arching model as the wall's slenderness, shape or strength varies."""

from dataclasses import replace
from functools import partial
from itertools import product
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import NullLocator

from infillkit.core.equation import Sheet
from infillkit.core.types import Array, Real
from infillkit.core.us_units import figure_in
from infillkit.methods.out_of_plane.arch import Arch
from infillkit.methods.out_of_plane.assess import OutOfPlane
from infillkit.methods.out_of_plane.models import MODELS
from infillkit.render.axes import dress, legend
from infillkit.render.picture import Picture, PlainPicture, blank, constant
from infillkit.render.style import BLUE, CASE, GREEN, INK, ORANGE, PINK, SKY, Look


class _Variation(NamedTuple):
    values: Array
    walls: Arch
    own: Real  # this wall's value


def variations(wall: Arch) -> dict[str, _Variation]:
    """The solid, undamaged wall over the ranges of Anić (2022), Table 2.21, one at a time."""
    plain = replace(wall, opening=None, opening_ratio=0.0, door_ratio=0.0, drift=0.0)
    s, shape, f_m = np.linspace(5, 35, 61), np.linspace(0.5, 3, 51), np.linspace(1, 35, 35)
    stronger = replace(plain, f_m=f_m, E_m=wall.E_m * f_m / wall.f_m)
    return {
        "slenderness": _Variation(s, replace(plain, t=wall.h / s), wall.s),
        "aspect": _Variation(shape, replace(plain, l=wall.h * shape), wall.l / wall.h),
        "strength": _Variation(f_m, stronger, wall.f_m),
    }


_STYLES = product(("-", "--"), (BLUE, ORANGE, GREEN, PINK, SKY))
_LOOKS: dict[str, Look] = {
    name: {"color": colour, "linestyle": dashes, "linewidth": 1.3}
    for name, (dashes, colour) in zip((it for it in MODELS if it != "ricci"), _STYLES, strict=False)
}
_LOOKS["ricci"] = {"color": INK, "linewidth": 2.5}


def _decades(found: OutOfPlane) -> float:
    """The top of the curves' axis, which spans four decades."""
    ricci = (MODELS["ricci"].value(it.walls, Sheet()) for it in variations(found.wall).values())
    return 10 ** np.ceil(np.log10(4 * max(map(np.max, ricci))))


def _trend_axes(ax: Axes, top: float, xlabel: str, ends: tuple[float, float]) -> None:
    dress(ax, xlabel, "Capacity (kPa)")
    ticks = top / 10.0 ** np.arange(5)
    ax.set(xlim=ends, yscale="log", ylim=(ticks[-1], top))
    ax.set_yticks(ticks, [figure_in(tick, "kPa", 3) for tick in ticks])
    ax.yaxis.set_minor_locator(NullLocator())


def _trend(ax: Axes, found: OutOfPlane, name: str) -> None:
    x, walls, own = variations(found.wall)[name]
    for model, look in _LOOKS.items():
        ax.plot(x, np.broadcast_to(MODELS[model].where_it_applies(walls), x.shape), **look)
    ax.plot(np.full(2, own), ax.get_ylim(), ":", color=CASE)


def _legend(ax: Axes, _: None) -> None:
    blank(ax, None)
    for name, model in MODELS.items():
        ax.plot([], [], label=model.title, **_LOOKS[name])
    ax.plot([], [], ":", color=CASE, label="this wall")
    legend(ax, "center", ncols=6, handlelength=2.2, columnspacing=1.2)


def _picture(name: str, xlabel: str, ends: tuple[float, float]) -> Picture[OutOfPlane]:
    axes, marks = partial(_trend_axes, xlabel=xlabel, ends=ends), partial(_trend, name=name)
    title = f"Capacity against {name}"
    return PlainPicture(title, _decades, axes, marks, (313, 260), (54, 10, 10, 40))


TRENDS = {
    "slenderness": _picture("slenderness", "Slenderness h/t, as t varies", (5, 35)),
    "aspect": _picture("aspect", "Aspect ratio l/h, as l varies", (0.5, 3)),
    "strength": _picture("strength", "Masonry strength (MPa)", (0, 35)),
}
LEGEND: Picture[OutOfPlane] = PlainPicture(
    "The models' lines", constant, _legend, lambda ax, found: None, (940, 44), (1, 1, 1, 1)
)
