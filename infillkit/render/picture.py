"""Each picture has two layers.

The backdrop (axes, contours) seldom changes, and is cached. The marks (the current point) are
redrawn when an input changes. This keeps sliders quick, for axes are slow to draw.
"""

import html
import io
import re
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, Generic, NamedTuple, TypeAlias, TypeVar, cast

import matplotlib
from matplotlib.axes import Axes
from matplotlib.backends.backend_svg import RendererSVG
from matplotlib.figure import Figure, SubFigure

from infillkit.core.us_units import Units, shown_units
from infillkit.render.overlay import FONT, Overlay

_NO_METADATA = dict.fromkeys(("Date", "Creator", "Format", "Type"))


Subject = TypeVar("Subject")
Other = TypeVar("Other")


@dataclass(frozen=True)
class Picture(Generic[Subject]):
    """How to draw one kind of subject, such as a method's result.

    Attributes:
        title: Says what it shows, for a screen reader.
        key: All that the backdrop knows of the subject. It is drawn anew only when this changes.
        backdrop: Draws the axes, from that key.
        marks: Draws the subject on them.
        size: Width and height in points, which a page shows as pixels.
        margins: Left, right, top and bottom, in points.
        projection: matplotlib's name for axes that are not ordinary ones.
    """

    title: str
    key: Callable[[Subject], Hashable]
    backdrop: Callable[[Any, Any], None]
    marks: Callable[[Any, Subject], None]
    size: tuple[int, int] = (470, 330)
    margins: tuple[int, int, int, int] = (52, 14, 26, 40)
    projection: str | None = None

    @property
    def width(self) -> int:
        """In points."""
        return self.size[0]

    def axes_on(self, figure: Figure | SubFigure) -> Axes:
        """New axes of the right kind. A whole figure is given the picture's size."""
        (width, height), (left, right, top, bottom) = self.size, self.margins
        if isinstance(figure, Figure):
            figure.set_size_inches(width / 72, height / 72)
        inner = (width - left - right) / width, (height - top - bottom) / height
        return figure.add_axes((left / width, bottom / height, *inner), projection=self.projection)

    def draw(self, subject: Subject, ax: Axes) -> Axes:
        """Draw both layers on ordinary axes."""
        self.backdrop(ax, self.key(subject))
        self.marks(ax, subject)
        return ax

    def of(self, convert: Callable[[Other], Subject]) -> "Picture[Other]":
        """The same picture, of something from which its subject can be had."""
        return replace(
            cast(Picture[Other], self),
            key=lambda other: self.key(convert(other)),
            marks=lambda ax, other: self.marks(ax, convert(other)),
        )


class PlainPicture(Picture[Subject]):
    """Its marks need no more than an Overlay offers. Only then is the backdrop cached."""


AnyPicture: TypeAlias = Picture[Any]


def blank(ax: Axes, _: object) -> None:
    """The backdrop of a drawing that has no axes."""
    ax.set_axis_off()
    ax.set_autoscale_on(False)


def constant(_: object) -> None:
    """The key of a backdrop that never changes."""


def drawing(
    title: str, marks: Callable[[Axes, Subject], None], size: tuple[int, int]
) -> Picture[Subject]:
    """A plain picture without axes."""
    return PlainPicture(title, constant, blank, marks, size, (2, 2, 2, 2))


class Layers(NamedTuple):
    backdrop: str
    marks: str


def layers(picture: Picture[Subject], subject: Subject) -> Layers:
    """The picture as SVG elements of the same size. One that is not plain is all backdrop."""
    if not isinstance(picture, PlainPicture):
        figure = Figure(dpi=72, frameon=False)
        picture.draw(subject, picture.axes_on(figure))
        return Layers(_svg(picture, figure), "")
    ax, backdrop = _backdrop(picture, picture.key(subject), shown_units())
    overlay = Overlay(ax)
    try:
        picture.marks(overlay, subject)
    except (AttributeError, KeyError, TypeError) as error:
        error.add_note("A PlainPicture has only what render/overlay.py offers. A Picture has all.")
        raise
    return Layers(backdrop, _element(picture, overlay.svg()))


def svg(picture: Picture[Subject], subject: Subject) -> str:
    """The whole picture as one SVG element."""
    backdrop, marks = layers(picture, subject)
    return backdrop.removesuffix("</svg>") + marks.partition(">")[2] if marks else backdrop


def _side_by_side(pictures: Sequence[Picture[Subject]], subject: Subject) -> Figure:
    widths = [picture.width for picture in pictures]
    figure = Figure(figsize=(sum(widths) / 72, pictures[0].size[1] / 72))
    parts = figure.subfigures(1, len(pictures), squeeze=False, width_ratios=widths, wspace=0)
    for picture, part in zip(pictures, parts[0], strict=True):
        picture.draw(subject, picture.axes_on(part))
    return figure


def image(
    pictures: Sequence[Picture[Subject]], subject: Subject, kind: str, dpi: int = 180
) -> bytes:
    """Pictures side by side, as the content of a "png" or an "svg" file."""
    buffer = io.BytesIO()
    _side_by_side(pictures, subject).savefig(buffer, format=kind, dpi=dpi)
    return buffer.getvalue()


def animation(pictures: Sequence[Picture[Subject]], subjects: Sequence[Subject]) -> bytes:
    """The pictures of each subject in turn, as the content of a GIF that plays in any slide."""
    from PIL import Image

    first, *others = (
        Image.open(io.BytesIO(image(pictures, it, "png", 90))).convert("RGB").quantize(96)
        for it in subjects
    )
    buffer, milliseconds = io.BytesIO(), [*(120 for _ in others), 2000]
    first.save(buffer, "GIF", save_all=True, append_images=others, duration=milliseconds, loop=0)
    return buffer.getvalue()


@lru_cache(maxsize=40)
def _backdrop(picture: AnyPicture, key: Hashable, units: Units) -> tuple[Axes, str]:
    figure = Figure(dpi=72, frameon=False)
    ax = picture.axes_on(figure)
    picture.backdrop(ax, key)
    return ax, _svg(picture, figure)


def _svg(picture: AnyPicture, figure: Figure) -> str:
    buffer = io.StringIO()
    # Text stays text: it is quicker to write, and can be selected and read aloud.
    with matplotlib.rc_context({"svg.fonttype": "none"}):
        renderer = RendererSVG(*picture.size, buffer, metadata=_NO_METADATA)
        figure.draw(renderer)
        renderer.finalize()
    text = buffer.getvalue()
    # An inline style sheet would make the browser restyle the whole page on every change.
    body = text[text.index("</defs>") + len("</defs>") : text.rindex("</svg>")].strip()
    return _element(picture, re.sub(r"font-family: [^;\"]*", FONT, body))


def _element(picture: AnyPicture, body: str) -> str:
    width, height = picture.size
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
        f'viewBox="0 0 {width} {height}" width="{width}" height="{height}" role="img" '
        f'aria-label="{html.escape(picture.title)}" stroke-linejoin="round">{body}</svg>'
    )
