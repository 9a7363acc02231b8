"""Changing entries before they are validated, at keys that may reach into storeys or openings."""

import re
from collections.abc import Mapping
from typing import Any

from infillkit.core.errors import input_error
from infillkit.inputs.keys import Entries, changed, is_blank

_STEP = re.compile(r"\[(\d+)\]|([^.\[\]]+)")


def unshared(value: object) -> object:
    """A deep copy. copy.deepcopy would keep `[storey] * 3` as one storey, three times over."""
    if isinstance(value, Mapping):
        return {key: unshared(item) for key, item in value.items()}
    return [unshared(item) for item in value] if isinstance(value, list | tuple) else value


def edited(entries: Entries, changes: Entries) -> dict[str, object]:
    """As `changed`, with keys that also reach into the storeys or the openings."""
    lists = ("storeys[", "openings[")
    inner = {key: value for key, value in changes.items() if str(key).startswith(lists)}
    result = changed(entries, {key: changes[key] for key in changes if key not in inner})
    for name in {key.partition("[")[0] for key in inner}:
        result[name] = unshared(result.get(name))
    for key, value in inner.items():
        *steps, last = [int(index) if index else name for index, name in _STEP.findall(key)]
        try:
            place: Any = result
            for step in steps:
                if isinstance(step, int) and isinstance(place[step], str):
                    place[step] = {"material": place[step]}
                place = place[step] if isinstance(step, int) else place.setdefault(step, {})
            if isinstance(last, int) and not isinstance(place, list):
                raise TypeError
            if not is_blank(value):
                place[last] = unshared(value)
            elif isinstance(last, int):
                place.pop(last)
            else:
                place.pop(last, None)
        except (LookupError, TypeError, AttributeError):
            cure = "is not in this building. Storeys and bays count from 0 in keys."
            if key.startswith("openings["):
                cure = "is not among the tables [[openings]]. They count from 0 in keys."
            raise input_error(key, value, cure) from None
    return result
