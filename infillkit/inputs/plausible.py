"""Values that are allowed, but so unusual that they may be slips. The ranges are our own."""

from collections.abc import Iterator

from infillkit.core.notices import Notice, caution
from infillkit.core.text import figure, quantity
from infillkit.inputs.building import Building, storeys_of
from infillkit.inputs.fields import Number, Usual
from infillkit.inputs.layout import USUAL_STEEL, bars_of, steel_ratio
from infillkit.inputs.member import Reinforced
from infillkit.inputs.stirrups import read_stirrups
from infillkit.inputs.table import Table, own_specs, tables_in

_MOST = 12  # warnings for one case
_USUAL_SPANS = (1000, 12_000)


def unusual(document: Table) -> dict[str, str]:
    """A sentence for each given value of a bay or a building that is unusual, by its key."""
    found, seen = {}, set()
    for name, table in _tables(document):
        for field, sentence in _in_table(table):
            if (said := (name.rpartition(".")[2].partition("[")[0], field, sentence)) not in seen:
                seen.add(said)  # the same in every storey is said once
                found[f"{name}.{field}"] = f"{name}.{field} {sentence}"
    if isinstance(document, Building):
        low, high = _USUAL_SPANS
        if odd := [it for it in document.building.bays if not low <= it <= high]:
            found["building.bays"] = (
                f"building.bays has a span of {figure(odd[0])} mm, which is outside the usual "
                f"{low} to {high} mm. Check it and its unit."
            )
    return found


def unusual_notices(document: Table) -> list[Notice]:
    """The same as warnings."""
    return [caution("unusual_input", text) for text in unusual(document).values()][:_MOST]


def _tables(document: Table) -> Iterator[tuple[str, Table]]:
    yield from tables_in(document).items()
    for index, opening in enumerate(getattr(document, "openings", ())):
        yield f"openings[{index}]", opening
    for index, storey in enumerate(storeys_of(document) if isinstance(document, Building) else ()):
        name = f"storeys[{index}]"
        yield name, storey.level
        yield from ((f"{name}.{kind}", size) for kind, size in storey.members())
        for bay, wall in enumerate(storey.walls):
            if wall:
                yield f"{name}.infills[{bay}]", wall.infill
                yield from ((f"{name}.infills[{bay}].{k}", it) for k, it in wall.openings.items())


def _in_table(table: Table) -> Iterator[tuple[str, str]]:
    given = table.model_fields_set
    for field, spec in own_specs(type(table)).items():
        if field not in given or not isinstance(spec, Number) or spec.usual is None:
            continue
        low, high = spec.usual.ends(table) if isinstance(spec.usual, Usual) else spec.usual
        if (value := getattr(table, field)) and not low <= value <= high:  # 0 is never a slip
            cure = "Check it."
            if meant := spec.slips(value, low, high):
                cure = f'If it is in {meant[0]}, write "{value:g} {meant[0]}".'
            ends = f"{figure(low, 3)} to {quantity(high, spec.unit, 3)}"
            yield field, f"is {quantity(value, spec.unit)}, outside the usual {ends}. {cure}"
    if isinstance(table, Reinforced):
        yield from _reinforcement(table)


def _reinforcement(member: Reinforced) -> Iterator[tuple[str, str]]:
    (least, most), ratio = USUAL_STEEL, steel_ratio(member, bars_of(member))
    if not least <= ratio <= most:
        ends, share = f"{least:g} to {most:g}%", figure(ratio, 2)
        yield "bars", f"are {share}% of the section, outside the usual {ends}. Check both."
    if member.stirrups:
        ties = read_stirrups(member.stirrups)
        low, high = min(50, member.depth / 5), max(400, member.depth)
        if not low <= ties.spacing <= high:
            ends, spacing = f"{figure(low, 3)} to {figure(high, 3)} mm", figure(ties.spacing)
            yield "stirrups", f"are {spacing} mm apart, outside the usual {ends}. Check it."
        elif ties.legs > max(4, member.width / 75):
            cure = "Give the legs in one section, not the number of hoops."
            yield "stirrups", f"have {ties.legs} legs. {cure}"
