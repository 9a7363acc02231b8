"""A method's record against laboratory tests."""

from collections.abc import Iterable

import numpy as np

from infillkit.core.result import Result, output, result_type


@result_type
class Record(Result):
    count: int = output("Tests")
    median: float = output("Median of predicted over measured")
    scatter: float = output("Standard deviation of that ratio's logarithm")

    def text(self) -> str:
        """The record in a few words."""
        return f"{self.median:.2f} × measured, scatter {self.scatter:.2f}, {self.count} tests"


def record_of(ratios: Iterable[float]) -> Record | None:
    """From predicted over measured values. Fewer than three make no record."""
    logs = np.log([ratio for ratio in ratios if ratio > 0])
    if len(logs) < 3:
        return None
    return Record(len(logs), float(np.median(np.exp(logs))), float(np.std(logs, ddof=1)))
