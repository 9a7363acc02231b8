"""The virtual test's section of the report, and its panes."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from infillkit.core.record import Record
from infillkit.core.text import figure
from infillkit.data import read_toml
from infillkit.files.spreadsheet import csv_text
from infillkit.inputs.bay import Case
from infillkit.methods.best_estimate.tests import kind_of
from infillkit.methods.method import Results
from infillkit.methods.simulation.assess import SIMULATION, Simulation
from infillkit.methods.simulation.cycles import CyclicTest
from infillkit.methods.simulation.events import BRITTLE
from infillkit.methods.simulation.protocol import Protocol, protocol_for
from infillkit.methods.simulation.trace import Trace
from infillkit.render.blocks import (
    Block,
    ReportSection,
    figure_row,
    figures,
    notes,
    paragraph,
    table,
)
from infillkit.render.picture import AnyPicture, animation
from infillkit.studies.assessment import Assessment
from infillkit.studies.recommended import likely_range
from infillkit.studies.virtual_test import outcome_of
from infillkit.views.cards import NOT_CREDITED, tested_line
from infillkit.views.simulation.curves import CURVE, DAMPING, ENERGY, SHARES, SHEAR, STIFFNESS
from infillkit.views.simulation.moment import Moment, at_end, at_peak, rivals_of
from infillkit.views.simulation.wall import WALL
from infillkit.views.view import (
    AnyPane,
    Chapter,
    Choose,
    Export,
    Listed,
    OnAxis,
    Placed,
    Reel,
    Reels,
    Runner,
    Tab,
    View,
    still,
)

_FILM_FRAMES = 48
_MECHANISM_DOUBT = (
    "The mechanism's number describes this run. It does not predict a real wall's: it was the "
    "reported one in only about a third of the laboratory tests."
)


def _record(case: Case) -> Record | None:
    found = read_toml("virtual_test_record.toml").get(kind_of(case).value)
    return Record(**found) if found else None


def _tested(case: Case) -> Block:
    return tested_line("A single push in plane,", _record(case))


def _summary(found: Simulation) -> str:
    said = f"The bay peaks at {figure(found.peak, 3)} kN, at {abs(found.peak_drift):.2f}% drift."
    if isinstance(found, CyclicTest):
        said += (
            f" A single push gives {figure(found.monotonic_peak, 3)} kN. The cycles dissipate "
            f"{figure(found.dissipated, 3)} kNm."
        )
        if across := found.out_of_plane:
            said += (
                f" Out of plane it then carries {figure(across.peak, 3)} kN, against "
                f"{figure(across.undamaged, 3)} kN undamaged."
            )
    if found.mechanism:
        name = str(found.mechanism_name).lower()
        said += f" It ends most like mechanism {found.mechanism} ({name})."
    if sheared := next((it for it in found.events if it.name in BRITTLE), None):
        return (
            f"The {sheared.where} fails in shear at {figure(abs(sheared.load), 3)} kN and "
            f"{abs(sheared.drift):.2f}% drift, and nothing past that counts. {said}"
        )
    return said


def _details(found: Simulation) -> Iterator[Block]:
    if isinstance(found, CyclicTest):
        yield figures(found, ENERGY, DAMPING, STIFFNESS)
    elif not found.angle:
        yield figures(found, SHARES, SHEAR)
    rows = [(n, it.text(), f"{it.drift:.2f}", it.load) for n, it in enumerate(found.events, 1)]
    yield table(("", "Event", "Drift (%)", "Load (kN)"), rows, numeric=(2, 3))
    if found.mechanism:
        yield paragraph(_MECHANISM_DOUBT)
    yield paragraph(
        f"{found.blocks} rigid bodies. The kinetic energy reached {found.kinetic_share:.1%} of the "
        f"work, and the energy balance is out by {found.energy_error:.1%}; both should be under 5%."
    )


def _blocks(found: Simulation, with_pictures: bool) -> Iterator[Block]:
    yield paragraph(
        f"The bay is pushed as rigid blocks and the joints between them. {_summary(found)}"
    )
    if with_pictures:
        yield figure_row([(WALL, at_end(found)), (CURVE, at_end(found))])
        yield from _details(found)


def simulation_section(found: Simulation, whole: bool = True) -> ReportSection:
    """Without `whole`, only what follows a pane's own pictures."""
    title, warnings = "The virtual test", notes(found.warnings)
    if isinstance(found, CyclicTest):
        title += " under cycles"
    elif found.angle:
        title += f" at {figure(found.angle)}°"
    blocks = [*_blocks(found, True), warnings] if whole else [warnings, *_details(found)]
    return ReportSection(title, [_tested(found.case), *blocks])


def film(found: Simulation) -> bytes:
    """The run as the content of a GIF."""
    last = at_end(found)
    count = _FILM_FRAMES * (3 if isinstance(found, CyclicTest) else 1)
    stages = np.unique(np.linspace(0, last.stage, count).round().astype(int))
    return animation([WALL, CURVE], [last._replace(stage=int(it)) for it in stages])


