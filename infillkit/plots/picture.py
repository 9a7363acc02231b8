"""A picture is a backdrop that seldom changes, with marks that follow the case.

Redrawing axes is most of matplotlib's cost. So under a slider only the marks are drawn again, into
an SVG of their own that lies over the backdrop's.
"""

import io
import re
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import matplotlib
from matplotlib.backends.backend_svg import RendererSVG
from matplotlib.figure import Figure

from infillkit.plots.overlay import FONT, Overlay

_NO_METADATA = dict.fromkeys(("Date", "Creator", "Format", "Type"))


@dataclass(frozen=True)
class Picture:
    title: str
    key: Callable[[Any], Hashable]  # all that the backdrop knows of the subject
    backdrop: Callable[[Any, Any], None]
    marks: Callable[[Any, Any], None]
    size: tuple[int, int] = (470, 330)  # in points, which a page shows as pixels
    margins: tuple[int, int, int, int] = (52, 14, 26, 40)  # left, right, top, bottom
    projection: str | None = None
    plain: bool = False  # the marks need no more than an Overlay offers, which is quicker

    def axes_on(self, figure: Any) -> Any:
        (width, height), (left, right, top, bottom) = self.size, self.margins
        if isinstance(figure, Figure):
            figure.set_size_inches(width / 72, height / 72)
        inner = (width - left - right) / width, (height - top - bottom) / height
        return figure.add_axes((left / width, bottom / height, *inner), projection=self.projection)

    def draw(self, subject: Any, ax: Any) -> Any:
        self.backdrop(ax, self.key(subject))
        self.marks(ax, subject)
        return ax


def blank(ax: Any, _: object) -> None:
    """The backdrop of a drawing that has no axes."""
    ax.set_axis_off()
    ax.set_autoscale_on(False)


def constant(_: object) -> None:
    """The key of a backdrop that never changes."""


def layers(picture: Picture, subject: Any) -> tuple[str, str]:
    """The backdrop and the marks, as two SVG elements of the same size."""
    ax, backdrop = _backdrop(picture, picture.key(subject))
    if picture.plain:
        overlay = Overlay(ax)
        picture.marks(overlay, subject)
        return backdrop, _element(picture, overlay.svg())
    before = set(ax.get_children())
    try:
        picture.marks(ax, subject)
        if picture.projection is None:
            ax.apply_aspect()
        added = [artist for artist in ax.get_children() if artist not in before]
        return backdrop, _svg(picture, sorted(added, key=lambda artist: artist.get_zorder()))
    finally:
        for artist in ax.get_children():  # in order, for contours take their labels with them
            if artist not in before and artist.axes is not None:
                artist.remove()


def svg(picture: Picture, subject: Any) -> str:
    """The whole picture as one SVG element."""
    backdrop, marks = layers(picture, subject)
    return backdrop.removesuffix("</svg>") + marks[marks.index(">") + 1 :]


def image(pictures: Sequence[Picture], subject: Any, kind: str) -> bytes:
    """Pictures side by side, as the content of a "png" or an "svg" file."""
    widths = [picture.size[0] for picture in pictures]
    figure, buffer = Figure(figsize=(sum(widths) / 72, pictures[0].size[1] / 72)), io.BytesIO()
    parts = figure.subfigures(1, len(pictures), squeeze=False, width_ratios=widths, wspace=0)
    for picture, part in zip(pictures, parts[0], strict=True):
        picture.draw(subject, picture.axes_on(part))
    figure.savefig(buffer, format=kind, dpi=180)
    return buffer.getvalue()


@lru_cache(maxsize=40)
def _backdrop(picture: Picture, key: Hashable) -> tuple[Any, str]:
    figure = Figure(dpi=72, frameon=False)
    ax = picture.axes_on(figure)
    picture.backdrop(ax, key)
    return ax, _svg(picture, [figure])


def _svg(picture: Picture, artists: list[Any]) -> str:
    buffer = io.StringIO()
    # Text stays text: it is quicker to write, and can be selected and read aloud.
    fonttype = matplotlib.rcParams["svg.fonttype"]
    matplotlib.rcParams["svg.fonttype"] = "none"
    try:
        renderer = RendererSVG(*picture.size, buffer, metadata=_NO_METADATA)
        for artist in artists:
            artist.draw(renderer)
        renderer.finalize()
    finally:
        matplotlib.rcParams["svg.fonttype"] = fonttype
    text = buffer.getvalue()
    # An inline style sheet would make the browser restyle the whole page on every change.
    body = text[text.index("</defs>") + len("</defs>") : text.rindex("</svg>")].strip()
    return _element(picture, re.sub(r"font-family: [^;\"]*", FONT, body))


def _element(picture: Picture, body: str) -> str:
    width, height = picture.size
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
        f'viewBox="0 0 {width} {height}" width="{width}" height="{height}" role="img" '
        f'aria-label="{picture.title}" stroke-linejoin="round">{body}</svg>'
    )
