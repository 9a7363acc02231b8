"""The sections of a building's report."""

from collections.abc import Callable, Iterator
from typing import Any

from infillkit.model.building import storeys_of
from infillkit.model.storey import Panel, Size
from infillkit.model.text import quantity
from infillkit.plots import building as plots
from infillkit.reports import common
from infillkit.reports.blocks import Block, figures, paragraph, steps, table
from infillkit.reports.headlines import card
from infillkit.studies.building import BuildingAssessment

_WRITTEN_OUT = 12  # storeys whose steps are shown


def headlines(result: BuildingAssessment) -> Block:
    period = "–" if result.period is None else quantity(result.period, "s", 3)
    worst = max(range(len(result.storeys)), key=lambda index: result.storeys[index].drift_uls)
    drift = f"{result.storeys[worst].drift_uls:.2f}%"
    cards = [
        card("period", "Period", period, "bare frame"),
        card("drift_uls", "Largest ultimate drift", drift, f"Hak et al., storey {worst + 1}"),
    ]
    if wall := result.governing_wall:
        note = f"Ricci; storey {wall.storey}, bay {wall.bay}"
        cards.append(
            card("governing_wall", "Out-of-plane utilisation", f"{wall.out_of_plane:.2f}", note)
        )
    return {"kind": "headlines", "cards": cards}


def verdicts(result: BuildingAssessment) -> Block:
    def against(drift: float, limit: float | None) -> str:
        return f"{drift:.3f}" + (f" of {limit:.2f}" if limit else "")

    rows = [
        (
            number,
            f"{it.density:.0f}",
            f"{it.density_stiffness:.2f}",
            f"{it.bare_drift_dls:.3f} {'≤' if it.code_check else '>'} 0.5",
            against(it.drift_dls, it.limit_dls),
            against(it.drift_uls, it.limit_uls),
            " and ".join(name for name, met in it.meets.items() if met) or "neither",
            it.verdict,
        )
        for number, it in enumerate(result.storeys, 1)
    ]
    header = (
        "Storey",
        "Density (%)",
        "C",
        "Code: bare drift (%)",
        "Damage drift (%)",
        "Ultimate drift (%)",
        "Limits met",
        "Verdict",
    )
    return table(header, rows[::-1], numeric=(1, 2, 3, 4, 5))


def _summary(result: BuildingAssessment, pictures: bool) -> Iterator[Block]:
    yield common.title(result)
    yield headlines(result)
    yield paragraph(plots.summary(result))
    yield verdicts(result)
    yield paragraph(common.CAVEAT)
    if pictures:
        yield figures(result, plots.ELEVATION)
        yield figures(result, plots.DAMAGE, plots.ULTIMATE, plots.BILINEAR)


def _size(size: Size | None) -> str:
    return f"{size.depth:g} × {size.width:g}" if size else "–"


def _columns(sizes: list[Size] | None) -> str:
    each = [_size(size) for size in sizes or ()]
    return " | ".join(each if len(set(each)) > 1 else each[:1]) or "–"


def _masonry(panel: Panel | None) -> str:
    if panel is None:
        return "none"
    wall, hole = panel.infill, panel.opening
    own = [f"{key} {getattr(wall, key)}" for key in sorted(wall.model_fields_set - {"material"})]
    opening = [f"{hole.kind} {hole.width:g} × {hole.height:g}"] if hole else []
    return ", ".join([wall.material or "custom", *own, *opening])


def _inputs(result: BuildingAssessment, pictures: bool) -> Iterator[Block]:
    yield from common.inputs(result, pictures)
    rows = [
        (
            number, it.level.height, it.level.mass,
            _columns(it.columns),
            _size(it.beam), " | ".join(map(_masonry, it.panels)),
        )
        for number, it in enumerate(storeys_of(result.case), 1)
    ]  # fmt: skip
    yield table(
        ("Storey", "Height (mm)", "Mass (t)", "Columns", "Beam", "Walls"), rows[::-1], (1, 2)
    )


def _analysis(result: BuildingAssessment, pictures: bool) -> Iterator[Block]:
    yield steps(result.sheet)
    count = len(result.storeys)
    columns: list[Any] = [
        result.mode_shape or [None] * count,
        result.storey_forces or [None] * count,
    ]
    rows = zip(range(1, count + 1), *columns, [it.stiffness for it in result.storeys], strict=True)
    yield table(
        ("Storey", "Mode shape", "Force, Eq. 12 (kN)", "Stiffness (kN/mm)"),
        list(rows)[::-1],
        (1, 2, 3),
    )


def _storeys(result: BuildingAssessment, pictures: bool) -> Iterator[Block]:
    order = sorted(range(len(result.storeys)), key=lambda index: -result.storeys[index].drift_uls)
    if len(order) > _WRITTEN_OUT:
        yield paragraph(
            f"The {_WRITTEN_OUT} storeys that drift most. The others follow the same steps."
        )
    for index in sorted(order[:_WRITTEN_OUT]):
        yield {"kind": "heading", "text": f"Storey {index + 1}"}
        yield steps(result.storeys[index].sheet)


def _walls(result: BuildingAssessment, pictures: bool) -> Iterator[Block]:
    yield paragraph(
        "Each wall has its storey's ultimate drift behind it, and is shaken at its own height."
    )
    # The worst of each storey: the elevation shows the rest.
    found = (list(filter(None, storey.walls)) for storey in result.storeys)
    worst = [
        max(walls, key=lambda wall: wall.out_of_plane or -wall.capacity) for walls in found if walls
    ]
    rows = [
        (it.storey, it.bay, it.capacity, it.demand, it.out_of_plane, it.verdict) for it in worst
    ]
    header = ("Storey", "Worst bay", "Capacity (kPa)", "Demand (kPa)", "Utilisation", "Verdict")
    yield table(header, rows[::-1], numeric=(2, 3, 4))
    if wall := result.governing_wall:
        yield {
            "kind": "heading",
            "text": f"The governing wall: storey {wall.storey}, bay {wall.bay}",
        }
        yield steps(result.governing_sheet)


SECTIONS: dict[str, tuple[str, Callable[[Any, bool], Iterator[Block]]]] = {
    "summary": ("", _summary),
    "inputs": ("Given inputs", _inputs),
    "analysis": ("The bare frame", _analysis),
    "storeys": ("Drifts, storey by storey", _storeys),
    "out_of_plane": ("Out of plane", _walls),
    "assumed": ("Assumed inputs", common.assumed),
    "warnings": ("Warnings", common.warnings),
}
