"""The public interface explains itself, to a reader and to an editor."""

import doctest
import inspect
import re

import jedi
import pytest
from support.needs import ROOT

import infillkit as ik
from infillkit.methods.pushover.assess import Pushover

PUBLIC = {name: getattr(ik, name) for name in ik.__all__ if name != "__version__"}
PUBLIC |= {
    it.__qualname__: it
    for it in (
        ik.Case.from_dict,
        ik.Case.to_dict,
        ik.Case.replace,
        ik.Building.replace,
        Pushover.at,
    )
}
SLOW = ("batch", "write_report", "fragility", "shake")


@pytest.mark.parametrize(
    "name",
    [pytest.param(name, marks=pytest.mark.slow) if name in SLOW else name for name in PUBLIC],
)
def test_its_docstring_gives_each_argument_and_an_example_that_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = inspect.getdoc(PUBLIC[name])
    if not inspect.isclass(PUBLIC[name]):
        arguments = [it for it in inspect.signature(PUBLIC[name]).parameters if it != "self"]
        assert re.findall(r"^    (\w+): ", text, re.M) == arguments
    example = doctest.DocTestParser().get_doctest(text, {"ik": ik}, name, None, 0)
    failed, attempted = doctest.DocTestRunner().run(example)
    assert attempted and not failed


@pytest.mark.slow
@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("ik.assess(ik.example()).pushover.", "peak_drift"),
        ("ik.assess(ik.load_case('bay.toml')).pushover.", "peak_drift"),
        ("ik.assess(ik.Building()).storeys[0].", "drift_uls"),
    ],
)
def test_an_editor_completes_the_results(typed, offered):
    script = jedi.Script(f"import infillkit as ik\n{typed}", project=jedi.Project(ROOT))
    assert offered in [it.name for it in script.complete()]
