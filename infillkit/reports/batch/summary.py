"""A batch's summary: a table of every row, as CSV, as a workbook and as a page."""

from dataclasses import dataclass, field
from itertools import cycle

from infillkit.core.result import lookup, plain
from infillkit.core.text import figure
from infillkit.core.verdict import Verdict, named
from infillkit.data import VERSION
from infillkit.files.spreadsheet import csv_text, workbook_of
from infillkit.render.blocks import render, style_sheet
from infillkit.reports.page import TEMPLATES
from infillkit.studies.assessment import AnyAssessment, Assessment
from infillkit.views.bay.sections import bay_remarks
from infillkit.views.building.sections import BUILDING_LISTED, failed_storeys
from infillkit.views.registry import VIEWS
from infillkit.views.view import Listed

_UNITS = (
    "Loads are in kN, moments in kNm, lengths in mm, stiffnesses in kN/mm, out-of-plane pressures "
    "in kPa and periods in s. Each row's report has its inputs and its warnings."
)
FILES = ("summary.csv", "summary.xlsx", "index.html")


# Each view's columns, under their names in the whole result, and then a building's.
_LISTED = [
    it._replace(name=f"{key}.{it.name}", starred_by=f"{key}.{it.starred_by}")
    for key, view in VIEWS.items()
    for it in view.listed
] + BUILDING_LISTED


def results_of(result: AnyAssessment) -> dict[str, object]:
    """A case's cells of the summary."""
    checks = result.checks
    if isinstance(result, Assessment):
        marginal = [f"{name} is marginal" for name in named(checks, Verdict.MARGINAL)]
        failed, remarks = [*named(checks, Verdict.FAILS), *marginal], bay_remarks(result)
    else:
        failed, remarks = failed_storeys(result), []
    values = {it.name: plain(lookup(result, it.name)) for it in _LISTED}
    return {name: value for name, value in values.items() if value is not None} | {
        "verdict": result.verdict.value,
        "verdict_reason": result.verdict_reason,
        "brittle": result.verdict is Verdict.FAILS and checks[0].brittle,
        "failed_checks": "; ".join(failed),
        "not_checked": "; ".join(named(checks, Verdict.NOT_CHECKED)),
        "remarks": "; ".join(remarks),
        "warnings": len(result.warnings),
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


def table(rows: list[Row]) -> tuple[list[str], list[list[object]]]:
    """The summary's header and its cells."""
    names = [
        "verdict",
        "failed_checks",
        "not_checked",
        "remarks",
        "warnings",
        *(it.name for it in _used(rows)),
    ]
    cells = []
    for row in rows:
        status, report = ("done", f"{row.stem}.html") if row.done else ("failed", "")
        cells.append([row.name, row.place, status, report, *map(row.results.get, names), row.error])
    return ["name", "row", "status", "report", *names, "error"], cells


def _urgency(row: Row) -> tuple[bool, bool, bool, bool]:
    """Rows that could not be run come first, then brittle failures, other failures and doubts."""
    results = row.results
    fails = results.get("verdict") == Verdict.FAILS
    return row.done, not results.get("brittle"), not fails, not results.get("failed_checks")


def files(rows: list[Row]) -> dict[str, bytes]:
    """The content of the summary's files, by name."""
    header, cells = table(rows)
    order = sorted(range(len(rows)), key=lambda index: _urgency(rows[index]))
    columns = [it for it in _used(rows) if it.heading]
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
    # The byte-order mark is how Excel knows UTF-8.
    contents = (
        csv_text(header, cells).encode("utf-8-sig"),
        workbook_of("Summary", header, cells, _UNITS),
        page.encode(),
    )
    return dict(zip(FILES, contents, strict=True))
