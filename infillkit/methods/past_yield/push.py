"""A building's pushover."""

from collections.abc import Iterable, Iterator
from dataclasses import field, replace
from itertools import product

import numpy as np

from infillkit.core.equation import Sheet
from infillkit.core.errors import InputError, input_error
from infillkit.core.notices import Notice, caution, danger
from infillkit.core.result import Result, WithWarnings, detail, output, result_type
from infillkit.core.types import Array
from infillkit.core.verdict import (
    Check,
    Verdict,
    not_checked,
    summed_up,
    worst_first,
    worst_of_each,
)
from infillkit.inputs.bay import FIELDS
from infillkit.inputs.building import Building, storeys_of
from infillkit.inputs.fields import Choice, checked
from infillkit.methods.past_yield import checks
from infillkit.methods.past_yield.damage import (
    WallState,
    by_storey,
    model_notices,
    state_drifts,
    wall_states,
)
from infillkit.methods.past_yield.events import FrameEvent, events_of
from infillkit.methods.past_yield.model import Loaded, loaded
from infillkit.methods.past_yield.target import target_of
from infillkit.solvers.sway import stepping
from infillkit.solvers.sway.stepping import End, Run, Stage

PATTERNS = ("modal", "uniform", "triangular")
FAILS_AT_TARGET = "fails_at_target"  # the code of such a warning
_PATTERN = Choice("Load pattern", "", options=PATTERNS)


@result_type
class ColumnState(Result):
    shear: float = output("Shear over the resistance, at the worst")
    rotation: float = output("Hinge's plastic rotation, over its capacity")
    verdict: Verdict = output("Verdict")


@result_type
class StoreyState(Result):
    drift: float = output("Drift at the target", "%")
    walls: list[WallState | None] = output("Its walls, from the left")
    columns: list[ColumnState] = detail()


@result_type
class BuildingPushover(WithWarnings):
    """Without a site there is no target, and `storeys` are at the peak."""

    name: str = output("Case")
    pattern: str = output("Pattern of the loads")
    verdict: Verdict = output("Verdict of the checks at the target")
    verdict_reason: str = detail()
    peak: float = output("Peak base shear", "kN")
    peak_roof: float = output("Roof's sway at that peak", "mm")
    critical_storey: int = output("Storey that gives way, from 1 at the ground")
    target_roof: float | None = output("Target displacement of the roof, the larger of two", "mm")
    target_n2: float | None = output("That by N2", "mm")
    target_dolsek_fajfar: float | None = output("That by Dolšek and Fajfar", "mm")
    storeys: list[StoreyState] = output("Storeys")
    events: list[FrameEvent] = detail()
    checks: list[Check] = detail()
    roof: list[float] = detail()  # mm
    base_shear: list[float] = detail()  # kN
    target_stage: int  # the first at or past the target; or the last, if the curve ends before
    run: Run = field(compare=False)
    case: Building
    sheet: Sheet


def _shape(frame: Loaded, pattern: str) -> Array:
    if pattern == "modal":
        return frame.shape
    levels = np.cumsum(frame.model.plan.heights)
    return np.ones(len(levels)) if pattern == "uniform" else levels / levels[-1]


def _walls_lost(building: Building, run: Run, storey: int) -> int | None:
    """The stage at which a storey's last bearing wall is lost, or else the last stage."""
    walls = [it for it in storeys_of(building)[storey].walls if it and not it.stops_short]
    if not walls:
        return None
    drifts = [100 * it.peak_drifts[storey] for it in run.stages]
    lost = max(state_drifts(it)[-1] for it in walls)
    return min(int(np.searchsorted(drifts, lost)), len(drifts) - 1)


def _storeys(building: Building, stage: Stage, drifts: Array) -> list[StoreyState]:
    def column(member: int) -> ColumnState:
        verdicts = checks.shear_verdict(stage, member), checks.hinge_verdict(stage, member)
        shear = float(max(stage.shear_use[member], stage.thrust_use[member]))
        rotation = float(stage.hinge_use[member].max())
        return ColumnState(shear, rotation, max(verdicts, key=list(Verdict).index))

    columns = by_storey(building, np.arange(len(stage.sheared)))[0]
    return [
        StoreyState(abs(100 * float(drift)), walls, list(map(column, members)))
        for drift, walls, members in zip(drifts, wall_states(building, stage), columns, strict=True)
    ]


def failure_notices(found: Iterable[Check]) -> list[Notice]:
    """A warning for each check at the target that fails."""
    return [danger(FAILS_AT_TARGET, it.reason) for it in found if it.verdict is Verdict.FAILS]


