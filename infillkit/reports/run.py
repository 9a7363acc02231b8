"""One report: a template run by papermill, and its HTML and PDF."""

import importlib.util
import logging
import os
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from infillkit.data import VERSION
from infillkit.files.case_file import case_text
from infillkit.files.text import file_stem, write_file
from infillkit.model.building import Building, case_of
from infillkit.model.case import Case
from infillkit.model.document import flatten
from infillkit.model.errors import refusal
from infillkit.reports.blocks import BLOCKS_WANTED
from infillkit.reports.page import notebook_page
from infillkit.reports.template import own_template, template_for
from infillkit.studies.assessment import assess
from infillkit.studies.fit import CurveFit, OpeningFit

if TYPE_CHECKING:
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
    from infillkit.reports.kernel import Pool

    for name in ("papermill", "traitlets"):  # which would log what RunFailed says
        logging.getLogger(name).setLevel(logging.CRITICAL)
    return Pool(**{BLOCKS_WANTED: "1"})


def check_pdf(wanted: bool) -> None:
    if wanted and not importlib.util.find_spec("typst"):
        raise refusal("pdf", None, f"needs typst. Run {sys.executable} -m pip install typst")


def _execute(job: Job, pool: "Pool") -> Any:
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
                km=kernel,
                kernel_name="python3",
                language="python",
                progress_bar=False,
            )
        except papermill.PapermillExecutionError as error:
            # The index counts the cell that papermill has put in, so it is the user's from 1.
            said = f"{error.ename}: {error.evalue}"[:500]
            raise RunFailed(f"The notebook failed in cell {error.cell_index}: {said}") from None
        except RuntimeError:
            why = (
                f"The notebook ran past the time limit, {job.seconds:g} s."
                if late.is_set()
                else "The kernel died."
            )
            raise RunFailed(why) from None
        finally:
            watchdog.cancel()


def render(job: Job, pool: "Pool") -> tuple[dict[str, bytes], Any]:
    """The report's files by their suffix, and the case's result."""
    import nbformat

    from infillkit.reports.pdf import notebook_pdf, take_blocks

    result = assess(
        case_of(flatten(job.parameters["inputs"])), panel=job.parameters.get("panel", False)
    )
    notebook = _execute(job, pool)
    blocks = take_blocks(notebook)
    notebook.metadata.papermill.input_path = None  # which would be the whole template again
    record = {"version": VERSION, "case": case_text(result.case), "warnings": result.warnings}
    notebook.metadata["infillkit"] = record
    files = {
        ".ipynb": nbformat.writes(notebook).encode(),
        ".html": notebook_page(result, notebook).encode(),
    }
    if job.pdf:
        files[".pdf"] = notebook_pdf(result, blocks)
    return files, result


def write_report(
    case: Case | Building,
    out: str | os.PathLike[str],
    *,
    fit: CurveFit | OpeningFit | None = None,
    panel: bool = False,
    pdf: bool = False,
    template: str | os.PathLike[str] | None = None,
) -> Path:
    """Write the executed notebook and its HTML into the folder `out`; return the HTML's path."""
    assess(case, panel=panel)  # bad input is refused before a kernel starts
    check_pdf(pdf)
    parameters: dict[str, Any] = {"inputs": case.to_dict()}
    if panel:
        parameters["panel"] = True
    if fit and isinstance(case, Building):
        raise refusal("points", None, "belong in a bay's report. Leave them out for a building.")
    if fit:
        parameters["points"] = {
            k: v for k, v in fit.to_dict().items() if k in ("angles", "opening_ratios", "k")
        }
    job = Job(parameters, own_template(template) if template else template_for(case), pdf)
    target = Path(out) / f"{file_stem(case.name)}.html"
    for suffix in (".ipynb", ".html", *[".pdf"] * pdf):
        if (path := target.with_suffix(suffix)).exists() and not _is_a_report(path):
            raise refusal(
                "file",
                str(path),
                "is in the way, and is no report. Move it, or choose another folder.",
            )
    pool = new_pool()
    try:
        # In the main thread, papermill would take over Ctrl-C.
        with ThreadPoolExecutor(1) as thread:
            try:
                files, _ = thread.submit(render, job, pool).result()
            finally:
                pool.close()
    except RunFailed as error:
        raise refusal(
            "template", template and os.fspath(template), f"did not finish. {error}"
        ) from None
    for suffix, content in files.items():
        write_file(target.with_suffix(suffix), content)
    return target


def _is_a_report(path: Path) -> bool:
    marks = (b'<meta name="generator" content="infillkit', b'"infillkit": {', b"(infillkit report)")
    return path.is_file() and any(mark in path.read_bytes() for mark in marks)
