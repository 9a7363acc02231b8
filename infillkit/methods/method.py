"""How a method is declared. JSON, the terminal and sweeps follow from the declaration."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, NamedTuple, TypeAlias, TypeVar, cast

from infillkit.core.equation import Sheet
from infillkit.core.notices import Notice, note
from infillkit.core.result import WithWarnings, result_type
from infillkit.core.types import Mask, Real
from infillkit.core.verdict import Check
from infillkit.inputs.bay import Case
from infillkit.inputs.keys import is_under

# What nearly every method reads. The rest is "load.angle", "load.lateral",
# "load.out_of_plane_drift" and "seismic".
STRUCTURE = (
    *("name", "frame", "concrete", "steel", "column", "beam", "infill", "opening", "analysis"),
    *("openings", "load.column_axial", "load.beam_load", "load.direction", "load.storey_drift"),
)


@result_type
class MethodResult(WithWarnings):
    """One method's answer for one bay."""

    case: Case = field(kw_only=True)
    sheet: Sheet = field(default_factory=Sheet, kw_only=True)


AnyResult = TypeVar("AnyResult", bound=MethodResult)
Swept: TypeAlias = Mapping[str, Real | Mask]  # results by name, for a case that holds arrays


class Output(NamedTuple):
    """A result that a sweep gives."""

    label: str
    unit: str
    needs_site: bool = False

    def text(self) -> str:
        """The label with its unit."""
        return f"{self.label} ({self.unit})" if self.unit else self.label


@dataclass(frozen=True, eq=False)
class Method(Generic[AnyResult]):
    """All that the rest of infillkit knows of a method.

    Attributes:
        key: Its name in a result, as in `result.pushover`.
        title: Its name for people.
        assess: Its result for one case. It may ask the `Results` for those of other methods.
        why_not: The reason that it does not apply to a case, or None where it does.
        reads: The keys and tables that it or its pictures rest on, even through another method.
            A dashboard keeps its result while only other inputs change. None means all inputs.
        switch: For a slow method, the argument of `assess` without which it is left out.
        checks: Its part of the verdict. It is asked even where the method does not apply.
        sweep: For a closed-form method, the values of `outputs` for a case that holds arrays.
        outputs: The results that `sweep` gives, under their names in the method's result.
        has_range: `sweep` gives "in_range" too, which is true within the method's data.
        sweep_notes: What a reader of a sweep of this case must know.
    """

    key: str
    title: str
    assess: Callable[[Case, "Results"], AnyResult]
    why_not: Callable[[Case], str | None] = lambda case: None
    reads: Sequence[str] | None = None
    switch: str | None = None
    checks: Callable[["Results"], list[Check]] = lambda results: []
    sweep: Callable[[Case], Swept] = lambda case: {}
    outputs: Mapping[str, Output] = field(default_factory=dict)
    has_range: bool = False
    sweep_notes: Callable[[Case], list[str]] = lambda case: []

    def depends_on(self, key: str) -> bool:
        """Whether its result may change with this input."""
        return self.reads is None or any(is_under(key, name) for name in self.reads)


AnyMethod: TypeAlias = Method[Any]


class Results:
    """The methods' results for one case. Each is worked out when it is first asked for."""

    def __init__(self, case: Case) -> None:
        self.case = case
        self._found: dict[str, MethodResult | None] = {}

    def of(self, method: Method[AnyResult]) -> AnyResult | None:
        """A method's result, or None if it does not apply."""
        if method.key not in self._found:
            applies = method.why_not(self.case) is None
            self._found[method.key] = method.assess(self.case, self) if applies else None
        return cast(AnyResult | None, self._found[method.key])


def needed(results: Results, method: Method[AnyResult]) -> AnyResult:
    """The result of a method that is known to apply."""
    found = results.of(method)
    assert found is not None, method.why_not(results.case)
    return found


def notices_of(results: Results, methods: Iterable[AnyMethod]) -> Iterator[Notice]:
    """The methods' warnings, with the reason for each method that does not apply."""
    for method in methods:
        if reason := method.why_not(results.case):
            yield note("does_not_apply", reason)
        else:
            yield from needed(results, method).notices


def needs_infill(reason: str) -> Callable[[Case], str | None]:
    """A `why_not` for a method that applies wherever there is a wall."""
    return lambda case: None if case.infill else reason
