"""Every method against laboratory tests."""

from collections.abc import Callable, Sequence
from functools import partial

from infillkit.core.equation import Sheet
from infillkit.core.errors import InputError, input_error
from infillkit.core.notices import caution, note
from infillkit.core.record import Record, record_of
from infillkit.core.result import Result, WithWarnings, detail, output, result_type
from infillkit.core.verdict import Verdict
from infillkit.inputs.bay import Case
from infillkit.methods.best_estimate.tests import BayKind, kind_of
from infillkit.methods.out_of_plane.arch import Arch
from infillkit.methods.out_of_plane.models import MODELS, recommended
from infillkit.methods.out_of_plane.specimens import specimens as arching_specimens
from infillkit.studies import calibration
from infillkit.studies.assessment import Assessment
from infillkit.studies.calibration import Test
from infillkit.studies.shear_record import ShearOutcome, ShearRecord, shear_record

IN_PLANE_TITLES = {
    "best_estimate": "Best estimate",
    "left_out_estimate": "Best estimate, its study left out",
    "pushover": "Pushover",
    "strut": "Bare frame plus strut",
    "biaxial": "Load-angle method",
    "mechanisms": "Lowest mechanism",
    "bare_frame": "Bare frame",
}
_ARCHING = {"recommended": "Recommended"} | {name: it.title for name, it in MODELS.items()}
_FLATTERED = (
    "The best estimate was fitted to FRESCO tests, which flatters it on those. The row with its "
    "study left out is refitted to this file, without the study that it predicts."
)
_UNSCREENED = (
    "{} of these tests are not in our screening, which leaves out tests that were stopped before "
    "their peak and apparent data errors. No coefficient was fitted to them."
)
RECORD_HEADER = ("Predicted over measured", "Kind", "Tests", "Median", "Scatter")
DRIFT_TITLE = "Pushover, drift at the peak"
_QUALITY = {"doubtful": "it is doubtful", "lower_bound": "it is only a lower bound"}


class Predictions(dict[str, float | None]):
    """By method. As with every result, the keys are attributes too."""

    def __getattr__(self, name: str) -> float | None:
        if name not in self:
            raise AttributeError(name)
        return self[name]


@result_type
class PeakDrift(Result):
    measured: float | None = output("Measured", "%")
    pushover: float | None = output("By the pushover", "%")
    simulation: float | None = output("By the virtual test, if that was run", "%")


@result_type
class Mechanism(Result):
    """By Mehrabi and Shing's numbers."""

    reported: int | None = output("Reported")
    simulation: int | None = output("By the virtual test, if that was run")


@result_type
class Specimen(Result):
    id: str = output("Entry")
    name: str = output("Specimen")
    study: str = output("Study")
    group: str = output("Kind")
    measured: float = output("Measured")
    predicted: Predictions = detail()
    case: Case | Arch
    peak_drift: PeakDrift | None = detail()
    column_shear: ShearOutcome | None = detail()
    mechanism: Mechanism = detail()
    listed_under: str  # its group, or one apart for the tests that were not screened


@result_type
class LeftOut(Result):
    id: str = output("Entry")
    name: str = output("Specimen")
    reason: str = output("Why it is left out")


