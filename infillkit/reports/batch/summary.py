"""A batch's summary: a table of every row, as CSV, as a workbook and as a page."""

from dataclasses import dataclass, field
from typing import Any

from infillkit.data import VERSION
from infillkit.files.spreadsheet import csv_text, workbook_of
from infillkit.model.case import gravity_axial
from infillkit.model.result import lookup
from infillkit.model.text import figure
from infillkit.reports.blocks import render, style_sheet
from infillkit.solvers.column_shear import SIDES
from infillkit.studies.building import BuildingAssessment

_UNITS = (
    "Loads are in kN, moments in kNm, lengths in mm, stiffnesses in kN/mm, out-of-plane pressures "
    "in kPa and periods in s. Each row's report has its inputs and its warnings."
)
FILES = ("summary.csv", "summary.xlsx", "index.html")
# Each result, with its heading if it is on the page too.
_RESULTS = {
    "strength.best_estimate": "Best estimate (kN)",
    "strength.low": "",
    "strength.high": "",
    "column.moment_capacity": "",
    "bare_frame.capacity": "Bare frame (kN)",
    "biaxial.k": "",
    "biaxial.capacity": "At the angle (kN)",
    "mechanisms.capacity": "Lowest mechanism (kN)",
    "mechanisms.governing": "",
    "mechanisms.reference_only": "",
    "strut.width": "",
    "pushover.initial_stiffness": "",
    "pushover.peak": "Pushover (kN)",
    **{f"column_shear.{side}.{name}": "" for side in SIDES for name in ("demand", "capacity")},
    "out_of_plane.capacity": "Out of plane (kPa)",
    "out_of_plane.demand": "",
    "out_of_plane.verdict": "",
    "panel.stiffness": "",
    "panel.strut_width": "",
    "period": "Period (s)",
    "base_shear": "",
    "governing_wall.out_of_plane": "Out-of-plane utilisation",
}


def _failed_checks(result: Any) -> list[str]:
    """With those that are marginal, or that could not be made."""
    if isinstance(result, BuildingAssessment):
        verdicts = enumerate((storey.verdict for storey in result.storeys), 1)
        return [
            f"storey {n}: {it}" for n, it in verdicts if it not in ("passes", "no walls to check")
        ]
    failed = []
    if shear := result.column_shear:
        ends = [getattr(shear, side) for side in SIDES]
        failed += [
            f"{side} column shear"
            for side, end in zip(SIDES, ends, strict=True)
            if end.failure_drift is not None
        ]
        failed += ["EN 1998-1 local shear"] * (shear.code_met is False)
        failed += ["beam shear"] * ("beam fails" in result.pushover.stop)
    else:
        failed.append("column shear cannot be checked")
    across = {"fails": ["out of plane"], "marginal": ["out of plane is marginal"]}
    return failed + across.get(lookup(result, "out_of_plane.verdict"), [])


def _remarks(result: Any) -> list[str]:
    """What is valid, but may be a slip in the table."""
    if isinstance(result, BuildingAssessment):
        return []
    wall, remarks = result.out_of_plane, []
    if wall is None:
        remarks.append("no wall")
    elif not wall.in_range:
        remarks.append(f"wall unlike the out-of-plane tests (h/t = {wall.slenderness:.0f})")
    return remarks + ["columns in tension"] * (gravity_axial(result.case) < 0)


def results_of(result: Any) -> dict[str, Any]:
    found = {name: value for name in _RESULTS if (value := lookup(result, name)) is not None}
    return found | {
        "failed_checks": "; ".join(_failed_checks(result)),
        "remarks": "; ".join(_remarks(result)),
        "warnings": len(result.warnings),
    }


@dataclass
class Row:
    place: str
    name: str
    stem: str
    error: str
    status: str = "failed"
    results: dict[str, Any] = field(default_factory=dict)
    suffixes: tuple[str, ...] = ()

    def finish(self, results: dict[str, Any], pdf: bool) -> None:
        self.status, self.results, self.suffixes = "done", results, (".ipynb", *[".pdf"] * pdf)


def _used(rows: list[Row]) -> list[str]:
    return [name for name in _RESULTS if any(name in row.results for row in rows)]


def table(rows: list[Row]) -> tuple[list[str], list[list[Any]]]:
    names = ["failed_checks", "remarks", "warnings", *_used(rows)]
    cells = [
        [
            row.name,
            row.place,
            row.status,
            f"{row.stem}.html" * (row.status == "done"),
            *map(row.results.get, names),
            row.error,
        ]
        for row in rows
    ]
    return ["name", "row", "status", "report", *names, "error"], cells


def files(rows: list[Row]) -> dict[str, bytes]:
    header, cells = table(rows)
    page = render(
        "index.html.j2",
        rows=sorted(
            enumerate(rows),
            key=lambda it: (it[1].status == "done", not it[1].results.get("failed_checks")),
        ),
        columns={name: _RESULTS[name] for name in _used(rows) if _RESULTS[name]},
        failed=sum(row.status != "done" for row in rows),
        unsafe=sum(bool(row.results.get("failed_checks")) for row in rows),
        figure=figure,
        version=VERSION,
        style=style_sheet(),
    )
    # The byte-order mark is how Excel knows UTF-8.
    contents = (
        csv_text(header, cells).encode("utf-8-sig"),
        workbook_of("Summary", header, cells, _UNITS),
        page.encode(),
    )
    return dict(zip(FILES, contents, strict=True))
