"""One bay: the description that every method, plot and report reads."""

from collections.abc import Iterator
from operator import attrgetter
from typing import Annotated, Literal

from infillkit.core.errors import raise_if_any
from infillkit.core.text import figure
from infillkit.inputs.bay_tables import Analysis, Frame, Load
from infillkit.inputs.defaults import completed
from infillkit.inputs.document import Document, given_fields, read_document
from infillkit.inputs.keys import Entries
from infillkit.inputs.layout import bar_depths, bar_rules, bars_of
from infillkit.inputs.masonry import Infill, missing_masonry
from infillkit.inputs.member import Beam, Concrete, Member, Steel
from infillkit.inputs.opening import OPENINGS, Opening, by_key
from infillkit.inputs.project import Project
from infillkit.inputs.reading import missing
from infillkit.inputs.rules import Rule, broken
from infillkit.inputs.section import Section
from infillkit.inputs.site import WallSite
from infillkit.inputs.stirrups import read_stirrups
from infillkit.inputs.table import field_specs
from infillkit.inputs.wall import Wall, metre_rules, wall_rules


class Case(Document):
    """A validated bay. Build one with `load_case`, `example` or `Case.from_dict`.

    Each table of the case file is an attribute, in mm, MPa, kN, kNm and degrees.

    >>> case = ik.example("full-size")
    >>> case.frame.span, case.clear_length
    (5000.0, 4650.0)
    """

    frame: Frame
    concrete: Concrete
    steel: Steel
    column: Member
    beam: Beam
    infill: Infill | None = None
    opening: Opening | None = None
    openings: Annotated[list[Opening], OPENINGS] = []  # noqa: RUF012 - pydantic copies it
    load: Load
    seismic: WallSite | None = None
    analysis: Analysis
    project: Project | None = None

    def __init__(self, /, **tables: object) -> None:
        super().__init__(**given_fields(completed(read_bay(type(self), tables))))
        # The frame comes first, because the other rules mean nothing in one that cannot be built.
        raise_if_any(broken(self, _frame_rules(self)))
        slips = metre_rules(wall_of(self)) if self.infill else []
        raise_if_any(broken(self, [*rules_of(self), *slips]))

    @property
    def clear_height(self) -> float:
        """From the floor to the underside of the beam, in mm."""
        return self.frame.clear_height

    @property
    def clear_length(self) -> float:
        """Between the columns' faces, in mm."""
        return self.frame.span - self.column.depth

    @property
    def opening_ratio(self) -> float:
        """The area of the openings over the clear panel's; 0 without any."""
        return wall_of(self).opening_ratio if self.infill else 0.0


FIELDS = field_specs(Case)
_FACTORS = ("gamma_concrete", "gamma_steel", "gamma_masonry")


def read_bay(model: type[Case], tables: Entries) -> Case:
    """A bay with its given values, and no defaults yet. Raises InputError."""
    draft = read_document(model, tables)
    if draft.infill:
        keys = [f"infill.{field}" for field in missing_masonry(draft.infill)]
        raise_if_any([missing(key, FIELDS[key]) for key in keys])
    return draft


def infill_of(case: Case) -> Infill:
    """The infill, for code that runs only where there is one."""
    assert case.infill is not None
    return case.infill


def wall_of(case: Case) -> Wall:
    """The infill with its openings and its clear size, where there is one."""
    return Wall(infill_of(case), openings_of(case), case.clear_length, case.clear_height)


def openings_of(case: Case) -> dict[str, Opening]:
    """All openings, by their keys."""
    return by_key(case.opening, case.openings)


def from_left(case: Case) -> bool:
    """Whether the load in plane arrives from the left."""
    return case.load.direction == "from_left"


def has_factors(case: Case) -> bool:
    """Whether any partial factor is above 1."""
    return any(getattr(case.analysis, name) > 1 for name in _FACTORS)


def unfactored(case: Case) -> Case:
    """The case without its partial factors."""
    removed = {f"analysis.{name}": None for name in _FACTORS}
    return case.replace(removed) if has_factors(case) else case


