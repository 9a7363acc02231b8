"""What was written against a release keeps working. The notebooks here are never edited."""

from contextlib import closing
from pathlib import Path

import papermill
import pytest
from support.surface import surface

import infillkit as ik
from infillkit.reports.kernel import Kernel

HERE = Path(__file__).parent


@pytest.mark.slow
def test_every_released_function_argument_flag_and_result_name_exists():
    released = (HERE / "surface.txt").read_text(encoding="utf-8").splitlines()
    assert len(released) > 500
    assert not set(released) - set(surface())


@pytest.mark.slow
@pytest.mark.parametrize(("template", "name"), [("bay", "full-size"), ("building", "three-storey")])
def test_a_released_report_template_gives_its_sections(template, name, tmp_path):
    notebook = HERE / "notebooks" / f"{template}.ipynb"
    page = ik.write_report(ik.example(name), tmp_path, template=notebook).read_text("utf-8")
    assert page.count("<h2>") >= 7 and "<h2>Out of plane</h2>" in page


@pytest.mark.slow
def test_a_released_lesson_runs(tmp_path):
    with closing(Kernel(tmp_path)) as kernel:
        done = papermill.execute_notebook(
            HERE / "notebooks" / "06-pushover.ipynb", None, km=kernel, progress_bar=False
        )
    outputs = [output for cell in done.cells for output in cell.get("outputs", ())]
    assert any("Wall cracks" in output.get("text", "") for output in outputs)
