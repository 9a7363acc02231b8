"""The manual as a site, with the lessons and their outputs."""

import re
import shutil
import tempfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import nbformat
import papermill

from infillkit.reports.kernel import Kernel

_LIVE = re.compile(r"ik\.(panel|dashboard|exercises)\(|interact\(")
_NOTE = "*This cell has sliders or boxes. Open the lesson with `infillkit lab` to use them.*"


def _with_outputs(source, target):
    lesson = nbformat.read(source, as_version=4)
    with tempfile.TemporaryDirectory() as folder, closing(Kernel(folder)) as kernel:
        done = papermill.execute_notebook(lesson, None, km=kernel, progress_bar=False)
    cells = []
    for cell in done.cells:
        cells.append(cell)
        if cell.cell_type == "code" and _LIVE.search(cell.source):
            cell.outputs = []
            cells.append(nbformat.v4.new_markdown_cell(_NOTE))
    done.cells = cells
    done.metadata.pop("widgets", None)
    nbformat.write(done, target / source.name)


def build(root):
    """Into build/manual. Returns Sphinx's exit status; a warning is an error."""
    from sphinx.cmd.build import build_main

    lessons = root / "docs" / "lessons"
    shutil.rmtree(lessons, ignore_errors=True)
    shutil.copytree(root / "notebooks" / "figures", lessons / "figures")
    with ThreadPoolExecutor(2) as threads:
        list(
            threads.map(
                lambda it: _with_outputs(it, lessons), sorted(root.glob("notebooks/[0-9]*.ipynb"))
            )
        )
    return build_main(
        ["-W", "--keep-going", "-q", str(root / "docs"), str(root / "build" / "manual")]
    )
