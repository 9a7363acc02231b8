"""Files of laboratory tests: FRESCO's, or a table of bays with what each measured."""

import os
from collections.abc import Collection

import tomli_w

from infillkit.files import fresco
from infillkit.files.table import bay_of, read_bays
from infillkit.files.text import decode, read_file, read_text, write_file
from infillkit.model.errors import InputError, refusal
from infillkit.model.spec import Number
from infillkit.studies import validation
from infillkit.studies.calibration import Test
from infillkit.studies.validation import LeftOut, Validation

_MEASURED = Number("Measured peak load", "", "kN", limits=(0.001, 1e6))
_Path = str | os.PathLike[str]


def _own_tests(content: bytes, name: str) -> tuple[list[Test], list[LeftOut]]:
    rows = read_bays(content, name, extra=("measured", "study"))
    if not any("measured" in row.cells for row in rows):
        raise refusal("measured", None, "is missing. Add a column with each bay's peak load in kN.")
    tests, left_out = [], []
    for row in rows:
        cells = dict(row.cells)
        measured, study = cells.pop("measured", ""), cells.pop("study", "yours")
        try:
            tests.append(
                Test(
                    str(row.line),
                    study,
                    bay_of(row._replace(cells=cells)),
                    _MEASURED.parse(measured),
                )
            )
        except ValueError as error:
            reason = str(error) if isinstance(error, InputError) else f"measured {error}"
            left_out.append(LeftOut(str(row.line), cells.get("name", ""), reason))
    return tests, left_out


def validate_content(content: bytes, name: str, suspect: Collection[str] = ()) -> Validation:
    text = "" if content.startswith(b"PK") else decode(content, name)
    found = (
        fresco.read_fresco(text, name, suspect)
        if fresco.is_fresco(text)
        else _own_tests(content, name)
    )
    result = validation.in_plane(*found)
    if fresco.is_fresco(text) and not suspect:
        result.warnings.append(
            "No screening was given. FRESCO holds tests that were stopped before their peak, and "
            "some apparent data errors, and those widen every scatter here."
        )
    return result


def validate(path: _Path | None = None, *, screening: _Path | None = None) -> Validation:
    """Every in-plane method against a file of tests; without one, the shipped out-of-plane tests.

    `screening` is a table that marks FRESCO entries as suspect.
    """
    if path is None:
        return validation.out_of_plane()
    suspect = fresco.suspects(read_text(screening), os.fspath(screening)) if screening else ()
    return validate_content(read_file(path), os.fspath(path), suspect)


def write_fit(found: Validation, path: _Path) -> None:
    heading = "# Written by `infillkit validate --refit`; see docs/methods/best-estimate.md.\n"
    write_file(path, heading + tomli_w.dumps(validation.refitted(found)))
