"""Names for the types that recur."""

import os
from collections.abc import Iterable
from enum import StrEnum
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]
Real: TypeAlias = float | Array  # one value, or in a sweep a value for each case
Mask: TypeAlias = bool | np.bool_ | NDArray[np.bool_]  # likewise, true or false
FilePath: TypeAlias = str | os.PathLike[str]


class Word(StrEnum):
    """An enum that users see in a result. It prints and compares as its plain text."""

    def __repr__(self) -> str:
        return repr(self.value)


def any_of(masks: Iterable[Mask]) -> Mask:
    """True where at least one of the masks is."""
    found: Mask = np.False_
    for mask in masks:
        found = found | mask
    return found
