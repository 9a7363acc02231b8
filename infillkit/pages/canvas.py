"""A picture on a page."""

from collections.abc import Callable, Hashable, Iterable
from functools import partial
from typing import Generic

import ipywidgets as w
import numpy as np

from infillkit.inputs.bay import FIELDS
from infillkit.inputs.fields import Number
from infillkit.pages.browser import CanvasWidget
from infillkit.pages.messages import Messages
from infillkit.pages.parts import Following, Live, Pause, box, make, row_class
from infillkit.render.picture import Picture, Subject, layers
from infillkit.views.view import Ahead


class Canvas(Generic[Subject]):
    """Its width follows the picture's share of its row."""

    def __init__(self, picture: Picture[Subject], *classes: str) -> None:
        self.picture = picture
        layout = w.Layout(flex=f"{picture.width} 1 0", max_width=f"{picture.width * 1.5}px")
        self.widget = make(CanvasWidget, "ik-canvas", *classes, layout=layout)

    def show(self, subject: Subject) -> None:
        """Draw the picture of this subject."""
        with self.widget.hold_sync():
            self.widget.backdrop, self.widget.marks = layers(self.picture, subject)


class Canvases(Generic[Subject]):
    """A row of pictures of one subject."""

    def __init__(self, canvases: Iterable[Canvas[Subject]]) -> None:
        self._each = list(canvases)
        self.widget = box([it.widget for it in self._each], "ik-pictures")

    def show(self, subject: Subject) -> None:
        """Draw them all."""
        for canvas in self._each:
            canvas.show(subject)


class AheadCanvas(Canvas[Subject]):
    """Its marks are drawn ahead for every stop of a slider.

    The trip to the kernel and back takes two or three frames. With the marks at hand, the browser
    shows the right ones in the next frame, and the numbers follow from the kernel.
    """

    def __init__(
        self, picture: Picture[Subject], ahead: Ahead[Subject], messages: Messages
    ) -> None:
        super().__init__(picture)
        self.widget.row_class = row_class(ahead.key)
        self._ahead, self._guard, self._pause = ahead, messages.guard, Pause(0.5)
        self._drawn_for: Hashable = None

    def show(self, subject: Subject) -> None:
        """Draw the picture. If another input has changed it, draw ahead again after a pause."""
        is_first, rests_on = not self.widget.marks, self._ahead.rests_on(subject)
        with self.widget.hold_sync():
            super().show(subject)
            if rests_on == self._drawn_for:
                return
            self._drawn_for, self.widget.ahead = rests_on, {}
        draw = self._guard(partial(self._draw_ahead, subject))
        if is_first:
            draw()
        else:
            self._pause.then(draw)

    def _draw_ahead(self, subject: Subject) -> None:
        spec = FIELDS[self._ahead.key]
        assert isinstance(spec, Number) and spec.slider
        low, high, step = spec.slider
        stops = np.arange(low, high + step / 2, step)
        moved = zip(stops, self._ahead.at(subject, stops), strict=True)
        self.widget.ahead = {f"{stop:g}": layers(self.picture, it).marks for stop, it in moved}


def drawn(canvas: Canvas[Subject] | Canvases[Subject], subject: Callable[[], Subject]) -> Live:
    """Pictures that are drawn anew on each change."""
    return Following(canvas.widget, lambda: canvas.show(subject()))
