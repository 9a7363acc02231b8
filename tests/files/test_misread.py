"""Tables that are easily misread give the right value, or are refused, and quickly."""

import csv
import io
import warnings
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import infillkit as ik
from infillkit.core.result import lookup
from infillkit.files.bays import bay_of, read_bays
from infillkit.files.points import fit_table
from infillkit.files.schedule import read_schedule
from infillkit.files.spreadsheet import saved
from infillkit.inputs.bay import section
from infillkit.inputs.keys import flatten

FILES = Path(__file__).parents[1] / "faults" / "files"
KIP = 4.448222


def near(values):
    return [it if isinstance(it, str) else pytest.approx(it, rel=1e-5) for it in values]


@pytest.mark.parametrize(
    ("name", "key", "values"),
    [
        ("literal-percent.xlsx", "infill.prior_drift", [0.05, 0.1, 0.5]),
        ("units-row-above.xlsx", "load.column_axial", [95 * KIP]),
        ("unit-in-number-format.xlsx", "load.column_axial", [95 * KIP]),
        ("unit-in-number-format.xlsx", "infill.modulus", [3200]),
        ("apostrophe-under-ksi.xlsx", "infill.modulus", [8273.7] * 3),
        ("second-sheet.xlsx", "name", ["A", "B"]),
        ("far-row.xlsx", "name", ["A", "B"]),
        ("merged-across.xlsx", "infill.residual_friction", [0.4]),
        ("diameter-sign-cp1252.csv", "column.bars", ["3Ø18 / 3Ø18"]),
        ("header-merged-down.xlsx", "frame.span", [5000]),
        ("two-row-header.xlsx", "beam.width", [300]),
        ("transposed.csv", "beam.depth", [400, 400]),
        ("numeric-cell.xlsx", "infill.strength", [2.125]),
    ],
)
def test_it_is_read(name, key, values):
    found = [lookup(it.case, key) for it in read_schedule(FILES / name)]
    assert found == near(values)


def test_stirrups_under_a_header_in_cm():
    (row,) = read_schedule(FILES / "stirrups-in-cm.xlsx")
    assert section(row.case, "column").stirrup_spacing == 200


def test_a_merged_value_counts_as_given():
    (row,) = read_schedule(FILES / "merged-across.xlsx")
    assert row.case.to_dict()["infill"]["residual_friction"] == 0.4


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("thousands-and-a-dotted-name.csv", 'load.column_axial = "1.200": is ambiguous'),
        ("thousands-with-a-unit.csv", "is ambiguous"),
        ("short-row.csv", "infill.material: has no cell"),
    ],
)
def test_it_is_refused(name, words):
    (row,) = read_schedule(FILES / name)
    assert words in row.faults[0]


def test_points_whose_commas_can_only_be_decimal():
    assert fit_table((FILES / "points-with-commas.csv").read_bytes(), "k").k[:2] == [1, 1.025]


@pytest.mark.parametrize(
    ("sign", "page"), [("Φ", "cp1253"), ("φ", "cp1253"), ("Ф", "cp1251"), ("Φ", "gb18030")]
)
def test_a_diameters_sign_in_a_code_page(sign, page):
    text = (FILES / "diameter-sign-cp1252.csv").read_text("cp1252").replace("Ø", sign)
    (row,) = read_bays(text.encode(page), "bays.csv")
    assert row.cells["column.bars"] == f"3{sign}18 / 3{sign}18"


def book_of(**sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = "hidden" if title == "Old" else "visible"
        for row in rows:
            sheet.append(row)
    return book


def test_what_is_left_unread_is_remarked_on():
    table = [["name", "frame.span"], ["a", 4000]]
    book = book_of(Bays=[["All sizes in cm"], *table], Old=table, Notes=[["Call the client"]])
    with warnings.catch_warnings(record=True, action="always") as said:
        assert len(read_bays(saved(book), "job.xlsx")) == 1
    text = " ".join(str(it.message) for it in said)
    assert all(it in text for it in ('"All sizes in cm"', 'hidden were not read: "Old"', '"Notes"'))


def test_a_format_that_shows_thousands_and_a_real_percent():
    book = book_of(
        Bays=[["load.column_axial", "infill.prior_drift", "frame.span"], [95000, 0.005, 4000]]
    )
    formats = '0,"kN"', "0.00%", '_-* #,##0_-;\\-* #,##0_-;_-* "-"_-'
    for cell, code in zip(book["Bays"][2], formats, strict=True):
        cell.number_format = code
    assert list(read_bays(saved(book), "x")[0].cells.values()) == ["95 kN", "0.5 %", "4000"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("name,frame.span [m]\n,mm\na,4", "two units"),
        ("name,frame.span\na,4000\nname,frame.height\nb,3000", "Row 3: starts a table with other"),
        (
            "name,frame.span,frame.height\na,4000,3000\n,m,m\nb,4,3",
            "Row 3: starts a table with other",
        ),
    ],
)
def test_a_header_that_cannot_be_trusted(text, words):
    with pytest.raises(ik.InputError, match=words):
        read_bays(text.encode(), "x")


