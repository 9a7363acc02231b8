"""Every method's answer for one bay."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any

from infillkit.methods import out_of_plane
from infillkit.methods.bare_frame import BareFrame, Column, assess_bare_frame, assess_column
from infillkit.methods.best_estimate import Strength, assess_strength, fitted, group_of, record_for
from infillkit.methods.biaxial import Biaxial, assess_biaxial
from infillkit.methods.mechanisms import (
    NO_WALL,
    Mechanisms,
    assess_mechanisms,
    comparison_warnings,
)
from infillkit.methods.out_of_plane import OutOfPlane, assess_out_of_plane
from infillkit.methods.record import Record
from infillkit.methods.strut import Strut, assess_strut, why_no_strut
from infillkit.model.building import Building
from infillkit.model.case import Case
from infillkit.model.document import assumed, given
from infillkit.model.errors import refusal
from infillkit.model.result import Result
from infillkit.model.text import figure
from infillkit.solvers.column_shear import ColumnShear, assess_column_shear
from infillkit.solvers.panel import field
from infillkit.solvers.pushover import Pushover, pushover
from infillkit.studies.building import assess_building

PARTS = {
    "strength": "Best estimate",
    "column": "Column section",
    "bare_frame": "Bare frame",
    "biaxial": "Load angle",
    "mechanisms": "Five mechanisms",
    "strut": "Equivalent strut",
    "pushover": "Pushover",
    "column_shear": "Column shear",
    "out_of_plane": "Out of plane",
}


def why_absent(case: Case, part: str) -> str | None:
    """The reason that a part does not apply to a case, if there is one."""
    if part == "mechanisms" and case.infill is None:
        return NO_WALL
    if part == "out_of_plane" and case.infill is None:
        return out_of_plane.NO_WALL
    if part in ("panel", "stress_field") and case.infill is None:
        return field.NO_WALL
    gap_at_top = case.infill is not None and case.infill.gap == "top"
    if part == "strut" or (gap_at_top and part in ("pushover", "column_shear", "strength")):
        return why_no_strut(case)
    return None


class Assessment(Result):
    """The results for one bay. Each part is computed when it is first read."""

    def __init__(self, case: Case, panel: bool = False) -> None:
        self.with_panel = panel
        self.case = case
        self.name = case.name
        # At once, because a beam that cannot carry its load is bad input.
        self.bare_frame: BareFrame = assess_bare_frame(case)

    @cached_property
    def strength(self) -> Strength | None:
        if why_absent(self.case, "strength"):
            return None
        found = assess_strength(self.case)
        if self.column_shear and (load := self.column_shear.failure_load) is not None:
            said = (
                f"In the pushover a column fails in shear at {figure(load)} kN. The best estimate "
                "does not allow for that."
            )
            found.warnings.insert(0, said)
        return _undamaged(found)

    @cached_property
    def records(self) -> dict[str, Record]:
        """Each in-plane method's record on tests of this kind of bay, where there are any."""
        found = {method: record_for(method, self.case) for method in fitted()["records"]}
        if group_of(self.case) != "bare":  # there it would be judged on walls that it ignores
            found["bare_frame"] = record_for("bare_frame", self.case, "bare")
        if group_of(self.case) == "perforated":
            found["mechanisms"] = record_for("mechanisms", self.case, "solid")
        return {method: record for method, record in found.items() if record}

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
    def strut(self) -> Strut | None:
        return None if why_absent(self.case, "strut") else assess_strut(self.case)

    @cached_property
    def pushover(self) -> Pushover | None:
        return (
            None
            if why_absent(self.case, "pushover")
            else _undamaged(pushover(self.case, self.strut))
        )

    @cached_property
    def column_shear(self) -> ColumnShear | None:
        return None if self.pushover is None else assess_column_shear(self.pushover, self.strut)

    @cached_property
    def out_of_plane(self) -> OutOfPlane | None:
        return None if self.case.infill is None else assess_out_of_plane(self.case)

    @cached_property
    def stress_field(self) -> field.Panel | None:
        return None if self.case.infill is None else field.stress_field(self.case)

    @property
    def panel(self) -> field.Panel | None:
        """The stress field, if it was asked for: it takes longer than all the rest."""
        return self.stress_field if self.with_panel else None

    @cached_property
    def warnings(self) -> list[str]:
        return warnings_of(self, *PARTS, *["panel"] * self.with_panel)

    @cached_property
    def assumed(self) -> list[str]:
        return assumed(self.case)

    def take_over(self, other: "Assessment") -> None:
        """Keep what `other` has worked out, if its case differs only in the load angle."""
        if given(self.case) | {"load.angle": 0} == given(other.case) | {"load.angle": 0}:
            for name in (PARTS.keys() - {"biaxial"} | {"stress_field"}) & vars(other).keys():
                vars(self)[name] = vars(other)[name]

    def _fields(self) -> Iterator[tuple[str, str | None, str, Any]]:
        yield "name", "Case", "", self.name
        for name, title in PARTS.items():
            yield name, title, "", getattr(self, name)
        yield "panel", "Stress field" if self.with_panel else None, "", self.panel
        yield "records", None, "", self.records
        yield "warnings", None, "", self.warnings
        yield "assumed", None, "", self.assumed


def _undamaged(part: Any) -> Any:
    if (wall := part.case.infill) and wall.prior_drift:
        part.warnings.append(
            "The in-plane results are for an undamaged wall. They leave out its earlier drift of "
            f"{wall.prior_drift:g}%, and may be too high."
        )
    return part


def warnings_of(result: Assessment, *parts: str) -> list[str]:
    """The warnings of some parts, with the reason for each that does not apply."""
    found: list[str] = []
    for name in parts:
        part = getattr(result, name)
        found += [why_absent(result.case, name) or ""] if part is None else part.warnings
    return list(dict.fromkeys(found))


def assess(case: Case | Building, *, panel: bool = False) -> Any:
    """Run every method on a bay or a building. A beam that collapses raises InputError.

    With `panel`, a bay's stress field is computed too.
    """
    if isinstance(case, Building) and panel:
        raise refusal("panel", None, "is for one bay. Leave it out for a building.")
    if isinstance(case, Building):
        return assess_building(case)
    if not isinstance(case, Case):
        raise refusal("case", case, "is not a case. Get one from load_case or example.")
    return Assessment(case, panel)