@result_type
class Validation(WithWarnings):
    unit: str = output("Unit of the loads")
    records: dict[str, dict[str, Record]] = detail()  # by method, then by kind of specimen
    specimens: list[Specimen] = detail()
    left_out: list[LeftOut] = detail()
    drift_records: dict[str, Record] = detail()  # of the pushover, by kind of specimen
    shear_records: dict[str, ShearRecord] = detail()  # for bare and for infilled frames
    simulated_drift_records: dict[str, Record] = detail()  # of the virtual test
    titles: dict[str, str]

    def record_rows(self) -> list[tuple[str, str, int, str, str]]:
        """A row for each method and kind of specimen: the tests, the median and the scatter."""
        titled = {self.titles[method]: groups for method, groups in self.records.items()}
        titled[DRIFT_TITLE] = self.drift_records
        titled["Virtual test, drift at the peak"] = self.simulated_drift_records
        return [
            (title, group, it.count, f"{it.median:.2f}", f"{it.scatter:.2f}")
            for title, groups in titled.items()
            for group, it in groups.items()
        ]

    def shear_lines(self) -> list[str]:
        """The record of the check of column shear, in sentences."""
        records = self.shear_records.items()
        return [f"Column shear, {kind} frames. {it.text()}" for kind, it in records]

    def __repr__(self) -> str:
        rows = [RECORD_HEADER, *self.record_rows()]
        lines = ["{:<36}{:<16}{:>6}{:>8}{:>9}".format(*row) for row in rows]
        if self.shear_records:
            lines += ["", *self.shear_lines()]
        lines += ["", f"{len(self.specimens)} specimens; {len(self.left_out)} left out:"]
        lines += [f"- {it.id} ({it.name}): {it.reason}" for it in self.left_out]
        return "\n".join([*lines, "", *self.warnings]).strip()

    def _repr_html_(self) -> None:  # type: ignore[override]
        return None  # its text is already a table


def _records(
    specimens: Sequence[Specimen], methods: dict[str, str]
) -> dict[str, dict[str, Record]]:
    def ratio(method: str, it: Specimen) -> float:
        return (it.predicted.get(method) or 0) / it.measured

    found = {method: by_group(specimens, partial(ratio, method)) for method in methods}
    return {method: groups for method, groups in found.items() if groups}


def by_group(
    specimens: Sequence[Specimen], ratio: Callable[[Specimen], float]
) -> dict[str, Record]:
    """`ratio` is predicted over measured, or 0 where either is missing."""
    found = {}
    for group in sorted({it.listed_under for it in specimens}):
        if record := record_of(ratio(it) for it in specimens if it.listed_under == group):
            found[group] = record
    return found


def drift_records(specimens: Sequence[Specimen], method: str) -> dict[str, Record]:
    """Of the drift at the peak, by "pushover" or by "simulation"."""

    def ratio(it: Specimen) -> float:
        if it.peak_drift is None:
            return 0
        measured, found = it.peak_drift.measured, getattr(it.peak_drift, method)
        return found / measured if found and measured else 0

    return by_group(specimens, ratio)


def _predictions(result: Assessment) -> Predictions:
    bare, strength = result.bare_frame.capacity, result.strength
    solid = result.mechanisms and not result.mechanisms.reference_only
    return Predictions(
        {name: getattr(strength, name, None) for name in ("best_estimate", "low", "high")},
        simulation=None,
        pushover=result.pushover.peak if result.pushover else None,
        strut=bare + result.strut.strength if result.strut else None,
        biaxial=result.biaxial.capacity if result.case.infill else None,
        mechanisms=result.mechanisms.capacity if result.mechanisms and solid else None,
        bare_frame=bare,
    )


def _specimen(test: Test, apart: bool) -> Specimen:
    """`apart` lists it under a group of its own. Raises InputError if its frame cannot stand."""
    result = Assessment(test.case.replace({"load.angle": 0, "load.storey_drift": None}))
    group, curve, outcome = kind_of(test.case).value, result.pushover, None
    if shear := result.column_shear:
        load = shear.failure_load if shear.check.verdict is Verdict.FAILS else None
        ratio = load / test.measured if load else None
        outcome = ShearOutcome(test.column_shear, shear.check.verdict, ratio, shear.code_met)
    return Specimen(
        id=test.id,
        name=test.case.name,
        study=test.study,
        group=group,
        measured=test.measured,
        predicted=_predictions(result),
        case=test.case,
        peak_drift=PeakDrift(test.peak_drift, curve.peak_drift if curve else None, None),
        mechanism=Mechanism(test.mechanism, None),
        column_shear=outcome,
        listed_under=f"{group}, new" if apart else group,
    )


def _shear_records(specimens: Sequence[Specimen]) -> dict[str, ShearRecord]:
    found = {}
    for kind, bare in (("infilled", False), ("bare", True)):
        own = [it.column_shear for it in specimens if (it.group == BayKind.BARE) == bare]
        if record := shear_record([it for it in own if it]):
            found[kind] = record
    return found


