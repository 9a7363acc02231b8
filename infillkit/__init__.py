"""A workbook for masonry-infilled reinforced-concrete frames in earthquakes.

The names in `__all__` are the public interface. The subpackages may change between releases.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from infillkit.core.errors import InputError
from infillkit.course import answers
from infillkit.data import VERSION as __version__
from infillkit.files.brace import strut
from infillkit.files.case_file import load_case, save_case
from infillkit.files.earthquakes import fragility, shake
from infillkit.files.evidence import validate
from infillkit.files.opensees import export
from infillkit.files.records import load_record
from infillkit.inputs.bay import Case
from infillkit.inputs.building import Building
from infillkit.inputs.examples import example
from infillkit.methods.past_yield.push import push
from infillkit.studies.assessment import assess
from infillkit.studies.fit import fit_curve, fit_opening
from infillkit.studies.monte_carlo import monte_carlo
from infillkit.studies.sensitivity import sensitivity
from infillkit.studies.sweep import sweep
from infillkit.studies.target import solve_for
from infillkit.studies.tornado import tornado
from infillkit.studies.virtual_test import simulate

if TYPE_CHECKING:
    from infillkit.pages.bay import panel
    from infillkit.pages.dashboards import dashboard
    from infillkit.pages.exercises import exercises
    from infillkit.reports.batch import batch
    from infillkit.reports.run import write_report
    from infillkit.reports.sections import report_section, report_sections
    from infillkit.views.plot import plot

# These bring matplotlib or Jupyter with them, so they load on first use.
_LAZY = {
    "plot": "views.plot",
    "batch": "reports.batch",
    "exercises": "pages.exercises",
    "write_report": "reports.run",
    "report_section": "reports.sections",
    "report_sections": "reports.sections",
    "dashboard": "pages.dashboards",
    "panel": "pages.bay",
}

__all__ = [
    "Building",
    "Case",
    "InputError",
    "__version__",
    "answers",
    "assess",
    "batch",
    "dashboard",
    "example",
    "exercises",
    "export",
    "fit_curve",
    "fit_opening",
    "fragility",
    "load_case",
    "load_record",
    "monte_carlo",
    "panel",
    "plot",
    "push",
    "report_section",
    "report_sections",
    "save_case",
    "sensitivity",
    "shake",
    "simulate",
    "solve_for",
    "strut",
    "sweep",
    "tornado",
    "validate",
    "write_report",
]


def __getattr__(name: str) -> object:
    if name not in _LAZY:
        raise AttributeError(f"module 'infillkit' has no attribute {name!r}")
    return getattr(import_module(f"infillkit.{_LAZY[name]}"), name)


def __dir__() -> list[str]:
    return __all__
