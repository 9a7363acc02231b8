"""The verdict at the top of a dashboard, what unfolds below it, and the tab with its checks."""

import html
from collections.abc import Callable
from functools import cache

from infillkit.core.notices import Severity, worst_sentences
from infillkit.pages.editor import Editor
from infillkit.pages.parts import Live, box, set_class, text, written
from infillkit.render.blocks import Block, blocks_html, cards, figures, notes, table
from infillkit.views.common import checks_blocks
from infillkit.views.glossary import SKETCH, TERMS
from infillkit.views.verdict import verdict_card


def verdict_view(editor: Editor) -> Live:
    """One wide card."""
    return written("ik-verdict", lambda: [cards([verdict_card(editor.result)])])


def checks_view(editor: Editor) -> Live:
    """The table of checks."""
    return written("ik-sheet", lambda: checks_blocks(editor.result))


def _fold(name: str, title: str, *blocks: Block) -> str:
    """page.js keeps it open, by its name, when it is written anew."""
    summary = f"<summary>{html.escape(title)}</summary>"
    return f'<details data-fold="{name}">{summary}{blocks_html(*blocks)}</details>'


@cache
def _terms() -> str:
    terms = table(("Term", "Meaning"), TERMS.items())
    return _fold("terms", "What the words mean", figures(None, SKETCH), terms)


class Folds(Live):
    """The warnings, each method's own number, and the terms. Each opens on a click."""

    def __init__(self, editor: Editor, numbers: Callable[[], Block] | None = None) -> None:
        self._editor, self._numbers = editor, numbers
        self._warnings, self._cards = text(), text("ik-headlines")
        folds = [self._warnings, self._cards] if numbers else [self._warnings]
        self.widget = box([*folds, text(value=_terms())], "ik-folds")

    def refresh(self) -> None:
        """Write them."""
        notices = self._editor.result.notices
        said = worst_sentences(notices)
        serious = len({it.text for it in notices if it.severity is Severity.DANGER})
        count = f"{len(said)}, of which {serious} serious" if serious else len(said)
        self._warnings.value = _fold("warnings", f"Warnings ({count})", notes(said))
        set_class(self._warnings, "ik-serious", bool(serious))
        if self._numbers:
            self._cards.value = _fold("numbers", "Each method's own number", self._numbers())