def without_openings(case: Case) -> Case:
    """The same bay with a solid wall."""
    return case.replace({"opening": None, "openings": None})


def section(case: Case, name: Literal["column", "beam"]) -> Section:
    """The section of the column or of the beam."""
    member: Member = getattr(case, name)
    layers = bars_of(member).layers
    sizes = [sorted(it.diameters) for it in layers]
    stirrups = read_stirrups(member.stirrups) if member.stirrups else None
    return Section(
        depth=member.depth,
        width=member.width,
        bar_depths=bar_depths(member),
        bar_areas=tuple(layer.area for layer in layers),
        concrete_strength=case.concrete.strength,
        yield_strength=case.steel.yield_strength,
        steel_modulus=case.steel.modulus,
        stirrup_area=stirrups.area if stirrups else 0.0,
        stirrup_spacing=stirrups.spacing if stirrups else 1.0,
        gamma_concrete=case.analysis.gamma_concrete,
        gamma_steel=case.analysis.gamma_steel,
        plastic_moment=member.plastic_moment,
        symmetric=sizes == sizes[::-1],
        bar_diameter=(layers[0].width + layers[-1].width) / (layers[0].bars + layers[-1].bars),
    )


def gravity_axial(case: Case) -> float:
    """kN in each column before any lateral load."""
    return case.load.column_axial + case.load.beam_load * case.frame.span / 2000


def axial_ratio(case: Case) -> float:
    """That load over the strength of the column's concrete."""
    column = case.column
    return gravity_axial(case) * 1000 / (column.depth * column.width * case.concrete.strength)


def rules_of(case: Case) -> Iterator[Rule]:
    """All that must hold between the fields of a bay."""
    yield from _frame_rules(case)
    if case.infill:
        yield from wall_rules(wall_of(case))
    else:
        cure = "Give an infill, or remove the opening."
        for key, opening in openings_of(case).items():
            yield Rule(f"{key}.kind", True, "needs a wall around it.", lambda: cure, opening.kind)
    yield _axial_rule(case)


def room_rules(case: Case) -> Iterator[Rule]:
    """The frame must leave room for a panel."""

    def room(key: str, member: str) -> Rule:
        least = 2 * getattr(case, member).depth
        return Rule(
            key,
            attrgetter(key)(case) < least,
            f"leaves no room for a panel beside the {member}.",
            lambda: f"Give at least {least:g} mm, or reduce {member}.depth.",
        )

    yield room("frame.span", "column")
    yield room("frame.height", "beam")
    if "clear_height" in case.frame.model_fields_set:
        most = case.frame.height - case.beam.depth / 2
        yield Rule(
            "frame.clear_height",
            (case.clear_height > most + 1e-6) | (case.clear_height < most / 2),
            "does not suit the frame's height and its beam.",
            lambda: f"Give from {most / 2:g} to {most:g} mm. For a low wall, give infill.height.",
        )


def _frame_rules(case: Case) -> Iterator[Rule]:
    yield from room_rules(case)
    yield from bar_rules("column", case.column)
    yield from bar_rules("beam", case.beam)
    if site := case.seismic:
        yield Rule(
            "seismic.building_height",
            site.building_height < case.frame.height,
            "is less than the storey's height.",
            lambda: f"Give at least {case.frame.height:g} mm.",
        )
        yield Rule(
            "seismic.wall_level",
            site.wall_level > site.building_height,
            "is above the building's top.",
            lambda: f"Give at most {site.building_height:g} mm, or give seismic.building_height.",
        )


def _axial_rule(case: Case) -> Rule:
    axial, (tension, squash) = gravity_axial(case), section(case, "column").axial_limits

    def cure() -> str:
        from_beam = axial - case.load.column_axial
        share = f", with {figure(from_beam)} kN from the beam load" if from_beam else ""
        return (
            f"That is {figure(tension)} to {figure(squash)} kN{share}. Reduce the load, or give a "
            "larger or stronger column."
        )

    fails = (axial <= tension) | (axial >= squash)
    return Rule("load.column_axial", fails, "is past the column's axial capacity.", cure)
