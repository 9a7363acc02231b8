"""Results that are no part of an assessment, and make a report's section by themselves."""

from typing import TypeAlias

from infillkit.methods.simulation.assess import Simulation
from infillkit.render.blocks import ReportSection
from infillkit.studies.fit import AnyFit
from infillkit.studies.own_k import AngleStudy
from infillkit.views.fit.view import fit_section
from infillkit.views.own_k.view import study_section
from infillkit.views.simulation.view import simulation_section

Standalone: TypeAlias = AnyFit | Simulation | AngleStudy


def standalone_section(result: Standalone) -> ReportSection:
    """Its section."""
    if isinstance(result, Simulation):
        return simulation_section(result)
    return study_section(result) if isinstance(result, AngleStudy) else fit_section(result)
