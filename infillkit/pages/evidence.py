"""The evidence dashboard: each method against laboratory tests."""

import html
from functools import partial

import ipywidgets as w

from infillkit.core.result import lookup
from infillkit.files import fresco
from infillkit.files.evidence import validate, validate_content
from infillkit.files.link import packed
from infillkit.files.spreadsheet import csv_text
from infillkit.files.text import checked_size, decode
from infillkit.inputs.bay import Case
from infillkit.inputs.defaults import given
from infillkit.pages.browser import AddressWidget
from infillkit.pages.messages import Messages
from infillkit.pages.page import Shown, link_to, with_sidebar
from infillkit.pages.parts import box, dropdown, is_served, make, text
from infillkit.pages.study import Finding, StudyView
from infillkit.render.blocks import blocks_html, notes, paragraph, table
from infillkit.studies.validation import DRIFT_TITLE, RECORD_HEADER, Specimen, Validation
from infillkit.views.evidence.pictures import DRIFT, SCATTER, Compared
from infillkit.views.evidence.sections import published_records, record_summary, specimen_blocks

_SHIPPED = "Out of plane: the shipped tests"
_HELP = (
    'For the in-plane methods, get <code>fresco_v1.csv</code> from <a target="_blank" '
    'rel="noopener" href="https://github.com/Vachan-Vanian/FRESCO-database">the FRESCO database'
    "</a> and open it here, or open your own CSV table of bays with a column <code>measured</code> "
    "in kN. A screening table, opened afterwards, leaves out more entries."
)


class Evidence(Shown):
    """Its `result` is the validation that it shows."""

    def __init__(self, found: Validation | None = None) -> None:
        self._messages = messages = Messages()
        self._sets = {_SHIPPED: validate()} | ({"Your tests": found} if found else {})
        self._opened: tuple[bytes, str] | None = None
        self._source = dropdown("Tests", self._sets, value=list(self._sets)[-1])
        self._method = dropdown("Method", ())
        self._specimen = make(w.Select, "ik-list", rows=18, description="Specimen")
        self._details, self._records = text("ik-side"), text("ik-sheet")
        self._view = StudyView(messages, "evidence", [], [SCATTER], self._study)
        self._quiet = False
        messages.watch(self._source, lambda _: self._choose_set())
        for control in (self._method, self._specimen):
            messages.watch(control, lambda _: self._refresh())
        self._choose_set()
        opener = messages.upload("Open a file of tests", ".csv,.tsv,.xlsx", self._open)
        source = box([self._source], "ik-row", "ik-narrow")
        rows = [source, box([opener], "ik-buttons"), messages.widget]
        if is_served():
            rows.append(make(AddressWidget, "ik-hidden"))
        toolbar = box(rows, "ik-toolbar")
        form = [box([self._method], "ik-row", "ik-narrow"), self._specimen]
        top = box([self._view.widget, self._details], "ik-pictures", "ik-evidence")
        main = box([box([top, self._records], "ik-results")], "ik-main")
        self.widget = with_sidebar("evidence", toolbar, form, main, _HELP)

    @property
    def result(self) -> Validation:
        """The validation that is chosen."""
        return self._sets[self._source.value]

    def _open(self, name: str, content: bytes) -> None:
        self._messages.note("Running every method on these tests…")
        opened, suspect = (checked_size(content, name), name), set()
        if b"suspect" in content.partition(b"\n")[0] and self._opened:
            opened, suspect = self._opened, fresco.suspects(decode(content, name), name)
        title = f"In plane: {opened[1]}" + (", screened" if suspect else "")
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
        titles = found.titles | ({DRIFT: DRIFT_TITLE} if found.drift_records else {})
        # First the fair figure, which the manual quotes.
        order = sorted(titles, key=lambda name: name != "left_out_estimate")
        self._method.options = [(titles[name], name) for name in order]
        self._specimen.options = [(it.name, index) for index, it in enumerate(found.specimens)]
        self._method.index, self._specimen.index = 0, 0 if found.specimens else None
        self._quiet = False
        self._records.value = _records(found)
        self._refresh()

    def _picked(self) -> Specimen | None:
        return None if self._specimen.value is None else self.result.specimens[self._specimen.value]

    def _study(self) -> Finding:
        found = self.result
        compared = Compared(found, self._method.value, self._picked())
        return Finding(compared, record_summary(compared), found.warnings, partial(_csv, found))

    def _refresh(self) -> None:
        if not self._quiet:
            self._view.refresh()
            picked = self._picked()
            self._details.value = _described(picked, self.result) if picked else ""


def _records(found: Validation) -> str:
    own = table(RECORD_HEADER, found.record_rows(), numeric=(2, 3, 4))
    left_out = [f"{it.name} (entry {it.id}): {it.reason}" for it in found.left_out]
    return (
        blocks_html(*map(paragraph, found.shear_lines()), own, *published_records())
        + ("<details>" if found.specimens else "<details open>")
        + f"<summary>{len(left_out)} rows are left out</summary>"
        + f"{blocks_html(notes(left_out, warning=False))}</details>"
    )


def _csv(found: Validation) -> str:
    drifts = ["peak_drift.measured", "peak_drift.pushover"] if found.drift_records else []
    own = ["id", "name", "group", "measured"]
    names = [*own, *(f"predicted.{method}" for method in found.titles), *drifts]
    rows = ([lookup(it, name) for name in names] for it in found.specimens)
    return csv_text([*own, *found.titles, *drifts], rows)


def _described(specimen: Specimen, found: Validation) -> str:
    heading = f"<h3 class='tex2jax_ignore'>{html.escape(specimen.name)}</h3>"
    if isinstance(specimen.case, Case) and is_served():
        heading += link_to("bay", "Open this bay", bay=packed(given(specimen.case)))
    return heading + blocks_html(*specimen_blocks(specimen, found))
