"""What a method declares of itself is true."""

import importlib
import inspect
import pkgutil
import re
from operator import attrgetter

import pytest

import infillkit as ik
import infillkit.methods
from infillkit.core.equation import Equation
from infillkit.core.notices import Severity
from infillkit.core.result import lookup
from infillkit.inputs.bay import FIELDS
from infillkit.inputs.fields import Choice
from infillkit.methods.method import Results
from infillkit.studies.assessment import METHODS
from infillkit.views.registry import VIEWS

CASE = ik.example("full-size").replace(
    {"load.lateral": 100, "load.out_of_plane_drift": 1, "project.title": "School"}
)


def other_value(key):
    spec, now = FIELDS[key], attrgetter(key)(CASE)
    if isinstance(spec, Choice):
        return next(option for option in spec.options if option != now)
    if key.startswith("project."):
        return "Other words"
    return 1.1 * now if now else 1.0


@pytest.mark.parametrize(
    "method",
    [
        pytest.param(it, id=key, marks=pytest.mark.slow if key in ("simulation", "panel") else ())
        for key, it in METHODS.items()
    ],
)
def test_an_input_that_it_does_not_declare_changes_nothing(method):
    """Or a dashboard, which keeps the result, would show a stale one."""

    def answer(case):
        found = Results(case).of(method)
        return found.to_dict(), list(found.sheet)

    expected = answer(CASE)
    for key in FIELDS:
        if not method.depends_on(key):
            assert answer(CASE.replace({key: other_value(key)})) == expected, key


def test_a_dashboard_keeps_only_the_results_whose_inputs_stand():
    before, after = (ik.assess(CASE.replace({"load.angle": angle})) for angle in (0, 80))
    curve, k = before.pushover, before.biaxial.k
    after.take_over(before)
    assert after.pushover is curve and after.biaxial.k < k


def test_every_equation_says_what_each_symbol_is():
    modules = pkgutil.walk_packages(infillkit.methods.__path__, "infillkit.methods.")
    values = (
        it for module in modules for it in vars(importlib.import_module(module.name)).values()
    )
    functions = {it.function for it in values if isinstance(it, Equation)}
    assert len(functions) > 100
    for function in functions:
        explained = re.findall(r"^\s*(\w+): \S", function.__doc__, re.M)
        assert explained == list(inspect.signature(function).parameters), function.__name__


def test_warnings_are_plain_sentences_and_each_has_a_code():
    result = ik.assess(CASE.replace({"infill.material": "T1", "infill.prior_drift": 2}))
    found = {notice.code: notice for notice in result.notices}
    assert found["wall_lost"].severity is Severity.DANGER
    assert found["damage_ignored"].severity is Severity.CAUTION
    assert found["wall_lost"].text in result.warnings
    assert {type(warning) for warning in result.warnings} == {str}
    result.pushover.warnings.append("mine")
    assert "mine" not in result.warnings


@pytest.mark.parametrize("view", VIEWS.values(), ids=VIEWS)
def test_a_view_names_only_results_that_exist(view):
    found = Results(CASE).of(view.method)
    for listed in view.listed:
        attrgetter(listed.name)(found)  # its name within the method's result, without the key
    if view.card and (card := view.card(found)):
        assert lookup(ik.assess(CASE, panel=True), card.key) is not None
