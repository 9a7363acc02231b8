import csv
import re
import signal
import subprocess

import openpyxl
import psutil
import pytest
from support.batches import BASE, command, write_table, write_template
from support.needs import extra
from support.web import wait_for

import infillkit as ik
from infillkit.core.result import lookup
from infillkit.core.us_units import Units
from infillkit.data import example_files
from infillkit.reports.batch import summary


def quick(folder, **options):
    template = folder / "own.ipynb"
    template.exists() or write_template(template)
    return ik.batch(
        folder / "bays.csv",
        folder / "out",
        base=BASE,
        template=template,
        **{"jobs": 1, "progress": False} | options,
    )


def stamps(folder):
    return {path.name: path.stat().st_mtime_ns for path in (folder / "out").glob("*.ipynb")}


@pytest.mark.slow
def test_real_reports_equal_assess_and_names_stay_text(tmp_path, run):
    extra("typst", "pdf")
    from pypdf import PdfReader

    names = ["=1+1 <b>{a} #let $x$ Ж", "../index"]
    write_table(tmp_path / "bays.csv", [*names, "@bad"], [2000, 2500, 2])
    done = run(*command(tmp_path, "--pdf", "--jobs", 1)[3:])
    out = tmp_path / "out"
    assert done.exit_code == 1 and done.stderr.startswith('Row 4: frame.span = "2"')
    with open(out / "summary.csv", encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    assert [row["name"] for row in rows] == ["'" + names[0], names[1], "'@bad"]
    for row, name, span in zip(rows, names, (2000, 2500), strict=False):
        case = ik.example().replace({"name": name, "frame.span": span})
        result, page = ik.assess(case), (out / row["report"]).read_text(encoding="utf-8")
        for key in ("strength.best_estimate", "biaxial.capacity", "pushover.peak"):
            assert float(row[key]) == pytest.approx(lookup(result, key))
            assert f"{lookup(result, key):.4g} kN" in page
        assert (
            ik.load_case(out / row["report"])
            == case
            == ik.load_case((out / row["report"]).with_suffix(".ipynb"))
        )
    pdf = PdfReader((out / rows[0]["report"]).with_suffix(".pdf"))
    assert names[0] in " ".join(pdf.pages[0].extract_text().split())
    assert (
        round(pdf.pages[0].mediabox.width) == 595
        and b"span = 2000" in pdf.attachments["case.toml"][0]
    )
    cell = openpyxl.load_workbook(out / "summary.xlsx").active["A2"]
    assert (cell.value, cell.data_type) == (names[0], "s")
    index = (out / "index.html").read_text(encoding="utf-8")
    assert index.index("@bad") < index.index("&lt;b&gt;") and 'href="index_2.html"' in index
    assert {path.name for path in tmp_path.iterdir()} == {"bays.csv", "out"}


@pytest.mark.slow
def test_each_kind_of_failure_costs_one_row_and_no_state_passes(tmp_path):
    write_table(tmp_path / "bays.csv", ["same", "same", "raises", "dies", "hangs", "東京"])
    table = quick(tmp_path, timeout=8)
    assert list(table["report"]) == ["same.html", "same_2.html", "", "", "", "東京.html"]
    for error, words in zip(
        table["error"][2:], ("ValueError: as asked", "kernel died", "time limit"), strict=False
    ):
        assert words in error
    said = [
        re.search(
            r"traces=(\d) kernel=(\d+)", (tmp_path / "out" / name).read_text(encoding="utf-8")
        )
        for name in table["report"][:2]
    ]
    assert said[0][2] == said[1][2] and said[1][1] == "0"
    assert not psutil.pid_exists(int(said[0][2]))


@pytest.mark.slow
def test_only_what_changed_is_redone_and_nothing_foreign_is_overwritten(tmp_path, monkeypatch):
    write_table(tmp_path / "bays.csv", ["a", "b", "mine"])
    (tmp_path / "out").mkdir()
    (tmp_path / "out" / "mine.html").write_text("mine")
    assert "is in the way" in quick(tmp_path)["error"][2]
    first = stamps(tmp_path)
    write_table(tmp_path / "bays.csv", ["a", "b"], [2000, 3000])
    quick(tmp_path)
    second = stamps(tmp_path)
    assert (second["a.ipynb"] == first["a.ipynb"], second["b.ipynb"] == first["b.ipynb"]) == (
        True,
        False,
    )
    write_template(tmp_path / "own.ipynb", "print(inputs)")
    quick(tmp_path)
    third = stamps(tmp_path)
    monkeypatch.setattr("infillkit.reports.batch.VERSION", "99")
    write_table(tmp_path / "bays.csv", ["a", "b"], [2000, 3])
    quick(tmp_path)
    assert len({second["a.ipynb"], third["a.ipynb"], stamps(tmp_path)["a.ipynb"]}) == 3
    assert (
        "b.ipynb" not in stamps(tmp_path) and (tmp_path / "out" / "mine.html").read_text() == "mine"
    )
    (tmp_path / "out" / "summary.csv").write_text("edited")
    with pytest.raises(ik.InputError, match="in the way"):
        quick(tmp_path)
    with pytest.raises(ik.InputError, match="in the way"):
        ik.write_report(ik.example().replace({"name": "mine"}), tmp_path / "out")


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL], ids=["ctrl-c", "kill"])
@pytest.mark.slow
def test_a_stopped_run_leaves_no_kernel_and_goes_on(tmp_path, how):
    write_table(tmp_path / "bays.csv", ["slow"] * 6)
    words = command(tmp_path, "--template", write_template(tmp_path / "own.ipynb"), "--jobs", 1)
    # A background shell would have the child ignore Ctrl-C.
    process = subprocess.Popen(
        words,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    wait_for((tmp_path / "out" / "slow_2.html").exists)
    kernels, before = psutil.Process(process.pid).children(), stamps(tmp_path)
    process.send_signal(how)
    assert b"Traceback" not in process.communicate(timeout=30)[1]
    wait_for(lambda: all(not it.is_running() or it.status() == "zombie" for it in kernels), 20)
    assert kernels and len(stamps(tmp_path)) < 6
    assert list(quick(tmp_path)["status"]) == ["done"] * 6
    assert before.items() <= stamps(tmp_path).items()


def test_a_name_that_bays_and_buildings_share_is_one_column():
    rows = [summary.Row(str(number), "case", "case", "") for number in (1, 2)]
    for row, name in zip(rows, ("osijek-solid", "old-3-storey"), strict=True):
        row.finish(summary.results_of(ik.assess(ik.example(name))), pdf=False)
    header, cells = summary.table(rows, Units.SI)
    assert len(set(header)) == len(header)
    assert all(row[header.index("pushover.peak")] > 0 for row in cells)


def test_a_template_without_parameters_is_refused(tmp_path, run):
    write_table(tmp_path / "bays.csv", ["a"])
    refused = run(
        *command(tmp_path, "--template", write_template(tmp_path / "own.ipynb", tags=()))[3:]
    )
    assert refused.exit_code == 2 and "tag it `parameters`" in refused.stderr


@pytest.mark.slow
def test_a_folder_of_buildings(tmp_path):
    building = ik.load_case(example_files()["three-storey"])
    ik.save_case(building.replace({"storeys[0].infills": "none"}), tmp_path / "in" / "soft.toml")
    (tmp_path / "in" / "broken.toml").write_text("[building")
    table = ik.batch(tmp_path / "in", tmp_path / "out", progress=False)
    assert list(table["status"]) == ["failed", "done"]
    assert table["failed_checks"][1].startswith("storey 1: soft")


@pytest.mark.slow
def test_likely_slips_are_remarked_on(tmp_path, capsys):
    rows = ["thin,25,,", "pulled,,-20,", "pulled,,,none"]
    header = "name,infill.thickness,load.column_axial,infill.material"
    (tmp_path / "bays.csv").write_text("\n".join([header, *rows]))
    template = tmp_path / "own.ipynb"
    write_template(template)
    base = example_files()["osijek-solid"]
    table = ik.batch(tmp_path / "bays.csv", tmp_path / "out", base=base, template=template, jobs=1)
    assert "h/t = 52" in table["remarks"][0]  # 1300 / 25
    assert "tension" in table["remarks"][1] and table["remarks"][2] == "no wall"
    assert '2 cases are named "pulled"' in capsys.readouterr().err
