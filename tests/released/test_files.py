"""What a release has saved must open whole. The files in format-1/ are never written again."""

import tomllib
from pathlib import Path

import pytest

import infillkit as ik
from infillkit.files.link import unpacked

SAVED = Path(__file__).parent / "format-1"


@pytest.mark.parametrize("name", ["bay.toml", "building.toml"])
def test_a_saved_file_opens_with_every_value(name):
    held = tomllib.loads((SAVED / name).read_text(encoding="utf-8"))
    assert ik.load_case(SAVED / name).to_dict() == held


def test_a_link_that_was_handed_out_opens():
    entries = unpacked((SAVED / "bay-link.txt").read_text().strip())
    assert ik.Case.from_dict(entries) == ik.load_case(SAVED / "bay.toml")
