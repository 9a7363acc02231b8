"""Pinned cases, side by side."""

from infillkit.core.result import lookup
from infillkit.core.text import figure
from infillkit.core.us_units import divisor_of, in_units
from infillkit.files.spreadsheet import csv_text
from infillkit.inputs.bay import FIELDS
from infillkit.inputs.defaults import Entry, entries_of
from infillkit.pages.editor import BayEditor
from infillkit.pages.parts import Live, box, text
from infillkit.render.blocks import blocks_html, figure_row, table
from infillkit.studies.assessment import Assessment
from infillkit.views.bay.pictures import BAY
from infillkit.views.common import as_given
from infillkit.views.what_if.sections import COMPARED_RESULTS

_MOST = 4
_HOW = (
    "Pin the case, change it, and compare. Inputs that differ come first. Each change is from the "
    "first pinned case."
)


class CompareView(Live):
    def __init__(self, editor: BayEditor) -> None:
        self.editor = editor
        self._pinned: list[Assessment] = []
        self._table = text("ik-sheet")
        buttons = [
            editor.messages.button("Pin this case", self._pin),
            editor.messages.button("Unpin the last", self._unpin),
            editor.messages.button("CSV", self._download),
        ]
        said = text("ik-sentence", value=_HOW)
        self.widget = box([said, box(buttons, "ik-buttons"), self._table], "ik-column")

    def _pin(self) -> None:
        if len(self._pinned) >= _MOST:
            said = f"{_MOST} cases are pinned, which is the most. Unpin one first."
            self.editor.messages.note(said)
            return
        self.editor.check()
        self._pinned.append(self.editor.result)
        self.refresh()

    def _unpin(self) -> None:
        self._pinned = self._pinned[:-1]
        self.refresh()

    def _rows(self) -> tuple[list[str], list[list[object]]]:
        results = [*self._pinned, self.editor.result]
        inputs = [{it.key: _input(it) for it in entries_of(result.case)} for result in results]
        rows: list[list[object]] = []
        for key, spec in FIELDS.items():
            values = [own.get(key) for own in inputs]
            if len(set(values)) > 1:
                rows.append([spec.label, *values])
        rows += [
            [in_units(label), *(_shown(lookup(it, name), label) for it in results)]
            for name, label in COMPARED_RESULTS.items()
        ]
        rows.append(["Warnings", *(len(it.warnings) for it in results)])
        return ["", *(f"Pinned {n}" for n in range(1, len(results))), "Now"], rows

    def _download(self) -> None:
        self.editor.messages.download("compared.csv", csv_text(*self._rows()), "text/csv")

    def refresh(self) -> None:
        """Show the pinned cases beside the present one."""
        bays = figure_row([(BAY, it.case) for it in (*self._pinned, self.editor.result)])
        header, rows = self._rows()
        changed = [
            [name, first, *(_with_change(it, first) for it in others)]
            for name, first, *others in rows
        ]
        self._table.value = blocks_html(bays, table(header, changed, numeric=range(1, _MOST + 2)))


def _input(entry: Entry) -> str:
    return in_units(f"{entry.text()} (assumed)") if entry.source else as_given(entry)


def _with_change(value: object, first: object) -> object:
    """A number with its difference from the first pinned case's."""
    if not (isinstance(value, float) and isinstance(first, float) and first):
        return value
    change = value / first - 1
    return f"{figure(value)} ({change:+.0%})" if abs(change) >= 0.005 else f"{figure(value)} (same)"


def _shown(value: object, label: str) -> object:
    return value / divisor_of(label) if isinstance(value, float) else value
