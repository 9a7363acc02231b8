import pytest
from hypothesis import given
from support.bays import bays

import infillkit as ik
from infillkit.data import example_files
from infillkit.files.points import fit_table
from infillkit.files.text import file_stem

TEXT = example_files()["osijek-centric-door"].read_text(encoding="utf-8")


@given(case=bays(name='Zgrada "Č" \\ 東京'))
def test_a_saved_case_opens_the_same(tmp_path_factory, case):
    path = tmp_path_factory.getbasetemp() / "saved.toml"
    ik.save_case(case, path)
    assert ik.load_case(path) == case
    assert ik.assess(ik.load_case(path)).assumed == ik.assess(case).assumed


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1250"])
def test_encodings_and_windows_line_ends(tmp_path, encoding):
    (tmp_path / "bay.toml").write_bytes(TEXT.replace("\n", "\r\n").encode(encoding))
    assert ik.load_case(tmp_path / "bay.toml") == ik.example()


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "is empty"),
        (b"[frame]\nheight = 3.2 m", "The line reads: height = 3.2 m"),
        (b"PK\x03\x04\x00\x00\x08\x08 and so on", "not a text file"),
        (b"#" * 5_000_001, "larger than 5 MB"),
        (b"a = " + b"[" * 5000, "not valid TOML"),
        (b"a = " + b"9" * 5000, "too long"),
        (None, "cannot be read"),
    ],
    ids=range(7),
)
def test_a_bad_file_gets_a_message(tmp_path, content, words):
    if content is not None:
        (tmp_path / "bay.toml").write_bytes(content)
    with pytest.raises(ik.InputError, match=words):
        ik.load_case(tmp_path / "bay.toml")


@pytest.mark.parametrize(
    ("name", "stem"),
    [("../x", "x"), ("{a} <b>", "a-b"), ("CON", "con-case"), ("...", "case"), ("東京", "東京")],
)
def test_names_make_safe_file_names(name, stem):
    assert file_stem(name) == stem


def test_points_with_semicolons_and_decimal_commas():
    fit = fit_table(b"Angle [deg]; K\n0;1,5\n30;1,45\n\n60;1,3\n90;0,9\n", "points")
    assert (fit.angles, fit.k) == ([0, 30, 60, 90], [1.5, 1.45, 1.3, 0.9])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("angel,k\n0,1", "Did you mean angle"),
        ("angle,k\n0,1\n10,1", "at least 4"),
        ("angle,k\n0,1\n100,1", "angle of point 2"),
        ("angle,k\n0,1,5", "has no header"),
    ],
)
def test_bad_points(text, words):
    with pytest.raises(ik.InputError, match=words):
        fit_table(text.encode(), "points")


def test_a_guessed_code_page_is_said(tmp_path):
    (tmp_path / "bay.toml").write_bytes(TEXT.encode("cp1250"))
    with pytest.warns(UserWarning, match="is not UTF-8"):
        ik.load_case(tmp_path / "bay.toml")
