"""The building dashboard."""

from collections.abc import Callable
from functools import cache, partial

import ipywidgets as w

from infillkit.inputs.building import Building
from infillkit.pages.building_editor import SPECS, BuildingEditor
from infillkit.pages.canvas import Canvas
from infillkit.pages.elevation import Brush, Elevation
from infillkit.pages.form import Group, folded_group
from infillkit.pages.page import Page, results_area, with_sidebar
from infillkit.pages.parts import Live, box, make, text
from infillkit.pages.records import RecordShelf
from infillkit.pages.report_menu import ToReport
from infillkit.pages.runner import RunnerPane
from infillkit.pages.sheet import SheetView
from infillkit.pages.switch import Switch, Written
from infillkit.pages.toolbar import Toolbar
from infillkit.pages.verdict import Folds, checks_view, verdict_view
from infillkit.render.blocks import ReportSection, blocks_html
from infillkit.views.building.pictures import BILINEAR, DAMAGE, ULTIMATE
from infillkit.views.building.sections import building_cards, storey_table
from infillkit.views.past_yield.earthquakes import FRAGILITY_PANE, SHAKE_PANE
from infillkit.views.past_yield.pushover import PUSH_PANE, VERSIONS_PANE


class _Drifts(Live):
    def __init__(self, editor: BuildingEditor) -> None:
        self.editor = editor
        self._canvases = [Canvas(it) for it in (DAMAGE, ULTIMATE, BILINEAR)]
        self._table = text("ik-sheet")
        pictures = box([canvas.widget for canvas in self._canvases], "ik-pictures")
        self.widget = box([pictures, self._table], "ik-column")

    def refresh(self) -> None:
        result = self.editor.result
        for canvas in self._canvases:
            canvas.show(result)
        self._table.value = blocks_html(storey_table(result))


def _storey_form(editor: BuildingEditor) -> w.Widget:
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
    """The form beside the elevation, on which walls are placed, and the drifts."""
    editor = BuildingEditor(building)
    brush = Brush(editor)
    elevation, overview = (
        Elevation(editor, brush),
        Written(lambda: blocks_html(building_cards(editor.result)), "ik-headlines"),
    )
    shelf = cache(partial(RecordShelf, editor.messages))

    def fragility_pane() -> Live:
        pane = RunnerPane(editor, FRAGILITY_PANE, shelf())
        pane.widget.add_class("ik-unscaled")  # it scales each record itself
        return pane

    views: dict[str, Callable[[], Live]] = {
        "Drifts": partial(_Drifts, editor),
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
    main = results_area(
        editor,
        [elevation, verdict, overview, folds, tabs],
        [verdict.widget, top, folds.widget, tabs.widget],
    )
    analysis = [key for key in SPECS if key.startswith(("analysis.", "concrete.", "steel."))]
    form = [
        brush.widget,
        folded_group(editor, "Site", [key for key in SPECS if key.startswith("seismic.")]).widget,
        Group(editor, "Frame", ["building.bays"], analysis, specs=SPECS).widget,
        _storey_form(editor),
        folded_group(
            editor,
            "Name and project",
            [key for key in SPECS if key.startswith(("name", "project."))],
        ).widget,
    ]

    def report() -> ToReport:
        return editor.result, [it for it in tabs.for_report() if isinstance(it, ReportSection)]

    toolbar = Toolbar(editor, report)
    return Page(editor, with_sidebar("building", toolbar.widget, form, main))
