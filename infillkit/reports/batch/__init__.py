"""From a schedule of cases to a folder of reports."""

import hashlib
import json
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING

from infillkit.core.errors import InputError, Problem, input_error, raise_if_any
from infillkit.core.text import shown
from infillkit.core.types import FilePath
from infillkit.core.us_units import checked_units
from infillkit.data import VERSION
from infillkit.files.schedule import Scheduled, read_schedule, told
from infillkit.files.text import file_stem
from infillkit.reports.batch import summary
from infillkit.reports.batch.folder import Folder
from infillkit.reports.batch.workers import run_reports
from infillkit.reports.run import TIME_LIMIT, Job, check_pdf, parameters_for, suffixes
from infillkit.reports.template import own_template, template_for

if TYPE_CHECKING:
    import pandas as pd


def _stems(schedule: list[Scheduled]) -> Iterator[str]:
    """A file name for each case. Those with the same name are numbered in their order."""
    taken = {"index", "summary"}
    for item in schedule:
        stem = first = file_stem(item.name)
        number = 1
        while stem in taken:
            number += 1
            stem = f"{first}_{number}"  # no name gives an underscore, so none can clash with this
        taken.add(stem)
        yield stem


def _fingerprint(job: Job) -> str:
    sources = json.dumps([job.parameters, job.template, VERSION], sort_keys=True)
    return hashlib.sha256(sources.encode()).hexdigest()


def _write_each(folder: Folder, files: dict[str, bytes]) -> None:
    """A file that Excel holds open costs no other. Raises InputError after trying them all."""
    problems: list[Problem] = []
    for name, content in files.items():
        try:
            folder.write({name: content})
        except InputError as error:
            problems += error.problems
    raise_if_any(list(dict.fromkeys(problems)))


def batch(
    source: FilePath,
    out: FilePath,
    *,
    base: FilePath | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    template: FilePath | None = None,
    panel: bool = False,
    pdf: bool = False,
    timeout: float = TIME_LIMIT,
    fresh_kernels: bool = False,
    progress: bool = True,
    units: str = "si",
    simulate: bool = False,
    sections: Sequence[str] | str | None = None,
) -> "pd.DataFrame":
    """Write a report for each of many cases, with a summary, and return the summary's table.

    Run again, it redoes only what has changed. A row that fails is marked, and costs no other.

    Args:
        source: A table with a bay to a row, or a folder of case files.
        out: The folder to write to.
        base: A case file that supplies what a row or a file leaves out.
        jobs: How many reports to run at once; by default one for each core, up to 4.
        scheduler: The address of a Dask cluster to run them on. That needs the extra `cluster`.
        template: A notebook of your own, with a cell tagged `parameters`.
        panel: Add each bay's stress field.
        pdf: Write PDFs too.
        timeout: The time allowed for each report, in seconds.
        fresh_kernels: Start a new kernel for each report, which is much slower.
        progress: Show a progress bar and the faults on standard error.
        units: "us" for kip, in and psi in the reports and the summary, whose headers then say so.
        simulate: Add each bay's virtual test.
        sections: "short" for reports of two pages, or the names of the sections that you want.

    >>> ik.save_case(ik.example("three-storey"), "cases/block.toml")
    >>> ik.batch("cases", "out", progress=False)["status"].tolist()
    ['done']
    """
    import pandas as pd
    from tqdm import tqdm

    def say(text: str) -> None:
        if progress:
            tqdm.write(text, file=sys.stderr)

    if (jobs is not None and not 1 <= jobs <= 256) or not 0 < timeout < 1e6:
        cure = "must be positive. Give 1 to 256, and seconds."
        raise input_error("jobs, timeout", f"{jobs}, {timeout}", cure)
    check_pdf(pdf)
    units = checked_units(units)
    own = own_template(template, units) if template else None
    if own and "inputs" not in own:
        say("The template never reads `inputs`, so every report will be the same.")
    schedule = read_schedule(source, base)
    for fault in told([fault for item in schedule for fault in item.faults]):
        say(fault)
    for name, count in Counter(item.name for item in schedule).most_common(10):
        if count > 1:
            say(f"{count} cases are named {shown(name)}. Their files are numbered.")

    rows, todo = [], {}
    with Folder(Path(out)) as folder:
        folder.claim(summary.FILES)
        for index, (item, stem) in enumerate(zip(schedule, _stems(schedule), strict=True)):
            rows.append(summary.Row(item.place, item.name, stem, "\n".join(item.faults)))
            if item.case is None:
                continue
            parameters = parameters_for(item.case, units, sections, panel=panel, simulate=simulate)
            job = Job(parameters, own or template_for(item.case), pdf, timeout, fresh_kernels)
            names = [stem + suffix for suffix in suffixes(pdf)]
            try:
                if (results := folder.finished(names, _fingerprint(job))) is not None:
                    rows[index].finish(results, pdf)
                    continue
                folder.claim(names)
                todo[index] = job
            except InputError as error:
                rows[index].error = f"{item.place}: {error}"
                say(rows[index].error)
        kept = sum(row.done for row in rows)
        outcomes = run_reports(todo, jobs, scheduler)
        quiet = not (progress and todo)
        bar = tqdm(total=kept + len(todo), initial=kept, unit="report", disable=quiet)
        with closing(outcomes), bar:
            for index, outcome in outcomes:
                row = rows[index]
                try:
                    if outcome.error:
                        raise input_error("report", None, outcome.error)
                    files = {row.stem + suffix: it for suffix, it in outcome.files.items()}
                    folder.write(files, _fingerprint(todo[index]), outcome.results)
                    row.finish(outcome.results, pdf)
                except InputError as error:
                    row.error = f"{row.place}: {outcome.error or error}"
                    say(row.error)
                bar.update()
        failed = (row.stem for row in rows if not row.done)
        folder.retire(stem + suffix for stem in failed for suffix in suffixes(pdf=True))
        _write_each(folder, summary.files(rows, units))
    done = sum(row.done for row in rows)
    unsafe = sum(bool(row.results.get("failed_checks")) for row in rows)
    say(
        f"{done} of {len(rows)} reports are done ({kept} from before), {unsafe} of them with a "
        f"check that is not met. See {Path(out) / 'index.html'}"
    )
    header, cells = summary.table(rows, units)
    return pd.DataFrame(cells, columns=header)
