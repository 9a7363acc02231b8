"""The commands work outside the checkout, from a wheel and from a git URL."""

import os
import shutil
import subprocess
import sys

import pytest
from support.needs import ROOT, lacking
from support.web import fetch, serving


def check(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


def source(kind, folder):
    if kind == "wheel":
        check(sys.executable, "-m", "build", "--no-isolation", "--outdir", folder, ROOT)
        return next(folder.glob("*.whl"))
    if not shutil.which("git") or not (ROOT / ".git").exists():
        lacking("this is no git checkout, or git is not installed")
    return f"git+{ROOT.as_uri()}"


@pytest.mark.parametrize("kind", ["wheel", "git"])
def test_installed_copy(kind, tmp_path):
    site, work = tmp_path / "site", tmp_path / "work"
    offline = ["--no-deps", "--no-build-isolation", "--no-index"]
    check(
        sys.executable, "-m", "pip", "install", *offline, "--target", site, source(kind, tmp_path)
    )
    # A user's own python3 kernel must not be the one that runs.
    broken = tmp_path / "data" / "kernels" / "python3"
    broken.mkdir(parents=True)
    (broken / "kernel.json").write_text(
        '{"argv": ["false"], "display_name": "", "language": "python"}'
    )
    own = {"PYTHONPATH": str(site), "JUPYTER_PATH": str(tmp_path / "data"), "HOME": str(tmp_path)}
    there = {"cwd": tmp_path, "env": os.environ | own}
    where = "from infillkit.data import shipped; print(shipped('notebooks'))"
    assert check(sys.executable, "-c", where, **there).startswith(str(site))

    infillkit = (
        (sys.executable, site / "bin" / "infillkit")
        if os.name == "posix"
        else (sys.executable, "-m", "infillkit")
    )
    with serving([*infillkit, "lab", work, "--no-browser"], **there) as lab:
        assert "<title>JupyterLab</title>" in fetch(lab.url)[1]
        assert (
            "01-"
            in fetch(
                lab.url.replace("/lab", "/api/contents", 1).replace("/tree/00-index.ipynb", "")
            )[1]
        )
    case = work / "examples" / "polystyrene.toml"
    assert "mechanisms.capacity" in check(*infillkit, "assess", case, **there)
    check(*infillkit, "report", case, "--out", "out", **there)
    assert "Eq. 2-17" in next((tmp_path / "out").glob("*.html")).read_text(encoding="utf-8")
    with serving([*infillkit, "serve", "--port", "0", "--no-browser"], **there) as server:
        assert "application/vnd.jupyter.widget-view+json" in fetch(server.url)[1]
