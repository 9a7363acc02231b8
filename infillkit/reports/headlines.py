"""The few numbers that head the dashboard and the report, each named by its method."""

from infillkit.model.text import figure, quantity
from infillkit.reports.blocks import Block
from infillkit.studies.assessment import Assessment


def card(key: str, title: str, value: str, note: str) -> dict[str, str]:
    return {"key": key, "title": title, "value": value, "note": note}


def headlines(result: Assessment) -> Block:
    biaxial, given = result.biaxial, result.case.frame.capacity is not None
    cards = [
        card(
            "bare_frame.capacity",
            "Bare frame",
            quantity(result.bare_frame.capacity, "kN"),
            "as given" if given else "plastic mechanism",
        ),
        card(
            "biaxial.capacity",
            f"At a load angle of {figure(biaxial.angle)}°",
            quantity(biaxial.capacity, "kN"),
            f"Anić et al., k = {biaxial.k:.3f}" + _flag(biaxial.warnings),
        ),
    ]
    if found := result.mechanisms:
        title = "Mechanism if solid" if found.reference_only else "Lowest mechanism"
        note = f"Mehrabi and Shing, no. {found.governing}" + _flag(found.warnings)
        cards.append(card("mechanisms.capacity", title, quantity(found.capacity, "kN"), note))
    else:
        cards.append(card("mechanisms.capacity", "Lowest mechanism", "–", "there is no infill"))
    if wall := result.out_of_plane:
        note = "Ricci" + (f", {wall.verdict}" if wall.verdict else "") + _flag(wall.warnings)
        cards.append(
            card("out_of_plane.capacity", "Out of plane", quantity(wall.capacity, "kPa", 3), note)
        )
    return {"kind": "headlines", "cards": cards}


def _flag(warnings: list[str]) -> str:
    return f" · {len(warnings)}\xa0warning{'s' * (len(warnings) > 1)}" if warnings else ""
