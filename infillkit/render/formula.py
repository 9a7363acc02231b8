"""TeX as SVG, which shows offline."""

import contextlib
import hashlib
import re
import threading
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple
from xml.etree.ElementTree import Element

_PATCHING = threading.Lock()
_INK, _FONT = "#1f2933", "STIXTwoMathRegular_"  # the second starts each glyph's name


@contextlib.contextmanager
def _measuring_only_brackets() -> Iterator[None]:
    """ziamath sets each row twice to size its brackets, which doubles the time at every level.

    Skipping that in rows without brackets gives the same picture in an eighth of the time.
    """
    from ziamath.nodes.mrow import Mrow

    measure = getattr(Mrow, "_get_height_nostretch", None)
    if measure is None:  # another ziamath, and only slower
        yield
        return

    def if_needed(row: Mrow, line: list[Element], **options: object) -> tuple[float, float]:
        bracketed = any(child.tag == "mo" and child.text in set("()[]{}|") for child in line)
        return measure(row, line, **options) if bracketed else (0, 0)

    with _PATCHING:
        Mrow._get_height_nostretch = if_needed  # type: ignore[method-assign, assignment]
        try:
            yield
        finally:
            Mrow._get_height_nostretch = measure  # type: ignore[method-assign]


class Formula(NamedTuple):
    tex: str
    svg: str
    key: str  # a CSS class for it
    drop: float  # below the baseline; this and the sizes are in px
    width: float
    height: float


@lru_cache(maxsize=1024)
def typeset(tex: str) -> Formula:
    """A formula as an image."""
    import ziamath

    ziamath.config.precision = 2  # digits in paths; more only makes a report larger
    with _measuring_only_brackets():
        formula = ziamath.Latex(tex, size=15, color=_INK)
    image = formula.svg()
    width, height = (float(re.findall(rf'{it}="([\d.]+)"', image)[0]) for it in ("width", "height"))
    key = "ik-" + hashlib.sha256(tex.encode()).hexdigest()[:12]
    return Formula(tex, image, key, round(1 - formula.getyofst(), 1), width, height)


_GLYPH = re.compile(r"<symbol .*?</symbol>", re.S)


def glyphs_of(images: Iterable[str]) -> str:
    """The outlines of all their letters, each once. Those are most of an image's size."""
    glyphs = dict.fromkeys(glyph for image in images for glyph in _GLYPH.findall(image))
    return "".join(glyphs).replace(_FONT, "g")


def without_glyphs(image: str) -> str:
    """The rest of an image, from its attributes on. It needs `glyphs_of` on the same page."""
    plain = _GLYPH.sub("", image).replace(f' fill="{_INK}"', "").replace(_FONT, "g")
    return f'fill="{_INK}" ' + plain[plain.index("width=") :]
