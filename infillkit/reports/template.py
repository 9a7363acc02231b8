"""Report templates: the shipped notebooks, or a user's own."""

import os

from infillkit.core.errors import input_error
from infillkit.core.types import FilePath
from infillkit.core.us_units import Units
from infillkit.data import shipped
from infillkit.files.text import read_text
from infillkit.inputs.bay import Case
from infillkit.inputs.building import Building


def template_for(case: Case | Building) -> str:
    """The text of the shipped notebook for a bay, or for a building."""
    name = "building" if isinstance(case, Building) else "bay"
    return (shipped("notebooks") / "reports" / f"{name}.ipynb").read_text(encoding="utf-8")


def own_template(path: FilePath, units: Units = Units.SI) -> str:
    """The text of a user's notebook, or of a shipped one by its name, if it takes parameters."""
    import nbformat

    name = os.fspath(path)
    own = shipped("notebooks") / "reports" / f"{name}.ipynb"
    text = read_text(own if name.isalpha() and own.is_file() and not os.path.exists(name) else path)
    try:
        cells = nbformat.reads(text, as_version=4).cells
    except Exception:  # nbformat has no one error for this
        raise input_error("template", name, "is no notebook. Give an .ipynb file.") from None
    code = [cell for cell in cells if cell.cell_type == "code"]
    if not any("parameters" in cell.metadata.get("tags", ()) for cell in code):
        raise input_error(
            "template",
            name,
            "has no cell tagged parameters, so no case would reach it. Add a first cell with "
            "`inputs = {}`, tag it `parameters` in JupyterLab's property inspector, and build the "
            "case below it with `ik.Case.from_dict(inputs)`.",
        )
    if units is Units.US and not any("units" in cell.source for cell in cells):
        raise input_error(
            "template",
            name,
            'does not take units. Add `units = "si"` to its parameters, and give `units=units` to '
            "`ik.report_sections` or `ik.report_section`.",
        )
    return text
