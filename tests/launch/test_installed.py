"""The commands work outside the checkout, from a wheel and from a git URL."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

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


def make_read_only(package):
    """Permissions do not hold root back, so a file takes the place of each folder for caches."""
    for folder in [package, *filter(Path.is_dir, package.rglob("*"))]:
        if folder.name != "__pycache__" and any(folder.glob("*.py")):
            shutil.rmtree(folder / "__pycache__", ignore_errors=True)
            (folder / "__pycache__").touch()


@pytest.mark.parametrize("kind", ["wheel", "git"])
def test_installed_copy(kind, tmp_path):
    site, work = tmp_path / "site", tmp_path / "work"
    offline = ["--no-deps", "--no-build-isolation", "--no-index"]
    check(
        sys.executable, "-m", "pip", "install", *offline, "--target", site, source(kind, tmp_path)
    )
    if kind == "wheel":
        make_read_only(site / "infillkit")
    # A user's own python3 kernel must not be the one that runs.
    broken = tmp_path / "data" / "kernels" / "python3"
    broken.mkdir(parents=True)
    (broken / "kernel.json").write_text(
        '{"argv": ["false"], "display_name": "", "language": "python"}'
    )
    own = {"PYTHONPATH": str(site), "JUPYTER_PATH": str(tmp_path / "data"), "HOME": str(tmp_path)}
    own["XDG_CACHE_HOME"] = str(tmp_path / "cache")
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
    old = work / "examples" / "old-3-storey.toml"
    (tmp_path / "pulse.txt").write_text("dt = 0.02\nacc (g)\n" + "0.1\n" * 20 + "-0.1\n" * 20)
    (tmp_path / "k.csv").write_text("angle,k\n0,1.42\n30,1.40\n60,1.27\n75,1.12\n90,0.85\n")
    (tmp_path / "one").mkdir()
    shutil.copy(case, tmp_path / "one")
    compiled = [
        ("simulate", case, "--drift", "0.2"),
        ("push", old),
        ("shake", old, "pulse.txt"),
        ("fragility", old, "pulse.txt"),
    ]
    commands = [
        *(compiled if kind == "wheel" else []),  # compiling takes half a minute, so once is enough
        ("export", old, "--out", "old.py"),
        ("strut", case),
        ("sweep", case, "--vary", "load.angle=0,45"),
        ("what-if", case),
        ("validate",),
        ("fit", "k.csv"),
        ("template",),
        ("answers", "1"),
        ("batch", "one", "--out", "batch", "--pdf", "--sections", "short"),
    ]
    # All in one process, for each start takes a second.
    script = (
        f"from infillkit.cli import main\nfor it in {[list(map(str, it)) for it in commands]!r}:\n"
    )
    script += "    try: main(it)\n    except SystemExit as end: assert not end.code, it"
    check(sys.executable, "-c", script, **there)
    check(
        *infillkit,
        "extract",
        next((tmp_path / "batch").glob("*.ipynb")),
        "--out",
        "back.toml",
        **there,
    )
    check(*infillkit, "report", case, "--out", "out", **there)
    assert "Eq. 2-17" in next((tmp_path / "out").glob("*.html")).read_text(encoding="utf-8")
    with serving([*infillkit, "serve", "--port", "0", "--no-browser"], **there) as server:
        assert "application/vnd.jupyter.widget-view+json" in fetch(server.url)[1]
