"""The form of a bay."""

from functools import partial
from typing import Any

from infillkit.model.case import FIELDS
from infillkit.widgets.editor import BayEditor
from infillkit.widgets.form import folded_group

_GROUPS = {
    "Geometry": ("frame", "column", "beam"),
    "Materials": ("concrete", "steel", "infill"),
    "Opening": ("opening",),
    "Load": ("load",),
    "Site": ("seismic",),
    "Name and analysis": ("name", "analysis"),
}


def applies(editor: BayEditor, key: str) -> bool:
    if any(problem.key == key for problem in editor.problems):
        return True
    table = key.partition(".")[0]
    if editor.choice("infill.material") == "none" and table in ("infill", "opening"):
        return key == "infill.material"
    if table == "seismic" and not any(given.startswith("seismic.") for given in editor.entries):
        return key == "seismic.ground_acceleration"
    if table == "opening" and key != "opening.kind":
        kind = editor.choice("opening.kind")
        return kind != "none" and (kind, key) != ("door", "opening.sill")
    return True


def bay_form(editor: BayEditor) -> list[Any]:
    return [
        folded_group(
            editor,
            title,
            [key for key in FIELDS if key.partition(".")[0] in tables],
            applies=partial(applies, editor),
        ).widget
        for title, tables in _GROUPS.items()
    ]