def in_plane(tests: Sequence[Test], left_out: Sequence[LeftOut]) -> Validation:
    """Every in-plane method against these tests. `left_out` lists those that were not readable."""
    # Tests that we never screened stand apart, so that the others give the published figures.
    some_screened = any(test.screened for test in tests)
    kept, specimens, left_out, notices = [], [], list(left_out), []
    for test in tests:
        try:
            specimens.append(_specimen(test, apart=some_screened and not test.screened))
            kept.append(test)
        except InputError as error:
            left_out.append(LeftOut(test.id, test.case.name, str(error.problems[0])))
    together = [index for index, it in enumerate(specimens) if it.listed_under == it.group]
    if calibration.can_calibrate(fitted := [kept[index] for index in together]):
        for index, value in zip(together, calibration.coefficients(fitted)[1], strict=True):
            specimens[index].predicted["left_out_estimate"] = float(value)
        notices.append(note("fitted_to_these_tests", _FLATTERED))
    if unscreened := sum(not test.screened for test in kept):
        place = ' They are listed as "new".' if some_screened else ""
        notices.append(caution("not_screened", _UNSCREENED.format(unscreened) + place))
    return Validation(
        unit="kN",
        records=_records(specimens, IN_PLANE_TITLES),
        specimens=specimens,
        left_out=left_out,
        drift_records=drift_records(specimens, "pushover"),
        shear_records=_shear_records(specimens),
        simulated_drift_records={},
        titles=IN_PLANE_TITLES,
        notices=notices,
    )


def out_of_plane() -> Validation:
    """Every arching model against the shipped tests."""
    specimens, left_out = [], []
    for it in arching_specimens():
        name = f"{it.campaign}, {it.id}"
        if it.quality != "ok":
            left_out.append(LeftOut(it.id, name, f"{_QUALITY[it.quality]}. {it.note}"))
            continue
        predicted = Predictions(recommended=float(recommended(it.wall, Sheet()).capacity))
        for method, model in MODELS.items():
            applies = it.plain and not model.reason(it.wall)
            predicted[method] = float(model.value(it.wall, Sheet())) if applies else None
        group = "plain" if it.plain else "other"
        specimen = Specimen(
            id=it.id,
            name=name,
            study=it.campaign,
            group=group,
            measured=it.capacity,
            predicted=predicted,
            case=it.wall,
            peak_drift=None,
            column_shear=None,
            mechanism=Mechanism(None, None),
            listed_under=group,
        )
        specimens.append(specimen)
    text = (
        "The ten models are judged on plain walls. The others have a gap, an opening, damage or "
        "bars."
    )
    records, notices = _records(specimens, _ARCHING), [note("plain_walls_only", text)]
    return Validation("kPa", records, specimens, left_out, {}, {}, {}, _ARCHING, notices=notices)


def _rounded(record: Record) -> dict[str, float]:
    return {name: round(value, 5) for name, value in record.to_dict().items()}


def refitted(validation: Validation) -> dict[str, object]:
    """All that the package keeps of the in-plane tests."""
    tests = [
        Test(it.id, it.study, it.case, it.measured)
        for it in validation.specimens
        if isinstance(it.case, Case)
    ]
    if not calibration.can_calibrate(tests):
        cure = "has too few studies to fit to. Give at least 4 with walls."
        raise input_error("file", None, cure)
    coefficients, left_out = calibration.coefficients(tests)
    records = validation.records | {"best_estimate": validation.records["left_out_estimate"]}
    return {
        "tests": len(tests),
        "studies": len({test.study for test in tests}),
        "coefficients": [round(float(value), 3) for value in coefficients],
        "intervals": calibration.intervals(tests, left_out),
        "ranges": calibration.ranges(tests),
        "records": {
            method: {group: _rounded(it) for group, it in groups.items()}
            for method, groups in records.items()
            if method not in ("left_out_estimate", "simulation")
        },
        "drift_records": {group: _rounded(it) for group, it in validation.drift_records.items()},
    }
