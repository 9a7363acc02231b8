"""The building dashboard."""

from collections.abc import Callable
from functools import cache, partial

import ipywidgets as w

from infillkit.inputs.building import Building
from infillkit.inputs.keys import keys_under
from infillkit.pages.building_editor import SPECS, BuildingEditor
from infillkit.pages.canvas import Canvas, Canvases
from infillkit.pages.elevation import Brush, Elevation
from infillkit.pages.form import Group, folded_group
from infillkit.pages.page import Page, results_area, with_sidebar
from infillkit.pages.parts import Following, Live, box, dropdown, text, written
from infillkit.pages.records import RecordShelf
from infillkit.pages.report_menu import ToReport
from infillkit.pages.runner import RunnerPane
from infillkit.pages.sheet import SheetView
from infillkit.pages.switch import Switch
from infillkit.pages.toolbar import Toolbar
from infillkit.pages.verdict import Folds, checks_view, verdict_view
from infillkit.render.blocks import ReportSection, blocks_html
from infillkit.views.building.pictures import BILINEAR, DAMAGE, ULTIMATE
from infillkit.views.building.sections import building_cards, storey_table
from infillkit.views.past_yield.earthquakes import FRAGILITY_PANE, SHAKE_PANE
from infillkit.views.past_yield.pushover import PUSH_PANE, VERSIONS_PANE


def _drifts(editor: BuildingEditor) -> Live:
    pictures, table = Canvases(map(Canvas, (DAMAGE, ULTIMATE, BILINEAR))), text("ik-sheet")

    def refresh() -> None:
        pictures.show(editor.result)
        table.value = blocks_html(storey_table(editor.result))

    return Following(box([pictures.widget, table], "ik-column"), refresh)


def _storey_form(editor: BuildingEditor) -> w.Widget:
    chooser = dropdown("Change", [("every storey", -1)])
    add = editor.messages.button("Add a storey", editor.add_storey)
    remove = editor.messages.button("Remove the top one", editor.remove_storey)
    group = folded_group(editor, "Storeys", keys_under(SPECS, "storey"))
    group.lead.append(box([chooser], "ik-row"))
    group.refresh()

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
    return box([group.widget, box([add, remove], "ik-buttons")], "ik-column")


def building_dashboard(building: Building) -> Page:
    """The form beside the elevation, on which walls are placed, and the drifts."""
    editor = BuildingEditor(building)
    brush = Brush(editor)
    elevation = Elevation(editor, brush)
    overview = written("ik-headlines", lambda: [building_cards(editor.result)])
    shelf = cache(partial(RecordShelf, editor.messages))

    def fragility_pane() -> Live:
        pane = RunnerPane(editor, FRAGILITY_PANE, shelf())
        pane.widget.add_class("ik-unscaled")  # it scales each record itself
        return pane

    views: dict[str, Callable[[], Live]] = {
        "Drifts": partial(_drifts, editor),
        "Pushover": partial(RunnerPane, editor, PUSH_PANE),
        "Other walls": partial(RunnerPane, editor, VERSIONS_PANE),
        "Earthquake": lambda: RunnerPane(editor, SHAKE_PANE, shelf()),
        "Fragility": fragility_pane,
        "Checks": partial(checks_view, editor),
        "Calculation": partial(SheetView, editor),
    }
    tabs = Switch(editor.messages, views, "ik-tabs")
    top = box([elevation.widget, overview.widget], "ik-overview")
    verdict, folds = verdict_view(editor), Folds(editor)
    order = [elevation, verdict, overview, folds, tabs]
    main = results_area(editor, order, [verdict.widget, top, folds.widget, tabs.widget])
    materials = keys_under(SPECS, "concrete", "steel", "analysis")
    form = [
        brush.widget,
        folded_group(editor, "Site", keys_under(SPECS, "seismic")).widget,
        Group(editor, "Frame", ["building.bays"], materials).widget,
        _storey_form(editor),
        folded_group(editor, "Name and project", keys_under(SPECS, "name", "project")).widget,
    ]

    def report() -> ToReport:
        return editor.result, [it for it in tabs.for_report() if isinstance(it, ReportSection)]

    toolbar = Toolbar(editor, report)
    return Page(editor, with_sidebar("building", toolbar.widget, form, main))
