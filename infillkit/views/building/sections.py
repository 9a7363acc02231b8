"""The sections of a building's report."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import zip_longest

from infillkit.core.text import quantity
from infillkit.inputs.building import storeys_of
from infillkit.inputs.defaults import table_entries
from infillkit.inputs.member import Reinforced, Size
from infillkit.inputs.opening import as_typed
from infillkit.inputs.wall import Wall
from infillkit.methods.storey_drift.assess import BuildingAssessment, Outcome
from infillkit.render.blocks import Block, Card, cards, figures, heading, paragraph, steps, table
from infillkit.views.building.pictures import BILINEAR, DAMAGE, ELEVATION, ULTIMATE
from infillkit.views.common import ASSUMED, CHECKS, CLOSING, Sections, given_inputs
from infillkit.views.front import basis, title_blocks
from infillkit.views.past_yield.pushover import push_blocks, version_blocks
from infillkit.views.verdict import verdict_card
from infillkit.views.view import Listed

_WRITTEN_OUT = 12  # storeys whose steps are shown


def building_cards(result: BuildingAssessment) -> Block:
    """The period, the largest drift and the governing wall."""
    period, infilled = (
        "–" if it is None else quantity(it, "s", 3)
        for it in (result.period, result.infilled_period)
    )
    drift, storey = _largest([it.drift_uls for it in result.storeys])
    largest = Card("drift_uls", "Largest ultimate drift", drift, f"Hak's estimate; {storey}")
    if (pushed := result.pushover) and pushed.target_roof is not None:
        own, storey = _largest([it.drift for it in pushed.storeys])
        value = own if pushed.target_roof <= pushed.roof[-1] else "past its end"
        note = f"pushover, {storey}; Hak's estimate is {drift}"
        largest = Card("pushover.drift", "Largest drift", value, note)
    found = [
        Card("infilled_period", "Period", infilled, "with its walls"),
        Card("period", "Period, bare", period, "the frame alone"),
        largest,
    ]
    if wall := result.governing_wall:
        note = f"demand over capacity; storey {wall.storey}, bay {wall.bay}"
        value = f"{wall.out_of_plane:.2f}"
        found.append(Card("governing_wall", "Out-of-plane utilisation", value, note))
    return cards(found)


def storey_table(result: BuildingAssessment) -> Block:
    """Each storey's drifts against its limits, from the roof down."""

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
        "Walls, of a full row of T3 (%)",
        "Walls' stiffness over the frame's",
        "Code: bare drift (%)",
        "Damage drift (%)",
        "Ultimate drift (%)",
        "Limits met",
        "Verdict",
    )
    return table(header, rows[::-1], numeric=(1, 2, 3, 4, 5))


def _summary(result: BuildingAssessment, with_pictures: bool) -> Iterator[Block]:
    yield from title_blocks(result)
    yield cards([verdict_card(result)])
    yield building_cards(result)
    if with_pictures:
        yield figures(result, replace(ELEVATION, size=(470, 220)))
    yield basis(result)


def _size(size: Size | None) -> str:
    if size is None:
        return "–"
    steel = [size.bars, size.stirrups] if isinstance(size, Reinforced) else []
    return ", ".join([f"{size.depth:g} × {size.width:g} mm", *filter(None, steel)])


def _columns(sizes: list[Size] | None) -> str:
    each = [_size(size) for size in sizes or ()]
    return " | ".join(each if len(set(each)) > 1 else each[:1]) or "–"


def _masonry(built: Wall | None) -> str:
    if built is None:
        return "none"
    wall = built.infill
    given = (it for it in table_entries(wall, "") if not it.source and it.key != "material")
    own = [f"{it.key} {it.text()}" for it in given]
    opening = [as_typed(it) for it in built.openings.values()]
    return ", ".join([wall.material or "custom", *own, *opening])


def _largest(drifts: list[float]) -> tuple[str, str]:
    """Its value and its storey, in words."""
    return f"{max(drifts):.2f}%", f"storey {drifts.index(max(drifts)) + 1}"


def _inputs(result: BuildingAssessment, with_pictures: bool) -> Iterator[Block]:
    yield from given_inputs(result, with_pictures)
    rows = []
    for number, it in enumerate(storeys_of(result.case), 1):
        parts = _columns(it.columns), _size(it.beam), " | ".join(map(_masonry, it.walls))
        rows.append((number, it.level.height, it.level.mass, *parts))
    header = ("Storey", "Height (mm)", "Mass (t)", "Columns", "Beam", "Walls")
    yield table(header, rows[::-1], (1, 2))


