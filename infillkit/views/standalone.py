"""Results that are no part of an assessment, and make a report's section by themselves."""

from typing import TypeAlias

from infillkit.methods.past_yield.push import BuildingPushover
from infillkit.methods.simulation.assess import Simulation
from infillkit.render.blocks import ReportSection
from infillkit.studies.earthquakes import Earthquakes
from infillkit.studies.fit import AnyFit
from infillkit.studies.fragility import Fragility
from infillkit.studies.own_k import AngleStudy
from infillkit.views.fit.view import fit_section
from infillkit.views.own_k.view import study_section
from infillkit.views.past_yield.earthquakes import fragility_section, shake_section
from infillkit.views.past_yield.pushover import push_section
from infillkit.views.simulation.view import simulation_section

Standalone: TypeAlias = (
    AnyFit | Simulation | AngleStudy | BuildingPushover | Earthquakes | Fragility
)


def standalone_section(result: Standalone) -> ReportSection:
    """Its section."""
    match result:
        case Simulation():
            return simulation_section(result)
        case AngleStudy():
            return study_section(result)
        case BuildingPushover():
            return push_section(result)
        case Earthquakes():
            return shake_section(result)
        case Fragility():
            return fragility_section(result)
    return fit_section(result)
