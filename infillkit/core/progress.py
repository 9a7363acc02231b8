"""Telling the user what a long run is waiting for."""

import sys
from collections.abc import Callable
from contextvars import ContextVar

COMPILING = "Compiling the solver. This happens once, and takes about ten seconds."


def _printed(text: str) -> None:
    """A notebook shows standard error in red, and a terminal's output may be JSON."""
    print(text, file=sys.stdout if "ipykernel" in sys.modules else sys.stderr, flush=True)


listener: ContextVar[Callable[[str], None]] = ContextVar("listener", default=_printed)


def announce_compiling() -> None:
    """Say that there will be a wait, to a page if one is listening."""
    listener.get()(COMPILING)
