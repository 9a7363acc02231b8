"""A real Dask scheduler and two workers, on loopback."""

import json
import re
import subprocess
import sys

import psutil
import pytest
from support.batches import command, write_table, write_template
from support.needs import extra
from support.web import wait_for

distributed = extra("distributed", "cluster")


@pytest.mark.slow
def test_a_worker_is_killed_midway(tmp_path):
    def dask(name, *words):
        (tmp_path / name).mkdir()  # its own folder: nothing is shared but the connection
        local = "--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"
        started.append(
            subprocess.Popen(
                [sys.executable, "-m", "dask", *words, *local],
                cwd=tmp_path / name,
                stderr=subprocess.DEVNULL,
            )
        )
        return psutil.Process(started[-1].pid)

    started, found = [], tmp_path / "scheduler.json"
    try:
        dask("s", "scheduler", "--port", "0", "--scheduler-file", str(found))
        address = json.loads(wait_for(lambda: found.exists() and found.read_text()))["address"]
        doomed, other = (
            dask(name, "worker", address, "--nthreads", "1", "--no-nanny") for name in "ab"
        )
        with distributed.Client(address) as client:
            client.wait_for_workers(2, 60)
        write_table(tmp_path / "bays.csv", ["slow"] * 10)
        words = command(
            tmp_path, "--template", write_template(tmp_path / "own.ipynb"), "--scheduler", address
        )
        started.append(batch := subprocess.Popen(words))
        wait_for(
            lambda: doomed.children() and len(list((tmp_path / "out").glob("*.html"))) >= 2, 120
        )
        doomed.kill()
        assert batch.poll() is None and batch.wait(120) == 0
        pages = [path.read_text(encoding="utf-8") for path in (tmp_path / "out").glob("slow*.html")]
        spans = sorted(float(re.search(r"traces=0 .* span=([\d.]+)", page)[1]) for page in pages)
        assert spans == list(range(2000, 2100, 10))
        assert not other.children()
    finally:
        for process in started:
            process.kill()
            process.wait()
