"""The virtual test against laboratory tests."""

from collections import Counter
from contextlib import closing
from dataclasses import replace

from infillkit.core.errors import InputError
from infillkit.core.notices import note
from infillkit.inputs.bay import Case
from infillkit.methods.method import Results, needed
from infillkit.methods.simulation.assess import SIMULATION
from infillkit.studies.sweep import Progress
from infillkit.studies.validation import Predictions, Specimen, Validation, by_group, drift_records
from infillkit.studies.workers import each_result

TITLE = "Virtual test"
_CALIBRATED = (
    "One constant of the virtual test, the most cohesion that it assumes, was chosen on FRESCO's "
    "subset. See docs/accuracy.md for its record with each study left out."
)


def _simulated(specimen: Specimen) -> Specimen:
    assert isinstance(specimen.case, Case) and specimen.peak_drift
    try:
        found = needed(Results(specimen.case), SIMULATION)
    except InputError:  # too large for it; the other methods still count
        return specimen
    return replace(
        specimen,
        predicted=Predictions(specimen.predicted, simulation=found.peak),
        peak_drift=replace(specimen.peak_drift, simulation=found.peak_drift),
        mechanism=replace(specimen.mechanism, simulation=found.mechanism),
    )


def with_simulations(found: Validation, jobs: int | None, progress: Progress | None) -> Validation:
    """The validation, with the virtual test as one more method."""
    specimens = list(found.specimens)
    with closing(each_result(_simulated, dict(enumerate(specimens)), jobs, None)) as results:
        for count, (index, specimen) in enumerate(results, 1):
            specimens[index] = specimen
            if progress:
                progress(count / len(specimens))
    peaks = by_group(specimens, lambda it: (it.predicted.get("simulation") or 0) / it.measured)
    notices = [*found.notices, note("virtual_test_calibrated", _CALIBRATED)]
    if known := [it.mechanism for it in specimens if it.mechanism.reported]:
        same = sum(it.reported == it.simulation for it in known)
        usual, often = Counter(it.reported for it in known).most_common(1)[0]
        text = (
            f"The virtual test's mechanism is the reported one in {same} of {len(known)} tests. "
            f"Always saying {usual} would be right in {often}. The reported ones are "
            "model-labelled."
        )
        notices.append(note("mechanisms_agree", text))
    return replace(
        found,
        records=found.records | {"simulation": peaks},
        simulated_drift_records=drift_records(specimens, "simulation"),
        specimens=specimens,
        titles=found.titles | {"simulation": TITLE},
        notices=notices,
    )
