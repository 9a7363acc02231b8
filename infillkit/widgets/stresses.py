"""The stresses tab."""

from collections.abc import Sequence
from typing import Any

import ipywidgets as w

from infillkit.model.text import figure
from infillkit.plots import stresses as plots
from infillkit.plots.picture import Picture
from infillkit.plots.stresses import Stage
from infillkit.reports.stresses import contact_rows, limit_rows
from infillkit.solvers.panel.field import Panel
from infillkit.widgets.editor import Editor
from infillkit.widgets.form import Group
from infillkit.widgets.parts import Pause, make
from infillkit.widgets.views import PartView, Switch, View, ViewMaker


class _Patient(PartView):
    """Waits for a pause in the changes, so that the rest of the page follows a slider at once."""

    def __init__(self, editor: Editor, *arguments: Any, **options: Any) -> None:
        super().__init__(editor, "stress_field", *arguments, **options)
        self._pause = Pause(0.08)
        self._drawn = False

    def refresh(self) -> None:
        if self._drawn:
            self.widget.add_class("ik-busy")
            self._pause.then(self._draw)
        else:
            self._draw()

    def _draw(self) -> None:
        def draw() -> None:
            self.widget.add_class("ik-faded")  # and so it stays, if this fails
            PartView.refresh(self)
            self.widget.remove_class("ik-faded")

        self._drawn = True
        with self.widget.hold_sync():
            self.editor.messages.guard(draw)()
            self.widget.remove_class("ik-busy")


def _staged(editor: Editor, pictures: Sequence[Picture], **options: Any) -> View:
    stage = make(w.ToggleButtons, "ik-stages", options=[("Separated", False), ("Bonded", True)])
    controls = [stage, Group(editor, "", ["load.lateral"]).widget]
    return _Patient(
        editor,
        plots.summary,
        [pictures],
        controls,
        lambda panel: Stage(panel, stage.value),
        **options,
    )


def _contact(panel: Panel) -> str:
    lengths = (figure(round(panel.contact[side].length)) for side in ("windward", "leeward"))
    return "The wall bears on {} mm of the windward column and {} mm of the leeward one.".format(
        *lengths
    )


def stresses_tab(editor: Editor) -> View:
    compared = list(plots.COMPARED.values())
    views: dict[str, ViewMaker] = {
        "Stress field": lambda e: _staged(
            e, [plots.FIELD, plots.SHEAR], table=lambda it: limit_rows(it.panel)
        ),
        "Columns": lambda e: _staged(e, [plots.SHEAR, plots.MOMENT]),
        "Contact": lambda e: _Patient(e, _contact, [[plots.PRESSURES]], table=contact_rows),
        "Against the formulas": lambda e: _Patient(
            e, plots.comparison_summary, [compared[:2], compared[2:]]
        ),
    }
    return Switch(editor, views, "ik-pills")