def _notices(found: BuildingPushover) -> Iterator[Notice]:
    yield from failure_notices(found.checks)
    if found.run.end is End.NOT_CONVERGED:
        yield caution(
            "not_converged",
            "The pushover ends where a step would not converge. That is a fault of the analysis, "
            "and no collapse.",
        )
    if len(found.storeys) > 9:
        yield caution(
            "higher_modes",
            "A pushover follows one mode. In a building this tall, higher modes add drift to the "
            "upper storeys.",
        )
    yield from model_notices(found.case, found.run.stages[found.target_stage])


def push(
    building: Building, pattern: str = "modal", *, direction: str = "from_left"
) -> BuildingPushover:
    """Push a building sideways until it collapses, and judge it at the site's target displacement.

    Loads are in kN, sways in mm and drifts in percent. It needs the bars of every member.

    Args:
        building: From `load_case`, `example` or `Building.from_dict`.
        pattern: How the floors share the load: "modal", "uniform" or "triangular".
        direction: "from_left" or "from_right".

    >>> ik.push(ik.example("old-3-storey")).critical_storey
    1
    """
    frame, sheet = loaded(building), Sheet()
    pattern = str(checked("pattern", _PATTERN, pattern))
    sense = 1 if checked("direction", FIELDS["load.direction"], direction) == "from_left" else -1
    shape, masses = _shape(frame, pattern), frame.model.masses
    run = stepping.push(frame.parts, sense * masses * shape)
    stages = run.stages
    # The roof may go back while a storey gives way. The curve then drops straight down.
    roof = np.maximum.accumulate([sense * (it.sways[-1] - stages[0].sways[-1]) for it in stages])
    shear = np.maximum([it.load for it in stages], 0)
    if shear.max() <= 0:
        cure = "Check the masses and the columns."
        raise input_error(
            "storeys", None, f"have no strength sideways under their own weight. {cure}"
        )
    peak, critical = int(shear.argmax()), int(stages[-1].peak_drifts.argmax())
    target, at, drifts = None, peak, stages[peak].drifts
    found = [
        not_checked(
            checks.COLLAPSE_CHECK,
            "Give the site's seismic.ground_acceleration.",
        )
    ]
    if site := building.seismic:
        curve = masses, shape, roof, shear, _walls_lost(building, run, critical)
        raised = {"ground_acceleration": checks.RESERVE * site.ground_acceleration}
        stronger = target_of(Sheet(), site.model_copy(update=raised), *curve)
        target = target_of(sheet, site, *curve)
        at = min(int(np.searchsorted(roof, target.roof)), len(roof) - 1)
        by_storeys = np.transpose([it.drifts for it in stages])
        drifts = np.array([np.interp(target.roof, roof, it) for it in by_storeys])
        found = [
            checks.collapse_check(run, roof[-1], target.roof, stronger.roof),
            *checks.state_checks(building, stages[at], target.roof <= roof[-1]),
        ]
    found = worst_first(found)
    result = BuildingPushover(
        name=building.name,
        pattern=pattern,
        verdict=found[0].verdict,
        verdict_reason=summed_up(found),
        peak=float(shear[peak]),
        peak_roof=float(roof[peak]),
        critical_storey=critical + 1,
        target_roof=target.roof if target else None,
        target_n2=target.n2 if target else None,
        target_dolsek_fajfar=target.infilled if target else None,
        storeys=_storeys(building, stages[at], drifts),
        events=events_of(building, run, roof, shear),
        checks=found,
        roof=roof.tolist(),
        base_shear=shear.tolist(),
        target_stage=at,
        run=run,
        case=building,
        sheet=sheet,
    )
    return replace(result, notices=[*_notices(result), *(target.notices if target else ())])


def for_verdict(building: Building) -> tuple[BuildingPushover | None, list[Check]]:
    """The modal pushover, and the worst of each check over two patterns and both directions."""
    try:
        ways = product(("modal", "uniform"), ("from_left", "from_right"))
        pushes = [push(building, pattern, direction=side) for pattern, side in ways]
    except InputError as error:
        reason = f"There is no pushover. {error.problems[0]}"
        return None, [not_checked(checks.COLLAPSE_CHECK, reason)]
    found = [
        check.adding(f"That is under the {it.pattern} pattern.") if it.pattern != "modal" else check
        for it in pushes
        for check in it.checks
    ]
    return pushes[0], worst_of_each(found)
