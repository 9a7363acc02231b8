"""The button that writes the report, and its options."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

import ipywidgets as w

from infillkit.files.text import file_stem
from infillkit.pages.editor import Editor
from infillkit.pages.parts import box, dropdown, make, set_class
from infillkit.render.blocks import ReportSection
from infillkit.reports.page import result_page
from infillkit.reports.pdf import notebook_pdf, section_blocks
from infillkit.reports.run import check_pdf
from infillkit.reports.sections import section_titles, whole_report
from infillkit.studies.assessment import AnyAssessment

ToReport: TypeAlias = tuple[AnyAssessment, Sequence[ReportSection]]  # with the user's own runs


_LENGTHS = {"the full report": "", "two pages": "short", "chosen sections": "chosen"}


class ReportMenu:
    """The options are built when they are first unfolded."""

    def __init__(self, editor: Editor, content: Callable[[], ToReport]) -> None:
        self._editor, self._content = editor, content
        tip = "PDF, two pages, or a choice of sections"
        more = make(w.ToggleButton, description="Options", tooltip=tip)
        self.buttons = [
            editor.messages.button("Download report", self._download, "ik-primary"),
            more,
        ]
        self.widget = box([], "ik-column", "ik-report-options")
        editor.messages.watch(more, self._unfold)

    def _unfold(self, shown: bool) -> None:
        if not self.widget.children:
            self._format = dropdown("Report as", ("HTML", "PDF"))
            self._length = dropdown("Length", _LENGTHS.items())
            self._chosen = make(w.SelectMultiple, "ik-hidden", rows=7, description="Sections")
            self._editor.messages.watch(self._length, lambda _: self._list_sections())
            controls = self._format, self._length, self._chosen
            self.widget.children = [box([it], "ik-row") for it in controls]
        set_class(self.widget, "ik-hidden", not shown)

    def _list_sections(self) -> None:
        titles = section_titles(self._content()[0])
        self._chosen.options = [(it, name) for name, it in titles.items() if name != "summary"]
        set_class(self._chosen, "ik-hidden", self._length.value != "chosen")

    def _download(self) -> None:
        self._editor.check()
        messages, (result, extra) = self._editor.messages, self._content()
        as_pdf, sections = False, None
        if self.widget.children:
            as_pdf, sections = self._format.value == "PDF", self._length.value
        if sections == "chosen":
            sections = ["summary", *self._chosen.value]
        messages.note("Writing the report…")
        stem = file_stem(result.name)
        if as_pdf:
            check_pdf(True)
            parts = map(section_blocks, whole_report(result, sections, extra))
            pdf = notebook_pdf(result, [block for blocks in parts for block in blocks])
            messages.download(f"{stem}.pdf", pdf, "application/pdf")
        else:
            messages.download(f"{stem}.html", result_page(result, extra, sections), "text/html")
