"""Files of laboratory tests: FRESCO's, or a table of bays with what each measured."""

import os
from collections.abc import Collection

import tomli_w

from infillkit.core.errors import InputError, input_error
from infillkit.core.types import FilePath
from infillkit.files import fresco
from infillkit.files.bays import bay_of, read_bays
from infillkit.files.text import decode, read_file, read_text, write_file
from infillkit.inputs.fields import Number, Spec
from infillkit.studies import validation
from infillkit.studies.calibration import Test
from infillkit.studies.simulated_record import with_simulations
from infillkit.studies.sweep import Progress
from infillkit.studies.validation import LeftOut, Validation

_MEASURED = Number("Measured peak load", "", "kN", limits=(0.001, 1e6))
_MEASURED_DRIFT = Number("Measured drift at the peak", "", "%", limits=(0.001, 20))


def _own_tests(content: bytes, name: str) -> tuple[list[Test], list[LeftOut]]:
    extra = {"measured": _MEASURED, "measured_drift": _MEASURED_DRIFT, "study": Spec("Study", "")}
    rows = read_bays(content, name, extra)
    if not any("measured" in row.cells for row in rows):
        cure = "is missing. Add a column with each bay's peak load in kN."
        raise input_error("measured", None, cure)
    tests, left_out = [], []
    for row in rows:
        cells = dict(row.cells)
        measured, study = cells.pop("measured", ""), str(cells.pop("study", "yours"))
        drift, column = cells.pop("measured_drift", None), "measured"
        try:
            case, peak = bay_of(row._replace(cells=cells)), _MEASURED.parse(measured)
            column = "measured_drift"
            at_peak = None if drift is None else _MEASURED_DRIFT.parse(drift)
            tests.append(Test(str(row.line), study, case, peak, at_peak))
        except ValueError as error:
            reason = str(error) if isinstance(error, InputError) else f"{column} {error}"
            left_out.append(LeftOut(str(row.line), str(cells.get("name", "")), reason))
    return tests, left_out


def validate_content(content: bytes, name: str, suspect: Collection[str] = ()) -> Validation:
    """As `validate`, on a file's content. `suspect` lists FRESCO entries to leave out."""
    text = "" if content.startswith(b"PK") else decode(content, name)
    if fresco.is_fresco(text):
        return validation.in_plane(*fresco.read_fresco(text, name, suspect))
    return validation.in_plane(*_own_tests(content, name))


def validate(
    path: FilePath | None = None,
    *,
    screening: FilePath | None = None,
    simulate: bool = False,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Validation:
    """Every method against laboratory tests: predicted over measured, and its scatter.

    Args:
        path: FRESCO's file, or a table of bays with a column `measured` in kN. Without one, the
            arching models are judged on the shipped out-of-plane tests, in kPa.
            A column `measured_drift`, in percent, may give the drift at each peak.
        screening: A table that marks more FRESCO entries as suspect than our own screening does.
        simulate: Run the virtual test on each specimen too, at about half a second each.
        jobs: How many of those at once; by default one for each core.
        progress: Called with the share of them that is done, from 0 to 1.

    >>> ik.validate().records["ricci"]["plain"].count
    12
    """
    if path is None and simulate:
        raise input_error("simulate", None, "needs in-plane tests. Give FRESCO's file, or a table.")
    if path is None:
        return validation.out_of_plane()
    suspect = fresco.suspects(read_text(screening), os.fspath(screening)) if screening else ()
    found = validate_content(read_file(path), os.fspath(path), suspect)
    return with_simulations(found, jobs, progress) if simulate else found


def write_fit(found: Validation, path: FilePath) -> None:
    """Fit the best estimate to a validation's tests, and write the file that the package ships."""
    heading = "# Written by `infillkit validate --refit`; see docs/methods/best-estimate.md.\n"
    write_file(path, heading + tomli_w.dumps(validation.refitted(found)))
