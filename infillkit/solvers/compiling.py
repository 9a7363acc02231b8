"""Compiling with Numba.

Only a module with compiled code imports this, for Numba is slow to load.
"""

import contextlib
import hashlib
import threading
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TypeVar, cast

from numba import njit
from numba.core import event

_Function = TypeVar("_Function", bound=Callable[..., object])
_ONE_AT_A_TIME = threading.Lock()


def law(function: _Function) -> _Function:
    """Marks a small function that compiled code calls. Python can call it too."""
    quick = {"contract", "arcp", "nsz"}  # none of these lets a NaN pass unseen
    return cast(_Function, njit(function, error_model="numpy", forceinline=True, fastmath=quick))


def source_stamp(folder: Path, *modules: str) -> int:
    """A number that changes with these modules.

    Numba's cache heeds only the file of the function that it holds, but it tells closures apart.
    So a cached function keeps this in its closure.
    """
    sources = b"".join((folder / f"{it}.py").read_bytes() for it in modules)
    return int.from_bytes(hashlib.sha256(sources).digest()[:7])


def cached(function: _Function) -> _Function:
    """Compiled once and kept on disk. It lets go of Python's lock, so threads run side by side."""
    try:
        return cast(_Function, njit(function, cache=True, nogil=True))
    except RuntimeError:  # nowhere to write the cache
        return cast(_Function, njit(function, nogil=True))


class _FirstStart(event.Listener):
    def __init__(self, tell: Callable[[], None]) -> None:
        self._tell: Callable[[], None] | None = tell

    def on_start(self, _: object) -> None:
        tell, self._tell = self._tell, None
        if tell:
            tell()

    def on_end(self, _: object) -> None:
        pass


@contextlib.contextmanager
def announcing(tell: Callable[[], None]) -> Iterator[None]:
    """Call `tell` once, if anything in this block has to be compiled."""
    with _ONE_AT_A_TIME, event.install_listener("numba:compile", _FirstStart(tell)):
        yield
