"""What a bay's report and a building's have in common."""

from collections.abc import Iterator
from typing import Any

from infillkit.data import VERSION
from infillkit.model.building import Building, assumed_entries
from infillkit.model.document import entries_of
from infillkit.reports.blocks import Block, notes, paragraph, table

CAVEAT = (
    "This is a first estimate, and does not replace a design check. Formulas from the Eurocodes "
    "are second-hand: none was checked against the standard's own text."
)


def title(result: Any) -> Block:
    subtitle = f"Masonry-infilled RC frame · infillkit {VERSION} · units: mm, MPa, kN"
    return {"kind": "title", "text": result.name, "subtitle": subtitle}


def inputs(result: Any, pictures: bool) -> Iterator[Block]:
    given = [
        e for e in entries_of(result.case) if not e.source and e.key not in ("name", "storeys")
    ]
    yield table(("Input", "Key", "Value"), [(e.spec.label, e.key, e.text()) for e in given])


def assumed(result: Any, pictures: bool) -> Iterator[Block]:
    case = result.case
    entries = assumed_entries(case) if isinstance(case, Building) else entries_of(case)
    found = [(e.key, e.text(), e.source) for e in entries if e.source]
    yield table(("Key", "Assumed value", "Source"), found) if found else paragraph("None.")


def warnings(result: Any, pictures: bool) -> Iterator[Block]:
    yield notes(result.warnings) if result.warnings else paragraph("None.")
