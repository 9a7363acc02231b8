"""Every method's answer for one bay. `Assessment` is where a method is registered."""

from collections.abc import Collection, Iterator
from typing import Any, TypeAlias, overload

from infillkit.core.errors import input_error
from infillkit.core.notices import Notice, sentences
from infillkit.core.record import Record
from infillkit.core.result import Reported, Result
from infillkit.core.verdict import Check, Verdict, summed_up, worst_first
from infillkit.inputs.bay import Case
from infillkit.inputs.building import Building, assumed_entries
from infillkit.inputs.defaults import given
from infillkit.inputs.outline import Outline
from infillkit.inputs.plausible import unusual_notices
from infillkit.methods.bare_frame.assess import BARE_FRAME, BareFrame
from infillkit.methods.best_estimate.assess import STRENGTH, Strength
from infillkit.methods.best_estimate.tests import records_for
from infillkit.methods.column.assess import COLUMN, Column
from infillkit.methods.column_shear.assess import COLUMN_SHEAR, ColumnShear
from infillkit.methods.load_angle.assess import BIAXIAL, Biaxial
from infillkit.methods.mechanisms.assess import MECHANISMS, Mechanisms
from infillkit.methods.method import AnyMethod, Results, notices_of
from infillkit.methods.out_of_plane.assess import OUT_OF_PLANE, OutOfPlane
from infillkit.methods.pushover.assess import PUSHOVER, Pushover
from infillkit.methods.short_column.assess import SHORT_COLUMN, ShortColumn
from infillkit.methods.simulation.assess import SIMULATION, Simulation
from infillkit.methods.storey_drift.assess import BuildingAssessment, assess_building
from infillkit.methods.stress_field.assess import STRESS_FIELD, StressField
from infillkit.methods.strut.assess import EQUIVALENT_STRUT, Strut
from infillkit.studies.recommended import Recommended, recommended_for

METHODS: dict[str, AnyMethod] = {}  # by key, in the order of the results


def _registered(method: AnyMethod) -> Any:
    """The attribute that holds a method's result."""
    METHODS[method.key] = method
    return property(lambda self: self.of(method) if self.includes(method) else None)


class Assessment(Results, Result):
    """The results for one bay. Each is computed when it is first read.

    A method that does not apply gives None, and its reason is among the `warnings`.
    """

    strength: Strength | None = _registered(STRENGTH)
    column: Column = _registered(COLUMN)
    bare_frame: BareFrame = _registered(BARE_FRAME)
    biaxial: Biaxial = _registered(BIAXIAL)
    mechanisms: Mechanisms | None = _registered(MECHANISMS)
    strut: Strut | None = _registered(EQUIVALENT_STRUT)
    pushover: Pushover | None = _registered(PUSHOVER)
    column_shear: ColumnShear | None = _registered(COLUMN_SHEAR)
    short_column: ShortColumn | None = _registered(SHORT_COLUMN)
    out_of_plane: OutOfPlane | None = _registered(OUT_OF_PLANE)
    panel: StressField | None = _registered(STRESS_FIELD)
    simulation: Simulation | None = _registered(SIMULATION)

    def __init__(self, case: Case, requested: Collection[AnyMethod] = ()) -> None:
        super().__init__(case)
        self.name, self._requested = case.name, {method.key for method in requested}
        self.of(BARE_FRAME)  # at once, because a beam that cannot carry its load is bad input

    def includes(self, method: AnyMethod) -> bool:
        """False for a slow method that was not asked for."""
        return not method.switch or method.key in self._requested

    @property
    def checks(self) -> list[Check]:
        """Each check with its verdict and its reason, from the worst to the best."""
        methods = filter(self.includes, METHODS.values())
        return worst_first(check for method in methods for check in method.checks(self))

    @property
    def verdict(self) -> Verdict:
        """The worst of the checks: "passes", "not checked", "marginal" or "fails"."""
        return self.checks[0].verdict

    @property
    def verdict_reason(self) -> str:
        """Why, in a few sentences."""
        return summed_up(self.checks)

    @property
    def recommended(self) -> Recommended:
        """One in-plane strength in kN, with its range and the reason for it."""
        return recommended_for(self)

    @property
    def notices(self) -> list[Notice]:
        """The warnings of every method, with their codes and severities."""
        methods = filter(self.includes, METHODS.values())
        return [*unusual_notices(self.case), *notices_of(self, methods)]

    @property
    def warnings(self) -> list[str]:
        """What a reader of these results must know, as sentences."""
        return sentences(self.notices)

    @property
    def assumed(self) -> list[str]:
        """Each input that was not given, with the value that was taken and its source."""
        return [entry.line() for entry in assumed_entries(self.case)]

    @property
    def records(self) -> dict[str, Record]:
        """Each in-plane method's record on tests of this kind of bay, where there are any."""
        return records_for(self.case)

    def take_over(self, other: "Assessment") -> None:
        """Keep those results of `other` whose inputs are the same in this case."""
        own, others = given(self.case), given(other.case)
        changed = [key for key in own | others if own.get(key) != others.get(key)]
        for key, found in other._found.items():
            if not any(map(METHODS[key].depends_on, changed)):
                self._found[key] = found

    def _fields(self) -> Iterator[Reported]:
        yield Reported("name", "Case", "", self.name)
        yield Reported("verdict", "Verdict, the worst of the checks", "", self.verdict)
        yield Reported("verdict_reason", None, "", self.verdict_reason)
        yield Reported("checks", None, "", self.checks)
        yield Reported("recommended", "Recommended strength", "", self.recommended)
        for key, method in METHODS.items():
            title = method.title if self.includes(method) else None
            yield Reported(key, title, "", getattr(self, key))
        yield Reported("records", None, "", self.records)


AnyAssessment: TypeAlias = Assessment | BuildingAssessment


@overload
def assess(case: Case, *, panel: bool = False, simulate: bool = False) -> Assessment: ...
@overload
def assess(
    case: Building, *, panel: bool = False, simulate: bool = False
) -> BuildingAssessment: ...
def assess(
    case: Case | Building, *, panel: bool = False, simulate: bool = False
) -> Assessment | BuildingAssessment:
    """Run every method on a bay or a building. A beam that collapses raises InputError.

    The results are in kN, kNm, mm, kPa and s, with drifts in percent. They print themselves with
    their units, and have `to_dict()`.

    Args:
        case: From `load_case`, `example` or `from_dict`.
        panel: Compute a bay's stress field too, which takes longer than all the rest.
        simulate: Run a bay's virtual test too, which takes about half a second.

    >>> result = ik.assess(ik.example("osijek-solid").replace({"load.angle": 0}))
    >>> result.biaxial.k
    1.53
    """
    if isinstance(case, Building):
        if panel or simulate:
            cure = "is for one bay. Leave it out for a building."
            raise input_error("panel" if panel else "simulate", None, cure)
        return assess_building(case)
    if not isinstance(case, Case) or isinstance(case, Outline):
        raise input_error("case", case, "is not a case. Get one from load_case or example.")
    asked: dict[str | None, bool] = {"panel": panel, "simulate": simulate}
    return Assessment(case, [it for it in METHODS.values() if asked.get(it.switch)])
