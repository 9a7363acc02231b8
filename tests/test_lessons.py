"""Every lesson runs, and its text agrees with its numbers.

A number in a lesson's text is followed by a comment that computes it: `140 kN<!-- expression -->`.
"""

import re
from contextlib import closing

import nbformat
import papermill
import pytest
from support.needs import ROOT

from infillkit.reports.kernel import Kernel

LESSONS = sorted((ROOT / "notebooks").glob("[0-9]*.ipynb"))
CLAIM = re.compile(r"(\d+(?:\.(\d+))?)[^\d<]{0,12}<!-- (.*?) -->")


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)
@pytest.mark.slow
def test_lesson(path, tmp_path):
    notebook = nbformat.read(path, as_version=4)
    text = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    claims = CLAIM.findall(text)
    assert len(claims) == text.count("<!--")
    checks = [
        f"assert abs(({code}) - {said}) <= {0.5001 * 10 ** -len(decimals)}, ({said}, {code})"
        for said, decimals, code in claims
    ]
    notebook.cells += [nbformat.v4.new_code_cell(check) for check in checks]
    with closing(Kernel(tmp_path)) as manager:
        done = papermill.execute_notebook(
            notebook, None, km=manager, progress_bar=False, execution_timeout=180
        )
    outputs = [output for cell in done.cells for output in cell.get("outputs", ())]
    assert outputs
    assert not [output.text for output in outputs if output.get("name") == "stderr"]