def test_a_repeated_header_is_no_bay_and_nor_is_a_row_of_totals():
    rows = read_bays(b"name,frame.span\na,4000\nname,frame.span\nb,5000\nTotal,9000", "x")
    assert [it.cells["name"] for it in rows if not it.faults] == ["a", "b"]
    assert "row of totals" in rows[-1].faults[0].cure


@pytest.mark.slow
@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("a" + ".a" * 40_000 + " = 1", "deeper keys"),
        ("".join(f"k{i} = 1\n" for i in range(100_000)), "more faults than these"),
    ],
    ids=range(2),
)
def test_a_huge_case_file_gets_a_short_answer(content, words, tmp_path):
    (tmp_path / "bay.toml").write_text(content)
    with pytest.raises(ik.InputError, match=words) as caught:
        ik.load_case(tmp_path / "bay.toml")
    assert len(caught.value.problems) <= 50


def test_many_bad_rows_get_a_short_answer(run, tmp_path):
    (tmp_path / "bays.csv").write_text("frame.span\n" + "4000\n" * 500)
    lines = run("assess", tmp_path / "bays.csv").stderr.splitlines()
    assert len(lines) == 41 and "more faults" in lines[-1]
    (tmp_path / "bays.csv").write_text("frame.span\n" + "4000\n" * 5000)
    with pytest.raises(ik.InputError, match=r"first 1,000 rows.*\nRow 2: frame.height: is missing"):
        read_schedule(tmp_path / "bays.csv")


# Each input's values in two bays, and other units with their size.
LENGTH, STRESS = (
    {"mm": 1, "m": 1000, "CM": 10, "in": 25.4},
    {"MPa": 1, "kg/cm2": 0.0980665, "ksi": 6.894757},
)
COLUMNS = {
    "name": (["1.1", "B 2"], {}),
    "frame.height": ([3000, 3250], LENGTH),
    "frame.span": ([5000, 4125], LENGTH),
    "concrete.strength": ([28, 16.5], STRESS),
    "column.bars": (["3x18 / 3x18", "4Ø16"], {}),
    "infill.modulus": ([3240, 1873], STRESS | {"GPa": 1000}),
    "infill.strength": ([2.125, 3.5], STRESS),
    "load.column_axial": ([1200, 420.5], {"kN": 1, "kip": KIP, "t": 9.80665}),
}
BASE = ik.example("full-size").to_dict()


@st.composite
def tables(draw):
    def flip():
        return draw(st.booleans())

    workbook, two_rows, turned = flip(), flip(), flip()
    comma = not workbook and flip()
    where = draw(st.sampled_from(["header", "above", "below", "cell", "format"]))
    columns, formats = [], []
    for key in draw(st.permutations(list(COLUMNS))):
        values, units = COLUMNS[key]
        unit = draw(st.sampled_from(list(units))) if units else ""
        if units:
            values = [float(f"{it / units[unit]:.7g}") for it in values]
            if not workbook or where == "cell":
                grouped = not workbook and flip()
                marks = str.maketrans(".,", ",." if comma else ".,")
                values = [f"{it:{',' if grouped else ''}.7g}".translate(marks) for it in values]
                if where in ("cell", "format"):
                    values = [f"{it} {unit}" for it in values]
        spelt = draw(st.sampled_from([str, str.upper, str.title]))(key)
        head = [*spelt.split("."), ""][:2] if two_rows else [spelt]
        if unit and where == "header":
            head[-1] += draw(st.sampled_from([" [{}]", " ({})"])).format(unit)
        head = [unit, *head] if where == "above" else [*head, unit] if where == "below" else head
        columns.append([*head, *values])
        formats.append(f'0.0" {unit}"' if where == "format" else "General")
    rows = columns if turned else list(zip(*columns, strict=True))
    titles = [["Job 12"], []] if flip() else []
    if not workbook:
        text = io.StringIO()
        delimiter = ";" if comma else draw(st.sampled_from(",;\t"))
        csv.writer(text, delimiter=delimiter).writerows([*titles, *rows])
        return text.getvalue().encode(draw(st.sampled_from(["utf-8-sig", "utf-16", "cp1252"])))
    book = book_of(Bays=[*titles, *([cell or None for cell in row] for row in rows)])
    for row in book["Bays"].iter_rows(min_row=len(titles) + 1):
        for cell in row:
            cell.number_format = formats[cell.row - len(titles) - 1 if turned else cell.column - 1]
    return saved(book)


@pytest.mark.slow
@settings(max_examples=300)
@given(tables())
def test_any_ordinary_form_gives_the_clean_result_or_says_that_a_number_is_ambiguous(content):
    rows = read_bays(content, "bays")
    assert len(rows) == 2
    for index, row in enumerate(rows):
        try:
            case = bay_of(row, flatten(BASE | {"opening": None}))
        except ik.InputError as error:
            assert all("is ambiguous" in it.cure for it in error.problems)
        else:
            clean = [values[index] for values, _ in COLUMNS.values()]
            assert [lookup(case, key) for key in COLUMNS] == near(clean)
