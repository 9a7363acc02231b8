"""Plain marks written straight to SVG, at the places that matplotlib's axes give them.

Making and drawing artists is most of the time that a slider's change takes. An `Overlay` stands in
for the axes, with the few methods and options that such marks use, and matplotlib's defaults.
"""

import html
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, cycle
from operator import itemgetter
from typing import Literal, TypeAlias, cast

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_hex, to_rgba
from matplotlib.font_manager import FontProperties
from matplotlib.markers import MarkerStyle
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Transform
from matplotlib.typing import ColorType
from mpl_toolkits.mplot3d import Axes3D
from mpl_toolkits.mplot3d.proj3d import proj_transform
from numpy.typing import ArrayLike

from infillkit.core.types import Array
from infillkit.render.style import Look

Colours: TypeAlias = ColorType | Sequence[ColorType] | Array  # one for all shapes, or one for each

FONT = "font-family: 'DejaVu Sans', Verdana, sans-serif"
_DASHES = {"-": (), "--": (3.7, 1.6), ":": (1, 1.65), "-.": (6.4, 1.6, 1, 1.6)}  # in line widths
_ANCHORS = {"left": ("start", 0.0), "center": ("middle", 0.5), "right": ("end", 1.0)}
_ASCENT, _DESCENT = 0.76, 0.24  # of the font's size


class Overlay:
    """Collects marks, and writes them in the order of their `zorder`."""

    def __init__(self, ax: Axes) -> None:
        self._ax, self._height = ax, ax.figure.bbox.height
        self._marks: list[tuple[float, str]] = []
        self._clip: tuple[str, str] = "", ""
        self.get_xlim, self.get_ylim = ax.get_xlim, ax.get_ylim
        self.set_xlim, self.set_ylim = ax.set_xlim, ax.set_ylim
        self.transAxes, self.transData = ax.transAxes, ax.transData

    def set_aspect(self, aspect: Literal["equal"]) -> None:
        """As that of the axes, but at once."""
        self._ax.set_aspect(aspect)
        self._ax.apply_aspect()

    def svg(self) -> str:
        """All the marks, as the content of an SVG element."""
        ordered = sorted(self._marks, key=itemgetter(0))
        return self._clip[1] + "".join(mark for _, mark in ordered)

    def polygons(
        self, shapes: Sequence[ArrayLike], face: Colours, edge: Colours,
        *, linewidths: float, clip_on: bool, zorder: float = 1, alpha: float | None = None,
    ) -> None:  # fmt: skip
        """See `marks.polygons`."""
        for points, inside, rim in zip(
            self._placed(shapes), _each(face), _each(edge), strict=False
        ):
            look = _paint("fill", inside, alpha) + _stroke(rim, linewidths, "-", alpha)
            self._add(f'<path d="{_path(points)}Z"{look}/>', zorder, clip_on)

    def lines(
        self, paths: Sequence[ArrayLike], colour: Colours, width: float,
        *, clip_on: bool, linestyles: str = "-", zorder: float = 2,
    ) -> None:  # fmt: skip
        """See `marks.lines`."""
        for points, own in zip(self._placed(paths), _each(colour), strict=False):
            look = _stroke(own, width, linestyles)
            self._add(f'<path d="{_path(points)}" fill="none"{look}/>', zorder, clip_on)

    def plot(
        self, x: ArrayLike, y: ArrayLike, linestyle: str = "-",
        *, color: ColorType, linewidth: float = 1.5, alpha: float | None = None, label: str = "",
        marker: str = "", ms: float = 6, mec: ColorType | None = None, mew: float = 1,
        clip_on: bool = True, zorder: float = 2, zs: ArrayLike | None = None,
    ) -> None:  # fmt: skip
        """One line, its markers, or both. `zs` gives the third coordinate on 3D axes."""
        if isinstance(self._ax, Axes3D):
            x, y, _ = proj_transform(np.array(x), np.array(y), np.array(zs), self._ax.get_proj())
        points = self._place(np.array([x, y], dtype=float).T)
        if linestyle:
            look = _stroke(color, linewidth, linestyle, alpha)
            look += ' stroke-linecap="square"' if linestyle == "-" else ""
            self._add(f'<path d="{_path(points)}" fill="none"{look}/>', zorder, clip_on)
        if marker:
            found = points[np.isfinite(points).all(axis=1)].tolist()
            each = "".join(f'<path d="M{x:.2f} {y:.2f}{_marker(marker, ms)}"/>' for x, y in found)
            look = _paint("fill", color, alpha) + _stroke(mec or color, mew, "-", alpha)
            self._add(f"<g{look}>{each}</g>", zorder, clip_on)

    def text(
        self, x: float, y: float, text: str,
        *, ha: str, va: str, fontsize: float, color: ColorType, zorder: float, parse_math: bool,
        fontweight: str = "normal", rotation: float = 0, transform: Transform | None = None,
        bbox: Look | None = None,
    ) -> None:  # fmt: skip
        """One line, which turns about its anchor. A `bbox` is a rounded tag behind it."""
        across, down = self._place(np.array([[x, y]], dtype=float), transform)[0]
        if not np.isfinite(across + down):
            return
        anchor, share = _ANCHORS[ha]
        baseline = fontsize * {"center": (_ASCENT - _DESCENT) / 2, "bottom": -_DESCENT}[va]
        tag = ""
        if bbox:
            # Digits are all as wide, so few widths are ever measured.
            width, pad = _width(re.sub(r"\d", "0", text), fontsize, fontweight), fontsize / 4
            tag = (
                f'<rect x="{-share * width - pad:.2f}" width="{width + 2 * pad:.2f}" '
                f'y="{baseline - _ASCENT * fontsize - pad:.2f}" height="{fontsize + 2 * pad}" '
                f'rx="{pad}"{_paint("fill", bbox["facecolor"], bbox["alpha"])}/>'
            )
        self._add(
            f'<g transform="translate({across:.2f} {down:.2f}) rotate({-rotation})">{tag}'
            f'<text y="{baseline:.2f}" text-anchor="{anchor}" font-size="{fontsize}" '
            f'font-weight="{fontweight}" style="{FONT}"'
            f"{_paint('fill', color, None)}>{html.escape(text)}</text></g>",
            zorder,
        )

    def _place(self, points: Array, transform: Transform | None = None) -> Array:
        """In the SVG's coordinates, which run down from the top."""
        return (transform or self.transData).transform(points) * (1, -1) + (0, self._height)

    def _placed(self, paths: Sequence[ArrayLike]) -> list[Array]:
        if not len(paths):
            return []
        points = self._place(np.concatenate(paths, dtype=float))
        return np.split(points, list(accumulate(len(np.asarray(path)) for path in paths[:-1])))

    def _add(self, mark: str, zorder: float, clip_on: bool = False) -> None:
        if clip_on:
            mark = f'<g clip-path="url(#{self._clip_name()})">{mark}</g>'
        self._marks.append((zorder, mark))

    def _clip_name(self) -> str:
        """Named after its place, so that pictures on one page can share a name safely."""
        if not self._clip[0]:
            left, bottom, width, height = self._ax.bbox.bounds
            place = [round(it) for it in (left, self._height - bottom - height, width, height)]
            name = "ik-clip-" + "-".join(map(str, place))
            box = '<rect x="{}" y="{}" width="{}" height="{}"/>'.format(*place)
            self._clip = name, f'<clipPath id="{name}">{box}</clipPath>'
        return self._clip[0]


