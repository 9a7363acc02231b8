"""The building dashboard."""

import html
from typing import Any

import ipywidgets as w

from infillkit.model.building import Building
from infillkit.plots import building as plots
from infillkit.reports.blocks import notes
from infillkit.reports.building import headlines, verdicts
from infillkit.reports.page import result_page
from infillkit.widgets.building_editor import SPECS, BuildingEditor
from infillkit.widgets.elevation import Brush, Elevation
from infillkit.widgets.form import Group, folded_group
from infillkit.widgets.page import Page, results_area, with_sidebar
from infillkit.widgets.parts import Canvas, blocks_html, box, make, text
from infillkit.widgets.sheet import SheetView
from infillkit.widgets.toolbar import Toolbar
from infillkit.widgets.views import HtmlView, Switch, ViewMaker


class _Drifts:
    def __init__(self, editor: BuildingEditor) -> None:
        self.editor = editor
        self._canvases = [Canvas(it) for it in (plots.DAMAGE, plots.ULTIMATE, plots.BILINEAR)]
        self._table = text("ik-sheet")
        pictures = box([canvas.widget for canvas in self._canvases], "ik-pictures")
        self.widget = box([pictures, self._table], "ik-column")

    def refresh(self) -> None:
        result = self.editor.result
        for canvas in self._canvases:
            canvas.show(result)
        self._table.value = blocks_html(verdicts(result), notes(result.warnings))


def _overview(result: Any) -> str:
    alarm = any(storey.verdict.startswith(("soft", "fails", "not")) for storey in result.storeys)
    said = html.escape(plots.summary(result))
    return (
        blocks_html(headlines(result))
        + f'<p class="{"ik-fault" if alarm else "ik-said"}">{said}</p>'
    )


def _storey_form(editor: BuildingEditor) -> Any:
    chooser = make(w.Dropdown, options=[("every storey", -1)], description="Change")
    buttons = [
        editor.messages.button("Add a storey", editor.add_storey),
        editor.messages.button("Remove the top one", editor.remove_storey),
    ]
    keys = [key for key in SPECS if key.startswith("storey.")]
    group = folded_group(editor, "Storeys", keys, specs=SPECS, lead=[box([chooser], "ik-row")])

    def choose(index: int | None) -> None:
        editor.chosen = None if index in (None, -1) else index
        group.refresh()

    def list_storeys() -> None:
        if len(chooser.options) != len(editor.storeys) + 1:
            each = [(f"storey {index + 1}", index) for index in range(len(editor.storeys))]
            chooser.options = [("every storey", -1), *each]
            chooser.value = -1

    editor.messages.watch(chooser, choose)
    editor.listeners.append(list_storeys)
    list_storeys()
    return box([group.widget, box(buttons, "ik-buttons")], "ik-column")


def building_dashboard(building: Building) -> Page:
    editor = BuildingEditor(building)
    brush = Brush(editor)
    elevation, overview = Elevation(editor, brush), HtmlView(editor, _overview, "ik-headlines")
    views: dict[str, ViewMaker] = {
        "Drifts": _Drifts,
        "Calculation": SheetView,
    }
    tabs = Switch(editor, views, "ik-tabs")
    top = box([elevation.widget, overview.widget], "ik-overview")
    main = results_area(editor, [elevation, overview, tabs], [top, tabs.widget])
    analysis = [key for key in SPECS if key.startswith(("analysis.", "concrete."))]
    form = [
        brush.widget,
        folded_group(editor, "Site", [key for key in SPECS if key.startswith("seismic.")]).widget,
        Group(editor, "Frame", ["building.bays"], [*analysis, "name"], specs=SPECS).widget,
        _storey_form(editor),
    ]
    toolbar = Toolbar(editor, lambda: result_page(editor.result))
    return Page(editor, with_sidebar("building", toolbar.widget, form, main))
