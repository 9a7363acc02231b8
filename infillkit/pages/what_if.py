"""The what-if dashboard."""

from collections.abc import Callable
from functools import partial

import ipywidgets as w
import numpy as np

from infillkit.core.errors import input_error
from infillkit.core.notices import sentences
from infillkit.core.text import figure
from infillkit.core.types import Array
from infillkit.files.spreadsheet import csv_text, frame_csv
from infillkit.inputs.bay import FIELDS, Case
from infillkit.inputs.fields import Number, checked
from infillkit.pages.bay_form import bay_form
from infillkit.pages.compare import CompareView
from infillkit.pages.editor import BayEditor
from infillkit.pages.page import Page, results_area, with_sidebar
from infillkit.pages.parts import Live, box, dropdown, entry_box, make, set_class
from infillkit.pages.study import Finding, StudyView
from infillkit.pages.switch import Switch
from infillkit.pages.toolbar import Toolbar
from infillkit.pages.verdict import verdict_view
from infillkit.studies.closed_form import FLAGS, OUTPUTS
from infillkit.studies.monte_carlo import USUAL_SCATTER, monte_carlo
from infillkit.studies.sweep import Runs, number_spec, sweep, usual_range, value_of
from infillkit.studies.target import solve_for
from infillkit.studies.tornado import tornado
from infillkit.studies.what_if import cautions, check_output
from infillkit.views.what_if.pictures import CHANCES, HISTOGRAM, TORNADO
from infillkit.views.what_if.sections import (
    monte_carlo_summary,
    solution_summary,
    sweep_summary,
    tornado_summary,
)
from infillkit.views.what_if.sweeps import GOVERNING, SWEPT, SweptResult

_UNSWEPT = (
    "rotation_capacity",
    "strut_softening",
    "strut_residual",
    "stiffness_factor",
    "max_drift",
    "plane_drift",
    "lateral",
    "gap_width",
    "leaves",
)
_INPUTS = [
    (FIELDS[k].caption(), k)
    for k, spec in FIELDS.items()
    if isinstance(spec, Number) and not k.endswith(_UNSWEPT)
]
_LIVE = 20_000  # samples that are quick enough to follow a slider


def _results() -> w.Dropdown:
    return dropdown("Result", [(it.text(), name) for name, it in OUTPUTS.items()], "ik-result")


def _box(label: str, value: str = "") -> w.Text:
    return entry_box(label, "ik-short", value=value)


def _typed(control: w.Widget, spec: Number) -> float:
    return checked(control.description, spec, control.value)


class _Axis:
    """An input to vary, and its range. An empty end follows the case."""

    def __init__(self, label: str, key: str) -> None:
        self.key = dropdown(label, _INPUTS, "ik-input", value=key)
        self._ends = _box("from"), _box("to")
        self.controls = [self.key, *self._ends]
        self.key.observe(self._forget, "value")

    def _forget(self, _: object) -> None:
        for end in self._ends:
            end.value = ""

    def values(self, case: Case, count: int) -> Array:
        spec, ends = number_spec(self.key.value), []
        for index, end in enumerate(self._ends):
            if end.value.strip():
                ends.append(_typed(end, spec))
            else:
                ends.append(usual_range(case, self.key.value)[index])
                end.placeholder = f"{ends[-1]:.4g}"
        low, high = ends
        if low >= high:
            raise input_error("from", low, f"is not below the other end, {high:g}. Lower it.")
        return np.linspace(low, high, count)


def _swept(case: Case, result: str, inputs: dict[str, Array]) -> Finding:
    check_output(case, result)
    table = sweep(case, inputs, grid=True)
    errors = table["error"].cat
    flags = {name: table[name].to_numpy() for name in FLAGS}
    runs = Runs(flags, errors.codes.to_numpy(), list(errors.categories))
    swept = SweptResult(table, result, tuple(value_of(case, key) for key in inputs))
    warnings = sentences(cautions(case, result, runs))
    return Finding(swept, sweep_summary(swept), warnings, lambda: frame_csv(table))


def _curve(editor: BayEditor) -> Live:
    result, axis = _results(), _Axis("against", "infill.thickness")

    def study() -> Finding:
        case = editor.result.case
        return _swept(case, result.value, {axis.key.value: axis.values(case, 120)})

    return StudyView(editor.messages, "sweep", [result, *axis.controls], [SWEPT], study)


def _map(
    editor: BayEditor, across: str, up: str, count: int, result: w.Dropdown | None = None
) -> Live:
    """Without a list of results, it shows the governing mechanism."""
    axes = _Axis("across", across), _Axis("up", up)

    def study() -> Finding:
        case = editor.result.case
        inputs = {axis.key.value: axis.values(case, count) for axis in axes}
        if len(inputs) < 2:
            raise input_error("up", axes[1].key.value, "is also the input across. Choose another.")
        return _swept(case, result.value if result else GOVERNING, inputs)

    controls = list(axes[0].controls)
    if result:
        controls.append(result)
    controls += [box([], "ik-break"), *axes[1].controls]
    return StudyView(editor.messages, "map", controls, [SWEPT], study)