def _analysis(result: BuildingAssessment, with_pictures: bool) -> Iterator[Block]:
    yield steps(result.sheet)
    stiffnesses = [it.stiffness for it in result.storeys]
    columns = result.mode_shape or (), result.storey_forces or (), stiffnesses
    rows = [(number, *cells) for number, cells in enumerate(zip_longest(*columns), 1)]
    header = ("Storey", "Mode shape", "Floor's force (kN)", "Stiffness (kN/mm)")
    yield table(header, rows[::-1], (1, 2, 3))


def _storeys(result: BuildingAssessment, with_pictures: bool) -> Iterator[Block]:
    yield storey_table(result)
    if with_pictures:
        yield figures(result, DAMAGE, ULTIMATE, BILINEAR)
    order = sorted(range(len(result.storeys)), key=lambda index: -result.storeys[index].drift_uls)
    if len(order) > _WRITTEN_OUT:
        said = f"The {_WRITTEN_OUT} storeys that drift most. The others follow the same steps."
        yield paragraph(said)
    for index in sorted(order[:_WRITTEN_OUT]):
        yield heading(f"Storey {index + 1}")
        yield steps(result.storeys[index].sheet)


def _walls(result: BuildingAssessment, with_pictures: bool) -> Iterator[Block]:
    yield paragraph(
        "Each wall has its storey's ultimate drift behind it, and is shaken at its own height."
    )
    # The worst of each storey: the elevation shows the rest.
    found = (list(filter(None, storey.walls)) for storey in result.storeys)
    worst = (max(row, key=lambda it: it.out_of_plane or -it.capacity) for row in found if row)
    rows = [
        (it.storey, it.bay, it.capacity, it.demand, it.out_of_plane, it.verdict) for it in worst
    ]
    header = ("Storey", "Worst bay", "Capacity (kPa)", "Demand (kPa)", "Utilisation", "Verdict")
    yield table(header, rows[::-1], numeric=(2, 3, 4))
    if wall := result.governing_wall:
        yield heading(f"The governing wall: storey {wall.storey}, bay {wall.bay}")
        yield steps(wall.sheet)


def _periods(result: BuildingAssessment, with_pictures: bool) -> Iterator[Block]:
    rows: list[tuple[str, float | None, str | None]] = [
        (f"Mode {number}, with the walls", it.period, f"{it.mass_share:.0%}")
        for number, it in enumerate(result.modes, 1)
    ]
    others = {"Mode 1, bare": result.period, **result.code_periods}
    rows += [(name, period, None) for name, period in others.items()]
    yield table(("", "Period (s)", "Mass that takes part"), rows, (1, 2))
    yield paragraph(
        "These are for small vibrations, with each wall as Bertoldi's elastic strut. Damage "
        "lengthens the period towards the bare frame's."
    )


def _pushover(result: BuildingAssessment, with_pictures: bool) -> Iterator[Block]:
    assert result.pushover
    return push_blocks(result.pushover, with_pictures)


def building_sections(result: BuildingAssessment) -> Sections:
    """Those of its report. The pushover's need the bars."""
    past_yield: Sections = {
        "pushover": ("The building's pushover", _pushover),
        "versions": ("The same frame with other walls", version_blocks),
    }
    return {
        "summary": ("", _summary),
        **CHECKS,
        "inputs": ("Given inputs", _inputs),
        **ASSUMED,
        "analysis": ("The bare frame", _analysis),
        "periods": ("Periods", _periods),
        "storeys": ("Drifts, storey by storey", _storeys),
        "out_of_plane": ("Out of plane", _walls),
        **(past_yield if result.pushover else {}),
        **CLOSING,
    }


def failed_storeys(result: BuildingAssessment) -> list[str]:
    """For a batch's summary: each storey with a check that is not met, with its verdict."""
    return [
        f"storey {number}: {storey.verdict}"
        for number, storey in enumerate(result.storeys, 1)
        if storey.outcome not in (Outcome.PASSES, Outcome.NOT_CHECKED)
    ]


BUILDING_LISTED = [
    Listed("period", "Period (s)"),
    Listed("infilled_period", "With walls (s)"),
    Listed("base_shear"),
    Listed("pushover.peak"),
    Listed("pushover.target_roof"),
    Listed("pushover.critical_storey"),
    Listed("governing_wall.out_of_plane", "Out-of-plane utilisation"),
]
