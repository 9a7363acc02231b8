"""The load-angle pictures, drawn ahead for every stop of the slider.

The trip to the kernel and back takes two or three frames. With the pages at hand, the served
page's flipbook.js shows the right one in the next frame, and the numbers follow from the kernel.
"""

import html
import os
from typing import Any

import numpy as np

from infillkit.data import SERVED_AT
from infillkit.methods.biaxial import Biaxial
from infillkit.model.case import FIELDS
from infillkit.plots.load_angle import turned
from infillkit.plots.picture import Picture, layers
from infillkit.widgets.parts import Canvas, Messages, Pause, text


class Flipbook(Canvas):
    def __init__(self, picture: Picture, messages: Messages) -> None:
        super().__init__(picture)
        self._pages, self._book = text("ik-pages", "ik-hidden"), ""
        self._pause, self._guard = Pause(0.5), messages.guard
        self.widget.children += (self._pages,)

    def show(self, subject: Biaxial) -> None:
        self._layers[0].value, self._layers[1].value = self._stamped(subject)
        self._pause.cancel()
        if not self._book:
            self._draw_pages(subject)
        elif self._book != _book(subject):
            self._pause.then(self._guard(lambda: self._draw_pages(subject)))

    def _stamped(self, result: Biaxial) -> tuple[str, str]:
        """The browser turns only to pages of the same book as the marks that it shows."""
        backdrop, marks = layers(self.picture, result)
        stamp = f'<svg data-book="{_book(result)}" data-at="{result.angle}"'
        return backdrop, marks.replace("<svg", stamp, 1)

    def _draw_pages(self, result: Biaxial) -> None:
        spec: Any = FIELDS["load.angle"]
        low, high, step = spec.slider
        stops = turned(result, np.arange(low, high + step / 2, step))
        pages = "\n".join(self._stamped(stop)[1] for stop in stops)
        self._book = _book(result)
        # As a script's text, which the browser neither parses nor runs.
        self._pages.value = f'<script type="text/plain" data-book="{self._book}">{pages}</script>'


def _book(result: Biaxial) -> str:
    """All that the marks depend on, but for the angle."""
    return html.escape(f"{result.regime} {result.curve} {result.opening_ratio}")


def angle_canvas(picture: Picture, messages: Messages) -> Canvas:
    """A notebook has no script to turn the pages."""
    return Flipbook(picture, messages) if os.environ.get(SERVED_AT) else Canvas(picture)
