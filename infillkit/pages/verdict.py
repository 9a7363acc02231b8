"""The verdict at the top of a dashboard, and the tab with its checks."""

from infillkit.pages.editor import Editor
from infillkit.pages.parts import Live
from infillkit.pages.switch import Written
from infillkit.render.blocks import blocks_html, cards
from infillkit.views.common import checks_blocks
from infillkit.views.verdict import verdict_card


def verdict_view(editor: Editor) -> Live:
    """One wide card."""
    return Written(lambda: blocks_html(cards([verdict_card(editor.result)])), "ik-verdict")


def checks_view(editor: Editor) -> Live:
    """The table of checks."""
    return Written(lambda: blocks_html(*checks_blocks(editor.result)), "ik-sheet")
