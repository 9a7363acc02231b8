"""The what-if dashboard."""

from typing import Any

import ipywidgets as w
import numpy as np

from infillkit.files.spreadsheet import csv_text, frame_csv
from infillkit.model.case import FIELDS, Case
from infillkit.model.errors import refusal
from infillkit.model.spec import Number
from infillkit.model.text import figure, quantity
from infillkit.plots import what_if as plots
from infillkit.plots.what_if import GOVERNING, Swept
from infillkit.reports.page import result_page
from infillkit.studies import what_if
from infillkit.studies.closed_form import OUTPUTS
from infillkit.studies.sweep import sweep, usual_range, value_of
from infillkit.widgets.bay_form import bay_form
from infillkit.widgets.compare import CompareView
from infillkit.widgets.editor import BayEditor, Editor
from infillkit.widgets.page import Page, results_area, with_sidebar
from infillkit.widgets.parts import box, make, set_class
from infillkit.widgets.study import Finding, StudyView
from infillkit.widgets.toolbar import Toolbar
from infillkit.widgets.views import Switch, View, ViewMaker

_UNSWEPT = (
    "rotation_capacity",
    "strut_softening",
    "strut_residual",
    "stiffness_factor",
    "max_drift",
    "plane_drift",
    "lateral",
    "gap_width",
)
_INPUTS = [
    (FIELDS[k].caption(), k)
    for k, spec in FIELDS.items()
    if isinstance(spec, Number) and not k.endswith(_UNSWEPT)
]
_LIVE = 20_000  # samples that are quick enough to follow a slider


def _results() -> Any:
    options = [(output.text(), name) for name, output in OUTPUTS.items()]
    return make(w.Dropdown, "ik-result", options=options, description="Result")


def _box(label: str, value: str = "") -> Any:
    return make(w.Text, "ik-short", description=label, value=value, continuous_update=False)


def _typed(control: Any, spec: Number) -> float:
    try:
        return spec.parse(control.value)
    except ValueError as error:
        raise refusal(control.description, control.value, str(error)) from None


class _Axis:
    """An input to vary, and its range. An empty end follows the case."""

    def __init__(self, label: str, key: str) -> None:
        self.key = make(w.Dropdown, "ik-input", options=_INPUTS, value=key, description=label)
        self._ends = _box("from"), _box("to")
        self.controls = [self.key, *self._ends]
        self.key.observe(self._forget, "value")

    def _forget(self, _: Any) -> None:
        for end in self._ends:
            end.value = ""

    def values(self, case: Case, count: int) -> Any:
        spec, ends = FIELDS[self.key.value], []
        assert isinstance(spec, Number)
        for index, end in enumerate(self._ends):
            if end.value.strip():
                ends.append(_typed(end, spec))
            else:
                ends.append(usual_range(case, self.key.value)[index])
                end.placeholder = f"{ends[-1]:.4g}"
        if ends[0] >= ends[1]:
            raise refusal("from", ends[0], f"is not below the other end, {ends[1]:g}. Lower it.")
        return np.linspace(ends[0], ends[1], count)


def _swept(case: Case, result: str, inputs: dict[str, Any]) -> Finding:
    what_if.checked_output(case, result)
    table = sweep(case, inputs, grid=True)
    values, output = table[result].dropna(), OUTPUTS[result]
    said = "No case in this range has a value."
    if result == GOVERNING and len(values):
        shares = values.value_counts(normalize=True).items()
        said = (
            "Governing here: "
            + ", ".join(f"mechanism {n:.0f} in {share:.0%}" for n, share in shares)
            + "."
        )
    elif len(values):
        ends = f"{figure(values.min())} to {quantity(values.max(), output.unit)}"
        said = f"Over this range “{output.label}” runs from {ends}."
    errors = table["error"].cat
    results = {name: table[name].to_numpy() for name in table if name.endswith("in_range")}
    warnings = what_if.cautions(
        case, result, results, errors.codes.to_numpy(), list(errors.categories)
    )
    here = tuple(value_of(case, key) for key in inputs)
    return Finding(Swept(table, result, here), said, warnings, lambda: frame_csv(table))


def _curve(editor: Editor) -> View:
    result, axis = _results(), _Axis("against", "infill.thickness")

    def study() -> Finding:
        case = editor.result.case
        return _swept(case, result.value, {axis.key.value: axis.values(case, 120)})

    return StudyView(editor.messages, "sweep", [result, *axis.controls], [plots.SWEPT], study)


def _map(editor: Editor, result: Any, keys: tuple[str, str], count: int) -> View:
    axes = _Axis("across", keys[0]), _Axis("up", keys[1])

    def study() -> Finding:
        case = editor.result.case
        inputs = {axis.key.value: axis.values(case, count) for axis in axes}
        if len(inputs) < 2:
            raise refusal("up", axes[1].key.value, "is also the input across. Choose another.")
        return _swept(case, result.value if result else GOVERNING, inputs)

    controls = [
        *axes[0].controls,
        *([result] if result else []),
        box([], "ik-break"),
        *axes[1].controls,
    ]
    return StudyView(editor.messages, "map", controls, [plots.SWEPT], study)


