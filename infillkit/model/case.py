"""One bay: the description that every method, plot and report reads."""

import html

from infillkit.model import checks
from infillkit.model.document import Document, entries_of, field_specs, fill_defaults, missing
from infillkit.model.errors import Problem
from infillkit.model.section import Real, Section, section_of
from infillkit.model.site import WallSite
from infillkit.model.tables import Analysis, Concrete, Frame, Infill, Load, Member, Opening, Steel


class Case(Document):
    """A validated bay. Build one with `load_case`, `example` or `Case.from_dict`."""

    frame: Frame
    concrete: Concrete
    steel: Steel
    column: Member
    beam: Member
    infill: Infill | None = None
    opening: Opening | None = None
    load: Load
    seismic: WallSite | None = None
    analysis: Analysis

    def _complete(self) -> list[Problem]:
        if self.infill and not self.infill.material:
            lacking = [
                missing(f"infill.{field}", FIELDS[f"infill.{field}"])
                for field in ("thickness", "strength")
                if field not in self.infill.model_fields_set
            ]
            if lacking:
                return lacking
        fill_defaults(self)
        return checks.problems(self, checks.frame(self)) or checks.problems(
            self, [*rules_of(self), *checks.metres(self)]
        )

    @property
    def clear_height(self) -> float:
        return self.frame.height - self.beam.depth / 2

    @property
    def clear_length(self) -> float:
        return self.frame.span - self.column.depth

    @property
    def opening_ratio(self) -> float:
        """The opening's area over the clear panel's."""
        if self.opening is None:
            return 0.0
        return self.opening.width * self.opening.height / (self.clear_length * self.clear_height)

    def _repr_html_(self) -> str:
        return entries_table(self)


FIELDS = field_specs(Case)


def rules_of(case: Case) -> list[checks.Rule]:
    axial = checks.axial_load(case, section(case, "column"), gravity_axial(case))
    return [*checks.frame(case), *checks.opening(case), *axial]


def entries_table(document: Document) -> str:
    rows = "".join(
        f"<tr><td>{entry.key}</td><td>{html.escape(entry.text())}</td>"
        f"<td>{html.escape(f'assumed: {entry.source}' if entry.source else 'given')}</td></tr>"
        for entry in entries_of(document)
    )
    return f'<table class="tex2jax_ignore mathjax_ignore">{rows}</table>'


def section(case: Case, member: str) -> Section:
    """The section of the "column" or the "beam"."""
    return section_of(getattr(case, member), case.concrete, case.steel, case.analysis)


def gravity_axial(case: Case) -> Real:
    """kN in each column before any lateral load."""
    return case.load.column_axial + case.load.beam_load * case.frame.span / 2000


def wall_of(case: Case) -> Infill:
    """The infill, for code that runs only where there is one."""
    assert case.infill is not None
    return case.infill
