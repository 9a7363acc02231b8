"""One report: the template run by papermill, and its HTML."""

import os
from pathlib import Path
from typing import Any

from infillkit.data import shipped
from infillkit.files.text import file_stem, write_text
from infillkit.model.building import Building
from infillkit.model.case import Case
from infillkit.model.errors import refusal
from infillkit.reports.page import notebook_page
from infillkit.studies.assessment import assess
from infillkit.studies.fit import CurveFit, OpeningFit


def write_report(
    case: Case | Building, out: str | os.PathLike[str], *, fit: CurveFit | OpeningFit | None = None
) -> Path:
    """Write the executed notebook and its HTML into the folder `out`; return the HTML's path."""
    import nbformat
    import papermill

    from infillkit.reports.kernel import kernel

    assess(case)  # bad input is refused before a kernel starts
    # The names of parameters become code, so a user's keys travel inside these two mappings.
    parameters: dict[str, Any] = {
        "inputs": case.to_dict(),
    }
    template = "building.ipynb" if isinstance(case, Building) else "bay.ipynb"
    if fit and isinstance(case, Building):
        raise refusal("points", None, "belong in a bay's report. Leave them out for a building.")
    if fit:
        parameters["points"] = _points(fit)
    with kernel() as manager:
        notebook = papermill.execute_notebook(
            nbformat.read(shipped("notebooks") / "reports" / template, as_version=4),
            None,
            parameters,
            progress_bar=False,
            km=manager,
        )
    notebook.metadata.papermill.input_path = template
    target = Path(out) / f"{file_stem(case.name)}.html"
    write_text(target.with_suffix(".ipynb"), nbformat.writes(notebook))
    write_text(target, notebook_page(case.name, notebook))
    return target


def _points(fit: CurveFit | OpeningFit | None) -> dict[str, Any]:
    fields = fit.to_dict() if fit else {}
    return {name: fields[name] for name in ("angles", "opening_ratios", "k") if name in fields}
