"""Other reports, a full disk, an open workbook and packages in unusual places."""

import errno
import json
import sys
from pathlib import Path

import pytest

import infillkit as ik
from infillkit.files.text import Remark
from infillkit.reports import reset
from infillkit.reports.batch.folder import JOURNAL, Folder
from infillkit.reports.earlier import set_aside


def notebook(*sources):
    return json.dumps(
        {"cells": [{"source": [it]} for it in sources], "metadata": {"infillkit": {}}}
    ).encode()


def test_only_the_same_unedited_report_is_replaced(tmp_path):
    (tmp_path / "a.ipynb").write_bytes(notebook("case 1"))
    set_aside(tmp_path / "a.html", notebook("case 1"))
    assert [it.name for it in tmp_path.iterdir()] == ["a.ipynb"]
    for number, earlier in enumerate([notebook("case 1", "my own cell"), notebook("case 2")], 1):
        (tmp_path / "a.ipynb").write_bytes(earlier)
        with pytest.warns(Remark, match=f"a_earlier-{number}"):
            set_aside(tmp_path / "a.html", notebook("case 1"))
        assert (tmp_path / f"a_earlier-{number}.ipynb").read_bytes() == earlier


@pytest.mark.slow
def test_another_cases_report_is_kept(tmp_path):
    first = ik.example("three-storey")
    second = first.replace({"storeys[0].mass": 70})
    pages = [ik.write_report(it, tmp_path) for it in (first, second)]
    (kept,) = tmp_path.glob("*_earlier-1.html")
    assert (ik.load_case(kept), ik.load_case(pages[1])) == (first, second)


@pytest.fixture
def bad_rows(tmp_path):
    """A batch that starts no kernel, and writes only its summary."""
    (tmp_path / "bays.csv").write_text("name,frame.span\na,4000\n")
    return "batch", tmp_path / "bays.csv", "--out", tmp_path / "out"


def test_a_workbook_that_excel_holds_costs_no_other_file(run, bad_rows, tmp_path, monkeypatch):
    assert run(*bad_rows).exit_code == 1
    (tmp_path / "out" / "index.html").unlink()
    replace = Path.replace

    def unless_open(draft, target):
        if target.name == "summary.xlsx":
            raise PermissionError(errno.EACCES, "Permission denied")
        return replace(draft, target)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", unless_open)
        found = run(*bad_rows)
    assert found.exit_code == 2 and "summary.xlsx" in found.stderr and "close it" in found.stderr
    assert (tmp_path / "out" / "index.html").exists()
    assert run(*bad_rows).exit_code == 1


def test_a_full_disk_gets_a_message(tmp_path):
    class Full:
        def write(self, content):
            raise OSError(errno.ENOSPC, "No space left on device")

    with Folder(tmp_path) as folder:
        journal, folder._journal = folder._journal, Full()
        with pytest.raises(ik.InputError, match="Make room on the disk"):
            folder.write({"a.html": b""})
        folder._journal = journal
    assert [it.name for it in tmp_path.iterdir()] == [JOURNAL]


def test_installed_packages_are_told_from_a_users_helpers(tmp_path, monkeypatch):
    (tmp_path / "site" / "thing-1.0.dist-info").mkdir(parents=True)
    (tmp_path / "helpers").mkdir()
    monkeypatch.setattr(sys, "path", [str(tmp_path / "site"), str(tmp_path / "helpers")])
    libraries = reset._libraries()
    assert str(tmp_path / "site") in libraries and str(tmp_path / "helpers") not in libraries
