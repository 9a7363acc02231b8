"""Runs reports side by side: in threads that each drive a warm kernel, or on a Dask cluster."""

import gc
import os
import sys
import time
from collections.abc import Callable, Generator, Iterable, Mapping
from concurrent import futures
from functools import cache
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from infillkit.core.errors import input_error
from infillkit.data import VERSION
from infillkit.reports.batch.summary import results_of
from infillkit.reports.run import Job, RunFailed, new_pool, run_job

if TYPE_CHECKING:
    import distributed

    from infillkit.reports.kernel import Pool

_NO_WORKERS = 120  # seconds to wait for a cluster that has none


class Outcome(NamedTuple):
    files: dict[str, bytes]
    results: dict[str, object]
    error: str = ""


_Task = TypeVar("_Task", futures.Future[Outcome], "distributed.Future")
_Outcomes = Generator[tuple[int, Outcome], None, None]


def _work(job: Job, pool: "Pool") -> Outcome:
    try:
        files, result = run_job(job, pool)
        return Outcome(files, results_of(result))
    except RunFailed as error:
        return Outcome({}, {}, str(error))
    except Exception as error:  # whatever it is, it costs only this row
        return Outcome({}, {}, f"The report failed ({type(error).__name__}: {str(error)[:300]}).")
    finally:
        gc.collect()  # a notebook is megabytes in few objects, so Python would let dozens pile up


def _as_done(
    jobs: Mapping[int, Job],
    submit: Callable[[Job], _Task],
    wait: Callable[[list[_Task]], Iterable[_Task]],
    room: Callable[[], int],
) -> _Outcomes:
    """Only a few are under way at once, so that memory does not grow with the table."""
    waiting = sorted(jobs, reverse=True)
    running: dict[_Task, int] = {}
    while waiting or running:
        while waiting and len(running) < room():
            running[submit(jobs[waiting[-1]])] = waiting[-1]
            waiting.pop()
        for future in wait(list(running)):
            try:
                outcome = future.result()
            except (Exception, futures.CancelledError) as error:
                outcome = Outcome(
                    {}, {}, f"The worker failed ({type(error).__name__}: {str(error)[:300]})."
                )
            yield running.pop(future), outcome


def on_this_machine(jobs: Mapping[int, Job], count: int | None) -> _Outcomes:
    """Run the jobs, `count` at a time, and yield each one's index and outcome as it ends."""
    count, pool = count or min(os.cpu_count() or 1, 4), new_pool()
    with futures.ThreadPoolExecutor(count) as threads:
        try:
            yield from _as_done(
                jobs,
                lambda job: threads.submit(_work, job, pool),
                lambda running: futures.wait(running, 1, futures.FIRST_COMPLETED).done,
                lambda: count,
            )
        finally:
            pool.close()


_workers_pool = cache(new_pool)


def _work_remotely(job: Job, version: str) -> Outcome:
    if version != VERSION:
        return Outcome(
            {}, {}, f"A worker has infillkit {VERSION}, not {version}. Install the same."
        )
    return _work(job, _workers_pool())


def _close_remotely() -> None:
    _workers_pool().close_idle()


def on_cluster(jobs: Mapping[int, Job], address: str) -> _Outcomes:
    """The template and the case travel with each task, and the files come back with its result."""
    try:
        import distributed
    except ImportError:
        raise input_error(
            "scheduler", address, f"needs Dask. Run {sys.executable} -m pip install distributed"
        ) from None
    try:
        client = distributed.Client(address, timeout=15, set_as_default=False)
    except (OSError, ValueError):
        cure = "does not answer. Start it with `dask scheduler`, and check the address."
        raise input_error("scheduler", address, cure) from None
    last_seen = time.monotonic()

    def room() -> int:
        nonlocal last_seen
        threads = sum(client.nthreads().values()) if client.status == "running" else 0
        last_seen = time.monotonic() if threads else last_seen
        if client.status == "closed" or time.monotonic() - last_seen > _NO_WORKERS:
            cure = "is gone, or has no workers. Mend it; the same command then goes on from here."
            raise input_error("scheduler", address, cure)
        return 2 * threads

    def wait(running: list[distributed.Future]) -> list[distributed.Future]:
        room()
        time.sleep(0.1)
        return [future for future in running if future.done()]

    with client:
        try:
            yield from _as_done(
                jobs,
                lambda job: client.submit(_work_remotely, job, VERSION, pure=False),
                wait,
                room,
            )
        finally:
            if client.status == "running":
                client.run(_close_remotely, on_error="ignore")
