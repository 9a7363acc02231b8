"""The largest and the worst files that are let in: each is read or refused within 5 s and 300 MB.

Each runs in a process of its own. The baseline is Python's csv module on the largest good table.
"""

import csv
import io
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import openpyxl
from support.needs import ROOT
from support.timing import seconds

import infillkit as ik
from infillkit.files.case_file import case_text
from infillkit.files.spreadsheet import saved
from infillkit.inputs.defaults import given

READ = """
import sys, time
from support.timing import peak_megabytes
import infillkit as ik
from infillkit.files.bays import read_bays
from infillkit.files.schedule import read_schedule
path, whole = sys.argv[1], "checked" in sys.argv[1]
start = time.perf_counter()
try:
    if path.endswith("toml"):
        found = [ik.load_case(path)]
    else:
        found = read_schedule(path) if whole else read_bays(open(path, "rb").read(), path)
    said = f"{len(found)} read, {sum(bool(getattr(it, 'faults', 0)) for it in found)} with faults"
except ik.InputError as error:
    said = f"refused, {len(error.problems)} messages"
seconds, memory = time.perf_counter() - start, peak_megabytes()
print(seconds, memory, said)
"""


def workbook(rows):
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in rows:
        sheet.append(row)
    return saved(book)


def with_sheet(xml):
    packed = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(workbook([["name"]]))) as small,
        zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as large,
    ):
        for name in small.namelist():
            sheet = f"<worksheet><sheetData>{xml}</sheetData></worksheet>"
            large.writestr(name, sheet if "sheet1" in name else small.read(name))
    return packed.getvalue()


def samples():
    bay = given(ik.example("full-size"))
    good = [list(bay), *([*(bay | {"frame.span": 4000 + n / 10}).values()] for n in range(10_000))]
    text = io.StringIO()
    csv.writer(text).writerows(good)
    storeys = ik.example("three-storey").to_dict()["storeys"][:1] * 200
    tower = {
        "building.bays": [5000] * 30,
        "storeys": [it | {"infills": ["T3"] * 30} for it in storeys],
    }
    return {
        "10,000 good rows.csv": text.getvalue(),
        "10,000 good rows.xlsx": workbook(good),
        "10,000 good rows, each checked as a bay.csv": text.getvalue(),
        "10,000 bad rows, each checked as a bay.csv": ",".join(bay)
        + ("\n" + ",".join(["1 x"] * len(bay))) * 10_000,
        "short rows.csv": "name,frame.span\n" + "a\n" * 900_000,
        "empty rows.csv": "name,frame.span\n" + ",,,,\n" * 990_000,
        "one wide row.csv": "a," * 2_400_000,
        "wide rows.csv": "name,frame.span\n" + ("1," * 19_000 + "\n") * 25,
        "many cells.xlsx": with_sheet(("<row>" + "<c><v>1</v></c>" * 49 + "</row>") * 10_000),
        "empty cells.xlsx": with_sheet("<row>" + "<c/>" * 1_900_000 + "</row>"),
        "40,000 dots.toml": "a" + ".a" * 40_000 + " = 1",
        "100,000 keys.toml": "".join(f"k{n} = 1\n" for n in range(100_000)),
        "long text.toml": f'name = "{"a" * 4_900_000}"',
        "200 storeys of 30 bays.toml": case_text(ik.example("three-storey").replace(tower)),
    }


def main():
    files = samples()
    baseline = seconds(lambda: list(csv.reader(io.StringIO(files["10,000 good rows.csv"]))), 3)
    with tempfile.TemporaryDirectory() as folder:
        for name, content in files.items():
            path = Path(folder) / name
            path.write_bytes(content.encode() if isinstance(content, str) else content)
            out = subprocess.run(
                [sys.executable, "-W", "ignore", "-c", READ, path],
                cwd=ROOT / "tests",
                capture_output=True,
                text=True,
                check=True,
            )
            took, memory, said = out.stdout.strip().split(" ", 2)
            met = "met" if float(took) <= 5 and int(memory) <= 300 else "MISSED"
            ratio = float(took) / baseline
            print(
                f"{name}: {said}; {float(took):.1f} s ({ratio:.0f} baselines), {memory} MB ({met})"
            )
