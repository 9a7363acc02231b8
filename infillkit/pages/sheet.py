"""The calculation tab."""

from infillkit.pages.editor import Editor
from infillkit.pages.parts import Live, box, text
from infillkit.render.blocks import render
from infillkit.reports.sections import calculation


class SheetView(Live):
    """The formulas' images are nearly all of a sheet's 2 MB, so each is sent once, as a style."""

    def __init__(self, editor: Editor) -> None:
        self.editor = editor
        self._sent: set[str] = set()
        self._styles, self._sheet = box([], "ik-hidden"), text("ik-sheet")
        self.widget = box([self._styles, self._sheet], "ik-column")

    def refresh(self) -> None:
        """Write the sheet, and send the formulas that are new in it."""
        sections = calculation(self.editor.result)
        steps = [step for section in sections for step in section.steps()]
        if new := {step["key"]: step["svg"] for step in steps if step["key"] not in self._sent}:
            self._styles.children += (text(value=render("formulas.html.j2", formulas=new)),)
            self._sent.update(new)
        self._sheet.value = "".join(section.html(formulas=False) for section in sections)
