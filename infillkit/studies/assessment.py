"""Every method's answer for one bay."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any

from infillkit.methods.bare_frame import BareFrame, Column, assess_bare_frame, assess_column
from infillkit.methods.biaxial import Biaxial, assess_biaxial
from infillkit.methods.mechanisms import (
    NO_WALL,
    Mechanisms,
    assess_mechanisms,
    comparison_warnings,
)
from infillkit.model.case import Case
from infillkit.model.document import assumed
from infillkit.model.errors import refusal
from infillkit.model.result import Result

# Each part's title, and why it may be None.
PARTS = {
    "column": ("Column section", ""),
    "bare_frame": ("Bare frame", ""),
    "biaxial": ("Load angle", ""),
    "mechanisms": ("Five mechanisms", NO_WALL),
}


class Assessment(Result):
    """The results for one bay. Each part is computed when it is first read."""

    def __init__(self, case: Case) -> None:
        self.case = case
        self.name = case.name
        # At once, because a beam that cannot carry its load is bad input.
        self.bare_frame: BareFrame = assess_bare_frame(case)

    @cached_property
    def column(self) -> Column:
        return assess_column(self.case)

    @cached_property
    def biaxial(self) -> Biaxial:
        return assess_biaxial(self.case, self.bare_frame.capacity)

    @cached_property
    def mechanisms(self) -> Mechanisms | None:
        if self.case.infill is None:
            return None
        found, bare = assess_mechanisms(self.case), self.bare_frame
        more = comparison_warnings(found, bare.capacity, min(bare.beam_sagging, bare.beam_hogging))
        return replace(found, warnings=found.warnings + more)

    @cached_property
    def warnings(self) -> list[str]:
        return warnings_of(self, *PARTS)

    @cached_property
    def assumed(self) -> list[str]:
        return assumed(self.case)

    def _fields(self) -> Iterator[tuple[str, str | None, str, Any]]:
        yield "name", "Case", "", self.name
        for name, (title, _) in PARTS.items():
            yield name, title, "", getattr(self, name)
        yield "warnings", None, "", self.warnings
        yield "assumed", None, "", self.assumed


def warnings_of(result: Assessment, *parts: str) -> list[str]:
    """The warnings of some parts, with the reason for each that does not apply."""
    found: list[str] = []
    for name in parts:
        part = getattr(result, name)
        found += [PARTS[name][1]] if part is None else part.warnings
    return list(dict.fromkeys(found))


def assess(case: Case) -> Assessment:
    """Run every method on a case. Raises InputError if its beam cannot carry its load."""
    if not isinstance(case, Case):
        raise refusal("case", case, "is not a case. Get one from load_case or example.")
    return Assessment(case)
