"""Faults that lie between fields: parts that do not fit, and loads that cannot be carried.

The same rules check one case and a sweep, in which any number may be an array.
"""

from collections.abc import Callable, Iterable
from operator import attrgetter
from typing import NamedTuple

from infillkit.core.errors import Problem
from infillkit.core.types import Mask


class Rule(NamedTuple):
    key: str
    fails: Mask
    fault: str
    cure: Callable[[], str]  # for one case
    value: object = None  # by default that at the key


def broken(subject: object, rules: Iterable[Rule]) -> list[Problem]:
    """The first fault of each key. `subject` is the case or the wall that holds the keys."""
    found: dict[str, Problem] = {}
    for key, fails, fault, cure, value in rules:
        if fails and key not in found:
            shown = attrgetter(key)(subject) if value is None else value
            found[key] = Problem(key, shown, f"{fault} {cure()}".strip())
    return list(found.values())
