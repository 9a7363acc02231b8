"""Finished runs, kept on disk so that a study that was stopped goes on from where it was."""

import contextlib
import hashlib
import json
import os
from collections.abc import Callable, Generator, Sequence
from functools import cache
from pathlib import Path
from typing import Any, TypeAlias, TypeVar

import numpy as np

from infillkit.core.types import FilePath
from infillkit.studies.workers import each_result

KEPT_IN = "INFILLKIT_RUNS"  # names the folder, in place of the user's cache
Summary: TypeAlias = dict[str, Any]  # of a run, in JSON's types
Job = TypeVar("Job", bound=tuple[object, ...])


@cache
def _code_digest() -> str:
    """A run that other code made is not this run."""
    package, folders = Path(__file__).parents[1], ("solvers", "methods", "inputs", "studies")
    files = sorted(it for name in folders for it in (package / name).rglob("*.py"))
    return hashlib.sha256(b"".join(it.read_bytes() for it in files)).hexdigest()


def _folder(keep: FilePath | None) -> Path:
    from platformdirs import user_cache_path

    return Path(keep or os.environ.get(KEPT_IN) or user_cache_path("infillkit") / "runs")


def _plain(value: object) -> object:
    """For what JSON does not know: an array, or a dataclass."""
    if isinstance(value, np.ndarray):
        return hashlib.sha256(value.tobytes()).hexdigest()
    return vars(value)


def kept_results(
    work: Callable[[Job], Summary],
    jobs: Sequence[Job],
    count: int | None,
    scheduler: str | None,
    keep: FilePath | None,
) -> Generator[tuple[int, Summary], None, None]:
    """Each job's index and summary: first those that were kept, and then the others as they end."""
    keys = (json.dumps([work.__name__, job, _code_digest()], default=_plain) for job in jobs)
    paths = [_folder(keep) / f"{hashlib.sha256(it.encode()).hexdigest()[:32]}.json" for it in keys]
    todo = {}
    for index, path in enumerate(paths):
        try:
            found = json.loads(path.read_bytes())
        except (OSError, ValueError):  # not there, or cut short by a kill
            todo[index] = jobs[index]
        else:
            yield index, found
    with contextlib.closing(each_result(work, todo, count, scheduler)) as results:
        for index, found in results:
            with contextlib.suppress(OSError):  # the study is worth more than its notes
                paths[index].parent.mkdir(parents=True, exist_ok=True)
                paths[index].write_text(json.dumps(found))
            yield index, found
