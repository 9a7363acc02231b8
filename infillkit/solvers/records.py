"""Compiled code works on records: NumPy dtypes with named fields."""

from typing import TypeAlias

import numpy as np

Record: TypeAlias = np.record
Records: TypeAlias = np.recarray


def record_type(*floats: str, integers: tuple[str, ...] = ()) -> np.dtype:
    """The dtype with these fields. Its integers are never negative."""
    fields = [*((it, np.float64) for it in floats), *((it, np.uint32) for it in integers)]
    return np.dtype((np.record, fields), align=True)


def zeros(shape: int | tuple[int, int], kind: np.dtype) -> Records:
    """Records whose fields are all 0."""
    return np.zeros(shape, kind).view(np.recarray)
