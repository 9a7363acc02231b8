"""A batch against a shell loop of papermill and nbconvert; then a long one. About ten minutes."""

import contextlib
import json
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil
from support.batches import BASE, command, write_table
from support.timing import compare

from infillkit.data import shipped


def headlines(path):
    return re.findall(r'class="ik-card".*?<b>(.*?)</b>', path.read_text(encoding="utf-8"))


def against_a_loop(folder, count=24):
    write_table(folder / "bays.csv", [f"bay {index}" for index in range(count)])
    start = time.perf_counter()
    subprocess.run(command(folder, "--jobs", 2), check=True, capture_output=True)
    middle = time.perf_counter()
    for index in range(count):
        notebook, inputs = (
            folder / f"{index}.ipynb",
            json.dumps({"inputs": {"frame.span": 2000 + 10 * index}}),
        )
        for words in (
            (
                "papermill",
                shipped("notebooks") / "reports" / "bay.ipynb",
                notebook,
                "-p",
                "case_file",
                BASE,
                "-y",
                inputs,
            ),
            ("nbconvert", "--to", "html", "--no-input", notebook),
        ):
            subprocess.run([sys.executable, "-m", *words], check=True, capture_output=True)
    compare(f"{count} reports, 2 jobs", middle - start, time.perf_counter() - middle, 4)
    for index in range(count):
        assert (
            headlines(folder / f"{index}.html")
            == headlines(folder / "out" / f"bay-{index}.html")
            != []
        )


def long_run(folder, count=200):
    write_table(folder / "bays.csv", [f"bay {index}" for index in range(count)])
    process, samples = psutil.Popen(command(folder, "--jobs", 2), stderr=subprocess.DEVNULL), []
    while process.poll() is None:
        with contextlib.suppress(psutil.Error):
            family = [process, *process.children(recursive=True)]
            done = len(list(folder.glob("out/bay*.html")))
            samples.append(
                (
                    done,
                    sum(it.memory_info().rss for it in family),
                    sum(it.num_fds() for it in family),
                )
            )
        time.sleep(0.5)
    for first in (20, 90, 160):
        _, memory, files = map(
            max, zip(*(it for it in samples if first <= it[0] < first + 35), strict=True)
        )
        print(
            f"Reports {first} to {first + 35}: at most {memory / 1e6:.0f} MB and {files} open files"
        )
    print(
        f"{len(list(folder.glob('out/bay*.html')))} of {count} written; exit status "
        f"{process.returncode}"
    )


def main():
    for measure in (against_a_loop, long_run):
        with tempfile.TemporaryDirectory() as folder:
            measure(Path(folder))
