"""The panes and the report's sections of a building's time histories and its fragility."""

from collections.abc import Sequence
from contextlib import closing
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from infillkit.core.verdict import Verdict
from infillkit.files.spreadsheet import csv_text
from infillkit.inputs.building import Building
from infillkit.methods.past_yield.damage import WallState
from infillkit.methods.past_yield.model import loaded
from infillkit.methods.past_yield.motions import Motion
from infillkit.methods.past_yield.shake import TimeHistory, walls_of
from infillkit.methods.storey_drift.assess import BuildingAssessment
from infillkit.render.blocks import ReportSection, figures, notes, paragraph, table
from infillkit.render.picture import Picture, animation
from infillkit.render.style import BLUE, FAINT, ORANGE
from infillkit.studies.earthquakes import Earthquakes, motions_for, shaking
from infillkit.studies.fragility import COLLAPSE, Fragility, fragilities
from infillkit.views.past_yield.curves import (
    FRAGILITY,
    HISTORY,
    INCREMENTAL,
    PROFILES,
    Profile,
    Timed,
)
from infillkit.views.past_yield.frame import FRAME, Swayed, enlargement
from infillkit.views.view import Export, Reel, Reels, Runner, still


class Chosen(NamedTuple):
    """The user's records, if any, and the factor on them."""

    motions: Sequence[Motion] = ()
    scale: object = 1.0


class Shown(NamedTuple):
    """A moment of the worst run."""

    building: Building
    found: Earthquakes | None = None
    stage: int = -1

    @property
    def run(self) -> TimeHistory | None:
        """One that collapses, or else the one that drifts most."""
        runs = self.found.runs if self.found else []
        return max(runs, key=lambda it: (it.collapsed, max(it.peak_drifts)), default=None)


def at_end(found: Earthquakes) -> Shown:
    """The last moment."""
    return Shown(found.case, found)


def _swayed(it: Shown) -> Swayed:
    if it.run is None:
        return Swayed(it.building, None)
    stages = it.run.shaken.run.stages
    return Swayed(it.building, stages[it.stage], enlargement(stages))


def _profiles(it: Shown) -> list[Profile]:
    if it.found is None:
        return [Profile([0] * len(it.building.storeys), "", FAINT, width=1)]
    found = [
        Profile(run.peak_drifts, "" if index else "Each record's peak", FAINT, width=1)
        for index, run in enumerate(it.found.runs)
    ]
    if len(found) == 1:
        found = [found[0]._replace(name="Peak", colour=BLUE, width=2)]
    elif it.found.mean_drifts:
        found.append(Profile(it.found.mean_drifts, "Their mean", BLUE))
    if it.found.hak_drifts:
        found.append(Profile(it.found.hak_drifts, "Hak's estimate, for the site", ORANGE, "--"))
    return found


SHAKE_PICTURES: dict[str, Picture[Shown]] = {
    "drifts": PROFILES.of(_profiles),
    "frame": FRAME.of(_swayed),
    "history": HISTORY.of(lambda it: Timed(it.run, it.stage)),
}
_ROW = [SHAKE_PICTURES[it] for it in ("history", "frame", "drifts")]


def _summary(it: Shown) -> str:
    assert it.found and it.run
    run, runs = it.run, it.found.runs
    worst = f"storey {int(np.argmax(run.peak_drifts)) + 1}"
    said = f"Under {run.record}, {worst} drifts {max(run.peak_drifts):.2f}%."
    if run.collapsed:
        said = f"Under {run.record}, {worst} collapses after {run.time[-1]:.1f} s."
    elif not run.converged:
        said = f"Under {run.record}, the analysis stopped after {run.time[-1]:.1f} s."
    if len(runs) == 1:
        return said
    fallen = sum(it.collapsed for it in runs) or "none"
    return (
        f"{said} That is the worst of {len(runs)} records, of which {fallen} ended in a collapse."
    )


def _now(it: Shown) -> str:
    assert it.run
    if it.stage in (-1, len(it.run.time) - 1):
        return _summary(it)
    drift = 100 * it.run.shaken.run.stages[it.stage].peak_drifts.max()
    time = it.run.time[it.stage]
    return f"{it.run.record}, after {time:.1f} s. The worst drift so far is {drift:.2f}%."


def _row(run: TimeHistory) -> tuple[object, ...]:
    walls = walls_of(run)
    verdicts = [wall.verdict for wall in walls if wall.verdict]
    return (
        *(run.record, f"{run.pga:.2f}", run.outcome, f"{max(run.peak_drifts):.2f}"),
        f"{max(run.residual_drifts):.2f}" if run.residual_drifts else None,
        f"{max(run.floor_accelerations):.2f}",
        max((wall.state for wall in walls), key=list(WallState).index, default=None),
        max(verdicts, key=list(Verdict).index, default=None),
    )


