"""One report: a template run by papermill, and its HTML and PDF."""

import importlib.util
import logging
import os
import sys
import threading
from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from infillkit.core.errors import input_error
from infillkit.core.types import FilePath
from infillkit.core.us_units import Units, checked_units, shown_in
from infillkit.data import VERSION
from infillkit.files.case_file import case_text
from infillkit.files.text import file_stem, write_file
from infillkit.inputs.bay import Case
from infillkit.inputs.building import Building, case_of
from infillkit.inputs.keys import flatten
from infillkit.render.blocks import BLOCKS_WANTED
from infillkit.reports.earlier import check_way, set_aside
from infillkit.reports.page import notebook_parts, page
from infillkit.reports.sections import chosen_sections
from infillkit.reports.template import own_template, template_for
from infillkit.studies.assessment import AnyAssessment, assess
from infillkit.studies.fit import AnyFit

if TYPE_CHECKING:
    from nbformat import NotebookNode

    from infillkit.reports.kernel import Pool

TIME_LIMIT = 300.0  # seconds for one report


class Job(NamedTuple):
    """All that a report needs, so that it can travel to another machine."""

    # The names of parameters become code, so a user's keys travel inside the mapping "inputs".
    parameters: dict[str, Any]
    template: str
    pdf: bool = False
    seconds: float = TIME_LIMIT
    fresh: bool = False  # a new kernel, for it alone


class RunFailed(Exception):
    """The notebook failed, ran too long, or lost its kernel."""


def new_pool() -> "Pool":
    """A pool of warm kernels for reports."""
    from infillkit.reports.kernel import Pool

    for name in ("papermill", "traitlets"):  # which would log what RunFailed says
        logging.getLogger(name).setLevel(logging.CRITICAL)
    return Pool(**{BLOCKS_WANTED: "1"})


def check_pdf(wanted: bool) -> None:
    """Raise InputError if a PDF is wanted and typst is not installed."""
    if wanted and not importlib.util.find_spec("typst"):
        raise input_error("pdf", None, f"needs typst. Run {sys.executable} -m pip install typst")


def parameters_for(
    case: Case | Building,
    units: Units,
    sections: Iterable[str] | str | None = None,
    **switches: bool,
) -> dict[str, object]:
    """What a template is given. Unused options are left out, for a template may lack them."""
    parameters: dict[str, object] = {"inputs": case.to_dict()}
    parameters |= {name: True for name, on in switches.items() if on}
    if sections:
        parameters["sections"] = sections if isinstance(sections, str) else ",".join(sections)
    if units is Units.US:
        parameters["units"] = units.value
    return parameters


def suffixes(pdf: bool) -> list[str]:
    """Those of a report's files."""
    return [".ipynb", ".html", ".pdf"] if pdf else [".ipynb", ".html"]


def _execute(job: Job, pool: "Pool") -> "NotebookNode":
    import nbformat
    import papermill

    template, late = nbformat.reads(job.template, as_version=4), threading.Event()
    with pool.kernel(reuse=not job.fresh) as kernel:

        def give_up() -> None:
            late.set()
            kernel.kill()

        watchdog = threading.Timer(job.seconds, give_up)
        watchdog.start()
        try:
            return papermill.execute_notebook(
                template,
                None,
                job.parameters,
                kernel_name="python3",
                language="python",
                km=kernel,
                progress_bar=False,
            )
        except papermill.PapermillExecutionError as error:
            # The index counts the cell that papermill has put in, so it is the user's from 1.
            said = f"{error.ename}: {error.evalue}"[:500]
            raise RunFailed(f"The notebook failed in cell {error.cell_index}: {said}") from None
        except RuntimeError:
            too_long = f"The notebook ran past the time limit, {job.seconds:g} s."
            raise RunFailed(too_long if late.is_set() else "The kernel died.") from None
        finally:
            watchdog.cancel()


def run_job(job: Job, pool: "Pool") -> tuple[dict[str, bytes], AnyAssessment]:
    """The report's files by their suffix, and the case's result."""
    import nbformat

    from infillkit.reports.pdf import notebook_pdf, take_blocks

    switches = {name: job.parameters.get(name, False) for name in ("panel", "simulate")}
    result = assess(case_of(flatten(job.parameters["inputs"])), **switches)
    warnings = result.warnings  # first, so that a solver is compiled here and not in the notebook
    notebook = _execute(job, pool)
    blocks = take_blocks(notebook)
    notebook.metadata.papermill.input_path = None  # which would be the whole template again
    record = {"version": VERSION, "case": case_text(result.case), "warnings": warnings}
    notebook.metadata["infillkit"] = record
    files = {".ipynb": nbformat.writes(notebook).encode()}
    with shown_in(job.parameters.get("units", Units.SI)):
        files[".html"] = page(result, notebook_parts(notebook)).encode()
        if job.pdf:
            files[".pdf"] = notebook_pdf(result, blocks)
    return files, result


def write_report(
    case: Case | Building,
    out: FilePath,
    *,
    fit: AnyFit | None = None,
    panel: bool = False,
    pdf: bool = False,
    template: FilePath | None = None,
    units: str = "si",
    simulate: bool = False,
    sections: Sequence[str] | str | None = None,
) -> Path:
    """Write a case's executed notebook and its HTML, and return the path of the HTML.

    A different or an edited report of the same name is kept, as `NAME_earlier-1`.

    Args:
        case: A bay or a building. The files are named after it.
        out: The folder to write to.
        fit: A result of `fit_curve` or `fit_opening`, to add as a section.
        panel: Add a bay's stress field.
        pdf: Write a PDF too.
        template: A notebook of your own, with a cell tagged `parameters`.
        units: "us" for kip, in and psi.
        simulate: Add a bay's virtual test.
        sections: "short" for the report of two pages, or the names of those that you want.

    >>> ik.write_report(ik.example("three-storey").replace({"name": "Block A"}), "out").name
    'block-a.html'
    """
    # Bad input is refused before a kernel starts.
    chosen_sections(assess(case, panel=panel, simulate=simulate), sections)
    check_pdf(pdf)
    units = checked_units(units)
    parameters = parameters_for(case, units, sections, panel=panel, simulate=simulate)
    if fit and isinstance(case, Building):
        cure = "belong in a bay's report. Leave them out for a building."
        raise input_error("points", None, cure)
    if fit:
        points = ("angles", "opening_ratios", "k")
        parameters["points"] = {key: it for key, it in fit.to_dict().items() if key in points}
    job = Job(parameters, own_template(template, units) if template else template_for(case), pdf)
    target = Path(out) / f"{file_stem(case.name)}.html"
    check_way([target.with_suffix(suffix) for suffix in suffixes(pdf)])
    try:
        # In the main thread, papermill would take over Ctrl-C. The pool closes first,
        # so that Ctrl-C does not wait for the notebook.
        with ThreadPoolExecutor(1) as thread, closing(new_pool()) as pool:
            files, _ = thread.submit(run_job, job, pool).result()
    except RunFailed as error:
        cure = f"did not finish. {error}"
        raise input_error("template", template and os.fspath(template), cure) from None
    set_aside(target, files[".ipynb"])
    for suffix, content in files.items():
        write_file(target.with_suffix(suffix), content)
    return target
