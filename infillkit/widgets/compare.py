"""Pinned cases, side by side."""

from typing import Any

from infillkit.files.spreadsheet import csv_text
from infillkit.model.case import FIELDS
from infillkit.model.document import entries_of
from infillkit.model.result import lookup
from infillkit.plots.bay import BAY
from infillkit.reports.blocks import figure_row, table
from infillkit.studies.closed_form import OUTPUTS
from infillkit.widgets.editor import Editor
from infillkit.widgets.parts import blocks_html, box, text

_MOST = 4
_COMPARED = {name: it.text() for name, it in OUTPUTS.items() if "[" not in name} | {
    "pushover.peak": "Pushover peak (kN)",
    "pushover.initial_stiffness": "Initial stiffness (kN/mm)",
}


class CompareView:
    def __init__(self, editor: Editor) -> None:
        self.editor = editor
        self._pinned: list[Any] = []
        self._table = text("ik-sheet")
        buttons = [
            editor.messages.button("Pin this case", self._pin),
            editor.messages.button("Unpin the last", self._unpin),
            editor.messages.button("CSV", self._download),
        ]
        said = text(
            "ik-sentence",
            value="Pin the case, change it, and compare. Inputs that differ come first.",
        )
        self.widget = box([said, box(buttons, "ik-buttons"), self._table], "ik-column")

    def _pin(self) -> None:
        if len(self._pinned) >= _MOST:
            self.editor.messages.note(
                f"{_MOST} cases are pinned, which is the most. Unpin one first."
            )
            return
        self._pinned.append(self.editor.valid_result())
        self.refresh()

    def _unpin(self) -> None:
        self._pinned = self._pinned[:-1]
        self.refresh()

    def _rows(self) -> tuple[list[str], list[list[Any]]]:
        results = [*self._pinned, self.editor.result]
        inputs = [
            {it.key: it.text() + " (assumed)" * bool(it.source) for it in entries_of(r.case)}
            for r in results
        ]
        rows: list[list[Any]] = [
            [spec.label, *(own.get(key) for own in inputs)] for key, spec in FIELDS.items()
        ]
        rows = [row for row in rows if len(set(row[1:])) > 1]
        rows += [
            [label, *(lookup(it, name) for it in results)] for name, label in _COMPARED.items()
        ]
        rows.append(["Warnings", *(len(it.warnings) for it in results)])
        return ["", *(f"Pinned {n}" for n in range(1, len(results))), "Now"], rows

    def _download(self) -> None:
        self.editor.messages.download("compared.csv", csv_text(*self._rows()), "text/csv")

    def refresh(self) -> None:
        bays = figure_row([(BAY, it.case) for it in (*self._pinned, self.editor.result)])
        self._table.value = blocks_html(bays, table(*self._rows(), numeric=range(1, _MOST + 2)))
