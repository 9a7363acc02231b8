"""The pushover tab."""

from collections.abc import Callable
from typing import Any

import ipywidgets as w

from infillkit.files.opensees import opensees_script, strut_csv
from infillkit.files.text import file_stem
from infillkit.plots import deformed, pushover, strut
from infillkit.reports.pushover import event_rows, strut_rows
from infillkit.solvers.pushover import Pushover, Snapshot
from infillkit.widgets.editor import Editor
from infillkit.widgets.parts import make
from infillkit.widgets.views import PartView, Switch, View, ViewMaker


def _export(editor: Editor, label: str, suffix: str, write: Callable[[Any], str]) -> Any:
    def download() -> None:
        result = editor.valid_result()
        editor.messages.download(file_stem(result.name) + suffix, write(result), "text/plain")

    return editor.messages.button(label, download)


def _curve(editor: Editor) -> View:
    return PartView(
        editor,
        "pushover",
        pushover.summary,
        [[pushover.EARLY, pushover.CURVE]],
        also=("column_shear", "strut", "column"),
        table=event_rows,
        actions=[_export(editor, "Download for OpenSeesPy", "-opensees.py", opensees_script)],
    )


def _deformed(editor: Editor) -> View:
    slider = make(
        w.FloatSlider, "ik-wide", description="Drift (%)", min=0, max=4, step=0.01, value=0.3
    )

    def snapshot(curve: Pushover) -> Snapshot:
        slider.max = max(round(curve.drift[-1], 2), 0.01)
        return curve.at(min(slider.value, curve.drift[-1]))

    rows = [[deformed.SHAPE, pushover.ON_CURVE], [deformed.MOMENT, deformed.SHEAR, deformed.AXIAL]]
    return PartView(editor, "pushover", deformed.summary, rows, [slider], snapshot)


def _strut(editor: Editor) -> View:
    return PartView(
        editor,
        "strut",
        strut.summary,
        [[strut.WIDTHS, strut.STRESSES, strut.FACTORS], [strut.ON_THE_BAY, strut.BACKBONES]],
        table=strut_rows,
        actions=[_export(editor, "Download this table", "-strut.csv", strut_csv)],
    )


def _column_shear(editor: Editor) -> View:
    pictures = [[pushover.WINDWARD_SHEAR, pushover.LEEWARD_SHEAR]]
    return PartView(editor, "column_shear", pushover.shear_summary, pictures)


VIEWS: dict[str, ViewMaker] = {
    "Curve": _curve,
    "Deformed frame": _deformed,
    "Column shear": _column_shear,
    "Strut": _strut,
}


def pushover_tab(editor: Editor) -> View:
    return Switch(editor, VIEWS, "ik-pills")
