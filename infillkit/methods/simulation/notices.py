"""How far to believe a run."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from infillkit.core.notices import Notice, caution, danger, note
from infillkit.core.text import figure, listed
from infillkit.inputs.bay import has_factors, wall_of
from infillkit.inputs.defaults import entries_of
from infillkit.inputs.masonry import is_foam
from infillkit.methods.best_estimate.assess import STRENGTH
from infillkit.methods.method import Results, needed
from infillkit.methods.pushover.assess import PUSHOVER
from infillkit.methods.pushover.loading import MEMBERS
from infillkit.methods.simulation.events import BRITTLE
from infillkit.methods.simulation.materials import cohesion_of
from infillkit.methods.simulation.trace import Trace
from infillkit.solvers.blocks.bay import Part

if TYPE_CHECKING:
    from infillkit.methods.simulation.assess import Simulation

MOST_KINETIC, MOST_ERROR = 0.05, 0.05
_UNUSED = (
    *("frame.capacity", "column.plastic_moment", "beam.plastic_moment", "infill.prior_drift"),
    *("infill.bar_area", "analysis.stiffness_factor"),
)


def kinetic_share(trace: Trace) -> float:
    """The largest kinetic energy over the work done so far, from a tenth of the test on."""
    work = np.maximum.accumulate([it.put_in for it in trace.snapshots])
    kinetic = np.array([it.kinetic for it in trace.snapshots])
    counted = (work > 0.02 * work[-1]) & (np.arange(len(work)) >= len(work) / 10)
    return float(min((kinetic[counted] / work[counted]).max(), 1)) if counted.any() else 1.0


def energy_error(trace: Trace) -> float:
    """The work of the load and of gravity that is not accounted for, over that of the load."""
    last = trace.snapshots[-1]
    missing = last.put_in + last.by_gravity - last.absorbed - last.damped - last.kinetic
    return min(abs(missing) / max(last.put_in, 1e-9), 1.0)


def run_notices(found: "Simulation", results: Results) -> Iterator[Notice]:
    """The failures first, then the doubts about the run, and then what it leaves out."""
    for event in found.events:
        if event.name in BRITTLE:
            yield danger(
                "simulated_shear_failure",
                f"In the virtual test the {event.where} fails in shear, at {abs(event.drift):.2f}% "
                f"drift and {figure(abs(event.load), 3)} kN. Do not rely on the curve past that.",
            )
    yield from _earlier_shear(found, results)
    if found.kinetic_share > MOST_KINETIC or found.energy_error > MOST_ERROR:
        yield caution(
            "not_static",
            "The virtual test was not slow enough: its kinetic energy reached "
            f"{found.kinetic_share:.0%} of the work, and its energy balance is out by "
            f"{found.energy_error:.0%}. Give more steps than {found.steps:,}, and see whether the "
            "peak changes.",
        )
    if abs(found.peak_drift) > 0.95 * found.trace.protocol.drift:
        yield caution(
            "peak_not_reached",
            "The load was still rising when the virtual test ended, so its peak is only the last "
            "load.",
        )
    yield from _hinge_notices(found)
    yield from _input_notices(found.trace)


def _earlier_shear(found: "Simulation", results: Results) -> Iterator[Notice]:
    """A run may be read without the verdict, so it says where the checks credit less."""
    best = results.of(STRENGTH)
    if found.angle or best is None or not best.preceded:
        return
    loading = needed(results, PUSHOVER).loading
    failure = loading.first_failure(loading.actions)
    # The run itself credits its highest load until one of its members shears.
    end = next((it.stage for it in found.events if it.name in BRITTLE), len(found.load))
    if failure and 0 < failure.load < np.abs(found.load[: end + 1]).max():
        yield caution(
            "checks_shear_earlier",
            f"By the checks, the {MEMBERS[failure.action.member]} fails in shear at a lower load, "
            f"{figure(failure.load, 3)} kN. Rely on that, and not on the virtual test's loads.",
        )


def _hinge_notices(found: "Simulation") -> Iterator[Notice]:
    """The bars here neither buckle nor break, so say where the code would end the hinges."""
    trace, first = found.trace, []
    for part in (Part.LEFT, Part.RIGHT, Part.BEAM):
        member = trace.case.beam if part is Part.BEAM else trace.case.column
        own = trace.sections_of(part)
        for stage, it in enumerate(trace.snapshots[: len(found.drift)]):
            plastic = np.where(it.flowed[own] > 0, it.rotation[own], 0)
            if np.convolve(plastic, np.ones(2), "same").max() > member.rotation_capacity:
                first.append(stage)
                break
    if first:
        yield caution(
            "hinge_past_capacity",
            f"From {abs(found.drift[min(first)]):.2f}% drift a hinge of the virtual test has "
            "turned more than its rotation capacity. The model's bars never buckle or break, so "
            "the curve is too good from there.",
        )


def _input_notices(trace: Trace) -> Iterator[Notice]:
    case, wall = trace.case, trace.case.infill
    if wall and cohesion_of(wall) < wall.cohesion:
        yield note(
            "cohesion_capped",
            f"The virtual test takes a cohesion of {cohesion_of(wall):g} MPa, not the assumed "
            f"{figure(wall.cohesion, 2)} MPa. If yours is higher, give infill.cohesion: a stronger "
            "wall puts more shear on the columns.",
        )
    if wall and (is_foam(wall) or wall.gap != "none" or wall_of(case).stops_short):
        yield caution(
            "extrapolated",
            "The virtual test was not compared with any test of a foam, or of a wall with a gap.",
        )
    if "stirrups" not in case.beam.model_fields_set:
        text = "The virtual test's beam cannot shear, for beam.stirrups was not given."
        yield note("beam_shear_unchecked", text)
    given = {it.key for it in entries_of(case) if not it.source}
    unused = [key for key in _UNUSED if key in given]
    if has_factors(case):
        unused.append("the partial factors")
    if unused:
        text = f"The virtual test works from the materials, and leaves out {listed(unused)}."
        yield note("inputs_unused", text)
    if trace.protocol.solid:
        yield note(
            "no_face_load",
            "Out of plane, the wall only leans with its frame. Its own inertia is not applied: see "
            "the out-of-plane check for that.",
        )
