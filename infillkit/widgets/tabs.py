"""The bay's tabs, one for each question."""

from functools import partial
from typing import Any

import ipywidgets as w

from infillkit.files.table import fit_table
from infillkit.methods.load_angle import studied_models
from infillkit.model.case import FIELDS
from infillkit.model.errors import InputError
from infillkit.model.text import figure, quantity
from infillkit.plots import load_angle, mechanisms, sketches
from infillkit.reports.blocks import notes
from infillkit.reports.sections import fit_section
from infillkit.studies.fit import CurveFit, OpeningFit
from infillkit.studies.sensitivity import SOTELA_KEYS, Sensitivity, sensitivity
from infillkit.widgets.editor import Editor
from infillkit.widgets.flipbook import angle_canvas
from infillkit.widgets.out_of_plane import out_of_plane_tab
from infillkit.widgets.parts import Canvas, blocks_html, box, make, set_class, text
from infillkit.widgets.pushover import VIEWS as PUSHOVER_VIEWS
from infillkit.widgets.pushover import pushover_tab
from infillkit.widgets.sheet import SheetView
from infillkit.widgets.stresses import stresses_tab
from infillkit.widgets.views import PartView, Switch, View, ViewMaker

_FRAME = ("bare_frame", "column")
_VARIED = (
    *SOTELA_KEYS,
    *("infill.thickness", "steel.yield_strength", "column.depth", "frame.height", "frame.span"),
    *("load.column_axial", "analysis.crushing_width_ratio"),
)


class FitView:
    """The user's own points, pasted from a spreadsheet."""

    def __init__(self, editor: Editor) -> None:
        self.fit: CurveFit | OpeningFit | None = None  # once the points are the user's
        model = studied_models()["FI"]
        sample = [f"{x:g}, {k:.3f}" for x, k in zip(model.angles, model.points, strict=True)]
        self._sample = "\n".join(["angle, k", *sample])
        self._points = make(
            w.Textarea, "ik-points", value=self._sample, rows=15, description="Points"
        )
        self._canvas, self._constants = Canvas(load_angle.FIT), text("ik-side")
        said = (
            "Paste your own points over these (the thesis's solid infill) to fit its curve; "
            "add a column opening_ratio to fit a and b."
        )
        row = box([self._points, self._canvas.widget, self._constants], "ik-pictures")
        self.widget = box([text("ik-sentence", value=said), row], "ik-column")
        editor.messages.watch(self._points, lambda _: self._draw())
        self._draw()

    def refresh(self) -> None:
        """The fit does not depend on the case."""

    def _draw(self) -> None:
        fit = None
        try:
            fit = fit_table(self._points.value.encode(), "points")
            self._canvas.show(fit)
            self._constants.value = fit_section(fit, pictures=False).html()
        except InputError as error:
            self._constants.value = blocks_html(notes([str(p) for p in error.problems]))
        self.fit = None if self._points.value == self._sample else fit
        set_class(self._canvas.widget, "ik-faded", fit is None)


def _load_angle(editor: Editor) -> View:
    def evidence(result: Any) -> str:
        return (
            "The equation was fitted to finite-element models of one frame; the dots are their "
            "results, recovered from the thesis's table of errors and so only approximate."
        )

    def contour(editor: Editor) -> View:
        pictures = [[load_angle.CONTOUR, load_angle.POLAR]]
        canvas = partial(angle_canvas, messages=editor.messages)
        return PartView(editor, "biaxial", load_angle.summary, pictures, also=_FRAME, canvas=canvas)

    views: dict[str, ViewMaker] = {
        "Contour": contour,
        "3D surface": lambda e: PartView(
            e, "biaxial", evidence, [[load_angle.SURFACE, load_angle.FITTED]]
        ),
        "Fit your points": FitView,
    }
    return Switch(editor, views, "ik-pills")


def _sensitivity(editor: Editor) -> View:
    options = [(FIELDS[key].label, key) for key in _VARIED]
    first = make(w.Dropdown, options=options, description="Vary")
    return PartView(
        editor,
        "mechanisms",
        _sensitivity_summary,
        [[mechanisms.SENSITIVITY]],
        controls=[first],
        subject=lambda found: sensitivity(found.case, first.value),
    )


def _sensitivity_summary(result: Sensitivity) -> str:
    spec = FIELDS[result.key]
    return (
        f"With “{spec.label}” from {figure(result.values[0])} to "
        f"{quantity(result.values[-1], spec.unit)}, the lowest mechanism lies between "
        f"{figure(min(result.capacity))} and {figure(max(result.capacity))} kN."
    )


def _mechanisms(editor: Editor) -> View:
    pictures = [[mechanisms.BARS, mechanisms.INTERACTION], [sketches.SKETCHES]]
    views: dict[str, ViewMaker] = {
        "Breakdown": lambda e: PartView(e, "mechanisms", mechanisms.summary, pictures, also=_FRAME),
        "Sensitivity": _sensitivity,
    }
    return Switch(editor, views, "ik-pills")


# By the name that `panel` takes: the tab's title, its view, and the inputs that matter most to it.
TABS: dict[str, tuple[str, ViewMaker, tuple[str, ...]]] = {
    "biaxial": (
        "Load angle",
        _load_angle,
        ("load.angle", "opening.kind", "opening.width", "opening.height"),
    ),
    "mechanisms": (
        "Mechanisms",
        _mechanisms,
        ("infill.strength", "infill.thickness", "infill.residual_friction", "load.column_axial"),
    ),
    "pushover": (
        "Pushover",
        pushover_tab,
        ("infill.material", "infill.thickness", "column.stirrups", "load.column_axial"),
    ),
    "out_of_plane": ("Out of plane", out_of_plane_tab, ("infill.thickness", "infill.strength")),
    "panel": (
        "Stresses",
        stresses_tab,
        ("opening.kind", "opening.width", "opening.offset", "infill.modulus"),
    ),
    "calculation": ("Calculation", SheetView, ()),
}
PANELS = TABS | {
    "strut": (
        "",
        PUSHOVER_VIEWS["Strut"],
        ("infill.modulus", "column.depth", "analysis.strut_width", "opening.kind"),
    ),
    "column_shear": ("", PUSHOVER_VIEWS["Column shear"], TABS["pushover"][2]),
}
