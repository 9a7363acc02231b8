import re
import subprocess
import sys

import nbformat
import pytest

import infillkit as ik
from infillkit.data import example_files, shipped
from infillkit.reports.page import notebook_page, result_page

NAME = "<script>x</script> {a} \"$b$\" '''; ../../é"


def words(page):
    return re.sub(r"<[^>]*>", " ", re.sub(r"<style>.*?</style>", "", page, flags=re.S)).split()


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    case = ik.example().replace({"name": NAME})
    return case, ik.write_report(case, tmp_path_factory.mktemp("out") / "{new}")


def test_the_report_is_one_offline_file_without_code(report):
    _, path = report
    page = path.read_text(encoding="utf-8")
    assert sorted(file.suffix for file in path.parent.iterdir()) == [".html", ".ipynb"]
    assert not re.search(r"""(src|href)=["'](?!data:|#)""", page)
    assert "import infillkit" not in page and "<script>x" not in page
    assert "&lt;script&gt;x&lt;/script&gt; {a}" in page


def test_it_holds_the_steps_the_assumptions_and_the_warnings(report):
    case, path = report
    page, result = path.read_text(encoding="utf-8"), ik.assess(case)
    assert "= 1.29 + 0.071 × 0.13462 × (1 − exp(−0.05 × 45 × (0.13462 − 1)))" in page
    assert f"= {result.mechanisms.capacity:.1f} kN" in page
    assert page.index("Eq. 2-17") < page.index("Assumed inputs") < page.index("<h2>Warnings")


def test_the_dashboard_writes_the_same_report(report):
    case, path = report
    assert words(result_page(ik.assess(case))) == words(path.read_text(encoding="utf-8"))


@pytest.mark.slow
def test_the_template_runs_under_plain_papermill(tmp_path):
    template, out = shipped("notebooks") / "reports" / "bay.ipynb", tmp_path / "out.ipynb"
    inputs = ["-p", "case_file", example_files()["osijek-bare"], "-y", "inputs: {load.angle: 90}"]
    subprocess.run([sys.executable, "-m", "papermill", template, out, *inputs], check=True)
    page = notebook_page(ik.assess(ik.example()), nbformat.read(out, as_version=4))
    assert "k = 0.785" in page and "the bay has no infill" in page
