import io
import re
import subprocess
import sys
from datetime import date

import nbformat
import pypdf
import pytest

import infillkit as ik
from infillkit.data import example_files, shipped
from infillkit.reports.page import notebook_parts, page, result_page
from infillkit.reports.pdf import notebook_pdf, section_blocks, take_blocks
from infillkit.reports.sections import whole_report

NAME = "<script>x</script> {a} \"$b$\" '''; ../../é"


def words(page):
    return re.sub(r"<[^>]*>", " ", re.sub(r"<style>.*?</style>", "", page, flags=re.S)).split()


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    case = ik.example().replace({"name": NAME})
    return case, ik.write_report(case, tmp_path_factory.mktemp("out") / "{new}")


@pytest.mark.slow
def test_the_report_is_one_offline_file_without_code(report):
    _, path = report
    page = path.read_text(encoding="utf-8")
    assert sorted(file.suffix for file in path.parent.iterdir()) == [".html", ".ipynb"]
    assert not re.search(r"""(src|href)=["'](?!data:|#)""", page)
    assert "import infillkit" not in page and "<script>x" not in page
    assert "&lt;script&gt;x&lt;/script&gt; {a}" in page


@pytest.mark.slow
def test_it_holds_the_steps_the_assumptions_and_the_warnings(report):
    case, path = report
    page, result = path.read_text(encoding="utf-8"), ik.assess(case)
    assert "= 1.29 + 0.071 × 0.13462 × (1 − exp(−0.05 × 45 × (0.13462 − 1)))" in page
    assert f"= {result.mechanisms.capacity:.1f} kN" in page
    order = [
        "<h2>Assumed inputs",
        "Clear length",
        "Eq. 2-17",
        "<h2>Best estimate",
        "<h2>Conclusion",
        "<h2>Warnings",
    ]
    assert sorted(order, key=page.index) == order


@pytest.mark.slow
def test_the_dashboard_writes_the_same_report(report):
    case, path = report
    assert words(result_page(ik.assess(case))) == words(path.read_text(encoding="utf-8"))


@pytest.mark.slow
def test_the_template_runs_under_plain_papermill(tmp_path):
    template, out = shipped("notebooks") / "reports" / "bay.ipynb", tmp_path / "out.ipynb"
    inputs = ["-p", "case_file", example_files()["osijek-bare"], "-y", "inputs: {load.angle: 90}"]
    subprocess.run([sys.executable, "-m", "papermill", template, out, *inputs], check=True)
    page = "".join(notebook_parts(nbformat.read(out, as_version=4)))
    assert "k = 0.785" in page and "the bay has no infill" in page


def pdf_pages(result, sections=None):
    blocks = [block for it in whole_report(result, sections) for block in section_blocks(it)]
    return [
        it.extract_text() for it in pypdf.PdfReader(io.BytesIO(notebook_pdf(result, blocks))).pages
    ]


@pytest.mark.slow
def test_the_first_page_stands_alone():
    project = {"title": "#panic() <b>School", "number": "0042", "author": "Prepared Here"}
    result = ik.assess(ik.example("full-size").replace({"project": project}))
    first, second, *_ = pdf_pages(result)
    wanted = [
        *project.values(),
        "Signature",
        date.today().isoformat(),
        "Verdict",
        "about 450 kN",
        "Out of plane",
    ]
    assert [it for it in wanted if it not in first] == [] and "Contents" in second
    page = result_page(result)
    assert "&lt;b&gt;School" in page and "doi:10.1016/j.prostr.2023.01.065" in page
    assert all(f'id="{it}"' in page for it in re.findall(r'href="#([^"]+)"', page))
    assert len(page.encode()) < 1.2e6


@pytest.mark.parametrize("name", ["osijek-centric-door", "polystyrene", "old-6-storey"])
def test_the_short_form_has_two_pages(name):
    pages = pdf_pages(ik.assess(ik.example(name)), "short")
    assert len(pages) <= 2 and "Assumed:" in "".join(pages) and "Warnings" in "".join(pages)


def test_a_templates_own_heading_does_not_stand_in_for_the_warnings():
    result = ik.assess(ik.example("polystyrene"))
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_markdown_cell("## Warnings")])
    assert page(result, notebook_parts(notebook)).count("<li>") == len(result.warnings) > 0
    pdf = pypdf.PdfReader(io.BytesIO(notebook_pdf(result, take_blocks(notebook))))
    assert " ".join(result.warnings[0].split()[:4]) in pdf.pages[0].extract_text()
    # The standard report lists them itself, and they are not added again.
    assert result_page(result, sections="short").count("<h2>Warnings") == 1


def test_a_choice_of_sections_keeps_the_first_page_and_the_warnings():
    result = ik.assess(ik.example())
    assert [it.title for it in ik.report_sections(result, sections="strut, checks")] == [
        "",
        "The checks",
        "The equivalent strut",
    ]
    assert "<h2>Warnings" in result_page(result, sections=["strut"])
    with pytest.raises(ik.InputError, match="Choose from summary"):
        ik.report_sections(result, sections=["struts"])
