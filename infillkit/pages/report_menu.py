"""The button that writes the report, and its options."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

import ipywidgets as w

from infillkit.files.text import file_stem
from infillkit.pages.editor import Editor
from infillkit.pages.parts import box, make, set_class
from infillkit.render.blocks import ReportSection
from infillkit.reports.page import result_page
from infillkit.reports.pdf import notebook_pdf, section_blocks
from infillkit.reports.run import check_pdf
from infillkit.reports.sections import section_titles, whole_report
from infillkit.studies.assessment import AnyAssessment

ToReport: TypeAlias = tuple[AnyAssessment, Sequence[ReportSection]]  # with the user's own runs


class ReportMenu:
    """The options are built when they are first unfolded."""

    def __init__(self, editor: Editor, content: Callable[[], ToReport]) -> None:
        self._editor, self._content = editor, content
        more = make(
            w.ToggleButton, description="Options", tooltip="PDF, two pages, or a choice of sections"
        )
        self.buttons = [
            editor.messages.button("Download report", self._download, "ik-primary"),
            more,
        ]
        self.widget = box([], "ik-column", "ik-report-options")
        editor.messages.watch(more, self._unfold)

    def _unfold(self, shown: bool) -> None:
        if not self.widget.children:
            self._format = make(w.Dropdown, options=("HTML", "PDF"), description="Report as")
            lengths = [
                ("the full report", None),
                ("two pages", "short"),
                ("chosen sections", "chosen"),
            ]
            self._length = make(w.Dropdown, options=lengths, description="Length")
            self._chosen = make(w.SelectMultiple, "ik-hidden", rows=7, description="Sections")
            self._editor.messages.watch(self._length, lambda _: self._list_sections())
            self.widget.children = [
                box([it], "ik-row") for it in (self._format, self._length, self._chosen)
            ]
        set_class(self.widget, "ik-hidden", not shown)

    def _list_sections(self) -> None:
        titles = section_titles(self._content()[0])
        self._chosen.options = [
            (title, name) for name, title in titles.items() if name != "summary"
        ]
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
        if as_pdf:
            check_pdf(True)
            blocks = [
                block
                for it in whole_report(result, sections, extra)
                for block in section_blocks(it)
            ]
            messages.download(
                f"{file_stem(result.name)}.pdf", notebook_pdf(result, blocks), "application/pdf"
            )
        else:
            messages.download(
                f"{file_stem(result.name)}.html", result_page(result, extra, sections), "text/html"
            )
