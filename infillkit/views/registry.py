"""The methods' views, in the order of the report. This is where a view is registered."""

from infillkit.studies.assessment import METHODS
from infillkit.views.bare_frame.view import BARE_FRAME_VIEW
from infillkit.views.best_estimate.view import STRENGTH_VIEW
from infillkit.views.column.view import COLUMN_VIEW
from infillkit.views.column_shear.view import COLUMN_SHEAR_VIEW
from infillkit.views.load_angle.view import BIAXIAL_VIEW
from infillkit.views.mechanisms.view import MECHANISMS_VIEW
from infillkit.views.out_of_plane.view import OUT_OF_PLANE_VIEW
from infillkit.views.pushover.view import PUSHOVER_VIEW
from infillkit.views.short_column.view import SHORT_COLUMN_VIEW
from infillkit.views.simulation.view import SIMULATION_VIEW
from infillkit.views.stress_field.view import STRESS_FIELD_VIEW
from infillkit.views.strut.view import STRUT_VIEW
from infillkit.views.view import AnyView

_VIEWS: list[AnyView] = [
    STRENGTH_VIEW,
    COLUMN_VIEW,
    BARE_FRAME_VIEW,
    BIAXIAL_VIEW,
    MECHANISMS_VIEW,
    STRUT_VIEW,
    PUSHOVER_VIEW,
    COLUMN_SHEAR_VIEW,
    SHORT_COLUMN_VIEW,
    OUT_OF_PLANE_VIEW,
    STRESS_FIELD_VIEW,
    SIMULATION_VIEW,
]
VIEWS = {view.method.key: view for view in _VIEWS}
assert VIEWS.keys() == METHODS.keys(), "Register each method in Assessment, and its view here."
