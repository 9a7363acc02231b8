"""A method that is added as docs/architecture.md says reaches every place that users look."""

import json
import math
import os
import re
import shutil
import subprocess
import sys

import pytest
from support.needs import ROOT

USER = """
import json, infillkit as ik
from pathlib import Path
from infillkit.render.picture import svg
from infillkit.views.tilt.pictures import FORCE

def widgets(widget):
    return [widget, *(it for child in getattr(widget, "children", ()) for it in widgets(child))]

case = ik.example("osijek-solid").replace({"load.angle": 30})
page = ik.dashboard(case)
next(it for it in widgets(page.widget) if "ik-tabs" in it._dom_classes).value = "Tilt"
next(it for it in widgets(page.widget) if getattr(it, "description", "") == "Load angle (°)").value = 90
ik.save_case(case, "in/bay.toml")
summary = ik.batch("in", "out", progress=False)
print(json.dumps({
    "json": ik.assess(case).to_dict()["tilt"]["force"],
    "picture": svg(FORCE, ik.assess(case).tilt),
    "terminal": str(ik.assess(case)),
    "bare": ik.assess(ik.example("osijek-bare")).warnings,
    "sweep": ik.sweep(case, {"load.angle": [0, 90]})["tilt.force"].tolist(),
    "page": " ".join(str(getattr(it, "value", "")) for it in widgets(page.widget)),
    "report": Path("out", summary["report"][0]).read_text(encoding="utf-8"),
    "summary": summary["tilt.force"][0],
    "index": Path("out/index.html").read_text(encoding="utf-8"),
}))
"""  # noqa: E501


def add_line(path, before, line, its_import):
    text = path.read_text(encoding="utf-8")
    text = text.replace("from infillkit", f"{its_import}\nfrom infillkit", 1)
    path.write_text(text.replace(before, f"    {line}\n{before}", 1), encoding="utf-8")


def follow_the_manual(folder):
    manual = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    for name, code in re.findall(r"```py\n# (infillkit/\S+)\n(.*?)```", manual, re.S):
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).with_name("__init__.py").touch()
        (folder / name).write_text(code, encoding="utf-8")
    (method_file, method_line), (view_file, view_line) = re.findall(r"# in (\S+),.*\n(.*)", manual)
    add_line(
        folder / method_file,
        "    panel: ",
        method_line,
        "from infillkit.methods.tilt.assess import TILT, Tilt",
    )
    add_line(
        folder / view_file, "]\nVIEWS", view_line, "from infillkit.views.tilt.view import TILT_VIEW"
    )


@pytest.mark.slow
def test_two_folders_and_two_lines_are_enough(tmp_path):
    for name in ("infillkit", "notebooks"):
        shutil.copytree(ROOT / name, tmp_path / name)
    follow_the_manual(tmp_path)
    there = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(tmp_path)}}
    found = json.loads(subprocess.check_output([sys.executable, "-c", USER], **there))

    weight = 12 * 0.12 * 1.8 * 1.3  # 3.370 kN
    assert found["json"] == found["summary"] == pytest.approx(weight * math.sin(math.pi / 6))
    assert found["sweep"] == pytest.approx([0, weight])
    assert re.search(r"tilt.force +1.685 kN", found["terminal"])
    assert "There is no tilt: the bay has no infill." in found["bare"]
    # The tab and the card have followed the load angle's slider.
    assert "leans with 3.37 kN" in found["page"] and "<b>3.37 kN</b>" in found["page"]
    assert "<h2>The tilted wall</h2>" in found["report"] and "= 1.685 kN" in found["report"]
    assert "Tilt (kN)" in found["index"] and "Force (kN)" in found["picture"]
