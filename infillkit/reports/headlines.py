"""The few numbers that head the dashboard and the report, each named by its method."""

from infillkit.methods.record import Record
from infillkit.model.result import lookup
from infillkit.model.text import figure, quantity
from infillkit.reports.blocks import Block
from infillkit.studies.assessment import Assessment

_TESTED = {
    "strength": "The best estimate, on studies that it was not fitted to,",
    "bare_frame": "The bare frame's mechanism",
    "biaxial": "This method, at 0°,",
    "mechanisms": "The lowest mechanism",
    "strut": "The bare frame plus the default strut",
    "pushover": "The peak, with the default options,",
}


def card(key: str, title: str, value: str, note: str, record: str = "") -> dict[str, str]:
    return {"key": key, "title": title, "value": value, "note": note, "record": record}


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


def headlines(result: Assessment) -> Block:
    cards = []

    def add(key: str, title: str, note: str, unit: str = "kN", digits: int = 4) -> None:
        part = key.partition(".")[0]
        count, record = len(getattr(result, part).warnings), _record(result, part)
        note += f" · ⚠\xa0{count}" * bool(count)
        tests = (
            f"{record.median:.2f} × tests, scatter {record.scatter:.2f}" if record else "no tests"
        )
        cards.append(card(key, title, quantity(lookup(result, key), unit, digits), note, tests))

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
    if wall := result.out_of_plane:
        add(
            "out_of_plane.capacity",
            "Out of plane",
            ", ".join(filter(None, ["Ricci", wall.verdict])),
            "kPa",
            3,
        )
    return {"kind": "headlines", "cards": cards}
