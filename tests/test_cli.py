import json

import pytest

import infillkit as ik

TABLE = """name;frame.height [m];frame.span;concrete.strength;steel.yield_strength;column.depth;\
column.width;column.bars;beam.depth;beam.width;beam.bars;infill.material
007;3,0;5000;28;450;350;350;3x18 / 3x18;400;300;4x16 / 3x16;T3
bad;3,0;5;28;450;350;350;3x18 / 3x18;400;300;4x16 / 3x16;T3
bare;3,0;5000;28;450;350;350;3x18 / 3x18;400;300;4x16 / 3x16;
"""


def test_assess_prints_what_python_gives(run, door):
    assert json.loads(run("assess", door, "--json").stdout) == ik.assess(ik.example()).to_dict()
    text = run("assess", door, "--set", "load.angle=0").stdout
    assert all(words in text for words in ("biaxial.k", "1.29 ", "Warnings:", "Assumed:"))


@pytest.mark.parametrize(
    "setting", ["frame.height=3.2", "frame.hight=3000", "load.angle=nan", "angle"]
)
@pytest.mark.parametrize("command", [["assess"], ["report", "--out", "never"]])
def test_bad_input_exits_with_2(run, door, command, setting):
    result = run(*command, door, "--set", setting)
    assert (result.exit_code, result.stdout) == (2, "")
    assert setting.partition("=")[0] in result.stderr


def test_a_bad_row_costs_only_itself(run, tmp_path):
    (tmp_path / "bays.csv").write_text(TABLE)
    result = run("assess", tmp_path / "bays.csv", "--json")
    first, bad, bare = json.loads(result.stdout)
    assert (result.exit_code, first["name"], bare["mechanisms"]) == (1, "007", None)
    assert bad["errors"][0].startswith('Row 3: frame.span = "5"')


@pytest.mark.slow
def test_sensitivity_and_fit(run, door, tmp_path):
    curves = json.loads(run("assess", door, "--sensitivity", "infill.strength", "--json").stdout)
    assert (curves["values"][0], curves["values"][-1]) == (0.63, 2.52)
    (tmp_path / "points.csv").write_text("angle,opening_ratio,k\n0,.2,1.3\n45,.2,1.3\n90,.2,1.3")
    assert json.loads(run("fit", tmp_path / "points.csv", "--json").stdout)["a"] == pytest.approx(
        1.3
    )
    out = run("report", door, "--out", tmp_path, "--points", tmp_path / "points.csv").stdout.strip()
    assert "Fitted to 3 points" in (tmp_path / out).read_text(encoding="utf-8")


def test_lab_never_copies_over_a_users_edits(run, tmp_path):
    run("lab", tmp_path, "--copy-only")
    lesson, example = min(tmp_path.glob("*.ipynb")), tmp_path / "examples" / "polystyrene.toml"
    lesson.write_text("mine")
    example.unlink()
    assert "1 files copied" in run("lab", tmp_path, "--copy-only").stdout
    assert lesson.read_text() == "mine" and example.exists()


def test_export(run, door, tmp_path):
    run("export", door, "--to", "opensees", "--out", tmp_path / "bay.py")
    assert "HEIGHT, SPAN = 1400.0, 2000.0" in (tmp_path / "bay.py").read_text()
    run("export", door, "--to", "strut", "--out", tmp_path / "strut.csv")
    assert "Length between joints,2441.3111,mm" in (tmp_path / "strut.csv").read_text(
        encoding="utf-8"
    )
    refused = run("export", door, "--out", tmp_path / "gap.py", "--set", "infill.gap=top")
    assert (refused.exit_code, (tmp_path / "gap.py").exists()) == (2, False)