def shake_section(found: Earthquakes, whole: bool = True) -> ReportSection:
    """Without `whole`, only what follows a pane's own pictures."""
    blocks = [paragraph(_summary(at_end(found))), figures(at_end(found), *_ROW)] if whole else []
    header = (
        "Record",
        "Ground (g)",
        "Outcome",
        "Peak drift (%)",
        "Residual drift (%)",
        "Floors (g)",
        "Worst wall",
        "Out of plane",
    )
    blocks += [table(header, map(_row, found.runs), (1, 3, 4, 5)), notes(found.warnings)]
    return ReportSection("The building in earthquakes", blocks)


def _film(last: Shown) -> bytes:
    assert last.run
    stages = np.unique(np.linspace(0, len(last.run.time) - 1, 130).astype(int))
    return animation(_ROW[:2], [last._replace(stage=int(it)) for it in stages])


def _records(chosen: Chosen) -> str:
    artificial = "seven artificial records for its site. Or add records of your own"
    return "your records" if chosen.motions else artificial


def _shake_reels(result: BuildingAssessment, chosen: Chosen) -> Reels[Shown]:
    building = result.case
    loaded(building)  # which says what it lacks
    yield still(Shown(building), f"Press Run to shake the building with {_records(chosen)}.")

    def reel(last: Shown) -> Reel[Shown]:
        count = len(last.run.time) if last.run else 1
        return Reel(lambda stage: last._replace(stage=stage), _now, count, count - 1)

    with closing(shaking(building, motions_for(building, chosen.motions), chosen.scale)) as results:
        for found in results:
            yield reel(at_end(found))
    export = Export("Animation", "-earthquake.gif", "image/gif", partial(_film, at_end(found)))
    yield replace(reel(at_end(found)), section=partial(shake_section, found), exports=[export])


def _fragility_summary(found: Fragility) -> str:
    state, said = found.states[COLLAPSE], f"By the records that were run ({len(found.records)}),"
    if state.median is None:
        return f"{said} too few of them reach a collapse to give its curve."
    said += f" half of such earthquakes collapse the building at {state.median:.2f} g."
    if state.chance_at_site is None:
        return said
    chance = _chance(state.chance_at_site)
    return f"{said} At the site's {found.site_pga:.2f} g, the chance is {chance}."


def _chance(share: float) -> str:
    return "under 1%" if share < 0.01 else "over 99%" if share > 0.99 else f"about {share:.0%}"


def fragility_section(found: Fragility, whole: bool = True) -> ReportSection:
    """Without `whole`, only what follows a pane's own pictures."""
    blocks, rows = [], []
    if whole:
        blocks = [paragraph(_fragility_summary(found)), figures(found, FRAGILITY, INCREMENTAL)]
    for name, it in found.states.items():
        lognormal = it.median, it.dispersion, it.total_dispersion
        values = (None if value is None else f"{value:.2f}" for value in lognormal)
        chance = None if it.chance_at_site is None else _chance(it.chance_at_site)
        rows.append((name.capitalize(), *values, chance))
    dispersions = "Dispersion between records", "Total dispersion"
    blocks.append(
        table(("State", "Median (g)", *dispersions, "Chance at the site"), rows, (1, 2, 3, 4))
    )
    return ReportSection("Fragility", [*blocks, notes(found.warnings)])


def _fragility_csv(found: Fragility) -> str:
    rows = (
        (name, it.median, it.dispersion, it.total_dispersion) for name, it in found.states.items()
    )
    return csv_text(("state", "median [g]", "dispersion", "total_dispersion"), rows)


def _fragility_reels(result: BuildingAssessment, chosen: Chosen) -> Reels[Fragility | None]:
    building = result.case
    loaded(building)
    yield still(None, f"Press Run to find what collapses the building, among {_records(chosen)}.")
    with closing(fragilities(building, motions_for(building, chosen.motions))) as results:
        for found in results:
            reel: Reel[Fragility | None] = still(found, _fragility_summary(found))
            yield reel
    export = Export("Curves", "-fragility.csv", "text/csv", partial(_fragility_csv, found))
    yield replace(reel, section=partial(fragility_section, found), exports=[export])


SHAKE_PANE = Runner(_shake_reels, _ROW)
FRAGILITY_PANE = Runner(_fragility_reels, [FRAGILITY, INCREMENTAL])
