"""A building's pushover: its panes, and its sections of the report."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from matplotlib.axes import Axes

from infillkit.core.text import figure
from infillkit.inputs.building import Building, storeys_of
from infillkit.methods.past_yield.push import PATTERNS, BuildingPushover, push
from infillkit.methods.storey_drift.assess import BuildingAssessment
from infillkit.render.blocks import (
    Block,
    ReportSection,
    figures,
    heading,
    notes,
    paragraph,
    steps,
    table,
)
from infillkit.render.picture import Picture, PlainPicture, blank, constant
from infillkit.render.style import BLUE, CASE, MUTED, ORANGE
from infillkit.views.past_yield.curves import CAPACITY, PROFILES, Profile, Pushed
from infillkit.views.past_yield.frame import FRAME, Swayed
from infillkit.views.verdict import check_table
from infillkit.views.view import Choose, Reel, Reels, Runner, still


class PushedTo(NamedTuple):
    found: BuildingPushover
    stage: int


def at_target(found: BuildingPushover) -> PushedTo:
    """Or at the curve's end, if that comes first."""
    return PushedTo(found, found.target_stage)


def _drifts(it: PushedTo) -> list[Profile]:
    stages = it.found.run.stages
    then = Profile([storey.drift for storey in it.found.storeys], "At the target", CASE, "--")
    if it.stage == it.found.target_stage:
        return [then._replace(style="-", name=then.name if it.found.target_roof else "At the peak")]
    return [then, Profile((100 * abs(stages[it.stage].drifts)).tolist(), "Now", BLUE)]


PUSH_PICTURES: dict[str, Picture[PushedTo]] = {
    "curve": CAPACITY.of(lambda it: Pushed([("Pushover", BLUE, it.found)], it.stage)),
    "frame": FRAME.of(lambda it: Swayed(it.found.case, it.found.run.stages[it.stage], 5)),
    "drifts": PROFILES.of(_drifts),
}


def _summary(found: BuildingPushover) -> str:
    said = (
        f"The building peaks at {figure(found.peak, 3)} kN, and storey {found.critical_storey} "
        "gives way."
    )
    if found.target_roof is None:
        return f"{said} Give the site's ground acceleration for a target."
    said += f" The earthquake asks the roof to sway {figure(found.target_roof, 3)} mm"
    if found.target_roof > found.roof[-1]:
        return f"{said}, but the curve ends at {figure(found.roof[-1], 3)} mm."
    return f"{said}, where the worst storey drifts {max(it.drift for it in found.storeys):.2f}%."


def _now(it: PushedTo) -> str:
    found, stage = it.found, it.stage
    if stage == found.target_stage:
        return _summary(found)
    roof, shear = figure(found.roof[stage], 3), figure(found.base_shear[stage], 3)
    said = f"At {roof} mm it carries {shear} kN."
    passed = [event for event in found.events if event.stage <= stage]
    return f"{said} {passed[-1].text()}." if passed else said


def _tables(found: BuildingPushover) -> Iterator[Block]:
    yield check_table(found.checks)
    rows = [
        (
            number,
            f"{it.drift:.2f}",
            ", ".join(wall or "open" for wall in it.walls),
            ", ".join(f"{column.shear:.0%}" for column in it.columns),
            ", ".join(f"{column.rotation:.0%}" for column in it.columns),
        )
        for number, it in enumerate(found.storeys, 1)
    ]
    columns = "Columns: shear used", "Columns: rotation used"
    yield table(("Storey", "Drift (%)", "Walls, from the left", *columns), rows[::-1], (1,))
    events = [(it.text(), it.roof, it.base_shear) for it in found.events]
    yield table(("Event", "Roof (mm)", "Base shear (kN)"), events, (1, 2))


def push_blocks(found: BuildingPushover, with_pictures: bool = True) -> Iterator[Block]:
    """All of a pushover but its warnings."""
    yield paragraph(f"The floors are pushed in the {found.pattern} pattern. {_summary(found)}")
    if with_pictures:
        yield figures(at_target(found), *PUSH_PICTURES.values())
    yield from _tables(found)
    if found.target_roof is not None:
        yield heading("The target displacement")
        yield steps(found.sheet)


def push_section(found: BuildingPushover) -> ReportSection:
    """With its warnings."""
    return ReportSection("The building's pushover", [*push_blocks(found), notes(found.warnings)])


def _push_reel(result: BuildingAssessment, pattern: str) -> Reels[PushedTo]:
    found = result.pushover if pattern == "modal" else None
    found = found or push(result.case, pattern)
    below = ReportSection("", [notes(found.warnings), *_tables(found)])
    yield Reel(partial(PushedTo, found), _now, len(found.roof), found.target_stage, lambda _: below)


def versions(building: Building) -> Pushed:
    """The building as it is, without its ground storey's walls, and without any."""

    def without_walls(storeys: list[int]) -> BuildingPushover:
        return push(building.replace({f"storeys[{it}].infills": "none" for it in storeys}))

    walled = [index for index, it in enumerate(storeys_of(building)) if any(it.walls)]
    found = [("As given", BLUE, push(building))]
    if 0 in walled and len(walled) > 1:
        found.append(("Open ground storey", ORANGE, without_walls([0])))
    if walled:
        found.append(("Bare", MUTED, without_walls(walled)))
    return Pushed(found)


def _frame_of(index: int) -> Picture[Pushed]:
    def draw(ax: Axes, pushed: Pushed) -> None:
        if index < len(pushed.curves):
            name, _, found = pushed.curves[index]
            FRAME.marks(ax, Swayed(found.case, found.run.stages[found.target_stage], 5, name))

    return PlainPicture(
        "One version at its target", constant, blank, draw, (170, 320), (2, 2, 4, 4)
    )


VERSION_PICTURES = [replace(CAPACITY, size=(430, 320)), *map(_frame_of, range(3))]


def version_table(pushed: Pushed) -> Block:
    """A row for each."""
    rows = []
    for name, _, it in pushed.curves:
        drift = f"{max(storey.drift for storey in it.storeys):.2f}"
        check = f"{it.verdict}: {it.checks[0].name}"
        rows.append((name, it.peak, it.critical_storey, it.target_roof, drift, check))
    header = ["Version", "Peak (kN)", "Critical storey", "Target (mm)"]
    header += ["Worst drift there (%)", "Worst check there"]
    return table(header, rows, (1, 2, 3, 4))


def version_blocks(result: BuildingAssessment, with_pictures: bool) -> Iterator[Block]:
    """The report's comparison."""
    pushed = versions(result.case)
    if with_pictures:
        yield figures(pushed, *VERSION_PICTURES)
    yield version_table(pushed)


def _versions_reel(result: BuildingAssessment, _: None) -> Reels[Pushed]:
    pushed = versions(result.case)
    said = (
        "The same frame with other walls. Each is drawn at its own target, with 5 times its sway."
    )
    yield replace(still(pushed, said), section=lambda _: ReportSection("", [version_table(pushed)]))


_PATTERN = Choose({it: it for it in PATTERNS}, "Loads")
PUSH_PANE = Runner(_push_reel, list(PUSH_PICTURES.values()), control=_PATTERN, at_once=True)
VERSIONS_PANE = Runner(_versions_reel, VERSION_PICTURES, at_once=True)
