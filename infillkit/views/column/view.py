"""The column's section has no pictures. Its steps are in the bare frame's section of the report."""

from infillkit.methods.column.assess import COLUMN
from infillkit.views.view import Listed, View

COLUMN_VIEW = View(COLUMN, listed=[Listed("moment_capacity")])
