"""`shake` and `fragility`, which take records as files."""

import os
from collections.abc import Iterable
from contextlib import closing
from itertools import islice
from typing import TypeAlias, cast

from infillkit.core.errors import input_error
from infillkit.core.types import FilePath
from infillkit.files.records import load_record
from infillkit.inputs.building import Building
from infillkit.methods.past_yield.motions import Motion
from infillkit.studies.earthquakes import MOST_RECORDS, Earthquakes, motions_for, shaking
from infillkit.studies.fragility import Fragility, fragilities
from infillkit.studies.sweep import Progress

GivenRecords: TypeAlias = Iterable[FilePath | Motion] | FilePath | Motion | None


def _read(records: GivenRecords, unit: str | None, step: float | str | None) -> list[Motion]:
    if records is None:
        return []
    one = isinstance(records, str | os.PathLike) or not isinstance(records, Iterable)
    given = cast(Iterable[FilePath | Motion], [records] if one else records)
    each = list(islice(given, MOST_RECORDS + 1))
    if len(each) > MOST_RECORDS:
        raise input_error("records", None, f"are more than {MOST_RECORDS}. Give fewer.")
    return [it if isinstance(it, Motion) else load_record(it, unit=unit, step=step) for it in each]


def shake(
    building: Building,
    records: GivenRecords = None,
    *,
    scale: float | str = 1.0,
    unit: str | None = None,
    step: float | str | None = None,
    seed: int = 0,
    time_step: float | str | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Earthquakes:
    """Shake a building with each record. Drifts are in percent, and accelerations in g.

    Args:
        building: With the bars of every member.
        records: Files, or results of `load_record`. Without any, seven artificial ones are made
            for the site's spectrum.
        scale: A factor on every record.
        unit: Of the accelerations, for files that state none.
        step: The seconds between their points, likewise.
        seed: Of the artificial records.
        time_step: The longest step of the analysis, in s; by default a 125th of the period, and at
            most 0.005 s.
        jobs: How many runs at once; by default one for each core.
        progress: Called with the share that is done, from 0 to 1.

    >>> found = ik.shake(ik.example("old-3-storey"), scale=0.2)
    >>> found.runs[0].record, found.runs[0].collapsed
    ('artificial 1 (seed 0)', False)
    """
    motions = motions_for(building, _read(records, unit, step), seed)
    with closing(shaking(building, motions, scale, time_step, jobs)) as results:
        for found in results:
            if progress:
                progress(len(found.runs) / len(motions))
    return found


def fragility(
    building: Building,
    records: GivenRecords = None,
    *,
    unit: str | None = None,
    step: float | str | None = None,
    seed: int = 0,
    jobs: int | None = None,
    scheduler: str | None = None,
    keep: FilePath | None = None,
    progress: Progress | None = None,
) -> Fragility:
    """The chance of each damage state against the peak ground acceleration in g.

    Each record is scaled up until the building collapses. Finished records are kept, so a study
    that was stopped goes on from there.

    Args:
        building: With the bars of every member.
        records: As for `shake`.
        unit: Of the accelerations, for files that state none.
        step: The seconds between their points, likewise.
        seed: Of the artificial records.
        jobs: How many records at once; by default one for each core.
        scheduler: The address of a Dask cluster to run them on.
        keep: The folder for finished records; by default in the user's cache.
        progress: Called with the share that is done, from 0 to 1.

    >>> states = ik.fragility(ik.example("old-3-storey")).states
    >>> states["walls cracked"].median < states["collapse"].median
    True
    """
    motions = motions_for(building, _read(records, unit, step), seed)
    with closing(fragilities(building, motions, jobs, scheduler, keep)) as results:
        for found in results:
            if progress:
                progress(len(found.records) / len(motions))
    return found
