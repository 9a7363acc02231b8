"""Tables as people save them give the same cases as the clean one, or a message."""

import csv
import datetime
import io

import openpyxl
import pytest

import infillkit as ik
from infillkit.data import FOLDER
from infillkit.files.schedule import read_schedule
from infillkit.files.spreadsheet import saved

CLEAN = FOLDER / "examples" / "bays.csv"
ROWS = list(csv.reader(CLEAN.read_text().splitlines()))


def as_csv(rows, delimiter=",", encoding="utf-8"):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue().encode(encoding)


def as_xlsx(rows):
    book = openpyxl.Workbook()
    book.active.append(["Notes on this job"])
    sheet = book.create_sheet("Bays")
    for row in rows:
        sheet.append(
            [
                float(c) if isinstance(c, str) and c.replace(".", "").isdigit() else c or None
                for c in row
            ]
        )
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def each(change, header=lambda cell: cell):
    return [list(map(header, ROWS[0])), *([row[0], *map(change, row[1:])] for row in ROWS[1:])]


IN_METRES = [
    [row[0], "frame.height (m)" if i == 0 else str(int(row[1]) / 1000), *row[2:]]
    for i, row in enumerate(ROWS)
]
TITLED = [
    ["Job 12, bays; east wing"],
    [],
    ["", ""],
    *(["", *row] for row in ROWS[:3]),
    [],
    *(["", *row] for row in ROWS[3:]),
]
SAME = {
    "bom": as_csv(ROWS, encoding="utf-8-sig"),
    "utf-16 tabs": as_csv(ROWS, "\t", "utf-16"),
    "continental": as_csv(
        each(lambda c: c.replace(".", ",").replace("x", "×").replace("5000", "5 000")),
        ";",
        "cp1252",
    ),
    "excel's hint": b"sep=;\r\n" + as_csv(ROWS, ";"),
    "notes": as_csv([[*row, "# Name" if row is ROWS[0] else "seen"] for row in ROWS]),
    "titles": as_csv(TITLED),
    "case and spaces": as_csv(
        each(lambda c: f" {c.swapcase()} ", lambda h: f" {h.title().replace('.', ' ')} ")
    ),
    "unit in a header": as_csv(IN_METRES),
    "unit in a cell": as_csv(each(lambda c: {"3000": "3 m", "420.5": "0.4205 MN"}.get(c, c))),
    "xlsx": as_xlsx(TITLED),
}


def read(tmp_path, content, **options):
    (tmp_path / "bays.csv").write_bytes(content)
    return read_schedule(tmp_path / "bays.csv", **options)


@pytest.mark.parametrize("variant", SAME)
def test_the_same_as_the_clean_file(tmp_path, variant):
    def results(schedule):
        return [(it.name, ik.assess(it.case).pushover.peak, it.case.load.angle) for it in schedule]

    assert results(read(tmp_path, SAME[variant])) == results(read_schedule(CLEAN))


def with_load(value):
    return [ROWS[0], [*ROWS[1][:-2], value, "0"], [*ROWS[2][:-2], "420,5", "0"]]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (as_csv(with_load("1,200"), ";"), "ambiguous"),
        (as_csv(with_load("1.200"), ";"), "1200 for thousands, or 1.2 for"),
        (as_xlsx(with_load("=A1*2")), "formula with no saved value"),
        (as_xlsx(with_load(datetime.date(2026, 5, 1))), "made it a date"),
    ],
    ids=range(4),
)
def test_a_doubtful_cell_costs_its_row_and_names_its_column(tmp_path, content, words):
    first, second = read(tmp_path, content)
    assert first.faults[0].startswith("Row 2: load.column_axial") and words in first.faults[0]
    assert second.case.load.column_axial == 420.5


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (as_csv([[*ROWS[0], "colour"], ROWS[1]]), "colour: is not a known key"),
        (as_csv([[*ROWS[0], "Name"], [*ROWS[1], "x"]]), "heads two columns"),
        (as_csv([ROWS[0], *[["x"]] * 10_001]), "more than 10,000 rows"),
        (as_csv(ROWS[:1]), "has no rows"),
        (as_xlsx(ROWS)[:900], "no readable workbook"),
    ],
    ids=range(5),
)
def test_a_table_that_cannot_be_trusted_is_refused(tmp_path, content, words):
    with pytest.raises(ik.InputError, match=words):
        read(tmp_path, content)


def test_the_base_fills_in_and_none_switches_off(tmp_path, door):
    first, second = read(tmp_path, b"frame.span,opening.kind\n2500,\n,none", base=door)
    assert first.case == ik.example().replace({"name": "Row 2", "frame.span": 2500})
    assert second.case.opening is None


def test_the_blank_template_can_be_filled_in(tmp_path, run):
    assert [run("template", tmp_path / "new.xlsx").exit_code for _ in range(2)] == [0, 2]
    book = openpyxl.load_workbook(tmp_path / "new.xlsx")
    given = dict(zip(ROWS[0], ROWS[2], strict=True))
    book["Bays"].append([given.get(cell.value.split()[0]) for cell in book["Bays"][1]])
    book.save(tmp_path / "new.xlsx")
    assert read_schedule(tmp_path / "new.xlsx")[0].case == read_schedule(CLEAN)[1].case


def test_a_rows_masonry_and_opening_replace_the_bases(tmp_path, door):
    table = b"name,infill.material,opening.offset\na,T3,\nb,none,\nTotal,,\nc,,700"
    preset, bare, total, last = read(tmp_path, table, base=door)
    assert (preset.case.infill.thickness, bare.case.opening, last.case.opening.width) == (
        300,
        None,
        350,
    )
    assert "stands alone" in total.faults[0]
    (narrow,) = read(tmp_path, b"frame.span\n500", base=door)
    assert "opening.width (from the base)" in narrow.faults[0]


def test_what_would_be_misread_in_silence(tmp_path, door):
    assert (
        "ambiguous"
        in read(tmp_path, b"name;load.column_axial\nA;1.200\nB;420", base=door)[0].faults[0]
    )
    with pytest.raises(ik.InputError, match="quote in line 2"):
        read(tmp_path, b'name,frame.span\n"A,4500\nB,4600', base=door)
    book = openpyxl.Workbook()
    for row in (("name", "frame.span"), ("a", 2500), ("b", None)):
        book.active.append(row)
    book.active.merge_cells("B2:B3")
    assert [it.case.frame.span for it in read(tmp_path, saved(book), base=door)] == [2500, 2500]
    book.copy_worksheet(book.active)
    assert read(tmp_path, saved(book), base=door)[3].place == "Sheet Sheet Copy, row 3"
