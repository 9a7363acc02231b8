"""The virtual test's result."""

from dataclasses import field, replace

import numpy as np

from infillkit.core.result import detail, output, result_type
from infillkit.inputs.bay import Case
from infillkit.methods.mechanisms.assess import NAMES
from infillkit.methods.method import STRUCTURE, Method, MethodResult, Results
from infillkit.methods.simulation.events import (
    BRITTLE,
    RunEvent,
    events_of,
    mechanism_of,
)
from infillkit.methods.simulation.forces import ColumnShears, column_shears, shares_of
from infillkit.methods.simulation.notices import energy_error, kinetic_share, run_notices
from infillkit.methods.simulation.protocol import STAGES, Protocol, protocol_for
from infillkit.methods.simulation.trace import Trace


@result_type
class Simulation(MethodResult):
    peak: float = output("Peak load of the virtual test", "kN")
    peak_drift: float = output("Drift at that peak", "%")
    angle: float = output("Angle of the imposed drift", "°")
    mechanism: int | None = output("Mehrabi and Shing's mechanism that it most resembles")
    mechanism_name: str | None = output("Its name")
    brittle_failure: bool = output("Whether a member fails in shear")
    events: list[RunEvent] = output("Events")
    column_shear: ColumnShears = output("Shear in the columns")
    kinetic_share: float = output("Largest kinetic energy, over the work")
    energy_error: float = output("Error of the energy balance, over the work")
    blocks: int = output("Rigid bodies")
    steps: int = output("Steps")
    drift: list[float] = detail()  # %
    load: list[float] = detail()  # kN; under an angle, the resultant
    load_along: list[float] = detail()  # its part in the wall's plane
    load_across: list[float] = detail()
    shares: dict[str, list[float]] = detail()  # of load_along: wall, windward, leeward, p_delta
    peak_stage: int  # the index of the peak in those lists
    trace: Trace = field(compare=False)


def simulation_of(trace: Trace, results: Results) -> Simulation:
    """From a finished run. A push out of plane after cycles is not part of it."""
    count = len(trace.snapshots) - (STAGES if trace.protocol.then_across else 0)
    drift, load = trace.curve(count)
    events, mechanism = events_of(trace, drift, load), mechanism_of(trace)
    # In one push only the load's own sense counts: a frame that sways under gravity may only lose.
    at_peak = int(np.argmax(np.abs(load) if trace.protocol.amplitudes else load))
    along, across = np.array(trace.loads[:count]).T
    found = Simulation(
        peak=abs(float(load[at_peak])),
        peak_drift=float(drift[at_peak]),
        angle=trace.protocol.angle or 0.0,
        mechanism=mechanism,
        mechanism_name=NAMES[mechanism - 1] if mechanism else None,
        brittle_failure=any(it.name in BRITTLE for it in events),
        events=events,
        column_shear=column_shears(trace, results, count, at_peak),
        kinetic_share=kinetic_share(trace),
        energy_error=energy_error(trace),
        blocks=len(trace.parts.moved) - 1,
        steps=trace.protocol.steps,
        drift=drift.tolist(),
        load=load.tolist(),
        load_along=along.tolist(),
        load_across=across.tolist(),
        shares=shares_of(trace, count),
        peak_stage=at_peak,
        trace=trace,
        case=trace.case,
    )
    return replace(found, notices=list(run_notices(found, results)))


def finished(case: Case, protocol: Protocol) -> Trace:
    """A whole run."""
    trace = Trace(case, protocol)
    for _ in trace.run():
        pass
    return trace


SIMULATION = Method(
    "simulation",
    "Virtual test",
    lambda case, results: simulation_of(finished(case, protocol_for(case)), results),
    reads=STRUCTURE,
    switch="simulate",
)