def _tornado(editor: BayEditor) -> Live:
    shares = [(f"{percent}%", percent / 100) for percent in (5, 10, 20, 30, 50)]
    result, change = _results(), dropdown("Change", shares, "ik-short", value=0.2)

    def study() -> Finding:
        found = tornado(editor.result.case, result.value, change=change.value)
        rows = [(it.key, it.lowered, found.value, it.raised) for it in found.swings]
        table = partial(csv_text, ("input", "lowered", found.result, "raised"), rows)
        return Finding(found, tornado_summary(found), found.warnings, table)

    return StudyView(editor.messages, "tornado", [result, change], [TORNADO], study)


def _target(editor: BayEditor) -> Live:
    result, target = _results(), _box("reaches")
    key = dropdown("by changing", _INPUTS, "ik-input", value="infill.thickness")

    def study() -> Finding:
        case = editor.result.case
        wanted = target.value.strip()
        if not wanted:  # a little more than the bay has now
            now = tornado(case, result.value, keys=["frame.span"]).value
            wanted = target.placeholder = figure(1.1 * now, 3)
        found = solve_for(case, key.value, result.value, wanted)
        around = [0.8 * found.value, 1.2 * found.value] if found.value else []
        ends = [*usual_range(case, key.value), *around]
        table = sweep(case, {key.value: np.linspace(min(ends), max(ends), 160)})
        swept = SweptResult(table, result.value, (found.value,), found.target)
        warnings = found.warnings if found.value is not None else []
        return Finding(swept, solution_summary(found), warnings, lambda: frame_csv(table))

    return StudyView(editor.messages, "target", [result, target, key], [SWEPT], study)


def _monte_carlo(editor: BayEditor) -> Live:
    result, seed = _results(), _box("Seed", "0")
    counts = [(f"{count:,}", count) for count in (1000, 10_000, 100_000, 1_000_000)]
    samples = dropdown("Samples", counts, "ik-short", value=10_000)
    shares = {
        key: _box(f"{FIELDS[key].label} ±%", f"{100 * it:g}") for key, it in USUAL_SCATTER.items()
    }
    bar = make(w.FloatProgress, "ik-wide", "ik-hidden", max=1, description="Sampling")
    said = "with the method's own error"
    with_model = make(w.Checkbox, "ik-check", value=True, description=said, indent=False)
    asked = False

    def run() -> None:
        nonlocal asked
        asked = True
        view.refresh()

    def study() -> Finding:
        nonlocal asked
        case, wanted = editor.result.case, asked or samples.value <= _LIVE
        asked = False
        set_class(button, "ik-hidden", samples.value <= _LIVE)
        if not wanted:
            said = "So many samples take a while. Press Run when the inputs are ready."
            return Finding(None, said, [], str)
        percent = Number("", "", "%", limits=(0, 100))
        scatter = {
            key: _typed(it, percent) / 100
            for key, it in shares.items()
            if it.value.strip() and value_of(case, key)
        }
        number = _typed(seed, Number("", "", limits=(0, 1e9)))
        set_class(bar, "ik-hidden", samples.value <= _LIVE)
        try:
            found = monte_carlo(
                case,
                scatter,
                result.value,
                samples=samples.value,
                seed=int(number),
                model_error=with_model.value,
                progress=lambda done: setattr(bar, "value", done),
            )
        finally:
            bar.add_class("ik-hidden")
        columns = found.inputs | {found.result: found.values}

        def table() -> str:  # a larger download would not get through the page's connection
            rows = np.column_stack(list(columns.values()))[:50_000]
            return csv_text(list(columns), rows.tolist())

        more = ["The CSV holds the first 50,000 samples."] if found.samples > 50_000 else []
        return Finding(found, monte_carlo_summary(found), found.warnings + more, table)

    button = editor.messages.button("Run", run, "ik-hidden")
    controls = [result, samples, seed, with_model, button, box([], "ik-break"), *shares.values()]
    view = StudyView(editor.messages, "monte-carlo", controls, [HISTOGRAM, CHANCES], study, [bar])
    return view


STUDIES: dict[str, Callable[[BayEditor], Live]] = {
    "One input": _curve,
    "Two inputs": lambda editor: _map(
        editor, "infill.thickness", "infill.strength", 50, _results()
    ),
    "Mechanism map": lambda editor: _map(editor, "infill.strength", "column.depth", 110),
    "Tornado": _tornado,
    "Target": _target,
    "Monte Carlo": _monte_carlo,
    "Compare": CompareView,
}


def what_if_dashboard(case: Case) -> Page:
    """The bay's form beside a tab for each study."""
    editor = BayEditor(case)
    makers = {name: partial(it, editor) for name, it in STUDIES.items()}
    tabs, verdict = Switch(editor.messages, makers, "ik-tabs"), verdict_view(editor)
    main = results_area(editor, [tabs, verdict], [verdict.widget, tabs.widget])
    toolbar = Toolbar(editor, lambda: (editor.result, []))
    return Page(editor, with_sidebar("what-if", toolbar.widget, bay_form(editor), main))
