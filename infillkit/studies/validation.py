"""Every method against laboratory tests."""

from collections.abc import Sequence

from infillkit.core.equation import Sheet
from infillkit.core.errors import InputError, input_error
from infillkit.core.notices import note
from infillkit.core.record import Record, record_of
from infillkit.core.result import Result, WithWarnings, detail, output, result_type
from infillkit.inputs.bay import Case
from infillkit.methods.best_estimate.tests import kind_of
from infillkit.methods.out_of_plane.arch import Arch
from infillkit.methods.out_of_plane.models import MODELS, recommended
from infillkit.methods.out_of_plane.specimens import specimens as arching_specimens
from infillkit.studies import calibration
from infillkit.studies.assessment import Assessment
from infillkit.studies.calibration import Test

_IN_PLANE = {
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
_QUALITY = {"doubtful": "it is doubtful", "lower_bound": "it is only a lower bound"}


class Predictions(dict[str, float | None]):
    """By method. As with every result, the keys are attributes too."""

    def __getattr__(self, name: str) -> float | None:
        if name not in self:
            raise AttributeError(name)
        return self[name]


@result_type
class Specimen(Result):
    id: str = output("Entry")
    name: str = output("Specimen")
    study: str = output("Study")
    group: str = output("Kind")
    measured: float = output("Measured")
    predicted: Predictions = detail()
    case: Case | Arch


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
    titles: dict[str, str]

    def record_rows(self) -> list[tuple[str, str, int, str, str]]:
        """A row for each method and kind of specimen: the tests, the median and the scatter."""
        return [
            (self.titles[method], group, it.count, f"{it.median:.2f}", f"{it.scatter:.2f}")
            for method, groups in self.records.items()
            for group, it in groups.items()
        ]

    def __repr__(self) -> str:
        rows = [
            ("Predicted over measured", "Kind", "Tests", "Median", "Scatter"),
            *self.record_rows(),
        ]
        lines = ["{:<36}{:<12}{:>6}{:>8}{:>9}".format(*row) for row in rows]
        lines += ["", f"{len(self.specimens)} specimens; {len(self.left_out)} left out:"]
        lines += [f"- {it.id} ({it.name}): {it.reason}" for it in self.left_out]
        return "\n".join([*lines, "", *self.warnings]).strip()

    def _repr_html_(self) -> None:  # type: ignore[override]
        return None  # its text is already a table


def _records(
    specimens: Sequence[Specimen], methods: dict[str, str]
) -> dict[str, dict[str, Record]]:
    found: dict[str, dict[str, Record]] = {}
    for method in methods:
        for group in sorted({it.group for it in specimens}):
            own = [it for it in specimens if it.group == group]
            if record := record_of((it.predicted.get(method) or 0) / it.measured for it in own):
                found.setdefault(method, {})[group] = record
    return found


def _predictions(case: Case) -> Predictions:
    result = Assessment(case.replace({"load.angle": 0}))
    bare, strength, walled = result.bare_frame.capacity, result.strength, case.infill is not None
    solid = result.mechanisms and not result.mechanisms.reference_only
    return Predictions(
        {name: getattr(strength, name, None) for name in ("best_estimate", "low", "high")},
        pushover=result.pushover.peak if result.pushover else None,
        strut=bare + result.strut.strength if result.strut else None,
        biaxial=result.biaxial.capacity if walled else None,
        mechanisms=result.mechanisms.capacity if result.mechanisms and solid else None,
        bare_frame=bare,
    )


def in_plane(tests: Sequence[Test], left_out: Sequence[LeftOut]) -> Validation:
    """Every in-plane method against these tests. `left_out` lists those that were not readable."""
    kept, predictions, left_out, notices = [], [], list(left_out), []
    for test in tests:
        try:
            predictions.append(_predictions(test.case))
            kept.append(test)
        except InputError as error:
            left_out.append(LeftOut(test.id, test.case.name, str(error.problems[0])))
    if calibration.can_calibrate(kept):
        _, unseen = calibration.coefficients(kept)
        for predicted, value in zip(predictions, unseen, strict=True):
            predicted["left_out_estimate"] = float(value)
        notices.append(note("fitted_to_these_tests", _FLATTERED))
    specimens = [
        Specimen(
            it.id, it.case.name, it.study, kind_of(it.case).value, it.measured, predicted, it.case
        )
        for it, predicted in zip(kept, predictions, strict=True)
    ]
    records = _records(specimens, _IN_PLANE)
    return Validation("kN", records, specimens, left_out, _IN_PLANE, notices=notices)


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
        specimens.append(Specimen(it.id, name, it.campaign, group, it.capacity, predicted, it.wall))
    text = (
        "The ten models are judged on plain walls. The others have a gap, an opening, damage or "
        "bars."
    )
    records, notices = _records(specimens, _ARCHING), [note("plain_walls_only", text)]
    return Validation("kPa", records, specimens, left_out, _ARCHING, notices=notices)


def refitted(validation: Validation) -> dict[str, object]:
    """All that the package keeps of the in-plane tests."""
    tests = [
        Test(it.id, it.study, it.case, it.measured)
        for it in validation.specimens
        if isinstance(it.case, Case)
    ]
    if not calibration.can_calibrate(tests):
        raise input_error(
            "file", None, "has too few studies to fit to. Give at least 4 with walls."
        )
    coefficients, left_out = calibration.coefficients(tests)
    records = validation.records | {"best_estimate": validation.records["left_out_estimate"]}
    return {
        "tests": len(tests),
        "studies": len({test.study for test in tests}),
        "coefficients": [round(float(value), 3) for value in coefficients],
        "intervals": calibration.intervals(tests, left_out),
        "ranges": calibration.ranges(tests),
        "records": {
            method: {
                group: {k: round(v, 5) for k, v in it.to_dict().items()}
                for group, it in groups.items()
            }
            for method, groups in records.items()
            if method != "left_out_estimate"
        },
    }
