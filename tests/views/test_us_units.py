"""US units are shown, and nothing else changes."""

import csv
import html
import json
import re

import pytest
from support.faults import faulty

import infillkit as ik
from infillkit.core.result import rows
from infillkit.core.text import figure
from infillkit.core.us_units import in_units, shown_in

KIP = 4.448222


@pytest.mark.parametrize(
    ("si", "us"),
    [
        ("444.8 kN", "100 kip"),
        ("from 44.48 to 88.96 kN, in 3 of 4 cases", "from 10 to 20 kip, in 3 of 4 cases"),
        ("254 × 508 mm, 645.2 mm²", "10 × 20 in, 1 in²"),
        ("135.6 kNm at 1.5% drift", "100 kip-ft at 1.5% drift"),
        ("27.58 MPa and 413.7 MPa", "4000 psi and 60 ksi"),
        (
            "4.788 kPa; 17.51 kN/mm; 14.59 kN/m; 18.85 kN/m³",
            "100 psf; 99.98 kip/in; 0.9997 kip/ft; 120 pcf",
        ),
        ("Mass (t): 45.36 t", "Mass (kip): 100 kip"),
        ("mechanism 3, 44.48 kN, of 20 tests", "mechanism 3, 10 kip, of 20 tests"),
    ],
)
def test_a_sentence(si, us):
    assert in_units(si) == si
    with shown_in("us"):
        assert in_units(si) == us


def words_of(sections):
    """All that a report shows, but for its steps."""
    for block in (block for section in sections for block in section.blocks):
        if block["kind"] == "figures":
            for image in block["images"]:
                yield from map(html.unescape, re.findall(r"<text[^>]*>([^<]*)", image["svg"]))
        elif block["kind"] not in ("steps", "title"):
            yield json.dumps(block, ensure_ascii=False)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["old-frame-solid-brick", "ribbon-window", "old-building"])
def test_a_report_shows_no_load_in_si(name):
    """It would catch a number that stands without its unit, under a label that was converted."""
    case = faulty(name)
    result = ik.assess(case, panel=isinstance(case, ik.Case))
    text = " ".join(words_of(ik.report_sections(result, units="us")))
    assert "kip" in text and not re.findall(r"\d (?:kN|kPa|MPa)|\((?:kN|kPa|MPa|mm)", text)
    loads = {it for row in rows(result) if row.unit == "kN" for it in row.text.split(", ")}
    exact = {it for it in loads if re.fullmatch(r"\d{3}\.\d", it)}
    assert not exact & set(re.findall(r"[\d.]+\d(?! in\b)", text))


def test_the_terminal_converts_and_json_does_not(run, door):
    peak = ik.assess(ik.example()).pushover.peak
    named = "--set", "name=Bay 300 mm"
    said = run("assess", door, "--units", "us", *named).stdout
    assert re.search(rf"pushover\.peak +{figure(peak / KIP)} kip", said) and "Bay 300 mm" in said
    assert (
        run("assess", door, "--units", "us", "--json").stdout
        == run("assess", door, "--json").stdout
    )
    assert " kN" in run("assess", door).stdout


@pytest.mark.slow
def test_a_batch_in_us_units(tmp_path):
    ik.save_case(ik.example(), tmp_path / "cases" / "door.toml")
    ik.batch(tmp_path / "cases", tmp_path / "out", units="us", pdf=False, progress=False)
    (row,) = csv.DictReader((tmp_path / "out" / "summary.csv").read_text("utf-8-sig").splitlines())
    assert float(row["pushover.peak [kip]"]) == pytest.approx(
        ik.assess(ik.example()).pushover.peak / KIP
    )
    report = tmp_path / "out" / row["report"]
    assert "Load (kip)" in report.read_text("utf-8") and ik.load_case(report) == ik.example()
    assert "Pushover (kip)" in (tmp_path / "out" / "index.html").read_text("utf-8")
