"""Runs reports side by side: in threads that each drive a warm kernel, or on a Dask cluster."""

import gc
from collections.abc import Generator, Mapping
from contextlib import closing
from functools import cache, partial
from typing import TYPE_CHECKING, NamedTuple

from infillkit.reports.batch.summary import results_of
from infillkit.reports.run import Job, RunFailed, new_pool, run_job
from infillkit.studies import workers

if TYPE_CHECKING:
    from infillkit.reports.kernel import Pool


class Outcome(NamedTuple):
    files: dict[str, bytes]
    results: dict[str, object]
    error: str = ""


def _failure(what: str, error: BaseException) -> Outcome:
    return Outcome({}, {}, f"The {what} failed ({type(error).__name__}: {str(error)[:300]}).")


def _work(job: Job, pool: "Pool") -> Outcome:
    try:
        files, result = run_job(job, pool)
        return Outcome(files, results_of(result))
    except RunFailed as error:
        return Outcome({}, {}, str(error))
    except Exception as error:  # whatever it is, it costs only this row
        return _failure("report", error)
    finally:
        gc.collect()  # a notebook is megabytes in few objects, so Python would let dozens pile up


_workers_pool = cache(new_pool)


def _work_remotely(job: Job) -> Outcome:
    return _work(job, _workers_pool())


def _close_remotely() -> None:
    _workers_pool().close_idle()


def run_reports(
    jobs: Mapping[int, Job], count: int | None, scheduler: str | None
) -> Generator[tuple[int, Outcome], None, None]:
    """Yield each job's index and outcome as it ends."""
    if scheduler and jobs:
        outcomes = workers.on_cluster(_work_remotely, jobs, scheduler, _close_remotely)
    else:
        pool, count = new_pool(), count or min(workers.cores(), 4)
        outcomes = workers.in_threads(partial(_work, pool=pool), jobs, count, pool.close)
    with closing(outcomes):
        for index, found in outcomes:
            yield index, _failure("worker", found) if isinstance(found, BaseException) else found
