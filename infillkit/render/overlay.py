"""Plain marks written straight to SVG, at the places that matplotlib's axes give them.

Making and drawing artists is most of the time that a slider's change takes. An `Overlay` stands in
for the axes, with the few methods and options that such marks use, and matplotlib's defaults.
"""

import html
import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import cycle
from operator import itemgetter
from typing import Any, TypeAlias

import numpy as np
from matplotlib.colors import to_hex, to_rgba
from matplotlib.font_manager import FontProperties
from matplotlib.markers import MarkerStyle
from matplotlib.textpath import text_to_path
from matplotlib.typing import ColorType

from infillkit.core.types import Array

Colours: TypeAlias = ColorType | Sequence[ColorType] | Array  # one for all shapes, or one for each

FONT = "font-family: 'DejaVu Sans', Verdana, sans-serif"
_DASHES = {"-": (), "--": (3.7, 1.6), ":": (1, 1.65), "-.": (6.4, 1.6, 1, 1.6)}  # in line widths
_ANCHORS = {"left": ("start", 0.0), "center": ("middle", 0.5), "right": ("end", 1.0)}
_ASCENT, _DESCENT = 0.76, 0.24  # of the font's size


class Overlay:
    def __init__(self, ax: Any) -> None:
        self._ax, self._height = ax, ax.figure.bbox.height
        self._marks: list[tuple[float, str]] = []
        self._clip: tuple[str, str] = "", ""
        self.get_xlim, self.get_ylim = ax.get_xlim, ax.get_ylim
        self.set_xlim, self.set_ylim = ax.set_xlim, ax.set_ylim
        self.transAxes, self.transData = ax.transAxes, ax.transData

    def set_aspect(self, aspect: str) -> None:
        self._ax.set_aspect(aspect)
        self._ax.apply_aspect()

    def svg(self) -> str:
        ordered = sorted(self._marks, key=itemgetter(0))
        return self._clip[1] + "".join(mark for _, mark in ordered)

    def polygons(
        self, shapes: Sequence[Any], face: Any, edge: Any,
        *, linewidths: float, clip_on: bool, zorder: float = 1, alpha: float | None = None,
    ) -> None:  # fmt: skip
        for points, inside, rim in zip(
            self._placed(shapes), _each(face), _each(edge), strict=False
        ):
            look = _paint("fill", inside, alpha) + _stroke(rim, linewidths, "-", alpha)
            self._add(f'<path d="{_path(points)}Z"{look}/>', zorder, clip_on)

    def lines(
        self, paths: Sequence[Any], colour: Any, width: float,
        *, clip_on: bool, linestyles: str = "-", zorder: float = 2,
    ) -> None:  # fmt: skip
        for points, own in zip(self._placed(paths), _each(colour), strict=False):
            look = _stroke(own, width, linestyles)
            self._add(f'<path d="{_path(points)}" fill="none"{look}/>', zorder, clip_on)

    def plot(
        self, x: Any, y: Any, linestyle: str = "-",
        *, color: Any, linewidth: float = 1.5, alpha: float | None = None, label: str = "",
        marker: str = "", ms: float = 6, mec: Any = None, mew: float = 1,
        clip_on: bool = True, zorder: float = 2,
    ) -> None:  # fmt: skip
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
        *, ha: str, va: str, fontsize: float, color: Any, zorder: float, parse_math: bool,
        fontweight: str = "normal", rotation: float = 0, transform: Any = None, bbox: Any = None,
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

    def _place(self, points: Any, transform: Any = None) -> Any:
        """In the SVG's coordinates, which run down from the top."""
        return (transform or self.transData).transform(points) * (1, -1) + (0, self._height)

    def _placed(self, paths: Sequence[Any]) -> list[Any]:
        if not len(paths):
            return []
        points = self._place(np.concatenate(paths, dtype=float))
        return np.split(points, np.cumsum([len(path) for path in paths[:-1]], dtype=int))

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


def _path(points: Any) -> str:
    """A point that is not finite makes a break."""
    finite = np.isfinite(points).all(axis=1).tolist()
    steps = zip(points.tolist(), finite, [False, *finite], strict=False)
    return "".join(
        f"{'L' if joined else 'M'}{x:.2f} {y:.2f}" for (x, y), shown, joined in steps if shown
    )


def _each(colours: Any) -> Iterator[Any]:
    one = isinstance(colours, str) or any(isinstance(part, float) for part in colours)
    return cycle([colours] if one else colours)


@lru_cache(maxsize=500)
def _paint(what: str, colour: Any, alpha: float | None) -> str:
    opacity = to_rgba(colour, alpha)[3]
    if not opacity:
        return f' {what}="none"'
    faint = f' {what}-opacity="{opacity:.3g}"' if opacity < 1 else ""
    return f' {what}="{to_hex(colour)}"{faint}'


def _stroke(colour: Any, width: float, linestyle: str, alpha: float | None = None) -> str:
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
