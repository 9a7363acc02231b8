"""What the methods' cards share, and the line on a method's record against tests."""

from infillkit.core.record import Record
from infillkit.core.text import quantity
from infillkit.inputs.bay import Case
from infillkit.methods.best_estimate.tests import records_for
from infillkit.methods.method import MethodResult
from infillkit.render.blocks import Block, Card
from infillkit.studies.recommended import likely_range
from infillkit.views.view import Placed

RECORD_TIP = (
    "A method's record on laboratory tests is the median of predicted over measured (1 is right "
    "on average), and the scatter of its logarithm (0.3 is about 30%)."
)


NOT_CREDITED = "A member fails in shear, and nothing past that is credited."


def with_flag(note: str, found: MethodResult) -> str:
    """A card's note, which says so where the result is extrapolated."""
    return f"{note}; extrapolated" if is_extrapolated(found) else note


def is_extrapolated(found: MethodResult) -> bool:
    """Whether the bay lies outside the method's data."""
    return any(it.code == "extrapolated" for it in found.notices)


def placed(found: MethodResult, load: float, name: str) -> Placed:
    """A load with the range that follows from the record of the in-plane method `name`."""
    record = records_for(found.case).get(name)
    likely = likely_range(load, record) if record else None
    return Placed(load, likely, "extrapolated" if is_extrapolated(found) else "")


def method_card(
    found: MethodResult, key: str, title: str, value: str, note: str, record: Record | None = None
) -> Card:
    """A card for the result `key`, with the method's record against tests."""
    tests = "Not compared with tests"
    if record:
        tests = (
            f"In {record.count} tests: {record.median:.0%} of the measured value, give or take "
            f"{record.scatter:.0%}"
        )
    return Card(key, title, value, with_flag(note, found), tests, RECORD_TIP)


def load_card(
    found: MethodResult, key: str, title: str, load: float, note: str, *, method: str
) -> Card:
    """The same for a load in kN, with the record of an in-plane method against tests."""
    record = records_for(found.case).get(method)
    return method_card(found, key, title, quantity(load, "kN"), note, record)


def record_line(name: str, subject: str, case: Case) -> Block:
    """How the in-plane method `name` did on tests of this kind of bay, after `subject`."""
    return tested_line(subject, records_for(case).get(name))


def tested_line(subject: str, record: Record | None) -> Block:
    """The same for any record."""
    said = record.text() if record else "none of this kind of bay"
    return {"kind": "record", "text": f"{subject} against laboratory tests: {said}."}
