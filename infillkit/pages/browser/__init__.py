"""The widgets that have a side of their own in the browser. Each has its script in this folder."""

from pathlib import Path

import anywidget
import traitlets

from infillkit.render.blocks import style_sheet

_FOLDER = Path(__file__).parent


def _read(name: str) -> str:
    return (_FOLDER / name).read_text(encoding="utf-8")


SKETCH_SVG = _read("sketch.svg")  # in which page.js marks the input in hand


def _tab_rules() -> str:
    """The browser marks a tab's button at once. Until its part has come, the last one is hidden."""
    each = (
        f".ik .widget-toggle-buttons:has(button:nth-of-type({n}).mod-active) + .ik-body > "
        f":not(.ik-part-{n})"
        for n in range(1, 13)
    )
    return f"{', '.join(each)} {{ display: none; }}"


class PageWidget(anywidget.AnyWidget):
    """Brings a page's styles, explains its inputs, and says so when its kernel is gone."""

    _esm = _read("page.js")
    _css = style_sheet() + _read("style.css") + _tab_rules()
    served = traitlets.Bool().tag(sync=True)


class AddressWidget(anywidget.AnyWidget):
    """Keeps a packed case in the page's address. It sends each case that it finds there."""

    _esm = _read("address.js")
    kind = traitlets.Unicode().tag(sync=True)  # "bay" or "building"; empty on a page with no case
    case = traitlets.Unicode().tag(sync=True)


class CanvasWidget(anywidget.AnyWidget):
    """A picture as two layers of SVG. A layer that has not changed is not sent again."""

    _esm = _read("canvas.js")
    backdrop = traitlets.Unicode().tag(sync=True)
    marks = traitlets.Unicode().tag(sync=True)
    row_class = traitlets.Unicode().tag(sync=True)  # of a slider whose marks are drawn ahead
    ahead = traitlets.Dict().tag(sync=True)  # those marks, by the slider's position


class MessageWidget(anywidget.AnyWidget):
    """Shows HTML. A download link in it is followed once, when it arrives."""

    _esm = _read("message.js")
    value = traitlets.Unicode().tag(sync=True)


class UploadWidget(anywidget.AnyWidget):
    """A button that sends the name of a file, and its content up to `most_bytes`."""

    _esm = _read("upload.js")
    description = traitlets.Unicode().tag(sync=True)
    accept = traitlets.Unicode().tag(sync=True)
    most_bytes = traitlets.Int().tag(sync=True)
