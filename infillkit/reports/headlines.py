"""The few numbers that head the dashboard and the report, each named by its method."""

from typing import Any

from infillkit.methods.record import Record
from infillkit.model.result import lookup
from infillkit.model.text import figure, quantity
from infillkit.reports.blocks import Block
from infillkit.solvers.column_shear import ColumnShear
from infillkit.studies.assessment import Assessment

RECORD_TIP = (
    "A method's record on laboratory tests is the median of predicted over measured (×1 is right "
    "on average), and the scatter of its logarithm (0.3 is about 30%)."
)
_TESTED = {
    "strength": "The best estimate, on studies that it was not fitted to,",
    "bare_frame": "The bare frame's mechanism",
    "biaxial": "This method, at 0°,",
    "mechanisms": "The lowest mechanism",
    "strut": "The bare frame plus the default strut",
    "pushover": "The peak, with the default options,",
}


def card(
    key: str,
    title: str,
    value: str,
    note: str,
    record: str = "",
    tip: str = "",
    alarm: bool = False,
) -> dict[str, Any]:
    return {
        "key": key,
        "title": title,
        "value": value,
        "note": note,
        "record": record,
        "tip": tip,
        "alarm": alarm,
    }


def _record(result: Assessment, part: str) -> Record | None:
    if part == "out_of_plane":
        return result.out_of_plane.record if result.out_of_plane else None
    return result.records.get("best_estimate" if part == "strength" else part)


def record_blocks(result: Assessment, part: str) -> list[Block]:
    """A line on how a part's method did against tests. The out-of-plane view has its own."""
    if part not in _TESTED or getattr(result, part) is None:
        return []
    record = _record(result, part)
    said = f"{record.text()}." if record else "none of this kind of bay."
    return [{"kind": "record", "text": f"{_TESTED[part]} against laboratory tests: {said}"}]


def _shear_card(shear: ColumnShear) -> dict[str, Any]:
    ends = shear.windward, shear.leeward
    worst = max(ends, key=lambda end: end.demand / max(end.capacity, 1e-9))
    value, demand, capacity, method = "holds", worst.demand, worst.capacity, worst.method
    if shear.failure_load is not None:
        value = f"fails at {quantity(shear.failure_load, 'kN', 3)}"
    elif shear.code_demand and not shear.code_met:
        value, method = "fails EN 1998-1", "holds in the pushover"
        demand, capacity = shear.code_demand, min(end.capacity for end in ends)
    note = f"{figure(demand, 3)} of {figure(capacity, 3)} kN" + _flag(shear.warnings)
    tip = "\n\n".join(shear.warnings)
    return card("column_shear", "Column shear", value, note, method, tip, value != "holds")


def _flag(warnings: list[str]) -> str:
    return f" · ⚠\xa0{len(warnings)}" if warnings else ""


def headlines(result: Assessment) -> Block:
    cards = []

    def add(key: str, title: str, note: str, unit: str = "kN", digits: int = 4) -> None:
        part = key.partition(".")[0]
        record = _record(result, part)
        note += _flag(getattr(result, part).warnings)
        tests = (
            f"{record.count} tests: ×{record.median:.2f}, scatter {record.scatter:.2f}"
            if record
            else "no tests"
        )
        tip = "\n\n".join([*getattr(result, part).warnings, RECORD_TIP])
        alarm = lookup(result, f"{part}.verdict") == "fails"
        cards.append(
            card(key, title, quantity(lookup(result, key), unit, digits), note, tests, tip, alarm)
        )

    if best := result.strength:
        interval = f"90%: {figure(best.low, 3)} to {figure(best.high, 3)}"
        add("strength.best_estimate", "Best estimate, in plane", interval)
    given = result.case.frame.capacity is not None
    add("bare_frame.capacity", "Bare frame", "as given" if given else "plastic mechanism")
    angle, k = figure(result.biaxial.angle), result.biaxial.k
    add("biaxial.capacity", f"At a load angle of {angle}°", f"Anić et al., k = {k:.3f}")
    if found := result.mechanisms:
        title = "Mechanism, if solid" if found.reference_only else "Lowest mechanism"
        add("mechanisms.capacity", title, f"Mehrabi-Shing no. {found.governing}")
    if shear := result.column_shear:
        cards.append(_shear_card(shear))
    if wall := result.out_of_plane:
        add(
            "out_of_plane.capacity",
            "Out of plane, Ricci",
            ", ".join(
                filter(None, [wall.verdict or "a mean", "extrapolated" * (not wall.in_range)])
            ),
            "kPa",
            3,
        )
    return {"kind": "headlines", "cards": cards}
