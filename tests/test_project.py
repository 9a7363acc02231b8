"""The files around the package keep in step with it."""

import importlib.metadata
import re
import runpy
import sys
import tomllib

import nbformat
import pytest
import yaml
from support.needs import ROOT

import infillkit as ik

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def test_environment_yml_lists_what_pyproject_does():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    *conda, pip = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    expected = {*project["dependencies"], f"python{project['requires-python']}", "pip", "-e ."}
    assert {*conda, *pip["pip"]} == expected


def test_every_package_that_is_imported_is_declared():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    extras = project["optional-dependencies"]
    wanted = [*project["dependencies"], *extras["cluster"], "infillkit"]
    declared = {it.partition(">")[0].replace("_", "-") for it in wanted}
    source = "\n".join(it.read_text(encoding="utf-8") for it in ROOT.glob("infillkit/**/*.py"))
    imported = set(re.findall(r"^ *(?:from (?=\S+ import)|import )(\w+)", source, re.M))
    owners = importlib.metadata.packages_distributions()
    for module in imported & owners.keys() - sys.stdlib_module_names:
        assert {it.lower().replace("_", "-") for it in owners[module]} & declared, module


def test_notebooks_are_committed_without_outputs():
    paths = [
        *ROOT.glob("notebooks/*.ipynb"),
        *ROOT.glob("notebooks/reports/*.ipynb"),
        *ROOT.glob("dashboards/*.ipynb"),
    ]
    assert paths
    for path in paths:
        assert not any(cell.get("outputs") for cell in nbformat.read(path, as_version=4).cells)


def test_the_manuals_generated_parts_are_current(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "docs")
    pages = runpy.run_path(str(ROOT / "docs" / "make.py"))["texts"]()
    stale = [it.name for it, text in pages.items() if it.read_text(encoding="utf-8") != text]
    assert not stale, "run python docs/make.py text"


def test_each_methods_page_has_a_figure_an_example_and_its_limits():
    for page in (ROOT / "docs" / "methods").glob("*.md"):
        text = page.read_text(encoding="utf-8")
        assert "](../figures/" in text and ("<!-- worked" in text or "```python" in text), page.name
        assert re.search(r"^## (Limits|Against|How far)", text, re.M), page.name


@pytest.mark.slow
@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere_and_examples_run(page, tmp_path, monkeypatch):
    text = page.read_text(encoding="utf-8")
    assert all(
        (page.parent / link).exists() for link in re.findall(r"\]\((?!http|#)([^)#]+)", text)
    )
    monkeypatch.chdir(tmp_path)
    names = {"ik": ik}
    for code in re.findall(r"```python\n(.*?)```", text, re.S):
        exec(code, names)


def test_the_public_names_exist_and_are_in_the_manual():
    manual = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    assert [name for name in ik.__all__ if not getattr(ik, name) or name not in manual] == []
