import matplotlib
import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

from infillkit.cli import main
from infillkit.data import example_files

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


@pytest.fixture
def run():
    """Runs a command in this process."""
    return lambda *words: CliRunner().invoke(main, list(map(str, words)), catch_exceptions=False)


@pytest.fixture
def door():
    return example_files()["osijek-centric-door"]
