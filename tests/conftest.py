import inspect
import os

import matplotlib
import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

from infillkit.cli import main
from infillkit.data import example_files
from infillkit.studies.kept import KEPT_IN

SLOW = ("browser", "launch", "peers")

matplotlib.use("agg")
settings.register_profile(
    "seeded",
    derandomize=True,
    max_examples=40,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True, scope="session")
def own_cache(tmp_path_factory):
    """So that no run is found in the user's cache, or left there."""
    os.environ[KEPT_IN] = str(tmp_path_factory.mktemp("runs"))


@pytest.fixture
def run():
    """Runs a command in this process."""
    older = "mix_stderr" in inspect.signature(CliRunner).parameters  # click before 8.2
    runner = CliRunner(mix_stderr=False) if older else CliRunner()
    return lambda *words: runner.invoke(main, list(map(str, words)), catch_exceptions=False)


@pytest.fixture
def door():
    return example_files()["osijek-centric-door"]


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="Leave out the slow tests.")


def pytest_collection_modifyitems(config, items):
    """Whatever needs a browser, a server or a peer is slow. So is a test that is marked so."""
    if config.getoption("--quick"):
        slow = [it for it in items if it.path.parent.name in SLOW or it.get_closest_marker("slow")]
        config.hook.pytest_deselected(items=slow)
        items[:] = [it for it in items if it not in slow]