def _tornado(editor: Editor) -> View:
    result = _results()
    change = make(
        w.Dropdown,
        "ik-short",
        options=[(f"{n}%", n / 100) for n in (5, 10, 20, 30, 50)],
        value=0.2,
        description="Change",
    )

    def study() -> Finding:
        found = what_if.tornado(editor.result.case, result.value, change=change.value)
        rows = [(it.key, it.lowered, found.value, it.raised) for it in found.swings]
        header = ("input", "lowered", found.result, "raised")
        return Finding(
            found, plots.tornado_summary(found), found.warnings, lambda: csv_text(header, rows)
        )

    return StudyView(editor.messages, "tornado", [result, change], [plots.TORNADO], study)


def _target(editor: Editor) -> View:
    result, target = _results(), _box("reaches")
    key = make(
        w.Dropdown, "ik-input", options=_INPUTS, value="infill.thickness", description="by changing"
    )

    def study() -> Finding:
        case = editor.result.case
        wanted = target.value.strip()
        if not wanted:  # a little more than the bay has now
            now = what_if.tornado(case, result.value, keys=["frame.span"]).value
            wanted = target.placeholder = figure(1.1 * now, 3)
        found = what_if.solve_for(case, key.value, result.value, wanted)
        ends = [
            *usual_range(case, key.value),
            *([0.8 * found.value, 1.2 * found.value] if found.value else []),
        ]
        table = sweep(case, {key.value: np.linspace(min(ends), max(ends), 160)})
        swept = Swept(table, result.value, (found.value,), found.target)
        warnings = found.warnings if found.value is not None else []
        return Finding(swept, plots.solution_summary(found), warnings, lambda: frame_csv(table))

    return StudyView(editor.messages, "target", [result, target, key], [plots.SWEPT], study)


def _monte_carlo(editor: Editor) -> View:
    result, seed = _results(), _box("Seed", "0")
    counts = [(f"{count:,}", count) for count in (1000, 10_000, 100_000, 1_000_000)]
    samples = make(w.Dropdown, "ik-short", options=counts, value=10_000, description="Samples")
    shares = {
        key: _box(f"{FIELDS[key].label} ±%", f"{100 * it:g}")
        for key, it in what_if.USUAL_SCATTER.items()
    }
    bar = make(w.FloatProgress, "ik-wide", "ik-hidden", max=1, description="Sampling")
    asked = [False]

    def run() -> None:
        asked[0] = True
        view.refresh()

    def study() -> Finding:
        case, wanted, asked[0] = editor.result.case, asked[0] or samples.value <= _LIVE, False
        set_class(button, "ik-hidden", samples.value <= _LIVE)
        if not wanted:
            return Finding(
                None, "So many samples take a while. Press Run when the inputs are ready.", [], str
            )
        percent = Number("", "", "%", limits=(0, 100))
        scatter = {
            key: _typed(it, percent) / 100
            for key, it in shares.items()
            if it.value.strip() and value_of(case, key)
        }
        number = _typed(seed, Number("", "", limits=(0, 1e9)))
        set_class(bar, "ik-hidden", samples.value <= _LIVE)
        try:
            found = what_if.monte_carlo(
                case,
                scatter,
                result.value,
                samples=samples.value,
                seed=int(number),
                progress=lambda done: setattr(bar, "value", done),
            )
        finally:
            bar.add_class("ik-hidden")
        columns = found.inputs | {found.result: found.values}

        def table() -> str:  # a larger download would not get through the page's connection
            rows = np.column_stack(list(columns.values()))[:50_000]
            return csv_text(list(columns), rows.tolist())

        more = ["The CSV holds the first 50,000 samples."] * (found.samples > 50_000)
        return Finding(found, plots.monte_carlo_summary(found), found.warnings + more, table)

    button = editor.messages.button("Run", run, "ik-hidden")
    controls = [result, samples, seed, button, box([], "ik-break"), *shares.values()]
    view = StudyView(
        editor.messages, "monte-carlo", controls, [plots.HISTOGRAM, plots.CHANCES], study, [bar]
    )
    return view


VIEWS: dict[str, ViewMaker] = {
    "One input": _curve,
    "Two inputs": lambda editor: _map(
        editor, _results(), ("infill.thickness", "infill.strength"), 50
    ),
    "Mechanism map": lambda editor: _map(editor, None, ("infill.strength", "column.depth"), 110),
    "Tornado": _tornado,
    "Target": _target,
    "Monte Carlo": _monte_carlo,
    "Compare": CompareView,
}


def what_if_dashboard(case: Case) -> Page:
    editor = BayEditor(case)
    tabs = Switch(editor, VIEWS, "ik-tabs")
    main = results_area(editor, [tabs], [tabs.widget])
    toolbar = Toolbar(editor, lambda: result_page(editor.result))
    return Page(editor, with_sidebar("what-if", toolbar.widget, bay_form(editor), main))
