"""The pushover's section of the report, and its tab."""

from collections.abc import Iterator

from infillkit.core.text import figure
from infillkit.files.opensees import opensees_script
from infillkit.inputs.bay import Case
from infillkit.methods.best_estimate.tests import drift_record_for
from infillkit.methods.column.assess import COLUMN
from infillkit.methods.column_shear.assess import COLUMN_SHEAR
from infillkit.methods.method import Results
from infillkit.methods.pushover.assess import PUSHOVER, Pushover, Snapshot
from infillkit.methods.strut.assess import EQUIVALENT_STRUT
from infillkit.render.blocks import Block, figures, paragraph, table
from infillkit.studies.recommended import recommended_for
from infillkit.views.cards import NOT_CREDITED, placed, record_line
from infillkit.views.column_shear.view import SHEAR_INPUTS, SHEAR_PANE
from infillkit.views.pushover.deformed import AXIAL, MOMENT, SHAPE, SHEAR
from infillkit.views.pushover.pictures import CURVE, EARLY, ON_CURVE
from infillkit.views.short_column.view import SHORT_PANE
from infillkit.views.strut.view import STRUT_PANE
from infillkit.views.view import Chapter, Download, Listed, OnAxis, Pane, Placed, Slide, Tab, View


def _event_rows(curve: Pushover) -> Block:
    rows = [(n, e.name, f"{e.drift:.3f}", e.load) for n, e in enumerate(curve.events, 1)]
    return table(("", "Event", "Drift (%)", "Load (kN)"), rows, numeric=(2, 3))


def _blocks(curve: Pushover, with_pictures: bool) -> Iterator[Block]:
    peak = curve.at(curve.peak_drift)
    shares = ", ".join(
        f"{name.replace('p_delta', 'P-delta')} {load:.1f} kN"
        for name, load in peak.shares.items()
        if load
    )
    yield paragraph(f"{_summary(curve)} Shares of the peak: {shares or 'none'}.")
    if with_pictures:
        yield figures(curve, EARLY, CURVE)
    yield _event_rows(curve)
    if with_pictures:
        yield paragraph("The frame's forces at the peak, without the wall's local thrust:")
        yield figures(peak, MOMENT, SHEAR, AXIAL)


def _summary(curve: Pushover) -> str:
    beside = "" if curve.bare is curve else f", against {figure(curve.bare.peak)} kN bare"
    lead, peaks = "", "peaks"
    if curve.brittle_failure:
        lead = f"{curve.brittle_failure} Nothing past that is credited. "
        if (curve.failure_drift or 0) < curve.peak_drift - 1e-9:
            peaks = "without that failure would peak"
    return (
        f"{lead}The bay starts at {figure(curve.initial_stiffness, 3)} kN/mm and {peaks} at "
        f"{figure(curve.peak)} kN at {curve.peak_drift:.2f}% drift{beside}; its ductility is "
        f"{curve.ductility:.1f}. {curve.stop}"
    )


def _snapshot_summary(snapshot: Snapshot) -> str:
    past = [it.name for it in snapshot.pushover.events if it.drift <= snapshot.drift + 1e-9]
    last = f"Latest event: {past[-1].lower()}." if past else "All is still elastic."
    curve = snapshot.pushover
    if curve.brittle_failure and snapshot.drift >= (curve.failure_drift or 0):
        last = f"{curve.brittle_failure} This state leaves that out."
    return f"At {snapshot.drift:.2f}% drift the bay carries {figure(snapshot.load)} kN. {last}"


def _tested(case: Case) -> Block:
    line = record_line("pushover", "The peak, with the default options,", case)
    if record := drift_record_for(case):
        line["text"] = f"{line['text']} Its drift: {record.text()}."
    return line


_CURVE = Pane(
    PUSHOVER,
    _summary,
    [[EARLY, CURVE]],
    table=_event_rows,
    also=[COLUMN_SHEAR, EQUIVALENT_STRUT, COLUMN],
    downloads=[Download("Download for OpenSeesPy", "-opensees.py", opensees_script)],
)
_DEFORMED = Pane(
    PUSHOVER,
    _snapshot_summary,
    [[SHAPE, ON_CURVE], [MOMENT, SHEAR, AXIAL]],
    control=Slide("Drift (%)", 0.3, 0.01, lambda curve: max(round(curve.drift[-1], 2), 0.01)),
    subject=lambda curve, drift: curve.at(min(drift, curve.drift[-1])),
)


def _placed(curve: Pushover, results: Results) -> Placed:
    advice = recommended_for(results)
    if advice.method == PUSHOVER.key and advice.strength and advice.low and advice.high:
        remark = "to the shear failure" if curve.brittle_failure else ""
        return Placed(advice.strength, (advice.low, advice.high), remark)
    return placed(curve, curve.peak, "pushover")


PUSHOVER_VIEW = View(
    PUSHOVER,
    on_axis=OnAxis("Pushover", _placed),
    plots={
        Pushover: {"curve": CURVE, "start": EARLY},
        Snapshot: {"shape": SHAPE, "moment": MOMENT, "shear": SHEAR, "axial": AXIAL},
    },
    chapter=Chapter("Pushover", _blocks),
    tab=Tab(
        "Pushover",
        {
            "Curve": _CURVE,
            "Deformed frame": _DEFORMED,
            "Column shear": SHEAR_PANE,
            "Short column": SHORT_PANE,
            "Strut": STRUT_PANE,
        },
        SHEAR_INPUTS,
    ),
    tested=_tested,
    listed=[
        Listed("initial_stiffness"),
        Listed("peak", "Pushover (kN)", "brittle_failure", NOT_CREDITED),
        Listed("peak_drift"),
        Listed("brittle_failure"),
    ],
)
