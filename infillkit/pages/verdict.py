"""The verdict at the top of a dashboard, what unfolds below it, and the tab with its checks."""

import html
from collections.abc import Callable
from functools import cache

from infillkit.core.notices import Severity, worst_sentences
from infillkit.pages.editor import Editor
from infillkit.pages.parts import Live, box, set_class, text
from infillkit.pages.switch import Written
from infillkit.render.blocks import Block, blocks_html, cards, figures, notes, table
from infillkit.views.common import checks_blocks
from infillkit.views.glossary import SKETCH, TERMS
from infillkit.views.verdict import verdict_card


def verdict_view(editor: Editor) -> Live:
    """One wide card."""
    return Written(lambda: blocks_html(cards([verdict_card(editor.result)])), "ik-verdict")


def checks_view(editor: Editor) -> Live:
    """The table of checks."""
    return Written(lambda: blocks_html(*checks_blocks(editor.result)), "ik-sheet")


def _fold(name: str, title: str, *blocks: Block) -> str:
    """page.js keeps it open, by its name, when it is written anew."""
    return (
        "<details "
        f'data-fold="{name}"><summary>{html.escape(title)}</summary>{blocks_html(*blocks)}</details>'
    )


@cache
def _terms() -> str:
    return _fold(
        "terms",
        "What the words mean",
        figures(None, SKETCH),
        table(("Term", "Meaning"), TERMS.items()),
    )


class Folds(Live):
    """The warnings, each method's own number, and the terms. Each opens on a click."""

    def __init__(self, editor: Editor, numbers: Callable[[], Block] | None = None) -> None:
        self._editor, self._numbers = editor, numbers
        self._warnings, self._cards = text(), text("ik-headlines")
        self.widget = box(
            [self._warnings, *([self._cards] if numbers else []), text(value=_terms())], "ik-folds"
        )

    def refresh(self) -> None:
        """Write them."""
        notices = self._editor.result.notices
        said, serious = (
            worst_sentences(notices),
            len({it.text for it in notices if it.severity is Severity.DANGER}),
        )
        title = (
            f"Warnings ({len(said)}, of which {serious} serious)"
            if serious
            else f"Warnings ({len(said)})"
        )
        self._warnings.value = _fold("warnings", title, notes(said))
        set_class(self._warnings, "ik-serious", bool(serious))
        if self._numbers:
            self._cards.value = _fold("numbers", "Each method's own number", self._numbers())