def _path(points: Array) -> str:
    """A point that is not finite makes a break."""
    finite = np.isfinite(points.sum(axis=1)).tolist()
    steps = zip(points.tolist(), finite, [False, *finite], strict=False)
    return "".join(
        f"{'L' if joined else 'M'}{x:.2f} {y:.2f}" for (x, y), shown, joined in steps if shown
    )


def _each(colours: Colours) -> Iterator[ColorType]:
    one = isinstance(colours, str) or any(isinstance(part, float) for part in colours)
    return cycle(cast(Iterable[ColorType], [colours] if one else colours))


@lru_cache(maxsize=500)
def _paint(what: str, colour: ColorType, alpha: float | None) -> str:
    opacity = to_rgba(colour, alpha)[3]
    if not opacity:
        return f' {what}="none"'
    faint = f' {what}-opacity="{opacity:.3g}"' if opacity < 1 else ""
    return f' {what}="{to_hex(colour)}"{faint}'


def _stroke(colour: ColorType, width: float, linestyle: str, alpha: float | None = None) -> str:
    dashes = " ".join(f"{length * width:.4g}" for length in _DASHES[linestyle])
    dashed = f' stroke-dasharray="{dashes}"' if dashes else ""
    return f'{_paint("stroke", colour, alpha)} stroke-width="{width:.3g}"{dashed}'


@lru_cache
def _marker(name: str, size: float) -> str:
    """Its outline, relative to its centre."""
    if name == "o":
        half = size / 2
        return f"m{-half} 0a{half} {half} 0 1 0 {size} 0a{half} {half} 0 1 0 {-size} 0z"
    style = MarkerStyle(name)
    corners = style.get_transform().transform(style.get_path().vertices)[:-1] * (size, -size)
    steps = np.diff(corners, axis=0, prepend=0)
    return "m" + " ".join(f"{x:.2f} {y:.2f}" for x, y in steps) + "z"


@lru_cache(maxsize=200)
def _width(text: str, size: float, weight: str) -> float:
    font = FontProperties(family="DejaVu Sans", size=size, weight=weight)
    return float(text_to_path.get_text_width_height_descent(text, font, ismath=False)[0])
