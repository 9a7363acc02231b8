"""A batch's summary: a table of every row, as CSV, as a workbook and as a page."""

import json
from dataclasses import dataclass, field, replace
from itertools import cycle
from typing import cast

from infillkit.core.result import lookup, plain, unit_of
from infillkit.core.text import figure, listed
from infillkit.core.us_units import Units, counterpart, in_units, shown_in
from infillkit.core.verdict import Verdict, named
from infillkit.data import VERSION
from infillkit.files.spreadsheet import SheetRows, csv_text, workbook_of
from infillkit.inputs.defaults import given
from infillkit.inputs.plausible import unusual
from infillkit.render.blocks import render, style_sheet
from infillkit.reports.page import TEMPLATES
from infillkit.studies.assessment import AnyAssessment, Assessment
from infillkit.views.bay.sections import bay_remarks
from infillkit.views.building.sections import BUILDING_LISTED, failed_storeys
from infillkit.views.registry import VIEWS
from infillkit.views.view import Listed

_UNITS = (
    "Loads are in kN, moments in kNm, lengths in mm, stiffnesses in kN/mm, out-of-plane pressures "
    "in kPa and periods in s. The inputs are those that were given; each report lists what was "
    "assumed."
)
_US_UNITS = (
    "Each heading of the summary gives its unit. The inputs are in mm, MPa and kN, as in a case "
    "file."
)
_FIRST_COLUMNS = ("verdict", "failed_checks", "not_checked", "remarks", "warnings")
FILES = ("summary.csv", "summary.xlsx", "index.html")


# Each view's columns, under their names in the whole result, and then a building's.
_LISTED = [
    Listed("recommended.strength", "Recommended (kN)"),
    *(
        it._replace(name=f"{key}.{it.name}", starred_by=f"{key}.{it.starred_by}")
        for key, view in VIEWS.items()
        for it in view.listed
    ),
    *BUILDING_LISTED,
]


def results_of(result: AnyAssessment) -> dict[str, object]:
    """A case's cells of the summary."""
    checks = result.checks
    if isinstance(result, Assessment):
        marginal = [f"{name} is marginal" for name in named(checks, Verdict.MARGINAL)]
        failed, remarks = [*named(checks, Verdict.FAILS), *marginal], bay_remarks(result)
    else:
        failed, remarks = failed_storeys(result), []
    if unusual(result.case):
        remarks.append(f"unusual {listed(list(unusual(result.case))[:4])}")
    values = {it.name: plain(lookup(result, it.name)) for it in _LISTED}
    return {name: value for name, value in values.items() if value is not None} | {
        "verdict": result.verdict.value,
        "verdict_reason": result.verdict_reason,
        "brittle": result.verdict is Verdict.FAILS and checks[0].brittle,
        "failed_checks": "; ".join(failed),
        "not_checked": "; ".join(named(checks, Verdict.NOT_CHECKED)),
        "remarks": "; ".join(remarks),
        "warnings": len(result.warnings),
        "inputs": {
            key: value if isinstance(value, int | float | str) else json.dumps(value)
            for key, value in given(result.case).items()
            if key != "name"
        },
        "checks": [[it.name, it.verdict.value, it.reason] for it in checks],
        "units": {name: unit_of(result, name) for name, value in values.items() if value},
    }


@dataclass
class Row:
    """One case of a batch, as far as it has come."""

    place: str
    name: str
    stem: str
    error: str
    done: bool = False
    results: dict[str, object] = field(default_factory=dict)
    suffixes: tuple[str, ...] = ()  # of its files beside the HTML

    def finish(self, results: dict[str, object], pdf: bool) -> None:
        """Its report is written."""
        self.done, self.results = True, results
        self.suffixes = (".ipynb", ".pdf") if pdf else (".ipynb",)


def _used(rows: list[Row]) -> list[Listed]:
    return [it for it in _LISTED if any(it.name in row.results for row in rows)]


def _shown(rows: list[Row], units: Units) -> tuple[list[Row], dict[str, str]]:
    """The rows in these units, and the unit of each result that was converted."""
    converted, shown = {}, []
    with shown_in(units):
        for row in rows:
            results = dict(row.results)
            for name, unit in cast(dict[str, str], results.get("units", {})).items():
                other, size = counterpart(unit)
                if other != unit:
                    converted[name], results[name] = other, cast(float, results[name]) / size
            if "verdict_reason" in results:
                results["verdict_reason"] = in_units(str(results["verdict_reason"]))
            shown.append(replace(row, results=results))
    return shown, converted


def table(rows: list[Row], units: Units) -> tuple[list[str], list[list[object]]]:
    """The summary's header and its cells. A result that is not in SI has its unit in the header."""
    rows, converted = _shown(rows, units)
    # A bay and a building may list the same name, which is then one column.
    names = [*_FIRST_COLUMNS, *dict.fromkeys(it.name for it in _used(rows))]
    cells = []
    for row in rows:
        status, report = ("done", f"{row.stem}.html") if row.done else ("failed", "")
        cells.append([row.name, row.place, status, report, *map(row.results.get, names), row.error])
    names = [f"{it} [{converted[it]}]" if it in converted else it for it in names]
    return ["name", "row", "status", "report", *names, "error"], cells


def _inputs(rows: list[Row]) -> SheetRows:
    """What each case gave, under its keys. They are in the units of a case file."""
    each = [cast(dict[str, object], row.results.get("inputs", {})) for row in rows]
    keys = list(dict.fromkeys(key for inputs in each for key in inputs))
    cells = [[row.name, *map(inputs.get, keys)] for row, inputs in zip(rows, each, strict=True)]
    return ["name", *keys], cells


def _checks(rows: list[Row], units: Units) -> SheetRows:
    with shown_in(units):
        cells = [
            [row.name, name, verdict, in_units(reason)]
            for row in rows
            for name, verdict, reason in cast(list[list[str]], row.results.get("checks", []))
        ]
    return ["name", "check", "verdict", "reason"], cells


def _urgency(row: Row) -> tuple[bool, bool, bool, bool]:
    """Rows that could not be run come first, then brittle failures, other failures and doubts."""
    results = row.results
    fails = results.get("verdict") == Verdict.FAILS
    return row.done, not results.get("brittle"), not fails, not results.get("failed_checks")


def files(rows: list[Row], units: Units = Units.SI) -> dict[str, bytes]:
    """The content of the summary's files, by name."""
    header, cells = table(rows, units)
    rows, _ = _shown(rows, units)
    order = sorted(range(len(rows)), key=lambda index: _urgency(rows[index]))
    with shown_in(units):
        columns = [it._replace(heading=in_units(it.heading)) for it in _used(rows) if it.heading]
    footnotes = dict.fromkeys(it.footnote for it in columns if it.footnote)
    page = render(
        "index.html.j2",
        TEMPLATES,
        rows=[(index, rows[index]) for index in order],
        columns=columns,
        marks=dict(zip(footnotes, cycle("*†‡§"))),
        failed=sum(not row.done for row in rows),
        unsafe=sum(bool(row.results.get("failed_checks")) for row in rows),
        figure=figure,
        version=VERSION,
        style=style_sheet(),
    )
    sheets = {"Summary": (header, cells), "Inputs": _inputs(rows), "Checks": _checks(rows, units)}
    workbook = workbook_of(sheets, _UNITS if units is Units.SI else _US_UNITS)
    text = csv_text(header, cells).encode("utf-8-sig")  # by this mark Excel knows UTF-8
    return dict(zip(FILES, (text, workbook, page.encode()), strict=True))
