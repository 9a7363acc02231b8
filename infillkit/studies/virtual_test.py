"""`simulate`: one push, cycles, or a study over angles."""

from collections.abc import Iterable
from contextlib import closing
from dataclasses import replace
from typing import overload

from infillkit.core.errors import input_error
from infillkit.core.types import FilePath
from infillkit.inputs.bay import Case
from infillkit.inputs.building import Building
from infillkit.inputs.plausible import unusual_notices
from infillkit.methods.simulation.assess import Simulation, finished, simulation_of
from infillkit.methods.simulation.cycles import cyclic_test
from infillkit.methods.simulation.protocol import checked_list, protocol_for
from infillkit.methods.simulation.trace import Trace
from infillkit.studies import own_k
from infillkit.studies.assessment import Assessment, assess
from infillkit.studies.fit import POINT_FIELDS
from infillkit.studies.own_k import AngleStudy
from infillkit.studies.sweep import Progress

_MOST_ANGLES, _MOST_RATIOS = 46, 10


@overload
def simulate(
    case: Case,
    *,
    angles: Iterable[float | str],
    opening_ratios: Iterable[float | str] | None = None,
    drift: float | str | None = None,
    courses: int | None = None,
    steps: int | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    keep: FilePath | None = None,
    progress: Progress | None = None,
) -> AngleStudy: ...


@overload
def simulate(
    case: Case,
    *,
    drift: float | str | None = None,
    angle: float | str | None = None,
    cyclic: bool | Iterable[float | str] = False,
    then_out_of_plane: float | str | None = None,
    courses: int | None = None,
    steps: int | None = None,
    progress: Progress | None = None,
) -> Simulation: ...


def simulate(
    case: Case,
    *,
    drift: float | str | None = None,
    angle: float | str | None = None,
    cyclic: bool | Iterable[float | str] = False,
    then_out_of_plane: float | str | None = None,
    angles: Iterable[float | str] | None = None,
    opening_ratios: Iterable[float | str] | None = None,
    courses: int | None = None,
    steps: int | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    keep: FilePath | None = None,
    progress: Progress | None = None,
) -> Simulation | AngleStudy:
    """The virtual test: push a bay of rigid blocks and joints until it breaks.

    Loads are in kN and drifts in percent. The same input gives the same result.

    Args:
        case: The bay. Its `load.angle` is not used: the push is in plane unless `angle` is given.
        drift: Where the push ends; by default 2%, or 4% for a bare frame or under an angle.
        angle: Of the imposed drift, in degrees from the wall's plane. The model is then in 3D.
        cyclic: True for two cycles at each of ten growing drifts, or each cycle's own drift.
        then_out_of_plane: After the cycles, push out of plane to this drift.
        angles: Push at each of these, and give the bay's own k in place of one curve.
        opening_ratios: With `angles`, do so for an opening of each of these sizes too.
        courses: The number of blocks over the wall's height; 12 by default.
        steps: The time steps of a push; by default 750 for each course.
        jobs: With `angles`, how many runs at once; by default one for each core.
        scheduler: With `angles`, the address of a Dask cluster to run them on.
        keep: With `angles`, the folder for finished runs; by default in the user's cache.
        progress: Called now and then with the share that is done, from 0 to 1.

    >>> test = ik.simulate(ik.example("osijek-bare"), drift=1)
    >>> test.events[0].name, test.peak > 100
    ('yield', True)
    """
    if isinstance(case, Building):
        raise input_error("case", case.name, "is a building. Give one bay, or use push.")
    results, tell = assess(case), progress or (lambda _: None)
    if angles is None:
        if opening_ratios is not None:
            raise input_error("opening_ratios", None, "need angles. Give those too, like 0,45,90.")
        protocol = protocol_for(case, drift, angle, cyclic, then_out_of_plane, courses, steps)
        trace = Trace(case, protocol)
        for share in trace.run():
            tell(share)
        return outcome_of(trace, results)
    if angle is not None or cyclic is not False or then_out_of_plane is not None:
        raise input_error("angles", None, "do not go with one angle or with cycles. Leave one out.")
    drift = own_k.DRIFT if drift is None else drift
    protocol = protocol_for(case, drift, courses=courses, steps=steps)
    turns = checked_list("angles", POINT_FIELDS["angle"], angles, _MOST_ANGLES)
    ratios = []
    if opening_ratios is not None:
        ratios = checked_list("opening_ratios", _RATIO, opening_ratios, _MOST_RATIOS)
    with closing(own_k.study_angles(case, protocol, turns, ratios, jobs, scheduler, keep)) as runs:
        for study in runs:
            tell(study.share_done)
    return study


_RATIO = replace(POINT_FIELDS["opening_ratio"], limits=(0.01, 0.7))


def outcome_of(trace: Trace, results: Assessment) -> Simulation:
    """The result of a finished run. Cycles are set beside a single push, which is run here."""
    found, case, protocol = simulation_of(trace, results), trace.case, trace.protocol
    found = replace(found, notices=[*found.notices, *unusual_notices(case)])
    if not protocol.amplitudes:
        return found
    push = replace(protocol, amplitudes=(), then_across=0.0)
    fresh = None
    if protocol.then_across:
        across = replace(push, angle=90.0, drift=protocol.then_across)
        fresh = simulation_of(finished(case, across), results)
    return cyclic_test(found, simulation_of(finished(case, push), results), fresh)
