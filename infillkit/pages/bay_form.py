"""The form of a bay."""

from functools import partial

import ipywidgets as w

from infillkit.inputs.bay import FIELDS
from infillkit.inputs.keys import keys_under
from infillkit.pages.editor import BayEditor
from infillkit.pages.form import folded_group

_GROUPS = {
    "Geometry": ("frame", "column", "beam"),
    "Materials": ("concrete", "steel", "infill"),
    "Opening": ("opening", "openings"),
    "Load": ("load",),
    "Site": ("seismic",),
    "Analysis": ("analysis",),
    "Name and project": ("name", "project"),
}


def applies(editor: BayEditor, key: str) -> bool:
    """Whether the form shows a key's row, for the wall, the opening and the site as they stand."""
    if any(problem.key == key for problem in editor.problems):
        return True
    table = key.partition(".")[0]
    if editor.choice("infill.material") == "none" and table in ("infill", "opening", "openings"):
        return key == "infill.material"
    if table == "seismic" and not any(given.startswith("seismic.") for given in editor.entries):
        return key == "seismic.ground_acceleration"
    if table == "opening" and key != "opening.kind":
        kind = editor.choice("opening.kind")
        return kind != "none" and (kind, key) != ("door", "opening.sill")
    return True


def bay_form(editor: BayEditor) -> list[w.Widget]:
    """A group of rows for each part of a bay."""
    return [
        folded_group(editor, title, keys_under(FIELDS, *tables), partial(applies, editor)).widget
        for title, tables in _GROUPS.items()
    ]
