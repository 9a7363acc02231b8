"""The out-of-plane tab."""

from infillkit.methods.out_of_plane import OutOfPlane
from infillkit.plots import out_of_plane as plots
from infillkit.reports.out_of_plane import displacement_rows
from infillkit.widgets.editor import Editor
from infillkit.widgets.form import Group
from infillkit.widgets.views import PartView, Switch, View, ViewMaker

_PART = "out_of_plane"


def _trends(found: OutOfPlane) -> str:
    return (
        "Each model for this wall, solid and undamaged, as one thing varies; a line ends where its "
        "model stops applying."
    )


def _inputs(editor: Editor, *keys: str) -> list[object]:
    """Rows from the form, repeated beside the picture that they move."""
    return [Group(editor, "", keys).widget]


def out_of_plane_tab(editor: Editor) -> View:
    views: dict[str, ViewMaker] = {
        "Models": lambda e: PartView(
            e, _PART, plots.summary, [[plots.BARS, plots.PATTERN]],
            _inputs(e, "seismic.ground_acceleration", "infill.gap"), table=displacement_rows,
        ),
        "Earlier damage": lambda e: PartView(
            e, _PART, plots.damage_summary, [[plots.DAMAGE_CURVES]],
            _inputs(e, "infill.prior_drift", "infill.reinforcement"),
        ),
        "Trends": lambda e: PartView(
            e, _PART, _trends, [[plots.LEGEND], list(plots.TRENDS.values())]
        ),
        "Drift or inertia?": lambda e: PartView(
            e, _PART, lambda _: plots.DRIFT_OR_INERTIA, [[plots.STATES]],
            _inputs(e, "load.out_of_plane_drift"),
        ),
    }  # fmt: skip
    return Switch(editor, views, "ik-pills")
