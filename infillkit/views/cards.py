"""What the methods' cards share, and the line on a method's record against tests."""

from infillkit.core.record import Record
from infillkit.inputs.bay import Case
from infillkit.methods.best_estimate.tests import records_for
from infillkit.methods.method import MethodResult
from infillkit.render.blocks import Block, Card

RECORD_TIP = (
    "A method's record on laboratory tests is the median of predicted over measured (×1 is right "
    "on average), and the scatter of its logarithm (0.3 is about 30%)."
)


NOT_CREDITED = "A member fails in shear, and nothing past that is credited."


def with_flag(note: str, found: MethodResult) -> str:
    """A card's note, with the number of the result's warnings."""
    return f"{note} · ⚠\xa0{len(found.notices)}" if found.notices else note


def method_card(
    found: MethodResult, key: str, title: str, value: str, note: str, record: Record | None = None
) -> Card:
    """A card for the result `key`, with the method's warnings and its record against tests."""
    tests = "no tests"
    if record:
        tests = f"{record.count} tests: ×{record.median:.2f}, scatter {record.scatter:.2f}"
    tip = "\n\n".join([*found.warnings, RECORD_TIP])
    return Card(key, title, value, with_flag(note, found), tests, tip)


def record_line(name: str, subject: str, case: Case) -> Block:
    """How the in-plane method `name` did on tests of this kind of bay, after `subject`."""
    record = records_for(case).get(name)
    said = f"{record.text()}." if record else "none of this kind of bay."
    return {"kind": "record", "text": f"{subject} against laboratory tests: {said}"}
