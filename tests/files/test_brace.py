"""The strut alone, from a file with no bars, steel or beam's width."""

import csv
import json

import pytest

import infillkit as ik

# IS 1893's example in our notes: a panel of 4000 x 3000 x 230, with columns of 300 x 300.
PANEL = """
frame = { height = 3200, span = 4300 }
concrete = { modulus = 25000 }
column = { depth = 300, width = 300 }
beam = { depth = 400 }
infill = { thickness = 230, strength = 5 }
analysis = { strut_width = "is_1893" }
"""


@pytest.fixture
def panel(tmp_path):
    (tmp_path / "panel.toml").write_text(PANEL)
    return tmp_path / "panel.toml"


def test_the_width_and_the_stiffness_of_is_1893(panel):
    found = ik.strut(panel)
    assert (found.width, found.stiffness) == pytest.approx((505.2, 40.90), rel=2e-4)
    assert any(it.startswith("infill.modulus = 2750 MPa") for it in found.assumed)


def test_fema_356_has_the_height_between_centre_lines_outside_the_root(run, panel):
    found = run(
        "strut",
        panel,
        "--json",
        "--set",
        "analysis.strut_width=fema_356",
        "--set",
        "infill.modulus=2750",
    )
    assert json.loads(found.stdout)["width"] == pytest.approx(
        0.175 * 5000 * (3.948 * 3200 / 3000) ** -0.4, rel=2e-4
    )


def test_a_whole_case_gives_the_strut_of_its_assessment(run, door):
    expected = ik.assess(ik.example()).strut.to_dict()
    assert ik.strut(ik.example()).to_dict() == expected
    assert json.loads(run("strut", door, "--json").stdout) == expected


def test_the_table_opens_in_excel_and_halves_an_x(run, panel, tmp_path):
    said = run("strut", panel, "--out", tmp_path / "brace.csv").stdout
    assert "compression-only" in said and "Assumed:" in said
    content = (tmp_path / "brace.csv").read_bytes()
    assert content.startswith(b"\xef\xbb\xbf")
    rows = {it[0]: it[1] for it in csv.reader(content.decode().splitlines())}
    assert float(rows["Area of each brace in an X that takes tension too"]) == pytest.approx(
        505.2 * 115, rel=2e-4
    )
    # E A / L cos² for a bar of 5360 mm, which spans 4300
    between = 2.75 * 505.2 * 230 / 5360 * (4300 / 5360) ** 2
    assert float(rows["Sideways stiffness of one brace between the joints"]) == pytest.approx(
        between, rel=2e-4
    )


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ("infill=", "no infill"),
        ("infill.height=1200", "stops short"),
        ("concrete=", "concrete.strength: is missing"),
        ("column.dept=300", "Did you mean column.depth"),
        ("frame.span=500", "no room"),
    ],
)
def test_what_has_no_strut_gets_a_message(run, panel, setting, words):
    found = run("strut", panel, "--set", setting)
    assert found.exit_code == 2 and words in found.stderr


def test_an_outline_cannot_pass_for_a_whole_case(panel):
    with pytest.raises(ik.InputError):
        ik.assess(ik.strut(panel).case)
    with pytest.raises(ik.InputError, match="building"):
        ik.strut(ik.example("three-storey"))
