"""The evidence dashboard: each method against laboratory tests."""

import html
import os
from typing import Any

import ipywidgets as w

from infillkit.data import SERVED_AT
from infillkit.files import fresco
from infillkit.files.evidence import validate, validate_content
from infillkit.files.link import packed
from infillkit.files.spreadsheet import csv_text
from infillkit.files.text import checked_size, decode
from infillkit.model.case import Case
from infillkit.model.document import given
from infillkit.model.text import quantity
from infillkit.plots import evidence as plots
from infillkit.plots.bay import BAY
from infillkit.plots.out_of_plane import PANEL
from infillkit.reports.blocks import figures, notes, paragraph, table
from infillkit.studies.validation import Specimen, Validation
from infillkit.widgets.page import Shown, link_to, with_sidebar
from infillkit.widgets.parts import Messages, blocks_html, box, make, text
from infillkit.widgets.study import Finding, StudyView

_SHIPPED = "Out of plane: the shipped tests"
_HELP = (
    "For the in-plane methods, open the FRESCO database (<code>fresco_v1.csv</code>, from the "
    "GitHub repository Vachan-Vanian/FRESCO-database), or your own CSV table of bays with a column "
    "<code>measured</code> in kN. A screening table, opened afterwards, leaves out suspect entries."
)


class Evidence(Shown):
    """Its `result` is the validation that it shows."""

    def __init__(self, found: Validation | None = None) -> None:
        self._messages = messages = Messages()
        self._sets = {_SHIPPED: validate()} | ({"Your tests": found} if found else {})
        self._opened: tuple[bytes, str] | None = None
        self._source = make(
            w.Dropdown, options=list(self._sets), value=list(self._sets)[-1], description="Tests"
        )
        self._method = make(w.Dropdown, description="Method")
        self._specimen = make(w.Select, "ik-list", rows=18, description="Specimen")
        self._details, self._records = text("ik-side"), text("ik-sheet")
        self._view = StudyView(messages, "evidence", [], [plots.SCATTER], self._study)
        self._quiet = False
        messages.watch(self._source, lambda _: self._choose_set())
        for control in (self._method, self._specimen):
            messages.watch(control, lambda _: self._refresh())
        self._choose_set()
        opener = box(
            [messages.upload("Open a file of tests", ".csv,.tsv,.xlsx", self._open)], "ik-buttons"
        )
        toolbar = box(
            [box([self._source], "ik-row", "ik-narrow"), opener, messages.widget], "ik-toolbar"
        )
        form = [box([self._method], "ik-row", "ik-narrow"), self._specimen]
        top = box([self._view.widget, self._details], "ik-pictures", "ik-evidence")
        main = box([box([top, self._records], "ik-results")], "ik-main")
        self.widget = with_sidebar("evidence", toolbar, form, main, _HELP)

    @property
    def result(self) -> Validation:
        return self._sets[self._source.value]

    def _open(self, name: str, content: bytes) -> None:
        self._messages.note("Running every method on these tests…")
        opened, suspect = (checked_size(content, name), name), set()
        if b"suspect" in content.partition(b"\n")[0] and self._opened:
            opened, suspect = self._opened, fresco.suspects(decode(content, name), name)
        title = f"In plane: {opened[1]}" + ", screened" * bool(suspect)
        self._sets[title] = validate_content(*opened, suspect)
        self._opened, self._quiet = opened, True
        self._source.options, self._source.value = list(self._sets), title
        self._quiet = False
        self._messages.clear()
        self._choose_set()

    def _choose_set(self) -> None:
        if self._quiet:
            return
        found, self._quiet = self.result, True
        self._method.options = [(title, name) for name, title in found.titles.items()]
        self._specimen.options = [(it.name, index) for index, it in enumerate(found.specimens)]
        self._method.index, self._specimen.index = 0, 0 if found.specimens else None
        self._quiet = False
        header = ("Predicted over measured", "Kind", "Tests", "Median", "Scatter")
        left_out = [f"{it.name} (entry {it.id}): {it.reason}" for it in found.left_out]
        self._records.value = (
            blocks_html(table(header, found.record_rows(), numeric=(2, 3, 4)))
            + f"<details{' open' * (not found.specimens)}>"
            + f"<summary>{len(left_out)} rows are left out</summary>"
            + f"{blocks_html(notes(left_out, warning=False))}</details>"
        )
        self._refresh()

    def _picked(self) -> Specimen | None:
        return None if self._specimen.value is None else self.result.specimens[self._specimen.value]

    def _study(self) -> Finding:
        found = self.result
        compared = plots.Compared(found, self._method.value, self._picked())
        rows = [
            (it.id, it.name, it.group, it.measured, *map(it.predicted.get, found.titles))
            for it in found.specimens
        ]
        header = ("id", "name", "group", "measured", *found.titles)
        return Finding(
            compared, plots.summary(compared), found.warnings, lambda: csv_text(header, rows)
        )

    def _refresh(self) -> None:
        if not self._quiet:
            self._view.refresh()
            picked = self._picked()
            self._details.value = _described(picked, self.result) if picked else ""


def _described(it: Specimen, found: Validation) -> str:
    case: Any = it.case
    if isinstance(case, Case):
        wall = case.infill and (case.infill.thickness, case.infill.strength)
        picture = figures(case, BAY)
    else:
        wall, picture = (case.t, case.f_m), figures(case, PANEL)
    said = f"A wall {wall[0]:g} mm thick, of {wall[1]:g} MPa." if wall else "A bare frame."
    if drift := getattr(case, "drift", 0):
        said += f" Damaged by {drift:g}% of in-plane drift."
    rows = [
        (title, value, f"{value / it.measured:.2f}")
        for name, title in found.titles.items()
        if (value := it.predicted.get(name))
    ]
    link = ""
    if isinstance(case, Case) and os.environ.get(SERVED_AT):
        link = link_to("bay", "Open this bay", bay=packed(given(case)))
    return f"<h3 class='tex2jax_ignore'>{html.escape(it.name)}</h3>{link}" + blocks_html(
        picture,
        paragraph(f"{said} It carried {quantity(it.measured, found.unit)}."),
        table(("Method", found.unit, "/ measured"), rows, numeric=(1, 2)),
    )
