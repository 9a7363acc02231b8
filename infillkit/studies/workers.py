"""Many runs side by side: in threads, or on a Dask cluster."""

import os
import sys
import time
from collections.abc import Callable, Generator, Iterable, Mapping
from concurrent import futures
from contextlib import closing
from contextvars import copy_context
from functools import partial
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

from infillkit.core.errors import InputError, input_error
from infillkit.data import VERSION

if TYPE_CHECKING:
    import distributed

_NO_WORKERS = 120  # seconds to wait for a cluster that has none
Job = TypeVar("Job")
Done = TypeVar("Done")
_Task = TypeVar("_Task", futures.Future[Any], "distributed.Future")
# Each job's index as it ends, with its result or what went wrong.
Outcomes: TypeAlias = Generator[tuple[int, Done | BaseException], None, None]


def cores() -> int:
    """How many this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _as_done(
    jobs: Mapping[int, Job],
    submit: Callable[[Job], _Task],
    wait: Callable[[list[_Task]], Iterable[_Task]],
    room: Callable[[], int],
) -> Outcomes[Any]:
    """Only a few are under way at once, so that memory does not grow with their number."""
    waiting = list(jobs)[::-1]
    running: dict[_Task, int] = {}
    while waiting or running:
        while waiting and len(running) < room():
            running[submit(jobs[waiting[-1]])] = waiting[-1]
            waiting.pop()
        for future in wait(list(running)):
            try:
                outcome = future.result()
            except (Exception, futures.CancelledError) as error:
                outcome = error
            yield running.pop(future), outcome


def in_threads(
    work: Callable[[Job], Done],
    jobs: Mapping[int, Job],
    count: int,
    stop: Callable[[], None] = lambda: None,
) -> Outcomes[Done]:
    """Run the jobs, `count` at a time.

    `stop` is called at the end, before the threads are joined.
    """
    with futures.ThreadPoolExecutor(count) as threads:
        try:
            yield from _as_done(
                jobs,
                lambda job: threads.submit(copy_context().run, work, job),
                lambda running: futures.wait(running, 1, futures.FIRST_COMPLETED).done,
                lambda: count,
            )
        finally:
            stop()


class WrongVersion(Exception):
    """A worker has another release."""


def _remotely(work: Callable[[Job], Done], job: Job, version: str) -> Done:
    if version != VERSION:
        raise WrongVersion(f"A worker has infillkit {VERSION}, not {version}. Install the same.")
    return work(job)


def on_cluster(
    work: Callable[[Job], Done],
    jobs: Mapping[int, Job],
    address: str,
    tidy: Callable[[], None] | None = None,
) -> Outcomes[Done]:
    """All that a job needs travels with it. `tidy` runs on each worker at the end."""
    try:
        import distributed
    except ImportError:
        cure = f"needs Dask. Run {sys.executable} -m pip install distributed"
        raise input_error("scheduler", address, cure) from None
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
            submit = partial(client.submit, _remotely, work, version=VERSION, pure=False)
            yield from _as_done(jobs, submit, wait, room)
        finally:
            if tidy and client.status == "running":
                client.run(tidy, on_error="ignore")


def each_result(
    work: Callable[[Job], Done], jobs: Mapping[int, Job], count: int | None, scheduler: str | None
) -> Generator[tuple[int, Done], None, None]:
    """On all cores, or on the cluster. The first failure ends it, and is raised."""
    if count is not None and not (isinstance(count, int) and 1 <= count <= 256):
        raise input_error("jobs", count, "is no whole number from 1 to 256. Give one.")
    remote = bool(scheduler and jobs)
    if remote:
        outcomes = on_cluster(work, jobs, str(scheduler))
    else:
        outcomes = in_threads(work, jobs, count or cores())
    with closing(outcomes):
        for index, outcome in outcomes:
            if not isinstance(outcome, BaseException):
                yield index, outcome
            elif remote and not isinstance(outcome, InputError):
                cure = f"lost a run ({str(outcome)[:300]}). Run this again."
                raise input_error("scheduler", scheduler, cure)
            else:
                raise outcome