def curve_csv(found: Simulation) -> str:
    """The curve with its shares, in percent and kN."""
    columns = {"drift [%]": found.drift, "load [kN]": found.load}
    columns |= {f"{name} [kN]": it for name, it in found.shares.items()}
    return csv_text(list(columns), zip(*columns.values(), strict=True))


def _now(moment: Moment) -> str:
    trace, stage = moment.trace, moment.stage
    drift, load = np.hypot(*trace.drifts[stage]), np.hypot(*trace.loads[stage])
    said = f"At {drift:.2f}% drift the bay carries {figure(load, 3)} kN."
    if moment.found is None:
        return said
    if stage == moment.found.peak_stage:
        return _summary(moment.found)
    passed = [it for it in moment.found.events if it.stage <= stage]
    return f"{said} The last event: {passed[-1].text().lower()}." if passed else said


def _reels(result: Assessment, protocol: Protocol, intro: str) -> Reels[Moment]:
    trace = Trace(result.case, protocol)
    before = Moment(trace, -1, rivals_of(trace))

    def reel(found: Simulation | None) -> Reel[Moment]:
        frames = len(trace.snapshots)
        start = found.peak_stage if found else frames - 1
        return Reel(lambda stage: before._replace(stage=stage, found=found), _now, frames, start)

    yield still(before, intro)
    for _ in trace.run():
        yield reel(None)
    found = outcome_of(trace, Assessment(result.case))
    exports = [
        Export("Animation", "-test.gif", "image/gif", partial(film, found)),
        Export("Curve", "-test.csv", "text/csv", partial(curve_csv, found)),
    ]
    yield replace(reel(found), section=partial(simulation_section, found), exports=exports)


def _pushed(result: Assessment, options: dict[str, float]) -> Reels[Moment]:
    intro = "Where will it crack first, and what will give way? Make your guess, and press Run."
    return _reels(result, protocol_for(result.case, **options), intro)


def _cycled(result: Assessment, options: dict[str, float]) -> Reels[Moment]:
    intro = "Two cycles at each of ten growing drifts. Press Run; it takes a few seconds."
    return _reels(result, protocol_for(result.case, cyclic=True, **options), intro)


def _turned(result: Assessment, _: None) -> Reels[Moment]:
    angle = result.case.load.angle
    intro = f"Press Run to push this bay at {figure(angle)}°, in three dimensions."
    return _reels(result, protocol_for(result.case, angle=angle), intro)


# Each choice is its arguments of protocol_for.
_DRIFTS = {"the usual drift": {}, **{f"{it:g}%": {"drift": it} for it in (0.5, 1.0, 2.0, 4.0)}}
_CYCLES = _DRIFTS | {"1%, then out of plane": {"drift": 1.0, "then_out_of_plane": 4.0}}
SUPPORTS = ("analysis.column_tops", "analysis.column_rise")
TURNED_PANE = Runner(
    _turned,
    [WALL, CURVE],
    lambda key: key == "load.angle" or SIMULATION.depends_on(key),
    inputs=("load.angle", *SUPPORTS),
)
_PANES: dict[str, AnyPane] = {
    "One push": Runner(_pushed, [WALL, CURVE], SIMULATION.depends_on, Choose(_DRIFTS, "Push to")),
    "Cycles": Runner(_cycled, [WALL, CURVE], SIMULATION.depends_on, Choose(_CYCLES, "Up to")),
}
_INPUTS = ("infill.strength", "column.stirrups", "opening.kind", "load.column_axial")
_CURVE, _WALL = CURVE.of(at_end), WALL.of(at_end)
_CYCLE_PLOTS = {"energy": ENERGY, "damping": DAMPING, "stiffness": STIFFNESS}
_PLOTS: dict[str, AnyPicture] = {"peak": WALL.of(at_peak), "shares": SHARES, "column_shear": SHEAR}


def _placed(found: Simulation, _: Results) -> Placed:
    likely = likely_range(found.peak, record) if (record := _record(found.case)) else None
    return Placed(found.peak, likely, "a member shears" if found.brittle_failure else "")


SIMULATION_VIEW = View(
    SIMULATION,
    on_axis=OnAxis("Virtual test", _placed),
    plots={
        Simulation: {"wall": _WALL, "curve": _CURVE, **_PLOTS},
        CyclicTest: {"curve": _CURVE, "wall": _WALL, **_CYCLE_PLOTS},
    },
    chapter=Chapter("The virtual test", _blocks),
    tab=Tab("Virtual test", _PANES, _INPUTS),
    tested=_tested,
    listed=[
        Listed("peak", "Virtual test (kN)", "brittle_failure", NOT_CREDITED),
        Listed("peak_drift"),
        Listed("mechanism"),
        Listed("brittle_failure"),
    ],
)
