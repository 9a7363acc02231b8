"""Tables, and a quick template that does what a case's name tells it."""

import csv
import sys

import nbformat

from infillkit.data import example_files

BASE = example_files()["osijek-centric-door"]
MISBEHAVING = """
import builtins, os, time, matplotlib, infillkit as ik
case = ik.Case.from_dict(inputs)
traces = ("left" in globals(), hasattr(builtins, "left"), hasattr(ik, "left"), "LEFT" in os.environ,
          matplotlib.rcParams["font.size"] == 77)
left = builtins.left = ik.left = os.environ["LEFT"] = "1"
matplotlib.rcParams["font.size"] = 77
print(f"traces={sum(traces)} kernel={os.getpid()} span={case.frame.span}")
if case.name == "raises": raise ValueError("as asked")
if case.name == "dies": os._exit(1)
time.sleep({"hangs": 600, "slow": 0.5}.get(case.name, 0))
"""


def write_table(path, names, spans=None):
    with open(path, "w", newline="", encoding="utf-8") as file:
        spans = spans or [2000 + 10 * index for index in range(len(names))]
        csv.writer(file).writerows([("name", "frame.span"), *zip(names, spans, strict=True)])
    return path


def write_template(path, code=MISBEHAVING, tags=("parameters",)):
    first = nbformat.v4.new_code_cell("inputs = {}", metadata={"tags": list(tags)})
    nbformat.write(nbformat.v4.new_notebook(cells=[first, nbformat.v4.new_code_cell(code)]), path)
    return path


def command(folder, *more):
    files = folder / "bays.csv", "--base", BASE, "--out", folder / "out"
    return [sys.executable, "-m", "infillkit", "batch", *map(str, (*files, *more))]
