"""Things that a machine may lack. Tests skip without them, except in CI."""

import importlib
import os
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


def lacking(reason):
    if os.environ.get("INFILLKIT_FULL_TESTS"):
        pytest.fail(reason)
    pytest.skip(reason, allow_module_level=True)


def extra(module, name="peers"):
    try:
        return importlib.import_module(module)
    except ImportError:
        lacking(f'{module} is not installed: pip install -e ".[{name}]"')


def chromium():
    names = (os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    found = next(filter(None, map(shutil.which, names)), None)
    return found or lacking("Chromium is not on PATH: install it, or set CHROMIUM to its path")


FRESCO = ROOT.parent / "shared" / "data" / "fresco"
needs_fresco = pytest.mark.skipif(
    not FRESCO.is_dir(), reason="the FRESCO subset is not beside this checkout"
)


RECORDS = ROOT.parent / "shared" / "data" / "records"
needs_records = pytest.mark.skipif(
    not RECORDS.is_dir(), reason="the ground motions are not beside this checkout"
)
